//! Results as text, JSON and pictures.

mod caption;
mod html;
mod json;
mod library;
mod look;
mod outline;
mod picture;
mod rendering;
mod text;
mod trace;

pub(crate) use look::Look;
pub(crate) use rendering::{Form, Rendering, Subject};
pub(crate) use trace::{trace_json, write_trace};
