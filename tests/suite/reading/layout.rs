//! Where rules begin and end, in plain files and in Markdown.

use rstest::rstest;

use super::*;

#[rstest]
fn every_sign_defines(
    #[values("::=", ":: =", "->", "→", "-->", "=>", "=", ":", ":=")] sign: &str
) {
    let wanted = r#"S ::= "a" T; T ::= "b""#;
    assert_eq!(understood(&format!("S {sign} a T\nT{sign}b")), wanted);
    assert_eq!(
        understood(&format!("<S>\n {sign} 'a' <T>\n<T> {sign} 'b'")),
        wanted
    );
}

#[rstest]
#[case::repeated("S -> a\nT -> t\nS -> T", r#"S ::= "a" | T; T ::= "t""#)]
#[case::continued("S -> a\n   b\n| c\n\n   | d", r#"S ::= "a" "b" | "c" | "d""#)]
#[case::arrow_again("S -> a\n  -> b S\n  -> ε", r#"S ::= "a" | "b" S | ε"#)]
#[case::arrow_again_numbered(
    "1. S → a T\n2.   → b\n3 T → t\n4 →",
    r#"S ::= "a" T | "b"; T ::= "t" | ε"#
)]
#[case::sign_again_quoted("s ::= 'a'\n  ::= 'b'", r#"s ::= "a" | "b""#)]
#[case::other_arrow("<s> ::= a\n  -> b", r#"s ::= "a" "->" "b""#)]
#[case::continued_without_indent("<s> ::= a\n<s> b", r#"s ::= "a" s "b""#)]
#[case::bar_on_both_lines("S -> a |\n  | b", r#"S ::= "a" | "b""#)]
#[case::bar_before_each("S ->\n  | a\n  | b", r#"S ::= "a" | "b""#)]
#[case::bar_at_the_end("S -> a T |\nT -> b", r#"S ::= "a" T | ε; T ::= "b""#)]
#[case::other_sign(
    "<s> ::= <t> x\n<t> = y\n<u> ::= z",
    r#"s ::= t "x"; t ::= "y"; u ::= "z""#
)]
#[case::other_sign_indented(
    "<s> ::= let\n    <t> = y\n<t> ::= z",
    r#"s ::= "let" t "=" "y"; t ::= "z""#
)]
#[case::other_sign_after_a_bar(
    "<s> ::= x |\n<t> = y\n<t> ::= z",
    r#"s ::= "x" | t "=" "y"; t ::= "z""#
)]
#[case::numbers(
    "1. S -> T   (1)\n2) | a\n(3) T -> U\n[4] U -> V\n5 V -> v",
    r#"S ::= T | "a"; T ::= U; U ::= V; V ::= "v""#
)]
#[case::one_line(r#"S = T; T = "a"; U = "b";"#, r#"S ::= T; T ::= "a"; U ::= "b""#)]
#[case::textbook_line("S → aA, A → b", r#"S ::= "a" A; A ::= "b""#)]
#[case::terminators("S -> T ; ;\nT -> b ;", r#"S ::= T ";"; T ::= "b""#)]
#[case::periods("S -> T + .\nT -> + | -.", r#"S ::= T "+"; T ::= "+" | "-""#)]
#[case::few_semicolons(
    "S -> T ;\nT -> b ;\nU -> c",
    r#"S ::= T ";"; T ::= "b" ";"; U ::= "c""#
)]
#[case::terminator_on_its_line(
    "s\n  : t 'x'\n  | 'y'\n  ;\nt : 'z'\n  ;",
    r#"s ::= t "x" | "y"; t ::= "z""#
)]
#[case::bare_comments(
    "// a\n# b\nS -> x // y # z  // a remark\n(* c\nT -> d *)",
    r##"S ::= "x" "//" "y" "#" "z""##
)]
#[case::semicolon_goes_on(
    "<s> ::= a |\n  ; |\n  b\n  ; <s>\n  ; a remark\n<t> ::= c |\n  ;",
    r#"s ::= "a" | ";" | "b" ";" s; t ::= "c" | ";""#
)]
#[case::sign_in_a_name(
    "<#if> ::= x <#if> | <+1> | a <= b >",
    r##"<#if> ::= "x" <#if> | "<+" "1" ">" | "a" "<=" "b" ">""##
)]
#[case::line_ends("S -> a\r  | T\r\nT -> b\r", r#"S ::= "a" | T; T ::= "b""#)]
#[case::no_break_spaces(
    "\u{FEFF}<a\u{A0}b>\u{A0}::=\u{A0}x\u{A0}|\u{A0}<a b>",
    r#"<a b> ::= "x" | <a b>"#
)]
#[case::words_as_a_name(
    "whole sum ::= one part + one part\none part ::= x",
    r#"<whole sum> ::= <one part> "+" <one part>; <one part> ::= "x""#
)]
fn is_read_as(#[case] text: &str, #[case] wanted: &str) {
    let grammar = read(text);
    assert_eq!(rules_of(&grammar), wanted);
    assert_eq!(warnings(&grammar), "");
}

