//! Results for every semiring: a law is run on symbols, on every input up to a size.

use super::budget::SHRINKING_WORK;
use super::{Claim, NamedMonad};
use crate::algebra::semirings::free::Free;
use crate::algebra::{Shape, Slot};
use crate::engine::search::{Allowance, Options, search};
use crate::engine::{Budget, Finding, Property, Verdict, judge};
use crate::laws::paper::{Inputs, Scope, Setting, Symbols};
use crate::report::{Class, General};

/// The largest size that is tried, however cheap the law is.
const LARGEST: usize = 6;
/// The work of one size of a law, in units of about one ⊕ or ⊗. A step gets a quarter.
const WORK: u64 = 200_000;
/// The work of building a case.
const WORK_A_CASE: u64 = 60;
/// On a narrow shape, a theorem is checked up to this size however much work that takes.
const ASSURED: usize = 4;
/// A size with more cases than this is not assured.
const MOST_ASSURED_CASES: u64 = 250_000;

/// The result of running a law on symbols.
pub(super) enum Symbolic {
    /// The law has a symbolic counterexample.
    Fails(Box<Finding>),
    /// The law holds on all inputs up to this size. `None` means that its variables are all single
    /// elements, so that it holds outright.
    Holds(Option<usize>),
    /// Some of the smallest inputs do not meet the law's premise, so nothing general follows.
    Unknown,
}

/// Runs the law on symbols, size after size, while the next size looks affordable.
pub(super) fn on_symbols(claim: &Claim, setting: &Setting) -> Symbolic {
    let allowed = if claim.link.is_some() { WORK / 4 } else { WORK };
    let is_assured = claim.link.is_none() && (!claim.axes.shape || is_narrow(&setting.shape));
    let mut reached = Symbolic::Unknown;
    // The work of an average case, at the last size and the one before.
    let (mut last, mut before) = (WORK_A_CASE, WORK_A_CASE);
    for size in 0..=LARGEST {
        let scope = Scope::new(setting, Inputs::Symbols(Symbols::up_to(size)));
        let property = (setting.semiring).sharing_values(claim.property_in(scope.clone()));
        let Some(cases) = property.count().and_then(|n| u64::try_from(n).ok()) else {
            break;
        };
        let must = size <= 1 || is_assured && size <= ASSURED && cases <= MOST_ASSURED_CASES;
        if !must && cases.saturating_mul(last * last / before) > allowed {
            break;
        }
        let finding = try_all(&property, &scope, if must { u64::MAX } else { 4 * allowed });
        if finding.verdict.fails() {
            return Symbolic::Fails(Box::new(finding));
        }
        if finding.verdict != Verdict::Proved || finding.cases != cases {
            break;
        }
        if !matches!(scope.inputs(), Inputs::Symbols(symbols) if symbols.is_sized()) {
            return Symbolic::Holds(None);
        }
        reached = Symbolic::Holds(Some(size));
        (last, before) = (WORK_A_CASE + scope.meter().work.get() / cases, last);
    }
    reached
}

fn try_all(property: &Property, scope: &Scope, work: u64) -> Finding {
    let allowance = Allowance {
        done: &scope.meter().work,
        searching: work,
        shrinking: SHRINKING_WORK,
    };
    let options = Options {
        allowance: Some(allowance),
        ..Options::new(Budget::new(0, u64::MAX))
    };
    judge(&search(property, options))
}

/// Whether no node has more than two children.
fn is_narrow(shape: &Shape) -> bool {
    shape.variants().iter().all(|variant| {
        let children = variant.slots(0).filter(|&slot| slot == Slot::Child);
        !variant.repeated.contains(&Slot::Child) && children.count() <= 2
    })
}

/// What follows for other semirings from a law that holds on symbols up to `size`.
///
/// Giving values to the symbols may make different elements equal. A monad that
/// then forgets one of them changes the sum, unless ⊕ is idempotent.
pub(super) fn generalised(
    free: Free,
    monad: Option<&NamedMonad>,
    size: Option<usize>,
) -> Option<General> {
    let (class, carries_over) = match free {
        Free::Counting => (
            Class::Semirings,
            monad.is_none_or(NamedMonad::keeps_repeats),
        ),
        Free::Idempotent => (
            Class::IdempotentSemirings,
            monad.is_none_or(NamedMonad::keeps_values),
        ),
    };
    carries_over.then_some(General { class, size })
}
