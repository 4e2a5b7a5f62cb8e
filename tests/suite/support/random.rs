//! Seeded random grammars.

use fastrand::Rng;

const RULES: [&str; 4] = ["S", "P", "Q", "R"];
const TERMINALS: [&str; 3] = ["\"a\"", "\"b\"", "\"c\""];

/// Up to four rules over the terminals `a`, `b` and `c`, with ε, cycles and useless rules as they
/// come. Groups nest `depth` deep, so 0 gives plain BNF.
pub fn random_grammar(rng: &mut Rng, depth: usize) -> String {
    let rules = &RULES[..rng.usize(1..=RULES.len())];
    let define = |name| format!("{name} ::= {}\n", choice(rng, rules, depth));
    format!(
        "%notation ebnf\n%no-guess\n{}",
        rules.iter().map(define).collect::<String>()
    )
}

fn choice(rng: &mut Rng, rules: &[&str], depth: usize) -> String {
    let alternatives = (0..rng.usize(1..=3)).map(|_| {
        let items: Vec<_> = (0..rng.usize(..=3))
            .map(|_| item(rng, rules, depth))
            .collect();
        match items.is_empty() {
            true => "\"\"".to_owned(),
            false => items.join(" "),
        }
    });
    alternatives.collect::<Vec<_>>().join(" | ")
}

fn item(rng: &mut Rng, rules: &[&str], depth: usize) -> String {
    let item = match rng.usize(..8) {
        0 if depth > 0 => format!("( {} )", choice(rng, rules, depth - 1)),
        0..3 => rules[rng.usize(..rules.len())].to_owned(),
        _ => TERMINALS[rng.usize(..TERMINALS.len())].to_owned(),
    };
    match rng.usize(..12) {
        suffix @ 0..3 if depth > 0 => item + ["?", "*", "+"][suffix],
        _ => item,
    }
}
