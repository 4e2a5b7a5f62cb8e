//! `--watch`: waiting until a file that was read changes.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::diagnostic::Language;

/// Asking costs little, and unlike notifications it survives editors that replace the file.
const PAUSE: Duration = Duration::from_millis(100);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// When a file was changed and how long it is, if it is there.
pub(super) type Stamp = Option<(SystemTime, u64)>;

pub(super) fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

pub(super) fn wait_for_change(files: &[(PathBuf, Stamp)], language: Language) {
    let _ = writeln!(io::stderr(), "{}", message!("cli-watching").text(language));
    let read: Vec<_> = files.iter().map(|(_, stamp)| *stamp).collect();
    let mut last = read.clone();
    loop {
        std::thread::sleep(PAUSE);
        let now: Vec<_> = files.iter().map(|(path, _)| stamp(path)).collect();
        // A file that is still being written gets one more pause.
        if now != read && now == last {
            break;
        }
        last = now;
    }
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "{CLEAR_SCREEN}");
    }
}
