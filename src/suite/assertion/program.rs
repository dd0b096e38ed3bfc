//! The running program: what cargo built it from, as far as its path and the files beside it tell.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use itertools::Itertools;

use super::build_record;
use super::doctest::Library;
use super::manifest::{Manifest, Package, Target};

pub(super) struct Program {
    /// This is `argv[0]`, because `current_exe()` fails under Miri.
    pub path: PathBuf,
    /// This is `None` unless cargo has started the program.
    pub package: Option<String>,
    /// The name of the program's file, without its hash.
    pub stem: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The tests of any target, as `cargo test` builds them.
    Tests,
    Doctest,
    /// An example, as `cargo run` builds it.
    Example,
    Binary,
}

impl Program {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<Program> = LazyLock::new(|| {
            let path = env::args_os().next().unwrap_or_default();
            Program::new(path.into(), env::var("CARGO_PKG_NAME").ok())
        });
        &CURRENT
    }

    pub fn new(path: PathBuf, package: Option<String>) -> Self {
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

    /// The targets that the program may have been built from. There is nearly always just one.
    pub fn targets<'a>(&self, manifest: &'a Manifest) -> Vec<&'a Target> {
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
    pub fn profile_folder(&self) -> Option<PathBuf> {
        let file = self.built_file().filter(|_| !cfg!(miri))?;
        let folder = match self.kind {
            Kind::Binary => file.parent(),
            Kind::Example => file.ancestors().nth(2),
            // How deep a test program lies depends on the layout, but each has a folder `build`.
            Kind::Tests | Kind::Doctest => file.ancestors().find(|f| f.join("build").is_dir()),
        };
        folder.map(Path::to_owned)
    }

    /// The features of the `package` that are on in the program, if they can be found.
    pub fn features(&self, package: &Package) -> Option<Vec<String>> {
        match self.kind {
            _ if package.features.is_empty() => Some(Vec::new()),
            Kind::Doctest => Some(Library::under_test()?.features),
            _ => {
                let (profile, krate) = (self.profile_folder()?, self.stem.replace('-', "_"));
                build_record::features(&profile, &package.name, &krate, &self.path)
            }
        }
    }
}

fn is_hash(text: &str) -> bool {
    text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}
