//! Tokens to a tree or a forest.
