//! W3C's EBNF, ABNF and YARD.

use rstest::rstest;

use super::*;

#[rstest]
#[case::w3c_capitals("g", "[1] sum ::= NUM ('+' NUM)* [ VC: Small ]\n[2] NUM ::= DIG+\n[3] DIG ::= [0-9#x660-#x669]", &["12 + ٣"], &["1 2"])]
#[case::w3c_section("g", "s ::= Word Word $\n<?TOKENS?>\nWord ::= Char+ - 'no'\nChar ::= [^#x20\\]", &["n non"], &["no a", "a\\ b"])]
#[case::w3c_pass("g", "s ::= A+\n@terminals\nA ::= [ab]\n@pass '%' [^#xA]*", &["a % c\nb"], &["c"])]
#[case::w3c_unused_comment("g", "s ::= N+\nN ::= [0-9]+\nCOMMENT ::= '{' [^}]* '}'", &["1 {a} 2"], &["{1}"])]
#[case::w3c_nested_capitals("g", "s ::= LIST\nLIST ::= '(' LIST* ')' | [a-z]", &["( a (b) )"], &["("])]
#[case::w3c_spaces_as_a_token("g", "s ::= 'a' S 'b'\nS ::= (#x20 | #x9)+", &["a \tb"], &["ab"])]
#[case::abnf_repetition("g.abnf", "r = 2\"a\" *1\"b\" 1*\"c\" 2*3%x64 0<never>", &["aAcdd", "aabccddd"], &["acdd", "aabbcdd", "aa cdd"])]
#[case::abnf_strings("g.abnf", "r = %s\"Ab\" / %i\"Cd\" / %d49.50 / %b110011 / %x430-44F", &["Ab", "cD", "12", "3", "ж"], &["ab", "1"])]
#[case::abnf_core_rules("g.abnf", "r = alpha HexDig LWSP DQUOTE CRLF", &["zF \r\n\t\"\r\n"], &["zF\"\n", "zg\"\r\n"])]
#[case::abnf_own_core_rule("g.abnf", "r = HEXDIG\ndigit = \"x\"", &["x", "a"], &["1"])]
#[case::abnf_increment("g.abnf", "   Rule = \"a\" ; first\n\n        / \"b\"\n   rule =/ \"c\"", &["a", "b", "c"], &["ab"])]
#[case::abnf_every_split("g.abnf", "r = *ALPHA \"ab\" DIGIT", &["abab1"], &["aba1"])]
#[case::abnf_list("g.abnf", "r = 1#2DIGIT", &["1", "1 , 2"], &["", "1,2,3"])]
#[case::abnf_by_content("g", "time = 2DIGIT \":\" 2DIGIT [ \"am\" / \"pm\" ]", &["10:30PM"], &["10 : 30"])]
#[case::abnf_in_markdown("g.md", "```abnf\nr = \"a\" b\nb = \"b\"\n```", &["AB"], &["a b"])]
#[case::not_abnf("g", "e = e / t | t\nt = \"x\"", &["x / x"], &["X"])]
#[case::yard_old("g.yrd", "pair<<x sep>>: x -sep x;\n+s: <a,b>=pair<<w[1] ','>> Z[1,2] {a};\nw[n]: [| A, B? |];", &["B A, A Z Z"], &["A, B Z", "A, A"])]
#[case::yard_passed_parameter("g.yrd", "two<<x>>: x x;\nfour<<y>>: two<<two<<y>>>>;\n+s: four<<A>>", &["A A A A"], &["A A"])]
#[case::yard_new("g.yrd", "options { a = 1 }\ntokens { | A of int }\nmodule M\nw<<n>>: A v<<n + 1>>\nv<<m>>: [B]\n[<Start>]\ns: l<w \",\"> C*[2..] {()}\nl<x y>: x (y x)+", &["A, A B C C"], &["A C C", "A, A C"])]
#[case::yard_conditions("g.yrd", "s: A\n#if other\n B\n#if x\n#else\n E\n#endif\n#elif more\n C\n#else\n D\n#endif", &["A D"], &["A B", "A"])]
#[case::yard_boolean("g.yrd", "s: A* & !(A A) | @first(B) | :0.5: C", &["A A A", "B", "C"], &["A A"])]
#[case::yard_by_content("g", "t: T\n[<Start>]\ns: t NUM", &["T NUM"], &["T", "T 1"])]
fn has_its_language(
    #[case] name: &str,
    #[case] text: &str,
    #[case] sentences: &[&str],
    #[case] others: &[&str],
) {
    assert_language(try_read(name, text).unwrap(), sentences, others);
}

#[rstest]
#[case(
    "g.abnf",
    "a = ( \"x\"\nb = \"y\" /\nc = %x110000 \"z",
    "syntax 1:5, syntax 2:10, syntax 3:5"
)]
#[case("g.yrd", "a: (A\nb: B $\nc: C", "syntax 1:4, syntax 2:6")]
#[case("g.yrd", "a: A\n#if x", "syntax 2:1")]
#[case("g.yrd", "a: A (* b *)\n(* c\nd: D", "syntax 2:1")]
#[case("g", "a ::= B = 'c'\n@terminals\nB ::= [b]", "syntax 1:9")]
fn every_faulty_rule_is_named(#[case] name: &str, #[case] text: &str, #[case] wanted: &str) {
    assert_eq!(errors(name, text), wanted);
}

#[test]
fn core_rules_are_not_among_the_names() {
    let grammar = try_read("g.abnf", "pin = 4DIGIT\nRFC 0000   [Page 2]\n").unwrap();
    assert_eq!(grammar.rule_names().collect::<Vec<_>>(), ["pin"]);
    assert_eq!(warnings(&grammar), "stray-line 2:1");
}

#[test]
fn a_module_sees_its_own_rules_and_the_public_ones_that_it_opens() {
    let text = "module Main\nopen Lib\n[<Start>]\ns: x wrap<x>\nx: A\n\
                module Lib\npublic wrap<y>: x y\nx: B";
    let grammar = try_read("g.yrd", text).unwrap();
    assert_eq!(tree(grammar, "A B A"), "s[x[A] wrap[x[B] x[A]]]");
    let hidden = try_read("g.yrd", "module Main\nopen Lib\ns: x\nmodule Lib\nx: B").unwrap();
    assert_eq!(warnings(&hidden), "undefined-rule 3:4");
}

#[test]
fn code_of_yard_is_a_note_and_a_predicate_a_warning() {
    let grammar = try_read("g.yrd", "s: x=A =>{ x > 1 }=> B { '}' }").unwrap();
    assert_eq!(warnings(&grammar), "code-skipped 1:8");
    assert_eq!(
        placed(grammar.diagnostics(), Severity::Note),
        "code-skipped 1:10"
    );
    assert_language(grammar, &["A B"], &["A"]);
}
