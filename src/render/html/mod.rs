//! Self-contained pages, and the pieces of them that the workbench shows too.

mod foldable;
mod page;
#[cfg(feature = "cli")]
mod report;
#[cfg(feature = "cli")]
mod rules;
#[cfg(feature = "cli")]
mod tables;

pub(crate) use foldable::write_foldable;
#[cfg(feature = "cli")]
pub(crate) use report::{Specimen, write_report};
#[cfg(feature = "workbench")]
pub(crate) use {
    page::BASE_STYLE,
    report::SECTION_STYLE,
    rules::write_rules,
    tables::{Room, terminal_class, write_conflicts, write_sets, write_table},
};
