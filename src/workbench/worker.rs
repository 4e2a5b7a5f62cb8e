//! The process that does jobs, one after another, until it is ended.

use std::io::{self, BufWriter};
use std::sync::mpsc;
use std::{process, thread};

use super::bench::Home;
use super::job::Job;
use super::products;
use super::wire::read_frame;

/// Takes jobs from standard input and writes their outcomes to standard output.
pub(crate) fn work(home: &Home) -> io::Result<()> {
    let (sender, jobs) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        while read_frame(&mut io::stdin()).is_ok_and(|job| sender.send(job).is_ok()) {}
        // The server is gone, so nobody else would stop a runaway job.
        process::exit(0);
    })?;
    let mut out = BufWriter::new(io::stdout());
    for job in jobs {
        let job: Job = serde_json::from_slice(&job)?;
        products::make(home, &job).write(&mut out)?;
    }
    Ok(())
}
