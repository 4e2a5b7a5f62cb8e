//! `hilka convert`: the same grammar in another notation.

use serde_json::json;

use super::shell::{Command, Exit, Format, GrammarArgs, Session, one_of};
use crate::diagnostic::Error;
use crate::notation::Export;

const NOTATIONS: &[Export] = &[Export::Ebnf, Export::Bnf, Export::Bison, Export::Elkhound];

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[arg(long, value_name = "NOTATION", default_value = "ebnf", value_parser = one_of(NOTATIONS, name))]
    to: Export,
}

fn name(notation: Export) -> &'static str {
    match notation {
        Export::Ebnf => "ebnf",
        Export::Bnf => "bnf",
        Export::Bison => "bison",
        Export::Elkhound => "elkhound",
    }
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Text, Format::Json];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let parser = self.grammar.load(session)?;
        let (text, warnings) = parser.grammar().convert(self.to)?;
        session.document(&text, json!({}), &warnings)?;
        Ok(Exit::Done)
    }
}
