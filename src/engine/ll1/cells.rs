//! The table, laid out flat unless it is large. A large one is nearly all empty cells.

use crate::analysis::program::{Address, Decision};
use crate::analysis::rows::RowId;
use crate::grammar::TerminalId;

const MAX_FLAT_CELLS: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct Cells {
    /// Empty for a large table.
    flat: Vec<Address>,
    width: usize,
    decisions: Vec<Decision>,
}

impl Cells {
    pub fn new(decisions: Vec<Decision>, width: usize) -> Self {
        let mut flat = Vec::new();
        if decisions.len() * width <= MAX_FLAT_CELLS {
            let row =
                |decision| (0..width).map(move |column| search(decision, TerminalId::new(column)));
            flat.extend(decisions.iter().flat_map(row));
        }
        Self {
            flat,
            width,
            decisions,
        }
    }

    #[inline(always)]
    pub fn get(&self, row: RowId, terminal: TerminalId) -> Address {
        match self.flat.get(row.index() * self.width + terminal.index()) {
            Some(&target) => target,
            None => search(&self.decisions[row.index()], terminal),
        }
    }
}

#[inline(never)]
fn search(decision: &Decision, terminal: TerminalId) -> Address {
    let found = decision
        .cells
        .binary_search_by_key(&terminal, |cell| cell.0);
    found.map_or(decision.otherwise, |at| decision.cells[at].1)
}
