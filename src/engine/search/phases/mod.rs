//! The phases of a search. Each chooses cases in its own way.

pub(crate) mod exhaustive;
pub(crate) mod listings;
pub(crate) mod literals;
pub(crate) mod long_lists;
pub(crate) mod recall;
