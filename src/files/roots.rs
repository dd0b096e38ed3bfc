//! The folders of the package and the workspace that cargo is running.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

/// The folder of the package. It is `None` outside cargo.
pub(crate) fn package_root() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// The nearest folder from the package up whose manifest declares a workspace, or else the package.
/// Outside cargo it is the empty path, so that a path joined to it stays relative.
pub(crate) fn workspace_root() -> &'static Path {
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let Some(package) = package_root() else {
            return PathBuf::new();
        };
        let workspace = package
            .ancestors()
            .find(|folder| declares_workspace(folder));
        workspace.unwrap_or(&package).to_owned()
    });
    &ROOT
}

fn declares_workspace(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    manifest
        .lines()
        .any(|line| line.trim_start().starts_with("[workspace"))
}
