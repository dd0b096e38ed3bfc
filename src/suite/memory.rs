//! The file of remembered counterexamples: a header, then one JSON object a line, sorted.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::engine::Remembered;
use crate::files::{FileError, read_text};

const HEADER: &str = "lawcheck remembered cases, format ";
const FORMAT: &str = "1";
const LIMIT_MB: u64 = 64;
/// A lock that is held for longer was left by a process that was killed.
const STALE: Duration = Duration::from_secs(5);

/// A [`Remembered`] case, with its law.
#[derive(Serialize, Deserialize)]
struct StoredCase {
    law: String,
    values: String,
    source: String,
}

/// The cases that the file has for `law`. A missing file has none.
pub(super) fn recall(path: &Path, law: &str) -> Result<Vec<Remembered>, FileError> {
    let cases = read(path)?
        .into_iter()
        .filter_map(|(_, entry)| entry)
        .filter(|entry| entry.law == law)
        .map(|StoredCase { values, source, .. }| Remembered { values, source });
    Ok(cases.collect())
}

/// Adds a case to the file, and keeps every line that it has.
pub(super) fn keep(path: &Path, law: &str, case: Remembered) -> Result<(), FileError> {
    let unwritable = |error| FileError::new(path, format!("cannot write it: {error}"));
    let new = StoredCase {
        law: law.to_owned(),
        values: case.values,
        source: case.source,
    };
    let new_line = serde_json::to_string(&new).expect("an entry is plain data");
    let target = behind_links(path);
    let draft = Draft::lock(&target).map_err(unwritable)?;

    let mut lines = read(path)?;
    // Sorted lines put the additions of two branches in different places.
    let sorts_later =
        |(line, entry): &(String, Option<StoredCase>)| entry.is_some() && *line > new_line;
    let place = lines.iter().position(sorts_later).unwrap_or(lines.len());
    lines.insert(place, (new_line, None));
    let body = lines
        .iter()
        .map(|(line, _)| line.as_str())
        .unique()
        .join("\n");
    let text = format!("{HEADER}{FORMAT}\n{body}\n");
    draft.replace(&target, &text).map_err(unwritable)
}

/// Each line after the header, with its entry unless it is a comment.
fn read(path: &Path) -> Result<Vec<(String, Option<StoredCase>)>, FileError> {
    if matches!(path.try_exists(), Ok(false)) {
        return Ok(Vec::new());
    }
    let (mut lines, mut has_header) = (Vec::new(), false);
    for (number, line) in (1..).zip(read_text(path, LIMIT_MB)?.lines().map(str::trim)) {
        let fault = |cause: String| FileError::new(path, format!("line {number}: {cause}"));
        match line.strip_prefix(HEADER) {
            // The header may appear twice, in a file that was merged from two.
            Some(FORMAT) => has_header = true,
            Some(other) => {
                return Err(fault(format!("format {other} is not known, only {FORMAT}")));
            }
            None if line.is_empty() => {}
            None if line.starts_with('#') => lines.push((line.to_owned(), None)),
            None if line.starts_with("<<<<<<<") => {
                return Err(fault(
                    "a merge conflict; keep the lines of both sides".to_owned(),
                ));
            }
            None if !has_header => return Err(fault(format!("expected `{HEADER}{FORMAT}`"))),
            None => {
                let entry = serde_json::from_str(line);
                let cause = |error: serde_json::Error| error.to_string().replace("line 1 ", "");
                let entry = entry.map_err(|error| fault(cause(error)))?;
                lines.push((line.to_owned(), Some(entry)));
            }
        }
    }
    Ok(lines)
}

/// The file that `path` leads to, even if it does not exist yet. Replacing that file leaves a
/// symbolic link intact.
fn behind_links(path: &Path) -> PathBuf {
    let dangling = || Some(path.parent()?.join(fs::read_link(path).ok()?));
    let found = fs::canonicalize(path).ok().or_else(dangling);
    found.unwrap_or_else(|| path.to_owned())
}

/// A temporary file that will replace the target. Only one can exist, so it is also the target's
/// lock.
struct Draft {
    path: PathBuf,
    /// `None` once it has taken the file's place.
    file: Option<File>,
}

impl Draft {
    fn lock(target: &Path) -> io::Result<Self> {
        let mut path = target.as_os_str().to_owned();
        path.push(".lawcheck-lock");
        let path = PathBuf::from(path);
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let (mut holder, mut since) = (None, Instant::now());
        loop {
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                made => {
                    return made.map(|file| Self {
                        path,
                        file: Some(file),
                    });
                }
            }
            let made_at = fs::metadata(&path).and_then(|found| found.modified()).ok();
            if made_at != holder {
                (holder, since) = (made_at, Instant::now());
            } else if since.elapsed() > STALE {
                match fs::remove_file(&path) {
                    Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                    _ => continue,
                }
            }
            thread::sleep(Duration::from_millis(5));
        }
    }

    fn replace(mut self, target: &Path, text: &str) -> io::Result<()> {
        let mut file = self.file.as_ref().expect("a draft is used once");
        if let Ok(old) = fs::metadata(target) {
            if old.permissions().readonly() || !old.is_file() {
                return Err(io::Error::other("it is read-only, or no plain file"));
            }
            file.set_permissions(old.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&self.path, target)?;
        self.file = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if self.file.take().is_some() {
            let _ = fs::remove_file(&self.path);
        }
    }
}
