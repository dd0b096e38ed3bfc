//! The record that a search fills, and that the [judge](super::judge) reads. It holds no verdict.

use super::space::Variant;
use std::collections::{BTreeMap, BTreeSet};
use std::panic::Location;

use rustc_hash::FxHashMap;

use super::advice::Advice;
use super::dice::hash_text;
use super::search::Timing;
use super::{Counterexample, Remembered, Traced};

/// All that one search has seen.
#[derive(Default)]
pub(crate) struct Evidence {
    /// The case that failed, if one did.
    pub failure: Option<ShrunkFailure>,
    pub coverage: Coverage,
    pub cases: CaseCounts,
    pub variables: Vec<VariableRecord>,
    /// The positions of two variables that were equal in every case that met the premise.
    pub always_equal: Option<[usize; 2]>,
    pub observations: Observations,
    pub labels: LabelCounts,
    pub cuts: Cuts,
    /// Reasons from outside the search that make a pass inconclusive.
    pub doubts: Vec<String>,
    /// A few of the cases that the law held on, as text.
    pub samples: Vec<String>,
    /// What a later search needs, to try the same cases again.
    pub timing: Timing,
}

/// A failing case, shrunk and described.
#[derive(Default)]
pub(crate) struct ShrunkFailure {
    pub counterexample: Counterexample,
    /// Where in the source the case has panicked, if it has.
    pub panic_place: Option<String>,
    /// The lines of a calculation, evaluated on the counterexample.
    pub trace: Vec<Traced>,
    pub to_remember: Option<Remembered>,
    /// Sentences on how the case was found and shrunk.
    pub remarks: Vec<String>,
}

/// How the cases were chosen.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// No case was chosen, since a domain has no values.
    #[default]
    NotStarted,
    /// The search went through a finite domain in order, and `is_complete` if it came to the end.
    Enumeration { is_complete: bool },
    /// The search drew cases.
    Sampling {
        /// How many cases were asked for.
        budget: u64,
        /// How many of those were used up, by cases or by attempts to meet the premise.
        used: u64,
        /// Whether the time or the allowance of work ran out.
        is_cut_short: bool,
    },
}

/// What became of the cases.
#[derive(Clone, Default)]
pub(crate) struct CaseCounts {
    /// The cases that met the premise.
    pub met: u64,
    /// The cases that missed the premise, or were discarded.
    pub unmet: u64,
    /// Further cases that were run only to learn whether they meet the premise.
    pub probes: u64,
    /// Further cases that met the premise, and were made of literals from the source.
    pub of_literals: u64,
    /// The cases with a value that an earlier case had used, and so may have changed.
    pub reused: u64,
    /// The cases that failed on reused values, but not on fresh ones.
    pub failed_by_reuse: u64,
    /// The panics on results of the operations, which are not held against the law.
    pub excused: Incidents,
}

impl CaseCounts {
    /// The cases that were looked at, apart from those made of literals.
    pub fn tried(&self) -> u64 {
        self.met + self.unmet + self.probes
    }
}

/// How often something happened, with a description of the first time.
#[derive(Clone, Default)]
pub(crate) struct Incidents {
    pub count: u64,
    pub first: String,
}

impl Incidents {
    pub fn add(&mut self, count: u64, description: &dyn ToString) {
        if self.count == 0 {
            self.first = description.to_string();
        }
        self.count += count;
    }
}

/// The domain of one variable, and the values that the search took from it.
#[derive(Clone, Default)]
pub(crate) struct VariableRecord {
    pub name: &'static str,
    /// How many values the domain has before any filter, if it is finite.
    pub count: Option<u128>,
    pub advice: Vec<Advice>,
    /// How many values the filters accepted, and how many they rejected.
    pub accepted: u64,
    pub rejected: u64,
    /// How many different values were accepted, up to [`MANY_VALUES`].
    pub variety: usize,
    /// How many different values met the premise, up to one more than [`FEW_VALUES`].
    pub variety_met: usize,
    /// The size of the largest value that met the premise.
    pub largest_met: usize,
    /// The size of the largest value that was drawn, and of the largest that met the premise, apart
    /// from the few cases of very long lists.
    pub usual_drawn: usize,
    pub usual_met: usize,
    /// The longest list and the most levels, in the values that met the premise.
    pub widest: usize,
    pub deepest: usize,
    /// How many cases had a value of each size, by the number of binary digits of that size.
    pub cases_by_size: Vec<u64>,
    pub never_drawn: Vec<UndrawnVariant>,
}

/// A variant that was in none of the values that the filters accepted.
#[derive(Clone)]
pub(crate) struct UndrawnVariant {
    pub name: String,
    pub has_data: bool,
}

impl From<&Variant> for UndrawnVariant {
    fn from(variant: &Variant) -> Self {
        Self {
            name: variant.name.clone(),
            has_data: variant.has_data,
        }
    }
}

/// Different values are counted only as far as the judge needs to tell few from many.
pub(crate) const FEW_VALUES: usize = 3;
pub(crate) const MANY_VALUES: usize = 200;

