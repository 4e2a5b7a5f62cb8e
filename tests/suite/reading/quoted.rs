//! Quoted style, and names in both styles.

use rstest::rstest;

use super::*;

#[rstest]
#[case::brackets(
    r#"S = ("a" | "b") ["c"] {"d"} "e"? "f"* "g"+"#,
    r#"S ::= ("a" | "b") "c"? "d"* "e"? "f"* "g"+"#
)]
#[case::bounds(
    r#"S = "a"{3} "b"{2,5} "c"{2,} "d"{,4} T {3}"#,
    r#"S ::= "a"{3} "b"{2,5} "c"{2,} "d"{0,4} "T" "3"*"#
)]
#[case::quotes(
    "S = 'a' “b” „c“ «d» ‘e’ `f` ”g”",
    r#"S ::= "a" "b" "c" "d" "e" "f" "g""#
)]
#[case::apostrophe_in_quotes("S = 'п'ять' 'a''b'", r#"S ::= "п'ять" "a" "b""#)]
#[case::escapes(
    r#"S = "\n\t\r" "\\" "a\"b" "\d" "\"""#,
    r#"S ::= "\n\t\r" "\\" 'a"b' "\\d" '"'"#
)]
#[case::lone_backslash(r#"S = "\" "a" | ("\"|'\')"#, r#"S ::= "\\" "a" | ("\\" | "\\")"#)]
#[case::quoted_quote(r#"S = """ "a" ''' | """""#, r#"S ::= '"' "a" "'" | '"'"#)]
#[case::empty(
    r#"S = "a" | ε | λ | eps | EPSILON | "" | %empty |"#,
    r#"S ::= "a" | ε | ε | ε | ε | ε | ε | ε"#
)]
#[case::defined_eps("S = eps\neps = \"x\"", r#"S ::= eps; eps ::= "x""#)]
#[case::ranges(
    r#"S = "a" … "f" | "0".."7" | "A"-"F" | "p" | "q" | ... | "t""#,
    r#"S ::= "a" … "f" | "0" … "7" | "A" … "F" | "p" … "t""#
)]
#[case::patterns(r#"S = /a+/ /[/]\//i "x""#, r#"S ::= /a+/ /(?i:[\/]\/)/ "x""#)]
#[case::permutation(
    r#"S = [| "a", "b"?, "c" "d" | "e" |]"#,
    r#"S ::= [| "a", "b"?, "c" "d" | "e" |]"#
)]
#[case::boolean(
    r#"S = "a" "b" & !"c" & ¬ "d" | "e""#,
    r#"S ::= "a" "b" & ¬"c" & ¬"d" | "e""#
)]
#[case::boolean_group(r#"S = "a" ("b"* & "b" "b")"#, r#"S ::= "a" ("b"* & "b" "b")"#)]
#[case::no_call("S = T(\"a\") T[\"b\"]\nT = \"t\"", r#"S ::= T "a" T "b"?; T ::= "t""#)]
#[case::spaced_suffix(r#"S = "(" S * ")""#, r#"S ::= "(" S* ")""#)]
#[case::comments(
    "(* a (* b *) *) S = \"a\" // c\n# d\n; e\n  /* f\nT = g */ \"b\" # h",
    r#"S ::= "a" "b""#
)]
#[case::iso(
    "big word = 2 * small word, {\"a\"}-, (/ \"b\" /), (: \"c\" :);\nsmall word = ;",
    r#"<big word> ::= <small word>{2} "a"+ "b"? "c"*; <small word> ::= ε"#
)]
#[case::commas_of_a_list(
    r#"S = p q [| "a", "b"{1,2} |] ;"#,
    r#"S ::= "p" "q" [| "a", "b"{1,2} |]"#
)]
#[case::code(
    "S ::= x:T[1, f(2, \"]\")] %if { x != '}' } => { `}` /* } */ }\nT[a, b] ::= \"t\"",
    "S ::= x:T[1, f(2, \"]\")] %if { x != '}' } => { `}` /* } */ }; T[a, b] ::= \"t\""
)]
#[case::yacc(
    "%{ int x; %}\n%union { int n; }\n%token <n> N\n  M\n%%\ne : e '+' N { $$ = '}'; }\n  | /* empty */\n%%\nx : y",
    r#"e ::= e "+" "N" | ε"#
)]
fn is_read_as(#[case] text: &str, #[case] wanted: &str) {
    assert_eq!(understood(text), wanted);
}

