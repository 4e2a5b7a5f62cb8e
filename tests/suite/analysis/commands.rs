//! `check`, `sets`, `table`, `fix`, `sample` and the predictive trace as commands.

use rstest::rstest;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::support::Sandbox;

const LIST: &str = "список ::= пункт { \",\" пункт }\nпункт ::= id | \"|\"\n";

#[rstest]
#[case("sets", "md", "| пункт | no | \"\\|\" id | \",\" \\$ |")]
#[case("sets", "csv", r#"пункт,no,"""|"" id",""","" $""#)]
#[case("table", "md", "| список: { \",\" пункт } | \",\" пункт |  |  | ε |")]
#[case("table", "csv", r#"пункт,,"""|""",id,"#)]
fn grids_keep_users_text_text(#[case] command: &str, #[case] format: &str, #[case] line: &str) {
    let run = Sandbox::with_grammar(LIST)
        .run(&[command, "g.bnf", "--format", format])
        .exits(0);
    assert!(run.stdout.lines().any(|one| one == line), "{}", run.stdout);
}

#[test]
fn a_choice_inside_a_rule_is_a_row_with_its_part() {
    let run = Sandbox::with_grammar(LIST).run(&["table", "g.bnf", "--format", "json"]);
    let row = &run.exits(0).json()["rows"][1];
    assert_eq!(
        (&row["rule"], &row["part"]),
        (&json!("список"), &json!("{ \",\" пункт }"))
    );
    assert_eq!(row["cells"], json!({ "\",\"": [1], "$": [2] }));
}

#[test]
fn columns_line_up_in_any_script() {
    let sandbox = Sandbox::with_grammar("学生 ::= їжак | \"🦔\"\nїжак ::= \"x\"\n");
    let text = sandbox.run(&["sets", "g.bnf"]).exits(0).stdout;
    let ends: Vec<_> = text.lines().skip(2).map(UnicodeWidthStr::width).collect();
    assert_eq!(
        ends,
        [text.lines().next().unwrap().width() - "OLLOW".len(); 2],
        "{text}"
    );
}

#[rstest]
fn a_hundred_terminals_fit_the_page(#[values("sets", "table")] command: &str) {
    let words: Vec<_> = (0..100).map(|at| format!("\"слово{at}\"")).collect();
    let sandbox = Sandbox::with_grammar(&format!("s ::= w s | \"\"\nw ::= {}", words.join(" | ")));
    let text = sandbox.run(&[command, "g.bnf"]).exits(0).stdout;
    assert!(text.lines().all(|line| line.width() <= 120), "{text}");
    assert!(words.iter().all(|word| text.contains(word)));
}

#[test]
fn a_conflict_is_underlined_and_fails_the_check_only_when_asked() {
    let sandbox = Sandbox::with_grammar("s ::= \"go\" \"on\" | \"go\" \"off\"");
    let text = sandbox.run(&["check", "g.bnf"]).exits(0).stdout;
    for words in [
        "FIRST/FIRST",
        "^^^^^^^^^   ----------",
        "alternative 2: • go off",
        "1 conflict in 1 rule",
    ] {
        assert!(text.contains(words), "{text}");
    }
    sandbox.run(&["check", "g.bnf", "--ll1"]).exits(1);
}

#[test]
fn many_findings_are_counted() {
    let rules: String = (0..60)
        .map(|at| format!("r{at} ::= \"x\" | \"x\" r{}\n", at + 1))
        .collect();
    let sandbox = Sandbox::with_grammar(&format!("{rules}r60 ::= \"y\""));
    let text = sandbox.run(&["check", "g.bnf"]).exits(0).stdout;
    assert!(
        text.lines().count() < 100 && text.contains("57 more"),
        "{text}"
    );
    let all = sandbox.run(&["check", "g.bnf", "--all"]).exits(0).stdout;
    assert_eq!(all.matches("warning[ll1-conflict]").count(), 60);
}

#[rstest]
fn a_boolean_grammar_is_told_apart(#[values("check", "sets", "table")] command: &str) {
    let sandbox = Sandbox::with_grammar("s ::= \"a\"+ & ¬(\"a\" \"a\")");
    let run = sandbox
        .run(&[command, "g.bnf", "--format", "json"])
        .exits(0);
    assert!(run.codes().contains(&"boolean-grammar".to_owned()));
}

#[test]
fn a_fix_that_falls_short_exits_1_with_its_best() {
    let sandbox = Sandbox::with_grammar("S -> if S | if S else S | go");
    let run = sandbox.run(&["fix", "g.bnf", "-o", "best.bnf"]).exits(1);
    assert!(run.stderr.contains("FIRST/FOLLOW"), "{}", run.stderr);
    sandbox
        .run(&["parse", "best.bnf", "-e", "if if go else go"])
        .exits(0);
}

#[test]
fn sample_prints_a_sentence_a_line() {
    let sandbox = Sandbox::with_grammar(LIST);
    let text = sandbox
        .run(&["sample", "g.bnf", "-n", "3", "--seed", "5"])
        .exits(0)
        .stdout;
    let json = sandbox
        .run(&["sample", "g.bnf", "-n", "3", "--seed", "5", "-f", "json"])
        .json();
    assert_eq!(json["sentences"], json!(text.lines().collect::<Vec<_>>()));
    assert_eq!(text.lines().count(), 3);
}

#[rstest]
#[case("x y", &[("$ S", "S → \"x\" T"), ("$ T \"x\"", "match \"x\""), ("$ T", "T → \"y\""), ("$ \"y\"", "match \"y\""), ("$", "accept")])]
#[case("x x", &[("$ S", "S → \"x\" T"), ("$ T \"x\"", "match \"x\""), ("$ T", "error: the row T has nothing for this token")])]
fn the_trace_is_the_textbooks(#[case] input: &str, #[case] wanted: &[(&str, &str)]) {
    let sandbox = Sandbox::with_grammar("S -> x T\nT -> y | ε");
    let json = sandbox
        .run(&["parse", "g.bnf", "-e", input, "--trace", "-f", "json"])
        .json();
    let steps = json["trace"]["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| {
            let stack: Vec<String> = serde_json::from_value(step["stacks"][0].clone()).unwrap();
            (stack.join(" "), step["action"].as_str().unwrap().to_owned())
        });
    let wanted = wanted
        .iter()
        .map(|&(stack, action)| (stack.to_owned(), action.to_owned()));
    assert_eq!(steps.collect::<Vec<_>>(), wanted.collect::<Vec<_>>());
}
