//! Reports each panic of a suite once, for [`Suite::continue_after_panics`](super::Suite::continue_after_panics),
//! and expects those that [`Suite::known_panic`](super::Suite::known_panic) names.

use super::law::{Followup, blank_result};
use crate::Verdict;
use crate::report::{CellResult, Expectation};

/// The id of the result that reports a panic.
const ID: &str = "no-panic";
const STATEMENT: &str = "no case panics";

/// The places in the source whose panics a suite has reported so far.
#[derive(Default)]
pub(super) struct ReportedPanics(Vec<String>);

impl ReportedPanics {
    pub fn places(&self) -> &[String] {
        &self.0
    }

    /// If a law's `result` is a panic at a new place, this makes it the report of that panic, and
    /// gives `true`. The law must then be searched again.
    pub fn relabel_if_new(&mut self, result: &mut CellResult, followup: &mut Followup) -> bool {
        let Some(place) = followup
            .panic_place
            .take_if(|place| !self.0.contains(place))
        else {
            return false;
        };
        self.0.push(place);
        let found = format!(
            "This was found while checking {}. The search went on without the cases that panic at this place.",
            result.law
        );
        let own_note = result
            .note
            .take()
            .filter(|_| result.expected != Expectation::Fails);
        result.note = Some(own_note.map_or(found.clone(), |note| format!("{found} {note}")));
        (result.id, result.law) = (ID.to_owned(), ID.to_owned());
        result.statement = STATEMENT.to_owned();
        (result.expected, result.because, result.advisory) = (Expectation::Holds, None, false);
        if let (Some(subject), number @ 2..) = (&mut result.subject, self.0.len()) {
            *subject += &format!(" #{number}");
        }
        if let Some(case) = &mut followup.failing_case {
            case.title = result.title();
        }
        true
    }
}

/// Makes each reported panic a known failure, if its message has one of these `texts`.
pub(super) fn excuse_known(texts: &[String], results: &mut [CellResult]) {
    for result in results {
        if texts.iter().any(|text| is_panic_with(text, result)) {
            // A known failure must be `Refuted`, since `Panicked` never meets an expectation.
            (result.verdict, result.expected) = (Verdict::Refuted, Expectation::Fails);
            result.because = Some("a known panic".to_owned());
        }
    }
}

/// A result that fails the suite, for each of the `texts` that no reported panic has.
pub(super) fn missing(texts: &[String], results: &[CellResult]) -> Vec<CellResult> {
    let is_missing = |text: &&String| !results.iter().any(|result| is_panic_with(text, result));
    let missing = texts.iter().filter(is_missing).map(|text| CellResult {
        verdict: Verdict::Passed,
        cases: results.iter().map(|result| result.cases).sum(),
        expected: Expectation::Fails,
        because: Some("a known panic".to_owned()),
        note: Some(format!("If it is mended, remove `.known_panic({text:?})`.")),
        ..blank_result(ID, STATEMENT, &format!("{text:?}"))
    });
    missing.collect()
}

fn is_panic_with(text: &str, result: &CellResult) -> bool {
    let panic = result
        .counterexample
        .as_ref()
        .and_then(|found| found.panic.as_ref());
    result.law == ID && panic.is_some_and(|message| message.contains(text))
}
