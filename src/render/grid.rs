//! Rows of cells as aligned text, Markdown or CSV.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::caption::printable;

/// The width that text tables keep to, as far as their words allow.
pub(super) const PAGE_COLUMNS: usize = 120;
const GAP: &str = "  ";

/// Words, between which a line may break.
pub(super) type Cell = Vec<String>;

/// How the sets or the table are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GridForm {
    Text,
    Markdown,
    Csv,
}

fn width(cell: &Cell) -> usize {
    let words = cell.iter().map(|word| printable(word).width() + 1);
    words.sum::<usize>().saturating_sub(1)
}

/// The width of each column with nothing wrapped.
fn natural_widths(rows: &[Vec<Cell>]) -> Vec<usize> {
    let widest = |at: usize| rows.iter().map(|row| width(&row[at])).max().unwrap_or(0);
    (0..rows[0].len()).map(widest).collect()
}

pub(super) fn fits_page(rows: &[Vec<Cell>]) -> bool {
    let widths = natural_widths(rows);
    widths.iter().map(|width| width + GAP.len()).sum::<usize>() <= PAGE_COLUMNS + GAP.len()
}

/// The first row is the heading. The widest columns are wrapped until the table fits the page.
pub(super) fn write_text(rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
    let mut widths = natural_widths(rows);
    let total = |cap: usize| -> usize { widths.iter().map(|w| cap.min(*w) + GAP.len()).sum() };
    let cap = (1..=PAGE_COLUMNS).rfind(|&cap| total(cap) <= PAGE_COLUMNS + GAP.len());
    for (at, width) in widths.iter_mut().enumerate() {
        let words = rows.iter().flat_map(|row| &row[at]);
        let longest = words.map(|word| printable(word).width()).max().unwrap_or(0);
        *width = cap
            .unwrap_or(1)
            .min(*width)
            .max(longest.min(PAGE_COLUMNS / 2));
    }
    let rule: Vec<_> = widths.iter().map(|&w| vec!["─".repeat(w)]).collect();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        let cells: Vec<_> = row.iter().zip(&widths).map(|(c, &w)| wrap(c, w)).collect();
        for at in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let mut line = String::new();
            for (lines, width) in cells.iter().zip(&widths) {
                let text = lines.get(at).map_or("", String::as_str);
                line += &format!(
                    "{text}{}{GAP}",
                    " ".repeat(width.saturating_sub(text.width()))
                );
            }
            writeln!(out, "{}", line.trim_end())?;
        }
    }
    Ok(())
}

fn wrap(cell: &Cell, columns: usize) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    let mut used = 0;
    for word in cell.iter().map(|word| printable(word)) {
        used += word.width() + 1;
        match lines.last_mut() {
            Some(line) if used <= columns => *line += &format!(" {word}"),
            _ => {
                used = word.width();
                lines.push(word.into_owned());
            }
        }
    }
    lines
}

/// Writes row by row, so that a large table is never held whole.
pub(super) fn write(
    form: GridForm,
    rows: impl Iterator<Item = Vec<Cell>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    if form == GridForm::Text {
        return write_text(&rows.collect::<Vec<_>>(), out);
    }
    for (at, row) in rows.enumerate() {
        let cells = row.iter().map(|cell| cell.join(" "));
        if form == GridForm::Csv {
            writeln!(
                out,
                "{}",
                cells.map(csv_field).collect::<Vec<_>>().join(",")
            )?;
            continue;
        }
        let cells: Vec<_> = cells.map(|cell| markdown_text(&cell)).collect();
        writeln!(out, "| {} |", cells.join(" | "))?;
        if at == 0 {
            writeln!(out, "|{}", " --- |".repeat(cells.len()))?;
        }
    }
    Ok(())
}

fn csv_field(mut text: String) -> String {
    // A spreadsheet would run it as a formula.
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        text.insert(0, '\'');
    }
    if text.contains([',', '"', ';', '\n', '\r']) {
        return format!("\"{}\"", text.replace('"', "\"\""));
    }
    text
}

fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if "\\`*_[]<>|&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
