//! The public face of parsing: it picks the engine.
