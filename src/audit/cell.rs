//! One law on one choice of its axes.

use std::sync::Arc;

use itertools::Itertools;

use super::{Claim, NamedMonad, NamedSemiring};
use crate::algebra::Shape;
use crate::engine::{Budget, Finding, Property, Traced, search};
use crate::laws::paper::{Setting, pruning_limit};
use crate::report::{Calculation, CellResult, Line, shell_word};

/// A wide shape keeps at least this many default cases.
const FEWEST_CASES: u64 = 40;

/// One law on one choice of the axes that it uses.
#[derive(Clone)]
pub struct Cell {
    pub(super) claim: &'static Claim,
    pub(super) semiring: Option<Arc<NamedSemiring>>,
    pub(super) monad: Option<Arc<NamedMonad>>,
    shape: Option<Arc<Shape>>,
}

impl Cell {
    /// `None` if the law does not run on these values.
    pub(super) fn new(
        claim: &'static Claim,
        semiring: Option<Arc<NamedSemiring>>,
        monad: Option<Arc<NamedMonad>>,
        shape: Option<Arc<Shape>>,
    ) -> Option<Self> {
        let on_semiring = claim.only_semiring.zip(semiring.as_ref());
        let runs = on_semiring.is_none_or(|(only, s)| s.is_builtin() && s.name() == only)
            && monad
                .as_ref()
                .is_none_or(|monad| monad.claim(&claim.id).is_some());
        runs.then_some(Self {
            claim,
            semiring,
            monad,
            shape,
        })
    }

    /// The law.
    pub fn claim(&self) -> &'static Claim {
        self.claim
    }

    /// The names of the semiring, the monad and the shape, where the law has them.
    pub fn axes(&self) -> [Option<&str>; 3] {
        [
            self.semiring.as_deref().map(NamedSemiring::name),
            self.monad.as_deref().map(NamedMonad::name),
            self.shape.as_deref().map(Shape::name),
        ]
    }

    /// The law and its axes, joined by `/`.
    pub fn id(&self) -> String {
        let axes = self.axes().into_iter().flatten();
        std::iter::once(self.claim.id.as_str())
            .chain(axes)
            .join("/")
    }

    /// The law on this cell's values.
    pub fn property(&self) -> Property {
        self.property_in(&self.setting())
    }

    /// An axis that the law does not use gets its first value.
    fn setting(&self) -> Setting {
        let first_shape = || "list".parse().expect("a named shape");
        Setting {
            semiring: self
                .semiring
                .as_ref()
                .unwrap_or(&NamedSemiring::builtin()[0])
                .structure(),
            shape: self.shape.as_deref().cloned().unwrap_or_else(first_shape),
        }
    }

    fn property_in(&self, setting: &Setting) -> Property {
        let on_monad = self
            .monad
            .as_ref()
            .and_then(|monad| monad.claim(&self.claim.id));
        on_monad.unwrap_or(self.claim).property(setting)
    }

    fn budget(&self, seed: u64, cases: Option<u64>) -> Budget {
        // A case of a wide shape has many more prunings, so fewer are tried.
        let limit = self.shape.as_deref().map_or(1, pruning_limit);
        let width = limit.div_ceil(100);
        let breaks_ties = self.semiring.as_ref().is_some_and(|s| s.breaks_ties);
        let own_cases = self.claim.cases_on_ties.filter(|_| breaks_ties);
        let own_cases = own_cases.unwrap_or(self.claim.cases);
        let mut budget = Budget::new(seed, cases.unwrap_or((own_cases / width).max(FEWEST_CASES)));
        if width > 1 {
            budget.shrinks /= 10 * width;
        }
        if cases.is_none() && self.claim.axiom.is_some() {
            budget.exhaustive = Budget::default().exhaustive;
        }
        budget
    }

    fn search(&self, seed: u64, cases: Option<u64>) -> Finding {
        let setting = self.setting();
        match self.claim.axiom.zip(self.semiring.as_ref()) {
            Some((axiom, s)) if s.is_decided_in_full(&setting.semiring) => s.finding(axiom).clone(),
            _ => search(&self.property_in(&setting), self.budget(seed, cases)),
        }
    }

    pub(super) fn run(&self, seed: u64, cases: Option<u64>) -> CellResult {
        let finding = self.search(seed, cases);
        let (expected, because) = self.expectation();
        let [semiring, monad, shape] = self.axes().map(|name| name.map(str::to_owned));
        let holds = finding.verdict.holds();
        let mut result = CellResult {
            id: self.id(),
            law: self.claim.id.clone(),
            semiring,
            monad,
            shape,
            subject: None,
            statement: self.claim.statement.clone(),
            source: self.claim.source.to_owned(),
            exercises: self.claim.exercises.clone(),
            verdict: finding.verdict,
            expected,
            cases: finding.cases,
            counterexample: finding.counterexample,
            because: because.map(str::to_owned),
            unmet: if holds { Vec::new() } else { self.unmet() },
            note: finding.note,
            calculation: self.calculation(finding.trace),
            replay: None,
        };
        if result.verdict.fails() || !result.is_ok() {
            result.replay = Some(self.replay(seed, cases));
        }
        result
    }

    fn calculation(&self, trace: Vec<Traced>) -> Option<Calculation> {
        let lines = self
            .claim
            .proof
            .iter()
            .zip(trace)
            .map(|(line, traced)| Line {
                text: line.text.to_owned(),
                value: traced.value,
                step: line.step.clone(),
                reason: line.reason.map(str::to_owned),
                broken: traced.changed,
            });
        let lines = lines.collect_vec();
        (!lines.is_empty()).then_some(Calculation { lines })
    }

    /// What runs this cell again: a command if the command line knows every axis, or else Rust.
    pub fn replay(&self, seed: u64, cases: Option<u64>) -> String {
        self.command(seed, cases).unwrap_or_else(|| {
            let [semiring, monad, shape] = self.axes();
            let calls = [
                Some(format!("audit.law({:?})?", self.claim.id)),
                semiring.map(|name| format!(".semirings([{name:?}])?")),
                monad.map(|name| format!(".monads([{name:?}])?")),
                shape.map(|name| format!(".shapes([{name:?}.parse()?])")),
                Some(format!(".seed({seed})")),
                cases.map(|cases| format!(".cases({cases})")),
            ];
            format!("{}.assert()", calls.into_iter().flatten().join(""))
        })
    }

    fn command(&self, seed: u64, cases: Option<u64>) -> Option<String> {
        let mut words = vec![format!("lawcheck audit --law {}", self.claim.id)];
        if let Some(semiring) = &self.semiring {
            words.push(semiring.flags()?.to_owned());
        }
        if let Some(monad) = &self.monad {
            words.push(
                monad
                    .is_builtin()
                    .then(|| format!("--monad {}", monad.name()))?,
            );
        }
        words.extend(
            self.shape
                .iter()
                .map(|shape| format!("--shape {}", shell_word(shape.name()))),
        );
        words.push(format!("--seed {seed}"));
        words.extend(cases.map(|cases| format!("--cases {cases}")));
        Some(words.join(" "))
    }
}
