//! Attributes, actions and predicates.
