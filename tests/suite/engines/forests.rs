//! Counting, listing and explaining the trees of ambiguous inputs.

use hilka::{Engine, Language};
use rstest::rstest;

use super::{count, parse, parser};

#[rstest]
#[case::catalan(r#"P ::= P P | "x""#, &"x".repeat(40), "680425371729975800390")]
#[case::stack_conflict("s ::= \"x\"* \"y\" | \"x\" r \"z\"\nr ::= \"x\"*", "xxxz", "1")]
#[case::hidden_right_recursion("R ::= \"x\" R N | \"y\"\nN ::= \"n\"?", "xxxyn", "3")]
#[case::same_children_twice(r#"S ::= "x"? "x"? | "x""#, "x", "1")]
#[case::fibonacci("S ::= A*\nA ::= \"x\" | \"x\" \"x\"", "xxxxxxxxxx", "89")]
#[case::cycle("A ::= B | \"x\"\nB ::= A", "x", "infinite")]
#[case::the_longest_match_fails(r#"S ::= "xy" "z" | "x" "yw""#, "xyw", "1")]
#[case::the_longest_match_is_enough(r#"S ::= ("xx" | "x")+"#, "xxxx", "1")]
#[case::a_literal_inside_a_range(r#"S ::= "k" "!" | "a" … "z" "?""#, "k ?", "1")]
#[case::every_split_after_a_failure(r#"S ::= ("xx" | "x")+ "xy" "!" | "y""#, "xxxxxx y!", "0")]
#[case::splits_are_counted(r#"S ::= ("xx" | "x")+ "xy""#, "xxxxy", "3")]
fn trees_are_counted(
    #[case] grammar: &str,
    #[case] input: &str,
    #[case] wanted: &str,
    #[values(Engine::Auto, Engine::Glr, Engine::Boolean)] engine: Engine,
) {
    assert_eq!(count(&parse(&parser(grammar), engine, input)), wanted);
}

#[rstest]
#[case::leaves_a_cycle_where_it_can("A ::= B | \"x\"\nB ::= A | \"x\"", "x", "A[B[x]]")]
#[case::avoids_a_cycle("A ::= B | \"x\"\nB ::= A", "x", "A[x]")]
#[case::avoids_an_empty_cycle(r#"A ::= A A | "x" | """#, "", "A[]")]
#[case::takes_no_idle_rounds("S ::= N* \"!\"\nN ::= \"n\"?", "n!", "S[N[n] !]")]
#[case::prefers_the_earlier_symbol(
    "S ::= (B | A) \"!\"\nA ::= \"x\"\nB ::= \"x\"",
    "x!",
    "S[B[x] !]"
)]
fn the_default_tree(#[case] grammar: &str, #[case] input: &str, #[case] wanted: &str) {
    assert_eq!(parser(grammar).parse(input).unwrap().to_string(), wanted);
}

#[test]
fn trees_are_listed_lazily() {
    let found = parse(&parser(r#"P ::= P P | "x""#), Engine::Auto, &"x".repeat(60));
    let sizes: Vec<_> = found
        .forest()
        .unwrap()
        .trees()
        .take(3)
        .map(|tree| tree.node_count())
        .collect();
    assert_eq!(sizes, [179; 3]);
}

#[test]
fn the_warning_shows_the_smallest_stretch_in_two_readings() {
    let parser = parser(r#"E ::= E "-" E | "(" E ")" | "1""#);
    let found = parse(&parser, Engine::Auto, "(1)-(1-1-1)-(1)");
    let [warning] = found.diagnostics() else {
        panic!("{:?}", found.diagnostics())
    };
    assert_eq!(
        (warning.code(), warning.span().unwrap().range()),
        ("ambiguous", 5..10)
    );
    let message = warning.message(Language::English);
    assert!(
        message.contains("1: E[E[1-1] - E[1]]") && message.contains("2: E[E[1] - E[1-1]]"),
        "{message}"
    );
}

#[rstest]
fn spans_follow_the_tokens(#[values(Engine::Ll1, Engine::Glr, Engine::Boolean)] engine: Engine) {
    let found = parse(
        &parser("S ::= N \"x\" N \"y\" N\nN ::= \"\""),
        engine,
        " x  y ",
    );
    let root = found.tree().unwrap().root();
    assert_eq!(root.span().range(), 1..5);
    assert_eq!(
        Vec::from_iter(root.children().map(|child| child.span().range())),
        [0..0, 1..2, 2..2, 4..5, 5..5]
    );
}
