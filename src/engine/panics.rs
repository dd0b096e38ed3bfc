//! Catches the panics of the code under test, and keeps them off the terminal.

use std::any::Any;
use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::{Cell, RefCell};
use std::fmt;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::rc::Rc;
use std::sync::Once;

use itertools::Itertools;

use super::guard;

/// How many panics on their way up are kept, to be printed if the process aborts.
const MOST_KEPT: usize = 4;

thread_local! {
    static HANDLING: Cell<Handling> = const { Cell::new(Handling::Print) };
    static UNCAUGHT: RefCell<Vec<Panic>> = const { RefCell::new(Vec::new()) };
}

/// What the panic hook does with a panic of the current thread.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Handling {
    /// No search is under way, so the earlier hook prints the panic.
    Print,
    /// The place and the backtrace are kept, for a report.
    Keep,
    /// The law expects panics, and needs only their messages.
    Ignore,
}

/// A panic of the code under test, or something worse that a [guard](guard::Guard) knows of.
#[derive(Clone, Default)]
pub(crate) struct Panic {
    message: String,
    place: Option<String>,
    backtrace: Option<Rc<Backtrace>>,
    /// Whether it ends the process, or never ends.
    pub fatal: bool,
}

impl Panic {
    /// An abort or a hang. Two are the same fault if the first lines of their causes are equal.
    pub fn fatal(cause: String) -> Self {
        Self {
            message: cause,
            fatal: true,
            ..Self::default()
        }
    }

    /// Where in the source it was raised. An abort or a hang has no place.
    pub fn place(&self) -> Option<&String> {
        self.place.as_ref()
    }

    /// Whether both are the same fault. Messages quote values, so the place in the source decides.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self.fatal, other.fatal) {
            (false, false) => self.place == other.place,
            (true, true) => self.message.lines().next() == other.message.lines().next(),
            _ => false,
        }
    }

    /// The frames between the panic and the search, if `RUST_BACKTRACE` asks for them.
    pub fn backtrace(&self) -> Option<String> {
        let whole = self.backtrace.as_ref()?.to_string();
        let is_source = |line: &&str| line.trim_start().starts_with("at ");
        let frames = whole.lines();
        let inner = frames
            .skip_while(|line| !line.contains("__rust_end_short_backtrace"))
            .skip(1)
            .skip_while(is_source)
            .take_while(|line| !line.contains("lawcheck::engine::search"))
            .join("\n");
        Some(if inner.is_empty() { whole } else { inner })
    }
}

impl fmt::Display for Panic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{} (at {place})", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// Runs `body` with this thread's panics unprinted, unless they abort. Those of
/// other threads still reach the hook that was there before.
pub(crate) fn quietly<T>(body: impl FnOnce() -> T) -> Result<T, Box<Panic>> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !is_searching() {
                earlier(info);
            } else if aborts(info) {
                // `eprintln!` would go to the test's captured output, which an abort can lose.
                for panic in UNCAUGHT.take() {
                    let _ = writeln!(io::stderr(), "panicked: {panic}");
                }
                earlier(info);
            } else if HANDLING.get() == Handling::Keep {
                keep(info);
            }
        }));
    });
    let outer = HANDLING.replace(Handling::Keep);
    let result = catch_unguarded(body);
    HANDLING.set(outer);
    result
}

/// Whether a search is under way on this thread, so that the caller is part of a law.
pub(crate) fn is_searching() -> bool {
    HANDLING.get() != Handling::Print
}

fn aborts(info: &PanicHookInfo) -> bool {
    // `can_unwind` is not stable as a method, and shows only in the `Debug` text.
    cfg!(panic = "abort") || format!("{info:?}").contains(" can_unwind: false")
}

fn keep(info: &PanicHookInfo) {
    let backtrace = Backtrace::capture();
    let panic = Panic {
        message: message(info.payload()),
        place: info.location().map(ToString::to_string),
        backtrace: (backtrace.status() == BacktraceStatus::Captured).then(|| backtrace.into()),
        fatal: false,
    };
    UNCAUGHT.with_borrow_mut(|kept| {
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push(panic);
    });
}

/// The result of `body`, or its panic. All code under test runs inside this.
pub(crate) fn catch<T>(body: impl FnOnce() -> T) -> Result<T, Box<Panic>> {
    let _call = guard::enter().map_err(Panic::fatal)?;
    catch_unguarded(body)
}

fn catch_unguarded<T>(body: impl FnOnce() -> T) -> Result<T, Box<Panic>> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload| describe(&*payload))
}

/// The result of `body`, or the message of its panic, for a law in which a panic is an answer.
/// No place and no backtrace are kept, which makes such a panic several times as quick.
pub(crate) fn attempt<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    let outer = HANDLING.get();
    if is_searching() {
        HANDLING.set(Handling::Ignore);
    }
    let result = panic::catch_unwind(AssertUnwindSafe(body));
    HANDLING.set(outer);
    result.map_err(|payload| message(&*payload))
}

fn describe(payload: &dyn Any) -> Box<Panic> {
    Box::new(Panic {
        message: message(payload),
        ..UNCAUGHT.take().pop().unwrap_or_default()
    })
}

pub(crate) fn message(payload: &dyn Any) -> String {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let message = owned.or_else(|| payload.downcast_ref::<&str>().copied());
    message.unwrap_or("a panic with no message").to_owned()
}
