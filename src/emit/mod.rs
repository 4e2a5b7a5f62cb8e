//! A parser to take away, in Rust or Python.
