//! The child: searches one law, and ends itself if a call takes too long.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use super::protocol::{Answer, MARK, MOST_DEATHS, Message, Order, PARENT, Pace, TIMED_OUT};
use crate::engine::guard::{self, Guard};
use crate::engine::{Budget, Property, search_after};

/// A hasty call gets a hundredth of the timeout, but this much at least.
const LEAST_HASTY: Duration = Duration::from_millis(50);
const LOOK_EVERY: Duration = Duration::from_millis(10);

/// Counts each start and end of a call.
static MOVES: AtomicU64 = AtomicU64::new(0);
static IN_CALL: AtomicBool = AtomicBool::new(false);

/// What this process is to do, if it is a child.
pub(super) fn order() -> Option<&'static Order> {
    static ORDER: LazyLock<Option<Order>> = LazyLock::new(|| {
        // A program that the code under test starts inherits the variable, and is no child.
        parent().filter(|&parent| is_parent(parent))?;
        let text = io::read_to_string(io::stdin()).unwrap_or_default();
        let order = serde_json::from_str(&text);
        // With no order, it must still not start children of its own.
        Some(order.unwrap_or_else(|_| process::exit(1)))
    });
    ORDER.as_ref()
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
pub(super) fn serve(order: &'static Order, law: &str, property: &Property) -> ! {
    if law == order.law {
        send(&Message::Reached);
        thread::spawn(|| end_when_stuck(order));
        guard::install(Box::leak(Box::new(Calls {
            order,
            begun: Cell::new(0),
            open: RefCell::default(),
        })));
        let [seed, cases, exhaustive, shrinks] = order.budget;
        let budget = Budget {
            seed,
            cases,
            exhaustive,
            shrinks,
            // A rerun is slower, and must get to the call that did not end.
            time: match order.pace {
                Pace::Untraced => order.time,
                Pace::Hasty | Pace::Patient => order.time.map(|time| time.saturating_mul(100)),
            },
        };
        let (finding, timing) = search_after(property, budget, &order.remembered);
        let found = finding.into();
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
    order: &'static Order,
    begun: Cell<u64>,
    open: RefCell<Vec<u64>>,
}

impl Calls {
    fn moved(&self) {
        let innermost = self.open.borrow().last().copied();
        // The first calls have been survived before.
        let is_new = (self.order.deaths.last()).is_none_or(|last| self.begun.get() >= last.call);
        IN_CALL.store(innermost.is_some() && is_new, Relaxed);
        MOVES.store(MOVES.load(Relaxed) + 1, Relaxed);
        if self.order.pace != Pace::Untraced && is_new {
            send(&Message::In(innermost));
        }
    }
}

impl Guard for Calls {
    fn enter(&self) -> Result<(), String> {
        let call = self.begun.get() + 1;
        self.begun.set(call);
        let deaths = &self.order.deaths;
        let death = deaths.binary_search_by_key(&call, |death| death.call);
        if death.is_err() {
            self.open.borrow_mut().push(call);
        }
        self.moved();
        death.map_or(Ok(()), |found| Err(deaths[found].cause.clone()))
    }

    fn leave(&self) {
        self.open.borrow_mut().pop();
        self.moved();
    }

    fn is_rerun(&self) -> bool {
        self.order.pace != Pace::Untraced
    }

    fn is_spent(&self) -> bool {
        let last = self.order.deaths.get(MOST_DEATHS - 1);
        last.is_some_and(|last| self.begun.get() >= last.call)
    }
}

/// Also ends the process when its parent is gone.
fn end_when_stuck(order: &Order) {
    let for_a_call = match order.pace {
        Pace::Hasty => (order.timeout / 100).max(LEAST_HASTY).min(order.timeout),
        Pace::Untraced | Pace::Patient => order.timeout,
    };
    let between_calls = order.timeout.max(super::DEFAULT_TIMEOUT);
    let parent = parent();
    let (mut seen, mut since) = (0, Instant::now());
    while parent.is_some_and(is_parent) {
        thread::sleep(LOOK_EVERY);
        let limit = match IN_CALL.load(Relaxed) {
            true => for_a_call,
            false => between_calls,
        };
        let moves = MOVES.load(Relaxed);
        if moves != seen {
            (seen, since) = (moves, Instant::now());
        } else if since.elapsed() > limit {
            break;
        }
    }
    process::exit(TIMED_OUT)
}
