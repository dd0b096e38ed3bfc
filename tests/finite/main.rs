//! Finite structures: files, the list of small models, and the commands on both.

mod audits;
mod calculations;
mod check;
mod commands;
mod conjectures;
mod files;
mod language;
mod models;
mod readers;
#[path = "../library/snapshot.rs"]
mod snapshot;
#[allow(dead_code, reason = "the command line's own tests use the rest")]
#[path = "../cli/support.rs"]
mod support;
mod theories;
mod warnings;
