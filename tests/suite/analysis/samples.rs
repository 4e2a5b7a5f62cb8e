//! Random sentences.

use std::collections::BTreeSet;

use rstest::rstest;

use super::{counting_grammar, parser, seeds};
use crate::support::random_grammar;

#[rstest]
#[case::patterns(
    "s ::= (WORD \"=\" (N | string))+ \"if\"\n%token WORD /[a-z]{1,2}/\n%token N /0x[0-9A-F]+/"
)]
#[case::cyrillic("s ::= СЛОВО+\n%token СЛОВО /\\p{Cyrillic}+|\\p{Han}{2}/")]
#[case::no_spaces("%whitespace none\ns ::= W (\"-\" W)*\n%token W /[a-z]+/")]
#[case::growing("S -> ( S S S ) | x | ε")]
#[case::nonassoc("%nonassoc <\n%left +\nE -> E < E | E + E | number")]
#[case::permutation("s ::= [| \"a\", \"b\"?, \"c\"{2,4}, id? |]")]
#[case::boolean("s ::= (\"a\" | \"b\")+ & ¬(\"a\" (\"a\" | \"b\")*)")]
fn sentences_vary_and_parse_back(#[case] grammar: &str) {
    let parser = parser(grammar);
    let sentences = parser.sample(20, 1).unwrap();
    assert_eq!(sentences.len(), 20);
    assert!(
        sentences
            .iter()
            .all(|sentence| parser.parse(sentence).is_ok())
    );
    assert!(BTreeSet::from_iter(&sentences).len() >= 8, "{sentences:?}");
    assert_eq!(parser.sample(20, 1).unwrap(), sentences);
    assert_ne!(parser.sample(20, 2).unwrap(), sentences);
}

#[test]
fn any_grammar_with_a_sentence_gives_one() {
    for mut rng in seeds(40) {
        for text in [random_grammar(&mut rng, 1), counting_grammar(&mut rng)] {
            let parser = parser(&text);
            match parser.sample(1, 0) {
                Ok(sentences) => assert!(parser.parse(&sentences[0]).is_ok(), "{text}"),
                Err(error) => {
                    assert_eq!(error.diagnostics()[0].code(), "unproductive-rule", "{text}")
                }
            }
        }
    }
}

#[rstest]
#[case("S -> x S", "unproductive-rule")]
#[case("s ::= ((\"a\"{1000}){1000}){1000}", "limit")]
#[case("s ::= \"a\" & \"b\"", "no-sample")]
fn a_grammar_with_nothing_to_give_says_why(#[case] grammar: &str, #[case] code: &str) {
    assert_eq!(
        parser(grammar).sample(1, 0).unwrap_err().diagnostics()[0].code(),
        code
    );
}
