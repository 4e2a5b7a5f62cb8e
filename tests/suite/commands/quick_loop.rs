//! `new`, `test`, `--watch` and `completions`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use rstest::rstest;
use serde_json::json;

use super::LISTS;
use crate::support::Sandbox;

#[test]
fn a_new_grammar_draws_its_input() {
    let sandbox = Sandbox::empty();
    let advice = sandbox.run(&["new", "лаба/запит v1.2"]).exits(0).stdout;
    assert!(
        advice.contains("hilka check 'лаба/запит v1.2.bnf'"),
        "{advice}"
    );
    let call = [
        "parse",
        "лаба/запит v1.2.bnf",
        "лаба/запит v1.2.txt",
        "-o",
        "tree.svg",
    ];
    sandbox.run(&call).exits(0);
    assert!(sandbox.read("tree.svg").contains("PhdStudent"));
}

#[test]
fn new_overwrites_nothing_and_leaves_nothing_half_made() {
    let sandbox = Sandbox::empty();
    sandbox.write("mine.txt", "precious");
    assert!(
        sandbox
            .run(&["new", "mine.bnf"])
            .exits(2)
            .stderr
            .contains("mine.txt")
    );
    assert_eq!(sandbox.read("mine.txt"), "precious");
    assert!(!sandbox.path("mine.bnf").exists());
}

#[test]
fn test_reports_failures_and_what_no_example_covers() {
    let examples = "%accept \"[1]\"\n%accept \"[1,]\"\n%reject \"[[]]\"\n%reject \"1\"\n";
    let sandbox = Sandbox::with_grammar(&format!("{LISTS}{examples}"));
    let run = sandbox.run(&["test", "g.bnf", "--format", "json"]).exits(1);
    assert_eq!(
        run.codes(),
        ["example-failed", "unexpected-token", "example-failed"]
    );
    let json = run.json();
    assert_eq!((&json["passed"], &json["failed"]), (&json!(2), &json!(2)));
    let missed = json!({ "rule": "item", "alternative": 2, "text": "list", "file": "g.bnf", "line": 3, "column": 16 });
    assert_eq!(json["uncovered"], json!([missed]));
}

#[test]
fn test_goes_on_after_a_broken_grammar() {
    let sandbox = Sandbox::with_grammar(
        "S ::= two(\"a\") two(\"b\") & ¬ N\ntwo(x) ::= x | x x\nN ::= \"c\"\n%accept \"abb\"",
    );
    sandbox.write("untested.bnf", LISTS);
    let run = sandbox
        .run(&["test", "absent.bnf", "g.bnf", "untested.bnf"])
        .exits(2);
    assert_eq!(
        run.stdout,
        "g.bnf: 1 passed, 0 failed\nuntested.bnf: 0 passed, 0 failed\n"
    );
    assert!(run.stderr.contains("no-examples"));
}

#[test]
fn watch_follows_the_input_the_grammar_and_its_imports() {
    let sandbox = Sandbox::with_grammar("%import \"base.bnf\"\nS |= \"b\"");
    sandbox.write("base.bnf", "S ::= \"a\"");
    sandbox.write("in.txt", "a");
    let mut command = sandbox.command(&["parse", "g.bnf", "in.txt", "--watch", "--format", "json"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (sender, answers) = mpsc::channel();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    std::thread::spawn(move || lines.try_for_each(|line| sender.send(line.unwrap())));
    let accepted = || {
        let line = answers.recv_timeout(Duration::from_secs(30)).ok()?;
        Some(line.contains("\"accepted\":true"))
    };
    let mut verdicts = vec![accepted()];
    for (file, text) in [
        ("in.txt", "cc"),
        ("base.bnf", "S ::= \"cc\""),
        ("g.bnf", "S ::= \"x\" ("),
        ("g.bnf", "S ::= \"c\"+"),
    ] {
        sandbox.write(file, text);
        verdicts.push(accepted());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(verdicts, [true, false, true, false, true].map(Some));
}

#[rstest]
fn completions_know_the_commands_and_flags(
    #[values("bash", "zsh", "fish", "powershell", "elvish")] shell: &str,
) {
    let script = Sandbox::empty()
        .run(&["completions", shell])
        .exits(0)
        .stdout;
    assert!(script.contains("tokens") && script.contains("max-trees"));
}
