//! The verdict on a law, with what it rests on.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::engine::{Binding, Counterexample, Effort, Traced, ValuesSeen, Verdict};

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The verdict.
    pub verdict: Verdict,
    /// How many cases met the premise.
    pub cases: u64,
    /// How much the search saw.
    pub effort: Effort,
    /// Whether the verdict is `passed`, but rests on little. The note then says why.
    pub weak: bool,
    /// Whether the search began to try every case. A replay then needs a budget large enough for that.
    pub(crate) began_enumeration: bool,
    /// Whether the law held although a comparison in it failed. The note then says where.
    pub(crate) has_ignored_failure: bool,
    /// The shrunk input, if the verdict is `refuted` or `panicked`.
    pub counterexample: Option<Counterexample>,
    /// Where in the source the counterexample has panicked, if it has.
    pub(crate) panic_place: Option<String>,
    /// A remark, such as why the search was inconclusive.
    pub note: Option<String>,
    /// The lines of a calculation, evaluated on the counterexample.
    #[doc(hidden)]
    pub trace: Vec<Traced>,
    /// How many steps of a state machine ran, by the variant of their action.
    pub(crate) actions: BTreeMap<String, u64>,
    /// How many cases had each [label](crate::label).
    pub(crate) labels: BTreeMap<String, u64>,
    /// What a law that did not fail has seen of each variable.
    pub(crate) values: Vec<ValuesSeen>,
    /// How many more cases met the premise, which were made of literals from the source.
    pub(crate) literal_cases: u64,
    /// A few of the cases that the law held on, as text.
    pub(crate) samples: Vec<String>,
    /// The counterexample, for a later search to try first.
    pub(crate) to_remember: Option<Remembered>,
}

impl Finding {
    /// Adds a sentence to the note.
    pub(crate) fn remark(&mut self, sentence: String) {
        self.note = Some(match self.note.take() {
            Some(note) => format!("{note} {sentence}"),
            None => sentence,
        });
    }
}

/// A counterexample, in a form that a file can keep.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Remembered {
    /// The variables with their values, as a report showed them.
    pub values: String,
    /// What they are built from.
    pub source: String,
}

impl Remembered {
    pub(super) fn values_of(bindings: &[Binding]) -> String {
        let mut shown = bindings.iter().map(|b| format!("{} = {}", b.name, b.value));
        shown.join(", ")
    }
}
