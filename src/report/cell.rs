//! The result of one law on one choice of its axes.

use std::collections::BTreeMap;

use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::totals::counted;
use super::{Cause, General, Test};
use crate::engine::{Counterexample, Effort, ValuesSeen, Verdict};

/// What is expected of a cell before it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Expectation {
    /// The structure meets the law's hypotheses.
    Holds,
    /// The paper, an erratum or the user says that the law fails here.
    Fails,
    /// A hypothesis is not met, so the law may hold or fail.
    Open,
}

/// The result of one law on one choice of its axes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CellResult {
    /// The law and the axes that it uses, joined by `/`.
    pub id: String,
    /// The law's id.
    pub law: String,
    /// The semiring, if the law has that axis.
    pub semiring: Option<String>,
    /// The monad, if the law has that axis.
    pub monad: Option<String>,
    /// The shape, if the law has that axis.
    pub shape: Option<String>,
    /// The type or name of the library suite that ran the law.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subject: Option<String>,
    /// The law as an equation.
    pub statement: String,
    /// Where the law is stated.
    pub source: String,
    /// The paper's exercises that the law belongs to.
    pub exercises: Vec<u8>,
    /// What the search found.
    pub verdict: Verdict,
    /// Whether the verdict is `passed`, but rests on little. The note then says why.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub weak: bool,
    /// Whether this is a law that callers usually expect, although no trait promises it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub advisory: bool,
    /// What was expected.
    pub expected: Expectation,
    /// How many cases met the premise.
    pub cases: u64,
    /// How much the search saw. A report of the first release does not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub effort: Option<Effort>,
    /// How many cases built from literals in the source met the premise. `cases` does not count them.
    #[serde(default, skip_serializing_if = "Zero::is_zero")]
    pub literal_cases: u64,
    /// A few of the cases that a suite's law held on, such as `a = 1, b = 7`. Long values are cut.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub samples: Vec<String>,
    /// How many steps of a state machine ran, by the variant of their action.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub actions: BTreeMap<String, u64>,
    /// How many cases had each [label](crate::label). Like `cases`, it counts those that met the premise.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, u64>,
    /// What a suite's law has seen of each variable that has sizes or variants, unless it failed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) values: Vec<ValuesSeen>,
    /// In which semirings the law holds, and up to which size, if it was run on symbols.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub general: Option<General>,
    /// The shrunk input, if the verdict is `refuted` or `panicked`.
    pub counterexample: Option<Counterexample>,
    /// The authority for an expected failure, such as `as the paper says, §8`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub because: Option<String>,
    /// One sentence for each hypothesis that the cell does not meet.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unmet: Vec<String>,
    /// A remark of the search, such as why it was inconclusive.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The proof of a refuted theorem, evaluated on the counterexample.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub calculation: Option<Calculation>,
    /// A command or a line of Rust that gives a failure again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    /// The call of `.assert()` that gave this result. A result of `.check()` has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<Test>,
    /// The shell command that runs this law of that test again, from the package's folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
    /// Whether the test's program has run again or was rebuilt since it gave this result.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) from_earlier_run: bool,
    /// What `cargo lawcheck` knows of the fault behind this failure.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
}

impl CellResult {
    /// Whether the verdict meets the expectation. A panic never does.
    pub fn is_ok(&self) -> bool {
        match self.expected {
            Expectation::Holds => self.verdict.holds(),
            Expectation::Fails => self.verdict == Verdict::Refuted,
            Expectation::Open => self.verdict != Verdict::Panicked,
        }
    }

    /// The semiring, monad and shape that the cell has, then its subject.
    pub fn places(&self) -> impl Iterator<Item = &str> {
        [&self.semiring, &self.monad, &self.shape, &self.subject]
            .into_iter()
            .filter_map(Option::as_deref)
    }

    /// The id, followed by the subject if there is one, so that two suites' cells differ.
    pub fn qualified_id(&self) -> String {
        qualify(&self.id, self.subject.as_deref())
    }

    /// What a verdict with no counterexample rests on, in a sentence or two.
    pub(super) fn evidence(&self) -> Option<String> {
        let cases = counted(self.cases, "case");
        Some(match (self.general, self.verdict) {
            _ if self.counterexample.is_some() => return None,
            (Some(general), Verdict::Proved) => {
                format!("Holds {general}: it holds with a different symbol for each variable.")
            }
            (Some(general), _) => format!("Holds {general}. No counterexample in {cases} besides."),
            (None, Verdict::Proved) => format!("Every case was tried: {cases}."),
            (None, Verdict::Passed) => match self.effort.map(|effort| effort.largest) {
                Some(parts @ 2..) => {
                    format!("No counterexample in {cases}, on values of up to {parts} parts.")
                }
                _ => format!("No counterexample in {cases}."),
            },
            (None, _) => format!("{cases} met the premise."),
        })
    }

    /// Whether a reader may want to run the law again.
    pub(crate) fn calls_for_replay(&self) -> bool {
        !self.verdict.holds() || !self.is_ok()
    }

    /// The verdict, or `weak pass`.
    pub(super) fn verdict_label(&self) -> String {
        match self.weak {
            true => "weak pass".to_owned(),
            false => self.verdict.to_string(),
        }
    }

    /// Whether the law is one step of a calculation, such as `ex12.step-7`.
    pub fn is_step(&self) -> bool {
        self.law.contains(".step-")
    }
}

pub(super) fn qualify(id: &str, subject: Option<&str>) -> String {
    match subject.map(|subject| format!("/{subject}")) {
        Some(suffix) if !id.ends_with(&suffix) => format!("{id}{suffix}"),
        _ => id.to_owned(),
    }
}

/// A proof by calculation, with the value of each line on a counterexample.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Calculation {
    /// The lines, from the theorem's left side to its right.
    pub lines: Vec<Line>,
}

/// One line of a calculation, with the step that leads to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Line {
    /// The expression.
    pub text: String,
    /// The value of the expression on the counterexample.
    pub value: String,
    /// The id of the step from the line before, such as `ex12.step-7`.
    pub step: Option<String>,
    /// Why that step should hold.
    pub reason: Option<String>,
    /// Whether the value differs from that of the line before.
    pub broken: bool,
}
