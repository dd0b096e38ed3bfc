//! Reports each panic of a suite once, for [`Suite::continue_after_panics`](super::Suite::continue_after_panics).

use super::law::Followup;
use crate::report::{CellResult, Expectation};

/// The id of the result that reports a panic.
const ID: &str = "no-panic";

/// The places in the source whose panics a suite has reported so far.
#[derive(Default)]
pub(super) struct KnownPanics(Vec<String>);

impl KnownPanics {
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
        result.statement = "no case panics".to_owned();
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
