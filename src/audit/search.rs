//! The search of one cell: on symbols if its semiring is free, and then pass by pass.

use std::cell::OnceCell;

use super::Cell;
use super::budget::{BudgetFactors, Pass, SHRINKING_WORK, SHRINKS, exhaustive_cases};
use super::general::{Symbolic, generalised, on_symbols};
use super::ingredients::Mix;
use crate::algebra::Axiom;
use crate::engine::search::{Allowance, Options, search};
use crate::engine::{Budget, Finding, Property, Verdict, judge};
use crate::laws::paper::{Inputs, Meter, Scope, Setting};
use crate::report::General;

/// What the search of a cell found, and how far it looked.
pub(super) struct Searched {
    pub finding: Finding,
    pub general: Option<General>,
    pub reach: Reach,
}

/// The largest inputs that a law was tried on.
#[derive(Clone, Copy, Default)]
pub(super) struct Reach {
    /// The most nodes with a child in a term.
    pub term: Option<usize>,
    /// The most elements of a collection that was summed.
    pub sum: Option<usize>,
}

impl Reach {
    fn extend(&mut self, meter: &Meter) {
        self.term = self.term.max(meter.largest_term.get());
        self.sum = self.sum.max(meter.largest_sum.get());
    }

    /// The note for a cell that passed although a hypothesis is not met.
    pub fn caveat(self) -> String {
        let tried = match (self.term, self.sum) {
            (Some(size), _) => format!(", on terms of up to size {size} (nodes with a child)"),
            (None, Some(size)) => format!(", on collections of up to size {size}"),
            (None, None) => String::new(),
        };
        format!("It passed although a hypothesis is not met{tried}.")
    }
}

impl Cell {
    /// Searches the cell. `searched` is the finding of a joint run with the other steps of its
    /// calculation, which leaves only the symbolic run to do.
    pub(super) fn search(
        &self,
        seed: u64,
        asked: Option<u64>,
        searched: Option<Finding>,
    ) -> Searched {
        let setting = self.setting();
        let (mut general, mut reach) = (None, Reach::default());
        if let Some(free) = setting.semiring.free() {
            match on_symbols(self.law(), &setting) {
                Symbolic::Fails(finding) => {
                    return Searched {
                        finding: *finding,
                        general,
                        reach,
                    };
                }
                Symbolic::Holds(size) => general = generalised(free, self.monad.as_deref(), size),
                Symbolic::Unknown => {}
            }
        }
        let mut finding = match self.claim.axiom.zip(self.semiring.as_deref()) {
            Some((axiom, semiring)) => semiring.search(axiom, seed, asked),
            None => searched.unwrap_or_else(|| {
                let law = |scope| self.law().property_in(scope);
                self.in_passes(&law, &setting, seed, asked, &mut reach)
            }),
        };
        // A counterexample past the size shows that the code is not as general as it looked.
        general = general.filter(|_| finding.verdict.holds());
        if general.is_some_and(|general| general.size.is_none()) {
            finding.verdict = Verdict::Proved;
        }
        Searched {
            finding,
            general,
            reach,
        }
    }

    /// The axioms that the law needs, and that a search has refuted.
    pub(super) fn broken_axioms(&self) -> Vec<Axiom> {
        let needed = self.needed_axioms().into_iter().map(|(axiom, _)| axiom);
        let semiring = self.semiring.as_deref();
        needed
            .filter(|&axiom| semiring.is_some_and(|s| s.finding(axiom).verdict == Verdict::Refuted))
            .collect()
    }

    /// Searches `law` with this cell's budget.
    pub(super) fn in_passes(
        &self,
        law: &dyn Fn(Scope) -> Property,
        setting: &Setting,
        seed: u64,
        asked: Option<u64>,
        reach: &mut Reach,
    ) -> Finding {
        let (structure, broken) = (&setting.semiring, self.broken_axioms());
        let factors = BudgetFactors {
            claim: self.claim,
            shape: self.claim.axes.shape.then_some(&setting.shape),
            prunes: self.claim.axes.shape && self.law().prunes(setting),
            is_doubted: !broken.is_empty(),
            asked,
        };
        // Most false cells fail in the first pass, which needs no ingredients.
        let witnesses = OnceCell::new();
        let witnesses = || witnesses.get_or_init(|| self.witnesses(structure, &broken));
        let mut run = |number: u64, pass: Pass| {
            let values = match pass.mix {
                Mix::Own => structure.values(),
                mix => mix.values(structure, witnesses()),
            };
            let prunings = pass.prunings;
            let scope = Scope::new(setting, Inputs::Drawn { values, prunings });
            let allowance = Allowance {
                done: &scope.meter().work,
                searching: pass.work,
                shrinking: SHRINKING_WORK,
            };
            // Each pass has a seed of its own, which no nearby seed's passes share.
            let mut budget = Budget::new(seed ^ (number << 56), pass.cases);
            budget.shrinks = SHRINKS;
            if asked.is_none() && number == 0 {
                budget.exhaustive = budget.exhaustive.max(exhaustive_cases(self.claim));
            }
            let options = Options {
                allowance: Some(allowance),
                ..Options::new(budget)
            };
            let finding = judge(&search(
                &structure.sharing_values(law(scope.clone())),
                options,
            ));
            reach.extend(scope.meter());
            finding
        };

        let passes = factors.passes();
        let mut all = run(0, passes[0]);
        for (number, &pass) in (0..).zip(&passes).skip(1) {
            if !matches!(all.verdict, Verdict::Passed | Verdict::Inconclusive) {
                break;
            }
            let found = run(number, pass);
            let (cases, effort) = (all.cases + found.cases, all.effort.and(found.effort));
            match found.verdict {
                // Ingredients may lie outside a domain that was chosen to keep clear of a panic.
                Verdict::Panicked if pass.mix != Mix::Own => {}
                Verdict::Refuted | Verdict::Panicked => all = found,
                Verdict::Passed | Verdict::Proved | Verdict::Inconclusive => {}
            }
            (all.cases, all.effort) = (cases, effort);
        }
        all
    }
}
