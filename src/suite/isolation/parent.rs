//! The parent: starts children until one of them comes to a verdict.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, thread};

use itertools::Itertools;

use super::KEEP_THE_ORDER;
use super::group::ProcessGroup;
use super::protocol::{
    Answer, Crash, Found, Job, MARK, MOST_CRASHES, Message, PARENT, Pace, TIMED_OUT,
};
use crate::engine::{Counterexample, Verdict};

/// How many of a child's last lines of output are quoted as the cause of its crash.
const LAST_LINES: usize = 8;
/// A line is read up to this many bytes, so that endless output fills no memory.
const LONGEST_LINE: u64 = 1 << 26;
/// Showing the shrunk case may cost a few more crashes.
const SPARE_CRASHES: usize = 20;
/// How often the parent looks whether a child that has not answered has ended.
const LOOK_EVERY: Duration = Duration::from_millis(2);
/// The parent writes this to a child's output once the child has ended.
const END_OF_OUTPUT: &str = "\u{1}lawcheck: end of output\u{1}\n";

/// The messages and other output of one child.
#[derive(Default)]
struct ChildOutput {
    reached: bool,
    call: Option<u64>,
    /// The last lines of other output since the latest message.
    last_lines: VecDeque<String>,
    answer: Option<Answer>,
}

/// The result of supervising the children.
pub(super) enum Supervised {
    /// The first child ran the whole search.
    Survived(Answer),
    /// A child died, or none came to the law. This verdict is never a pass.
    DiedOrUnreached(Found),
}

pub(super) fn supervise(mut job: Job) -> Supervised {
    if job.thread.is_none() {
        return unchecked("it needs the thread of a test or of `main`, and this one has no name");
    }
    // These are the cause of the first crash, and the call of a presumed hang that is now being
    // given the whole timeout.
    let (mut first_cause, mut retried_call) = (None::<String>, None);
    loop {
        let (heard, status) = match run_child(&job) {
            Ok(ended) => ended,
            Err(error) => return unchecked(&format!("no child process could run: {error}")),
        };
        let hung = status.code() == Some(TIMED_OUT);
        if let Some(call) = retried_call.take()
            && !(hung && heard.call == Some(call))
        {
            job.crashes.clear();
            continue;
        }
        if let Some(answer) = heard.answer {
            let Some(first_cause) = &first_cause else {
                return Supervised::Survived(answer);
            };
            let found = answer.found;
            let presumed = job.crashes.iter().rposition(|crash| crash.presumed);
            match presumed {
                Some(last) if job.pace == Pace::Hasty && found.verdict != Verdict::Refuted => {
                    retried_call = Some(job.crashes[last].call);
                    job.crashes.truncate(last);
                    job.pace = Pace::Patient;
                    continue;
                }
                _ if !found.verdict.fails() => {
                    let why = "It did not come again in a case of the law.";
                    return without_input(first_cause, why);
                }
                _ => return Supervised::DiedOrUnreached(found),
            }
        }
        let cause = cause(&heard, status, &job);
        if !heard.reached {
            return unchecked(&format!(
                "the test was run again in a child process, and did not come to this law. \
                 {KEEP_THE_ORDER} The child ended with: {}",
                cause.lines().join(" / ")
            ));
        }
        match (job.pace, heard.call) {
            (Pace::Untraced, _) => (job.pace, first_cause) = (Pace::Hasty, Some(cause)),
            (_, None) => return without_input(&cause, "It came between cases, as in a `Drop`."),
            _ if job.crashes.len() >= MOST_CRASHES + SPARE_CRASHES => {
                return without_input(&cause, "It came while values were generated.");
            }
            (pace, Some(call)) => {
                // Calls inside the one that died will not be made again.
                job.crashes.retain(|earlier| earlier.call < call);
                job.crashes.push(Crash {
                    call,
                    cause,
                    presumed: hung && pace == Pace::Hasty,
                });
            }
        }
    }
}

