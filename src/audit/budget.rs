//! The one rule for how long a cell is searched.
//!
//! The rule looks at the kind of law, the width of the shape, and whether the cell is *doubted*,
//! which means that a search has refuted an axiom that the law needs. It never looks at a name or
//! an expectation.

use itertools::{Itertools, iproduct};

use super::Claim;
use super::ingredients::Mix;
use crate::algebra::Shape;
use crate::engine::Budget;
use crate::laws::paper::widest_prunings;

/// The cases of most laws.
const USUAL_CASES: u64 = 1_000;
/// A law on a semiring and a shape gets fewer cases, because a general result covers it too.
const COVERED_CASES: u64 = 160;
/// A step on a semiring gets fewer still, because its theorem is checked as well.
const STEP_CASES: u64 = 100;
/// The cases of a doubted cell, whatever its law.
const DOUBTED_CASES: u64 = 18_000;
/// A pass with fewer cases would spend them all on the smallest values.
const FEWEST_IN_A_PASS: u64 = 24;

/// In a cell that is not doubted, a pass on larger terms builds at most this many prunings for each
/// case in the cell's budget.
const PRUNINGS_A_CASE: u64 = 80;
/// About the work that a law does on one pruning, in units of one ⊕ or ⊗.
const WORK_A_PRUNING: u64 = 25;
/// In a doubted cell, each mix of values on each size of term gets the work of this many costly
/// cases.
const COSTLY_CASES: u64 = 500;
/// The candidates and the work that a counterexample may take to shrink.
pub(super) const SHRINKS: u64 = 12_000;
pub(super) const SHRINKING_WORK: u64 = 50_000_000;

/// The prunings of a chain of two binary nodes, and of a chain of four.
const SMALL_TERM: u64 = 11;
const USUAL_TERM: u64 = 48;

/// One search of a cell.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub mix: Mix,
    /// The most prunings of a term.
    pub prunings: u64,
    pub cases: u64,
    /// The pass ends after this much work, even if cases are left. Only a doubted cell has a limit.
    pub work: u64,
}

/// The default cases of a law, where no axiom that it needs is broken.
pub(super) fn usual_cases(claim: &Claim) -> u64 {
    match claim.axiom {
        Some(_) => Budget::DEFAULT_CASES,
        None if claim.typed.is_some() => Budget::DEFAULT_CASES,
        None if claim.axes.semiring && claim.link.is_some() => STEP_CASES,
        None if claim.axes.semiring && claim.axes.shape => COVERED_CASES,
        None => USUAL_CASES,
    }
}

/// By default, a cell with up to this many cases gets them all.
pub(super) fn exhaustive_cases(claim: &Claim) -> u64 {
    match claim.typed {
        Some(_) => Budget::default().exhaustive,
        None => USUAL_CASES,
    }
}

/// What the budget of a cell depends on.
pub(super) struct BudgetFactors<'a> {
    pub claim: &'a Claim,
    pub shape: Option<&'a Shape>,
    /// Whether the law prunes terms of the shape.
    pub prunes: bool,
    /// Whether an axiom that the law needs was found broken.
    pub is_doubted: bool,
    /// The cases that the user asks for.
    pub asked: Option<u64>,
}

impl BudgetFactors<'_> {
    /// The passes, in order. The first takes the cases that the others leave.
    pub fn passes(&self) -> Vec<Pass> {
        let (cases, prunings, later) = if self.is_doubted {
            let cases = self.asked.unwrap_or(DOUBTED_CASES);
            // A counterexample that is found on one node is quick to shrink.
            let opening = (cases / 2).min(USUAL_CASES / 2);
            (cases, self.sizes(0)[0], self.doubted(cases - opening))
        } else {
            let cases = self.asked.unwrap_or(usual_cases(self.claim));
            let least = if self.claim.link.is_some() {
                SMALL_TERM
            } else {
                USUAL_TERM
            };
            let sizes = self.sizes(least);
            (cases, sizes[0], larger_terms(&sizes[1..], cases))
        };
        let first = Pass {
            mix: Mix::Own,
            prunings,
            cases: cases - later.iter().map(|pass| pass.cases).sum::<u64>(),
            work: u64::MAX,
        };
        [first].into_iter().chain(later).collect()
    }

    /// The limits on prunings that admit one widest node, a chain of two, and one with two more as
    /// its children. No limit is less than `least`.
    fn sizes(&self, least: u64) -> Vec<u64> {
        let sizes = [0, 1, 2].map(|below| self.prunings(below).max(least));
        sizes.into_iter().dedup().collect()
    }

    fn prunings(&self, below: u32) -> u64 {
        let pruned = self.shape.filter(|_| self.prunes);
        pruned.map_or(0, |shape| widest_prunings(shape, below))
    }

    /// The later passes of a doubted cell. Each mix of values runs on each size of term, first
    /// briefly and then at length.
    fn doubted(&self, cases: u64) -> Vec<Pass> {
        let mut variants = self.shape.into_iter().flat_map(Shape::variants);
        let has_long_products = variants.any(|variant| variant.slots(1).count() > 3);
        let mixes = Mix::ALL
            .into_iter()
            .filter(|&mix| mix != Mix::Thin || has_long_products);
        let kinds = iproduct!(self.sizes(USUAL_TERM), mixes);
        let kinds = kinds
            .take((cases / FEWEST_IN_A_PASS) as usize)
            .collect_vec();
        let each = cases.checked_div(kinds.len() as u64).unwrap_or(0);
        let brief = Some(each / 8).filter(|&brief| brief >= FEWEST_IN_A_PASS);
        let rounds = brief.into_iter().chain([each - brief.unwrap_or(0)]);
        let chain = self.prunings(1).max(USUAL_TERM);
        let pass = |(cases, &(prunings, mix)): (u64, &(u64, Mix))| {
            let costly_cases = match self.asked {
                // A chain of two wide nodes is the first term on which most faults show.
                None if prunings == chain && chain > USUAL_TERM => cases,
                None => COSTLY_CASES * cases / each,
                Some(_) if prunings > chain => cases,
                Some(_) => u64::MAX,
            };
            Pass {
                mix,
                prunings,
                cases,
                work: costly_cases.saturating_mul(chain * WORK_A_PRUNING),
            }
        };
        iproduct!(rounds, &kinds).map(pass).collect()
    }
}

/// One pass for each of these `sizes`, with a share of the cell's `cases` that falls as the terms
/// grow.
fn larger_terms(sizes: &[u64], cases: u64) -> Vec<Pass> {
    let pass = |&prunings: &u64| Pass {
        mix: Mix::Own,
        prunings,
        cases: (cases / 4).min(cases.saturating_mul(PRUNINGS_A_CASE) / prunings),
        work: u64::MAX,
    };
    // A pass of one or two cases would try only the smallest terms.
    sizes
        .iter()
        .map(pass)
        .filter(|pass| pass.cases > 2)
        .collect()
}
