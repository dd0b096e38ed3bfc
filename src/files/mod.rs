//! Reading text files however they were saved, and writing files whole or not at all.

mod draft;
mod folder;
#[cfg(feature = "formats")]
mod place;
mod read;
mod roots;
#[cfg(feature = "formats")]
mod write;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::escape::printable;

pub(crate) use draft::Draft;
pub(crate) use folder::{entries, file_name};
#[cfg(feature = "formats")]
#[doc(hidden)]
pub use place::{is_lasting, is_same_file, is_same_target};
#[doc(hidden)]
pub use read::{decode, read_text};
pub(crate) use roots::{package_root, source_path};
#[cfg(feature = "formats")]
#[doc(hidden)]
pub use write::{append_whole, check_folder, check_writable, write_whole};

/// A file that cannot be read, understood or written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileError {
    /// The file, as it was named.
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: String,
}

impl FileError {
    /// Blames `path` for `cause`.
    #[doc(hidden)]
    pub fn new(path: &Path, cause: impl fmt::Display) -> Self {
        Self {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }

    /// Says that `path` cannot be written, because of `cause`.
    pub(crate) fn unwritable(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(path, format!("cannot write it: {cause}"))
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path.to_string_lossy();
        write!(f, "{}: {}", printable(&path), printable(&self.cause))
    }
}

impl std::error::Error for FileError {}
