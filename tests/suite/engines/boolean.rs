//! Conjunction and negation.

use hilka::{Engine, Grammar, Language, Parser};
use rstest::rstest;

use super::{errors, options, parse, parser, strings};

#[test]
fn nested_negation_is_exact() {
    let parser =
        parser("S ::= X* & ¬ Odd\nOdd ::= X* & ¬ Even\nEven ::= (X X)*\nX ::= \"a\" | \"b\"");
    for input in strings("ab", 5) {
        assert_eq!(
            parser.parse(&input).is_ok(),
            input.len() % 2 == 0,
            "{input}"
        );
    }
}

#[test]
fn a_negated_part_sees_every_split() {
    let parser = parser(r#"S ::= ("if" | "k" | "7") & ¬ ("a" … "z")+"#);
    assert_eq!(
        ["if", "k", "7"].map(|input| parser.parse(input).is_ok()),
        [false, false, true]
    );
}

#[cfg(feature = "cli")]
#[test]
fn a_tree_too_large_to_build_is_still_accepted_and_counted() {
    let sandbox = crate::support::Sandbox::with_grammar(r#"S ::= "x" S & S "x" | """#);
    let run =
        |flags: &[&str]| sandbox.run(&[&["parse", "g.bnf", "-e", &"x".repeat(60)], flags].concat());
    assert_eq!(run(&["--count"]).exits(0).stdout, "1\n");
    run(&["--format", "none"]).exits(0);
    assert_eq!(run(&["--format", "json"]).exits(2).codes(), ["limit"]);
}

#[test]
fn a_conjunction_shows_each_positive_part() {
    let parser = parser("S ::= A \"b\" & \"a\" B & ¬ \"b\"\nA ::= \"a\"\nB ::= \"b\"");
    assert_eq!(
        parser.parse("ab").unwrap().to_string(),
        "S[&[A[a] b] &[a B[b]]]"
    );
}

#[rstest]
#[case("xy yx xx", "negation-matched", 6..8, "\"x\" \"x\"")]
#[case("xy yy", "conjunction-failed", 3..5, "HasX")]
#[case("xy x", "unexpected-end", 4..4, "\"y\"")]
fn a_rejection_names_the_part(
    #[case] input: &str,
    #[case] code: &str,
    #[case] span: std::ops::Range<usize>,
    #[case] part: &str,
) {
    let parser = parser(
        "S ::= Pair+\nPair ::= L L & HasX & ¬ \"x\" \"x\"\nHasX ::= L* \"x\" L*\nL ::= \"x\" | \"y\"",
    );
    let found = parse(&parser, Engine::Auto, input);
    let error = errors(&found).next().unwrap();
    assert_eq!((error.code(), error.span().unwrap().range()), (code, span));
    assert!(error.message(Language::English).contains(part), "{error}");
}

#[test]
fn a_negation_cycle_is_named() {
    let grammar =
        Grammar::from_text("A ::= \"x\" & ¬ B\nB ::= N C\nC ::= A\nN ::= \"n\"?").unwrap();
    let message = Parser::new(grammar).unwrap_err().to_string();
    assert!(message.contains("A → ¬B → C → A"), "{message}");
}

#[test]
fn a_prefix_that_negation_makes_non_empty_breaks_the_cycle() {
    let parser = parser("S ::= \"x\"* & ¬ Some S\nSome ::= \"x\"* & ¬ \"\"");
    assert_eq!(
        ["", "x", "xx"].map(|input| parser.parse(input).is_ok()),
        [true, false, false]
    );
}

#[rstest]
fn the_context_free_engines_refuse_it(#[values(Engine::Ll1, Engine::Glr)] engine: Engine) {
    let error = parser(r#"S ::= "x" & "x""#)
        .parse_with("x", &options(engine))
        .unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "unfit-engine");
}
