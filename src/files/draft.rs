//! Replaces a file that several tests may write at once. It needs none of the optional crates.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

/// A lock that is held for longer was left by a process that was killed.
const STALE: Duration = Duration::from_secs(5);

/// The file that `path` leads to, even if it does not exist yet. Replacing that file leaves a
/// symbolic link intact.
fn behind_links(path: &Path) -> PathBuf {
    let dangling = || Some(path.parent()?.join(fs::read_link(path).ok()?));
    let found = fs::canonicalize(path).ok().or_else(dangling);
    found.unwrap_or_else(|| path.to_owned())
}

/// A temporary file that will replace the target. Only one can exist, so it is also the target's
/// lock.
pub(crate) struct Draft {
    target: PathBuf,
    path: PathBuf,
    /// `None` once it has taken the file's place.
    file: Option<File>,
}

impl Draft {
    /// Waits for other writers of `target`, and makes its folder if that is missing.
    pub fn lock(target: &Path) -> io::Result<Self> {
        let target = behind_links(target);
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
                        target,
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

    /// Gives the target this text, whole or not at all.
    pub fn replace(mut self, text: &str) -> io::Result<()> {
        let mut file = self.file.as_ref().expect("a draft is used once");
        if let Ok(old) = fs::metadata(&self.target) {
            if old.permissions().readonly() || !old.is_file() {
                return Err(io::Error::other("it is read-only, or no plain file"));
            }
            file.set_permissions(old.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&self.path, &self.target)?;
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
