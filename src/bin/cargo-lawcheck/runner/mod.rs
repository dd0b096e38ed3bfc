//! Runs one check of a harness in the sandbox.
//!
//! This folder is the source of a crate of its own, which every harness depends on. `cargo lawcheck`
//! itself compiles only `protocol.rs`, and its tests compile the rest so that the lints see it.

mod domains;
pub mod protocol;
mod sandbox;
mod watch;

use std::any::Any;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::process;

use lawcheck::{Report, Suite};

pub use domains::{Define, Domains};
use protocol::{Message, Request};

/// Makes the suite of one check.
pub type Check = fn(&Domains) -> Suite;

/// Answers the request on standard input. Each of the `checks` comes with its id.
pub fn main(checks: &[(usize, Check)]) -> ! {
    let request: Request =
        serde_json::from_reader(io::stdin().lock()).expect("the request is well formed");
    let found = checks.iter().find(|(id, _)| *id == request.check);
    let (_, check) = found.expect("the harness has the check that is asked for");
    Suite::prepare_for_sandbox();
    watch::start(&request);
    let confined = if request.is_sandboxed {
        sandbox::enter()
    } else {
        Ok(())
    };
    match confined {
        Ok(()) => run(*check, &request),
        Err(error) => Message::NoSandbox(error.to_string()),
    }
    .send();
    process::exit(0)
}

fn run(check: Check, request: &Request) -> Message {
    let domains = Domains::new(request);
    let suite = match panic::catch_unwind(AssertUnwindSafe(|| check(&domains))) {
        Ok(suite) => suite,
        Err(panic) => return Message::NoSuite(reason_for(&*panic)),
    };
    let (skipped_laws, others): (Vec<_>, Vec<_>) = suite
        .ids()
        .map(str::to_owned)
        .partition(|id| request.skipped_laws.contains(id));
    let report = if others.is_empty() {
        Report::new(request.seed, None, Vec::new())
    } else {
        let suite = request
            .skipped_laws
            .iter()
            .filter(|id| skipped_laws.contains(id))
            .fold(suite, |suite, id| suite.without(id));
        let suite = suite
            .seed(request.seed)
            .cases(request.cases)
            .continue_after_panics();
        suite.check_in_sandbox(&watch::begin_law, &watch::PULSE)
    };
    Message::Done(Box::new(protocol::Answer {
        report,
        skipped_laws,
        calls: watch::calls_made(),
    }))
}

/// What a `panic` means that came while a suite was being made.
fn reason_for(panic: &dyn Any) -> String {
    let message = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    match message.unwrap_or_default() {
        message if message.starts_with("`contracts!` finds no law") => {
            "No law applies to the traits that it implements.".to_owned()
        }
        message => format!("Making its suite panicked: {message}"),
    }
}
