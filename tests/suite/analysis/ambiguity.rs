//! The search for a shortest ambiguous sentence.

use hilka::{Language, Parser};
use rstest::rstest;

use super::{first_error_only, parser, seeds, strings};
use crate::support::random_grammar;

fn ambiguous_sentence(parser: &Parser) -> Option<String> {
    let warning = parser
        .check()
        .into_iter()
        .find(|one| one.code() == "ambiguous")?;
    let message = warning.message(Language::English);
    let readings: Vec<_> = message
        .lines()
        .filter_map(|line| line.strip_prefix("Reading "))
        .collect();
    assert_eq!(readings.len(), 2, "{message}");
    assert_ne!(readings[0][1..], readings[1][1..], "{message}");
    let sentence = message.lines().next()?.split_once("tree: ");
    Some(sentence.map_or("", |parts| parts.1).to_owned())
}

#[rstest]
#[case("E -> E + E | n", Some("n + n + n"))]
#[case("%left +\n%left *\nE -> E + E | E * E | ( E ) | n", None)]
#[case("%left +\nE -> E + E | E * E | n", Some("n + n * n"))]
#[case("S -> if S | if S else S | go", Some("if if go else go"))]
#[case(
    "S -> begin A B end\nA -> x | x y\nB -> z | y z",
    Some("begin x y z end")
)]
#[case("S -> A | B\nA -> x A | ε\nB -> y B | ε", Some(""))]
#[case("S -> S | x", Some("x"))]
#[case(r#"s ::= "a"? "a"?"#, None)]
#[case("S -> S + n | n", None)]
fn a_shortest_ambiguous_sentence_is_shown(#[case] grammar: &str, #[case] wanted: Option<&str>) {
    let found = ambiguous_sentence(&parser(grammar));
    let tokens = |sentence: &str| {
        let mut tokens: Vec<_> = sentence.split(' ').map(str::to_owned).collect();
        tokens.retain(|token| token != "+" && token != "*");
        tokens
    };
    assert_eq!(found.as_deref().map(tokens), wanted.map(tokens));
}

#[test]
fn it_is_as_short_as_trying_every_string_finds() {
    let mut ambiguous = 0;
    for mut rng in seeds(60) {
        let text = random_grammar(&mut rng, 0);
        let parser = parser(&text);
        let is_ambiguous = |input: &String| {
            parser
                .parse_with(input, &first_error_only())
                .unwrap()
                .is_ambiguous()
        };
        let Some(shortest) = strings(3).into_iter().find(is_ambiguous) else {
            continue;
        };
        let found = parser
            .ambiguous_sentence()
            .map(|sentence| sentence.replace(' ', "").len());
        assert_eq!(found, Some(shortest.len()), "{text}");
        ambiguous += 1;
    }
    assert!(ambiguous > 10);
}
