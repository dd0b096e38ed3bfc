//! Asks `cargo metadata` about the package whose program is running.
//!
//! That starts a process, so it is done only when a result is saved or a law has failed.

use std::collections::BTreeMap;
use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde::Deserialize;

use crate::files::package_root;

/// What cargo knows of the current package and its workspace.
pub(super) struct Manifest {
    pub package: Package,
    pub workspace_root: PathBuf,
    /// Whether the workspace has other packages too.
    pub has_siblings: bool,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    workspace_root: PathBuf,
}

#[derive(Deserialize)]
pub(super) struct Package {
    pub name: String,
    pub targets: Vec<Target>,
    /// Each feature, with the others that it turns on.
    pub features: BTreeMap<String, Vec<String>>,
}

/// A library, a binary, a test, an example or a benchmark.
#[derive(Deserialize)]
pub(super) struct Target {
    pub name: String,
    kind: Vec<String>,
    pub src_path: PathBuf,
    #[serde(default, rename = "required-features")]
    pub required_features: Vec<String>,
}

impl Manifest {
    /// This is `None` outside cargo, and if cargo cannot be started, as under Miri.
    pub fn current() -> Option<&'static Self> {
        static CURRENT: LazyLock<Option<Manifest>> = LazyLock::new(Manifest::ask_cargo);
        CURRENT.as_ref()
    }

    fn ask_cargo() -> Option<Self> {
        if cfg!(miri) {
            return None;
        }
        let name = env::var("CARGO_PKG_NAME").ok()?;
        let output = Command::new(env::var_os("CARGO")?)
            .args(["metadata", "--format-version=1", "--no-deps", "--offline"])
            .current_dir(package_root()?)
            .stderr(Stdio::null())
            .output()
            .ok()?;
        let metadata: Metadata = serde_json::from_slice(&output.stdout).ok()?;
        let has_siblings = metadata.packages.len() > 1;
        let mut packages = metadata.packages.into_iter();
        Some(Self {
            package: packages.find(|package| package.name == name)?,
            workspace_root: metadata.workspace_root,
            has_siblings,
        })
    }
}

impl Target {
    /// The name of the target's crate, which is also that of its test program.
    pub fn crate_name(&self) -> String {
        self.name.replace('-', "_")
    }

    /// The flags that choose this target, such as `--test orders`.
    pub fn flags(&self) -> Vec<String> {
        match self.kind.first().map(String::as_str) {
            Some(kind @ ("bin" | "test" | "example" | "bench")) => {
                vec![format!("--{kind}"), self.name.clone()]
            }
            _ => vec!["--lib".to_owned()],
        }
    }
}

/// The root of the workspace, or the best guess if cargo cannot be asked. Outside cargo it is the
/// empty path, so that a path joined to it stays relative.
pub(super) fn workspace_root() -> PathBuf {
    let root = Manifest::current().map(|manifest| manifest.workspace_root.clone());
    root.or_else(|| env::var_os("NEXTEST_WORKSPACE_ROOT").map(PathBuf::from))
        .or_else(package_root)
        .unwrap_or_default()
}
