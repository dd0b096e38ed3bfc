//! Every law, each written once.

pub mod equations;
