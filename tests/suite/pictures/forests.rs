use rstest::rstest;
use serde_json::Value;

use super::geometry::Picture;
use super::parse;

const SUMS: &str = r#"E ::= E "+" E | /[a-z]/"#;

fn count_trees(nodes: &Value, id: &Value) -> u64 {
    let Some(choices) = nodes[id.as_u64().unwrap() as usize]["choices"].as_array() else {
        return 1;
    };
    let product = |choice: &Value| {
        choice
            .as_array()
            .unwrap()
            .iter()
            .map(|id| count_trees(nodes, id))
            .product::<u64>()
    };
    choices.iter().map(product).sum()
}

#[test]
fn json_holds_every_tree() {
    let json = parse(SUMS, "a+b+c+d+e")
        .forest()
        .unwrap()
        .to_json()
        .unwrap();
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["count"], "14");
    assert_eq!(count_trees(&json["nodes"], &json["root"]), 14);
    assert_eq!(json["nodes"].as_array().unwrap().len(), 15 + 9);
}

#[test]
fn text_spells_out_a_shared_node_once() {
    let grammar = "S ::= A | B\nA ::= X\nB ::= X\nX ::= \"x\"";
    let wanted = "\
S (ambiguous) x
├─ reading 1
│  └─ A
│     └─ X #1
│        └─ \"x\"
└─ reading 2
   └─ B
      └─ X ↑ #1
";
    assert_eq!(
        parse(grammar, "x").forest().unwrap().to_text().unwrap(),
        wanted
    );
}

#[test]
fn the_input_reads_along_the_bottom_and_each_node_is_drawn_once() {
    let picture = Picture::read(&parse(SUMS, "a+b+c+d").forest().unwrap().to_svg().unwrap());
    let bottom = picture.shapes.iter().map(|it| it.top).fold(0.0, f64::max);
    let mut row: Vec<_> = picture
        .shapes
        .iter()
        .filter(|it| it.top == bottom)
        .collect();
    row.sort_by(|a, b| a.left.total_cmp(&b.left));
    assert_eq!(
        row.iter().map(|it| it.label.as_str()).collect::<String>(),
        "a+b+c+d"
    );
    assert_eq!(picture.labels("ambiguous").len(), 3);
    assert_eq!(picture.labels("rule").len(), 7);
    assert_eq!(picture.labels("reading").len(), 3 + 2 + 2);
}

#[test]
fn random_forests_have_no_overlaps_and_no_edge_through_a_box() {
    let mut drawn = 0;
    for seed in 0..400 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut alternative = || {
            let symbols =
                (0..rng.usize(..4)).map(|_| ["S", "Longer", "\"a\"", "\"a\""][rng.usize(..4)]);
            symbols.collect::<Vec<_>>().join(" ") + " \"\""
        };
        let [a, b, c] = std::array::from_fn(|_| alternative());
        let parse = parse(
            &format!("S ::= {a} | {b} | Longer\nLonger ::= {c} | \"a\""),
            "aaa",
        );
        if parse.is_ambiguous() && drawn < 40 {
            let picture = Picture::read(&parse.forest().unwrap().to_svg().unwrap());
            picture.assert_no_overlaps();
            picture.assert_no_edge_crosses_a_shape();
            assert_eq!(picture.labels("keyword"), ["a"; 3]);
            drawn += 1;
        }
    }
    assert_eq!(drawn, 40);
}

#[test]
fn an_unambiguous_forest_is_its_one_tree() {
    let parse = parse(SUMS, "a+b");
    let (forest, tree) = (parse.forest().unwrap(), parse.tree().unwrap());
    assert_eq!(forest.to_svg().unwrap(), tree.to_svg().unwrap());
    assert_eq!(forest.to_text().unwrap(), tree.to_text());
}

#[rstest]
#[case::a_cycle(r#"S ::= S | "k""#, "edge back")]
#[case::endless_choices("S ::= N* \"k\"\nN ::= \"\"", "class=\"more\"")]
fn an_infinite_forest_has_a_finite_picture(#[case] grammar: &str, #[case] mark: &str) {
    let parse = parse(grammar, "k");
    let svg = parse.forest().unwrap().to_svg().unwrap();
    assert!(svg.contains(mark));
    Picture::read(&svg).assert_no_overlaps();
}
