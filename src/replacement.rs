//! Writing a file so that it has either its old content or all of the new.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// New content for a file. Dropping it leaves the file as it was.
pub(crate) struct Replacement {
    draft: NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    /// A symbolic link stays a link, and an existing file keeps its permissions.
    pub fn new(path: &Path) -> io::Result<Self> {
        let target = links(path).last().unwrap_or_else(|| path.to_owned());
        let permissions = match fs::metadata(&target) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if old.permissions().readonly() => {
                return Err(ErrorKind::PermissionDenied.into());
            }
            Ok(old) => Some(old.permissions()),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // Opened by hand, since a temporary file would be readable by its owner alone.
        let draft = tempfile::Builder::new()
            .prefix(".hilka-")
            .make_in(folder_of(&target), |path| File::create_new(path))?;
        if let Some(permissions) = permissions {
            draft.as_file().set_permissions(permissions)?;
        }
        Ok(Self { draft, target })
    }

    /// What has been written so far, open for reading and writing.
    pub fn file(&self) -> &File {
        self.draft.as_file()
    }

    pub fn commit(self) -> io::Result<()> {
        self.draft.persist(self.target)?;
        Ok(())
    }
}

/// The path, and each one that its symbolic links lead to.
pub(crate) fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |path: &PathBuf| Some(folder_of(path).join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    (path.parent())
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
