//! The literals in the source of the code under test, with those nearest to a law first.
//!
//! A fault often sits at a value that the code spells out, such as `86_400` or `"root"`, and chance
//! does not hit it. [`package`] reads the source, and [`nearness`] orders its literals for one law.
//! The engine then [tries them](crate::engine::search::Literals).

mod constants;
mod file;
mod nearness;
mod package;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use crate::engine::{Literal, LiteralSource, attempt};
use crate::files::package_root;
use nearness::Found;
use package::Package;
pub(crate) use package::SOURCE_VARIABLE;

/// Where a law is written or run, and what it is about.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Surroundings {
    /// The file and the first line of the law's own code. A built-in law has none.
    pub statement: Option<(PathBuf, usize)>,
    /// The file and the line of the call that runs the law, unless that is generated code.
    pub call: Option<(PathBuf, usize)>,
    /// The names of the variables' types, as one text.
    pub types: String,
}

/// Reads the source now, and not when a search first asks for its literals.
pub(crate) fn read_now() {
    _ = attempt(Package::current);
}

/// The literals for some surroundings. Nothing is read until a search asks for them.
pub(crate) struct NearLiterals {
    surroundings: Surroundings,
    found: OnceCell<Vec<Found>>,
}

impl NearLiterals {
    /// `None` if no source is to be read.
    pub fn new(surroundings: Surroundings) -> Option<Self> {
        let found = OnceCell::new();
        (!package::roots().is_empty()).then_some(Self {
            surroundings,
            found,
        })
    }

    fn found(&self) -> &[Found] {
        let nearest = || nearness::nearest(Package::current(), &self.surroundings);
        // Whatever is in the source, reading it must not fail a test.
        self.found
            .get_or_init(|| attempt(nearest).unwrap_or_default())
    }
}

impl LiteralSource for NearLiterals {
    fn literals(&self) -> Vec<&Literal> {
        self.found().iter().map(|found| &found.literal).collect()
    }

    fn place(&self, index: usize) -> String {
        let Found { file, position, .. } = &self.found()[index];
        format!("{}:{}", shown(&file.path), file.line_of(*position))
    }

    fn left_out(&self) -> Option<String> {
        // If no search has asked for the literals, the package has not been read.
        self.found.get()?;
        let left_out = attempt(|| &Package::current().left_out).ok()?;
        let ((path, reason), others) = left_out.split_first()?;
        let others = match others.len() {
            0 => String::new(),
            count => format!(", nor from {count} more of the paths"),
        };
        Some(format!(
            "No literals were taken from {} ({reason}){others}.",
            shown(path)
        ))
    }
}

/// A path as a report shows it: from the package's folder, if it is in there.
fn shown(path: &Path) -> String {
    let package = package_root().and_then(|path| path.canonicalize().ok());
    let inside = package.and_then(|package| path.strip_prefix(package).ok());
    inside.unwrap_or(path).display().to_string()
}
