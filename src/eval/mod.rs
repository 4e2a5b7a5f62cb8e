//! Attributes and predicates, in sandboxed Rhai.
//!
//! [`scopes`] ties names to bindings and [`program`] turns the rules into programs. [`matcher`]
//! runs those over a node's children, for [`sieve`], which filters a forest, and for [`walk`],
//! which computes the value of one tree.

mod fault;
mod homes;
mod matcher;
mod mentions;
mod meter;
mod negations;
mod program;
mod registers;
mod sandbox;
mod scopes;
mod script;
mod sieve;
mod snippets;
mod terms;
mod trails;
mod twins;
mod value;
mod walk;

pub(crate) use script::Script;
pub use value::Value;
