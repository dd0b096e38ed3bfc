//! The folder of the package that cargo is running, and the source files in it.

use std::env;
use std::path::PathBuf;

/// The folder of the package. It is `None` outside cargo.
pub(crate) fn package_root() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// The path of a source `file` as the compiler names it. That name starts from the root of the
/// workspace, which is the package's folder or one above it.
pub(crate) fn source_path(file: &str) -> PathBuf {
    let package = package_root().unwrap_or_default();
    let mut paths = package.ancestors().map(|folder| folder.join(file));
    paths.find(|path| path.exists()).unwrap_or(file.into())
}
