//! Each mistake once, with its likely repair.

use hilka::{Engine, Language};
use rstest::rstest;

use super::{errors, options, parse, parser};

const ORDERS: &str = r#"
план ::= наказ*
наказ ::= "іди" шлях ";" | "повтори" number "{" наказ* "}"
шлях ::= крок ("," крок)*
крок ::= "вперед" number | "назад" number | "(" шлях ")"
"#;

#[rstest]
#[case::missing("іди вперед 1\nіди назад 2;", &[(2, 1)], "\";\" is missing")]
#[case::extra("іди вперед 1 1;", &[(1, 14)], "“1” should not be there")]
#[case::doubled("іди вперед 1,, (назад 1);", &[(1, 14)], "“,” should not be there")]
#[case::wrong("повтори 2 ( іди назад 1; }", &[(1, 11)], "should be \"{\"")]
#[case::swapped("іди 1 вперед;", &[(1, 5)], "change places")]
#[case::misspelt("іди впред 1;", &[(1, 5)], "“вперед” in place of “впред”")]
#[case::letter_case("Іди вперед 1;", &[(1, 1)], "“іди” in place of “Іди”")]
#[case::latin_letter("іди нaзад 1;", &[(1, 5)], "“a” in “нaзад” is Latin")]
#[case::unknown_characters("іди назад §§§ 1;", &[(1, 11)], "§§§")]
#[case::unknown_words("іди назад 1;\n@@ ## $$ %%\nіди назад;", &[(2, 1), (3, 10)], "“@@ ## $$ %%” should not be there")]
#[case::unfinished("повтори 2 { іди (назад 1", &[(1, 25)], "\")\" \";\" \"}\" is missing")]
#[case::several("іди ;\nіди вперед 1;\nіди назад;\nіди (назад 1;\n", &[(1, 5), (3, 10), (4, 13)], "Expected")]
#[case::rubbish("іди ) ) 5 { , ;\nіди назад 1;\nіди 7 назад 1;", &[(1, 5), (3, 5)], "Expected")]
fn mistakes_are_reported_once(
    #[case] input: &str,
    #[case] places: &[(usize, usize)],
    #[case] says: &str,
    #[values(Engine::Ll1, Engine::Glr)] engine: Engine,
) {
    let found = parse(&parser(ORDERS), engine, input);
    assert_eq!(
        Vec::from_iter(errors(&found).filter_map(|error| error.line_column())),
        places
    );
    let message = errors(&found).next().unwrap().message(Language::English);
    assert!(message.contains(says), "{message}");
}

#[rstest]
#[case("іди вперед 1", "план[наказ[іди шлях[крок[вперед 1]] ⟨+\";\"⟩]]")]
#[case("іди § назад 1; §", "план[наказ[іди шлях[крок[⟨-§⟩ назад 1]] ;] ⟨-§⟩]")]
#[case("іди нзад 1;", "план[наказ[іди шлях[крок[⟨-нзад⟩ ⟨+\"назад\"⟩ 1]] ;]]")]
fn the_partial_tree_marks_the_damage(#[case] input: &str, #[case] wanted: &str) {
    let found = parse(&parser(ORDERS), Engine::Auto, input);
    assert!(found.tree().is_none());
    assert_eq!(found.partial_tree().unwrap().to_string(), wanted);
}

#[rstest]
#[case(3, 3, true)]
#[case(100_000, 2_000, false)]
fn errors_are_capped(#[case] cap: usize, #[case] wanted: usize, #[case] has_more: bool) {
    let mut options = options(Engine::Auto);
    options.max_errors = cap;
    let found = parser(ORDERS)
        .parse_with("іди вперед 1, назад;\n".repeat(2_000), &options)
        .unwrap();
    assert_eq!(errors(&found).count(), wanted);
    assert_eq!(
        found
            .diagnostics()
            .iter()
            .any(|note| note.code() == "more-errors"),
        has_more
    );
}

#[test]
fn an_error_far_into_the_input_is_found() {
    let found = parse(
        &parser(ORDERS),
        Engine::Auto,
        &("іди (вперед 1), назад 2;\n".repeat(5_000) + "іди назад;"),
    );
    assert_eq!(
        Vec::from_iter(errors(&found).filter_map(|error| error.line_column())),
        [(5_001, 10)]
    );
}

#[test]
fn the_error_lies_as_far_as_any_split_gets() {
    let found = parse(
        &parser(r#"S ::= "xy" "z" | "x" "yw" "w" "z""#),
        Engine::Auto,
        "xywww",
    );
    assert_eq!(
        Vec::from_iter(errors(&found).filter_map(|error| error.line_column())),
        [(1, 5)]
    );
}
