//! Groups the failures that one input causes. A single fault, as in `Ord`, often breaks several
//! laws, and a reader needs its counterexample only once.

use std::collections::BTreeSet;

use super::{CellResult, Report};
use crate::engine::Counterexample;

/// An unexpected result, with the later ones that fail on the same values.
pub(super) struct FailureGroup<'a> {
    pub lead: &'a CellResult,
    pub folded: Vec<&'a CellResult>,
}

impl Report {
    /// The unexpected results, each once.
    pub(super) fn failure_groups(&self) -> Vec<FailureGroup<'_>> {
        let mut groups: Vec<FailureGroup> = Vec::new();
        for result in self.unexpected() {
            // The results of one suite stand together, so the others need not be looked at.
            let of_suite = groups.iter_mut().rev();
            let of_suite = of_suite.take_while(|group| is_of_one_suite(group.lead, result));
            match of_suite.filter(|group| covers(group.lead, result)).last() {
                Some(group) => group.folded.push(result),
                None => groups.push(FailureGroup {
                    lead: result,
                    folded: Vec::new(),
                }),
            }
        }
        groups
    }

    /// The unexpected results that the text shows in full.
    pub(crate) fn leading_failures(&self) -> impl Iterator<Item = &CellResult> {
        self.failure_groups().into_iter().map(|group| group.lead)
    }
}

fn is_of_one_suite(one: &CellResult, other: &CellResult) -> bool {
    one.subject.is_some() && one.test == other.test && one.places().eq(other.places())
}

/// Whether `other` fails in the same way as `lead`, on the values that `lead` shows.
///
/// A law that needs only some of those values must be of the same family, as `ord.min` and
/// `ord.clamp` are. A small value such as 0 is in many counterexamples that have nothing in common.
fn covers(lead: &CellResult, other: &CellResult) -> bool {
    let (Some(shown), Some(own)) = (&lead.counterexample, &other.counterexample) else {
        return false;
    };
    let is_same_way = (&shown.panic, shown.flaky) == (&own.panic, own.flaky)
        && (&lead.note, lead.remark()) == (&other.note, other.remark());
    let is_same_family = lead.law.split('.').next() == other.law.split('.').next();
    let (shown, own) = (values(shown), values(own));
    is_same_way && !own.is_empty() && (own == shown || is_same_family && own.is_subset(&shown))
}

/// The text of each value, with that of its source.
fn values(counterexample: &Counterexample) -> BTreeSet<(&String, &Option<String>)> {
    let bindings = counterexample.bindings.iter();
    bindings
        .map(|binding| (&binding.value, &binding.source))
        .collect()
}
