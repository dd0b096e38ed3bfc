//! Makes one report of what the checks have found.

mod causes;
mod program;
mod promises;
mod skipped;

use std::collections::HashSet;

use itertools::iproduct;
use lawcheck::engine::Binding;
use lawcheck::report::{CellResult, Expectation, Test, shell_word};
use lawcheck::{Report, Verdict};

use crate::api::Api;
use crate::cargo::Package;
use crate::plan::{Check, Plan};
use crate::run::{DEFAULT_CASES, Findings, Options};

/// The id of a result that reports a panic.
pub const NO_PANIC: &str = "no-panic";

const ONLY_BY_FIELDS: &str =
    "Only values whose public fields were set show this, and the docs may forbid such values.";

const COARSER_THAN_OTHER: &str = "The type compares more coarsely than the other type does, as by ignoring case. \
    That breaks transitivity between the two, but is usually meant.";

pub struct Audit<'a> {
    pub api: &'a Api,
    pub package: &'a Package,
    pub plan: &'a Plan,
    pub findings: &'a Findings,
    pub options: &'a Options,
    /// The flags that select the package.
    pub flags: Vec<String>,
}

/// A result, with what its report needs beyond that.
pub struct Entry {
    pub check: usize,
    /// The id of the law that was being searched. That is not the result's own if it reports a panic.
    pub law: String,
    pub result: CellResult,
}

/// The results of one `check`, from its `report`.
pub fn entries(check: usize, report: &Report) -> Vec<Entry> {
    // A law is searched again after each new panic, so its own result follows those of its panics.
    let chunks = report
        .results
        .split_inclusive(|result| result.law != NO_PANIC);
    let entries = chunks.flat_map(|results| {
        let law = &results[results.len() - 1].law;
        results.iter().map(move |result| Entry {
            check,
            law: law.clone(),
            result: result.clone(),
        })
    });
    entries.collect()
}

impl Entry {
    /// The message of its panic, and the place in the source.
    pub fn panic(&self) -> Option<(&str, &str)> {
        let text = self.result.counterexample.as_ref()?.panic.as_deref()?;
        Some(
            text.strip_suffix(')')
                .and_then(|text| text.rsplit_once(" (at "))
                .unwrap_or((text, "")),
        )
    }

    /// The variables of its counterexample. An entry without one has none.
    fn bindings(&self) -> &[Binding] {
        let found = self.result.counterexample.as_ref();
        found.map_or(&[], |found| &found.bindings)
    }

    fn add_note(&mut self, sentence: &str) {
        let earlier = self.result.note.take();
        self.result.note =
            Some(earlier.map_or(sentence.to_owned(), |note| format!("{note} {sentence}")));
    }

    fn is_same_failure(&self, other: &Self) -> bool {
        let place = |entry: &Self| entry.panic().map(|(_, place)| place.to_owned());
        let is_same_law =
            self.result.law == other.result.law && self.result.subject == other.result.subject;
        other.result.verdict.fails()
            && place(self) == place(other)
            && (place(self).is_some() || is_same_law)
    }
}

