//! Bare style and its guesses.

use rstest::rstest;

use super::*;

#[rstest]
#[case::signs(
    "A -> x := y <= z .. ( w ) , ;",
    r#"A ::= "x" ":=" "y" "<=" "z" ".." "(" "w" ")" "," ";""#
)]
#[case::signs_beside_names(
    "<a>::=<b><=<b>|<<b>>\n<b>::=<|>|<>",
    r#"a ::= b "<=" b | "<" b ">"; b ::= "<" | ">" | "<>""#
)]
#[case::angles_of_a_plain_file("T -> list < T > | int", r#"T ::= "list" "<" T ">" | "int""#)]
#[case::hyphens(
    "sum -> sum-part | end-if | a-part\npart -> x\na-part -> y",
    r#"sum ::= sum "-" part | "end-if" | a-part; part ::= "x"; a-part ::= "y""#
)]
#[case::double_bar("<op> ::= && | || | !", r#"op ::= "&&" | "||" | "!""#)]
#[case::lone_bar("<bar> ::= |", r#"bar ::= "|""#)]
#[case::bar_between_bars("<op> ::= + | | | -", r#"op ::= "+" | "|" | "-""#)]
#[case::other_bar("S → a ∣ b", r#"S ::= "a" | "b""#)]
#[case::group_with_a_bar("S -> ( a | b ) ( c )", r#"S ::= ("a" | "b") "(" "c" ")""#)]
#[case::group_with_a_suffix("S -> (a b)* c", r#"S ::= ("a" "b")* "c""#)]
#[case::listed_brackets(
    "B -> ( | ) | [ | ] | { | }",
    r#"B ::= "(" | ")" | "[" | "]" | "{" | "}""#
)]
#[case::empty_brackets("S -> a [ ] { }", r#"S ::= "a" "[" "]" "{" "}""#)]
#[case::braces("S -> a { , a } [ ; ]", r#"S ::= "a" ("," "a")* ";"?"#)]
#[case::slashed_braces("<s> ::= {/ a | b /} c", r#"s ::= ("a" | "b")+ "c""#)]
#[case::braces_with_a_suffix("<s> ::= { a }* { b }+", r#"s ::= "a"* "b"+"#)]
#[case::beside_empty("S -> { a } [ b ] | ε", r#"S ::= "{" "a" "}" "[" "b" "]" | ε"#)]
#[case::would_loop(
    "step -> { steps } | go [ far ]\nsteps -> step | step steps",
    r#"step ::= "{" steps "}" | "go" "far"?; steps ::= step | step steps"#
)]
#[case::suffixes("S -> a* b + c d?e f?", r#"S ::= "a"* "b" "+" "c" "d" "?" "e" "f"?"#)]
#[case::postfix_operators("P → PP+ | P* | n", r#"P ::= P P "+" | P "*" | "n""#)]
#[case::and_not("S -> a & ¬ b", r#"S ::= "a" "&" "¬" "b""#)]
#[case::boolean("%boolean\nS → aT&¬b\nT → c", r#"S ::= "a" T & ¬"b"; T ::= "c""#)]
#[case::compact(
    "S → 0S1 | T'x\nT' → idT' | λ",
    r#"S ::= "0" S "1" | T' "x"; T' ::= id T' | ε"#
)]
#[case::spaced_out("S → aSb | c d", r#"S ::= "aSb" | "c" "d""#)]
#[case::no_name_inside("S → ab | (S)", r#"S ::= "ab" | "(" S ")""#)]
#[case::e("S -> a S | e", r#"S ::= "a" S | ε"#)]
#[case::e_in_an_alphabet("S -> c | d | e", r#"S ::= "c" | "d" | "e""#)]
#[case::e_used_elsewhere("S -> a e | e", r#"S ::= "a" "e" | "e""#)]
#[case::ukrainian_e("S -> а S | є", r#"S ::= "а" S | ε"#)]
#[case::ukrainian_is("S -> є | нема", r#"S ::= "є" | "нема""#)]
#[case::lambda("T -> λ v . T | v", r#"T ::= "λ" "v" "." T | "v""#)]
#[case::quoted_class(
    "<v> ::= «рядок» | ( <v> )",
    r#"v ::= рядок | "(" v ")"; рядок ::= CLASS"#
)]
#[case::quotes_honoured(r#"S -> a = "|" 'b c'"#, r#"S ::= "a" "=" "|" "b c""#)]
#[case::quotes_as_terminals("<s> ::= \" <t> \"\n<t> ::= x", r#"s ::= '"' t '"'; t ::= "x""#)]
#[case::ranges(
    "S -> a | b | ... | f | 0..7 | A-F | x … z",
    r#"S ::= "a" … "f" | "0" … "7" | "A" … "F" | "x" … "z""#
)]
#[case::open_range("S -> 1 | 2 | ...", r#"S ::= "1" … "9""#)]
#[case::range_of_two_alphabets("S -> а | ... | z", r#"S ::= "a" … "z""#)]
#[case::run_of_two_alphabets("S -> а | b | ... | z", r#"S ::= "a" … "z""#)]
#[case::range_with_one_dot("S -> 0 | 1 | . | 9", r#"S ::= "0" … "9""#)]
#[case::no_range(
    "S -> 0 | . | 9 | a .. b c",
    r#"S ::= "0" | "." | "9" | "a" ".." "b" "c""#
)]
#[case::class("<s> ::= [a-c]+ [else-part]", r#"s ::= /[a-c]/+ "else-part"?"#)]
#[case::list("<l> ::= <x> , ... , <x>\n<x> ::= x", r#"l ::= x ("," x)*; x ::= "x""#)]
#[case::sql(
    "<q> ::= { A | B } [ { , <q> }... ] <q>...",
    r#"q ::= ("A" | "B") (("," q)+)? q+"#
)]
#[case::dash("S -> S – x | x", r#"S ::= S ("–" | "-") "x" | "x""#)]
#[case::line_break(r"S -> go \n stop", r#"S ::= "go" "\n" "stop""#)]
#[case::keyword_named_as_a_rule(
    "<program> ::= program <if>\n<if> ::= if x",
    r#"program ::= "program" if; if ::= "if" "x""#
)]
#[case::letter_named_as_a_rule("<S> ::= <L> !\n<L> ::= R | S", r#"S ::= L "!"; L ::= "R" | "S""#)]
#[case::angles_only_on_the_left(
    "<S> ::= a S | tail\n<tail> ::= b",
    r#"S ::= "a" S | tail; tail ::= "b""#
)]
#[case::pattern_rule("S -> S + N | N\nN -> /[0-9]+/", r#"S ::= S "+" N | N"#)]
#[case::precedence(
    "%left + -\n%right NEG\nE -> E + E | - E %prec NEG | n",
    r#"E ::= E "+" E | "-" E %prec "NEG" | "n""#
)]
fn is_read_as(#[case] text: &str, #[case] wanted: &str) {
    let rules = understood(text);
    match wanted.strip_suffix("CLASS") {
        Some(start) => assert!(rules.starts_with(start), "{rules}"),
        None => assert_eq!(rules, wanted),
    }
}

