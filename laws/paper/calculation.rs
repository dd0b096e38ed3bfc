//! Calculations. Each is written once, as its lines, and gives one law a step.

use std::fmt::Debug;
use std::sync::Arc;

use itertools::Itertools;

use super::claim::{STRUCTURAL, USUAL, claim};
use super::{Axes, Claim, Element, Hypothesis, ProofLine, Setting, Structure};
use crate::engine::Traced;
use crate::{Domain, Outcome, for_all};

/// What a line comes to.
pub(super) trait Answer: Debug + PartialEq + 'static {
    fn agrees(&self, other: &Self, _: &Structure) -> bool {
        self == other
    }
}

impl Answer for Element {
    fn agrees(&self, other: &Self, semiring: &Structure) -> bool {
        semiring.same(self, other)
    }
}

impl Answer for bool {}
impl Answer for u8 {}
impl Answer for i64 {}

/// Evaluates a line on an input `I`.
pub(super) type Evaluate<I, R> = fn(&Structure, &I) -> R;

struct Line<I, R> {
    text: &'static str,
    evaluate: Evaluate<I, R>,
    reason: &'static str,
    hypotheses: &'static [Hypothesis],
}

type Numbered<'a, I, R> = (usize, &'a Line<I, R>);

/// A chain of equal expressions in an input `I`.
pub(super) struct Calculation<I, R> {
    exercise: u8,
    source: &'static str,
    axes: Axes,
    inputs: fn(&Setting) -> Domain<I>,
    first_step: usize,
    lines: Vec<Line<I, R>>,
}

impl<I: Debug + 'static, R: Answer> Calculation<I, R> {
    pub fn new(
        exercise: u8,
        source: &'static str,
        axes: Axes,
        inputs: fn(&Setting) -> Domain<I>,
    ) -> Self {
        Self {
            exercise,
            source,
            axes,
            inputs,
            first_step: 1,
            lines: Vec::new(),
        }
    }

    /// For an exercise with several calculations: numbers the steps from here.
    pub fn numbered_from(mut self, first_step: usize) -> Self {
        self.first_step = first_step;
        self
    }

    pub fn start(self, text: &'static str, evaluate: Evaluate<I, R>) -> Self {
        self.step("", text, evaluate)
    }

    pub fn step(
        mut self,
        reason: &'static str,
        text: &'static str,
        evaluate: Evaluate<I, R>,
    ) -> Self {
        self.lines.push(Line {
            text,
            evaluate,
            reason,
            hypotheses: &[],
        });
        self
    }

    /// The hypotheses of the last step.
    pub fn given(mut self, hypotheses: &'static [Hypothesis]) -> Self {
        if let Some(line) = self.lines.last_mut() {
            line.hypotheses = hypotheses;
        }
        self
    }

    /// The id of the step that leads to the line at `index`.
    fn step_id(&self, index: usize) -> String {
        format!("ex{}.step-{}", self.exercise, self.first_step + index - 1)
    }

    /// One law for each step.
    pub fn steps(&self) -> Vec<Claim> {
        let pairs = self.lines.iter().enumerate().tuple_windows();
        let step = |((_, from), (index, to)): (Numbered<I, R>, Numbered<I, R>)| {
            let (inputs, left, right) = (self.inputs, from.evaluate, to.evaluate);
            let statement = format!("{} = {}   {{{}}}", from.text, to.text, to.reason);
            let only_rearranges = to.hypotheses.is_empty() && self.axes.semiring;
            claim(self.step_id(index), statement, self.axes, move |setting| {
                let s = setting.semiring.clone();
                for_all!((x in inputs(setting)) => compare(&s, &left(&s, x), &right(&s, x)))
            })
            .at(self.source, &[self.exercise])
            .given(to.hypotheses)
            .cases(if only_rearranges { STRUCTURAL } else { USUAL })
        };
        pairs.map(step).collect()
    }

    pub fn proof(&self) -> Vec<ProofLine> {
        let line = |(index, line): (usize, &Line<I, R>)| ProofLine {
            text: line.text,
            step: (index > 0).then(|| self.step_id(index)),
            reason: (index > 0).then_some(line.reason),
        };
        self.lines.iter().enumerate().map(line).collect()
    }

    /// The value of each line on an input.
    pub fn tracer(&self) -> impl Fn(&Structure, &I) -> Vec<Traced> + Send + Sync + use<I, R> {
        let lines = self.lines.iter().map(|line| line.evaluate).collect_vec();
        move |s, input| {
            let values = lines
                .iter()
                .map(|evaluate| evaluate(s, input))
                .collect_vec();
            let traced = |(index, value): (usize, &R)| Traced {
                value: format!("{value:?}"),
                changed: index > 0 && !values[index - 1].agrees(value, s),
            };
            values.iter().enumerate().map(traced).collect()
        }
    }

    /// The theorem that the first line equals the last. A counterexample to
    /// it comes with the value of each line, which shows the step that breaks.
    pub fn theorem(&self, id: &str, statement: &str) -> Claim {
        let (left, right) = (
            self.lines[0].evaluate,
            self.lines[self.lines.len() - 1].evaluate,
        );
        let sides = move |s: &Structure, x: &I| compare(s, &left(s, x), &right(s, x));
        let theorem = traced(id, statement, self.axes, self.inputs, sides, self.tracer());
        theorem
            .at(self.source, &[self.exercise])
            .proved_by(self.proof())
    }

    /// [`Self::theorem`], where the last line follows from the others by an
    /// argument that is no step, such as induction; and the steps before that.
    pub fn theorem_by_induction(mut self, id: &str, statement: &str) -> (Claim, Vec<Claim>) {
        let mut theorem = self.theorem(id, statement);
        if let Some(conclusion) = theorem.proof.last_mut() {
            conclusion.step = None;
        }
        self.lines.pop();
        (theorem, self.steps())
    }

    /// The same lines on other inputs.
    pub fn on(mut self, inputs: fn(&Setting) -> Domain<I>) -> Self {
        self.inputs = inputs;
        self
    }
}

fn compare<R: Answer>(s: &Structure, left: &R, right: &R) -> Outcome {
    Outcome::sides(left.agrees(right, s), left, right)
}

/// A claim on one input, whose counterexample comes with the values that `trace` gives.
pub(super) fn traced<I: Debug + 'static>(
    id: &str,
    statement: &str,
    axes: Axes,
    inputs: fn(&Setting) -> Domain<I>,
    sides: impl Fn(&Structure, &I) -> Outcome + Copy + Send + Sync + 'static,
    trace: impl Fn(&Structure, &I) -> Vec<Traced> + Send + Sync + 'static,
) -> Claim {
    let trace = Arc::new(trace);
    claim(id, statement, axes, move |setting| {
        let (s, t, trace) = (
            setting.semiring.clone(),
            setting.semiring.clone(),
            Arc::clone(&trace),
        );
        let mut variables = crate::engine::Variables::default();
        let x = variables.add("x", &inputs(setting));
        let property = variables.check(move |case| sides(&s, case.get(x)));
        property.traced(move |case| trace(&t, case.get(x)))
    })
}
