//! What a grammar is like, before any input is seen.

pub(crate) mod ambiguity;
mod conflicts;
mod graph;
mod lints;
pub(crate) mod lr;
pub(crate) mod program;
pub(crate) mod rewrite;
pub(crate) mod rows;
pub(crate) mod sentences;
mod sets;
mod sharing;
pub(crate) mod shortest;
mod spelling;
mod summary;
mod table;
mod words;

pub(crate) use conflicts::visible;
pub use conflicts::{Conflict, ConflictKind};
pub(crate) use graph::{Graph, propagate};
pub(crate) use sets::Sets;
pub use summary::{Analysis, RuleSets};
pub(crate) use summary::{TableRow, end_last};
pub(crate) use table::Ll1Table;
pub(crate) use words::Words;
