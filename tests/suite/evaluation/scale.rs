//! Sizes at which recursion would overflow the stack, and quadratic work would meet a limit.

use rstest::rstest;

use super::value;

const DEPTH: usize = 100_000;
const LENGTH: usize = 20_000;

#[rstest]
#[case::wrapped_by_code(r#"S ::= "(" x:S ")" => { [x] } | "x" => { 0 }"#, "[", "0", "]")]
#[case::with_no_code(r#"S ::= "(" S ")" | "x""#, r#"["(","#, r#""x""#, r#",")"]"#)]
fn a_value_can_be_as_deep_as_its_tree(
    #[case] grammar: &str,
    #[case] opening: &str,
    #[case] middle: &str,
    #[case] closing: &str,
) {
    let nested = |opening: &str, middle, closing: &str| {
        format!("{}{middle}{}", opening.repeat(DEPTH), closing.repeat(DEPTH))
    };
    assert!(value(grammar, &nested("(", "x", ")")) == nested(opening, middle, closing));
}

#[rstest]
#[case::loop_that_pushes(
    r#"S ::= xs:"x"* => { let all = []; for x in xs { all.push(x); } all.len }"#
)]
#[case::left_recursion(
    "S ::= l:L => { l.len }\nL ::= l:L x:\"x\" => { l.push(x); l } | ε => { [] }"
)]
#[case::predicates("S ::= T[0]\nT[n] ::= \"x\" %if { n >= 0 } t:T[n + 1] => { t } | ε => { n }")]
#[case::predicate_after_it(r#"S ::= xs:"x"* %if { xs.len > 0 } => { xs.len }"#)]
fn a_long_list_takes_linear_work(#[case] grammar: &str) {
    assert_eq!(value(grammar, &"x".repeat(LENGTH)), LENGTH.to_string());
}

#[test]
fn a_permutation_of_twenty_options_is_not_written_out() {
    let members: Vec<_> = ('a'..='t')
        .map(|letter| format!("{letter}:\"{letter}\"?"))
        .collect();
    let grammar = format!("S ::= [| {} |] => {{ [a, k, t] }}", members.join(", "));
    assert_eq!(value(&grammar, "tsrqponmljihgfedcba"), r#"["a",null,"t"]"#);
}
