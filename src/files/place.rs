//! What a path leads to: a file that can be replaced, or something that can only be written to.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

/// How many links in a row are followed, as on Linux.
const MOST_LINKS: usize = 40;

/// Where text for a path has to go.
pub(super) enum Place {
    /// This process's standard output. Opened again, it would have a position of its own, and
    /// what is written next would land on top of the text.
    Stdout,
    /// This process's standard error, likewise.
    Stderr,
    /// A device, a named pipe or another open descriptor.
    Stream,
    /// A plain file, which need not exist. The path is absolute and is no link.
    File(PathBuf),
}

impl Place {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        if path == Path::new("/dev/stdout") || is_open_as(path, Handle::stdout) {
            return Ok(Self::Stdout);
        }
        if path == Path::new("/dev/stderr") || is_open_as(path, Handle::stderr) {
            return Ok(Self::Stderr);
        }
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => Ok(Self::Stream),
            _ => Self::behind_links(path),
        }
    }

    /// `fs::canonicalize` would give up at a link whose file is yet to be made.
    fn behind_links(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let Some(folder) = path.parent().filter(|_| !names_folder) else {
                return Err(io::ErrorKind::IsADirectory.into());
            };
            if holds_descriptors(folder) {
                return fs::metadata(&path).map(|_| Self::Stream);
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }
}

/// Whether both paths lead to one plain file that exists, by whatever links.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    other.is_file() && is_open_as(one, || Handle::from_path(other))
}

/// Whether writing to both paths would replace one plain file, which need not exist yet.
pub fn is_same_target(one: &Path, other: &Path) -> bool {
    let target = |path| match Place::of(path).ok()? {
        Place::File(file) => Some(
            fs::canonicalize(file.parent()?)
                .ok()?
                .join(file.file_name()?),
        ),
        Place::Stdout | Place::Stderr | Place::Stream => None,
    };
    target(one).is_some_and(|one| Some(one) == target(other))
}

fn is_open_as(path: &Path, open: impl FnOnce() -> io::Result<Handle>) -> bool {
    // Opening a named pipe just to look at it would wait for its other end.
    path.is_file() && matches!((open(), Handle::from_path(path)), (Ok(a), Ok(b)) if a == b)
}

/// Whether the names in `folder` stand for open descriptors, even those that lead to plain files.
fn holds_descriptors(folder: &Path) -> bool {
    fs::canonicalize(folder).is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// Whether `path` is a plain file that another process can read again by that name.
pub fn is_lasting(path: &Path) -> bool {
    path.is_file() && matches!(Place::behind_links(path), Ok(Place::File(_)))
}
