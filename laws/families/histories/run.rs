//! Runs one history on a system and its model.

use std::fmt::Debug;

use super::pick::Recording;
use super::{MOST_LINES, step_name};
use crate::Outcome;
use crate::engine::{Binding, steps};
use crate::laws::families::sides::in_context;

/// Comparing whole states after each step takes quadratic time. Past this many
/// steps it is done at intervals that grow, and at the end.
const CLOSELY_WATCHED: usize = 128;

/// A history whose types are erased, so that the code which runs it is compiled once.
pub(super) struct History<'a> {
    pub length: usize,
    pub action: &'a dyn Fn(usize) -> &'a dyn Debug,
    /// How a counterexample shows the action at an index, under a name.
    pub bindings: &'a dyn Fn(&str, usize) -> Vec<Binding>,
    /// How it starts, if that varies.
    pub start: &'a dyn Fn() -> Vec<Binding>,
}

pub(super) enum Task {
    /// Do the action at this index.
    Step(usize),
    Compare,
}

/// The steps that have run, for a report. They are handed over also if a step panics.
struct Transcript {
    start: Vec<Binding>,
    steps: Vec<Vec<Binding>>,
}

impl Drop for Transcript {
    fn drop(&mut self) {
        let count = self.steps.len();
        let mut lines = self.steps.concat();
        if count == 0 || count > MOST_LINES {
            let values = Vec::from_iter(lines.into_iter().map(|line| line.value));
            lines = vec![Binding::new(
                "steps",
                &format_args!("[{}]", values.join(", ")),
            )];
        }
        steps::show([&self.start[..], &lines].concat());
    }
}

impl History<'_> {
    /// Steps that are passed over are neither numbered nor shown.
    pub fn run(&self, perform: &mut dyn FnMut(Task) -> Outcome) -> Outcome {
        let mut transcript = steps::is_transcribed().then(|| Transcript {
            start: (self.start)(),
            steps: Vec::new(),
        });
        let mut has_compared =
            match in_context(|| perform(Task::Compare), || "at the start".to_owned()) {
                Outcome::Holds => true,
                Outcome::Unmet => false,
                broken => return broken,
            };
        let mut taken = 0;
        for index in 0..self.length {
            let recording = transcript.is_some().then(Recording::start);
            let mut record = |number: usize| {
                if let Some((transcript, recording)) = transcript.as_mut().zip(recording.as_ref()) {
                    transcript
                        .steps
                        .push((self.bindings)(&step_name(number), index));
                    recording.rewind();
                }
            };
            let place = |when: &str, number| {
                format!("{when} {}: {:?}", step_name(number), (self.action)(index))
            };
            let outcome = in_context(
                || perform(Task::Step(index)),
                || {
                    record(taken + 1);
                    place("at", taken + 1)
                },
            );
            match outcome {
                Outcome::Holds => {
                    taken += 1;
                    record(taken);
                }
                Outcome::Unmet => {}
                broken => return broken,
            }
            let interval = (taken / CLOSELY_WATCHED + 1).pow(2);
            if taken % interval == 0 || index + 1 == self.length {
                let context = || match outcome {
                    Outcome::Holds => place("after", taken),
                    _ => format!("after passing over {:?}", (self.action)(index)),
                };
                match in_context(|| perform(Task::Compare), context) {
                    Outcome::Holds => has_compared = true,
                    Outcome::Unmet => {}
                    broken => return broken,
                }
            }
            steps::report((self.action)(index), matches!(outcome, Outcome::Holds));
        }
        // A history counts only if it had a step, and the states were compared.
        match taken > 0 && has_compared {
            true => Outcome::Holds,
            false => Outcome::Unmet,
        }
    }
}
