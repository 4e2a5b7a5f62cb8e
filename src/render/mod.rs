//! Results as text, JSON and pictures.

mod caption;
#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod diagram;
#[cfg(feature = "cli")]
mod grid;
pub(crate) mod html;
mod json;
mod library;
mod look;
mod outline;
mod picture;
mod rendering;
#[cfg(feature = "cli")]
mod sets;
mod subject;
#[cfg(feature = "cli")]
mod table;
mod text;
#[cfg(feature = "cli")]
mod trace;

#[cfg(feature = "workbench")]
pub(crate) use {
    caption::{Markup, written},
    outline::{Entry, Role, of_tree},
    picture::{STYLE as PICTURE_STYLE, Setting},
    trace::remaining_input,
};
#[cfg(feature = "cli")]
pub(crate) use {
    caption::{excerpt, printable},
    check::{check_json, write_findings, write_verdict},
    diagram::{View, draw},
    grid::GridForm,
    look::Look,
    rendering::{Form, Rendering},
    sets::{sets_json, write_sets},
    subject::Subject,
    table::{table_json, write_table},
    trace::{trace_json, write_trace},
};
