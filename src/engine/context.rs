//! What a law reports while it runs, besides its [`Outcome`].
//!
//! A report may come from deep inside the user's code, such as an `equal` in a helper function, so
//! no argument could carry it. It goes to the context of the current thread. Each search opens a
//! context of its own with [`scoped`], so a search inside a law leaves that law's reports alone.

use std::cell::RefCell;
use std::fmt::Debug;
use std::mem;
use std::panic::Location;

use rustc_hash::FxHashSet;

use super::evidence::Observations;
use super::labels::CaseLabels;
use super::{Binding, Outcome};

thread_local! {
    static CONTEXT: RefCell<Context> = RefCell::default();
}

#[derive(Default)]
struct Context {
    observations: Observations,
    current_case: Marks,
    /// It is `Some` only while the search runs cases that count.
    labels: Option<BatchLabels>,
    left_out: LeftOut,
    /// It is `Some` only while a counterexample is evaluated for a report.
    transcript: Option<Transcript>,
}

impl Context {
    /// This must cover every field of [`Marks`], or [`end_case`] would ignore the missing one.
    #[inline]
    fn current_case_has_reports(&self) -> bool {
        let has_labels = |batch: &BatchLabels| batch.of_current_case.is_some();
        self.current_case.is_discarded
            || self.current_case.failed_at.is_some()
            || self.labels.as_ref().is_some_and(has_labels)
    }
}

/// What a law's body has reported while its counterexample was evaluated.
#[derive(Default)]
pub(super) struct Transcript {
    /// The lines to show in place of the variables, if there are any.
    pub lines: Vec<Binding>,
    /// The `?` that has ended the body.
    pub raised_at: Option<&'static Location<'static>>,
}

/// The labels of a batch of cases.
#[derive(Default)]
struct BatchLabels {
    of_current_case: Option<CaseLabels>,
    /// The labels of the cases that have ended, each with its number in the batch.
    of_ended_cases: Vec<(usize, CaseLabels)>,
}

/// The items that filters have left out of the vectors in the value that is being built. The raw
/// value still has them, so a pass would otherwise seem to have seen more than it did.
#[derive(Default)]
pub(super) struct LeftOut {
    pub total_size: usize,
    pub fingerprints: FxHashSet<u64>,
}

/// What has happened so far in one case.
#[derive(Clone, Copy, Default)]
struct Marks {
    /// Whether the case counts as one that missed its premise, whatever its outcome.
    is_discarded: bool,
    /// Where a comparison first failed.
    failed_at: Option<&'static Location<'static>>,
}

/// Reads or changes the context. The user's code may compare values in the destructor of a
/// thread-local, when the context is gone, and then this gives the default.
#[inline]
fn with<T: Default>(access: impl FnOnce(&mut Context) -> T) -> T {
    let result = CONTEXT.try_with(|context| access(&mut context.borrow_mut()));
    result.unwrap_or_default()
}

/// Runs `body`, which must not panic, in a new context, and gives what was observed there.
pub(super) fn scoped<T>(body: impl FnOnce() -> T) -> (T, Observations) {
    let outer = CONTEXT.take();
    (body(), CONTEXT.replace(outer).observations)
}

/// Reads or adds to the observations of the current search. `access` must not run the user's code.
pub(crate) fn observe<T: Default>(access: impl FnOnce(&mut Observations) -> T) -> T {
    with(|context| access(&mut context.observations))
}

/// Reports that a comparison has failed at the caller's line. That matters unless the case fails.
#[track_caller]
pub(super) fn report_failed_comparison() {
    let place = Location::caller();
    with(|context| _ = context.current_case.failed_at.get_or_insert(place));
}

/// Reports the `result` that both sides of the law have given, so that a pass can tell if it never varied.
pub(crate) fn report_result(result: &dyn Debug) {
    let text = format!("{result:?}");
    observe(|seen| seen.results.note(text));
}

/// Reports that the law expects one result in every case, so that this does not weaken its pass.
pub(crate) fn expect_constant_result() {
    observe(|seen| seen.results.is_constant_by_law = true);
}

/// Forgets the failed comparisons of the current case. They were expected, as in a premise.
pub fn forgive_failed_comparisons() {
    with(|context| context.current_case.failed_at = None);
}

/// Makes the current case count as one that missed its premise, whatever its outcome.
pub(crate) fn discard_case() {
    with(|context| context.current_case.is_discarded = true);
}

