//! Search in a longer text.

use hilka::{FindOptions, Source};
use rstest::rstest;

use super::parser;

#[rstest]
#[case::tokens(r#"sum ::= number ("+" number)+"#, "ціна 12 + 3.5, або 7, або 1+2+", None, &["12 + 3.5", "1+2"])]
#[case::inside_a_longer_literal(r#"S ::= "bc" | "ab" "!""#, "abc", None, &["bc"])]
#[case::length_in_letters(r#"S ::= "ї"+"#, "їїїїї", Some(2), &["її", "її", "ї"])]
#[case::length_without_the_space_before(r#"S ::= id id"#, "!    а б", Some(3), &["а б"])]
#[case::nonassoc("%nonassoc \"<\"\nS ::= E | E \"<\" \"!\"\nE ::= E \"<\" E | \"n\"", "n<n<n", None, &["n<n", "n"])]
fn finds(
    #[case] grammar: &str,
    #[case] text: &str,
    #[case] max_length: Option<usize>,
    #[case] wanted: &[&str],
) {
    let mut options = FindOptions::default();
    options.max_length = max_length;
    let found = parser(grammar).find(&Source::from(text), &options).unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|span| &text[span.range()])),
        wanted
    );
}

#[test]
fn one_long_match_takes_linear_work() {
    let found = parser(r#"S ::= "x"+"#)
        .find(&"x".repeat(50_000).into(), &FindOptions::default())
        .unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|span| span.range().len())),
        [50_000]
    );
}
