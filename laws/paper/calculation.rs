//! Equational proofs. Each is written once, as a list of lines, and gives one law for each step.

use std::fmt::Debug;
use std::sync::Arc;

use itertools::Itertools;

use super::claim::{Link, Together, claim};
use super::{Axes, Claim, Element, Hypothesis, KnownFailure, ProofLine, Scope};
use crate::engine::{Property, Traced, Variables};
use crate::{Domain, Outcome};

/// The type of the value of a line.
pub(super) trait LineValue: Debug + PartialEq + 'static {
    fn agrees(&self, other: &Self, _: &Scope) -> bool {
        self == other
    }
}

impl LineValue for Element {
    fn agrees(&self, other: &Self, scope: &Scope) -> bool {
        scope.same(self, other)
    }
}

impl LineValue for bool {}
impl LineValue for u8 {}
impl LineValue for i64 {}

/// Evaluates a line on an input `I`, in a context `C`.
type Evaluate<C, I, R> = fn(&C, &I) -> R;

/// The text of one line of a calculation, and the justification of the step that leads to it.
#[derive(Clone)]
struct LineText {
    text: &'static str,
    reason: &'static str,
    hypotheses: &'static [Hypothesis],
    known_failure: Option<KnownFailure>,
    /// The id of the step, in place of its number.
    id: Option<&'static str>,
    /// Whether the theorem has this line as one of its sides, though it is not at an end.
    is_concluded: bool,
}

/// The part of a calculation that is only text, and so is compiled once.
struct ProofText {
    exercise: u8,
    source: &'static str,
    axes: Axes,
    first_step: usize,
    steps: Vec<LineText>,
}

/// A chain of equal expressions in an input `I`, evaluated in a context `C`.
pub(super) struct Calculation<C, I, R> {
    text: ProofText,
    inputs: fn(&C) -> Domain<I>,
    note: fn(&C, &I),
    lines: Vec<Evaluate<C, I, R>>,
}

impl ProofText {
    /// The id of the step that leads to the line at `index`.
    fn step_id(&self, index: usize) -> String {
        match self.steps[index].id {
            Some(id) => id.to_owned(),
            None => format!("ex{}.step-{}", self.exercise, self.first_step + index - 1),
        }
    }

    /// One law for each step. `together` checks the steps that lead to some of the lines.
    fn steps(&self, together: &Together) -> Vec<Claim> {
        let step = |line: usize| {
            let (from, to) = (&self.steps[line - 1], &self.steps[line]);
            let statement = format!("{} = {}   {{{}}}", from.text, to.text, to.reason);
            let (alone, together) = (Arc::clone(together), Arc::clone(together));
            let mut step = claim(self.step_id(line), statement, self.axes, move |c| {
                alone(c, &[line])
            })
            .at(self.source, &[self.exercise])
            .given(to.hypotheses);
            step.link = Some(Link { line, together });
            to.known_failure.into_iter().fold(step, Claim::fails)
        };
        (1..self.steps.len()).map(step).collect()
    }

    /// The pairs of lines that the theorem says are equal.
    fn sides(&self) -> Vec<(usize, usize)> {
        let between = self.steps.iter().positions(|step| step.is_concluded);
        let sides = [0].into_iter().chain(between).chain([self.steps.len() - 1]);
        sides.tuple_windows().collect()
    }

    fn proof(&self) -> Vec<ProofLine> {
        let line = |(index, step): (usize, &LineText)| ProofLine {
            text: step.text,
            step: (index > 0).then(|| self.step_id(index)),
            reason: (index > 0).then_some(step.reason),
        };
        self.steps.iter().enumerate().map(line).collect()
    }
}

