//! `hilka fix`: an equivalent grammar, LL(1) if rewriting can reach that.

use serde_json::json;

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
        let fixed = self
            .grammar
            .load(session)?
            .grammar()
            .fix(session.language)?;
        session.document(
            &fixed.text,
            json!({ "ll1": fixed.is_ll1 }),
            &fixed.diagnostics,
        )?;
        Ok(Exit::done_if(fixed.is_ll1))
    }
}
