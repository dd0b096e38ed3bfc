//! Follows which call is under way, and ends the process if a call or a law takes too long,
//! or if a call makes too large a value.
//!
//! The limits on time are on processor time, so that a busy machine changes no result.

use std::alloc::System;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Barrier, LazyLock};
use std::time::{Duration, Instant};
use std::{process, thread};

use cap::Cap;
use cpu_time::ProcessTime;
use lawcheck::__built::Watcher;

use super::protocol::{Message, Request};

const LOOK_EVERY: Duration = Duration::from_millis(20);
/// The processor time that one call or one case may take.
const LONGEST_CALL: Duration = Duration::from_secs(1);
/// A call that waits for a lock uses no processor time, so there is a limit by the clock too.
const LONGEST_WAIT: Duration = Duration::from_secs(20);
/// The processor time that a law may take, for each thousand of its cases.
const LONGEST_LAW: Duration = Duration::from_secs(10);

/// The memory that one call may add. A few steps such as `repeat` or `pow` would otherwise fill it all.
const MOST_BYTES_OF_CALL: usize = 1 << 20;

/// This only counts. The limit on memory is that of the sandbox.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

const NO_CALL: usize = usize::MAX;

/// Each call and each case sets this, and the watchdog clears it.
pub(super) static PULSE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IS_NEW_LAW: AtomicBool = AtomicBool::new(false);
static IS_TRACED: AtomicBool = AtomicBool::new(false);
static INNERMOST_CALL: AtomicUsize = AtomicUsize::new(NO_CALL);

thread_local! {
    /// Each call that is under way, with the bytes that were allocated when it began.
    static OPEN_CALLS: RefCell<Vec<(usize, usize)>> = RefCell::default();
    static WERE_LARGE: RefCell<BTreeSet<usize>> = RefCell::default();
    static HAS_GIVEN_VALUE: RefCell<BTreeMap<usize, bool>> = RefCell::default();
}

/// Starts the watchdog. It is a thread, so this must come before the sandbox.
pub(super) fn start(request: &Request) {
    IS_TRACED.store(request.is_traced, Relaxed);
    let thousands = u32::try_from(request.cases.div_ceil(1_000)).unwrap_or(u32::MAX);
    let started = Arc::new(Barrier::new(2));
    let own = Arc::clone(&started);
    thread::spawn(move || {
        own.wait();
        let culprit = wait_until_too_slow(LONGEST_LAW.saturating_mul(thousands));
        // Code that hangs inside `eprintln!` holds the lock on standard error, and the message would never get out.
        thread::spawn(move || {
            Message::TooSlow(culprit).send();
            process::exit(1);
        });
        thread::sleep(LONGEST_CALL);
        process::exit(1);
    });
    // A new thread needs memory, which the code under test might use up first.
    started.wait();
}

pub(super) fn begin_law(id: &str) {
    IS_NEW_LAW.store(true, Relaxed);
    Message::Law(id.to_owned()).send();
}

/// For each call that was made, whether it ever gave a value.
pub(super) fn calls_made() -> BTreeMap<usize, bool> {
    HAS_GIVEN_VALUE.take()
}

/// Watches the call with this id.
pub(super) struct CallWatcher(pub usize);

impl Watcher for CallWatcher {
    fn begin(&self) {
        OPEN_CALLS.with_borrow_mut(|open| open.push((self.0, ALLOCATOR.allocated())));
        move_to(Some(self.0));
    }

    fn end(&self, gave_value: bool) {
        HAS_GIVEN_VALUE.with_borrow_mut(|calls| *calls.entry(self.0).or_default() |= gave_value);
        let (own, outer) = OPEN_CALLS.with_borrow_mut(|open| (open.pop(), open.last().copied()));
        let is_large =
            own.is_some_and(|(_, before)| ALLOCATOR.allocated() > before + MOST_BYTES_OF_CALL);
        // The first time, the memory may be that of a table in a lazy static.
        if is_large && !WERE_LARGE.with_borrow_mut(|calls| calls.insert(self.0)) {
            Message::TooLarge(self.0).send();
            process::exit(1);
        }
        move_to(outer.map(|(call, _)| call));
    }
}

fn move_to(call: Option<usize>) {
    INNERMOST_CALL.store(call.unwrap_or(NO_CALL), Relaxed);
    PULSE.store(true, Relaxed);
    if IS_TRACED.load(Relaxed) {
        Message::InCall(call).send();
    }
}

/// Gives the call that is stuck, or that has taken most of the time of a law which is too slow.
fn wait_until_too_slow(longest_law: Duration) -> Option<usize> {
    let (mut law_start, mut last_pulse) =
        (ProcessTime::now(), (ProcessTime::now(), Instant::now()));
    let mut sightings: HashMap<Option<usize>, u32> = HashMap::new();
    loop {
        thread::sleep(LOOK_EVERY);
        let call = Some(INNERMOST_CALL.load(Relaxed)).filter(|&call| call != NO_CALL);
        if IS_NEW_LAW.swap(false, Relaxed) {
            law_start = ProcessTime::now();
            sightings.clear();
        }
        *sightings.entry(call).or_default() += 1;
        if PULSE.swap(false, Relaxed) {
            last_pulse = (ProcessTime::now(), Instant::now());
        }
        if last_pulse.0.elapsed() > LONGEST_CALL || last_pulse.1.elapsed() > LONGEST_WAIT {
            return call;
        }
        if law_start.elapsed() > longest_law {
            return sightings.into_iter().max_by_key(|&(_, count)| count)?.0;
        }
    }
}
