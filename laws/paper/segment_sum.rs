//! The maximum segment sum for any shape: §5, exercise 13. Here `g = maybe b f`.

use super::calculation::Calculation;
use super::claim::{ADD_ASSOCIATES, ADD_UNIT, F, MF, PRUNING, REDUCTION, SF, SMF, TIES, claim};
use super::horner::{HORNER, by_pruning, products};
use super::inputs::{TermCase, terms};
use super::{Claim, Element, KnownFailure, Setting, Structure};
use crate::algebra::monads::List;
use crate::algebra::semirings::{MaxPlus, OrBottom};
use crate::algebra::terms::{best_segment, horner, mss, scan};
use crate::algebra::{
    Collection, Layer, Pruned, Term, Value, collect, lists, prune, segs, subterms,
};
use crate::{Domain, equal, for_all};

const SCORES: MaxPlus<i64> = MaxPlus::new();

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let calculation = exercise_13::<M>();
    let mut claims = vec![
        calculation
            .theorem(
                "mss.generic",
                "⊕/ · M (fold (maybe b f)) · segs = ⊕/ · contents · scan ((b ⊕) · f)",
            )
            .given(HORNER)
            .fails(KnownFailure::ADDITION_ON_SETS)
            .cases(PRUNING)
            .on_ties(TIES),
        claim(
            "mss.integers",
            "maximum · M sum · segs = mss, which on lists is the mss of §2",
            MF,
            |cx| {
                let is_list = cx.shape.polynomial() == "1 + a*x";
                for_all!((t in terms(&cx.shape, &scores())) => {
                    let sums = M::map(&segs::<M, i64>(t), total);
                    let best = M::elements::<i64>(&sums).max();
                    let best = best.map_or(OrBottom::Bottom, |&n| n.into());
                    let labels = Vec::from_iter(t.contents().copied());
                    let on_lists = if is_list { lists::mss(&SCORES, &labels) } else { best };
                    equal(best, mss(&SCORES, &0.into(), t)).and(|| equal(best, on_lists))
                })
            },
        )
        .at("§5", &[13])
        .cases(400),
        claim(
            "mss.one-pass",
            "⊕/ · contents · scan ((b ⊕) · f) is one fold",
            SF,
            |cx| {
                let s = cx.semiring.clone();
                for_all!((case in cx.term_cases()) => {
                    let (b, t) = case;
                    s.equal(sum_of_labels::<List>(&s, &scan(&s, b, t)), mss(&s, b, t))
                })
            },
        )
        .at("§5", &[13])
        .given(&[ADD_ASSOCIATES, ADD_UNIT])
        .cases(200),
        claim(
            "mss.best-segment",
            "best_segment is the first of segs with the greatest sum",
            F,
            |cx| {
                for_all!((t in terms(&cx.shape, &scores())) => {
                    let first_best = segs::<List, i64>(t).into_iter().min_by_key(|p| -total(p));
                    let with_sum = first_best.map(|p| (p.clone(), total(&p).into()));
                    equal(best_segment(&SCORES, &0.into(), t), with_sum)
                })
            },
        )
        .at("§8", &[]),
    ];
    claims.extend(
        calculation
            .steps()
            .into_iter()
            .map(|step| match step.hypotheses.as_slice() {
                [REDUCTION] => step.cases(PRUNING / 4),
                HORNER => step.cases(PRUNING / 2).on_ties(TIES),
                _ => step,
            }),
    );
    claims
}

/// Integers whose sums often tie, and never overflow.
pub(super) fn scores() -> Domain<i64> {
    Domain::range(-1_000..=1_000)
}

/// `fold (maybe 0 f)`, where `f` adds.
fn total(segment: &Pruned<i64>) -> i64 {
    segment.fold(|layer: Option<Layer<i64, i64>>| layer.map_or(0, |layer| layer.contents().sum()))
}

/// `contents : L → M`
fn contents<M: Collection, T: Value>(labelled: &Term<T>) -> M::Of<T> {
    collect::<M, T>(labelled.contents().cloned())
}

/// `⊕/ · contents`
fn sum_of_labels<M: Collection>(s: &Structure, labelled: &Term<Element>) -> Element {
    s.reduce::<M>(&contents::<M, Element>(labelled))
}

fn exercise_13<M: Collection>() -> Calculation<TermCase, Element> {
    Calculation::new(13, "§5", SMF, Setting::term_cases)
        .start("⊕/ · M (fold g) · segs", |s, (b, t)| {
            s.reduce::<M>(&products::<M>(s, b, &segs::<M, Element>(t)))
        })
        .step(
            "segs, written out",
            "⊕/ · M (fold g) · join · M prune · contents · subterms",
            |s, (b, t)| {
                let prunings = M::map(&contents::<M, _>(&subterms(t)), prune::<M, Element>);
                s.reduce::<M>(&products::<M>(s, b, &M::join(prunings)))
            },
        )
        .step(
            "join is natural",
            "⊕/ · join · M (M (fold g) · prune) · contents · subterms",
            |s, (b, t)| {
                let tails = contents::<M, _>(&subterms(t));
                s.reduce::<M>(&M::join(M::map(&tails, |u| {
                    products::<M>(s, b, &prune::<M, Element>(u))
                })))
            },
        )
        .step(
            "algebra.join: ⊕/ is an algebra for the monad",
            "⊕/ · M (⊕/ · M (fold g) · prune) · contents · subterms",
            |s, (b, t)| {
                s.reduce::<M>(&M::map(&contents::<M, _>(&subterms(t)), |u| {
                    by_pruning::<M>(s, b, u)
                }))
            },
        )
        .given(&[REDUCTION])
        .step(
            "contents is natural",
            "⊕/ · contents · L (⊕/ · M (fold g) · prune) · subterms",
            |s, (b, t)| sum_of_labels::<M>(s, &subterms(t).map(|u| by_pruning::<M>(s, b, u))),
        )
        .step(
            "horner.generic: Horner's rule",
            "⊕/ · contents · L (fold ((b ⊕) · f)) · subterms",
            |s, (b, t)| sum_of_labels::<M>(s, &subterms(t).map(|u| horner(s, b, u))),
        )
        .given(HORNER)
        .step(
            "scan.lemma: a fold of each subterm is a scan",
            "⊕/ · contents · scan ((b ⊕) · f)",
            |s, (b, t)| sum_of_labels::<M>(s, &scan(s, b, t)),
        )
}
