//! `hilka table`: the LL(1) table.

use serde_json::json;

use super::sets::grid_form;
use super::shell::{Command, Exit, Format, GrammarArgs, Session, write_array};
use crate::diagnostic::Error;
use crate::render::{Rendering, table_json, write_table};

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
                session.write(|out| write_table(&analysis, form, language, out))?;
                session.tell(&caveat);
            }
            None => {
                let rows = Rendering::from_writer(|out| write_array(table_json(&analysis), out));
                session.json_with(json!({}), &[("rows", &rows)], caveat.as_slice())?;
            }
        }
        Ok(Exit::Done)
    }
}
