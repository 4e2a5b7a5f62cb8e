//! All that is to be said of a grammar, for a person: the worst first, the rest counted.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::caption::printable;
use super::look::Look;
use crate::diagnostic::Diagnostic;
use crate::explain::Analysis;

/// Of each code, this many diagnostics are shown whole, and this many more by their headline.
const SHOWN_WHOLE: usize = 5;
const SHOWN_BRIEFLY: usize = 10;

pub(crate) fn write_findings(
    diagnostics: &[Diagnostic],
    shows_all: bool,
    look: &Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut kinds: Vec<Vec<&Diagnostic>> = Vec::new();
    for diagnostic in diagnostics {
        let key = |one: &Diagnostic| (one.severity(), one.code());
        match kinds
            .iter_mut()
            .find(|kind| key(kind[0]) == key(diagnostic))
        {
            Some(kind) => kind.push(diagnostic),
            None => kinds.push(vec![diagnostic]),
        }
    }
    kinds.sort_by_key(|kind| kind[0].severity());
    for kind in kinds {
        // A guess may change what the whole grammar means, so a few more of those are spelled out.
        let scale = if kind[0].code() == "assumed" { 3 } else { 1 };
        let shown = if shows_all {
            kind.len()
        } else {
            SHOWN_WHOLE * scale
        };
        let (whole, rest) = kind.split_at(shown.min(kind.len()));
        for diagnostic in whole {
            writeln!(out, "{}\n", diagnostic.styled(look.language, look.color))?;
        }
        if rest.is_empty() {
            continue;
        }
        let more = message!("check-more", count = rest.len(), code = kind[0].code());
        writeln!(out, "{}", more.text(look.language))?;
        for diagnostic in rest.iter().take(SHOWN_BRIEFLY * scale) {
            let place = diagnostic.line_column();
            let place =
                place.map_or_else(String::new, |(line, column)| format!("{line}:{column}: "));
            let message = diagnostic.message(look.language);
            writeln!(
                out,
                "  {place}{}",
                printable(message.lines().next().unwrap_or(""))
            )?;
        }
        writeln!(
            out,
            "{}",
            if rest.len() > SHOWN_BRIEFLY * scale {
                "  …\n"
            } else {
                ""
            }
        )?;
    }
    Ok(())
}

pub(crate) fn write_verdict(
    analysis: &Analysis,
    look: &Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    let grammar = analysis.grammar;
    let size = message!(
        "check-size",
        rules = grammar.defined_names.len(),
        terminals = grammar.terminals.len() - 1,
        start = printable(grammar.start()).as_ref(),
    );
    let conflicts = analysis.conflicts();
    let verdict = if analysis.is_ll1() {
        message!("check-is-ll1")
    } else if grammar.is_boolean() {
        message!("check-is-boolean")
    } else {
        let rules = conflicts.chunk_by(|a, b| a.rule == b.rule).count();
        message!("check-is-not-ll1", count = conflicts.len(), rules = rules)
    };
    writeln!(
        out,
        "{}\n{}",
        size.text(look.language),
        verdict.text(look.language)
    )
}

/// The fields `ll1`, `start`, `rules` and `conflicts`.
pub(crate) fn check_json(analysis: &Analysis) -> Map<String, Value> {
    let conflicts = analysis.conflicts().iter().map(|conflict| {
        let mut object = json!({
            "rule": conflict.rule,
            "terminal": conflict.terminal,
            "kind": conflict.kind.name(),
            "alternatives": conflict.alternatives,
            "examples": conflict.examples,
        });
        if let Some(part) = &conflict.part {
            object["part"] = json!(part);
        }
        object
    });
    let fields = [
        ("ll1", analysis.is_ll1().into()),
        ("start", analysis.grammar.start().into()),
        ("rules", analysis.grammar.rule_names().collect()),
        ("conflicts", conflicts.collect()),
    ];
    Map::from_iter(fields.map(|(name, value)| (name.to_owned(), value)))
}
