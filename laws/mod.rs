//! Every law, each written once.

pub mod containers;
#[doc(hidden)]
pub mod equations;
mod families;
#[cfg(feature = "audit")]
#[doc(hidden)]
pub mod paper;
mod partiality;
#[cfg(feature = "discover")]
pub mod theories;

pub use families::*;
