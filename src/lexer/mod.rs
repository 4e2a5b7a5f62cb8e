//! Terminals to one automaton, and text to tokens.
