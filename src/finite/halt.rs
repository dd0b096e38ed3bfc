//! What ends a search before it is done.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// When to end a search early. The default is never.
#[derive(Clone, Debug, Default)]
pub struct Halt {
    deadline: Option<Instant>,
    flag: Arc<AtomicBool>,
    /// Set when another search has answered the same question.
    is_cancelled: Arc<AtomicBool>,
}

impl Halt {
    /// Ends the search once this much time has passed from now.
    #[must_use]
    pub fn after(mut self, time: Duration) -> Self {
        self.deadline = Instant::now().checked_add(time);
        self
    }

    /// Ends the search once `flag` is set, as by Ctrl-C.
    #[must_use]
    pub fn when(self, flag: Arc<AtomicBool>) -> Self {
        Self { flag, ..self }
    }

    /// Whether the flag is set.
    pub fn is_interrupted(&self) -> bool {
        self.flag.load(Ordering::Relaxed)
    }

    /// A copy with the same deadline and flag, which [`cancel`](Self::cancel) can end on its own.
    pub(super) fn cancellable(&self) -> Self {
        Self {
            is_cancelled: Arc::default(),
            ..self.clone()
        }
    }

    pub(super) fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(super) fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    pub(super) fn is_due(&self) -> bool {
        self.is_interrupted()
            || self.is_cancelled.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}
