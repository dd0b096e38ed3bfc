//! Domains, search, shrinking and verdicts. The engine knows no algebra.
//!
//! A [`Domain`] is a *space* of raw values, and a function that builds a typed
//! value from a raw one. Search and shrinking see only the raw side, so they
//! are compiled once, and a mapped value shrinks through its source.

mod cases;
pub(crate) mod caveats;
pub(crate) mod dice;
pub(crate) mod dropped;
mod for_all;
pub(crate) mod foreign;
pub(crate) mod guard;
pub(crate) mod identity;
mod outcome;
pub(crate) mod panics;
mod property;
pub(crate) mod raw;
mod regroup;
pub(crate) mod sampler;
pub(crate) mod scalar;
mod search;
mod shrink;
pub(crate) mod space;
mod spelling;
pub(crate) mod steps;
mod type_names;
mod verdict;

#[cfg(feature = "audit")]
pub(crate) use crate::domains::{Blank, Source};
pub use crate::domains::{Chosen, Domain, Equality, Generated, Native, Number, Table, Values};
pub use cases::{Cases, Key, Picked};
pub use outcome::{Outcome, equal};
pub(crate) use panics::{attempt, message as panic_message};
pub use property::{Case, Property, Traced, Variables};
#[cfg(feature = "audit")]
pub(crate) use search::{Allowance, search_within};
pub use search::{Budget, Finding, search};
pub(crate) use search::{Remembered, Timing, repeat_search, search_after};
pub(crate) use type_names::short_name;
pub use verdict::{Binding, Counterexample, Effort, Tree, Verdict};
