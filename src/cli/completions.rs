//! `hilka completions`: a script that completes commands and flags in a shell.

use super::shell::{Command, Exit, Format, Session};
use crate::diagnostic::Error;

#[derive(clap::Args)]
pub(super) struct Args {
    #[arg(value_name = "SHELL")]
    shell: clap_complete::Shell,
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Text];
    const CAN_WATCH: bool = false;

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        // The generator panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut (session.program)(), "hilka", &mut script);
        session.write(|out| out.write_all(&script))?;
        Ok(Exit::Done)
    }
}