#[test]
fn every_line_outside_the_rules_is_named() {
    let text = "Практична робота 2\nТема: списки\n\n<a> ::= <b> x\nДругий розділ\n<b> ::= y\n\
                --------\n<c ::= z\n\none\ntwo\nthree\nfour\n";
    let grammar = read(text);
    assert_eq!(rules_of(&grammar), r#"a ::= b "x"; b ::= "y""#);
    let lines = ["1:1", "2:1", "5:1", "7:1", "8:1", "10:1"].map(|at| format!("stray-line {at}"));
    assert_eq!(warnings(&grammar), lines.join(", "));
    assert!(said(grammar.diagnostics()).contains("these 4 lines"));
}

#[test]
fn a_textbook_preamble_is_no_rule() {
    let grammar = read("G = (N, T, P, S)\nN = {S, A}\nT = {a, b}\nP:\nS → aA\nA → b");
    assert_eq!(rules_of(&grammar), r#"S ::= "a" A; A ::= "b""#);
    assert_eq!(warnings(&grammar), "stray-line 1:1");
}

#[rstest]
#[case::fences(
    "# Мова\n\nНаприклад:\n\n```\nx = 1\n```\n\n```bnf\n<s> ::= a <t>\n```\nі ще\n~~~\n<t> ::= b\n~~~\n"
)]
#[case::example_after("```\ns = 'a' t ;\nt = 'b' ;\n```\n```python\nu = 1\n```\n")]
#[case::indented("Правила:\n\n    <s> ::= a <t>\n    <t> ::= b\n\nКінець.")]
#[case::list("Note: two rules.\n\n- `<s> ::= a <t>`\n- **<t>** ::= b\n")]
#[case::escaped("> \\<s\\> ::= a &lt;t&gt;<br>\n> \\<t\\> ::=\n> b\n\nThe end")]
#[case::formulas("$s \\to a t$\n\n$t \\rightarrow b$\n")]
fn markdown_is_read_for_its_grammar(#[case] text: &str) {
    let grammar = try_read("notes.md", text).unwrap();
    assert_eq!(rules_of(&grammar), r#"s ::= "a" t; t ::= "b""#);
    assert_eq!(warnings(&grammar), "");
}

#[rstest]
#[case::functions("%code {\n    fn f() {\n\n        2 ** 3\n    }\n}")]
#[case::action("t ::= \"b\" => {\n\n    #{}\n}")]
#[case::two_on_a_line("t ::= \"b\" %if {\n\n    true } => {\n\n    1 }")]
fn code_in_unfenced_markdown_keeps_all_its_lines(#[case] code: &str) {
    let text = format!("# Title\n\ns ::= \"a\"\n\n{code}\n\nThe end {{ of it.\n");
    let grammar = try_read("notes.md", &text).unwrap();
    assert!(converted(&grammar, Export::Ebnf).contains(code));
    assert_eq!(warnings(&grammar), "");
}

#[test]
fn a_brace_after_a_defining_arrow_in_markdown_is_no_code() {
    let grammar = try_read("notes.md", "s => { t\n\nSome words.\n\nt => }").unwrap();
    assert_eq!(rules_of(&grammar), r#"s ::= "{" t; t ::= "}""#);
    assert_eq!(warnings(&grammar), "");
}

#[rstest]
#[case("list:\n    item\n    list , item", "assumed 3:5")]
#[case("list:\n    item\n  | list ,\n    item", "")]
fn lines_that_may_be_alternatives_are_pointed_out(#[case] text: &str, #[case] notes: &str) {
    assert_eq!(placed(read(text).diagnostics(), Severity::Note), notes);
}

#[test]
fn a_fault_in_markdown_has_its_place_in_the_file() {
    assert_eq!(
        errors("notes.md", "Ось вона:\n\n```\nS = \"ї\" (\n```"),
        "syntax 4:9"
    );
}

#[test]
fn a_rule_outside_the_fences_is_named() {
    let grammar = try_read("notes.md", "```\n<s> ::= a\n```\n\n<t> ::= b").unwrap();
    assert_eq!(warnings(&grammar), "stray-line 5:1");
}
