//! Writes the checks that have run as ordinary tests, in which each failure is a known one.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use heck::ToSnakeCase;
use itertools::Itertools;
use lawcheck::Verdict;
use lawcheck::files::{FileError, check_folder, write_whole};

use crate::plan::{ArgumentDomain, Kind, Plan, bindings, unique};
use crate::report::{Entry, NO_PANIC, entries};
use crate::run::{Findings, Options};
use crate::runner::protocol::{LONGEST_SHORT_TEXT, MOST_STEPS, Samples};

/// How an emitted file begins.
pub const FIRST_WORDS: &str = "//! Tests of laws, first written by `cargo lawcheck --emit`.";

/// The note of a failure has these words if the search has made its case from literals in the source.
const FOUND_BY_LITERALS: &str = "found by trying";

const HEAD: &str = r#"
//!
//! They call the crate's functions with random arguments, with no sandbox and with your environment.
//! Read the calls before you run them, since one may have an effect that the audit did not come to.

// A step ignores what its method returns, and an argument is passed in the same way to every function.
#![allow(deprecated, unused_must_use, unused_parens, unused_imports)]
#![allow(clippy::style, clippy::complexity, clippy::perf)]

use std::convert::TryFrom;
use std::iter::FromIterator;

use lawcheck::Domain;
"#;

/// Fails if the tests cannot be written to this `path`, so that no work is wasted.
pub fn check_path(path: &Path) -> Result<(), FileError> {
    let old = fs::read(path).unwrap_or_default();
    if path.is_dir() || !old.is_empty() && !old.starts_with(FIRST_WORDS.as_bytes()) {
        return Err(FileError::new(path, "it exists already, and would be lost"));
    }
    check_folder(folder_of(path))
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."))
}

/// Writes the tests, unless the file at `path` has others, which the user may have edited.
pub fn write(
    plan: &Plan,
    findings: &Findings,
    options: &Options,
    path: &Path,
) -> Result<(), FileError> {
    let text = formatted(tests(plan, findings, options));
    if fs::read(path).is_ok_and(|old| !old.is_empty() && old != text.as_bytes()) {
        return Err(FileError::new(
            path,
            "it has other tests, which you may have edited; delete it to have it written again",
        ));
    }
    fs::create_dir_all(folder_of(path)).map_err(|error| FileError::new(path, error))?;
    write_whole(path, &text)
}

fn tests(plan: &Plan, findings: &Findings, options: &Options) -> String {
    let mut writer = Writer {
        plan,
        findings,
        options,
        needed: BTreeSet::new(),
        test_names: HashSet::new(),
    };
    let tests = Vec::from_iter(
        findings
            .answers
            .keys()
            .filter_map(|&check| writer.test(check)),
    );
    // A helper may need further ones.
    let (mut helpers, mut written) = (Vec::new(), BTreeSet::new());
    while let Some(&helper) = writer.needed.difference(&written).next() {
        written.insert(helper);
        helpers.push(writer.helper(helper));
    }
    format!(
        "{FIRST_WORDS}{HEAD}\n{}\n{}",
        tests.join("\n"),
        helpers.join("\n")
    )
}

/// A function that gives a domain of one instance.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Helper(usize, Values);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Values {
    Full,
    Basic,
    Texts,
}

struct Writer<'a> {
    findings: &'a Findings,
    options: &'a Options,
    plan: &'a Plan,
    needed: BTreeSet<Helper>,
    test_names: HashSet<String>,
}