/// What the law itself reported through its [context](super::context).
#[derive(Default)]
pub(crate) struct Observations {
    /// Where a comparison failed, in a case that did not fail.
    pub ignored_failure: Option<&'static Location<'static>>,
    /// Whether the body ends in a statement, and so gives no outcome of its own.
    pub ends_in_statement: bool,
    /// The cases that held because the law could not check them. The description completes the
    /// sentence "They were not checked, since …".
    pub unchecked: Incidents,
    /// How often a [partial](crate::laws::partial) operation had no result.
    pub undefined: u64,
    /// Whether every case that held was trivial, as `a = b` is for commutativity.
    /// It is `None` if the law does not say which of its cases are trivial.
    pub is_all_trivial: Option<bool>,
    /// The steps of a state machine, if the law is one.
    pub steps: Option<StepsByVariant>,
    /// How many cases or values were discarded for a panic that has been reported already.
    pub discarded_panics: u64,
    pub calls: CallRecords,
    pub results: ResultCounts,
    /// Whether two values were taken for equal because they agreed on some fixed inputs.
    pub has_compared_on_sample: bool,
    /// Whether a family has passed over a value of the user's domain as too large.
    pub has_left_out_large_values: bool,
}

/// How often each result was seen, where a law compares values by what they give.
#[derive(Default)]
pub(crate) struct ResultCounts {
    /// The counts, by a hash of the result's text.
    counts: FxHashMap<u64, u64>,
    pub total: u64,
    /// The count and the text of the commonest result.
    pub commonest: (u64, String),
    /// Whether the law says that one result is always right, as it does for a parser that always fails.
    pub is_constant_by_law: bool,
}

impl ResultCounts {
    pub fn note(&mut self, text: String) {
        let count = self.counts.entry(hash_text(&text)).or_default();
        *count += 1;
        self.total += 1;
        if *count > self.commonest.0 {
            self.commonest = (*count, text);
        }
    }
}

/// What became of each call of [`built!`](crate::built) that was made, in the order of its first use.
#[derive(Default)]
pub(crate) struct CallRecords(pub Vec<CallRecord>);

pub(crate) struct CallRecord {
    /// The call with its variables, as the user has written it.
    pub text: &'static str,
    pub made: u64,
    pub has_given_value: bool,
    pub first_panic: Option<String>,
}

impl CallRecords {
    pub fn note(&mut self, text: &'static str, gave_value: bool, panic: Option<String>) {
        match self.0.iter_mut().find(|record| record.text == text) {
            Some(record) => {
                record.made += 1;
                record.has_given_value |= gave_value;
                record.first_panic = record.first_panic.take().or(panic);
            }
            None => self.0.push(CallRecord {
                text,
                made: 1,
                has_given_value: gave_value,
                first_panic: panic,
            }),
        }
    }
}

/// The [labels](crate::label) of the cases that met the premise.
#[derive(Clone, Default)]
pub(crate) struct LabelCounts {
    /// How many cases had each label.
    pub counts: BTreeMap<String, u64>,
    /// The labels that [`cover`](crate::cover) asked for.
    pub required: BTreeSet<String>,
    /// Whether there were more than [`MOST_LABELS`].
    pub has_too_many: bool,
}

/// Further labels are not counted, since a law that labels each case with its value has as many as cases.
pub(crate) const MOST_LABELS: usize = 1_000;

/// The steps of a state machine, by the names of the enum variants in their actions.
#[derive(Default)]
pub(crate) struct StepsByVariant {
    /// The names that the actions start with, such as `Send` in `Send(Ping)`.
    pub outer: BTreeMap<String, StepCount>,
    /// The names inside the actions, such as `Ping` in `Send(Ping)` or in `(true, Ping)`.
    pub inner: BTreeMap<String, StepCount>,
}

/// More names than this are data and not variants. They are neither counted nor reported.
pub(crate) const MOST_VARIANTS: usize = 200;

/// How many steps a state machine was given, and how many of them it ran and did not skip.
#[derive(Clone, Copy, Default)]
pub(crate) struct StepCount {
    pub offered: u64,
    pub ran: u64,
}

/// What the search would have tried, and left out.
#[derive(Default)]
pub(crate) struct Cuts {
    /// What was still to do when the time limit passed. It is `None` once every phase has run.
    pub undone: Option<Undone>,
    pub lists: Option<ListsCut>,
    /// The values of the remembered cases that the domains no longer build.
    pub lost_cases: Vec<String>,
    /// A sentence that names the source files whose literals could not be read.
    pub unread_source: Option<String>,
}

/// Why some long lists were left out.
#[derive(Clone, Copy)]
pub(crate) enum ListsCut {
    /// The law was so slow that no list had more items than this.
    StoppedGrowingAt(usize),
    /// The law would have taken too long on a list of this length.
    SkippedFrom(usize),
    /// A list of this length would have taken too much memory.
    TooLarge(usize),
}

/// A part of the search that a time limit prevented.
#[derive(Clone, Copy)]
pub(crate) enum Undone {
    /// Trying all of this many cases.
    Enumeration(u64),
    RandomCases,
    LongLists,
}
