//! Which reader takes a file.

use std::borrow::Cow;

use super::general::{self, Request};
use super::options::Notation;
use crate::diagnostic::Diagnostic;
use crate::grammar::draft::Draft;
use crate::source::Source;

pub(super) fn grammar_text(source: &Source) -> Cow<'_, str> {
    source.text().into()
}

pub(super) fn read_notation(request: &Request, report: &mut Vec<Diagnostic>) -> Draft {
    let w3c = match request.options.notation {
        None | Some(Notation::W3c) => general::read_w3c(request, report),
        _ => None,
    };
    w3c.unwrap_or_else(|| general::read(request, report))
}
