//! The maximum segment sum for any shape: §5, exercise 13. Here `g = maybe b f`.

use std::rc::Rc;

use super::calculation::Calculation;
use super::claim::{ADD_ASSOCIATES, ADD_UNIT, ClaimsOn, F, MF, REDUCTION, SF, SMF};
use super::horner::HORNER;
use super::scope::TermCase;
use super::{Claim, Context, Element, KnownFailure};
use crate::algebra::monads::List;
use crate::algebra::semirings::{MaxPlus, OrBottom};
use crate::algebra::terms::{best_segment, horner, mss, scan};
use crate::algebra::{Collection, Layer, Pruned, Term, lists, subterms};
use crate::{Domain, equal, for_all};

const SCORES: MaxPlus<i64> = MaxPlus::new();

#[rustfmt::skip]
pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let calculation = exercise_13::<M>();
    let claims = vec![
        calculation
            .theorem("mss.generic", "⊕/ · M (fold (maybe b f)) · segs = ⊕/ · contents · scan ((b ⊕) · f)")
            .given(HORNER)
            .fails(KnownFailure::ADDITION_ON_SETS),
        M::claim("mss.integers", "maximum · M sum · segs = mss, which on lists is the mss of §2", MF, |c| {
            for_all!((t in c.prunable(&scores())) => {
                let on_terms = |t: &Term<i64>| mss(&SCORES, &0.into(), t);
                // The labels of a term of any shape make a list.
                let xs = Vec::from_iter(t.contents().copied());
                equal(OrBottom::Finite(c.max(&c.map(&c.segs(t), total))), on_terms(t))
                    .and(|| equal(on_terms(&Term::list(xs.clone())), lists::mss(&SCORES, &xs)))
            })
        })
        .at("§5", &[13]),
    ];
    [claims, in_one_pass(), calculation.steps()].concat()
}

#[rustfmt::skip]
fn in_one_pass() -> Vec<Claim> {
    vec![
        List::claim("mss.one-pass", "⊕/ · contents · scan ((b ⊕) · f) is one fold", SF, |c| {
            for_all!((case in c.term_cases()) => {
                c.note_term(case);
                let (b, t) = case;
                c.equal(c.reduce(c.labels(&scan(c.as_ref(), b, t))), mss(c.as_ref(), b, t))
            })
        })
        .at("§5", &[13])
        .given(&[ADD_ASSOCIATES, ADD_UNIT]),
        List::claim("mss.best-segment", "best_segment is the first of segs with the greatest sum", F, |c| {
            for_all!((t in c.prunable(&scores())) => {
                let first_best = c.segs(t).into_iter().min_by_key(|p| -total(p));
                let with_sum = first_best.map(|p| (p.clone(), total(&p).into()));
                equal(best_segment(&SCORES, &0.into(), t), with_sum)
            })
        })
        .at("§8", &[]),
    ]
}

/// Integers whose sums often tie, and never overflow.
pub(super) fn scores() -> Domain<i64> {
    Domain::range(-1_000..=1_000)
}

/// `fold (maybe 0 f)`, where `f` adds.
fn total(segment: &Pruned<i64>) -> i64 {
    segment.fold(|layer: Option<Layer<i64, i64>>| layer.map_or(0, |layer| layer.contents().sum()))
}

impl<M: Collection> Context<M> {
    /// `subterms`
    fn subterms(&self, case: &TermCase) -> Rc<Term<Term<Element>>> {
        self.shared(|_, (_, t)| subterms(t), case)
    }

    /// `contents · subterms`
    fn tails(&self, case: &TermCase) -> Rc<M::Of<Term<Element>>> {
        self.shared(|c, case| c.labels(&c.subterms(case)), case)
    }
}

#[rustfmt::skip]
fn exercise_13<M: Collection>() -> Calculation<Context<M>, TermCase, Element> {
    Calculation::new(13, "§5", SMF, |c: &Context<M>| c.term_cases())
        .noting(|c, case| c.note_term(case))
        .start("⊕/ · M (fold g) · segs",
            |c, (b, t)| c.sum_of(&c.segs(t), |p| c.fold_g(b, p)))
        .step("segs, written out",
            "⊕/ · M (fold g) · join · M prune · contents · subterms",
            |c, case @ (b, _)| c.sum_of(&c.join(&c.map(&*c.tails(case), |u| c.prunings(u).all())), |p| c.fold_g(b, p)))
        .step("join is natural",
            "⊕/ · join · M (M (fold g) · prune) · contents · subterms",
            |c, case @ (b, _)| c.reduce(c.join::<Element>(&c.map(&*c.tails(case), |u| c.products(b, u)))))
        .step("algebra.join: ⊕/ is an algebra for the monad",
            "⊕/ · M (⊕/ · M (fold g) · prune) · contents · subterms",
            |c, case @ (b, _)| c.sum_of(&*c.tails(case), |u| c.reduce(c.products(b, u))))
        .given(&[REDUCTION])
        .step("contents is natural",
            "⊕/ · contents · L (⊕/ · M (fold g) · prune) · subterms",
            |c, case @ (b, _)| c.reduce(c.labels(&c.subterms(case).map(|u| c.reduce(c.products(b, u))))))
        .step("horner.generic: Horner's rule",
            "⊕/ · contents · L (fold ((b ⊕) · f)) · subterms",
            |c, case @ (b, _)| c.reduce(c.labels(&c.subterms(case).map(|u| horner(c.as_ref(), b, u)))))
        .given(HORNER)
        .step("scan.lemma: a fold of each subterm is a scan",
            "⊕/ · contents · scan ((b ⊕) · f)",
            |c, (b, t)| c.reduce(c.labels(&scan(c.as_ref(), b, t))))
}
