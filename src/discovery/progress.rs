//! A line of progress on standard error, if that is a terminal and the run is long.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::escape::printable;

/// A run that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_millis(200);
/// A line that has wrapped cannot be overwritten, so wrapping is turned off while it is written.
const CLEAR_LINE_AND_STOP_WRAPPING: &str = "\r\x1b[K\x1b[?7l";
const RESUME_WRAPPING: &str = "\x1b[?7h\r";

pub(super) struct Progress {
    /// When the line is next due. It is `None` if standard error is no terminal.
    due: Option<Instant>,
    is_shown: bool,
    /// How far the run has come. It stands at the start of the line.
    pub stage: String,
}

impl Progress {
    pub fn new() -> Self {
        Self {
            due: io::stderr()
                .is_terminal()
                .then(|| Instant::now() + PATIENCE),
            is_shown: false,
            stage: "looking for panics".to_owned(),
        }
    }

    /// Shows the stage and what `detail` gives, if the line is due.
    pub fn show(&mut self, detail: impl FnOnce() -> String) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            overwrite(&printable(&format!(
                "lawcheck: {}, {}",
                self.stage,
                detail()
            )));
            (self.due, self.is_shown) = (Some(Instant::now() + INTERVAL), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            overwrite("");
        }
    }
}

fn overwrite(line: &str) {
    // `eprint!` would go to a test's captured output, which is shown only at its end. A failure to
    // show progress is no reason to stop.
    let _ = write!(
        io::stderr(),
        "{CLEAR_LINE_AND_STOP_WRAPPING}{line}{RESUME_WRAPPING}"
    );
}
