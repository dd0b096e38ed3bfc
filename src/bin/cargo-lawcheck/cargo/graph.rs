//! Resolves the dependencies of the user's packages without touching their lock file.
//!
//! `cargo metadata` writes that file if it is missing or out of date. So the graph is resolved for a
//! stand-in: a package in our own folder, which has the same dependencies and a copy of the lock file.

use std::fs;
use std::path::Path;

use lawcheck::files::FileError;
use toml::{Table, Value, toml};

use super::metadata::{Entry, Metadata};
use super::{copy_lock, write_if_changed};
use crate::common::Error;

/// The graph of the `roots`, which are members of the `workspace`. The stand-in is made in `folder`.
pub(super) fn resolve(
    workspace: &Metadata,
    roots: &[&Entry],
    folder: &Path,
) -> Result<Metadata, Error> {
    let mut dependencies = Table::new();
    for dependency in roots.iter().flat_map(|root| &root.dependencies) {
        let key = dependency.rename.as_ref().unwrap_or(&dependency.name);
        dependencies
            .entry(key)
            .or_insert_with(|| dependency.to_toml().into());
    }
    let mut manifest = toml! {
        [package]
        name = "lawcheck-stand-in"
        edition = "2024"
        [lib]
        path = "lib.rs"
        [workspace]
    };
    manifest.insert("dependencies".to_owned(), dependencies.into());
    manifest.insert(
        "patch".to_owned(),
        patches(&workspace.workspace_root)?.into(),
    );
    write_if_changed(&folder.join("Cargo.toml"), &manifest.to_string())?;
    write_if_changed(&folder.join("lib.rs"), "")?;
    copy_lock(&workspace.workspace_root.join("Cargo.lock"), folder)?;
    Metadata::of_graph(&folder.join("Cargo.toml"))
}

/// The `[patch]` table of the workspace at `root`, with absolute paths.
pub(super) fn patches(root: &Path) -> Result<Table, FileError> {
    let path = root.join("Cargo.toml");
    let text = fs::read_to_string(&path).map_err(|error| FileError::new(&path, error))?;
    let mut manifest: Table = text.parse().map_err(|error| FileError::new(&path, error))?;
    let Some(Value::Table(mut sources)) = manifest.remove("patch") else {
        return Ok(Table::new());
    };
    let tables = sources
        .iter_mut()
        .filter_map(|(_, source)| source.as_table_mut());
    for (_, patch) in tables.flatten() {
        if let Some(Value::String(path)) = patch.get_mut("path") {
            *path = root.join(&*path).display().to_string();
        }
    }
    Ok(sources)
}
