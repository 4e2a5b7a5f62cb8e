//! `hilka draw`: pictures of the grammar.

use super::shell::{Command, Exit, Format, GrammarArgs, Session};
use crate::diagnostic::Error;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Svg, Format::Dot, Format::Png];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let _parser = self.grammar.load(session)?;
        todo!()
    }
}
