//! How an equation follows from earlier ones, step by step.

use rustc_hash::FxHashMap;

use super::term::{self, Node, Term};

/// The position of an equation among all that a completion has had.
pub(super) type EquationId = usize;

/// Terms, each of which comes from the one before by one use of one equation.
#[derive(Clone)]
pub(super) struct Derivation {
    pub start: Vec<Node>,
    pub steps: Vec<(EquationId, Vec<Node>)>,
}

impl Derivation {
    /// The derivation of `start = start`.
    pub fn at(start: &Term) -> Self {
        Self {
            start: start.to_vec(),
            steps: Vec::new(),
        }
    }

    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |(_, term)| term)
    }

    pub fn sides(&self) -> [&Term; 2] {
        [&self.start, self.end()]
    }

    /// How many nodes the terms of its steps have together.
    pub fn nodes(&self) -> usize {
        self.steps.iter().map(|(_, term)| term.len()).sum()
    }

    /// The term after so many steps.
    pub fn after(&self, steps: usize) -> &Term {
        steps
            .checked_sub(1)
            .map_or(&self.start, |last| &self.steps[last].1)
    }

    pub fn reversed(self) -> Self {
        let (mut start, mut steps) = (self.start, Vec::with_capacity(self.steps.len()));
        for (by, term) in self.steps {
            steps.push((by, std::mem::replace(&mut start, term)));
        }
        steps.reverse();
        Self { start, steps }
    }

    /// This derivation and then `next`, which starts where this one ends.
    pub fn then(mut self, next: Self) -> Self {
        self.steps.extend(next.steps);
        self
    }

    /// The same steps, on what `change` makes of each term.
    pub fn map(&self, change: impl Fn(&Term) -> Vec<Node>) -> Self {
        Self {
            start: change(&self.start),
            steps: self
                .steps
                .iter()
                .map(|(by, term)| (*by, change(term)))
                .collect(),
        }
    }

    /// The same, with the variables of its sides numbered as they first appear. A variable that
    /// only the terms in between have may stand for anything, and so becomes the first.
    pub fn renumbered(&self) -> Self {
        let number = term::numbering(self.sides());
        self.map(|term| term::renamed(term, &number))
    }

    /// The same, without the steps that only lead back to an earlier term.
    pub fn without_loops(&self) -> Self {
        let count = self.steps.len();
        let last_visit: FxHashMap<_, _> = (0..=count).map(|n| (self.after(n), n)).collect();
        let (mut direct, mut taken) = (Self::at(&self.start), last_visit[self.after(0)]);
        while let Some(step) = self.steps.get(taken) {
            direct.steps.push(step.clone());
            taken = last_visit[&step.1[..]];
        }
        direct
    }
}
