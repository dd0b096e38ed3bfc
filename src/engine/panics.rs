//! Catches the panics of the code under test, and keeps them off the terminal.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static SEARCHING: Cell<bool> = const { Cell::new(false) };
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs `body` with this thread's panics unprinted. Those of other threads
/// still reach the hook that was there before.
pub(super) fn quietly<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if SEARCHING.get() {
                PLACE.set(info.location().map(ToString::to_string));
            } else {
                earlier(info);
            }
        }));
    });
    let outer = SEARCHING.replace(true);
    let result = catch(body);
    SEARCHING.set(outer);
    result
}

/// The result of `body`, or the message and place of its panic.
#[inline]
pub(super) fn catch<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload| describe(&*payload))
}

#[cold]
fn describe(payload: &dyn Any) -> String {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let message = owned.or_else(|| payload.downcast_ref::<&str>().copied());
    let message = message.unwrap_or("a panic with no message");
    match PLACE.take() {
        Some(place) => format!("{message} (at {place})"),
        None => message.to_owned(),
    }
}