fn run_child(job: &Job) -> io::Result<(ChildOutput, ExitStatus)> {
    let job_text = serde_json::to_vec(job)?;
    let (output, mut writer) = io::pipe()?;
    let mut command = command(job)?;
    let group = ProcessGroup::around(&mut command);
    let mut child = (command.stdin(Stdio::piped()))
        .stdout(writer.try_clone()?)
        .stderr(writer.try_clone()?)
        .spawn()?;
    drop(command);
    let input = child.stdin.take();
    // The job is written from another thread, because the child may fill its output before it
    // reads, or never read.
    thread::spawn(move || input.map(|mut input| input.write_all(&job_text)));
    let (sender, listener) = mpsc::channel();
    thread::spawn(move || sender.send(listen(output)).ok());
    let mut heard = None;
    while heard.is_none() && matches!(child.try_wait(), Ok(None)) {
        heard = listener.recv_timeout(LOOK_EVERY).ok();
    }
    let _ = child.kill();
    let status = child.wait()?;
    drop(group);
    let heard = heard.or_else(|| {
        // A helper that has left the group may still hold the pipe, which then never closes.
        let _ = writer.write_all(END_OF_OUTPUT.as_bytes());
        drop(writer);
        listener.recv().ok()
    });
    Ok((heard.unwrap_or_default(), status))
}

fn command(job: &Job) -> io::Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    match job.thread.as_deref() {
        // The test harness names each thread after its test.
        Some(test) if test != "main" => {
            command.args([test, "--exact", "--include-ignored", "--nocapture"])
        }
        _ => command.args(env::args_os().skip(1)),
    };
    // The backtrace of an abort would push its message out of the last lines.
    let wanted = env::var_os("RUST_LIB_BACKTRACE").or_else(|| env::var_os("RUST_BACKTRACE"));
    command
        .env("RUST_LIB_BACKTRACE", wanted.unwrap_or("0".into()))
        .env("RUST_BACKTRACE", "0")
        .env(PARENT, process::id().to_string());
    Ok(command)
}

fn listen(output: impl Read) -> ChildOutput {
    let (mut output, mut line, mut heard) =
        (BufReader::new(output), Vec::new(), ChildOutput::default());
    while heard.answer.is_none() {
        line.clear();
        let mut limited = output.by_ref().take(LONGEST_LINE);
        if !matches!(limited.read_until(b'\n', &mut line), Ok(1..)) {
            break;
        }
        let line = String::from_utf8_lossy(&line);
        if let Some(unfinished) = line.strip_suffix(END_OF_OUTPUT) {
            heard.note(unfinished.trim());
            break;
        }
        let marked = line.split_once(MARK);
        let Some(message) = marked.and_then(|(_, text)| Message::from_line(text)) else {
            heard.note(line.trim());
            continue;
        };
        heard.last_lines.clear();
        match message {
            Message::Reached => heard.reached = true,
            Message::In(call) => heard.call = call,
            Message::Answer(answer) => heard.answer = Some(*answer),
        }
    }
    heard
}

impl ChildOutput {
    fn note(&mut self, line: &str) {
        if line.is_empty() || line.starts_with("note: run with `RUST_BACKTRACE") {
            return;
        }
        if self.last_lines.len() == LAST_LINES {
            self.last_lines.pop_front();
        }
        // A thread's number differs from run to run.
        let panicked = line.split_once(" panicked at ");
        self.last_lines.push_back(match panicked {
            Some((_, place)) if line.starts_with("thread ") => format!("panicked at {place}"),
            _ => line.chars().take(1_000).collect(),
        });
    }
}

/// Describes why a child died. The first line is the same for all crashes of one kind.
fn cause(heard: &ChildOutput, status: ExitStatus, job: &Job) -> String {
    let said = |words| heard.last_lines.iter().any(|line| line.contains(words));
    let kind = if status.code() == Some(TIMED_OUT) {
        return format!("it did not return within {:?}", job.timeout);
    } else if said("has overflowed its stack") {
        return "the stack overflowed".to_owned();
    } else if said("memory allocation of") {
        "an allocation failed".to_owned()
    } else {
        format!("the process ended with {status}")
    };
    [&kind].into_iter().chain(&heard.last_lines).join("\n")
}

fn without_input(cause: &str, why: &str) -> Supervised {
    Supervised::DiedOrUnreached(Found {
        counterexample: Some(Counterexample {
            panic: Some(cause.to_owned()),
            ..Counterexample::default()
        }),
        verdict: Verdict::Panicked,
        ..Found::unchecked(Some(format!("{why} So no input is known.")))
    })
}

fn unchecked(why: &str) -> Supervised {
    let note = format!("The law could not be isolated: {why}.");
    Supervised::DiedOrUnreached(Found::unchecked(Some(note)))
}
