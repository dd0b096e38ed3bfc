//! Finite structures: files, the list of small models, and the commands on both.

mod files;
mod models;
mod readers;
