//! The child: searches one law, and ends itself if a call takes too long.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use super::protocol::{Answer, Job, MARK, MOST_CRASHES, Message, PARENT, Pace, TIMED_OUT};
use crate::engine::guard::{self, Guard};
use crate::engine::search::{Options, search};
use crate::engine::{Budget, Property, judge};

/// At the hasty pace a call gets a hundredth of the timeout, but no less than this.
const LEAST_HASTY: Duration = Duration::from_millis(50);
const LOOK_EVERY: Duration = Duration::from_millis(10);

/// Counts each start and end of a call, so that the watchdog can see progress.
static PROGRESS: AtomicU64 = AtomicU64::new(0);
static IN_CALL: AtomicBool = AtomicBool::new(false);

/// The job that the parent sent, if this process is a child.
pub(super) fn job() -> Option<&'static Job> {
    static JOB: LazyLock<Option<Job>> = LazyLock::new(|| {
        // A program that the code under test starts inherits the variable, and is no child.
        parent().filter(|&parent| is_parent(parent))?;
        let text = io::read_to_string(io::stdin()).unwrap_or_default();
        let job = serde_json::from_str(&text);
        // If the job is unreadable, the child exits so that it cannot start children of its own.
        Some(job.unwrap_or_else(|_| process::exit(1)))
    });
    JOB.as_ref()
}

fn parent() -> Option<u32> {
    env::var(PARENT).ok()?.parse().ok()
}

#[cfg(unix)]
fn is_parent(id: u32) -> bool {
    std::os::unix::process::parent_id() == id
}

#[cfg(not(unix))]
fn is_parent(_: u32) -> bool {
    true
}

/// Searches, answers, and exits, so that the rest of the test does not run twice.
pub(super) fn serve(job: &'static Job, law: &str, property: &Property, options: Options) -> ! {
    if law == job.law {
        send(&Message::Reached);
        thread::spawn(|| end_when_stuck(job));
        guard::install(Box::leak(Box::new(Calls {
            job,
            begun: Cell::new(0),
            open: RefCell::default(),
        })));
        let [seed, cases, exhaustive, shrinks] = job.budget;
        let budget = Budget {
            seed,
            cases,
            exhaustive,
            shrinks,
            // A rerun is slower, and must get to the call that did not end.
            time: match job.pace {
                Pace::Untraced => job.time,
                Pace::Hasty | Pace::Patient => job.time.map(|time| time.saturating_mul(100)),
            },
        };
        let options = Options {
            budget,
            remembered: &job.remembered,
            ..options
        };
        let evidence = search(property, options);
        let (found, timing) = (judge(&evidence).into(), evidence.timing);
        send(&Message::Answer(Box::new(Answer { found, timing })));
    }
    process::exit(0)
}

fn send(message: &Message) {
    let text = message.to_text();
    // Standard error has no buffer, so what is sent outlives an abort.
    let sent = io::stderr().write_all(format!("{MARK}{text}\n").as_bytes());
    if sent.is_err() {
        process::exit(1);
    }
}

struct Calls {
    job: &'static Job,
    begun: Cell<u64>,
    open: RefCell<Vec<u64>>,
}

impl Calls {
    fn moved(&self) {
        let innermost = self.open.borrow().last().copied();
        // An earlier child survived the calls before the last crash, so they need no announcement.
        let is_new = (self.job.crashes.last()).is_none_or(|last| self.begun.get() >= last.call);
        IN_CALL.store(innermost.is_some() && is_new, Relaxed);
        PROGRESS.store(PROGRESS.load(Relaxed) + 1, Relaxed);
        if self.job.pace != Pace::Untraced && is_new {
            send(&Message::In(innermost));
        }
    }
}

impl Guard for Calls {
    fn enter(&self) -> Result<(), String> {
        let call = self.begun.get() + 1;
        self.begun.set(call);
        let crashes = &self.job.crashes;
        let crash = crashes.binary_search_by_key(&call, |crash| crash.call);
        if crash.is_err() {
            self.open.borrow_mut().push(call);
        }
        self.moved();
        crash.map_or(Ok(()), |found| Err(crashes[found].cause.clone()))
    }

    fn leave(&self) {
        self.open.borrow_mut().pop();
        self.moved();
    }

    fn timeout(&self) -> Duration {
        self.job.timeout
    }

    fn is_rerun(&self) -> bool {
        self.job.pace != Pace::Untraced
    }

    fn is_spent(&self) -> bool {
        let last = self.job.crashes.get(MOST_CRASHES - 1);
        last.is_some_and(|last| self.begun.get() >= last.call)
    }
}

/// The watchdog, which ends the process when a call takes too long or the parent is gone.
fn end_when_stuck(job: &Job) {
    let for_a_call = match job.pace {
        Pace::Hasty => (job.timeout / 100).max(LEAST_HASTY).min(job.timeout),
        Pace::Untraced | Pace::Patient => job.timeout,
    };
    let between_calls = job.timeout.max(super::DEFAULT_TIMEOUT);
    let parent = parent();
    let (mut seen, mut since) = (0, Instant::now());
    while parent.is_some_and(is_parent) {
        thread::sleep(LOOK_EVERY);
        let limit = match IN_CALL.load(Relaxed) {
            true => for_a_call,
            false => between_calls,
        };
        let progress = PROGRESS.load(Relaxed);
        if progress != seen {
            (seen, since) = (progress, Instant::now());
        } else if since.elapsed() > limit {
            break;
        }
    }
    process::exit(TIMED_OUT)
}
