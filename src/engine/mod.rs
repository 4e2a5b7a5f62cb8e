//! Tokens to a tree or a forest.

pub(crate) mod ll1;
