//! How well error recovery does: `cargo bench --bench recovery`.
//!
//! One token of a valid example is removed, put in or replaced. Of the inputs that this makes
//! invalid, the table gives the share with exactly one error, and with that one at the right place.

use std::path::Path;

use fastrand::Rng;
use hilka::{Grammar, NodeKind, ParseOptions, Parser, ReadOptions, Severity, Visit};

const EXAMPLES: [&str; 6] = [
    "algebra",
    "algebra-uk",
    "algebra-symbols",
    "calculator",
    "json",
    "while",
];
const MUTANTS: usize = 2_000;

#[derive(Clone, Copy, Default)]
struct Tally {
    once: usize,
    /// The error is within two tokens of the change.
    once_and_near: usize,
    all: usize,
}

fn main() {
    println!(
        "| Example | One error | One error, within two tokens of the change |\n| --- | --: | --: |"
    );
    let mut total = Tally::default();
    for name in EXAMPLES {
        let tally = measure(name);
        print(name, tally);
        total.once += tally.once;
        total.once_and_near += tally.once_and_near;
        total.all += tally.all;
    }
    print("all", total);
}

fn print(name: &str, tally: Tally) {
    let share = |count: usize| 100.0 * count as f64 / tally.all as f64;
    println!(
        "| {name} | {:.1}% | {:.1}% |",
        share(tally.once),
        share(tally.once_and_near)
    );
}

fn measure(name: &str) -> Tally {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("dsl-examples")
        .join(name);
    let parser =
        Parser::new(Grammar::load(path.with_extension("bnf"), &ReadOptions::default()).unwrap())
            .unwrap();
    let tree = parser
        .parse(std::fs::read_to_string(path.with_extension("txt")).unwrap())
        .unwrap();
    let leaves = tree.root().walk().filter_map(|visit| match visit {
        Visit::Enter(node) if node.kind() == NodeKind::Token => Some(node.text()),
        _ => None,
    });
    let tokens: Vec<_> = leaves.collect();

    let mut random = Rng::with_seed(1);
    let mut tally = Tally::default();
    while tally.all < MUTANTS {
        let mut mutant = tokens.clone();
        let (at, other) = (
            random.usize(..tokens.len()),
            tokens[random.usize(..tokens.len())],
        );
        match random.usize(..3) {
            0 => _ = mutant.remove(at),
            1 => mutant.insert(at, other),
            _ => mutant[at] = other,
        }
        // With a token on each line, an error's line says which token it is at.
        let parse = parser
            .parse_with(mutant.join("\n"), &ParseOptions::default())
            .unwrap();
        let errors: Vec<_> = parse
            .diagnostics()
            .iter()
            .filter(|found| found.severity() == Severity::Error)
            .collect();
        tally.all += usize::from(!errors.is_empty());
        if let [error] = errors[..] {
            tally.once += 1;
            tally.once_and_near +=
                usize::from((error.line_column().unwrap().0 - 1).abs_diff(at) <= 2);
        }
    }
    tally
}
