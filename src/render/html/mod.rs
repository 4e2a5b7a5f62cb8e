//! Self-contained pages, and the pieces of them that the workbench shows too.

mod foldable;
mod page;

pub(crate) use foldable::write_foldable;
pub(crate) use page::BASE_STYLE;
