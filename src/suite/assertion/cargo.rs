//! Works out how cargo built the running program, and so the command that runs it again.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use itertools::Itertools;
use serde::Deserialize;

use crate::report::shell_word;

/// The kinds of target that have a name, as cargo's records call them, each with its flag.
const NAMED_TARGETS: [(&str, &str); 4] = [
    ("test-integration-test-", "--test"),
    ("test-bin-", "--bin"),
    ("test-example-", "--example"),
    ("test-bench-", "--bench"),
];

/// The running program.
pub(super) struct Binary {
    /// The package, followed by the crate if that has another name.
    pub name: String,
    pub is_doctest: bool,
    /// The words of a command that runs the program.
    words: Vec<String>,
    /// Whether the program's own arguments go after `--`.
    is_run_by_cargo: bool,
}

impl Binary {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<Binary> = LazyLock::new(|| {
            let path = env::current_exe().unwrap_or_default();
            Binary::at(&path, env::var("CARGO_PKG_NAME").ok().as_deref())
        });
        &CURRENT
    }

    /// The program at `path`, such as `target/debug/deps/orders-0123456789abcdef`.
    fn at(path: &Path, package: Option<&str>) -> Self {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (krate, hash) = match stem.rsplit_once('-') {
            Some((krate, hash)) if is_hash(hash) => (krate, Some(hash)),
            _ => (&*stem, None),
        };
        // This is what rustdoc calls the program of every example that it runs.
        let is_doctest = krate == "rust_out";
        let name = match package {
            Some(package) if is_doctest => format!("{package}::doc"),
            Some(package) if package.replace('-', "_") == krate => package.to_owned(),
            Some(package) => format!("{package}::{krate}"),
            None => krate.to_owned(),
        };
        let Some(package) = package else {
            return Self {
                name,
                is_doctest,
                words: vec![path.to_string_lossy().into_owned()],
                is_run_by_cargo: false,
            };
        };

        let is_example = path
            .parent()
            .is_some_and(|folder| folder.ends_with("examples"));
        let levels_up = if hash.is_some() || is_example { 2 } else { 1 };
        let profile_folder = path.ancestors().nth(levels_up).unwrap_or(path);
        let mut words = match hash {
            _ if is_doctest => owned(&["cargo", "test", "--doc"]),
            Some(hash) => {
                let record = profile_folder.join(format!(".fingerprint/{package}-{hash}"));
                [
                    owned(&["cargo", "test"]),
                    target_flags(&record).unwrap_or_default(),
                ]
                .concat()
            }
            None if is_example => owned(&["cargo", "run", "--example", krate]),
            None => owned(&["cargo", "run", "--bin", krate]),
        };
        if !is_doctest {
            words.extend(profile_flags(profile_folder));
        }
        if workspace_root() != package_root() {
            words.extend(owned(&["-p", package]));
        }
        Self {
            name,
            is_doctest,
            words,
            is_run_by_cargo: true,
        }
    }

    /// The shell command that runs the program. `arguments` are quoted already.
    pub fn command(&self, arguments: Option<&str>) -> String {
        let command = self.words.iter().map(|word| shell_word(word)).join(" ");
        match arguments.filter(|arguments| !arguments.is_empty()) {
            Some(arguments) if self.is_run_by_cargo => format!("{command} -- {arguments}"),
            Some(arguments) => format!("{command} {arguments}"),
            None => command,
        }
    }
}

fn is_hash(text: &str) -> bool {
    text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

/// The profile matters to a replay, since it decides whether an overflow panics.
fn profile_flags(folder: &Path) -> Vec<String> {
    // Cargo keeps this folder beside the programs of each profile.
    let is_profile = folder.join("deps").is_dir();
    match folder.file_name().and_then(|name| name.to_str()) {
        Some("release") if is_profile => owned(&["--release"]),
        Some(profile) if is_profile && profile != "debug" => owned(&["--profile", profile]),
        _ => Vec::new(),
    }
}

/// The flags for the target and the features of a test program, from the `record` of its build.
///
/// Cargo tells a running test neither, and does not promise to keep the layout of these records.
/// Without one the command has no such flags, and looks for the test in every target.
fn target_flags(record: &Path) -> Option<Vec<String>> {
    fs::read_dir(record).ok()?.find_map(|entry| {
        let path = entry.ok()?.path();
        let target = path.file_name()?.to_str()?.strip_suffix(".json")?;
        let mut flags = match target.starts_with("test-lib-") {
            true => owned(&["--lib"]),
            false => NAMED_TARGETS
                .iter()
                .find_map(|(kind, flag)| Some(owned(&[flag, target.strip_prefix(kind)?])))?,
        };
        flags.extend(feature_flags(&path).unwrap_or_default());
        Some(flags)
    })
}

fn feature_flags(record: &Path) -> Option<Vec<String>> {
    /// Each field is a list of names, as JSON inside a string.
    #[derive(Deserialize)]
    struct Record {
        features: String,
        declared_features: String,
    }
    let record: Record = serde_json::from_str(&fs::read_to_string(record).ok()?).ok()?;
    let enabled: Vec<String> = serde_json::from_str(&record.features).ok()?;
    let declared: Vec<String> = serde_json::from_str(&record.declared_features).ok()?;
    let is_default = |feature: &String| feature == "default";
    let mut flags = Vec::new();
    if declared.iter().any(is_default) && !enabled.iter().any(is_default) {
        flags.push("--no-default-features".to_owned());
    }
    let named = enabled
        .iter()
        .filter(|feature| !is_default(feature))
        .join(",");
    if !named.is_empty() {
        flags.extend(owned(&["--features", &named]));
    }
    Some(flags)
}

fn package_root() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// The nearest folder from the package up whose manifest declares a workspace, or else the package.
pub(super) fn workspace_root() -> Option<PathBuf> {
    let declares_workspace = |folder: &&Path| {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        manifest
            .lines()
            .any(|line| line.trim_start().starts_with("[workspace"))
    };
    let package = package_root()?;
    Some(
        package
            .ancestors()
            .find(declares_workspace)
            .unwrap_or(&package)
            .to_owned(),
    )
}
