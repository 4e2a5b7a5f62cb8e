//! What a grammar is like, before any input is seen.

mod graph;
pub(crate) mod lr;
pub(crate) mod program;
pub(crate) mod rows;
mod sets;
mod table;

pub(crate) use graph::{Graph, propagate};
pub(crate) use sets::Sets;
pub(crate) use table::Ll1Table;
