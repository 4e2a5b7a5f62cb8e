//! `hilka draw`.

use rstest::rstest;

use super::geometry::Picture;
use crate::support::{Run, Sandbox};

const TERMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

fn draw(grammar: &str, flags: &[&str]) -> Run {
    Sandbox::with_grammar(grammar).run(&[&["draw", "g.bnf"], flags].concat())
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|it| it.has_tag_name("text"));
    texts
        .map(|it| it.text().unwrap_or("").trim().to_owned())
        .collect()
}

#[rstest]
#[case(r#"S ::= "<b>" [ id ] { S }"#, &["S", "<b>", "id", "S"])]
#[case(r#"S ::= "a"{2,5}"#, &["S", "× 2…5", "a"])]
#[case(r#"S ::= [| "a", "b"? |]"#, &["S", "each once, in any order", "a", "b"])]
#[case(r#"S ::= "a"* & ¬"a""#, &["S", "all over the same text", "a", "but not", "a"])]
#[case("S ::= two(\"a\")\ntwo(x) ::= x x", &["S", "two(\"a\")", "two(\"a\")", "a", "a"])]
fn railroads_show_every_form(#[case] grammar: &str, #[case] wanted: &[&str]) {
    let (mut shown, mut wanted) = (texts(&draw(grammar, &[]).exits(0).stdout), wanted.to_vec());
    shown.sort();
    wanted.sort();
    assert_eq!(shown, wanted);
}

#[test]
fn a_long_sequence_goes_on_in_the_next_line() {
    let grammar = format!("S ::= {}", "\"keyword\" ".repeat(40));
    let picture = Picture::read(&draw(&grammar, &[]).exits(0).stdout);
    assert_eq!(picture.shapes.len(), 40);
    assert!(picture.shapes.iter().all(|shape| shape.right < 850.0));
    picture.assert_no_overlaps();
}

#[test]
fn the_automaton_of_the_textbooks_grammar_has_its_twelve_states() {
    let svg = draw(TERMS, &["--view", "automaton"]).exits(0).stdout;
    let picture = Picture::read(&svg);
    assert_eq!((picture.shapes.len(), picture.edges.len()), (12, 22));
    picture.assert_no_overlaps();
    picture.assert_no_edge_crosses_a_shape();
    assert!(picture.labels("conflict").is_empty());
    for item in [r#"E → E "+" • T"#, r#"E → T • [$ "+" ")"]"#] {
        assert!(texts(&svg).iter().any(|text| text == item), "{item}");
    }
}

#[test]
fn an_item_of_an_ebnf_rule_has_a_dot_wherever_it_can_go_on() {
    let svg = draw(r#"S ::= "a" ("b" | "c")* "d""#, &["--view", "automaton"])
        .exits(0)
        .stdout;
    let wanted = r#"S → "a" ( • "b" | • "c" )* • "d""#;
    assert!(
        texts(&svg).iter().any(|text| text == wanted),
        "{:?}",
        texts(&svg)
    );
}

#[rstest]
#[case("", 1)]
#[case("%left \"+\"", 0)]
fn a_state_with_a_conflict_stands_out(#[case] precedence: &str, #[case] conflicts: usize) {
    let run = draw(
        &format!("E ::= E \"+\" E | \"a\"\n{precedence}"),
        &["--view", "automaton"],
    );
    assert_eq!(
        Picture::read(&run.exits(0).stdout).labels("conflict").len(),
        conflicts
    );
}

#[test]
fn random_rule_graphs_have_no_edge_through_a_box() {
    for seed in 0..12 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let count = seed as usize + 1;
        let name = |number: usize| format!("r{}", "x".repeat(number));
        let rule = |at| {
            format!(
                "{} ::= \"a\" | {} {}\n",
                name(at),
                name(rng.usize(..count)),
                name(rng.usize(..count))
            )
        };
        let grammar: String = (0..count).map(rule).collect();
        let picture = Picture::read(&draw(&grammar, &["--view", "rules"]).exits(0).stdout);
        assert_eq!(picture.shapes.len(), count);
        picture.assert_no_overlaps();
        picture.assert_no_edge_crosses_a_shape();
    }
}

#[test]
fn a_graph_too_large_to_lay_out_can_be_had_in_part_or_as_dot() {
    let chain: String = (0..200)
        .map(|at| format!("r{at} ::= \"a\" r{}\n", at + 1))
        .collect();
    let grammar = chain + "r200 ::= \"b\"";
    assert!(
        draw(&grammar, &["--view", "rules"])
            .exits(2)
            .stderr
            .contains("--rule")
    );
    let part = draw(&grammar, &["--view", "rules", "--rule", "r7"]).exits(0);
    assert_eq!(texts(&part.stdout), ["r6", "r7", "r8"]);
    let dot = draw(&grammar, &["--format", "dot"]).exits(0);
    assert_eq!(dot.stdout.matches(" -> ").count(), 200);
}

#[rstest]
#[case(TERMS, &["--view", "railroad", "--format", "dot"], "no DOT form")]
#[case(TERMS, &["--rule", "TT"], "the nearest is `T`")]
#[case(r#"S ::= "a"* & "a""#, &["--view", "automaton"], "no LR automaton")]
fn what_cannot_be_drawn_is_refused(
    #[case] grammar: &str,
    #[case] flags: &[&str],
    #[case] why: &str,
) {
    assert!(draw(grammar, flags).exits(2).stderr.contains(why));
}

#[test]
fn a_graph_with_very_many_paths_is_drawn() {
    let rule = |at| format!("r{at} ::= \"a\" r{} | \"b\" r{}\n", at + 1, at + 2);
    let grammar = (0..70).map(rule).collect::<String>() + "r70 ::= \"c\" r0\nr71 ::= \"d\" \"e\"";
    assert_eq!(
        Picture::read(&draw(&grammar, &["--view", "rules"]).exits(0).stdout)
            .shapes
            .len(),
        72
    );
}
