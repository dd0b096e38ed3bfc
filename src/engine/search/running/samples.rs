//! The text of a few cases that a law held on, so that a reader can see what a pass rests on.

use std::fmt::{self, Write};

use itertools::Itertools;

use crate::engine::panics::attempt;
use crate::engine::variable::{Shown, Variable};

/// How many samples a finding has.
const KEPT: usize = 3;
/// Cases 1, 7, 49, … are sampled, and the last few are kept. The search begins with the smallest
/// values and goes on to corners and random ones, so the samples show some of each.
const SPACING: u64 = 7;
/// A value is cut after this many bytes.
const MOST_BYTES: usize = 100;

pub(crate) struct ShownCases {
    /// The number of the case that is to be the next sample, from 1.
    pub due: u64,
    pub texts: Vec<String>,
}

impl ShownCases {
    pub fn new() -> Self {
        Self {
            due: 1,
            texts: Vec::new(),
        }
    }

    /// Records the case that is due, in place of the oldest sample.
    pub fn record<'a>(&mut self, case: impl Iterator<Item = (&'a Variable, &'a dyn Shown)>) {
        self.due = self.due.saturating_mul(SPACING);
        let mut bindings = case.map(|(variable, value)| binding(variable, value));
        // A `Debug` that panics says nothing against the law, so it only costs the sample.
        let text = attempt(|| bindings.join(", ")).unwrap_or_default();
        if text.is_empty() {
            return;
        }
        if self.texts.len() == KEPT {
            self.texts.remove(0);
        }
        self.texts.push(text);
    }
}

fn binding(variable: &Variable, value: &dyn Shown) -> String {
    let mut prefix = Prefix::default();
    let written = match &variable.profile.describe {
        Some(describe) => {
            let lines = describe(variable.name, value).into_iter();
            let lines = lines.map(|line| format!("{} = {}", line.name, line.value));
            write!(prefix, "{}", lines.format(", "))
        }
        None => write!(prefix, "{} = {value:?}", variable.name),
    };
    if written.is_err() {
        prefix.0.push('…');
    }
    prefix.0
}

/// The start of a text. It fails once it is full, which stops the printing of a huge value.
#[derive(Default)]
struct Prefix(String);

impl Write for Prefix {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            if self.0.len() >= MOST_BYTES {
                return Err(fmt::Error);
            }
            self.0.push(c);
        }
        Ok(())
    }
}
