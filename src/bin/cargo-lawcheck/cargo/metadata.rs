//! The output of `cargo metadata`, as far as we need it.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;
use toml::Table;

use crate::common::Error;

#[derive(Deserialize)]
pub(super) struct Metadata {
    pub packages: Vec<Entry>,
    pub resolve: Option<Resolve>,
    pub workspace_root: PathBuf,
    pub target_directory: PathBuf,
}

/// One package.
#[derive(Clone, Deserialize)]
pub(super) struct Entry {
    pub id: String,
    pub name: String,
    pub version: String,
    pub source: Option<String>,
    pub manifest_path: PathBuf,
    pub targets: Vec<Target>,
    pub dependencies: Vec<Dependency>,
    pub features: serde_json::Map<String, Value>,
    pub metadata: Value,
}

#[derive(Clone, Deserialize)]
pub(super) struct Target {
    pub name: String,
    pub kind: Vec<String>,
}

/// A dependency as a manifest declares it.
#[derive(Clone, Deserialize)]
pub(super) struct Dependency {
    pub name: String,
    pub rename: Option<String>,
    pub req: String,
    pub source: Option<String>,
    pub path: Option<PathBuf>,
    pub uses_default_features: bool,
    pub features: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct Resolve {
    pub nodes: Vec<Node>,
}

/// A package with the features that the graph turns on.
#[derive(Deserialize)]
pub(super) struct Node {
    pub id: String,
    pub features: Vec<String>,
}

impl Metadata {
    /// The members of a workspace. Cargo writes no lock file for this.
    pub fn of_members(manifest: &Path) -> Result<Self, Error> {
        Self::read(manifest, &["--no-deps"])
    }

    /// All packages of a dependency graph. Cargo writes a lock file beside the `manifest`.
    pub fn of_graph(manifest: &Path) -> Result<Self, Error> {
        Self::read(manifest, &[])
    }

    fn read(manifest: &Path, flags: &[&str]) -> Result<Self, Error> {
        let mut command = super::command("metadata");
        command
            .args(["--format-version=1", "--manifest-path"])
            .arg(manifest)
            .args(flags);
        let output = command.output().map_err(super::cannot_run)?;
        if !output.status.success() {
            return Err(format!(
                "cargo cannot read the package:\n{}",
                String::from_utf8_lossy(&output.stderr)
            )
            .into());
        }
        Ok(serde_json::from_slice(&output.stdout)
            .map_err(|error| format!("cannot read cargo's metadata: {error}"))?)
    }
}

impl Entry {
    pub fn folder(&self) -> &Path {
        self.manifest_path.parent().unwrap_or(&self.manifest_path)
    }

    /// The name of its library in Rust, if it has one that another crate can call.
    pub fn library(&self) -> Option<String> {
        let is_library = |kind: &String| matches!(&**kind, "lib" | "rlib" | "dylib");
        let target = self
            .targets
            .iter()
            .find(|target| target.kind.iter().any(is_library))?;
        Some(target.name.replace('-', "_"))
    }
}

impl Dependency {
    /// The dependency as an entry of a manifest.
    pub fn to_toml(&self) -> Table {
        let mut entry = Table::new();
        let mut set = |key: &str, value: toml::Value| entry.insert(key.to_owned(), value);
        set("default-features", self.uses_default_features.into());
        set("features", self.features.clone().into());
        if self.rename.is_some() {
            set("package", self.name.clone().into());
        }
        if let Some(path) = &self.path {
            set("path", path.display().to_string().into());
        } else if let Some(url) = self
            .source
            .as_deref()
            .and_then(|source| source.strip_prefix("git+"))
        {
            // The commit follows a `#`. It is left to the lock file, so that the source stays the same.
            let url = url.split_once('#').map_or(url, |(url, _)| url);
            let (url, reference) = url.split_once('?').unwrap_or((url, ""));
            set("git", url.into());
            if let Some((kind, name)) = reference.split_once('=') {
                set(kind, name.replace("%2F", "/").into());
            }
        } else {
            set("version", self.req.clone().into());
            if let Some(index) = self
                .source
                .as_deref()
                .filter(|source| !source.ends_with("/crates.io-index"))
            {
                set(
                    "registry-index",
                    index.trim_start_matches("registry+").into(),
                );
            }
        }
        entry
    }
}
