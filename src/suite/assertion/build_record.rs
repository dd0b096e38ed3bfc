//! Finds the features with which cargo built a program.
//!
//! Cargo has no documented way to tell a running program its features. They are in a private file,
//! its *fingerprint*, which is looked for here in both layouts of the build folder. If cargo moves
//! or changes that file, nothing is found, and the command that replays a failure says so.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::chain;
use serde::Deserialize;

/// One compilation of one of the package's targets.
struct Build {
    /// The folder that has its fingerprint.
    records: PathBuf,
    /// The paths that its program may have.
    programs: [PathBuf; 2],
}

/// The features of the `package` that are on in the `program`. That is a crate named `krate`, which
/// was built in the `profile` folder, such as `target/debug`.
pub(super) fn features(
    profile: &Path,
    package: &str,
    krate: &str,
    program: &Path,
) -> Option<Vec<String>> {
    let named = |hash: &str| format!("{krate}-{hash}{EXE_SUFFIX}");
    let by_kind_of_file = entries(&profile.join(".fingerprint")).filter_map(|records| {
        let hash = file_name(&records)
            .strip_prefix(package)?
            .strip_prefix('-')?;
        let programs = ["deps", "examples"].map(|folder| profile.join(folder).join(named(hash)));
        Some(Build { records, programs })
    });
    let by_package = entries(&profile.join("build").join(package)).map(|folder| {
        let names = [named(file_name(&folder)), format!("{krate}{EXE_SUFFIX}")];
        Build {
            records: folder.join("fingerprint"),
            programs: names.map(|name| folder.join("out").join(name)),
        }
    });
    // `cargo run` starts a link to the program or a copy of it, so the paths may differ.
    let running = Some(length_and_time(program)?);
    let is_running = |path: &PathBuf| length_and_time(path) == running;
    let build =
        chain(by_kind_of_file, by_package).find(|build| build.programs.iter().any(is_running))?;
    entries(&build.records).find_map(|file| features_in(&file))
}

fn features_in(file: &Path) -> Option<Vec<String>> {
    #[derive(Deserialize)]
    struct Fingerprint {
        /// A list of names, as JSON inside a string.
        features: String,
    }
    let fingerprint: Fingerprint = serde_json::from_slice(&fs::read(file).ok()?).ok()?;
    serde_json::from_str(&fingerprint.features).ok()
}

fn length_and_time(file: &Path) -> Option<(u64, std::time::SystemTime)> {
    let metadata = fs::metadata(file).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// The paths in a `folder`. There are none if it cannot be read.
pub(super) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}

pub(super) fn file_name(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or_default()
}