#[rstest]
#[case("S -> { a } b", "%literal { }", r#"S ::= "{" "a" "}" "b""#)]
#[case("S -> [ a ] b", "%literal [ ]", r#"S ::= "[" "a" "]" "b""#)]
#[case("S -> ( a | b )", "%literal ( )", r#"S ::= "(" "a" | "b" ")""#)]
#[case("S -> a* | b", "%literal *", r#"S ::= "a" "*" | "b""#)]
#[case("S -> a | e", "%literal e", r#"S ::= "a" | "e""#)]
#[case("S -> 1..5", "%literal ..", r#"S ::= "1" ".." "5""#)]
#[case("S -> a-z", "%literal -", r#"S ::= "a-z""#)]
#[case("S -> [0-9]", "%literal [ ]", r#"S ::= "[" "0-9" "]""#)]
#[case("S -> a – b", "%literal –", r#"S ::= "a" "–" "b""#)]
#[case("S -> { a } | ε", "%operator { }", r#"S ::= "a"* | ε"#)]
#[case("S -> [ S ] | a", "%operator [ ]", r#"S ::= S? | "a""#)]
fn a_note_names_the_line_that_overrules_it(
    #[case] text: &str,
    #[case] line: &str,
    #[case] wanted: &str,
) {
    assert!(said(read(text).diagnostics()).contains(line));
    let overruled = read(&format!("{line}\n{text}"));
    assert_eq!(rules_of(&overruled), wanted);
    assert_eq!(codes(overruled.diagnostics()), [""; 0]);
}

#[test]
fn with_no_guesses_only_the_bar_is_an_operator() {
    let mut options = ReadOptions::default();
    options.no_guess = true;
    let grammar = Grammar::read("S → aSb{c}|(x|y)*|e|id|1..5".into(), &options).unwrap();
    let wanted = r#"S ::= "aSb" "{" "c" "}" | "(" "x" | "y" ")" "*" | "e" | "id" | "1" ".." "5""#;
    assert_eq!(rules_of(&grammar), wanted);
    assert_eq!(codes(grammar.diagnostics()), [""; 0]);
}

#[test]
fn options_do_what_directives_do() {
    let mut options = ReadOptions::default();
    options.literal = "{}".to_owned();
    options.start = Some("<тіло>".to_owned());
    options.skip = vec!["--.*".to_owned()];
    options.ignore_case = true;
    let text = "<усе> ::= <тіло> .\n<тіло> ::= { крок }";
    let grammar = Grammar::read(text.into(), &options).unwrap();
    assert_language(grammar, &["{ КРОК } -- кінець"], &["крок", "{крок}."]);
}

#[rstest]
#[case::commas_between_some(r#"S ::= "a" b , c"#, r#"S ::= "a" "b" "," "c""#)]
#[case::spaced_plus(r#"E ::= E + T | "x""#, r#"E ::= E "+" "T" | "x""#)]
#[case::own_exception(r#"E ::= E - T | "x""#, r#"E ::= E "-" "T" | "x""#)]
#[case::one_semicolon("S ::= \"a\" T ;\nT ::= \"b\"", r#"S ::= "a" T ";"; T ::= "b""#)]
fn a_sign_that_is_no_operator_means_bare_style(#[case] text: &str, #[case] wanted: &str) {
    assert_eq!(understood(text), wanted);
    assert!(said(read(text).diagnostics()).contains("--notation ebnf"));
}
