//! The tables of a predictive parser.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::model::{Kinds, MAX_TABLE_CELLS};
use super::{Method, Tables};
use crate::analysis::program::{Op, Program};
use crate::analysis::rows::{Item, RowId, Timing};
use crate::analysis::{Ll1Table, Sets};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub(super) fn tables(
    grammar: &Grammar,
    kinds: &Kinds,
    sets: &Sets,
    table: &Ll1Table,
) -> Result<Tables, Diagnostic> {
    if Program::cell_count(sets) > MAX_TABLE_CELLS {
        let limit = message!("emit-table-limit", limit = MAX_TABLE_CELLS);
        return Err(Diagnostic::error("limit", limit).advise(message!("emit-table-advice")));
    }
    let program = Program::new(sets, table);
    let titles = titles(grammar, sets, &program);
    let rows = (program.decisions.iter().zip(&titles)).map(|(decision, title)| {
        let cells: Vec<_> = decision
            .cells
            .iter()
            .map(|cell| (cell.0.0, cell.1))
            .collect();
        json!({ "title": title, "otherwise": decision.otherwise, "cells": cells })
    });
    let spell = |&item: &Item| match item {
        Item::Terminal(terminal) => grammar.terminal(terminal).spelling.clone(),
        Item::Row(row) => titles[row.index()].clone(),
        Item::Marker(marker) => format!("·{}", marker.rule.map_or("", |r| &grammar.rule(r).label)),
    };
    let describe = |row: RowId, branch: usize| {
        let title = &titles[row.index()];
        let words: Vec<_> = table.branches(row)[branch]
            .items
            .iter()
            .map(spell)
            .collect();
        match (sets.rows[row].is_plain(), words.is_empty()) {
            (false, _) => title.clone(),
            (true, true) => format!("{title} → ε"),
            (true, false) => format!("{title} → {}", words.join(" ")),
        }
    };
    let starts = program
        .sections
        .iter()
        .map(|&(at, row, branch)| (at, describe(row, branch)));
    let starts: Vec<_> = [(0, "fail; accept".to_owned())]
        .into_iter()
        .chain(starts)
        .collect();
    let ends = starts[1..]
        .iter()
        .map(|start| start.0 as usize)
        .chain([program.code.len()]);
    let sections = starts.iter().zip(ends).map(|((address, title), end)| {
        let code = program.code[*address as usize..end].iter().map(|&op| {
            let (name, argument) = operation(op, kinds);
            json!({ "name": name, "argument": argument })
        });
        json!({ "address": address, "title": title, "code": code.collect::<Value>() })
    });
    let repeats = program.repeats.iter().map(|repeat| {
        let first: Vec<_> = repeat.first.iter().map(|terminal| terminal.0).collect();
        json!({ "min": repeat.min, "max": repeat.max, "body": repeat.body, "first": first })
    });
    let permutations = program.permutations.iter().map(|permutation| {
        let members: Vec<_> = permutation.members.iter().map(|m| (m.0.0, m.1)).collect();
        json!({ "members": members, "bodies": permutation.bodies, "required": permutation.required })
    });
    let markers = program.markers.iter().map(|marker| {
        let rule = marker.rule.map(|rule| kinds.of(rule));
        json!({ "rule": rule, "count": marker.count, "under": marker.under })
    });
    let operations: BTreeSet<_> = program
        .code
        .iter()
        .map(|&op| operation(op, kinds).0)
        .collect();
    let mut entries = vec![None; grammar.rules.len()];
    for root in &sets.rows.roots {
        entries[root.index()] = Some(root.0);
    }
    Ok(Tables {
        method: Method::Ll1,
        model: json!({
            "rows": rows.collect::<Value>(),
            "sections": sections.collect::<Value>(),
            "length": program.code.len(),
            "operations": operations,
            "repeats": repeats.collect::<Value>(),
            "permutations": permutations.collect::<Value>(),
            "markers": markers.collect::<Value>(),
            "has_late_markers": program.markers.iter().any(|marker| marker.under > 0 || marker.timing == Timing::Flush),
        }),
        entries,
    })
}

/// What the comments call each row. A rewritten piece has no text, so it goes by its number.
fn titles(grammar: &Grammar, sets: &Sets, program: &Program) -> Vec<String> {
    let title = |id: RowId| {
        let row = &sets.rows[id];
        let label = &grammar.rule(row.rule).label;
        if id == row.rule.into() {
            label.clone()
        } else if program.markers.is_empty() && !row.productions.is_empty() {
            sets.rows.spell_item(grammar, Item::Row(id))
        } else {
            format!("{label}#{}", id.0)
        }
    };
    sets.rows.ids().map(title).collect()
}

fn operation(op: Op, kinds: &Kinds) -> (&'static str, Option<u32>) {
    match op {
        Op::Fail => ("fail", None),
        Op::Accept => ("accept", None),
        Op::Match(terminal) => ("match", Some(terminal.0)),
        Op::Call(row) => ("call", Some(row.0)),
        Op::Jump(row) => ("jump", Some(row.0)),
        Op::Return => ("return", None),
        Op::Close(rule) => ("close", Some(kinds.of(rule) as u32)),
        Op::Begin => ("begin", None),
        Op::Repeat(number) => ("repeat", Some(number)),
        Op::Permute(number) => ("permute", Some(number)),
        Op::Build(number) => ("build", Some(number)),
        Op::Pile => ("pile", None),
        Op::Defer(number) => ("defer", Some(number)),
        Op::Flush(under) => ("flush", Some(under)),
    }
}
