//! Works out how cargo built the running program, and so the command that runs it again.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use itertools::Itertools;
use serde::Deserialize;

use crate::files::{package_root, workspace_root};
use crate::report::shell_word;

/// For each kind of target that has a name, the start of its file's name in cargo's `.fingerprint/`
/// folder, and its flag.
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
    /// The flags that choose the program among cargo's targets, such as `--test orders`.
    /// There are none if they could not be worked out.
    pub target: Vec<String>,
    /// The shell command that runs the program.
    command: String,
    /// What stands between that command and the program's own arguments.
    separator: &'static str,
}

impl Binary {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<Binary> = LazyLock::new(|| {
            let path = env::current_exe().unwrap_or_default();
            match env::var("CARGO_PKG_NAME") {
                Ok(package) => Binary::run_by_cargo(&path, &package),
                Err(_) => Binary::run_directly(&path),
            }
        });
        &CURRENT
    }

    pub fn is_doctest(&self) -> bool {
        self.target == ["--doc"]
    }

    /// The shell command that runs the program with these `arguments`.
    pub fn command(&self, arguments: &[String]) -> String {
        let words = arguments.iter().map(|word| shell_word(word)).join(" ");
        let separator = if words.is_empty() { "" } else { self.separator };
        format!("{}{separator}{words}", self.command)
    }

    fn run_directly(path: &Path) -> Self {
        Self {
            name: crate_and_hash(path).0.to_owned(),
            target: Vec::new(),
            command: shell_word(&path.to_string_lossy()).into_owned(),
            separator: " ",
        }
    }

    fn run_by_cargo(path: &Path, package: &str) -> Self {
        let (krate, hash) = crate_and_hash(path);
        let parent = path.parent().unwrap_or(path);
        let is_nested = parent.ends_with("deps") || parent.ends_with("examples");
        let profile_folder = parent.parent().filter(|_| is_nested).unwrap_or(parent);
        let record = hash.and_then(|hash| BuildRecord::find(profile_folder, package, hash));

        let (subcommand, krate, target) = match (&record, hash) {
            // Rustdoc names every doctest's program `rust_out`.
            _ if krate == "rust_out" => ("test", "doc", owned(&["--doc"])),
            (Some(record), _) => ("test", krate, record.target.clone()),
            (None, Some(_)) => ("test", krate, Vec::new()),
            (None, None) if is_nested => ("run", krate, owned(&["--example", krate])),
            (None, None) => ("run", krate, owned(&["--bin", krate])),
        };
        let mut words = [owned(&["cargo", subcommand]), target.clone()].concat();
        words.extend(
            record
                .and_then(|record| record.feature_flags())
                .unwrap_or_default(),
        );
        words.extend(profile_flags(profile_folder));
        if package_root().is_some_and(|folder| folder != workspace_root()) {
            words.extend(owned(&["-p", package]));
        }
        Self {
            name: match package.replace('-', "_") == krate {
                true => package.to_owned(),
                false => format!("{package}::{krate}"),
            },
            target,
            command: words.iter().map(|word| shell_word(word)).join(" "),
            separator: " -- ",
        }
    }
}

/// Cargo gives a test program a hash, as in `target/debug/deps/orders-0123456789abcdef`.
fn crate_and_hash(path: &Path) -> (&str, Option<&str>) {
    let stem = path
        .file_stem()
        .and_then(|stem| stem.to_str())
        .unwrap_or_default();
    match stem.rsplit_once('-') {
        Some((krate, hash)) if is_hash(hash) => (krate, Some(hash)),
        _ => (stem, None),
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
    // The folder of a profile has a `deps` folder in it.
    let is_profile = folder.join("deps").is_dir();
    match folder.file_name().and_then(|name| name.to_str()) {
        Some("release") if is_profile => owned(&["--release"]),
        Some(profile) if is_profile && profile != "debug" => owned(&["--profile", profile]),
        _ => Vec::new(),
    }
}

/// The file in which cargo noted how it built a test program.
///
/// Cargo tells a running test neither its target nor its features, so they are read from here.
/// It does not promise to keep the layout of these files. If none is found, the command names no
/// target, and so looks for the test in all of them.
struct BuildRecord {
    path: PathBuf,
    /// The flags for the target that the file's name stands for.
    target: Vec<String>,
}

impl BuildRecord {
    fn find(profile_folder: &Path, package: &str, hash: &str) -> Option<Self> {
        let folder = profile_folder.join(format!(".fingerprint/{package}-{hash}"));
        fs::read_dir(folder).ok()?.find_map(|entry| {
            let path = entry.ok()?.path();
            let name = path.file_name()?.to_str()?.strip_suffix(".json")?;
            let target = match name.starts_with("test-lib-") {
                true => owned(&["--lib"]),
                false => NAMED_TARGETS
                    .iter()
                    .find_map(|(kind, flag)| Some(owned(&[flag, name.strip_prefix(kind)?])))?,
            };
            Some(Self { path, target })
        })
    }

    fn feature_flags(&self) -> Option<Vec<String>> {
        /// Each field is a list of names, as JSON inside a string.
        #[derive(Deserialize)]
        struct Features {
            features: String,
            declared_features: String,
        }
        let lists: Features = serde_json::from_str(&fs::read_to_string(&self.path).ok()?).ok()?;
        let enabled: Vec<String> = serde_json::from_str(&lists.features).ok()?;
        let declared: Vec<String> = serde_json::from_str(&lists.declared_features).ok()?;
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
}
