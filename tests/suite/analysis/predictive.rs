//! Counters and masks on the predictive parser's stack.

use hilka::{Engine, Parser};
use rstest::rstest;

use super::{counting_grammar, first_error_only, parser, seeds, strings};

fn tree(parser: &Parser, engine: Engine, text: &str) -> Option<String> {
    let mut options = first_error_only();
    options.engine = engine;
    let parse = parser.parse_with(text, &options).unwrap();
    assert!(!parse.is_ambiguous(), "{text}");
    parse.tree().map(ToString::to_string)
}

#[test]
fn an_ll1_grammar_that_counts_has_the_one_tree_that_glr_finds() {
    let (mut grammars, mut sentences) = (0, 0);
    for mut rng in seeds(300) {
        let text = counting_grammar(&mut rng);
        let parser = parser(&text);
        if !parser.grammar().analyse().is_ll1() {
            continue;
        }
        grammars += 1;
        for input in strings(2)
            .into_iter()
            .chain(parser.sample(6, 0).unwrap_or_default())
        {
            for input in [input.clone(), input + " a"] {
                let predicted = tree(&parser, Engine::Ll1, &input);
                assert_eq!(
                    predicted,
                    tree(&parser, Engine::Glr, &input),
                    "{text}{input}"
                );
                sentences += usize::from(predicted.is_some());
            }
        }
    }
    assert!(grammars > 20 && sentences > 100, "{grammars} {sentences}");
}

#[rstest]
#[case(r#"s ::= "a"{3} "a""#, true)]
#[case(r#"s ::= "a"{2,3} "a""#, false)]
#[case(r#"s ::= "a"{2,} "b""#, true)]
#[case(r#"s ::= ("a"?){2}"#, false)]
#[case(r#"s ::= [| "a", "b"? |] "a""#, true)]
#[case(r#"s ::= [| "a", "b"? |] "b""#, false)]
#[case(r#"s ::= [| "a" "b", "a" "c" |]"#, false)]
#[case(r#"s ::= [| "a"*, "b" |]"#, true)]
#[case("s ::= [| e, \"b\" |]\ne ::= \"a\"?", false)]
#[case("s ::= e*\ne ::= \"a\"?", false)]
fn the_verdict_on_counting(#[case] grammar: &str, #[case] is_ll1: bool) {
    assert_eq!(parser(grammar).grammar().analyse().is_ll1(), is_ll1);
}

#[test]
fn twenty_optional_members_are_one_row() {
    let members: Vec<_> = (0..20).map(|at| format!("(\"k{at}\" number)?")).collect();
    let parser = parser(&format!("entry ::= id [| {} |] \".\"", members.join(", ")));
    let tree = |text| tree(&parser, Engine::Ll1, text);
    assert_eq!(
        tree("x k19 1 k0 2 .").as_deref(),
        Some("entry[x k19 1 k0 2 .]")
    );
    assert_eq!(tree("x k3 1 k0 2 k3 3 ."), None);
}
