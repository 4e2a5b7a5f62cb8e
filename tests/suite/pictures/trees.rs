use hilka::{Node, NodeKind, Tree};
use rstest::rstest;
use serde_json::{Value, json};

use super::geometry::{Picture, Shape};
use super::parse;

const LISTS: &str = r#"
список ::= "(" { елемент } ")"
елемент ::= слово | список | <нічого> "!"
<нічого> ::= ""
%token слово /[^ ()!]+/
"#;

fn tree(grammar: &str, input: &str) -> Tree {
    parse(grammar, input).tree().unwrap().clone()
}

fn json_of(tree: &Tree) -> Value {
    serde_json::from_str(&tree.to_json().unwrap()).unwrap()
}

fn random_list(rng: &mut fastrand::Rng, depth: usize) -> String {
    let item = |_| match rng.usize(..6) {
        0 | 1 if depth > 0 => random_list(rng, depth - 1),
        2 => "!".to_owned(),
        3 => ["学生", "👩‍👩‍👧", "Щ", "i"][rng.usize(..4)].repeat(rng.usize(1..10)),
        _ => "x".repeat(rng.usize(1..20)),
    };
    let items: Vec<_> = (0..depth % 2 + 3).map(item).collect();
    format!("({})", items[..rng.usize(1..=items.len())].join(" "))
}

fn assert_drawn(picture: &Picture, shape: &Shape, node: Node<'_>) {
    let children = picture.children(shape);
    if node.kind() == NodeKind::Token {
        assert_eq!((shape.label.as_str(), children.len()), (node.text(), 0));
        return;
    }
    assert_eq!(shape.label, node.name());
    let middle = (children[0].middle() + children[children.len() - 1].middle()) / 2.0;
    assert!(
        (shape.middle() - middle).abs() <= 0.5,
        "{shape:?} is not centred"
    );
    for pair in children.windows(2) {
        assert!(pair[0].right < pair[1].left && pair[0].top == pair[1].top);
    }
    assert_eq!(children.len(), node.children().len().max(1));
    assert_eq!(children[0].is("empty"), node.children().len() == 0);
    for (shape, node) in children.into_iter().zip(node.children()) {
        assert_drawn(picture, shape, node);
    }
}

#[test]
fn random_trees_are_drawn_in_order_centred_and_apart() {
    let parser = hilka::Parser::new(hilka::Grammar::from_text(LISTS).unwrap()).unwrap();
    let mut nodes = 0;
    for seed in 0..120 {
        let tree = parser
            .parse(random_list(&mut fastrand::Rng::with_seed(seed), 6))
            .unwrap();
        let picture = Picture::read(&tree.to_svg().unwrap());
        assert_drawn(&picture, &picture.shapes[0], tree.root());
        picture.assert_no_overlaps();
        picture.assert_no_edge_crosses_a_shape();
        nodes += tree.node_count();
    }
    assert!(
        nodes > 1500,
        "the trees are too small to show anything: {nodes}"
    );
}

#[test]
fn each_sort_of_node_has_its_class_and_its_text_on_hover() {
    let picture = Picture::read(&tree(LISTS, "(їжак  !)").to_svg().unwrap());
    assert_eq!(
        picture.labels("rule"),
        ["список", "елемент", "елемент", "нічого"]
    );
    assert_eq!(picture.labels("keyword"), ["(", "!", ")"]);
    assert_eq!(picture.labels("token"), ["їжак"]);
    assert_eq!(picture.labels("empty"), ["ε"]);
    assert_eq!(picture.shapes[0].hover, "(їжак !)");
}

#[test]
fn boxes_go_by_graphemes_and_their_width() {
    let picture = Picture::read(
        &tree(LISTS, "(abcd q́q́q́q́ 学生学生 👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧 abcdefgh)")
            .to_svg()
            .unwrap(),
    );
    let tokens = picture.shapes.iter().filter(|shape| shape.is("token"));
    let widths: Vec<_> = tokens.map(|shape| shape.right - shape.left).collect();
    assert_eq!((widths[0], widths[2]), (widths[1], widths[3]));
    assert!(widths[2] >= widths[4] && widths[4] > widths[0]);
}

#[test]
fn text_shows_branches_tokens_and_empty_rules() {
    let wanted = "\
список
├─ \"(\"
├─ елемент
│  └─ слово: їжак
├─ елемент
│  ├─ нічого
│  │  └─ ε
│  └─ \"!\"
└─ \")\"
";
    assert_eq!(tree(LISTS, "(їжак !)").to_text(), wanted);
}

