//! The parent: starts children until one of them comes to a verdict.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, Command, ExitStatus, Stdio};
use std::{env, thread};

use itertools::Itertools;

use super::KEEP_THE_ORDER;
use super::protocol::{
    Answer, Death, Found, MARK, MOST_DEATHS, Message, Order, PARENT, Pace, TIMED_OUT,
};
use crate::engine::{Counterexample, Effort, Verdict};

/// How many lines of a child's last output go into the cause of its death.
const LAST_LINES: usize = 8;
/// A line is read up to this many bytes, so that endless output fills no memory.
const LONGEST_LINE: u64 = 1 << 26;
/// Showing the shrunk case may cost a few more deaths.
const SPARE_DEATHS: usize = 20;

/// All that was heard from one child.
#[derive(Default)]
struct Heard {
    reached: bool,
    call: Option<u64>,
    /// What else it printed since the last message.
    last_words: VecDeque<String>,
    answer: Option<Answer>,
}

/// What came of the children.
pub(super) enum Ending {
    /// The first child ran the whole search.
    Survived(Answer),
    /// A child died, or none came to the law. This verdict is never a pass.
    DiedOrUnreached(Found),
}

pub(super) fn supervise(mut order: Order) -> Ending {
    if order.thread.is_none() {
        return unchecked("it needs the thread of a test or of `main`, and this one has no name");
    }
    // The first death, and the presumed hang that is being given the whole timeout.
    let (mut first_cause, mut on_trial) = (None::<String>, None);
    loop {
        let (heard, status) = match run_child(&order) {
            Ok(ended) => ended,
            Err(error) => return unchecked(&format!("no child process could run: {error}")),
        };
        let hung = status.code() == Some(TIMED_OUT);
        if let Some(call) = on_trial.take()
            && !(hung && heard.call == Some(call))
        {
            order.deaths.clear();
            continue;
        }
        if let Some(answer) = heard.answer {
            let Some(first_cause) = &first_cause else {
                return Ending::Survived(answer);
            };
            let found = answer.found;
            let presumed = order.deaths.iter().rposition(|death| death.presumed);
            match presumed {
                Some(last) if order.pace == Pace::Hasty && found.verdict != Verdict::Refuted => {
                    on_trial = Some(order.deaths[last].call);
                    order.deaths.truncate(last);
                    order.pace = Pace::Patient;
                    continue;
                }
                _ if !found.verdict.fails() => {
                    let why = "It did not come again in a case of the law.";
                    return without_input(first_cause, why);
                }
                _ => return Ending::DiedOrUnreached(found),
            }
        }
        let cause = cause(&heard, status, &order);
        if !heard.reached {
            return unchecked(&format!(
                "the test was run again in a child process, and did not come to this law. \
                 {KEEP_THE_ORDER} The child ended with: {}",
                cause.lines().join(" / ")
            ));
        }
        match (order.pace, heard.call) {
            (Pace::Untraced, _) => (order.pace, first_cause) = (Pace::Hasty, Some(cause)),
            (_, None) => return without_input(&cause, "It came between cases, as in a `Drop`."),
            _ if order.deaths.len() >= MOST_DEATHS + SPARE_DEATHS => {
                return without_input(&cause, "It came while values were generated.");
            }
            (pace, Some(call)) => {
                // Calls inside the one that died will not be made again.
                order.deaths.retain(|earlier| earlier.call < call);
                order.deaths.push(Death {
                    call,
                    cause,
                    presumed: hung && pace == Pace::Hasty,
                });
            }
        }
    }
}

fn run_child(order: &Order) -> io::Result<(Heard, ExitStatus)> {
    let order_text = serde_json::to_vec(order)?;
    let (output, writer) = io::pipe()?;
    // The command is dropped at once: it holds the pipe open.
    let mut child = (command(order)?.stdin(Stdio::piped()))
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let input = child.stdin.take();
    thread::scope(|scope| {
        // The child may fill its output before it reads, or never read.
        scope.spawn(|| input.map(|mut input| input.write_all(&order_text)));
        let heard = listen(output);
        if heard.answer.is_some() {
            let _ = child.kill();
        }
        Ok((heard, child.wait()?))
    })
}

fn command(order: &Order) -> io::Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    match order.thread.as_deref() {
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

fn listen(output: impl Read) -> Heard {
    let (mut output, mut line, mut heard) = (BufReader::new(output), Vec::new(), Heard::default());
    while heard.answer.is_none() {
        line.clear();
        let mut limited = output.by_ref().take(LONGEST_LINE);
        if !matches!(limited.read_until(b'\n', &mut line), Ok(1..)) {
            break;
        }
        let line = String::from_utf8_lossy(&line);
        let marked = line.split_once(MARK);
        let Some(message) = marked.and_then(|(_, text)| Message::from_line(text)) else {
            heard.note(line.trim());
            continue;
        };
        heard.last_words.clear();
        match message {
            Message::Reached => heard.reached = true,
            Message::In(call) => heard.call = call,
            Message::Answer(answer) => heard.answer = Some(*answer),
        }
    }
    heard
}

impl Heard {
    fn note(&mut self, line: &str) {
        if line.is_empty() || line.starts_with("note: run with `RUST_BACKTRACE") {
            return;
        }
        if self.last_words.len() == LAST_LINES {
            self.last_words.pop_front();
        }
        // A thread's number differs from run to run.
        let panicked = line.split_once(" panicked at ");
        self.last_words.push_back(match panicked {
            Some((_, place)) if line.starts_with("thread ") => format!("panicked at {place}"),
            _ => line.chars().take(1_000).collect(),
        });
    }
}

/// Its first line is the same for all deaths of one kind.
fn cause(heard: &Heard, status: ExitStatus, order: &Order) -> String {
    let said = |words| heard.last_words.iter().any(|line| line.contains(words));
    let kind = if status.code() == Some(TIMED_OUT) {
        return format!("it did not return within {:?}", order.timeout);
    } else if said("has overflowed its stack") {
        return "the stack overflowed".to_owned();
    } else if said("memory allocation of") {
        "an allocation failed".to_owned()
    } else {
        format!("the process ended with {status}")
    };
    [&kind].into_iter().chain(&heard.last_words).join("\n")
}

fn without_input(cause: &str, why: &str) -> Ending {
    Ending::DiedOrUnreached(Found {
        verdict: Verdict::Panicked,
        cases: 0,
        effort: Effort::default(),
        weak: false,
        actions: BTreeMap::new(),
        counterexample: Some(Counterexample {
            panic: Some(cause.to_owned()),
            ..Counterexample::default()
        }),
        note: Some(format!("{why} So no input is known.")),
        to_remember: None,
    })
}

fn unchecked(why: &str) -> Ending {
    Ending::DiedOrUnreached(Found {
        verdict: Verdict::Inconclusive,
        cases: 0,
        effort: Effort::default(),
        weak: false,
        actions: BTreeMap::new(),
        counterexample: None,
        note: Some(format!("The law could not be isolated: {why}.")),
        to_remember: None,
    })
}
