//! The interface between the program and one command.

use clap::ArgMatches;

use super::format::Format;
use super::session::{Exit, Session};
use crate::diagnostic::{Diagnostic, Error};

/// A command's arguments, which know how to run it.
///
/// Its help is in the catalogues: `help-COMMAND`, and for each field `help-COMMAND-FIELD` or else
/// `help-flag-FIELD`. `help-COMMAND-examples` is shown last, if there is one.
pub(crate) trait Command: clap::Args {
    /// What `-o` and `--format` can ask for, the default first. With none, it has neither flag.
    const FORMATS: &[Format];
    /// Whether it has `--watch`.
    const CAN_WATCH: bool = true;

    /// An error is printed for it, as text or as JSON, and exits 2.
    fn run(&self, session: &mut Session) -> Result<Exit, Error>;
}

pub(crate) struct Entry {
    pub(super) name: &'static str,
    pub(super) formats: &'static [Format],
    pub(super) can_watch: bool,
    pub(super) add_arguments: fn(clap::Command) -> clap::Command,
    pub(super) run: fn(&ArgMatches, &mut Session) -> Result<Exit, Error>,
}

impl Entry {
    pub const fn of<C: Command>(name: &'static str) -> Self {
        Self {
            name,
            formats: C::FORMATS,
            can_watch: C::CAN_WATCH,
            add_arguments: C::augment_args,
            run: |matches, session| match C::from_arg_matches(matches) {
                Ok(command) => command.run(session),
                Err(fault) => {
                    let reason = message!("cli-usage-other", reason = fault.to_string());
                    Err(Diagnostic::error("usage", reason).into())
                }
            },
        }
    }
}
