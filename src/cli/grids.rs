//! `hilka sets` and `hilka table`: nullable, FIRST and FOLLOW; the LL(1) table.

use std::io::{self, Write};

use serde_json::json;

use super::shell::{Command, Exit, Format, GrammarArgs, Session, write_array};
use crate::diagnostic::{Error, Language};
use crate::explain::Analysis;
use crate::render::{GridForm, Rendering, sets_json, table_json, write_sets, write_table};

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Md, Format::Csv];

#[derive(clap::Args)]
pub(super) struct SetsArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(clap::Args)]
pub(super) struct TableArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Command for SetsArgs {
    const FORMATS: &[Format] = FORMATS;

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        show(
            &self.grammar,
            session,
            write_sets,
            "rules",
            |analysis, out| write_array(sets_json(analysis), out),
        )
    }
}

impl Command for TableArgs {
    const FORMATS: &[Format] = FORMATS;

    fn run(&self, session: &mut Session) -> Result<Exit, Error> {
        show(
            &self.grammar,
            session,
            write_table,
            "rows",
            |analysis, out| write_array(table_json(analysis), out),
        )
    }
}

fn show(
    grammar: &GrammarArgs,
    session: &mut Session,
    write_grid: fn(&Analysis, GridForm, Language, &mut dyn Write) -> io::Result<()>,
    field: &str,
    write_field: fn(&Analysis, &mut dyn Write) -> io::Result<()>,
) -> Result<Exit, Error> {
    let parser = grammar.load(session)?;
    let analysis = parser.grammar().analyse();
    let (caveat, language) = (analysis.caveat(), session.language);
    let form = match session.format {
        Format::Md => GridForm::Markdown,
        Format::Csv => GridForm::Csv,
        _ => GridForm::Text,
    };
    if session.is_json() {
        let rows = Rendering::from_writer(|out| write_field(&analysis, out));
        session.json_with(json!({}), &[(field, &rows)], caveat.as_slice())?;
    } else {
        session.write(|out| write_grid(&analysis, form, language, out))?;
        session.tell(&caveat);
    }
    Ok(Exit::Done)
}
