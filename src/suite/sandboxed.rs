//! Runs a suite in the sandbox of `cargo lawcheck`, where no file can be opened and no thread started.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::literals::LiteralsOfSuite;
use super::{Oversight, Suite};
use crate::{Report, source};

impl Suite {
    /// Reads the source whose literals are tried. Call this before entering the sandbox.
    #[doc(hidden)]
    pub fn prepare_for_sandbox() {
        source::read_now();
    }

    /// As [`check`](Self::check). Each law's id is passed to `announce` before its search, and each
    /// case sets the `pulse`.
    #[doc(hidden)]
    pub fn check_in_sandbox(&self, announce: &dyn Fn(&str), pulse: &Arc<AtomicBool>) -> Report {
        let oversight = Oversight { announce, pulse };
        self.search(LiteralsOfSuite::near_types(), Some(oversight))
            .0
    }
}
