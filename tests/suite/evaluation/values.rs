use rstest::rstest;

use super::{load, value};
use crate::support::packaged;

#[rstest]
#[case::token(r#"S ::= id"#, "їжак", r#""їжак""#)]
#[case::several_items(r#"S ::= "a" "b""#, "ab", r#"["a","b"]"#)]
#[case::nothing(r#"S ::= "a" | ε"#, "", "null")]
#[case::option(r#"S ::= "a"? "b"?"#, "b", r#"[null,"b"]"#)]
#[case::repetition(
    r#"S ::= ("a" "b")* "c"{2} "d"*"#,
    "abcc",
    r#"[[["a","b"]],["c","c"],[]]"#
)]
#[case::greedy(r#"S ::= "a"* "a"*"#, "aa", r#"[["a","a"],[]]"#)]
#[case::gives_back(r#"S ::= "a"* "a""#, "aa", r#"[["a"],"a"]"#)]
#[case::empty_rounds(r#"S ::= ("a"*)* ("b"?)+"#, "aa", r#"[[["a","a"]],[]]"#)]
#[case::predicate_is_no_item(r#"S ::= x:id %if { x != "" }"#, "q", r#""q""#)]
#[case::permutation(r#"S ::= [| "a", "b"?, "c"*, "d" |]"#, "da", r#"["a",null,[],"d"]"#)]
#[case::conjunction(r#"S ::= "a" "b"* & "a"* "b""#, "ab", r#"["a",["b"]]"#)]
fn an_alternative_with_no_action_has_its_items(
    #[case] grammar: &str,
    #[case] input: &str,
    #[case] wanted: &str,
) {
    assert_eq!(value(grammar, input), wanted);
}

#[rstest]
#[case::earlier_alternative(r#"S ::= "a" => { 1 } | "a" => { 2 }"#, "a", "1")]
#[case::group_sees_outer(
    r#"S ::= n:id xs:(x:id => { n + x })* => { xs }"#,
    "a b c",
    r#"["ab","ac"]"#
)]
#[case::inner_hides_outer(r#"S ::= x:id y:(x:id => { x }) => { x + y }"#, "a b", r#""ab""#)]
#[case::doomed_action_never_runs(r#"S ::= (id => { 1 / 0 }) "p" | id "q" => { 7 }"#, "a q", "7")]
#[case::permuted(
    r#"S ::= [| a:id, "=" n:number, f:"!"? |] => { [a, n, f] }"#,
    "= 1 x",
    r#"["x","1",null]"#
)]
#[case::both_parts(
    r#"S ::= a:"x"* "y" & "x" b:("x" | "y")* => { [a.len, b] }"#,
    "xxy",
    r#"[2,["x","y"]]"#
)]
#[case::negation_picks(
    r#"S ::= "a"+ & ¬ "a" => { "many" } | "a"+ & ¬ "b" => { "one" }"#,
    "a",
    r#""one""#
)]
#[case::macro_argument(
    "S ::= two(n:number => { parse_int(n) })\ntwo(x) ::= a:x b:x => { a * b }",
    "6 7",
    "42"
)]
#[case::argument_sees_its_caller(
    "S ::= n:id l:outer(T[n]) => { l }\nouter(x) ::= n:id i:inner(x) => { [n, i] }\ninner(x) ::= x+\nT[k] ::= v:id => { k + v }",
    "a b c d",
    r#"["b",["ac","ad"]]"#
)]
#[case::one_instance_two_callers(
    "S ::= A B\nA ::= n:id m(T[n])\nB ::= n:id m(T[n])\nm(x) ::= x\nT[k] ::= \"!\" => { k }",
    "a ! b !",
    r#"[["a","a"],["b","b"]]"#
)]
#[case::argument_hides_nothing("S ::= two(x:id)\ntwo(i) ::= x:number i => { x }", "1 a", r#""1""#)]
#[case::conjunction_in_a_group(
    r#"S ::= n:number x:("a"+ & xs:"a"* => { n + xs.len }) => { x }"#,
    "7 a a",
    r#""72""#
)]
#[case::inherited(
    "S ::= D[0]\nD[level] ::= \"(\" d:D[level + 1] \")\" => { d } | ε => { level }",
    "((()))",
    "3"
)]
#[case::helper_as_value(
    "%code { fn twice(x) { x + x } }\nS ::= xs:id* => { xs.map(twice) }",
    "a",
    r#"["aa"]"#
)]
#[case::binding_named_as_helper(
    "%code { fn f(f) { f + f } }\nS ::= f:id => { f(f) + f }",
    "a",
    r#""aaa""#
)]
#[case::kinds(
    "S ::= \"a\" => { [1.5, true, 'c', #{ k: () }, 1.0 / 0.0] }",
    "a",
    r#"[1.5,true,"c",{"k":null},"inf"]"#
)]
#[case::splitting(
    r#"S ::= x:id => { [x.split('b'), x.split_rev("b", 2), " a b".split(), "".split(""), x.split(1), "ї".to_chars()] }"#,
    "abcbd",
    r#"[["a","c","d"],["d","abc"],["a","b"],[""],["a","bcbd"],["ї"]]"#
)]
#[case::padding(
    "S ::= x:id => { x.pad(4, \"ab\"); x.replace('a', \"--\"); let y = []; y.pad(2, x); y }",
    "ї",
    r#"["ї--b--","ї--b--"]"#
)]
fn actions_compute(#[case] grammar: &str, #[case] input: &str, #[case] wanted: &str) {
    assert_eq!(value(grammar, input), wanted);
}

