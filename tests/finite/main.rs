//! Finite structures: files, the list of small models, and the commands on both.

mod audits;
mod commands;
mod files;
mod models;
mod readers;
#[allow(dead_code, reason = "the command line's own tests use the rest")]
#[path = "../cli/support.rs"]
mod support;
