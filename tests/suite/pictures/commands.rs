//! The flags of `parse` that shape what is shown.

use std::process::Command;

use rstest::rstest;
use serde_json::json;

use super::geometry::Picture;
use crate::support::Sandbox;

const SUMS: &str = r#"E ::= E "+" E | "a""#;
const NESTED: &str = r#"S ::= "(" S ")" | "x""#;

fn parse(grammar: &str, input: &str, flags: &[&str]) -> crate::support::Run {
    Sandbox::with_grammar(grammar).run(&[&["parse", "g.bnf", "-e", input], flags].concat())
}

#[test]
fn depth_folds_what_is_deeper_in_every_format() {
    let run = |format| parse(NESTED, "((x))", &["--depth", "1", "--format", format]).exits(0);
    assert_eq!(run("text").stdout, "S\n├─ \"(\"\n├─ S … (x)\n└─ \")\"\n");
    let folded = json!({"rule": "S", "span": [1, 4], "children": [], "folded": true});
    assert_eq!(run("json").json()["tree"]["children"][1], folded);
    let picture = Picture::read(&run("svg").stdout);
    assert_eq!(
        (picture.shapes.len(), picture.labels("folded")),
        (4, vec!["S"])
    );
    assert_eq!(run("dot").stdout.matches(" -> ").count(), 3);
}

#[test]
fn all_puts_the_trees_side_by_side() {
    let picture = Picture::read(
        &parse(SUMS, "a+a+a+a", &["--all", "--format", "svg"])
            .exits(0)
            .stdout,
    );
    let roots: Vec<_> = picture.shapes.iter().filter(|it| it.is("root")).collect();
    assert_eq!(roots.len(), 5);
    assert!(
        roots
            .windows(2)
            .all(|pair| pair[0].top == pair[1].top && pair[0].right < pair[1].left)
    );
    picture.assert_no_overlaps();
    picture.assert_no_edge_crosses_a_shape();
}

#[test]
fn a_forest_too_large_to_draw_is_refused_and_depth_helps() {
    let input = ["a"; 25].join("+");
    let refused = parse(SUMS, &input, &["--forest", "--format", "svg"]).exits(2);
    assert!(refused.stderr.contains("--depth") && refused.stdout.is_empty());
    let top = parse(
        SUMS,
        &input,
        &["--forest", "--format", "svg", "--depth", "1"],
    )
    .exits(0);
    assert_eq!(Picture::read(&top.stdout).labels("ambiguous").len(), 1);
}

#[test]
fn a_trace_has_the_textbooks_columns_lined_up() {
    let run = parse(r#"式 ::= "学" 式 | "ї""#, "学 ї", &["--trace"]).exits(0);
    let lines: Vec<_> = run.stdout.lines().take(5).collect();
    assert_eq!(lines[0], "Step  Stack      Remaining input  Action");
    assert_eq!(lines[2], "   1  $ 式                学 ї $  式 → \"学\" 式");
    assert!(lines[3].starts_with("   2  $ 式 \"学\"           学 ї $  "));
    assert!(lines[4].starts_with("   3  $ 式                   ї $  "));
}

#[cfg(feature = "png")]
#[rstest]
#[case::bundled("σπ⋈∪⋉▷÷Ґї", false)]
#[case::not_bundled("学", true)]
fn png_needs_no_fonts_on_the_machine(#[case] token: &str, #[case] is_missing: bool) {
    let sandbox = Sandbox::with_grammar("правило ::= /[^ ]+/ /[^ ]+/");
    sandbox.write(
        "fonts.conf",
        "<fontconfig><dir>no-such-folder</dir></fontconfig>",
    );
    let draw = |token: &str| {
        let mut command =
            sandbox.command(&["parse", "g.bnf", "-e", &format!("{token} x"), "-o", "t.png"]);
        let run = crate::support::Run::from(
            command
                .env("FONTCONFIG_FILE", "./fonts.conf")
                .output()
                .unwrap(),
        );
        (
            run.exits(0).stderr,
            std::fs::read(sandbox.path("t.png")).unwrap(),
        )
    };
    let (warnings, png) = draw(token);
    assert!(png.starts_with(b"\x89PNG"));
    // Only where fontconfig finds the fonts can they be hidden.
    if !is_missing || cfg!(target_os = "linux") {
        assert_eq!(warnings.contains("missing-font"), is_missing, "{warnings}");
    }
    if !is_missing {
        assert_ne!(
            png,
            draw(&token.replace('⋈', "⋊")).1,
            "the sign is not drawn"
        );
    }
}

#[cfg(feature = "png")]
#[test]
fn a_png_too_large_is_refused() {
    let run = parse(r#"S ::= "a"*"#, &"a".repeat(2500), &["--format", "png"]).exits(2);
    assert!(run.stderr.contains("too large for PNG"));
}

#[rstest]
#[ignore = "needs Graphviz"]
#[case::tree(&["parse", "g.bnf", "in.txt"])]
#[ignore = "needs Graphviz"]
#[case::forest(&["parse", "g.bnf", "in.txt", "--forest"])]
#[ignore = "needs Graphviz"]
#[case::automaton(&["draw", "g.bnf", "--view", "automaton"])]
fn graphviz_shows_the_text_as_it_is(#[case] call: &[&str]) {
    let sandbox = Sandbox::with_grammar(r#"S ::= S S | '&lt;\N{ї|}' | '"'"#);
    sandbox.write("in.txt", r#"&lt;\N{ї|} " ""#);
    sandbox.run(&[call, &["-o", "g.dot"]].concat()).exits(0);
    let output = Command::new("dot")
        .arg("-Tsvg")
        .arg(sandbox.path("g.dot"))
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(String::from_utf8_lossy(&output.stdout).contains(r"&amp;lt;\N{ї|}"));
}
