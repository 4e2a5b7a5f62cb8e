//! Where results go: standard output, a device or pipe, or a file that is replaced at the end.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::replacement::{Replacement, folder_of, links};

const BUFFER_BYTES: usize = 1 << 16;

pub(super) struct Output {
    path: Option<PathBuf>,
    /// Opened by the first write, so that a run with no result touches nothing.
    sink: Option<Sink>,
}

enum Sink {
    Stream(Box<dyn Write>),
    File(Replacement),
    /// The reader of the pipe has had enough, which is no fault.
    Closed,
}

impl Output {
    pub fn new(path: Option<PathBuf>) -> Self {
        Self { path, sink: None }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn write(
        &mut self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let buffered = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
            content(&mut out).and_then(|()| out.flush())
        };
        let written = self.open().and_then(|sink| match sink {
            Sink::Stream(stream) => buffered(stream),
            Sink::File(replacement) => buffered(&mut replacement.file()),
            Sink::Closed => Ok(()),
        });
        written.or_else(|error| {
            self.sink = Some(Sink::Closed);
            match error.kind() {
                ErrorKind::BrokenPipe => Ok(()),
                _ => Err(cannot_write(self.path(), &error)),
            }
        })
    }

    /// Puts the file in place.
    pub fn commit(&mut self) -> Result<(), Diagnostic> {
        match self.sink.take() {
            Some(Sink::File(replacement)) => {
                (replacement.commit()).map_err(|error| cannot_write(self.path(), &error))
            }
            _ => Ok(()),
        }
    }

    /// Leaves the file as it was. What was written to it, and all that follows, goes to standard
    /// output instead.
    pub fn redirect(&mut self) -> Result<(), Diagnostic> {
        if matches!(self.sink, Some(Sink::Stream(_))) {
            return Ok(());
        }
        self.path = None;
        let Some(Sink::File(draft)) = self.sink.take() else {
            return Ok(());
        };
        self.write(|out| {
            draft.file().rewind()?;
            io::copy(&mut draft.file(), out).map(drop)
        })
    }

    fn open(&mut self) -> io::Result<&mut Sink> {
        let sink = match (self.sink.take(), &self.path) {
            (Some(sink), _) => sink,
            (None, None) => Sink::Stream(Box::new(io::stdout())),
            (None, Some(path)) if is_stream(path) => {
                Sink::Stream(Box::new(File::options().append(true).open(path)?))
            }
            (None, Some(path)) => Sink::File(Replacement::new(path)?),
        };
        Ok(self.sink.insert(sink))
    }
}

/// A device, a pipe, or a descriptor that is already open, as `/dev/stdout` is.
fn is_stream(path: &Path) -> bool {
    let is_descriptor = |path: PathBuf| path.starts_with("/dev/fd") || path.starts_with("/proc");
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
        || links(path).any(is_descriptor)
}

pub(crate) fn cannot_write(path: Option<&Path>, error: &io::Error) -> Diagnostic {
    let reason = match (error.kind(), path) {
        (ErrorKind::NotFound, Some(path)) => {
            let folder = folder_of(path).display().to_string();
            message!("cli-no-folder", folder = folder)
        }
        (ErrorKind::IsADirectory, _) => message!("cli-is-folder"),
        (ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem, _) => {
            message!("cli-read-only")
        }
        (ErrorKind::StorageFull, _) => message!("cli-disk-full"),
        _ => message!("cli-usage-other", reason = error.to_string()),
    };
    let file = match path {
        Some(path) => path.display().to_string(),
        None => "<stdout>".to_owned(),
    };
    let fault = message!("cli-cannot-write", file = file, reason = reason);
    Diagnostic::error("io", fault)
}
