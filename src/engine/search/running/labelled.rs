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
    kept: Vec<Kept>,
    positions: FxHashMap<String, usize>,
    /// All that the evidence needs but the counts, which are in `kept`.
    record: LabelCounts,
}

struct Kept {
    count: u64,
    /// How many cases had met the premise when this label first occurred.
    cases_before: u64,
    smallest: Raw,
    latest: Raw,
}

impl LabelledCases {
    /// Notes the `labels` of a `case`, which is `None` if it missed the premise.
    pub fn note(&mut self, labels: CaseLabels, case: Option<&Raw>, cases_before: u64) {
        self.record.required.extend(labels.required);
        let Some(case) = case else {
            return;
        };
        for label in labels.given {
            if let Some(&position) = self.positions.get(&label) {
                let kept = &mut self.kept[position];
                kept.count += 1;
                kept.latest = case.clone();
                if case.simplicity(&kept.smallest).is_lt() {
                    kept.smallest = case.clone();
                }
            } else if self.kept.len() < MOST_LABELS || self.record.required.contains(&label) {
                self.positions.insert(label, self.kept.len());
                self.kept.push(Kept {
                    count: 1,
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
        self.kept.last().map(|newest| newest.cases_before)
    }

    /// A case that has the newest label or the rarest. The smallest such case is preferred, since
    /// a mutation of it is the most likely to touch what matters.
    pub fn pick(&self, dice: &mut Dice) -> Option<Raw> {
        let mut affordable = self
            .kept
            .iter()
            .filter(|kept| kept.smallest.nodes() <= LARGEST);
        let kept = match dice.percent(60) {
            true => affordable.next_back()?,
            false => affordable.min_by_key(|kept| kept.count)?,
        };
        let takes_latest = dice.percent(20) && kept.latest.nodes() <= LARGEST;
        Some(
            if takes_latest {
                &kept.latest
            } else {
                &kept.smallest
            }
            .clone(),
        )
    }

    pub fn counts(&self) -> LabelCounts {
        let mut record = self.record.clone();
        let never = self.record.required.iter().map(|label| (label.clone(), 0));
        let positions = self.positions.iter();
        let counted =
            positions.map(|(label, &position)| (label.clone(), self.kept[position].count));
        record.counts.extend(never.chain(counted));
        record
    }
}
