//! Grammar text to [`Grammar`](crate::Grammar), and back.
