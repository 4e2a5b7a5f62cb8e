//! The process that does jobs, one after another, until it is ended.

use std::io::{self, BufWriter};
use std::sync::mpsc;
use std::{process, thread};

use super::bench::Home;
use super::job::{Job, Task};
use super::wire::{Outcome, read_frame};
use super::{products, update};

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
        let outcome = match job.task {
            Task::Update => Outcome {
                body: Some(serde_json::to_vec(&update::update(home, &job))?),
                notice: String::new(),
            },
            _ => products::make(home, &job),
        };
        outcome.write(&mut out)?;
    }
    Ok(())
}
