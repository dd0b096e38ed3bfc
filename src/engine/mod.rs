//! Search, shrinking and verdicts. The engine knows no algebra, and no library of generators.
//!
//! A [`Domain`] is a *space* of raw values, and a function that builds a typed value from a raw
//! one. Search and shrinking see only the raw side, so they are compiled once, and a mapped value
//! shrinks through its source.

pub(crate) mod advice;
mod cases;
pub(crate) mod context;
pub(crate) mod dice;
pub(crate) mod evidence;
mod finding;
mod for_all;
pub(crate) mod guard;
mod judge;
pub(crate) mod kinds;
pub(crate) mod labels;
pub(crate) mod observed_input;
mod outcome;
pub(crate) mod panics;
mod property;
pub(crate) mod raw;
pub(crate) mod sampler;
pub(crate) mod search;
pub(crate) mod shrink;
pub(crate) mod space;
pub(crate) mod stored;
mod values_seen;
pub(crate) mod variable;
mod verdict;

// Users know these by their path here. Nothing in the engine uses them.
pub use crate::domains::{Chosen, Domain, Equality, Generated, Native, Number, Table, Values};

pub use cases::{Cases, Key, LacksClone, Picked};
#[doc(hidden)]
pub use context::forgive_failed_comparisons;
pub use finding::Finding;
pub(crate) use finding::Remembered;
pub(crate) use judge::{WEAK_PASS, judge};
pub use outcome::{Outcome, equal};
pub(crate) use panics::{attempt, message as panic_message};
pub use property::{Case, Property, Traced, Variables};
pub use search::options::Budget;
pub(crate) use search::{Literal, LiteralSource};
pub(crate) use values_seen::ValuesSeen;
pub use verdict::{Binding, Counterexample, Effort, Tree, Verdict};

/// Looks for a counterexample to `property`, and shrinks the first that it finds.
pub fn search(property: &Property, budget: Budget) -> Finding {
    judge(&search::search(property, search::Options::new(budget)))
}
