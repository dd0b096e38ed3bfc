//! Every law, each written once.

pub mod containers;
pub mod equations;
