//! An earlier run's verdicts, as the expectations of a new one.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt;
use std::path::Path;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::cell::qualify;
use super::json::{self, Header, ParseError};
use super::{CellResult, Expectation, FORMAT, Report};
use crate::engine::Verdict;
use crate::files::FileError;

/// The `because` of a failure that is expected only because the baseline records it. The formats know
/// such a failure by this text.
pub(super) const AS_IN_BASELINE: &str = "as in the baseline";

/// The verdict of each cell of an earlier run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Baseline {
    verdicts: BTreeMap<String, Verdict>,
    /// The cells whose pass was weak. They are listed so that a review of the file sees them, and
    /// no comparison depends on them.
    weak: BTreeSet<String>,
}

/// How a run differs from its baseline. Each list is sorted by id.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Changes {
    /// The cells whose verdict changed, other than between `proved` and `passed`.
    pub changed: Vec<Change>,
    /// The cells that the baseline lacks. They keep their own expectations.
    pub new: Vec<String>,
    /// The baseline's cells that are within the selection and no longer exist.
    pub vanished: Vec<String>,
}

/// A cell whose verdict is not that of the baseline.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// The cell.
    pub id: String,
    /// Its verdict in the baseline.
    pub before: Verdict,
    /// Its verdict in this run.
    pub after: Verdict,
}

impl Baseline {
    /// Reads a JSON report or the compact form.
    pub fn from_json(json: &str) -> Result<Self, ParseError> {
        let (entries, weak) = if Header::parse(json)?.is_compact_baseline() {
            let compact = json::parse::<Compact>(json)?;
            (compact.verdicts.0, compact.weak)
        } else {
            let results = json::parse::<Full>(json)?.results;
            let id = |cell: &FullEntry| qualify(&cell.id, cell.subject.as_deref());
            (
                results
                    .iter()
                    .map(|cell| (id(cell), cell.verdict))
                    .collect(),
                results.iter().filter(|cell| cell.weak).map(id).collect(),
            )
        };
        let mut verdicts = BTreeMap::new();
        for (id, verdict) in entries {
            // A badly merged file can have both sides of a conflict.
            if let Some(other) = verdicts.get(&id).filter(|&&other| other != verdict) {
                return Err(ParseError::Form(format!(
                    "the cell {id:?} is both {other} and {verdict}"
                )));
            }
            verdicts.insert(id, verdict);
        }
        Ok(Self { verdicts, weak })
    }

    /// Reads a JSON report or the compact form from a file, as [`Report::read`] does.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, FileError> {
        json::read(path.as_ref(), Self::from_json)
    }

    /// This baseline with the verdicts of `report`, and without the cells that it lists as
    /// vanished. Other cells that the report lacks keep their verdicts.
    #[must_use]
    #[doc(hidden)]
    pub fn renewed_by(mut self, report: &Report) -> Self {
        for id in report.baseline.iter().flat_map(|changes| &changes.vanished) {
            self.verdicts.remove(id);
            self.weak.remove(id);
        }
        let mut new = report.to_baseline();
        self.weak.retain(|id| !new.verdicts.contains_key(id));
        self.weak.append(&mut new.weak);
        self.verdicts.append(&mut new.verdicts);
        self
    }

    /// The compact form: JSON with one line a cell, sorted by id.
    pub fn to_json(&self) -> String {
        let compact = Compact {
            format: FORMAT,
            verdicts: Entries(
                self.verdicts
                    .iter()
                    .map(|(id, verdict)| (id.clone(), *verdict))
                    .collect(),
            ),
            weak: self.weak.clone(),
        };
        serde_json::to_string_pretty(&compact).expect("a baseline has only string keys")
    }
}

impl Report {
    /// This run's verdicts, to compare later runs with.
    pub fn to_baseline(&self) -> Baseline {
        let entry = |result: &CellResult| (result.qualified_id(), result.verdict);
        let verdicts = self.results.iter().map(entry).collect();
        let weak = self.weak_passes().map(CellResult::qualified_id).collect();
        Baseline { verdicts, weak }
    }

    /// Expects of each cell what `baseline` has for it, and records the differences.
    #[must_use]
    pub fn against(self, baseline: &Baseline) -> Self {
        self.against_part(baseline, |_| true)
    }

    /// As [`against`](Self::against), for a run of only some of the baseline's cells.
    ///
    /// A cell that did not run counts as vanished only if `is_missed` says so of its id.
    #[must_use]
    #[doc(hidden)]
    pub fn against_part(mut self, baseline: &Baseline, is_missed: impl Fn(&str) -> bool) -> Self {
        let mut changes = Changes::default();
        let mut ran = HashSet::new();
        for result in &mut self.results {
            let id = result.qualified_id();
            ran.insert(id.clone());
            let after = result.verdict;
            let Some(&before) = baseline.verdicts.get(&id) else {
                changes.new.push(id);
                continue;
            };
            let changed = before != after && !(before.holds() && after.holds());
            expect(result, before, changed);
            if changed {
                changes.changed.push(Change { id, before, after });
            }
        }
        let absent = baseline.verdicts.keys().filter(|&id| !ran.contains(id));
        changes.vanished = absent.filter(|id| is_missed(id)).cloned().collect();
        changes.changed.sort();
        changes.new.sort();
        self.baseline = Some(changes);
        self
    }
}

fn expect(result: &mut CellResult, before: Verdict, changed: bool) {
    result.expected = match before {
        Verdict::Proved | Verdict::Passed => Expectation::Holds,
        Verdict::Refuted | Verdict::Panicked => Expectation::Fails,
        // The baseline knows nothing here, so it must not excuse a new failure.
        Verdict::Inconclusive if changed => return,
        Verdict::Inconclusive => Expectation::Open,
    };
    if changed {
        result.because = Some(format!("{before} in the baseline"));
    } else if before.holds() {
        result.because = None;
    } else {
        result
            .because
            .get_or_insert_with(|| AS_IN_BASELINE.to_owned());
    }
}

/// As much of a JSON report as a baseline needs.
#[derive(Deserialize)]
#[serde(expecting = "a report")]
struct Full {
    results: Vec<FullEntry>,
}

#[derive(Deserialize)]
#[serde(expecting = "the result of a cell")]
struct FullEntry {
    id: String,
    subject: Option<String>,
    verdict: Verdict,
    #[serde(default)]
    weak: bool,
}

#[derive(Serialize, Deserialize)]
struct Compact {
    format: u32,
    verdicts: Entries,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    weak: BTreeSet<String>,
}

/// The entries of a JSON object, in order. A map would silently drop a repeated key.
#[derive(Default)]
struct Entries(Vec<(String, Verdict)>);

impl Serialize for Entries {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(id, verdict)| (id, verdict)))
    }
}

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a verdict for each cell")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
