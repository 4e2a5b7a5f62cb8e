//! Trees, forests and grammars as text, JSON and pictures.

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod diagrams;
mod forests;
mod geometry;
#[cfg(feature = "cli")]
mod pages;
#[cfg(feature = "cli")]
mod readme;
mod trees;
#[cfg(feature = "cli")]
mod tutorial;

use hilka::{Grammar, Parse, ParseOptions, Parser};

fn parse(grammar: &str, input: &str) -> Parse {
    let parser = Parser::new(Grammar::from_text(grammar).unwrap()).unwrap();
    parser.parse_with(input, &ParseOptions::default()).unwrap()
}
