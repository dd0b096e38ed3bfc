//! What `cargo lawcheck` and its harness tell each other.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use lawcheck::Report;
use serde::{Deserialize, Serialize};

/// Starts a message on standard error, to which the crate under test may print too.
const MARK: &str = "\u{1}lawcheck ";

/// The most steps that follow the constructor of a value. A step may double a value's size.
pub const MOST_STEPS: usize = 6;

/// The check that one process is to run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Request {
    pub check: usize,
    pub seed: u64,
    pub cases: u64,
    /// The calls that build the values of each instance.
    pub recipes: Vec<Recipe>,
    /// The sample texts of each instance.
    pub samples: Vec<Samples>,
    pub skipped_laws: BTreeSet<String>,
    pub is_sandboxed: bool,
    /// Whether each call is announced. That is slow, so it is done only once a process has died.
    pub is_traced: bool,
}

/// What the texts for one instance are made from.
#[derive(Clone, Serialize, Deserialize)]
pub struct Samples {
    /// Half of the texts are edits of these.
    pub texts: Vec<String>,
    /// The others have up to [`LONGEST_SHORT_TEXT`] of these characters, since a parser's corner cases are often that short.
    pub alphabet: Vec<char>,
}

pub const LONGEST_SHORT_TEXT: usize = 2;

/// The ids of the calls that build one instance's values, the simplest first.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    /// Constructors alone, for the values that are arguments of other types' calls.
    pub basic: Vec<usize>,
    /// Constructors and steps, for the values that laws are checked on.
    pub full: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
pub enum Message {
    /// The search of the law with this id begins.
    Law(String),
    /// This call is now the innermost one that is under way.
    InCall(Option<usize>),
    /// This call, or else the law itself, has taken too long, and the process ends.
    TooSlow(Option<usize>),
    /// This call has made a value that would slow every law down, and the process ends.
    TooLarge(usize),
    /// The sandbox could not be set up, for this reason.
    NoSandbox(String),
    /// The check has no suite, for this reason.
    NoSuite(String),
    Done(Box<Answer>),
}

#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub report: Report,
    /// Those of the request's skipped laws that the check has.
    pub skipped_laws: Vec<String>,
    /// For each call that was made, whether it ever gave a value.
    pub calls: BTreeMap<usize, bool>,
}

impl Message {
    #[allow(dead_code, reason = "only the harness sends messages")]
    pub fn send(&self) {
        let json = serde_json::to_string(self).expect("a message is plain data");
        // Standard error has no buffer, so a message is out before the process can be killed.
        // If it cannot be written, nobody is listening any more.
        if io::stderr()
            .write_all(format!("\n{MARK}{json}\n").as_bytes())
            .is_err()
        {
            std::process::exit(1);
        }
    }

    /// The message in a `line` of the harness's output, if there is one.
    pub fn from_line(line: &str) -> Option<Self> {
        serde_json::from_str(line.strip_prefix(MARK)?).ok()
    }
}
