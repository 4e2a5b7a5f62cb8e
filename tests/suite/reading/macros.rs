//! Macro rules.

use rstest::rstest;

use super::*;

#[rstest]
#[case::expression(r#"S = two("a" | "b" "c")  ;two(x) = x x;"#, "bca", "S[two[b c a]]")]
#[case::nested(
    "S = two(two(\"a\"))\ntwo(x) = x x",
    "aaaa",
    "S[two[two[a a] two[a a]]]"
)]
#[case::macro_argument(
    "S = on(two, \"a\")\non(f, x) = f(x) \"!\"\ntwo(x) = x x",
    "aa!",
    "S[on[two[a a] !]]"
)]
#[case::same_arguments(
    "S = many(\"a\")\nmany(x) = x many(x) | ε",
    "aa",
    "S[many[a many[a many[]]]]"
)]
#[case::other_arguments(
    "S = turn(\"a\", \"b\")\nturn(x, y) = x turn(y, x)?",
    "aba",
    "S[turn[a turn[b turn[a]]]]"
)]
#[case::shadowing("S = m(\"b\") x\nm(x) = x\nx = \"a\"", "ba", "S[m[b] x[a]]")]
#[case::macro_first("m(x) = x x\nS = m(\"a\")", "aa", "S[m[a a]]")]
#[case::two_definitions("S = m(\"a\")\nm(x) = x\nm(y) = \"-\" y", "-a", "S[m[- a]]")]
#[case::angled(
    "<s> ::= <у дужках>(id)\n<у дужках>(<що>) ::= \"(\" <що> \")\"",
    "(a)",
    "s[у дужках[( a )]]"
)]
#[case::no_quotes("S ::= two(id)\ntwo(x) ::= x x", "a b", "S[two[a b]]")]
#[case::in_a_token(
    "%token N\nS = N N\nN = l(\"1\")\nl(x) = x (\"_\" x)*",
    "1_1 1",
    "S[1_1 1]"
)]
#[case::in_an_exception("S = but(\"b\")\nbut(x) = \"a\" … \"c\" - x", "c", "S[but[c]]")]
fn makes_a_node_of_its_name(#[case] text: &str, #[case] input: &str, #[case] wanted: &str) {
    let grammar = read(text);
    assert_eq!(
        tree(read(&converted(&grammar, Export::Ebnf)), input),
        wanted
    );
    assert_eq!(tree(grammar, input), wanted);
}

#[test]
fn equal_calls_share_one_instance() {
    let grammar = read("S = m(\"a\" id) m( 'a'  id ) m(\"b\")\nm(x) = x");
    let rules = rules_of(&read(&converted(&grammar, Export::Bnf)));
    assert_eq!(rules, r#"S ::= m m m_2; m ::= "a" id; m_2 ::= "b""#);
}

#[rstest]
#[case::too_few(
    "S = m(\"a\")\nm(x, y) = x y",
    "syntax 1:5",
    "takes 2 arguments, not 1"
)]
#[case::not_called("S = \"a\" m\nm(x) = x", "syntax 1:9", "takes 1 argument, not 0")]
#[case::not_a_macro(
    "S = m(\"a\")\nm(f) = f(\"b\")",
    "syntax 2:8",
    "“\"a\"” is not a macro"
)]
#[case::other_parameters(
    "S = m(\"a\")\nm(x) = x\nm(x, y) = y",
    "syntax 3:1",
    "other parameters"
)]
#[case::no_attributes("S = \"a\" T\nT[n] = \"t\"", "syntax 1:9", "takes 1 attribute")]
#[case::doubling(
    "S = g(\"a\")\ng(x) = x | g(x x)",
    "limit",
    "g(\"a\") → g(\"a\" \"a\") → "
)]
#[case::deepening("S = g(\"a\")\ng(x) = g(w(x))\nw(x) = x", "limit", "g(\"a\") → ")]
#[case::branching("S = g(\"a\")\ng(x) = g(x \"a\") | g(x \"b\")", "limit", "→ …")]
fn a_bad_call_is_refused(#[case] text: &str, #[case] place: &str, #[case] words: &str) {
    let error = try_read("grammar", text).unwrap_err();
    assert!(
        placed(error.diagnostics(), Severity::Error).starts_with(place),
        "{error}"
    );
    assert!(said(error.diagnostics()).contains(words), "{error}");
}
