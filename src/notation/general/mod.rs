//! The reader for BNF, textbook arrows, and Wirth's, ISO's and W3C's EBNF.

mod bare;
mod brackets;
mod directive;
mod head;
mod layout;
mod parse;
mod quotes;
mod ranges;
mod scan;
mod style;
mod token;
mod w3c;

pub(super) use head::{Names, Signature, sign_strength};
pub(super) use quotes::quoted;
pub(super) use style::{Request, imports, read};
pub(super) use w3c::read as read_w3c;
