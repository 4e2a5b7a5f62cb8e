//! Printing a grammar and reading it back gives the same grammar.

use fastrand::Rng;

use super::*;

const NAMES: [&str; 4] = ["S", "<два слова>", "E'", "<a-b.>"];

/// Each terminal as it may be written, and a text that it matches.
const TERMINALS: [(&str, &str); 10] = [
    ("\"a\"", "a"),
    ("'\"|'", "\"|"),
    ("«'\"»", "'\""),
    (r#""\\""#, "\\"),
    (r#""\n""#, "\n"),
    ("\"(*\"", "(*"),
    ("%i\"ї\"", "Ї"),
    ("\"p\" … \"r\"", "q"),
    ("/#[/x]+/", "#/x"),
    ("number", "12"),
];

struct Writer<'a> {
    random: &'a mut Rng,
    names: &'a [&'a str],
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.random.usize(..choices.len())].to_owned()
    }

    fn choice(&mut self, depth: usize) -> String {
        let alternatives = (0..self.random.usize(1..=3)).map(|_| self.sequence(depth));
        alternatives.collect::<Vec<_>>().join(" | ")
    }

    fn sequence(&mut self, depth: usize) -> String {
        let items: Vec<String> = (0..self.random.usize(..=2))
            .map(|_| self.item(depth))
            .collect();
        if items.is_empty() {
            "ε".to_owned()
        } else {
            items.join(" ")
        }
    }

    fn item(&mut self, depth: usize) -> String {
        let first = if depth == 0 { 5 } else { 0 };
        let item = match self.random.usize(first..12) {
            0 => format!("({})", self.choice(depth - 1)),
            1 => format!("[ {} ]", self.choice(depth - 1)),
            2 => format!("({{ {} }})", self.choice(depth - 1)),
            3 => format!("[| {}, {} |]", self.item(depth - 1), self.item(depth - 1)),
            4 => format!("m({})", self.choice(depth - 1)),
            5 | 6 => self.pick(self.names),
            _ => format!("({})", self.pick(&TERMINALS.map(|(written, _)| written))),
        };
        item + &*self.pick(&["", "", "", "", "", "?", "*", "+", "{2}", "{0,2}"])
    }
}

fn random_grammar(random: &mut Rng) -> String {
    let names = &NAMES[..random.usize(1..=NAMES.len())];
    let mut writer = Writer { random, names };
    let rules = names
        .iter()
        .map(|name| format!("{name} ::= {}\n", writer.choice(2)));
    rules.collect::<String>() + "m(x) ::= x \"a\"?"
}

#[test]
fn ebnf_keeps_the_trees_and_bnf_the_language() {
    let mut random = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..150 {
        let text = random_grammar(&mut random);
        let grammar = read(&text);
        rules_of(&grammar);
        let [ebnf, bnf] = [Export::Ebnf, Export::Bnf].map(|to| read(&converted(&grammar, to)));
        assert_eq!(
            converted(&ebnf, Export::Bnf),
            converted(&grammar, Export::Bnf),
            "{text}"
        );
        assert_eq!(
            converted(&bnf, Export::Bnf),
            converted(&grammar, Export::Bnf),
            "{text}"
        );
        let used: Vec<&str> = (TERMINALS.iter())
            .filter_map(|&(written, sample)| text.contains(written).then_some(sample))
            .collect();
        let [original, ebnf, bnf] = [grammar, ebnf, bnf].map(|it| Parser::new(it).unwrap());
        for _ in 0..8 {
            let words = (0..random.usize(..4)).map(|_| used[random.usize(..used.len())]);
            let input = words.collect::<Vec<_>>().join(" ");
            let tree = parsed(&original, &input);
            assert_eq!(parsed(&ebnf, &input), tree, "{text}\n{input:?}");
            assert_eq!(
                parsed(&bnf, &input).is_some(),
                tree.is_some(),
                "{text}\n{input:?}"
            );
            accepted += usize::from(tree.is_some());
        }
    }
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn a_file_in_the_printed_form_comes_back_as_it_is() {
    let text = r#"%notation ebnf
%no-guess
%start sum
%ignore-case
%whitespace /[ \t]+/
%skip /#.*/
%token "reserved"
%left "+" "-"
%right "NEG"

sum ::= a:sum "+" b:sum => { add(a, b) } | "-" sum %prec "NEG" | list(N[1], ",") & ¬"0"
list(item, sign) ::= first:item (sign x:item %if { x > first } => { x })*
N[least] ::= DIGITS
%token DIGITS /[0-9]+/

%code { fn add(a, b) { a + b } }

%accept "1 + 2"
%reject '"\n'
"#;
    assert_eq!(converted(&read(text), Export::Ebnf), text);
}
