//! Writing a file so that no reader ever sees half of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

use super::FileError;

/// Fails if [`write_whole`] would, so that long work need not be done first. Leaves no file.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    if is_stream(path) {
        return Ok(());
    }
    draft(path).map(drop).map_err(|error| blame(path, &error))
}

/// Replaces the file at `path` with `text`, or leaves it as it was.
///
/// A device or a named pipe cannot be replaced, and is written to.
pub fn write_whole(path: &Path, text: &str) -> Result<(), FileError> {
    let write = || {
        if is_stream(path) {
            let mut stream = File::options().append(true).open(path)?;
            return stream.write_all(text.as_bytes());
        }
        let (mut draft, target) = draft(path)?;
        draft.write_all(text.as_bytes())?;
        draft.as_file().sync_all()?;
        draft.persist(target)?;
        Ok(())
    };
    write().map_err(|error| blame(path, &error))
}

fn blame(path: &Path, error: &io::Error) -> FileError {
    // The system's own message would name the draft, which the user never asked for.
    match error.kind() {
        io::ErrorKind::NotFound => FileError::new(
            path,
            "cannot write it: its folder is missing or takes no files",
        ),
        kind => FileError::new(path, format!("cannot write it: {kind}")),
    }
}

fn is_stream(path: &Path) -> bool {
    // These stand for an open descriptor, even when that leads to a plain file.
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd"];
    descriptors.iter().any(|name| path.starts_with(name))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// An empty file beside the one that it will replace, and the path of that one.
fn draft(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    // Resolving a link keeps the link, and replaces the file behind it.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let folder = match target.parent() {
        Some(folder) if !names_folder && !target.is_dir() => folder,
        _ => return Err(io::ErrorKind::IsADirectory.into()),
    };
    // `File::create_new` gives the usual permissions; a temporary file's own are private.
    let draft = Builder::new()
        .prefix(".lawcheck-")
        .make_in(folder, |name| File::create_new(name))?;
    match fs::metadata(&target) {
        Ok(old) => draft.as_file().set_permissions(old.permissions())?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    Ok((draft, target))
}
