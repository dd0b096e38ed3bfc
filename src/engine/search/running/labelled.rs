//! Counts the cases that have each [label](crate::label), and keeps some of them to be mutated.

use rustc_hash::FxHashMap;

use crate::engine::dice::Dice;
use crate::engine::evidence::{LabelCounts, MOST_LABELS};
use crate::engine::labels::CaseLabels;
use crate::engine::raw::Raw;

/// A case with more nodes than this costs too much to mutate.
const LARGEST: usize = 2_000;

#[derive(Default)]
pub(crate) struct LabelledCases {
    /// The labels, in the order in which they first occurred.
    stats: Vec<LabelStats>,
    positions: FxHashMap<String, usize>,
    /// The required labels, and whether there were too many. [`Self::counts`] adds the counts.
    record: LabelCounts,
    /// How many cases were mutations that the labels chose.
    steered_cases: u64,
    /// While such mutations are being tried, how many cases came before them.
    steering_since: Option<u64>,
}

struct LabelStats {
    count: u64,
    /// The count without the mutations that the labels chose.
    unsteered_count: u64,
    /// How many cases had met the premise when this label first occurred.
    cases_before: u64,
    smallest: Raw,
    latest: Raw,
}

impl LabelledCases {
    /// Notes the `labels` of a `case`, which is `None` if it missed the premise.
    pub fn note(&mut self, labels: CaseLabels, case: Option<&Raw>, cases_before: u64) {
        for label in labels.required {
            if self.record.required.len() < MOST_LABELS {
                self.record.required.insert(label);
            } else if !self.record.required.contains(&label) {
                self.record.has_too_many = true;
            }
        }
        let unsteered = u64::from(self.steering_since.is_none());
        let Some(case) = case else {
            return;
        };
        for label in labels.applied {
            if let Some(&position) = self.positions.get(&label) {
                let stats = &mut self.stats[position];
                stats.count += 1;
                stats.unsteered_count += unsteered;
                stats.latest = case.clone();
                if case.simplicity(&stats.smallest).is_lt() {
                    stats.smallest = case.clone();
                }
            } else if self.stats.len() < MOST_LABELS || self.record.required.contains(&label) {
                self.positions.insert(label, self.stats.len());
                self.stats.push(LabelStats {
                    count: 1,
                    unsteered_count: unsteered,
                    cases_before,
                    smallest: case.clone(),
                    latest: case.clone(),
                });
            } else {
                self.record.has_too_many = true;
            }
        }
    }

    /// How many cases had met the premise when the newest label first occurred, if any has.
    pub fn cases_before_newest(&self) -> Option<u64> {
        self.stats.last().map(|newest| newest.cases_before)
    }

    /// Notes that the cases after the first so many `cases` are mutations that the labels chose.
    pub fn begin_steering(&mut self, cases: u64) {
        self.steering_since = Some(cases);
    }

    pub fn end_steering(&mut self, cases: u64) {
        self.steered_cases += self.steering_since.take().map_or(0, |since| cases - since);
    }

    /// Whether some label was in under a twentieth of those `cases` that were not steered.
    pub fn has_rare_label(&self, cases: u64) -> bool {
        let unsteered_cases = cases - self.steered_cases;
        (self.stats.iter()).any(|stats| 20 * stats.unsteered_count < unsteered_cases)
    }

    /// A case that has the newest label or the rarest. The smallest such case is preferred, since
    /// a mutation of it is the most likely to touch what matters.
    pub fn pick(&self, dice: &mut Dice) -> Option<Raw> {
        let mut affordable = self
            .stats
            .iter()
            .filter(|stats| stats.smallest.nodes() <= LARGEST);
        let stats = match dice.percent(60) {
            true => affordable.next_back()?,
            false => affordable.min_by_key(|stats| stats.count)?,
        };
        match dice.percent(20) && stats.latest.nodes() <= LARGEST {
            true => Some(stats.latest.clone()),
            false => Some(stats.smallest.clone()),
        }
    }

    pub fn counts(&self) -> LabelCounts {
        let mut record = self.record.clone();
        let never = self.record.required.iter().map(|label| (label.clone(), 0));
        let positions = self.positions.iter();
        let counted =
            positions.map(|(label, &position)| (label.clone(), self.stats[position].count));
        record.counts.extend(never.chain(counted));
        record
    }
}
