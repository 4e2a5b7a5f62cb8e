//! What a grammar is like, before any input is seen.

pub(crate) mod ambiguity;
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
mod table;

pub(crate) use graph::{Graph, propagate};
pub(crate) use lints::lints;
pub(crate) use sets::Sets;
pub(crate) use table::Ll1Table;