/// Whether the current case was [discarded](discard_case). This clears the mark.
pub(crate) fn take_discard() -> bool {
    with(|context| mem::take(&mut context.current_case.is_discarded))
}

/// Forgets what has happened since the last case ended, such as while values were built.
pub(super) fn clear_case_marks() {
    with(|context| context.current_case = Marks::default());
}

/// Ends a case whose body gave this `outcome`, and gives the outcome that counts. A case inside
/// another has no `number` in the batch, and leaves its labels to the outer one.
#[inline]
pub(super) fn end_case(outcome: Outcome, number: Option<usize>) -> Outcome {
    // Most cases report nothing and take only nanoseconds, so even resetting the marks would slow them.
    match with(|context| context.current_case_has_reports()) {
        true => end_case_with_reports(outcome, number),
        false => outcome,
    }
}

#[cold]
fn end_case_with_reports(outcome: Outcome, number: Option<usize>) -> Outcome {
    let marks = with(|context| {
        if let (Some(batch), Some(number)) = (&mut context.labels, number)
            && let Some(labels) = batch.of_current_case.take()
        {
            batch.of_ended_cases.push((number, labels));
        }
        mem::take(&mut context.current_case)
    });
    match (marks.failed_at, &outcome) {
        _ if marks.is_discarded => return Outcome::Unmet,
        (Some(place), Outcome::Holds | Outcome::Unmet) => {
            observe(|seen| _ = seen.ignored_failure.get_or_insert(place));
        }
        // If this case is inside another, the outer one may yet ignore the failure.
        (Some(_), Outcome::Broken(_)) => with(|context| context.current_case = marks),
        _ => {}
    }
    outcome
}

/// Runs one case, which may be inside a case of another law.
pub(super) fn as_inner_case(case: impl FnOnce()) {
    let outer = with(|context| mem::take(&mut context.current_case));
    case();
    with(|context| {
        let failed_at = outer.failed_at.or(context.current_case.failed_at);
        context.current_case = Marks { failed_at, ..outer };
    });
}

/// Runs a batch of cases, and gives the labels of each case that had any, with its number.
pub(super) fn labelled<T>(batch: impl FnOnce() -> T) -> (T, Vec<(usize, CaseLabels)>) {
    with(|context| context.labels = Some(BatchLabels::default()));
    let result = batch();
    let labels = with(|context| context.labels.take()).unwrap_or_default();
    (result, labels.of_ended_cases)
}

pub(super) fn takes_labels() -> bool {
    with(|context| context.labels.is_some())
}

pub(super) fn add_labels(add: impl FnOnce(&mut CaseLabels)) {
    with(|context| {
        if let Some(batch) = &mut context.labels {
            add(batch.of_current_case.get_or_insert_default());
        }
    });
}

/// Reports that a filter has left an item of this `size` out of a vector.
pub(crate) fn report_left_out(size: usize, fingerprint: u64) {
    with(|Context { left_out, .. }| {
        left_out.total_size = left_out.total_size.saturating_add(size);
        left_out.fingerprints.insert(fingerprint);
    });
}

/// What was left out since this was last called.
pub(super) fn take_left_out() -> LeftOut {
    with(|context| mem::take(&mut context.left_out))
}

/// Evaluates a counterexample, and gives what the law's body has reported meanwhile.
pub(super) fn transcribed<T>(evaluate: impl FnOnce() -> T) -> (T, Transcript) {
    with(|context| context.transcript = Some(Transcript::default()));
    let result = evaluate();
    let transcript = with(|context| context.transcript.take());
    (result, transcript.unwrap_or_default())
}

/// Whether the current case is a counterexample that is being evaluated for a report.
pub(crate) fn is_transcribed() -> bool {
    with(|context| context.transcript.is_some())
}

/// Sets the lines that the report shows in place of the variables of the current case.
pub(crate) fn show(lines: Vec<Binding>) {
    transcribe(|transcript| transcript.lines = lines);
}

/// Reports that the `?` at the caller's line has met an error.
#[track_caller]
pub(crate) fn report_raised() {
    let place = Location::caller();
    transcribe(|transcript| transcript.raised_at = Some(place));
}

fn transcribe(add: impl FnOnce(&mut Transcript)) {
    with(|context| context.transcript.as_mut().map(add));
}