#[test]
fn json_has_names_texts_and_byte_spans() {
    let wanted = json!({"rule": "S", "span": [1, 6], "children": [
        {"token": "\"ї\"", "text": "ї", "span": [1, 3]},
        {"rule": "N", "span": [3, 3], "children": []},
        {"token": "q", "text": "\"\\", "span": [4, 6]},
    ]});
    assert_eq!(
        json_of(&tree(
            "S ::= \"ї\" N q\nN ::= \"\"\n%token q /[\"\\\\]+/",
            " ї \"\\"
        )),
        wanted
    );
}

#[rstest]
#[case("</text><script>&amp;", "</text><script>&amp;")]
#[case("a\\N\"{b|c}", "a\\N\"{b|c}")]
#[case("x\u{1}\u{1b}[0m\u{FFFF}", "x\\u{1}\\u{1b}[0m\\u{ffff}")]
fn a_token_stays_text(#[case] token: &str, #[case] shown: &str) {
    let tree = tree(LISTS, &format!("({token})"));
    assert_eq!(
        Picture::read(&tree.to_svg().unwrap()).labels("token"),
        [shown]
    );
    assert!(tree.to_text().contains(&format!("слово: {shown}\n")));
    assert_eq!(json_of(&tree)["children"][1]["children"][0]["text"], token);
}

#[test]
fn every_form_of_a_deep_tree_is_linear_in_size() {
    const DEPTH: usize = 100_000;
    let tree = tree(r#"S ::= "a" S | "b""#, &format!("{}b", "a".repeat(DEPTH)));
    let text = tree.to_text();
    assert_eq!(text.lines().count(), 2 * DEPTH + 2);
    assert!(text.lines().all(|line| line.len() < 160));
    assert_eq!(text.lines().last(), Some("[+100000] └─ \"b\""));
    assert_eq!(tree.to_json().unwrap().matches("]}").count(), 2 * DEPTH + 2);
}

#[test]
fn a_deep_tree_is_drawn_without_recursion() {
    const DEPTH: usize = 5_000;
    let tree = tree(r#"S ::= "a" S | "b""#, &format!("{}b", "a".repeat(DEPTH)));
    let small_stack = std::thread::Builder::new().stack_size(64 << 10);
    let drawing = small_stack.spawn(move || (tree.to_svg().unwrap(), tree.to_dot().unwrap()));
    let (svg, dot) = drawing.unwrap().join().unwrap();
    assert_eq!(svg.matches("class=\"edge\"").count(), 2 * DEPTH + 1);
    assert_eq!(dot.matches(" -> ").count(), 2 * DEPTH + 1);
}

#[test]
fn a_conjunction_shows_each_part_over_the_same_leaves() {
    let tree = tree("S ::= A \"b\" & \"a\" B\nA ::= \"a\"\nB ::= \"b\"", "ab");
    let json = json_of(&tree);
    assert_eq!(json["children"], json["parts"][0]);
    assert_eq!(
        (&json["parts"][0][0]["rule"], &json["parts"][1][1]["rule"]),
        (&json!("A"), &json!("B"))
    );
    let picture = Picture::read(&tree.to_svg().unwrap());
    assert_eq!(picture.labels("part"), ["& part 1", "& part 2"]);
    assert_eq!(picture.labels("keyword"), ["a", "b", "a", "b"]);
    assert!(tree.to_text().contains("└─ & part 2\n"));
    assert!(tree.to_dot().unwrap().contains("part 2"));
}

#[test]
fn json_that_would_double_at_each_conjunction_is_refused() {
    let tree = tree(
        r#"S ::= "a" S & "a"* "b" | "b""#,
        &format!("{}b", "a".repeat(40)),
    );
    assert_eq!(tree.to_json().unwrap_err().diagnostics()[0].code(), "limit");
    assert_eq!(tree.to_text().matches("part 1").count(), 40);
}

#[rstest]
#[case("a b d e", "missing", "\"c\"")]
#[case("a b ? c d e", "skipped", "?")]
fn a_partial_tree_marks_the_damage(#[case] input: &str, #[case] damage: &str, #[case] label: &str) {
    let parse = parse(r#"S ::= "a" "b" "c" "d" "e""#, input);
    let tree = parse.partial_tree().unwrap();
    assert!(tree.to_text().contains(&format!("✗ {damage}: {label}")));
    assert_eq!(json_of(tree)["children"][2][damage], true);
    assert_eq!(
        Picture::read(&tree.to_svg().unwrap()).labels(damage),
        [label]
    );
    assert!(tree.to_dot().unwrap().contains(&format!("\\n{damage}")));
}

#[test]
fn the_library_makes_pages_and_png() {
    let tree = tree(LISTS, "(їжак)");
    assert!(tree.to_html().contains(r#""text":"(їжак)""#));
    #[cfg(feature = "png")]
    {
        let (png, warnings) = tree.to_png().unwrap();
        assert!(png.starts_with(b"\x89PNG") && warnings.is_empty());
    }
}
