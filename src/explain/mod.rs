//! The analysis in the user's terms: by name, with example inputs and cures.

mod conflicts;
mod fix;
mod summary;
mod words;

pub(crate) use conflicts::visible;
pub use conflicts::{Conflict, ConflictKind};
pub use fix::Fix;
pub use summary::{Analysis, RuleSets};
pub(crate) use summary::{TableRow, end_last};
pub(crate) use words::Words;
