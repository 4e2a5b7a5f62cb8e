//! Typed parser combinators.
