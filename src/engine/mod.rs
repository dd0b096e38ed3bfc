//! Domains, search, shrinking and verdicts. The engine knows no algebra.
//!
//! A [`Domain`] is a *space* of raw values, and a function that builds a typed
//! value from a raw one. Search and shrinking see only the raw side, so they
//! are compiled once, and a mapped value shrinks through its source.

mod cases;
pub(crate) mod caveats;
mod dice;
mod domain;
mod dropped;
mod for_all;
mod foreign;
pub(crate) mod guard;
mod identity;
mod outcome;
mod panics;
mod property;
mod raw;
mod regroup;
mod sampler;
mod scalar;
mod search;
mod shrink;
mod space;
mod spelling;
pub(crate) mod steps;
mod type_names;
mod verdict;

pub use cases::{Cases, Key, Picked};
#[cfg(feature = "audit")]
pub(crate) use domain::{Blank, Source};
pub use domain::{Chosen, Domain, Equality, Generated, Native, Number, Table, Values};
pub use outcome::{Outcome, equal};
pub(crate) use panics::{attempt, message as panic_message};
pub use property::{Case, Property, Traced, Variables};
#[cfg(feature = "audit")]
pub(crate) use search::{Allowance, search_within};
pub use search::{Budget, Finding, search};
pub(crate) use search::{Remembered, Timing, repeat_search, search_after};
pub(crate) use type_names::short_name;
pub use verdict::{Binding, Counterexample, Effort, Tree, Verdict};
