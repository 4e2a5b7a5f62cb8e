//! `hilka new`: x.

use super::shell::{Command, Exit, Format, GrammarArgs, Session};
use crate::diagnostic::Error;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Text, Format::Json];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let _parser = self.grammar.load(session)?;
        todo!()
    }
}
