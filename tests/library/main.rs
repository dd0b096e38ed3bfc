//! Tests of the library, as a user calls it.

mod aggregates;
mod any;
mod bad_input;
mod between;
mod bodies;
mod building;
mod built;
mod computations;
mod containers;
mod contracts;
mod detected;
mod domains;
mod edited_domains;
mod environment;
mod expected;
mod explanations;
mod foldables;
mod fresh;
mod functions;
mod habits;
mod histories;
mod integration;
mod isolation;
mod iterators;
mod labels;
mod literals;
mod long_iterators;
mod machines;
mod memory;
mod observed;
mod observed_equality;
mod operators;
mod owned;
mod panics;
mod partial;
#[cfg(feature = "regex")]
mod patterns;
mod promised;
mod readme;
mod seen;
mod serialized;
mod sharing;
mod snapshot;
mod sources;
mod streams;
mod suites;
mod tables;
mod test_run;
#[cfg(feature = "arbitrary")]
mod unstructured;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;

use lawcheck::report::CellResult;
use lawcheck::{Suite, Verdict};

/// The ids of the laws that are refuted.
fn refuted(suite: Suite) -> Vec<String> {
    let results = suite.check().results.into_iter();
    results
        .filter(|result| result.verdict == Verdict::Refuted)
        .map(|result| result.id)
        .collect()
}

/// Asserts that `lawful` passes with no law twice, and that each of its laws is
/// refuted on one of the `unlawful` instances of the same family.
#[track_caller]
fn assert_teeth(lawful: Suite, unlawful: impl IntoIterator<Item = Suite>) {
    lawful.assert();
    let mut left = BTreeSet::from_iter(lawful.ids());
    assert_eq!(
        left.len(),
        lawful.ids().len(),
        "a law runs twice: {lawful:?}"
    );
    for suite in unlawful {
        refuted(suite)
            .iter()
            .for_each(|id| _ = left.remove(id.as_str()));
        if left.is_empty() {
            return;
        }
    }
    panic!("never refuted: {left:?}");
}

/// Asserts that the types pass with no fault, and that for each of their laws, but those `apart`,
/// one of them fails just that law when it is given that id as its fault.
#[track_caller]
fn assert_breaks_each_alone(types: &[fn(&'static str) -> Suite], apart: &[&str]) {
    let mut ids = BTreeSet::new();
    for suite in types.iter().map(|of| of("")) {
        suite.assert();
        ids.extend(suite.ids().map(|id| &*id.to_owned().leak()));
    }
    for id in ids.into_iter().filter(|id| !apart.contains(id)) {
        let failures = types.iter().map(|of| {
            let results = of(id).check().results.into_iter();
            Vec::from_iter(results.filter(|r| !r.is_ok()).map(|r| (r.id, r.verdict)))
        });
        let failures = Vec::from_iter(failures);
        let alone = vec![(id.to_owned(), Verdict::Refuted)];
        assert!(failures.contains(&alone), "{id}: {failures:?}");
    }
}

/// Asserts that on at least 9 seeds of 10, the law with this `id` is refuted.
#[track_caller]
fn assert_found(suite: Suite, id: &str) {
    let suite = suite.only(id);
    let found = (0..10)
        .filter(|&seed| refuted(suite.clone().seed(seed)) == [id])
        .count();
    assert!(found >= 9, "{id} is refuted on {found} seeds");
}

/// The result of a suite of one law.
#[track_caller]
fn result(suite: Suite) -> CellResult {
    let [only] = suite
        .check()
        .results
        .try_into()
        .expect("the suite has one law");
    only
}

/// The values of the counterexample to a suite of one law.
#[track_caller]
fn witness(suite: Suite) -> Vec<String> {
    let bindings = result(suite)
        .counterexample
        .expect("the law fails")
        .bindings;
    bindings.into_iter().map(|binding| binding.value).collect()
}

#[track_caller]
fn panic_message<T>(body: impl FnOnce() -> T) -> String {
    let panic = catch_unwind(AssertUnwindSafe(body))
        .err()
        .expect("it panics");
    *panic.downcast().expect("the message is text")
}

/// Runs the current test again in a process of its own, with these variables,
/// and gives all that it prints. In that process, runs `body` and exits.
fn printed_by(variables: &[(&str, &str)], body: impl FnOnce()) -> String {
    const CHILD: &str = "LIBRARY_TEST_CHILD";
    if std::env::var_os(CHILD).is_some() {
        std::process::exit(catch_unwind(AssertUnwindSafe(body)).is_err().into());
    }
    let thread = std::thread::current();
    let output = Command::new(std::env::current_exe().expect("the test has a binary"))
        .args([
            thread.name().expect("a test's thread has its name"),
            "--exact",
            "--nocapture",
        ])
        .env_remove("LAWCHECK_SEED")
        .env_remove("LAWCHECK_CASES")
        .env_remove("LAWCHECK_EFFORT")
        .env_remove("LAWCHECK_REPORT")
        .env_remove("LAWCHECK_SOURCE")
        .env_remove("RUST_LIB_BACKTRACE")
        .envs([(CHILD, "1"), ("RUST_BACKTRACE", "0")])
        .envs(variables.iter().copied())
        .output()
        .expect("the binary runs");
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}
