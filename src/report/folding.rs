//! Groups the failures that one input causes. A single fault, as in `Ord`, often breaks several
//! laws, and a reader needs its counterexample only once.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::{CellResult, Report};

/// An unexpected result, with the later ones that fail on the same values or have the same cause.
pub(super) struct FailureGroup<'a> {
    pub lead: &'a CellResult,
    pub folded: Vec<&'a CellResult>,
}

impl Report {
    /// The unexpected results, each once.
    pub(super) fn failure_groups(&self) -> Vec<FailureGroup<'_>> {
        let (explained, unexpected): (Vec<_>, Vec<_>) =
            self.unexpected().partition(|result| result.cause.is_some());
        let suites = unexpected.chunk_by(|one, other| is_of_one_suite(one, other));
        suites
            .flat_map(groups_in_suite)
            .chain(groups_by_cause(explained))
            .collect()
    }

    /// The unexpected results that the text shows in full.
    pub(crate) fn leading_failures(&self) -> impl Iterator<Item = &CellResult> {
        self.failure_groups().into_iter().map(|group| group.lead)
    }
}

/// Groups the `failures` of `cargo lawcheck`, which has numbered the causes in each package.
pub(super) fn groups_by_cause<'a>(
    failures: impl IntoIterator<Item = &'a CellResult>,
) -> Vec<FailureGroup<'a>> {
    let key = |result: &'a CellResult| {
        let package = result.test.as_ref().map(|test| &test.binary);
        (package, result.cause.as_ref().map(|cause| cause.number))
    };
    let sorted = failures
        .into_iter()
        .sorted_by_key(|result| key(result))
        .collect_vec();
    let groups = sorted.chunk_by(|one, other| key(one) == key(other));
    groups
        .map(|group| FailureGroup {
            lead: group[0],
            folded: group[1..].to_vec(),
        })
        .collect()
}

fn is_of_one_suite(one: &CellResult, other: &CellResult) -> bool {
    one.subject.is_some() && one.test == other.test && one.places().eq(other.places())
}

fn groups_in_suite<'a>(failures: &[&'a CellResult]) -> Vec<FailureGroup<'a>> {
    let mut groups: Vec<FailureGroup> = Vec::new();
    // For each failure mode and each value, the positions of the groups whose lead shows that value.
    let mut showing: HashMap<(FailureMode, Value), Vec<usize>> = HashMap::new();
    for &result in failures {
        let keys = values(result)
            .into_iter()
            .map(|value| (FailureMode::of(result), value));
        let keys = keys.collect_vec();
        // A lead that covers this result shows each of its values, so the rarest one finds them all.
        let candidates = keys
            .iter()
            .map(|key| showing.get(key).map_or(&[][..], Vec::as_slice));
        let candidates = candidates
            .min_by_key(|positions| positions.len())
            .unwrap_or_default();
        match candidates
            .iter()
            .find(|&&position| covers(groups[position].lead, result))
        {
            Some(&position) => groups[position].folded.push(result),
            None => {
                for key in keys {
                    showing.entry(key).or_default().push(groups.len());
                }
                groups.push(FailureGroup {
                    lead: result,
                    folded: Vec::new(),
                });
            }
        }
    }
    groups
}

/// How a law has failed, apart from its values. Only failures that agree in this are folded.
#[derive(PartialEq, Eq, Hash)]
struct FailureMode<'a> {
    panic: Option<&'a String>,
    raised_at: Option<&'a String>,
    is_flaky: bool,
    note: Option<&'a String>,
    remark: Option<String>,
}

impl<'a> FailureMode<'a> {
    fn of(result: &'a CellResult) -> Self {
        let found = result.counterexample.as_ref();
        Self {
            panic: found.and_then(|found| found.panic.as_ref()),
            raised_at: found.and_then(|found| found.raised_at.as_ref()),
            is_flaky: found.is_some_and(|found| found.flaky),
            note: result.note.as_ref(),
            remark: result.remark(),
        }
    }
}

/// Whether `other` fails on the values that `lead` shows.
///
/// A law that needs only some of those values must be of the same family, as `ord.min` and
/// `ord.clamp` are. A small value such as 0 is in many counterexamples that have nothing in common.
fn covers(lead: &CellResult, other: &CellResult) -> bool {
    let is_same_family = lead.law.split('.').next() == other.law.split('.').next();
    let (shown, own) = (values(lead), values(other));
    own == shown || is_same_family && own.is_subset(&shown)
}

/// The text of a value, with that of its source.
type Value<'a> = (&'a String, &'a Option<String>);

fn values(result: &CellResult) -> BTreeSet<Value<'_>> {
    let bindings = result
        .counterexample
        .iter()
        .flat_map(|found| &found.bindings);
    bindings
        .map(|binding| (&binding.value, &binding.source))
        .collect()
}
