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

use crate::files::{entries, file_name};

/// One compilation of one of the package's targets.
struct Build {
    /// The folder that has its fingerprint.
    records: PathBuf,
    /// The paths that its program may have.
    programs: [PathBuf; 2],
}

/// The features of the `package` with which the `program` was built. `krate` is the program's crate
/// name, and `profile` is a folder such as `target/debug`.
pub(super) fn features(
    profile: &Path,
    package: &str,
    krate: &str,
    program: &Path,
) -> Option<Vec<String>> {
    let named = |hash: &str| format!("{krate}-{hash}{EXE_SUFFIX}");
    // The old layout has `.fingerprint/PACKAGE-HASH/` beside `deps/CRATE-HASH`.
    let old_layout = entries(&profile.join(".fingerprint")).filter_map(|records| {
        let hash = file_name(&records)
            .strip_prefix(package)?
            .strip_prefix('-')?;
        let programs = ["deps", "examples"].map(|folder| profile.join(folder).join(named(hash)));
        Some(Build { records, programs })
    });
    // The new layout has `fingerprint/` and `out/` in `build/PACKAGE/HASH/`.
    let new_layout = entries(&profile.join("build").join(package)).map(|folder| {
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
        chain(old_layout, new_layout).find(|build| build.programs.iter().any(is_running))?;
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
