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
    let found = parser("S ::= run\nrun ::= \"x\"+")
        .find(&"x".repeat(50_000).into(), &FindOptions::default())
        .unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|span| span.range().len())),
        [50_000]
    );
}

#[test]
fn nested_pairs_need_no_bound_on_their_length() {
    let parser = parser("pair ::= \"x\" inner \"y\" | \"y\" inner \"x\"\ninner ::= pair | \"-\"");
    let text = format!("xyx-yxy{}", "xx-yyy".repeat(10_000));
    let found = parser.find(&text.into(), &FindOptions::default()).unwrap();
    assert_eq!(
        (found.len(), found[0].range(), found[1].range()),
        (10_001, 0..7, 7..12)
    );
}

#[rstest]
fn pruning_loses_no_match(#[values(None, Some(4), Some(30))] max_length: Option<usize>) {
    let parser = parser("S ::= (P | \"y\")+ & ¬ \"y\"*\nP ::= \"x\" S? \"z\"");
    let mut random = fastrand::Rng::with_seed(9);
    let text: String = (0..800)
        .map(|_| ['x', 'y', 'z'][random.usize(..3)])
        .collect();
    let is_match = |text: &str| {
        let mut depths = text.bytes().scan(0, |depth, letter| {
            *depth += i32::from(letter == b'x') - i32::from(letter == b'z');
            Some(*depth)
        });
        // Between x and z stands nothing or an S, and y alone is no S.
        let is_bare_run =
            |rest: &str| rest.starts_with('y') && rest.trim_start_matches('y').starts_with('z');
        depths.try_fold(0, |_, depth| (depth >= 0).then_some(depth)) == Some(0)
            && text.contains('x')
            && !text.split('x').skip(1).any(is_bare_run)
    };
    let (mut wanted, mut from) = (Vec::new(), 0);
    while from < text.len() {
        let longest = (from + max_length.unwrap_or(100)).min(text.len());
        let end = (from + 1..=longest).rfind(|&end| is_match(&text[from..end]));
        wanted.extend(end.map(|end| from..end));
        from = end.unwrap_or(from + 1);
    }
    let mut options = FindOptions::default();
    options.max_length = max_length;
    let found = parser.find(&text.into(), &options).unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|span| span.range())),
        wanted
    );
}