impl Audit<'_> {
    pub fn report(&self) -> Report {
        let mut entries = Vec::from_iter(
            self.findings
                .answers
                .keys()
                .flat_map(|&check| self.entries_of(check)),
        );
        let mut titles = HashSet::new();
        for entry in &mut entries {
            self.describe(entry, &mut titles);
            self.excuse_coarser_comparison(entry);
        }
        let entries = causes::explain(self, entries);
        let results = entries.into_iter().map(|entry| entry.result).collect();
        let mut report = Report::new(self.options.seed, Some(self.options.cases), results);
        report.skipped = skipped::list(self);
        // A law whose premise the crate's values hardly meet has not failed.
        for result in report
            .results
            .iter_mut()
            .filter(|result| result.verdict == Verdict::Inconclusive)
        {
            result.expected = Expectation::Open;
        }
        excuse_advisory(&mut report);
        report
    }

    /// The results of a `check`. A failure that needs public fields to be set becomes advisory.
    fn entries_of(&self, check: usize) -> Vec<Entry> {
        let mut all = entries(check, &self.findings.answers[&check].report);
        let Some(report) = self.findings.without_fields.get(&check) else {
            return all;
        };
        let mut by_functions = entries(check, report);
        by_functions.retain(|entry| entry.result.verdict.fails());
        for entry in all.iter_mut().filter(|entry| entry.result.verdict.fails()) {
            if let Some(position) = by_functions
                .iter()
                .position(|other| entry.is_same_failure(other))
            {
                *entry = by_functions.remove(position);
            } else if self.sets_fields(entry) {
                // An advisory result cannot be `panicked`, which always fails. The panic is still shown.
                (entry.result.advisory, entry.result.verdict) = (true, Verdict::Refuted);
                entry.add_note(ONLY_BY_FIELDS);
            }
        }
        // The second search may have found what the first one missed.
        for entry in by_functions {
            all.retain(|other| {
                entry.panic().is_some()
                    || (&other.result.law, &other.result.subject)
                        != (&entry.law, &entry.result.subject)
            });
            all.push(entry);
        }
        all
    }

    /// Whether the counterexample of an `entry` sets public fields.
    fn sets_fields(&self, entry: &Entry) -> bool {
        let setters = self.plan.calls.iter().filter(|call| call.sets_fields);
        iproduct!(setters, entry.bindings()).any(|(call, binding)| call.is_named_in(&binding.value))
    }

    /// Puts the crate's names in the place of the harness's. `titles` has the law and subject of each earlier result.
    fn describe(
        &self,
        Entry { check, result, .. }: &mut Entry,
        titles: &mut HashSet<(String, String)>,
    ) {
        let check = &self.plan.checks[*check];
        let instance = &self.plan.instances[check.instance];
        let numbered = (2..).map(|number| format!("{} #{number}", check.subject));
        let mut subjects = std::iter::once(check.subject.clone()).chain(numbered);
        let subject = subjects.find(|subject| titles.insert((result.law.clone(), subject.clone())));
        result.subject = subject;
        result.test = Some(Test::of_type(
            &self.package.name,
            &instance.name,
            &instance.place.file,
            instance.place.line,
        ));
        (result.replay, result.command) = (None, Some(self.command(&instance.base_name)));
        if result.law == "display.infallible" {
            (result.statement, result.source) = (
                "formatting `a` into a `String` returns `Ok`".to_owned(),
                "std::fmt::Display".to_owned(),
            );
        }
        let folder = format!(
            "{}{}",
            self.package.folder.display(),
            std::path::MAIN_SEPARATOR
        );
        let panic = result
            .counterexample
            .as_mut()
            .and_then(|found| found.panic.as_mut());
        for text in panic.into_iter().chain(&mut result.note) {
            *text = text.replace(&folder, "");
        }
    }

    /// Makes the failure advisory if it is like `"a" == Name("a") == "A"`, in which the two strings differ.
    fn excuse_coarser_comparison(&self, entry: &mut Entry) {
        let check = &self.plan.checks[entry.check];
        let of_other_type = entry
            .bindings()
            .iter()
            .filter(|binding| !is_of_first_type(check, binding))
            .count();
        let is_mixed_chain = entry.law.starts_with("mixed.") && entry.law.ends_with(".transitive");
        if is_mixed_chain && of_other_type == 2 && entry.result.verdict == Verdict::Refuted {
            entry.result.advisory = true;
            entry.add_note(COARSER_THAN_OTHER);
        }
    }

    /// The command that checks the type with this `name` again.
    fn command(&self, name: &str) -> String {
        let Options {
            seed,
            cases,
            no_sandbox,
            ..
        } = *self.options;
        let mut words = vec!["cargo lawcheck".to_owned()];
        words.extend(self.flags.iter().cloned());
        words.push(format!("--type {} --seed {seed}", shell_word(name)));
        words.extend((cases != DEFAULT_CASES).then(|| format!("--cases {cases}")));
        words.extend(no_sandbox.then(|| "--no-sandbox".to_owned()));
        words.join(" ")
    }
}

/// Whether a `binding` of a `check` between two types is of the first one. Such a law puts the name
/// of a value's type after its `Debug` text.
fn is_of_first_type(check: &Check, binding: &Binding) -> bool {
    fn bare(name: &str) -> Option<&str> {
        name.trim_start_matches('&')
            .split(['<', ' '])
            .next()?
            .rsplit("::")
            .next()
    }
    let shown_type = binding
        .debug
        .as_deref()
        .and_then(|debug| debug.rsplit(": ").next());
    shown_type.and_then(bare) == bare(&check.subject)
}

/// Keeps an advisory law from failing the run, unless it panics, whatever a baseline expects of it.
pub fn excuse_advisory(report: &mut Report) {
    for result in report.results.iter_mut().filter(|result| result.advisory) {
        if result.verdict == Verdict::Refuted {
            result.because = Some("advisory".to_owned());
        }
        if result.verdict == Verdict::Refuted || !result.is_ok() {
            result.expected = Expectation::Open;
        }
    }
}
