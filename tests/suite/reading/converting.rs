//! Plain BNF, Bison and Elkhound.

use rstest::rstest;

use super::*;

const SUMS: &str = r#"%left "+" "-"
%right МІНУС
<сума чисел> ::= <сума чисел> ("+" | "-") <сума чисел> | "-" <сума чисел> %prec МІНУС | error
error ::= N+ "якщо"?
%token N /[0-9]+/"#;

#[rstest]
#[case::option_and_list(r#"S = "a"? ("b" | "c")*"#, r#"S ::= S_opt S_list; S_opt ::= "a" | ε; S_group ::= "b" | "c"; S_list ::= S_group S_list | ε"#)]
#[case::bounds(
    r#"S = "a"{2,4}"#,
    r#"S ::= "a" "a" S_opt_2; S_opt ::= "a" | ε; S_opt_2 ::= "a" S_opt | ε"#
)]
#[case::permutation(r#"S = [| "a", "b"? |]"#, r#"S ::= S_rest_3; S_rest ::= "a"; S_rest_2 ::= "b" | ε; S_rest_3 ::= "a" S_rest_2 | "b" S_rest"#)]
#[case::conjunction(
    r#"S = "a"+ & ¬"a""#,
    r#"S ::= "a" S_list & ¬"a"; S_list ::= "a" S_list | ε"#
)]
fn bnf_has_only_sequences(#[case] text: &str, #[case] wanted: &str) {
    assert_eq!(understood(&converted(&read(text), Export::Bnf)), wanted);
}

#[test]
fn a_large_count_takes_few_rules() {
    let grammar = read(r#"S = ("a" "b"){1000}"#);
    assert!(converted(&grammar, Export::Bnf).lines().count() < 20);
    assert_language(
        grammar,
        &[&"ab".repeat(1000)],
        &[&"ab".repeat(999), &"ab".repeat(1001)],
    );
}

#[test]
fn the_earlier_pattern_still_wins_in_bnf() {
    let grammar = read(r#"S = (/[a-c]+/ "!")* /[a-z]+/"#);
    assert_language(grammar, &["ab! z"], &["ab! a"]);
}

#[test]
fn operators_keep_their_precedence_in_bnf() {
    let grammar = read("%left \"-\"\n%left \"*\"\nE = E (\"-\" | \"*\") E | \"n\"");
    let plain = read(&converted(&grammar, Export::Bnf));
    assert_eq!(tree(plain, "n-n*n"), "E[E[n] - E[E[n] * E[n]]]");
}

#[test]
fn what_a_notation_cannot_say_is_told() {
    let grammar = read(r#"S = x:"a" %if { x != "" } => { 1 }"#);
    let (text, told) = grammar.convert(Export::Bnf).unwrap();
    assert_eq!(understood(&text), r#"S ::= "a""#);
    assert_eq!(
        placed(&told, Severity::Warning),
        "code-skipped 1:5, code-skipped 1:11"
    );
    let boolean = read(r#"S = "a" & "a""#).convert(Export::Bison).unwrap_err();
    assert_eq!(codes(boolean.diagnostics()), ["unsupported"]);
    let members: Vec<String> = (0..20).map(|n| format!("\"{n}\"?")).collect();
    let wide = read(&format!("S = [| {} |]", members.join(", ")));
    assert_eq!(
        codes(wide.convert(Export::Bnf).unwrap_err().diagnostics()),
        ["limit"]
    );
}

#[test]
fn elkhound_gets_numbered_terminals_and_ascii_names() {
    let text = converted(&read(SUMS), Export::Elkhound);
    for line in [
        "terminals {\n  0 : TOK_EOF;\n  1 : TOK_N;  // /[0-9]+/\n  2 : TOK_PLUS \"+\";",
        "precedence {\n    right 20 \"LEVEL\";\n    left 10 \"+\" \"-\";",
        "// <сума чисел>\nnonterm suma_chysel {\n  -> suma_chysel \"+\" suma_chysel;",
        "  -> \"-\" suma_chysel precedence(\"LEVEL\");\n  -> error_2;",
        "nonterm error_opt {\n  -> \"якщо\";\n  -> empty;\n}",
    ] {
        assert!(text.contains(line), "{line}\n{text}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_writes_a_file() {
    let sandbox = crate::support::Sandbox::with_grammar("S → aS | e");
    sandbox
        .run(&["convert", "g.bnf", "--to", "bison", "-o", "g.y"])
        .exits(0);
    assert!(
        sandbox
            .read("g.y")
            .ends_with("%%\n\nS\n  : \"a\" S\n  | %empty\n  ;\n")
    );
}

/// Feeds the parser the tokens in `TOKENS`, and exits with its verdict.
const BISON_DRIVER: &str = "%%
static const int tokens[] = { TOKENS, 0 };
int yylex (void) { static int next; return tokens[next++]; }
void yyerror (char const *message) { (void) message; }
int main (void) { return yyparse (); }
";

#[rstest]
#[case(
    SUMS,
    "TOK_MINUS, TOK_N, TOK_N, TOK_YAKSHCHO, TOK_PLUS, TOK_N",
    "TOK_N, TOK_PLUS"
)]
#[case(
    "<1> ::= l([| 'a', 'A'?, \"\\\"\" |]) /\\*\\/\\\\/ '%%' '\\n'\nl(x) ::= x{1,2}",
    "TOK_QUOTE, TOK_A, TOK_PATTERN, TOK_PERCENT_PERCENT, TOK_U000A",
    "TOK_A, TOK_A"
)]
#[case("S = /a+/", "TOK_S", "TOK_S, TOK_S")]
#[ignore = "needs Bison and a C compiler"]
fn bison_builds_a_parser_of_the_language(
    #[case] text: &str,
    #[case] sentence: &str,
    #[case] other: &str,
) {
    let folder = tempfile::TempDir::new().unwrap();
    let status = |program: &str, arguments: &[&str]| {
        let mut command = std::process::Command::new(program);
        command
            .args(arguments)
            .current_dir(&folder)
            .status()
            .unwrap()
            .code()
    };
    for (tokens, verdict) in [(sentence, 0), (other, 1)] {
        let source =
            converted(&read(text), Export::Bison) + &*BISON_DRIVER.replace("TOKENS", tokens);
        std::fs::write(folder.path().join("g.y"), source).unwrap();
        assert_eq!(status("bison", &["-Wnone", "g.y"]), Some(0));
        assert_eq!(status("cc", &["g.tab.c", "-o", "parser"]), Some(0));
        let parser = folder.path().join("parser");
        assert_eq!(status(parser.to_str().unwrap(), &[]), Some(verdict));
    }
}
