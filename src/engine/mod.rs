//! Search, shrinking and verdicts. The engine knows no algebra, and no library of generators.
//!
//! A [`Domain`] is a *space* of raw values, and a function that builds a typed value from a raw
//! one. Search and shrinking see only the raw side, so they are compiled once, and a mapped value
//! shrinks through its source.

pub(crate) mod advice;
mod cases;
pub(crate) mod caveats;
pub(crate) mod dice;
mod for_all;
pub(crate) mod guard;
pub(crate) mod identity;
pub(crate) mod kinds;
pub(crate) mod left_out;
mod outcome;
pub(crate) mod panics;
mod property;
pub(crate) mod raw;
pub(crate) mod sampler;
mod search;
pub(crate) mod shrink;
pub(crate) mod space;
pub(crate) mod steps;
pub(crate) mod stored;
mod type_names;
pub(crate) mod undefined;
pub(crate) mod variable;
mod verdict;

// Users know these by their path here. Nothing in the engine uses them.
pub use crate::domains::{Chosen, Domain, Equality, Generated, Native, Number, Table, Values};

pub use cases::{Cases, Key, Picked};
pub use outcome::{Outcome, equal};
pub(crate) use panics::{attempt, message as panic_message};
pub use property::{Case, Property, Traced, Variables};
#[cfg(feature = "discover")]
pub(crate) use search::raw_case;
#[cfg(feature = "audit")]
pub(crate) use search::{Allowance, search_with_allowance};
pub use search::{Budget, Finding, search};
pub(crate) use search::{
    Cache, Literal, LiteralSource, Literals, Remembered, Timing, WEAK_PASS, evaluate_again,
    repeat_search, search_remembered_first, search_with_cache,
};
pub(crate) use type_names::short_name;
pub use verdict::{Binding, Counterexample, Effort, Tree, Verdict};
