//! The LL(1) table, row by row, for showing.

use std::collections::BTreeMap;

use super::summary::end_last;
use super::{Analysis, Conflict};
use crate::analysis::rows::{Item, RowId, RowKind};
use crate::diagnostic::Diagnostic;
use crate::grammar::TerminalId;

/// A row of the LL(1) table, for showing.
pub(crate) struct TableRow<'g> {
    pub id: RowId,
    pub rule: &'g str,
    /// The piece of the rule, for a choice inside an EBNF alternative.
    pub part: Option<String>,
    /// What each alternative matches, or `ε`.
    pub alternatives: Vec<String>,
    /// The cells that are not empty, with their alternatives numbered from 0.
    pub cells: BTreeMap<TerminalId, Vec<usize>>,
}

impl<'g> Analysis<'g> {
    /// The diagnostic that explains a conflict, and those like it in its row.
    pub(crate) fn explanation(&self, conflict: &Conflict) -> &Diagnostic {
        &self.explanations()[conflict.explanation]
    }

    /// The table's columns, with `$` last.
    pub(crate) fn columns(&self) -> Vec<TerminalId> {
        end_last(self.grammar.terminal_ids()).collect()
    }

    /// Each rule, followed by the choices inside it.
    pub(crate) fn table_rows(&self) -> impl Iterator<Item = TableRow<'g>> {
        let (grammar, rows) = (self.grammar, &self.sets.rows);
        let is_shown = |&id: &RowId| rows[id].is_rule() || self.table.branches(id).len() > 1;
        let shown = rows.in_written_order().into_iter().filter(is_shown);
        shown.map(move |id| {
            let row = &rows[id];
            let alternatives = self.table.branches(id).iter().map(|branch| {
                let items = match (&row.kind, branch.items.as_slice()) {
                    (RowKind::Loop, [round @ .., _]) => round,
                    (RowKind::Permutation(_), [member, ..]) => std::slice::from_ref(member),
                    (_, items) => items,
                };
                self.spell(items)
            });
            TableRow {
                id,
                rule: &grammar.rule(row.rule).label,
                part: (!row.is_rule()).then(|| rows.title(grammar, id)),
                alternatives: alternatives.collect(),
                cells: self.table.cells(id),
            }
        })
    }

    fn spell(&self, items: &[Item]) -> String {
        self.sets.rows.spell(self.grammar, items)
    }
}