impl Writer<'_> {
    fn call_of(&self, Helper(instance, values): Helper) -> String {
        let suffix = match values {
            Values::Full => "values",
            Values::Basic => "basics",
            Values::Texts => "texts",
        };
        format!("{}_{suffix}()", self.plan.instances[instance].identifier)
    }

    /// The `let` statements for the domains that some `leaves` of an `instance` need, apart from its own.
    fn lets(&mut self, instance: usize, leaves: &[&ArgumentDomain]) -> String {
        self.needed
            .extend(leaves.iter().filter_map(|leaf| match leaf {
                ArgumentDomain::Texts | ArgumentDomain::Strs | ArgumentDomain::Bytes => {
                    Some(Helper(instance, Values::Texts))
                }
                ArgumentDomain::Basic(other) => Some(Helper(*other, Values::Basic)),
                _ => None,
            }));
        let texts = self.call_of(Helper(instance, Values::Texts));
        let lets = bindings(self.plan, leaves.iter().copied(), &texts, |other| {
            self.call_of(Helper(other, Values::Basic))
        });
        String::from_iter(lets.iter().map(|statement| format!("    {statement}\n")))
    }

    fn helper(&mut self, helper @ Helper(id, values): Helper) -> String {
        let (plan, name) = (self.plan, self.call_of(helper));
        let (instance, recipe) = (&plan.instances[id], &self.findings.scope.recipes[id]);
        let ids = match values {
            Values::Full => &recipe.full,
            Values::Basic => &recipe.basic,
            Values::Texts => {
                let Samples { texts, alphabet } = &instance.samples;
                let short = format!(
                    "Domain::of({alphabet:?}).vec_of(..={LONGEST_SHORT_TEXT}).map(String::from_iter)"
                );
                return format!(
                    "fn {name} -> Domain<String> {{\n    Domain::one_of([Domain::like({texts:?}), {short}])\n}}\n"
                );
            }
        };
        let calls = Vec::from_iter(ids.iter().map(|&call| &plan.calls[call].expression));
        let leaves = Vec::from_iter(calls.iter().flat_map(|call| call.leaves()));
        let own = if leaves.contains(&&ArgumentDomain::Own) {
            "values"
        } else {
            "_"
        };
        let lines = String::from_iter(
            calls
                .iter()
                .map(|call| format!("        {},\n", call.rust(plan))),
        );
        let (lets, rust) = (self.lets(id, &leaves), &instance.rust);
        format!(
            "fn {name} -> Domain<{rust}> {{\n{lets}    lawcheck::built!(steps = {MOST_STEPS}, |{own}: {rust}| {{\n{lines}    }})\n}}\n"
        )
    }

    /// The test of a check, unless nothing can be expected of it.
    fn test(&mut self, id: usize) -> Option<String> {
        let (check, options) = (&self.plan.checks[id], self.options);
        let answer = &self.findings.answers[&id];
        let expectations = expectations(&entries(id, &answer.report), &answer.skipped_laws)?;
        let mut lets = self.lets(check.instance, &check.leaves().collect_vec());
        if check.leaves().contains(&ArgumentDomain::Own) {
            let helper = Helper(check.instance, Values::Full);
            self.needed.insert(helper);
            lets += &format!("    let values = {};\n", self.call_of(helper));
        }
        let topic = match check.kind {
            Kind::Contracts | Kind::Between { .. } | Kind::Iterator { .. } => "contracts",
            Kind::Display => "display",
            Kind::DisplayRoundTrip => "display_round_trip",
            Kind::SerdeRoundTrip => "serde_round_trip",
        };
        let name = unique(
            &format!("{}_{topic}", check.subject.to_snake_case()),
            |name| self.test_names.contains(name),
        );
        self.test_names.insert(name.clone());
        let calls = String::from_iter(expectations.iter().map(|call| format!("        {call}\n")));
        Some(format!(
            "#[test]\nfn {name}() {{\n{lets}    {}\n{calls}        .seed({})\n        .cases({})\n        .assert();\n}}\n",
            check.rust(self.plan),
            options.seed,
            options.cases
        ))
    }
}

/// The calls on a suite that make it expect these `results`, or `None` if there can be no such test.
fn expectations(results: &[Entry], skipped_laws: &[String]) -> Option<Vec<String>> {
    let mut calls = Vec::from_iter(
        skipped_laws
            .iter()
            .unique()
            .map(|id| format!(".without({id:?})")),
    );
    let mut has_law = false;
    let mut panics = Vec::new();
    for id in results.iter().map(|entry| &entry.law).unique() {
        let own = results
            .iter()
            .filter(|entry| entry.law == *id)
            .collect_vec();
        let (own_panics, laws): (Vec<&Entry>, Vec<&Entry>) =
            own.iter().partition(|entry| entry.result.law == NO_PANIC);
        let verdicts = laws.iter().map(|entry| entry.result.verdict).collect_vec();
        // The tests try other literals of the source, so they may not come to a case that was made of those.
        let is_repeatable = |entry: &&Entry| {
            let found = entry.result.counterexample.as_ref();
            let needs_literals = entry
                .result
                .note
                .as_ref()
                .is_some_and(|note| note.contains(FOUND_BY_LITERALS));
            found.is_none_or(|found| !found.flaky && !needs_literals)
        };
        let are_refuted = verdicts.iter().all(|verdict| *verdict == Verdict::Refuted);
        if !own.iter().all(is_repeatable)
            || !are_refuted && !verdicts.iter().all(|verdict| verdict.holds())
        {
            // The other laws may or may not come to this law's panics, so nothing can be expected of them.
            if !own_panics.is_empty() {
                return None;
            }
            calls.push(format!(".without({id:?})"));
            continue;
        }
        has_law = true;
        calls.extend(are_refuted.then(|| format!(".known_failure({id:?})")));
        panics.extend(
            own_panics
                .iter()
                .filter_map(|entry| entry.panic())
                .map(|(message, _)| lasting_part(message)),
        );
    }
    calls.extend(
        panics
            .into_iter()
            .unique()
            .map(|text| format!(".known_panic({text:?})")),
    );
    has_law.then_some(calls)
}

/// The start of a panic's `message`, up to where it may quote a value.
fn lasting_part(message: &str) -> &str {
    let is_value = |c: char| c.is_ascii_digit() || matches!(c, '\n' | '"' | ',');
    let start = message.split(is_value).next().unwrap_or(message).trim_end();
    // Every message contains the empty text, so that would excuse every panic.
    if start.is_empty() { message } else { start }
}

/// The `text` as rustfmt writes it, or as it is if there is no rustfmt.
fn formatted(text: String) -> String {
    let format = || {
        let mut command = Command::new("rustfmt");
        command
            .arg("--edition=2021")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut rustfmt = command.spawn().ok()?;
        rustfmt.stdin.take()?.write_all(text.as_bytes()).ok()?;
        let output = rustfmt
            .wait_with_output()
            .ok()
            .filter(|output| output.status.success())?;
        String::from_utf8(output.stdout).ok()
    };
    format().unwrap_or(text)
}
