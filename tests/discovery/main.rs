//! Discovery: the laws that it finds, its near laws, and its files as suites.

mod command;
mod false_laws;
mod laws;
mod limits;
mod mistakes;
mod near;
#[path = "../../benches/discovery/octonions.rs"]
mod octonions;
mod operators;
mod panics;
#[path = "../../benches/discovery/signatures.rs"]
mod signatures;
mod suites;
#[allow(dead_code, reason = "the command line's own tests use the rest")]
#[path = "../cli/support.rs"]
mod support;

use lawcheck::Discovery;

fn json(found: &Discovery) -> serde_json::Value {
    serde_json::from_str(&found.to_json()).unwrap()
}

#[track_caller]
fn assert_says(found: &Discovery, expected: &str) {
    let text = found.to_string();
    assert!(text.contains(expected), "no {expected:?} in:\n{text}");
}
