//! What a search can find.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The result of searching one law for a counterexample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// No case can fail: every one was tried, or there is a proof.
    Proved,
    /// The search found no counterexample.
    Passed,
    /// A counterexample was found, shrunk and evaluated again.
    Refuted,
    /// The search saw too little for a pass, and the note says why.
    Inconclusive,
    /// The code under test panicked.
    Panicked,
}

impl Verdict {
    /// Whether the law is `proved` or `passed`.
    pub fn holds(self) -> bool {
        matches!(self, Self::Proved | Self::Passed)
    }

    /// Whether the law is `refuted` or `panicked`.
    pub fn fails(self) -> bool {
        matches!(self, Self::Refuted | Self::Panicked)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Proved => "proved",
            Self::Passed => "passed",
            Self::Refuted => "refuted",
            Self::Inconclusive => "inconclusive",
            Self::Panicked => "panicked",
        })
    }
}

/// How much a search saw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Effort {
    /// How many cases were looked at, whether they met the premise or not.
    pub tried: u64,
    /// The most parts in a value that met it: items of lists, and nodes that have a subterm.
    pub largest: u64,
}

impl Effort {
    /// The effort of two searches together.
    #[cfg(feature = "audit")]
    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            tried: self.tried + other.tried,
            largest: self.largest.max(other.largest),
        }
    }
}

/// The values on which a law fails, and what its two sides come to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// Each variable of the law, with its value.
    pub bindings: Vec<Binding>,
    /// The left side; empty after a panic.
    pub left: String,
    /// The right side; empty after a panic.
    pub right: String,
    /// The message and place of the panic, if there was one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub panic: Option<String>,
    /// The backtrace of that panic, if `RUST_BACKTRACE` asked for one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backtrace: Option<String>,
    /// The place of the expression whose `?` has ended the law's body, if one has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub raised_at: Option<String>,
    /// Whether the same values passed when they were tried again.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub flaky: bool,
}

/// A named value in a counterexample.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Binding {
    /// The variable's name.
    pub name: String,
    /// The value, whole, as text. For a value of [`built!`](crate::built), it is Rust that builds it.
    pub value: String,
    /// The `Debug` text of the value, if `value` is Rust.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub debug: Option<String>,
    /// The value as a tree to draw, if it is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tree: Option<Tree>,
    /// What a `map` built the value from, if its own text does not tell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Whether the law also failed on every other value that was tried for this variable.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub fails_for_any_value: bool,
}

impl Binding {
    /// Binds `name` to the `Debug` text of `value`.
    pub fn new(name: &str, value: &dyn fmt::Debug) -> Self {
        Self {
            name: name.to_owned(),
            value: format!("{value:?}"),
            debug: None,
            tree: None,
            source: None,
            fails_for_any_value: false,
        }
    }

    /// Adds a tree to draw beside the text.
    #[must_use]
    pub fn drawn_as(mut self, tree: Tree) -> Self {
        self.tree = Some(tree);
        self
    }
}

/// A value in the form in which a report draws it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tree {
    /// The text at this node.
    pub label: String,
    /// The subtrees, from left to right.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Tree>,
}
