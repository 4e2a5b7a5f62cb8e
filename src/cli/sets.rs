//! `hilka sets`: nullable, FIRST and FOLLOW.

use serde_json::json;

use super::shell::{Command, Exit, Format, GrammarArgs, Session, write_array};
use crate::diagnostic::Error;
use crate::render::{GridForm, Rendering, sets_json, write_sets};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Command for Args {
    const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Md, Format::Csv];

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        let parser = self.grammar.load(session)?;
        let analysis = parser.grammar().analyse();
        let (caveat, language) = (analysis.caveat(), session.language);
        match grid_form(session.format) {
            Some(form) => {
                session.write(|out| write_sets(&analysis, form, language, out))?;
                session.tell(&caveat);
            }
            None => {
                let rules = Rendering::from_writer(|out| write_array(sets_json(&analysis), out));
                session.json_with(json!({}), &[("rules", &rules)], caveat.as_slice())?;
            }
        }
        Ok(Exit::Done)
    }
}

/// JSON has none.
pub(super) fn grid_form(format: Format) -> Option<GridForm> {
    match format {
        Format::Text => Some(GridForm::Text),
        Format::Md => Some(GridForm::Markdown),
        Format::Csv => Some(GridForm::Csv),
        _ => None,
    }
}
