//! Writing a file so that no reader ever sees half of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use super::FileError;
use super::place::Place;

/// Fails if [`write_whole`] would, so that long work need not be done first. Leaves no file.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    let check = || match Place::of(path)? {
        Place::File(target) => draft_of(&target).map(drop),
        Place::Stdout | Place::Stderr | Place::Stream => Ok(()),
    };
    check().map_err(|error| blame(path, &error))
}

/// Fails unless `folder` takes new files, or can be made. Leaves nothing behind.
pub fn check_folder(folder: &Path) -> Result<(), FileError> {
    let mut folders = folder.ancestors();
    let nearest = folders.find(|folder| folder.symlink_metadata().is_ok());
    let draft = draft_in(nearest.unwrap_or(Path::new(".")));
    draft.map(drop).map_err(|error| blame(folder, &error))
}

/// Replaces the file at `path` with `text`, or leaves it as it was.
///
/// A link is kept, and the file behind it is written. A read-only file is an error. A device, a
/// named pipe and an open descriptor cannot be replaced, and are written to.
pub fn write_whole(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text, |target| {
        let mut draft = draft_of(target)?;
        draft.write_all(text.as_bytes())?;
        draft.as_file().sync_all()?;
        draft.persist(target)?;
        Ok(())
    })
}

/// As [`write_whole`], but keeps what the file holds, and adds `text` after a line break.
pub fn append_whole(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text, |target| {
        let mut file = File::options().append(true).create(true).open(target)?;
        let length = file.metadata()?.len();
        let gap = if length > 0 { "\n" } else { "" };
        let written = file.write_all(format!("{gap}{text}").as_bytes());
        written.or_else(|error| file.set_len(length).and(Err(error)))
    })
}

fn write(
    path: &Path,
    text: &str,
    to_file: impl FnOnce(&Path) -> io::Result<()>,
) -> Result<(), FileError> {
    let write = || match Place::of(path)? {
        Place::Stdout => send(io::stdout().lock(), text),
        Place::Stderr => send(io::stderr().lock(), text),
        Place::Stream => send(File::options().append(true).open(path)?, text),
        Place::File(target) => to_file(&target),
    };
    write().map_err(|error| blame(path, &error))
}

fn send(mut stream: impl Write, text: &str) -> io::Result<()> {
    let sent = stream.write_all(text.as_bytes());
    match sent.and_then(|()| stream.flush()) {
        // A reader that has seen enough, such as `head`, is no error.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

fn blame(path: &Path, error: &io::Error) -> FileError {
    // The system's own message would name the draft, which the user never asked for.
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder is missing or takes no files".to_owned(),
        io::ErrorKind::Other => error.to_string(),
        kind => kind.to_string(),
    };
    FileError::unwritable(path, cause)
}

/// An empty file beside `target`, ready to take its place.
fn draft_of(target: &Path) -> io::Result<NamedTempFile> {
    let draft = draft_in(target.parent().unwrap_or(target))?;
    match fs::metadata(target) {
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(old) => {
            // A rename asks only the folder, so it would replace a file that we may not write.
            File::options().append(true).open(target)?;
            draft.as_file().set_permissions(old.permissions())?;
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    Ok(draft)
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    // `File::create_new` gives the usual permissions; a temporary file's own are private.
    Builder::new()
        .prefix(".lawcheck-")
        .make_in(folder, |name| File::create_new(name))
}
