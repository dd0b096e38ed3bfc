//! Searches a law in a child process, so that an abort or an endless loop is a verdict.
//!
//! Closures cannot be sent, so the child runs the same test up to the same law. When it dies,
//! the next child is told in which call, takes that call as failed, and goes on from there.
//!
//! Closures cannot be compared either, and a test may come to another law in each run, as a loop
//! over a `HashMap` does. So a child's verdict is never taken on trust. Once a child has survived
//! the search, the parent repeats those very cases on its own law.

mod child;
mod group;
mod parent;
mod protocol;

use std::cell::{Cell, RefCell};
use std::time::Duration;

use super::slow;
use crate::engine::search::{Options, search};
use crate::engine::{Finding, Property, guard, judge};
use parent::Supervised;
use protocol::{Found, Job, Pace};

/// The longest that one case may take, unless the suite says otherwise.
pub(super) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

const KEEP_THE_ORDER: &str =
    "If the test makes its laws from a `HashMap`, use a `Vec` or a `BTreeMap`.";

thread_local! {
    static EARLIER: RefCell<Earlier> = RefCell::default();
    /// Whether this thread is repeating the search of a child.
    static IS_REPEATING: Cell<bool> = const { Cell::new(false) };
}

/// What this thread's isolated searches have found. A child must not run those again.
#[derive(Default)]
struct Earlier {
    /// The test's code may branch on these results, so a child must get the same ones.
    revealed: Vec<Found>,
    /// A child exits before the current suite shows these to the test, so it needs only their number.
    unseen: Vec<Found>,
}

impl Earlier {
    fn count(&self) -> usize {
        self.revealed.len() + self.unseen.len()
    }
}

/// Notes that what comes next may depend on the results so far, as it does when a suite ends.
pub(super) fn reveal_results() {
    EARLIER.with_borrow_mut(|earlier| earlier.revealed.append(&mut earlier.unseen));
}

/// Whether this process only runs a test again, to search one law for its parent.
pub(super) fn is_child() -> bool {
    child::job().is_some()
}

/// Searches `property` in child processes. A child recognises the law by the name `law`.
pub(super) fn isolated(
    law: &str,
    property: &Property,
    mut options: Options,
    timeout: Duration,
) -> Finding {
    let thread = std::thread::current().name().map(str::to_owned);
    let position = EARLIER.with_borrow(Earlier::count);
    let found = match child::job() {
        // This suite runs inside a case of an outer law, which a child has survived already.
        _ if IS_REPEATING.get() => return judge(&search(property, options)),
        // In a child, a suite inside a case or on another thread needs no further process.
        Some(job) if guard::is_installed() || job.thread != thread => {
            return judge(&search(property, options));
        }
        Some(job) => match job.earlier.get(position) {
            Some(found) => found.clone(),
            // This is an earlier law of the same suite. The child exits before anything reads its result.
            None if position < job.position => Found::unchecked(None),
            None => child::serve(job, law, property, options),
        },
        None => {
            let budget = options.budget;
            let job = Job {
                thread,
                earlier: EARLIER.with_borrow(|earlier| earlier.revealed.clone()),
                position,
                law: law.to_owned(),
                budget: [budget.seed, budget.cases, budget.exhaustive, budget.shrinks],
                time: budget.time,
                remembered: options.remembered.to_vec(),
                timeout,
                pace: Pace::Untraced,
                crashes: Vec::new(),
            };
            match parent::supervise(job) {
                Supervised::Survived(answer) => {
                    let watched = property.clone().with_pulse(slow::watch(law.to_owned()));
                    if answer.found.verdict.fails() {
                        options.doubts.push(format!(
                            "The law failed in a child process, but not in the test's own. \
                             It is flaky, or the child ran another law of that name. {KEEP_THE_ORDER}"
                        ));
                    }
                    options.timing_to_replay = Some(answer.timing);
                    IS_REPEATING.set(true);
                    let evidence = search(&watched, options);
                    IS_REPEATING.set(false);
                    judge(&evidence).into()
                }
                Supervised::DiedOrUnreached(found) => found,
            }
        }
    };
    EARLIER.with_borrow_mut(|earlier| earlier.unseen.push(found.clone()));
    found.into()
}
