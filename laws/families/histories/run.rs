//! Runs one history on a system and its model.

use std::fmt::Debug;

use super::pick::Recording;
use super::variants::report_step;
use super::{MOST_LINES, step_name};
use crate::Outcome;
use crate::engine::{Binding, attempt, context};
use crate::laws::families::sides::in_context;

/// Comparing whole states after each step takes quadratic time. After this many steps, the states
/// are compared only at growing intervals and at the end.
const COMPARED_EACH_STEP: usize = 128;

const NEVER_COMPARED: &str = "`agree` gave `Unmet` after each of their steps";

/// A history whose types are erased, so that the code which runs it is compiled once.
pub(super) struct History<'a> {
    pub length: usize,
    pub action: &'a dyn Fn(usize) -> &'a dyn Debug,
    /// How a counterexample shows the action at an index, under a name.
    pub bindings: &'a dyn Fn(&str, usize) -> Vec<Binding>,
    /// The lines that show the starting value. There are none if the start is fixed.
    pub start: &'a dyn Fn() -> Vec<Binding>,
}

pub(super) enum Task {
    /// Do the action at this index.
    Step(usize),
    Compare,
}

/// Performs tasks on one system and its model.
pub(super) type Perform<'a> = Box<dyn FnMut(Task) -> Outcome + 'a>;

/// The steps that have run, for a report. `Drop` passes them on, so that they survive a panic.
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
        context::show([&self.start[..], &lines].concat());
    }
}

impl<'a> History<'a> {
    /// Whether the history passes once its skipped steps are removed. That happens when a step
    /// changes the system before it gives `Unmet`.
    fn needs_skipped_steps(&self, start: &dyn Fn() -> Perform<'a>) -> bool {
        // Returns whether these steps fail, and the steps among them that were not skipped.
        let rehearse = |indices: Vec<usize>| {
            let mut ran = Vec::new();
            let fails = attempt(|| {
                let mut perform = start();
                let is_broken = |outcome: &Outcome| matches!(outcome, Outcome::Broken(_));
                is_broken(&perform(Task::Compare))
                    || indices.into_iter().any(|index| {
                        ran.push(index);
                        let outcome = perform(Task::Step(index));
                        if outcome == Outcome::Unmet {
                            ran.pop();
                        }
                        is_broken(&outcome) || is_broken(&perform(Task::Compare))
                    })
            });
            (fails.unwrap_or(true), ran)
        };
        let (_, ran) = rehearse(Vec::from_iter(0..self.length));
        !rehearse(ran).0
    }

    /// Runs the history. Skipped steps are neither numbered nor shown, unless the failure needs
    /// them.
    pub fn run(&self, start: &dyn Fn() -> Perform<'a>) -> Outcome {
        let is_transcribed = context::is_transcribed();
        let shows_skipped_steps = is_transcribed && self.needs_skipped_steps(start);
        let mut transcript = is_transcribed.then(|| Transcript {
            start: (self.start)(),
            steps: Vec::new(),
        });
        let mut perform = start();
        let mut has_compared =
            match in_context(|| perform(Task::Compare), || "at the start".to_owned()) {
                Outcome::Holds => true,
                Outcome::Unmet => false,
                broken => return broken,
            };
        let (mut taken, mut has_compared_later, mut text) = (0, false, String::new());
        for index in 0..self.length {
            let recording = is_transcribed.then(Recording::start);
            let mut record = |name: &str| {
                if let Some((transcript, recording)) = transcript.as_mut().zip(recording.as_ref()) {
                    recording.rewind();
                    transcript.steps.push((self.bindings)(name, index));
                    recording.rewind();
                }
            };
            let place = |when: &str, number| {
                format!("{when} {}: {:?}", step_name(number), (self.action)(index))
            };
            let outcome = in_context(
                || perform(Task::Step(index)),
                || {
                    record(&step_name(taken + 1));
                    place("at", taken + 1)
                },
            );
            if !is_transcribed {
                report_step((self.action)(index), outcome != Outcome::Unmet, &mut text);
            }
            match outcome {
                Outcome::Holds => {
                    taken += 1;
                    if is_transcribed {
                        record(&step_name(taken));
                    }
                }
                Outcome::Unmet if shows_skipped_steps => record("passed over"),
                Outcome::Unmet => {}
                broken => return broken,
            }
            let interval = (taken / COMPARED_EACH_STEP + 1).pow(2);
            if taken % interval == 0 || index + 1 == self.length {
                let place_of_comparison = || match outcome {
                    Outcome::Holds => place("after", taken),
                    _ => format!("after passing over {:?}", (self.action)(index)),
                };
                match in_context(|| perform(Task::Compare), place_of_comparison) {
                    Outcome::Holds => (has_compared, has_compared_later) = (true, taken > 0),
                    Outcome::Unmet => {}
                    broken => return broken,
                }
            }
        }
        // A history counts only if it had a step, and the states were compared.
        if taken == 0 || !has_compared {
            return Outcome::Unmet;
        }
        if !has_compared_later {
            context::observe(|seen| seen.unchecked.add(1, &NEVER_COMPARED));
        }
        Outcome::Holds
    }
}
