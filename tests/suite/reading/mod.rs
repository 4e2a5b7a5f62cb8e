//! From bytes to a grammar and back.

mod quoted;

use hilka::{Diagnostic, Grammar, Node, ParseOptions, Parser, ReadOptions, Source};

#[track_caller]
fn read_as(name: &str, text: &str) -> Grammar {
    Grammar::read(Source::new(name, text), &ReadOptions::default()).unwrap()
}

#[track_caller]
fn read(text: &str) -> Grammar {
    read_as("grammar", text)
}

fn accepts(parser: &Parser, input: &str) -> bool {
    let parse = parser.parse_with(input, &ParseOptions::default());
    parse.unwrap().is_accepted()
}

#[track_caller]
fn assert_language(grammar: Grammar, sentences: &[&str], others: &[&str]) {
    let parser = Parser::new(grammar).unwrap();
    for sentence in sentences {
        parser.parse(*sentence).unwrap();
    }
    for other in others {
        assert!(!accepts(&parser, other), "accepted {other:?}");
    }
}
