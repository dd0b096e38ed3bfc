//! Runs one check in a process of the harness, and finds out how that has ended.

use std::env;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

use crate::runner::protocol::{Answer, Message, Request};

/// The code under test sees no other variables, since a counterexample might show their values.
const KEPT_VARIABLES: [&str; 4] = ["PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "SystemRoot"];
/// A line is read up to this many bytes, so that endless output fills no memory.
const LONGEST_LINE: u64 = 1 << 28;

pub(super) enum Ending {
    Done(Box<Answer>),
    /// The check has no suite, for this reason.
    NoSuite(String),
    Died(Death),
}

pub(super) struct Death {
    pub cause: CauseOfDeath,
    /// The innermost call that was under way, if any was.
    pub call: Option<usize>,
    /// The law that was being searched.
    pub law: String,
}

pub(super) enum CauseOfDeath {
    Refused,
    TooSlow,
    TooLarge,
    OutOfMemory,
    StackOverflow,
    Ended(ExitStatus),
}

impl CauseOfDeath {
    /// What has happened, as the end of a sentence about the culprit.
    pub fn text(&self) -> String {
        match self {
            Self::Refused => "was refused by the sandbox, which allows no files, network, processes, threads or sleep".to_owned(),
            Self::TooSlow => "hung, or took too long".to_owned(),
            Self::TooLarge => "made a value of over a megabyte".to_owned(),
            Self::OutOfMemory => "ran out of memory".to_owned(),
            Self::StackOverflow => "overflowed the stack".to_owned(),
            Self::Ended(status) => format!("aborted or ended the process ({status})"),
        }
    }
}

/// The harness, and the source from which it takes literals.
pub(super) struct Child<'a> {
    pub executable: &'a Path,
    pub source: &'a Path,
}

impl Child<'_> {
    /// Runs the `request`. A process that dies cannot say in which call, so it is then run again with a trace.
    pub fn run(&self, request: Request) -> Result<Ending, String> {
        match self.run_once(&request)? {
            Ending::Died(death)
                if !matches!(death.cause, CauseOfDeath::TooSlow | CauseOfDeath::TooLarge) =>
            {
                match self.run_once(&Request {
                    is_traced: true,
                    ..request
                })? {
                    // A refusal must not be forgotten, even if the second run went another way.
                    Ending::Died(traced)
                        if matches!(traced.cause, CauseOfDeath::Refused)
                            || !matches!(death.cause, CauseOfDeath::Refused) =>
                    {
                        Ok(Ending::Died(traced))
                    }
                    _ => Ok(Ending::Died(death)),
                }
            }
            ending => Ok(ending),
        }
    }

    fn run_once(&self, request: &Request) -> Result<Ending, String> {
        let kept = KEPT_VARIABLES
            .iter()
            .filter_map(|name| Some((name, env::var_os(name)?)));
        let mut command = Command::new(self.executable);
        command
            .env_clear()
            .envs(kept)
            .env("LAWCHECK_SOURCE", self.source);
        command.current_dir(self.executable.parent().unwrap_or(self.source));
        let spawned = command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn();
        let cannot_run = |error: io::Error| format!("cannot run the harness: {error}");
        let mut process = spawned.map_err(cannot_run)?;
        if let Some(mut input) = process.stdin.take() {
            // If the harness has died already, its exit status tells more than this error.
            _ = input.write_all(&serde_json::to_vec(request).expect("a request is plain data"));
        }
        let heard = process
            .stderr
            .take()
            .map(listen)
            .transpose()
            .map_err(cannot_run)?
            .unwrap_or_default();
        let status = process.wait().map_err(cannot_run)?;
        let (cause, call) = match heard.last_word {
            Some(Message::Done(answer)) => return Ok(Ending::Done(answer)),
            Some(Message::NoSuite(reason)) => return Ok(Ending::NoSuite(reason)),
            Some(Message::NoSandbox(why)) => return Err(no_sandbox(&why)),
            Some(Message::TooSlow(call)) => (CauseOfDeath::TooSlow, call),
            Some(Message::TooLarge(call)) => (CauseOfDeath::TooLarge, Some(call)),
            _ if is_refusal(status) => (CauseOfDeath::Refused, heard.call),
            _ => (
                heard.cause.unwrap_or(CauseOfDeath::Ended(status)),
                heard.call,
            ),
        };
        let Some(law) = heard.law else {
            return Err(format!(
                "the harness {} before its first law:\n{}",
                cause.text(),
                heard.last_line
            ));
        };
        Ok(Ending::Died(Death { cause, call, law }))
    }
}

pub fn no_sandbox(why: &str) -> String {
    format!(
        "there is no sandbox here, since {why}. The crate's functions get random arguments, and could \
         delete files. If you have read their code and know that they have no effects, pass --no-sandbox"
    )
}

#[derive(Default)]
struct Heard {
    law: Option<String>,
    call: Option<usize>,
    /// The message with which the process has ended.
    last_word: Option<Message>,
    /// The cause that the runtime of Rust has printed before an abort.
    cause: Option<CauseOfDeath>,
    last_line: String,
}

fn listen(output: impl Read) -> io::Result<Heard> {
    let (mut output, mut heard, mut bytes) = (BufReader::new(output), Heard::default(), Vec::new());
    while output
        .by_ref()
        .take(LONGEST_LINE)
        .read_until(b'\n', &mut bytes)?
        > 0
    {
        let line = String::from_utf8_lossy(&bytes);
        match Message::from_line(&line) {
            Some(Message::Law(id)) => heard.law = Some(id),
            Some(Message::InCall(call)) => heard.call = call,
            Some(message) => heard.last_word = heard.last_word.or(Some(message)),
            None if line.contains("has overflowed its stack") => {
                heard.cause = Some(CauseOfDeath::StackOverflow)
            }
            None if line.contains("memory allocation of") => {
                heard.cause = Some(CauseOfDeath::OutOfMemory)
            }
            None if line.trim().is_empty() || line.starts_with("note: ") => {}
            None => heard.last_line = line.into_owned(),
        }
        bytes.clear();
    }
    Ok(heard)
}

/// Whether the kernel has killed the process with `SIGSYS`, for a call that the sandbox does not allow.
#[cfg(target_os = "linux")]
fn is_refusal(status: ExitStatus) -> bool {
    const SIGSYS: i32 = 31;
    std::os::unix::process::ExitStatusExt::signal(&status) == Some(SIGSYS)
}

#[cfg(not(target_os = "linux"))]
fn is_refusal(_: ExitStatus) -> bool {
    false
}
