//! The `hilka` command.
fn main() {}
