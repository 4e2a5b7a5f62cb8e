//! Results as text, JSON and pictures.

mod caption;
mod diagram;
mod html;
mod json;
mod library;
mod look;
mod outline;
mod picture;
mod rendering;
mod subject;
mod text;
mod trace;

pub(crate) use diagram::{View, draw};
pub(crate) use look::Look;
pub(crate) use rendering::{Form, Rendering};
pub(crate) use subject::Subject;
pub(crate) use trace::{trace_json, write_trace};
