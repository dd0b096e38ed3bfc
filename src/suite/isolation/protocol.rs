//! What a parent and its child say to each other.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::engine::search::Timing;
use crate::engine::{Counterexample, Effort, Finding, Remembered, ValuesSeen, Verdict};

/// The variable that makes a process a child. It holds the parent's process id.
pub const PARENT: &str = "LAWCHECK_ISOLATED_BY";
/// The prefix of a [`Message`], which sets it apart from the output of the code under test.
pub const MARK: &str = "\u{1}lawcheck\u{1}";
/// The exit status of a child whose call took too long.
pub const TIMED_OUT: i32 = 124;
/// Each crash costs a process, so shrinking stops after this many.
pub const MOST_CRASHES: usize = 300;

/// The search that a child is to run. The parent sends it on standard input.
#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    pub thread: Option<String>,
    /// The results of the isolated searches that come first on that thread, and that the test may have seen.
    pub earlier: Vec<Found>,
    /// How many isolated searches come before this one on that thread, including those of its own suite.
    pub position: usize,
    pub law: String,
    /// The seed, cases, exhaustive limit and shrinks of the budget. They are sent so that the child
    /// does not draw a random seed of its own.
    pub budget: [u64; 4],
    pub time: Option<Duration>,
    pub remembered: Vec<Remembered>,
    pub timeout: Duration,
    pub pace: Pace,
    /// The calls that earlier children died in, in order. The child counts each as failed without
    /// making it.
    pub crashes: Vec<Crash>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pace {
    /// Calls are not announced, which is quickest.
    Untraced,
    /// Calls are announced, and get a small share of the timeout, so that a hang shrinks soon.
    Hasty,
    /// Calls are announced, and get the whole timeout.
    Patient,
}

/// A call in which a child aborted or hung.
#[derive(Serialize, Deserialize)]
pub struct Crash {
    pub call: u64,
    pub cause: String,
    /// Whether it was taken for a hang before the whole timeout had passed.
    pub presumed: bool,
}

/// A message from the child, which takes one line.
pub(super) enum Message {
    /// The test has come to the law.
    Reached,
    /// The innermost call that is under way.
    In(Option<u64>),
    Answer(Box<Answer>),
}

impl Message {
    pub fn to_text(&self) -> String {
        match self {
            Self::Reached => "reached".to_owned(),
            Self::In(None) => "between".to_owned(),
            Self::In(Some(call)) => format!("in {call}"),
            Self::Answer(answer) => serde_json::to_string(&**answer).expect("it is plain data"),
        }
    }

    /// `None` if `text` is not one whole message and its line break.
    pub fn from_line(text: &str) -> Option<Self> {
        Some(match text.strip_suffix('\n')? {
            "reached" => Self::Reached,
            "between" => Self::In(None),
            text => match text.strip_prefix("in ") {
                Some(call) => Self::In(Some(call.parse().ok()?)),
                None => Self::Answer(Box::new(serde_json::from_str(text).ok()?)),
            },
        })
    }
}

/// How a child's search ended.
#[derive(Serialize, Deserialize)]
pub(super) struct Answer {
    pub found: Found,
    pub timing: Timing,
}

/// The parts of a [`Finding`] that a suite reports.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Found {
    pub verdict: Verdict,
    pub cases: u64,
    pub effort: Effort,
    pub weak: bool,
    pub began_enumeration: bool,
    pub has_ignored_failure: bool,
    pub actions: BTreeMap<String, u64>,
    pub counterexample: Option<Counterexample>,
    pub panic_place: Option<String>,
    pub note: Option<String>,
    pub labels: BTreeMap<String, u64>,
    pub values: Vec<ValuesSeen>,
    pub literal_cases: u64,
    pub samples: Vec<String>,
    pub to_remember: Option<Remembered>,
}

impl Found {
    /// The result of a search that has tried no case.
    pub fn unchecked(note: Option<String>) -> Self {
        Self {
            verdict: Verdict::Inconclusive,
            cases: 0,
            effort: Effort::default(),
            weak: false,
            began_enumeration: false,
            has_ignored_failure: false,
            actions: BTreeMap::new(),
            labels: BTreeMap::new(),
            values: Vec::new(),
            counterexample: None,
            panic_place: None,
            note,
            literal_cases: 0,
            samples: Vec::new(),
            to_remember: None,
        }
    }
}

impl From<Finding> for Found {
    fn from(finding: Finding) -> Self {
        Self {
            verdict: finding.verdict,
            cases: finding.cases,
            effort: finding.effort,
            weak: finding.weak,
            began_enumeration: finding.began_enumeration,
            has_ignored_failure: finding.has_ignored_failure,
            actions: finding.actions,
            labels: finding.labels,
            values: finding.values,
            counterexample: finding.counterexample,
            panic_place: finding.panic_place,
            note: finding.note,
            literal_cases: finding.literal_cases,
            samples: finding.samples,
            to_remember: finding.to_remember,
        }
    }
}

impl From<Found> for Finding {
    fn from(found: Found) -> Self {
        Self {
            verdict: found.verdict,
            cases: found.cases,
            effort: found.effort,
            weak: found.weak,
            began_enumeration: found.began_enumeration,
            has_ignored_failure: found.has_ignored_failure,
            actions: found.actions,
            labels: found.labels,
            values: found.values,
            counterexample: found.counterexample,
            panic_place: found.panic_place,
            note: found.note,
            literal_cases: found.literal_cases,
            samples: found.samples,
            to_remember: found.to_remember,
            trace: Vec::new(),
        }
    }
}
