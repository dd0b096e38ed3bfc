//! Writes the packages that a harness is made of: its own, lawcheck, and the runner.
//!
//! The last two are embedded in this program, so that it works after its source has been deleted.

use std::path::Path;

use include_dir::{Dir, include_dir};
use lawcheck::files::FileError;
use toml::{Table, toml};

use super::MAIN;
use crate::cargo::{Package, write_if_changed};

const MANIFEST: &str = include_str!("../../../../Cargo.toml");
static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");
static LAWS: Dir = include_dir!("$CARGO_MANIFEST_DIR/laws");

/// Writes the harness with this `name` to its `folder`, and the embedded packages beside it.
pub(super) fn write_all(package: &Package, name: &str, folder: &Path) -> Result<(), FileError> {
    let own: Table = MANIFEST.parse().expect("cargo has read this manifest");
    let embedded = package.work_folder.join("embedded");
    unpack(&SOURCE, &embedded.join("src"))?;
    unpack(&LAWS, &embedded.join("laws"))?;
    write_if_changed(&embedded.join("Cargo.toml"), &library(&own).to_string())?;
    write_if_changed(
        &embedded.join("runner/Cargo.toml"),
        &runner(&own).to_string(),
    )?;
    write_if_changed(
        &folder.join("Cargo.toml"),
        &harness(package, name).to_string(),
    )
}

fn unpack(embedded: &Dir, folder: &Path) -> Result<(), FileError> {
    for file in embedded.files() {
        if let Some(text) = file.contents_utf8() {
            write_if_changed(&folder.join(file.path()), text)?;
        }
    }
    embedded.dirs().try_for_each(|inner| unpack(inner, folder))
}

/// The library, with none of its features. It has another name, since the crate may depend on lawcheck too.
fn library(own: &Table) -> Table {
    let mut manifest = toml! {
        [package]
        name = "lawcheck-embedded"
        edition = "2024"
        autobins = false
        [lib]
        name = "lawcheck"
        [lints.rust]
        warnings = "allow"
    };
    let mut dependencies = own["dependencies"].as_table().cloned().unwrap_or_default();
    dependencies.retain(|_, dependency| dependency.get("optional").is_none());
    // Many crates turn these features on, and lawcheck would be compiled again for each choice of them.
    dependencies.extend(toml! {
        num-traits = { version = "0.2", features = ["i128", "libm"] }
    });
    manifest.insert("dependencies".to_owned(), dependencies.into());
    manifest
}

/// Our own tests compile the runner too, so its dependencies are among theirs.
fn runner(own: &Table) -> Table {
    let (normal, of_tests) = (&own["dependencies"], &own["dev-dependencies"]);
    let on_linux = own["target"][r#"cfg(target_os = "linux")"#]["dev-dependencies"].clone();
    let (serde, serde_json, cpu_time) = (
        normal["serde"].clone(),
        normal["serde_json"].clone(),
        of_tests["cpu-time"].clone(),
    );
    let cap = of_tests["cap"].clone();
    toml! {
        [package]
        name = "lawcheck-runner"
        edition = "2024"
        [lib]
        path = "../src/bin/cargo-lawcheck/runner/mod.rs"
        [dependencies]
        lawcheck-embedded = { path = ".." }
        serde = serde
        serde_json = serde_json
        cap = cap
        cpu-time = cpu_time
        [target."cfg(target_os = \"linux\")"]
        dependencies = on_linux
    }
}

/// The crate is compiled as in a test, so that an overflow panics. lawcheck is compiled once for all
/// runs, so it is worth optimising, and the harness is not.
fn harness(package: &Package, name: &str) -> Table {
    let (binary, patches) = (format!("check-{name}"), package.patches.clone());
    let mut manifest = toml! {
        patch = patches
        [package]
        name = (binary.clone())
        edition = "2024"
        [[bin]]
        name = (binary.clone())
        path = MAIN
        [workspace]
        [dependencies]
        lawcheck-embedded = { path = "../embedded" }
        lawcheck-runner = { path = "../embedded/runner" }
        [profile.dev]
        debug = false
        incremental = false
        panic = "unwind"
        [profile.dev.package]
        lawcheck-embedded = { opt-level = 1, debug-assertions = false }
        lawcheck-runner = { opt-level = 1, debug-assertions = false }
    };
    if let Some(dependencies) = manifest["dependencies"].as_table_mut() {
        dependencies.insert(package.name.clone(), package.dependency.clone().into());
    }
    manifest
}
