//! The steps that `--trace` shows for the general engines.

use crate::support::Sandbox;

fn actions(grammar: &str, input: &str) -> Vec<String> {
    let run = Sandbox::with_grammar(grammar)
        .run(&["parse", "g.bnf", "-e", input, "--trace", "--format", "json"]);
    let json = run.json();
    let steps = json["trace"]["steps"].as_array().unwrap().iter();
    steps
        .map(|step| step["action"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn glr_shows_splits_and_merges_and_each_reduction_as_written() {
    let actions = actions(r#"E ::= E "+" E | E "*" E | "n""#, "n+n*n");
    let count = |start: &str| {
        actions
            .iter()
            .filter(|action| action.starts_with(start))
            .count()
    };
    assert_eq!(
        ["shift", "split", "merge", "accept"].map(count),
        [5, 2, 2, 1],
        "{actions:#?}"
    );
    let reductions = [
        r#"reduce E → "n""#,
        r#"reduce E → E "+" E"#,
        r#"reduce E → E "*" E"#,
    ];
    assert_eq!(
        (reductions.map(count), count("reduce")),
        ([3, 2, 2], 7),
        "{actions:#?}"
    );
}

#[test]
fn glr_ends_a_rejection_with_an_error() {
    let actions = actions(r#"L ::= L "x" | """#, "x?");
    assert_eq!(
        actions,
        ["reduce L → ε", "shift \"x\"", "error: no stack can go on"]
    );
}

#[test]
fn the_boolean_engine_says_which_part_refutes_a_rule() {
    let actions = actions("S ::= \"x\"+ & ¬ Two\nTwo ::= \"x\" \"x\"", "xx");
    assert_eq!(actions[..2], ["call S", "call Two"]);
    assert!(
        actions.contains(&"S does not match up to here, because of Two".to_owned()),
        "{actions:#?}"
    );
}
