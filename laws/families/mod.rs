//! The families: each is a function from a domain to a suite of laws.

mod collecting;
mod comparison;
#[doc(hidden)]
pub mod contracts;
mod conversions;
mod functions;
mod functors;
mod groups;
mod hasher_calls;
mod histories;
mod io;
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
mod units;

pub use collecting::*;
pub use comparison::*;
pub use conversions::*;
pub use functions::*;
pub use functors::*;
pub use groups::*;
pub use histories::*;
pub use io::*;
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
