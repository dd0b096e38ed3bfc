//! Types whose insides the engine cannot see: it has only their generator,
//! their shrinker and their `Debug` text.

mod catalogue;
mod generator;
mod repeatability;
mod similar;
mod stable;
mod steering;
#[cfg(feature = "proptest")]
mod strategy;
mod text;
mod value;

pub(crate) use generator::Generator;
pub(crate) use value::{ForeignValue, Origin};
