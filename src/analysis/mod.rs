//! What a grammar is like, before any input is seen.