#[rstest]
#[case::unclosed(r#"S = "a" ( "b""#, "syntax 1:9")]
#[case::unopened(r#"S = "a" ] "b""#, "syntax 1:9")]
#[case::crossed(r#"S = [ "a" )"#, "syntax 1:5")]
#[case::unclosed_quote(r#"S = "a" "b"#, "syntax 1:9")]
#[case::unclosed_code(r#"S = x:"a" => { x "#, "syntax 1:14")]
#[case::after_action(r#"S = "a" => { 1 } "b""#, "syntax 1:18")]
#[case::sign_beside_code(r#"S = x:"a" = "b" => { x }"#, "syntax 1:11")]
#[case::bad_pattern("S = /(/", "syntax 1:5")]
#[case::anchor("%skip /^#/\nS = \"a\"", "syntax 1:7")]
#[case::backward_range(r#"S = "z" … "a""#, "syntax 1:5")]
#[case::backward_bounds(r#"S = "a"{3,2}"#, "syntax 1:5")]
#[case::unknown_directive("%strat S\nS = \"a\"", "syntax 1:1")]
#[case::no_start("%start T\nS = \"a\"", "undefined-rule 1:8")]
#[case::no_level(r#"S = "a" %prec HIGH"#, "syntax 1:15")]
#[case::level_of_a_rule("%left S\nS = \"a\"", "syntax 1:7")]
#[case::nesting_token("%token T\nS = T\nT = \"(\" T \")\" | \"x\"", "syntax 3:1")]
#[case::only_prose("A heading\n\nand a remark", "syntax 1:1")]
#[case::every_fault(
    "S = ( \"a\"\nT = \"b\"\nU = \"c\" }\n%left",
    "syntax 1:5, syntax 3:9, syntax 4:1"
)]
fn is_refused(#[case] text: &str, #[case] wanted: &str) {
    assert_eq!(errors("grammar", text), wanted);
}

#[rstest]
#[case::padding("<a b> ::= x | <  a   b > y", "")]
#[case::underscore("<a b> ::= x | <a_b> y", "")]
#[case::case("<Список> ::= x | <список> y", "")]
#[case::apostrophes("<ім'я> ::= x | <ім’я> y | <імʼя> y y", "")]
#[case::look_alike("<сума> ::= x | <cума> y", "confusable-name 1:16")]
#[case::capital_look_alike("BEC -> x | ВЕС y", "confusable-name 1:12")]
fn a_name_finds_its_definition(#[case] text: &str, #[case] warned: &str) {
    let grammar = read(text);
    assert_eq!(warnings(&grammar), warned);
    assert_language(grammar, &["x y y"], &["y"]);
}

#[rstest]
#[case("<list> ::= \"a\", <list> | \"a\"", "assumed 1:15")]
#[case("list = \"a\", list | \"a\";", "")]
fn a_comma_for_a_sequence_is_noted_outside_iso(#[case] text: &str, #[case] notes: &str) {
    let grammar = read(text);
    assert_eq!(placed(grammar.diagnostics(), Severity::Note), notes);
    assert_language(grammar, &["a a"], &["a, a"]);
}

#[test]
fn a_rule_is_not_taken_for_the_token_that_it_stands_for() {
    let grammar = read("Call ::= Identifier \"(\" \")\"\nIdentifier ::= <IDENTIFIER>");
    assert_language(grammar, &["друк()"], &["1()"]);
}

#[test]
fn names_that_differ_only_in_case_stay_apart() {
    assert_eq!(
        understood("<A> ::= <a> x\n<a> ::= y"),
        r#"A ::= a "x"; a ::= "y""#
    );
    assert_eq!(understood("Go = go"), r#"Go ::= "go""#);
}

#[rstest]
#[case::angled("<s> ::= <хвст>\n<хвіст> ::= x", "undefined-rule 1:9", "“хвіст”")]
#[case::close_word("s = \"a\" valeu\nvalue = \"v\"", "undefined-rule 1:9", "“value”")]
#[case::bare_word_beside_an_unused_rule(
    "s -> a valeu\nvalue -> v",
    "undefined-rule 1:8",
    "“value”"
)]
#[case::keyword("s = \"a\" WHILE while_loop\nwhile_loop = \"w\"", "", "")]
#[case::keyword_of_a_rule("select = SELECT \"*\"", "", "")]
fn an_undefined_name_is_a_terminal(
    #[case] text: &str,
    #[case] warned: &str,
    #[case] nearest: &str,
) {
    let grammar = read(text);
    assert_eq!(warnings(&grammar), warned);
    assert!(said(grammar.diagnostics()).contains(nearest));
}

#[rstest]
#[case("sign = ? plus or minus ? ;", "prose 1:8")]
#[case("sign = /* plus or minus */ .\nx = \"x\" .", "prose 1:8")]
#[case("<sign> ::= !! plus or minus", "prose 1:12")]
#[case("<sign> ::= any sign of arithmetic", "prose 1:12")]
fn prose_is_a_terminal(#[case] text: &str, #[case] warned: &str) {
    let grammar = read(text);
    assert_eq!(warnings(&grammar), warned);
    assert_language(grammar, &["sign"], &["+", ""]);
}

#[rstest]
#[case("docs/notation.md", 4)]
#[case("docs/notation/guesses.md", 1)]
fn the_examples_of_the_manual_are_sound(#[case] page: &str, #[case] count: usize) {
    let page = std::fs::read_to_string(crate::support::packaged(page)).unwrap();
    let blocks = page.split("```").filter_map(|block| block.split_once('\n'));
    let grammars: Vec<_> = blocks.filter(|(tag, _)| tag.ends_with("bnf")).collect();
    assert_eq!(grammars.len(), count);
    for (_, text) in grammars {
        assert_eq!(warnings(&read(text)), "", "{text}");
    }
}
