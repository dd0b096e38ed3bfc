//! What happens inside a law that holds, and that its [`Outcome`](super::Outcome) cannot say.
//!
//! A law's code reports to the search of its thread, which then does not call the law proved.

use std::cell::Cell;

thread_local! {
    static CAVEATS: Cell<Caveats> = Cell::default();
}

/// What a law has reported during one search.
#[derive(Clone, Copy, Default)]
pub(super) struct Caveats {
    /// How many cases held only because the law could not check them, and why it could not.
    pub unchecked: Option<(u64, &'static str)>,
    /// Whether the body ends in a statement, so that it gives no outcome of its own.
    pub ends_in_statement: bool,
    /// How many equations have failed, and how many of those failures the law has asked about.
    failures: u64,
    inspected: u64,
}

impl Caveats {
    /// Runs `search`, and gives what its law reported. A search inside a law has its own reports.
    pub fn during<T>(search: impl FnOnce() -> T) -> (T, Self) {
        let outer = CAVEATS.take();
        let result = search();
        (result, CAVEATS.replace(outer))
    }

    /// Whether an equation failed, though nothing looked at its outcome. If the law held all the
    /// same, then its code has dropped that outcome.
    pub fn has_ignored_failure(self) -> bool {
        self.failures > self.inspected
    }
}

fn update(change: impl FnOnce(&mut Caveats)) {
    let mut caveats = CAVEATS.get();
    change(&mut caveats);
    CAVEATS.set(caveats);
}

/// Reports that the current case is about to hold unchecked. `why` ends the sentence
/// "So many cases were not checked, since …".
pub(crate) fn report_unchecked_case(why: &'static str) {
    update(|caveats| {
        let before = caveats.unchecked.map_or(0, |(count, _)| count);
        caveats.unchecked = Some((before + 1, why));
    });
}

/// Reports that the law holds only in that its body has come to its end.
pub(crate) fn report_final_statement() {
    update(|caveats| caveats.ends_in_statement = true);
}

/// Reports that an equation has failed.
pub(super) fn report_failure() {
    update(|caveats| caveats.failures += 1);
}

/// Reports that the law has asked about a failure, as in `!equal(a, b).holds()`.
pub(super) fn report_inspected_failure() {
    update(|caveats| caveats.inspected += 1);
}
