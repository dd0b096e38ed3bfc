//! The families: each is a function from a domain to a suite of laws.

mod comparison;
#[doc(hidden)]
pub mod contracts;
mod functions;
mod functors;
mod groups;
mod hasher_calls;
mod histories;
mod iterators;
mod keys;
mod lattices;
mod mixed_comparison;
pub mod num;
mod observation;
mod operations;
mod relations;
mod rings;
mod round_trips;
mod rows;
mod sets;
mod sides;

pub use comparison::*;
pub use functions::*;
pub use functors::*;
pub use groups::*;
pub use histories::*;
pub use iterators::*;
pub use keys::*;
pub use lattices::*;
pub use mixed_comparison::{partial_eq_between, partial_ord_between};
pub use observation::*;
pub use operations::*;
pub use relations::*;
pub use rings::*;
pub use round_trips::*;
pub use sets::*;
