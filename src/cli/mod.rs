//! Arguments, files and printing.
