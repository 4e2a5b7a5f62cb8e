//! The grammar of a call, and the flags that say how to read it.

use std::path::{Path, PathBuf};

use super::session::Session;
use crate::diagnostic::{Error, Severity};
use crate::parser::Parser;

#[derive(clap::Args)]
pub(crate) struct GrammarArgs {
    #[arg(value_name = "GRAMMAR", value_hint = clap::ValueHint::FilePath)]
    pub grammar: PathBuf,
    #[command(flatten)]
    pub reading: ReadArgs,
}

#[derive(clap::Args)]
pub(crate) struct ReadArgs {
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

impl GrammarArgs {
    pub fn load(&self, session: &mut Session) -> Result<Parser, Error> {
        self.reading.load(&self.grammar, session)
    }

    pub fn load_quietly(&self, session: &mut Session) -> Result<Parser, Error> {
        self.reading.load_quietly(&self.grammar, session)
    }
}

impl ReadArgs {
    /// Reads a grammar and checks its patterns and code. The session reports its warnings.
    pub fn load(&self, path: &Path, session: &mut Session) -> Result<Parser, Error> {
        let parser = self.load_quietly(path, session)?;
        let all = parser.grammar().diagnostics().iter();
        let warnings =
            all.filter(|it| it.severity() == Severity::Warning || it.code() == "encoding-guessed");
        session.remark(warnings.cloned().collect());
        Ok(parser)
    }

    /// For a command that shows the grammar's diagnostics itself.
    pub fn load_quietly(&self, _path: &Path, _session: &mut Session) -> Result<Parser, Error> {
        todo!()
    }
}
