//! Prints the name of a law whose case hangs, when there is no isolation to end the case.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::thread;
use std::time::Duration;

use crate::escape::printable;

const PATIENCE_SECONDS: u64 = 10;

struct Watched {
    law: String,
    pulse: Arc<AtomicBool>,
    silent_seconds: u64,
}

static WATCHED: Mutex<Vec<Watched>> = Mutex::new(Vec::new());

/// Returns a flag that each case must set. The law is watched until the flag is dropped.
pub(crate) fn watch(law: String) -> Arc<AtomicBool> {
    static WATCHER: Once = Once::new();
    // Miri takes a thread that outlives the tests for a leak.
    if !cfg!(miri) {
        // An error is ignored, so that the laws still run on a platform without threads.
        WATCHER.call_once(|| drop(thread::Builder::new().spawn(keep_watch)));
    }
    let pulse = Arc::new(AtomicBool::new(true));
    let mut watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
    watched.retain(Watched::is_running);
    watched.push(Watched {
        law,
        pulse: pulse.clone(),
        silent_seconds: 0,
    });
    pulse
}

impl Watched {
    fn is_running(&self) -> bool {
        Arc::strong_count(&self.pulse) > 1
    }

    /// Counts a second, and says whether the law is still to be watched.
    fn tick(&mut self) -> bool {
        let moved = self.pulse.swap(false, Ordering::Relaxed);
        self.silent_seconds = if moved { 0 } else { self.silent_seconds + 1 };
        if self.silent_seconds == PATIENCE_SECONDS {
            // `eprintln!` would go to a test's captured output, which is shown only at its end.
            let _ = writeln!(
                io::stderr(),
                "lawcheck: a case of {} has run for {PATIENCE_SECONDS} s; \
                 LAWCHECK_ISOLATE=1 or `.isolated()` gives its input",
                printable(&self.law)
            );
        }
        self.silent_seconds < PATIENCE_SECONDS
    }
}

fn keep_watch() {
    loop {
        thread::sleep(Duration::from_secs(1));
        let mut watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
        watched.retain_mut(|law| law.is_running() && law.tick());
    }
}
