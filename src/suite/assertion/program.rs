//! The running program: what cargo built it from, and the command that runs it again.

use std::path::{Path, PathBuf};
use std::sync::{LazyLock, OnceLock};
use std::{env, fs};

use itertools::Itertools;

use super::build_record;
use super::doctest::Library;
use super::manifest::{Manifest, Target};
use crate::report::shell_word;

pub(super) struct Program {
    /// The path by which the program was started. Miri refuses to give any other.
    pub path: PathBuf,
    /// This is `None` unless cargo has started the program.
    package: Option<String>,
    /// The name of the program's file, without its hash.
    stem: String,
    kind: Kind,
    cargo_command: OnceLock<CargoCommand>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// The tests of any target, as `cargo test` builds them.
    Tests,
    Doctest,
    /// An example, as `cargo run` builds it.
    Example,
    Binary,
}

/// A cargo command that builds and runs the program.
struct CargoCommand {
    /// The flags that choose the program among the package's targets, such as `--test orders`.
    target: Vec<String>,
    /// All words of the command, up to the program's own arguments.
    words: Vec<String>,
    /// What could not be worked out, such as `features`.
    unknown: Vec<&'static str>,
}

impl Program {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<Program> = LazyLock::new(|| {
            let path = env::args_os().next().unwrap_or_default();
            Program::new(path.into(), env::var("CARGO_PKG_NAME").ok())
        });
        &CURRENT
    }

    fn new(path: PathBuf, package: Option<String>) -> Self {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        // Cargo gives a test program a hash, as in `orders-0123456789abcdef`.
        let (stem, kind) = match stem.rsplit_once('-') {
            Some((name, hash)) if is_hash(hash) => (name, Kind::Tests),
            _ if stem == "rust_out" => ("doc", Kind::Doctest),
            _ if path.parent().is_some_and(|p| p.ends_with("examples")) => (&*stem, Kind::Example),
            _ => (&*stem, Kind::Binary),
        };
        Self {
            stem: stem.to_owned(),
            path,
            package,
            kind,
            cargo_command: OnceLock::new(),
        }
    }

    /// The package, followed by the crate if that has another name.
    pub fn name(&self) -> String {
        match &self.package {
            None => self.stem.clone(),
            Some(package) if package.replace('-', "_") == self.stem => package.clone(),
            Some(package) => format!("{package}::{}", self.stem),
        }
    }

    pub fn is_doctest(&self) -> bool {
        self.kind == Kind::Doctest
    }

    /// The file that cargo writes anew when the code under test has changed.
    pub fn built_file(&self) -> Option<PathBuf> {
        match self.kind {
            Kind::Doctest => Some(Library::under_test()?.path),
            _ => Some(self.path.clone()),
        }
    }

    /// The flags that choose the program among the package's targets. There are none if they are unknown.
    pub fn target_flags(&self) -> &[String] {
        self.cargo_command().map_or(&[], |command| &command.target)
    }

    /// The shell command that runs the program with these `arguments`. If it may be incomplete, it
    /// ends in a comment that says what to add.
    pub fn command(&self, arguments: &[String]) -> String {
        let (mut words, unknown) = match self.cargo_command() {
            Some(cargo) if arguments.is_empty() => (cargo.words.clone(), &cargo.unknown[..]),
            Some(cargo) => (
                [&cargo.words[..], &owned(&["--"])].concat(),
                &cargo.unknown[..],
            ),
            None => (vec![self.path.display().to_string()], &[][..]),
        };
        words.extend_from_slice(arguments);
        let command = words.iter().map(|word| shell_word(word)).join(" ");
        match unknown.join(" and ").as_str() {
            "" => command,
            unknown => format!("{command}  # may be incomplete: add the {unknown} of your run"),
        }
    }

    fn cargo_command(&self) -> Option<&CargoCommand> {
        let package = self.package.as_deref()?;
        Some((self.cargo_command).get_or_init(|| self.find_cargo_command(package)))
    }

    fn find_cargo_command(&self, package: &str) -> CargoCommand {
        let manifest = Manifest::current();
        let targets = manifest.map_or_else(Vec::new, |manifest| self.targets(manifest));
        let (subcommand, target) = match self.kind {
            Kind::Tests => ("test", targets.iter().flat_map(|t| t.flags()).collect()),
            Kind::Doctest => ("test", owned(&["--doc"])),
            Kind::Example => ("run", owned(&["--example", &self.stem])),
            Kind::Binary => ("run", owned(&["--bin", &self.stem])),
        };
        let (mut words, mut unknown) = (owned(&["cargo", subcommand]), Vec::new());
        words.extend_from_slice(&target);

        let profile = self.profile_folder();
        match manifest.and_then(|manifest| self.feature_flags(manifest, profile.as_deref())) {
            Some(flags) => words.extend(flags),
            None => {
                words.extend(turning_on(
                    targets.iter().flat_map(|t| &t.required_features),
                ));
                unknown.push("features");
            }
        }
        // The profile matters to a replay, since it decides whether an overflow panics.
        match profile.as_deref().map(build_record::file_name) {
            Some("debug") => {}
            Some("release") => words.extend(owned(&["--release"])),
            Some(profile) => words.extend(owned(&["--profile", profile])),
            None => unknown.push("profile"),
        }
        if manifest.is_none_or(|manifest| manifest.has_siblings) {
            words.extend(owned(&["-p", package]));
        }
        CargoCommand {
            target,
            words,
            unknown,
        }
    }

    /// The targets that the program may have been built from. There is nearly always just one.
    fn targets<'a>(&self, manifest: &'a Manifest) -> Vec<&'a Target> {
        let is_named = |target: &&Target| target.crate_name() == self.stem.replace('-', "_");
        let named = manifest.package.targets.iter().filter(is_named);
        // A library and a binary often share a name. The compiler lists the sources of a program
        // in a file beside it, with a line for each.
        let sources = fs::read_to_string(self.path.with_extension("d")).unwrap_or_default();
        let is_compiled = |target: &&Target| {
            let mut files = sources.lines().filter_map(|line| line.strip_suffix(':'));
            files.any(|file| {
                manifest.workspace_root.join(file.replace("\\ ", " ")) == target.src_path
            })
        };
        match named.clone().filter(is_compiled).collect_vec() {
            compiled if compiled.is_empty() => named.collect(),
            compiled => compiled,
        }
    }

    /// The folder of the profile that the program was built with, such as `target/debug`.
    fn profile_folder(&self) -> Option<PathBuf> {
        let file = self.built_file().filter(|_| !cfg!(miri))?;
        let folder = match self.kind {
            Kind::Binary => file.parent(),
            Kind::Example => file.ancestors().nth(2),
            // How deep a test program lies depends on the layout, but each has a folder `build`.
            Kind::Tests | Kind::Doctest => file.ancestors().find(|f| f.join("build").is_dir()),
        };
        folder.map(Path::to_owned)
    }

    /// The flags that turn on the features of the running program, if those are known.
    fn feature_flags(&self, manifest: &Manifest, profile: Option<&Path>) -> Option<Vec<String>> {
        let package = &manifest.package;
        let enabled = match self.kind {
            _ if package.features.is_empty() => Vec::new(),
            Kind::Doctest => Library::under_test()?.features,
            _ => {
                let krate = self.stem.replace('-', "_");
                build_record::features(profile?, &package.name, &krate, &self.path)?
            }
        };
        let (default, named): (Vec<_>, Vec<_>) = enabled.iter().partition(|f| *f == "default");
        let mut flags = Vec::new();
        if package.features.contains_key("default") && default.is_empty() {
            flags.push("--no-default-features".to_owned());
        }
        flags.extend(turning_on(named));
        Some(flags)
    }
}

/// The flags that turn these `features` on.
fn turning_on<'a>(features: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    match features.into_iter().join(",").as_str() {
        "" => Vec::new(),
        list => owned(&["--features", list]),
    }
}

fn is_hash(text: &str) -> bool {
    text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

#[test]
fn in_an_unknown_layout_a_command_keeps_its_target_and_says_what_it_lacks() {
    let path = "/nowhere/paper-0123456789abcdef".into();
    assert_eq!(
        Program::new(path, Some("lawcheck".to_owned())).command(&owned(&["--exact", "a::b"])),
        "cargo test --test paper --features audit -- --exact a::b  \
         # may be incomplete: add the features and profile of your run"
    );
}
