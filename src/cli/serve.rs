//! `hilka serve`: the workbench in a browser.

use super::shell::{Command, Exit, Format, GrammarArgs, Session};
use crate::diagnostic::Error;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Command for Args {
    const FORMATS: &[Format] = &[];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let _parser = self.grammar.load(session)?;
        todo!()
    }
}