impl<C, I, R> Calculation<C, I, R>
where
    C: From<Scope> + AsRef<Scope> + Clone + 'static,
    I: Debug + 'static,
    R: LineValue,
{
    pub fn new(
        exercise: u8,
        source: &'static str,
        axes: Axes,
        inputs: fn(&C) -> Domain<I>,
    ) -> Self {
        let text = ProofText {
            exercise,
            source,
            axes,
            first_step: 1,
            steps: Vec::new(),
        };
        Self {
            text,
            inputs,
            note: |_, _| {},
            lines: Vec::new(),
        }
    }

    /// Numbers the steps from `first_step`, for an exercise that has several calculations.
    pub fn numbered_from(mut self, first_step: usize) -> Self {
        self.text.first_step = first_step;
        self
    }

    /// Calls `note` on each case that is tried.
    pub fn noting(self, note: fn(&C, &I)) -> Self {
        Self { note, ..self }
    }

    pub fn start(self, text: &'static str, evaluate: Evaluate<C, I, R>) -> Self {
        self.step("", text, evaluate)
    }

    pub fn step(
        mut self,
        reason: &'static str,
        text: &'static str,
        evaluate: Evaluate<C, I, R>,
    ) -> Self {
        self.lines.push(evaluate);
        self.text.steps.push(LineText {
            text,
            reason,
            hypotheses: &[],
            known_failure: None,
            id: None,
            is_concluded: false,
        });
        self
    }

    /// The hypotheses of the last step.
    pub fn given(mut self, hypotheses: &'static [Hypothesis]) -> Self {
        self.last().hypotheses = hypotheses;
        self
    }

    /// Where the last step is said to fail.
    pub fn fails(mut self, failure: KnownFailure) -> Self {
        self.last().known_failure = Some(failure);
        self
    }

    /// Gives the last step this id, if there is one, in place of its number.
    pub fn known_as(mut self, id: Option<&'static str>) -> Self {
        self.last().id = id;
        self
    }

    /// Makes the last line one more side of the theorem.
    pub fn concluded(mut self) -> Self {
        self.last().is_concluded = true;
        self
    }

    fn last(&mut self) -> &mut LineText {
        let last = self.text.steps.last_mut();
        last.expect("a calculation starts with a line")
    }

    /// One law for each step.
    pub fn steps(&self) -> Vec<Claim> {
        let (equations, inputs) = (self.equations(), self.inputs);
        let together: Together = Arc::new(move |scope, lines| {
            let pairs = lines.iter().map(|&line| (line - 1, line)).collect();
            on_inputs(scope, inputs, equations(pairs), None)
        });
        self.text.steps(&together)
    }

    pub fn proof(&self) -> Vec<ProofLine> {
        self.text.proof()
    }

    /// The value of each line on an input.
    pub fn tracer(&self) -> Tracer<C, I> {
        let lines = self.lines.clone();
        Arc::new(move |c, input| {
            let values = lines.iter().map(|line| line(c, input)).collect_vec();
            let traced = |(index, value): (usize, &R)| Traced {
                value: format!("{value:?}"),
                changed: index > 0 && !values[index - 1].agrees(value, c.as_ref()),
            };
            values.iter().enumerate().map(traced).collect()
        })
    }

    /// The theorem that the first line equals the last. A counterexample to
    /// it comes with the value of each line, which shows the step that breaks.
    pub fn theorem(&self, id: &str, statement: &str) -> Claim {
        let sides = self.equations()(self.text.sides());
        traced(
            id,
            statement,
            self.text.axes,
            self.inputs,
            sides,
            self.tracer(),
        )
        .at(self.text.source, &[self.text.exercise])
        .proved_by(self.proof())
    }

    /// Returns [`Self::theorem`] and the laws of all steps but the last. The last line follows from
    /// the others by an argument such as induction, which is not an equation to check.
    pub fn theorem_by_induction(self, id: &str, statement: &str) -> (Claim, Vec<Claim>) {
        let (mut theorem, mut steps) = (self.theorem(id, statement), self.steps());
        if let Some(conclusion) = theorem.proof.last_mut() {
            conclusion.step = None;
        }
        steps.pop();
        (theorem, steps)
    }

    /// Returns a function that takes pairs of line numbers, and builds the check that the two lines
    /// of each pair are equal.
    fn equations(
        &self,
    ) -> impl Fn(Vec<(usize, usize)>) -> InputFn<C, I, Outcome> + Send + Sync + use<C, I, R> {
        let (lines, note) = (self.lines.clone(), self.note);
        move |pairs| {
            let lines = lines.clone();
            Arc::new(move |c, input| {
                note(c, input);
                let mut last = None;
                let outcomes = pairs.iter().map(|&(from, to)| {
                    let known = last.take().filter(|(line, _)| *line == from);
                    let left = known.map_or_else(|| lines[from](c, input), |(_, value)| value);
                    let (_, right) = last.insert((to, lines[to](c, input)));
                    Outcome::sides(left.agrees(right, c.as_ref()), &left, right)
                });
                outcomes.collect()
            })
        }
    }
}

/// A shared function of an input `I`, in a context `C`.
type InputFn<C, I, R> = Arc<dyn Fn(&C, &I) -> R + Send + Sync>;

/// Gives the value of each line of a calculation.
pub(super) type Tracer<C, I> = InputFn<C, I, Vec<Traced>>;

/// A claim on one input, whose counterexample comes with the values that `trace` gives.
pub(super) fn traced<C: From<Scope> + Clone + 'static, I: Debug + 'static>(
    id: &str,
    statement: &str,
    axes: Axes,
    inputs: fn(&C) -> Domain<I>,
    sides: InputFn<C, I, Outcome>,
    trace: Tracer<C, I>,
) -> Claim {
    claim(id, statement, axes, move |scope| {
        on_inputs(scope, inputs, Arc::clone(&sides), Some(Arc::clone(&trace)))
    })
}

fn on_inputs<C: From<Scope> + Clone + 'static, I: Debug + 'static>(
    scope: Scope,
    inputs: fn(&C) -> Domain<I>,
    sides: InputFn<C, I, Outcome>,
    trace: Option<Tracer<C, I>>,
) -> Property {
    let (c, mut variables) = (C::from(scope), Variables::default());
    let (x, own) = (variables.add("x", &inputs(&c)), c.clone());
    let property = variables.check(move |case| sides(&own, case.get(x)));
    match trace {
        Some(trace) => property.traced(move |case| trace(&c, case.get(x))),
        None => property,
    }
}