/// Values are moved at their last mention, which must never be seen.
#[rstest]
#[case("[x, x]", r#"["a","a"]"#)]
#[case("let y = x; [y, x]", r#"["a","a"]"#)]
#[case("x += x; x", r#""aa""#)]
#[case("let all = []; for n in 0..2 { all += [x]; } all", r#"["a","a"]"#)]
#[case("let f = || x; let y = x; [f.call(), y]", r#"["a","a"]"#)]
#[case("if x == \"a\" { [x] } else { x }", r#"["a"]"#)]
#[case("switch x { \"a\" if x != \"\" => x, _ => [x] }", r#""a""#)]
#[case("let y = [x]; y.push({ let z = 0; y }); y", r#"["a",["a"]]"#)]
#[case("try { let y = x; throw 1; } catch { return x; }", r#""a""#)]
#[case("const y = x; let z = y; z", r#""a""#)]
#[case("loop { break x; }", r#""a""#)]
#[case("let y = 1; `ї${x}\n${y}`", r#""їa\n1""#)]
#[case("#{ x: x }.x", r#""a""#)]
fn a_variable_keeps_its_value(#[case] code: &str, #[case] wanted: &str) {
    assert_eq!(value(&format!("S ::= x:id => {{ {code} }}"), "a"), wanted);
}

#[test]
fn a_child_cannot_change_an_inherited_value_for_its_sibling() {
    let grammar =
        "S ::= T[[0]]\nT[seen] ::= U[seen] U[seen]\nU[seen] ::= x:id => { seen.push(x); seen }";
    assert_eq!(value(grammar, "a b"), r#"[[0,"a"],[0,"b"]]"#);
}

#[rstest]
#[case("calculator-chain", "2 * (3 + 4) - 10 / 4", "11.5")]
#[case("calculator-chain", "8 - 2 - -1", "7.0")]
#[case(
    "while",
    "n := 5; f := 1; while 1 < n do f := f * n; n := n - 1 end",
    r#"{"f":120,"n":1}"#
)]
#[case(
    "while",
    "if not 1 = 2 and (false or true) then x := 9 - 2 - 1 else skip end",
    r#"{"x":6}"#
)]
fn the_examples_compute(#[case] name: &str, #[case] input: &str, #[case] wanted: &str) {
    let grammar = std::fs::read_to_string(packaged(&format!("dsl-examples/{name}.bnf"))).unwrap();
    assert_eq!(
        load(&grammar).unwrap().eval(input).unwrap().to_string(),
        wanted
    );
}
