//! The LL(1) table as a grid, as a list where a grid would be too wide, or as JSON.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::grid::{self, Cell, GridForm, PAGE_COLUMNS};
use crate::diagnostic::Language;
use crate::explain::{Analysis, TableRow, end_last};
use crate::grammar::TerminalId;

const CONFLICT_MARK: &str = "‼";

pub(crate) fn write_table(
    analysis: &Analysis,
    form: GridForm,
    language: Language,
    out: &mut dyn Write,
) -> io::Result<()> {
    let columns = analysis.columns();
    let spell = |&terminal: &TerminalId| analysis.grammar.terminal(terminal).spelling.clone();
    let separator = format!(" {CONFLICT_MARK} ");
    let matrix = || {
        let corner = std::iter::once(message!("grid-rule").text(language));
        let heading = corner
            .chain(columns.iter().map(spell))
            .map(|word| vec![word]);
        let rows = analysis.table_rows().map(|row| {
            let cells = columns.iter().map(|terminal| {
                let numbers = row.cells.get(terminal).map_or(&[][..], Vec::as_slice);
                let shown: Vec<_> = numbers.iter().map(|&n| &*row.alternatives[n]).collect();
                vec![shown.join(&separator)]
            });
            std::iter::once(title(&row, form)).chain(cells).collect()
        });
        std::iter::once(heading.collect()).chain(rows)
    };
    if form != GridForm::Text {
        return grid::write(form, matrix, out);
    }
    if columns.len() < PAGE_COLUMNS / 4 && grid::fits_page(matrix()) {
        grid::write(form, matrix, out)?;
    } else {
        grid::write(form, || list(analysis, language), out)?;
    }
    let count = analysis.table.conflict_count();
    if count > 0 {
        let legend = message!("grid-conflicts", count = count, mark = CONFLICT_MARK);
        writeln!(out, "\n{}", legend.text(language))?;
    }
    Ok(())
}

fn title(row: &TableRow, form: GridForm) -> Cell {
    match (&row.part, form) {
        (None, _) => words(row.rule),
        (Some(part), GridForm::Text) => words(&format!("└ {part}")),
        (Some(part), _) => vec![format!("{}: {part}", row.rule)],
    }
}

fn words(text: &str) -> Cell {
    text.split(' ').map(str::to_owned).collect()
}

/// A line for each alternative, with the terminals that choose it.
fn list(analysis: &Analysis, language: Language) -> impl Iterator<Item = Vec<Cell>> {
    let heading = [
        message!("grid-rule"),
        message!("grid-alternative"),
        message!("grid-next"),
    ];
    let heading = heading.map(|text| vec![text.text(language)]).to_vec();
    let lines = analysis.table_rows().flat_map(|row| {
        let mut lines = Vec::new();
        let mut title = title(&row, GridForm::Text);
        let branches = analysis.table.branches(row.id).iter();
        for (number, (branch, text)) in (1..).zip(branches.zip(&row.alternatives)) {
            let terminals = end_last(branch.predicts.iter()).map(|terminal| {
                let is_shared = row.cells[&terminal].len() > 1;
                let spelling = &analysis.grammar.terminal(terminal).spelling;
                format!("{spelling}{}", if is_shared { CONFLICT_MARK } else { "" })
            });
            let alternative = words(&format!("{number}. {text}"));
            lines.push(vec![
                std::mem::take(&mut title),
                alternative,
                terminals.collect(),
            ]);
        }
        lines
    });
    std::iter::once(heading).chain(lines)
}

/// The items of the field `rows`.
pub(crate) fn table_json(analysis: &Analysis) -> impl Iterator<Item = Value> {
    analysis.table_rows().map(|row| {
        let cells = end_last(row.cells.keys().copied()).map(|terminal| {
            let numbers = row.cells[&terminal].iter().map(|number| number + 1);
            let spelling = &analysis.grammar.terminal(terminal).spelling;
            (spelling.clone(), numbers.collect())
        });
        let mut object = json!({ "rule": row.rule });
        if let Some(part) = &row.part {
            object["part"] = json!(part);
        }
        object["cells"] = cells.collect::<Map<_, _>>().into();
        object["alternatives"] = json!(row.alternatives);
        object
    })
}
