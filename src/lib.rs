//! Hilka reads a grammar as people write it and parses with it.

#[macro_use]
mod diagnostic;

mod analysis;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod combinator;
mod emit;
mod engine;
#[cfg(feature = "eval")]
mod eval;
#[cfg(feature = "cli")]
mod examples;
mod explain;
mod grammar;
mod inspect;
mod lexer;
mod notation;
mod parser;
mod render;
#[cfg(feature = "cli")]
mod replacement;
mod source;
mod tree;
#[cfg(feature = "workbench")]
mod workbench;

pub use diagnostic::{Diagnostic, Error, Language, Severity};
pub use emit::*;
#[cfg(feature = "eval")]
pub use eval::*;
pub use explain::*;
pub use grammar::Grammar;
pub use notation::*;
pub use parser::*;
pub use render::*;
pub use source::*;
pub use tree::*;
