//! `cargo lawcheck` on small crates that the tests write.

#![cfg(target_os = "linux")]

mod bad_input;
mod faults;
mod sandbox;
mod support;
