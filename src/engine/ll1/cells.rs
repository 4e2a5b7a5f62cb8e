//! The table with its rows slid into one another, so that it grows with its filled cells alone.

use crate::analysis::program::{Address, Decision};
use crate::analysis::rows::RowId;
use crate::grammar::TerminalId;

/// How many places are tried for a row before it goes after all the others.
const ATTEMPTS: usize = 64;
const FREE: RowId = RowId(u32::MAX);

#[derive(Debug)]
pub(super) struct Cells {
    /// Where each row starts, and where it leads when the cell is another row's.
    rows: Vec<(u32, Address)>,
    cells: Vec<(RowId, Address)>,
}

impl Cells {
    pub fn new(decisions: &[Decision], width: usize) -> Self {
        let mut table = Self {
            rows: Vec::new(),
            cells: Vec::new(),
        };
        let mut used = 0_usize;
        for (row, decision) in (0..).map(RowId).zip(decisions) {
            let columns = || decision.cells.iter().map(|cell| cell.0.index());
            let past_all = used.saturating_sub(columns().next().unwrap_or_default());
            table.cells.resize(used + width, (FREE, 0));
            let start = (past_all.saturating_sub(ATTEMPTS)..past_all)
                .find(|start| columns().all(|column| table.cells[start + column].0 == FREE))
                .unwrap_or(past_all);
            for &(terminal, target) in &decision.cells {
                table.cells[start + terminal.index()] = (row, target);
                used = used.max(start + terminal.index() + 1);
            }
            table.rows.push((start as u32, decision.otherwise));
        }
        table
    }

    #[inline(always)]
    pub fn get(&self, row: RowId, terminal: TerminalId) -> Address {
        let (start, otherwise) = self.rows[row.index()];
        let (owner, target) = self.cells[start as usize + terminal.index()];
        if owner == row { target } else { otherwise }
    }
}
