//! Trees and forests as one list of entries in reading order, from which text, HTML and pictures
//! are all made.

mod entry;
mod forest;
mod tree;

pub(crate) use entry::{Entry, Role, Sharing};
pub(crate) use forest::{Bounds, Survey};
pub(crate) use tree::of_tree;
