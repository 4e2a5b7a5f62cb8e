//! The analysis in the user's terms: by name, with example inputs and cures.

mod conflicts;
mod fix;
mod summary;
#[cfg(feature = "cli")]
mod table;
mod words;

pub(crate) use conflicts::visible;
pub use conflicts::{Conflict, ConflictKind};
pub use fix::Fix;
pub use summary::{Analysis, RuleSets};
pub(crate) use words::Words;
#[cfg(feature = "cli")]
pub(crate) use {summary::end_last, table::TableRow};
