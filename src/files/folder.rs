//! Lists a folder, and treats any error as an empty folder.

use std::fs;
use std::path::{Path, PathBuf};

/// The paths in a `folder`. There are none if it cannot be read.
pub(crate) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}

/// The last part of a `path`. It is empty if that is not Unicode.
pub(crate) fn file_name(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or_default()
}
