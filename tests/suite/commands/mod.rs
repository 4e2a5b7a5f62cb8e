//! The command line as its users meet it.
#![cfg(feature = "cli")]

mod calls;
#[cfg(feature = "eval")]
mod examples;
mod find;
#[cfg(all(unix, feature = "eval", feature = "png", feature = "workbench"))]
mod manual;
mod output;
mod parse;
mod quick_loop;

/// Numbers with commas between them, in brackets that nest.
const LISTS: &str =
    "%token num /[0-9]+/\nlist ::= \"[\" [ item { \",\" item } ] \"]\"\nitem ::= num | list\n";
const SUMS: &str = "E ::= E \"+\" E | \"n\"\n";
