//! `hilka sample`: random sentences.

use serde_json::json;

use super::shell::{Command, Exit, Format, GrammarArgs, Session};
use crate::diagnostic::Error;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: usize,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Text, Format::Json];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let sentences = self.grammar.load(session)?.sample(self.count, self.seed)?;
        if session.is_json() {
            session.json(json!({ "sentences": sentences }), &[])?;
        } else {
            session.write(|out| {
                sentences
                    .iter()
                    .try_for_each(|text| writeln!(out, "{text}"))
            })?;
        }
        Ok(Exit::Done)
    }
}
