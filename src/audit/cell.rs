//! One law on one choice of its axes.

use std::sync::Arc;

use itertools::Itertools;

use super::search::Searched;
use super::{Claim, Hypothesis, NamedMonad, NamedSemiring};
use crate::algebra::{Axiom, Shape};
use crate::engine::{Finding, Property, Traced, Verdict};
use crate::laws::paper::Setting;
use crate::report::{Calculation, CellResult, Line, shell_word};

/// One law on one choice of the axes that it uses.
#[derive(Clone)]
pub struct Cell {
    pub(super) claim: &'static Claim,
    pub(super) semiring: Option<Arc<NamedSemiring>>,
    pub(super) monad: Option<Arc<NamedMonad>>,
    pub(super) shape: Option<Arc<Shape>>,
}

impl Cell {
    /// `None` if the law does not run on these values.
    pub(super) fn new(
        claim: &'static Claim,
        semiring: Option<Arc<NamedSemiring>>,
        monad: Option<Arc<NamedMonad>>,
        shape: Option<Arc<Shape>>,
    ) -> Option<Self> {
        let is_met = |&premise: &Hypothesis| match premise {
            Hypothesis::Axiom(axiom) => semiring.as_ref().is_none_or(|s| s.has(axiom)),
            _ => monad.as_ref().is_none_or(|monad| monad.meets(premise)),
        };
        let runs = monad
            .as_ref()
            .is_none_or(|monad| monad.claim(&claim.id).is_some())
            && claim.premises.iter().all(is_met);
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
    #[doc(hidden)]
    pub fn property(&self) -> Property {
        self.law().property(&self.setting())
    }

    /// An axis that the law does not use gets its first value.
    pub(super) fn setting(&self) -> Setting {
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

    /// The axioms among the law's hypotheses. An axiom that is needed only because of the monad
    /// comes with that monad.
    pub(super) fn needed_axioms(&self) -> Vec<(Axiom, Option<&NamedMonad>)> {
        let inherited = |of_union, axiom| {
            let monad = self.monad.as_deref().filter(|m| m.meets(of_union))?;
            Some((axiom, Some(monad)))
        };
        let axioms_of = |&hypothesis: &Hypothesis| match hypothesis {
            Hypothesis::Axiom(axiom) => vec![Some((axiom, None))],
            Hypothesis::Reduction => vec![
                inherited(Hypothesis::UnionIdempotent, Axiom::AddIdempotent),
                inherited(Hypothesis::UnionCommutes, Axiom::AddCommutative),
                Some((Axiom::AddAssociative, None)),
                Some((Axiom::AddIdentity, None)),
            ],
            Hypothesis::UnionCommutes | Hypothesis::UnionIdempotent => Vec::new(),
        };
        self.claim
            .hypotheses
            .iter()
            .flat_map(axioms_of)
            .flatten()
            .collect()
    }

    /// The law, with this cell's monad in it.
    pub(super) fn law(&self) -> &Claim {
        let on_monad = self.monad.as_ref().and_then(|m| m.claim(&self.claim.id));
        on_monad.unwrap_or(self.claim)
    }

    pub(super) fn run(
        &self,
        seed: u64,
        cases: Option<u64>,
        searched: Option<Finding>,
    ) -> CellResult {
        let Searched {
            finding,
            general,
            reach,
        } = self.search(seed, cases, searched);
        let (expected, because) = self.expectation();
        let [semiring, monad, shape] = self.axes().map(|name| name.map(str::to_owned));
        let unmet = self.unmet();
        let is_surprise = finding.verdict == Verdict::Passed && !unmet.is_empty();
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
            weak: finding.weak,
            expected,
            cases: finding.cases,
            effort: Some(finding.effort),
            literal_cases: 0,
            samples: Vec::new(),
            actions: finding.actions,
            labels: finding.labels,
            values: Vec::new(),
            general,
            counterexample: finding.counterexample,
            because: because.map(str::to_owned),
            unmet,
            note: finding.note.or_else(|| is_surprise.then(|| reach.caveat())),
            calculation: self.calculation(finding.trace),
            replay: None,
            test: None,
            command: None,
            from_earlier_run: false,
            cause: None,
            advisory: false,
        };
        // How an element was drawn is no part of the algebra.
        for binding in result
            .counterexample
            .iter_mut()
            .flat_map(|found| &mut found.bindings)
        {
            binding.source = None;
        }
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

    /// Returns the command that runs this cell again, or a line of Rust if the command line cannot
    /// name every axis.
    pub fn replay(&self, seed: u64, cases: Option<u64>) -> String {
        self.command(seed, cases).unwrap_or_else(|| {
            let [semiring, monad, shape] = self.axes();
            let calls = [
                Some(match self.claim.typed {
                    Some(_) => format!("audit.laws(|law| law.id == {:?})", self.claim.id),
                    None => format!("audit.law({:?})?", self.claim.id),
                }),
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
        let mut words = vec![match &self.claim.typed {
            Some(text) => format!("lawcheck audit --conjecture={}", shell_word(text)),
            None => format!("lawcheck audit --law {}", self.claim.id),
        }];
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
