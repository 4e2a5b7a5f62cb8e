//! The workbench: a page on which a grammar is edited, the server behind it, and its workers.

mod assets;
mod bench;
mod file;
mod guard;
mod http;
mod job;
mod pool;
mod products;
mod server;
mod steps;
mod update;
mod views;
mod wire;
mod worker;

pub(crate) use bench::Home;
pub(crate) use server::{Server, ServerOptions};
pub(crate) use worker::work;
