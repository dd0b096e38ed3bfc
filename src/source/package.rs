//! Finds and reads the source files, once for a process.

use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{env, fs};

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{evaluate, literals_in};
use super::file::{File, Item, ItemKind, Stretch};
use crate::engine::Literal;
use crate::files::package_root;

pub(crate) const SOURCE_VARIABLE: &str = "LAWCHECK_SOURCE";

const MEGABYTE: u64 = 1 << 20;
/// A larger file is generated data.
const LARGEST_FILE_MB: u64 = 4;
const MOST_MB: u64 = 32;
/// Reading stops once this many [stretches](Stretch) with a literal are known.
const MOST_STRETCHES_IN_PACKAGE: usize = 500_000;
/// A constant of more bytes is a table, and too slow to read again at each use.
const LONGEST_CONSTANT: usize = 400;
/// How long a chain of constants is followed. This also ends cycles.
const LONGEST_CHAIN: usize = 32;

type NameAndNesting = (Box<str>, usize);

#[derive(Default)]
pub(super) struct Package {
    pub files: Vec<File>,
    /// For each name, the index of the file and the index of the item, for each item that has it.
    definitions: FxHashMap<Box<str>, Vec<(usize, usize)>>,
    /// The constants that were worked out, by their name and the `nesting` at which they were needed.
    /// Without this, constants that refer to each other would take exponential time.
    constants: Mutex<FxHashMap<NameAndNesting, Option<Literal>>>,
    /// Each file or folder that was passed over, with the reason.
    pub left_out: Vec<(PathBuf, String)>,
}

/// The files and folders to read. There are none outside cargo, unless the variable names some.
pub(super) fn roots() -> Vec<PathBuf> {
    match env::var_os(SOURCE_VARIABLE).filter(|paths| !paths.is_empty()) {
        Some(paths) if paths == "0" => Vec::new(),
        Some(paths) => env::split_paths(&paths)
            .filter(|path| path != Path::new(""))
            .collect(),
        None => Vec::from_iter(package_root()),
    }
}

impl Package {
    pub fn current() -> &'static Self {
        static CURRENT: LazyLock<Package> = LazyLock::new(|| Package::read(&roots()));
        &CURRENT
    }

    fn read(roots: &[PathBuf]) -> Self {
        let (mut package, mut paths) = (Self::default(), Vec::new());
        let mut folders = FxHashSet::default();
        for root in roots {
            match root.canonicalize() {
                Ok(root) if root.is_dir() => find_files(&root, &mut folders, &mut paths),
                Ok(root) => paths.push(root),
                Err(error) => package.left_out.push((root.clone(), error.to_string())),
            }
        }
        let (mut seen, mut bytes, mut stretches) = (FxHashSet::default(), 0, 0);
        for path in paths.iter().filter(|&path| seen.insert(path)) {
            // Reading a named pipe would never end.
            let Some(size) = fs::metadata(path)
                .ok()
                .filter(|m| m.is_file())
                .map(|m| m.len())
            else {
                continue;
            };
            if let Some(limit) = exceeded_limit(size, bytes + size, stretches) {
                package.left_out.push((path.clone(), limit));
            } else if let Some(file) = read_file(path) {
                (bytes, stretches) = (bytes + size, stretches + file.stretches.len());
                package.add(file);
            }
        }
        package
    }

    fn add(&mut self, file: File) {
        for (position, item) in file.items.iter().enumerate() {
            for name in &item.names {
                let places = self.definitions.entry(file.text[name.clone()].into());
                places.or_default().push((self.files.len(), position));
            }
        }
        self.files.push(file);
    }

    /// The items that have this `name`.
    pub fn items_named(&self, name: &str) -> impl ExactSizeIterator<Item = (&File, &Item)> {
        let places = self.definitions.get(name).map_or(&[][..], Vec::as_slice);
        places
            .iter()
            .map(|&(file, item)| (&self.files[file], &self.files[file].items[item]))
    }

    /// The literals of a `stretch` of the `file`, each with its position in the stretch.
    pub fn literals<'a>(&self, file: &File, stretch: &'a Stretch) -> &'a [(Literal, usize)] {
        let constants = |name: &str| self.constant_named(name, 0);
        (stretch.literals).get_or_init(|| literals_in(&file.text[stretch.span.clone()], &constants))
    }

    /// The value of an `item`, if it is a constant. `nesting` counts the constants that are being
    /// evaluated already, which may include this one.
    pub fn constant(&self, file: &File, item: &Item, nesting: usize) -> Option<Literal> {
        let is_small = item.span.len() <= LONGEST_CONSTANT;
        if item.kind != ItemKind::Constant || !is_small || nesting > LONGEST_CHAIN {
            return None;
        }
        let (_, expression) = file.text[item.span.clone()]
            .strip_suffix(';')?
            .split_once('=')?;
        evaluate(expression, &|name| self.constant_named(name, nesting + 1))
    }

    /// Names are not resolved, so the first constant of a name stands for all.
    fn constant_named(&self, name: &str, nesting: usize) -> Option<Literal> {
        let (file, item) = self.items_named(name).next()?;
        let known = || (self.constants.lock()).unwrap_or_else(PoisonError::into_inner);
        let key = (name.into(), nesting);
        if let Some(value) = known().get(&key) {
            return value.clone();
        }
        let value = self.constant(file, item, nesting);
        known().insert(key, value.clone());
        value
    }
}

/// A file that cannot be read or lexed is no reason for a test to fail.
pub(super) fn read_file(path: &Path) -> Option<File> {
    File::new(path.to_owned(), fs::read_to_string(path).ok()?)
}

fn exceeded_limit(size: u64, total_size: u64, stretches: usize) -> Option<String> {
    if size > LARGEST_FILE_MB * MEGABYTE {
        Some(format!("over the limit of {LARGEST_FILE_MB} MB for a file"))
    } else if total_size > MOST_MB * MEGABYTE {
        Some(format!("past the limit of {MOST_MB} MB in all"))
    } else {
        (stretches > MOST_STRETCHES_IN_PACKAGE).then(|| {
            format!("past the limit of {MOST_STRETCHES_IN_PACKAGE} expressions with a literal")
        })
    }
}

/// Adds the Rust files below a `folder`, in an order that is the same on every machine.
/// Links are followed, so the `visited` folders keep the walk from going in a circle.
fn find_files(folder: &Path, visited: &mut FxHashSet<PathBuf>, paths: &mut Vec<PathBuf>) {
    if !visited.insert(folder.to_owned()) {
        return;
    }
    let mut entries = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten());
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    for path in entries.iter().map(fs::DirEntry::path) {
        if path.is_dir() {
            // A link to a folder above this one would lead to much that is no part of the package.
            let real = path
                .canonicalize()
                .ok()
                .filter(|real| !folder.starts_with(real));
            if let Some(real) = real.filter(|_| !is_skipped(&path, folder)) {
                find_files(&real, visited, paths);
            }
        } else if path.extension().is_some_and(|end| end == "rs") {
            paths.push(path);
        }
    }
}

/// Whether a `folder` is hidden, has the output of a build, or is another package inside this one.
fn is_skipped(folder: &Path, parent: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let is_package = |folder: &Path| folder.join("Cargo.toml").exists();
    name.starts_with('.')
        || name == "target" && is_package(parent)
        || folder.join("CACHEDIR.TAG").exists()
        || is_package(folder) && !roots_are_given()
}

/// A folder that the user has named may be a whole workspace, whose packages are all wanted.
fn roots_are_given() -> bool {
    env::var_os(SOURCE_VARIABLE).is_some_and(|paths| !paths.is_empty())
}
