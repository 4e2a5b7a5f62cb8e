//! The typed combinators.

use hilka::combinator::{Combinator, Rule, empty, fix, literal, name, number, pattern};
use rstest::rstest;

use super::strings;

fn all<T: 'static>(combinator: &Combinator<T>, input: &str) -> Vec<T> {
    let parser = combinator.build().unwrap();
    let readings = parser.parse_all(input).unwrap();
    readings.values().map(Result::unwrap).collect()
}

#[test]
fn chains_group_to_their_side() {
    let join = |left, sign, right| format!("({left}{sign}{right})");
    assert_eq!(
        all(&name().chain_left(literal("-"), join), "а - б - в"),
        ["((а-б)-в)"]
    );
    assert_eq!(
        all(&name().chain_right(literal("^"), join), "а ^ б ^ в"),
        ["(а^(б^в))"]
    );
}

#[test]
fn alternatives_over_the_same_tokens_are_different_values() {
    let word = literal("x");
    assert_eq!(
        all(&word.clone().map(|_| 1).or(word.map(|_| 2)), "x"),
        [1, 2]
    );
}

#[test]
fn the_order_of_alternatives_does_not_change_the_language() {
    let short = literal("a").map(|_| ());
    let long = literal("a").then(literal("b")).map(|_| ());
    let tail = || literal("b").optional();
    let forwards = short
        .clone()
        .or(long.clone())
        .then(tail())
        .many()
        .build()
        .unwrap();
    let backwards = long.or(short).then(tail()).many().build().unwrap();
    for input in strings("ab", 5) {
        let wanted = !input.starts_with('b') && !input.contains("bbb");
        assert_eq!(
            [
                forwards.parse(&input).is_ok(),
                backwards.parse(&input).is_ok()
            ],
            [wanted; 2],
            "{input}"
        );
    }
}

#[test]
fn conjunction_gives_both_values_and_negation_one() {
    let run = |letter| literal(letter).many().map(|letters| letters.len());
    let pairs = |open, close| {
        fix("pairs", move |pairs| {
            pairs
                .between(open, close)
                .map(|count: usize| count + 1)
                .or(empty().map(|()| 0))
        })
    };
    let equal = pairs("a", "b")
        .skip(run("c"))
        .and(run("a").ignore_then(pairs("b", "c")));
    assert_eq!(all(&equal, "aabbcc"), [(2, 2)]);
    assert!(equal.build().unwrap().parse("aabbc").is_err());

    let odd = run("a")
        .and_not(literal("a").repeated(2, Some(2)).many())
        .build()
        .unwrap();
    assert_eq!(
        ["aaa", "aaaa"].map(|input| odd.parse(input).ok()),
        [Some(3), None]
    );
}

#[rstest]
#[case("\"")]
#[case("\\")]
#[case("a\nb")]
#[case("«|»")]
#[case("::=")]
#[case("ε")]
fn any_text_is_a_literal(#[case] text: &str) {
    assert_eq!(all(&literal(text).named("a|b <c>"), text), [text]);
}

#[test]
fn a_pattern_may_hold_a_slash() {
    assert_eq!(
        all(&pattern("date", r"[0-9]+/[0-9]+\/[0-9]+"), "1/2/3"),
        ["1/2/3"]
    );
}

#[test]
fn trees_show_the_named_rules_alone() {
    let parser = name()
        .named("item")
        .separated_by(literal(","))
        .between("[", "]")
        .named("list")
        .build()
        .unwrap();
    assert_eq!(
        parser.parser().parse("[а, б]").unwrap().to_string(),
        "list[[ item[а] , item[б] ]]"
    );
}

#[test]
fn a_value_that_fails_points_at_its_text() {
    let error = number::<u8>()
        .many()
        .build()
        .unwrap()
        .parse("1 300 2")
        .unwrap_err();
    let diagnostic = &error.diagnostics()[0];
    assert_eq!(
        (diagnostic.code(), diagnostic.span().unwrap().range()),
        ("action-failed", 2..5)
    );
}

#[test]
fn a_rule_needs_a_definition() {
    let error = Rule::<()>::new("lost").get().build().err().unwrap();
    assert_eq!(error.diagnostics()[0].code(), "undefined-rule");
}

#[test]
fn many_levels_of_chains_stay_small() {
    let levels = (0..30).fold(number::<i64>(), |operand, level| {
        operand.chain_left(literal(&format!("op{level}.")), |left, _, right| {
            left + right
        })
    });
    assert_eq!(all(&levels, "1 op3. 2 op29. 4"), [7]);
}
