//! From the distributivity of ⊗ to that of a list product: §7, exercises 15 to 17.

use super::calculation::{Calculation, traced};
use super::claim::{ADD_UNIT, LEFT, REDUCTION, RIGHT, SM, ZERO, claim};
use super::inputs::{Many, named};
use super::{Claim, Element, Hypothesis, KnownFailure, Setting, Structure};
use crate::algebra::lists::cons;
use crate::algebra::traversal::delta_list;
use crate::algebra::{Collection, Functor, Semiring, cp};
use crate::laws::containers::collections;
use crate::{Domain, Outcome, for_all};

/// What it takes for a product to distribute over any collection, even an empty one.
pub(super) const DISTRIBUTES: &[Hypothesis] = &[REDUCTION, LEFT, RIGHT, ZERO];

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let lexical_ties = KnownFailure::SECTION_8.on("lex-best");
    let mut erratum = claim(
        "erratum.ex17-right-distributivity",
        "⊕/ · M (⊗ b) = (⊗ b) · ⊕/, if ⊕/ · M (b ⊗) = (b ⊗) · ⊕/",
        SM,
        |cx| {
            let s = cx.semiring.clone();
            for_all!((b in s.values(), x in s.collections::<M>(4))
                if on_the_left::<M>(&s, b, x).holds() => on_the_right::<M>(&s, b, x))
        },
    );
    erratum.only_semiring = Some("lex-best");
    let (base, induction, products) = (
        exercise_15_base::<M>(),
        exercise_15::<M>(),
        exercise_16::<M>(),
    );
    let mut claims = vec![
        claim(
            "distributivity.left",
            "⊕/ · M (a ⊗) = (a ⊗) · ⊕/",
            SM,
            |cx| {
                let s = cx.semiring.clone();
                for_all!((a in s.values(), x in s.collections::<M>(4)) => {
                    on_the_left::<M>(&s, a, x)
                })
            },
        )
        .at("§7", &[17])
        .given(&[REDUCTION, LEFT, ZERO])
        .cases(2_000),
        claim(
            "distributivity.right",
            "⊕/ · M (⊗ b) = (⊗ b) · ⊕/",
            SM,
            |cx| {
                let s = cx.semiring.clone();
                for_all!((b in s.values(), x in s.collections::<M>(4)) => {
                    on_the_right::<M>(&s, b, x)
                })
            },
        )
        .at("§7", &[17])
        .given(&[REDUCTION, RIGHT, ZERO])
        .fails(lexical_ties)
        .cases(2_000),
        erratum
            .at("§7", &[17])
            .given(&[REDUCTION, LEFT, ZERO])
            .fails(KnownFailure::ERRATUM)
            .cases(5_000),
        products
            .theorem("distributivity.cp", "⊕/ · M (⊗) · cp = (⊗) · (⊕/ × ⊕/)")
            .given(DISTRIBUTES)
            .cases(2_000),
        on_lists::<M>("distributivity.lists").at("§7", &[15]),
    ];
    claims.extend(
        [base.steps(), induction.steps(), products.steps()]
            .into_iter()
            .flatten()
            .map(|step| match step.hypotheses.contains(&RIGHT) {
                true => step.cases(3_000),
                false => step,
            }),
    );
    claims
}

fn on_the_left<M: Collection>(s: &Structure, a: &Element, x: &Many<M>) -> Outcome {
    s.equal(
        s.reduce::<M>(&M::map(x, |b| s.mul(a, b))),
        s.mul(a, &s.reduce::<M>(x)),
    )
}

fn on_the_right<M: Collection>(s: &Structure, b: &Element, x: &Many<M>) -> Outcome {
    s.equal(
        s.reduce::<M>(&M::map(x, |a| s.mul(a, b))),
        s.mul(&s.reduce::<M>(x), b),
    )
}

/// `M (foldr ⊗ b)`
pub(super) fn products<M: Collection>(
    s: &Structure,
    b: &Element,
    x: &M::Of<Vec<Element>>,
) -> Many<M> {
    M::map(x, |factors: &Vec<Element>| s.product(factors.iter(), b))
}

/// `foldr ⊗ b · map (⊕/)`
pub(super) fn product_of_sums<M: Collection>(
    s: &Structure,
    b: &Element,
    xs: &[Many<M>],
) -> Element {
    let sums: Vec<_> = xs.iter().map(|x| s.reduce::<M>(x)).collect();
    s.product(sums.iter(), b)
}

/// Distributivity for lists, which is also the last face of the diagram.
pub(super) fn on_lists<M: Collection>(id: &str) -> Claim {
    let inputs = |cx: &Setting| {
        let s = cx.semiring.clone();
        named(
            ("b", s.values()),
            ("xs", s.collections::<M>(3).vec_of(..=3)),
        )
        .filter(move |(b, xs)| s.affords_choices::<M>([b].into_iter(), xs.iter()))
    };
    let sides = |s: &Structure, (b, xs): &(Element, Vec<Many<M>>)| {
        let sum_of_products = s.reduce::<M>(&products::<M>(s, b, &delta_list::<M, Element>(xs)));
        s.equal(sum_of_products, product_of_sums::<M>(s, b, xs))
    };
    let induction = exercise_15::<M>();
    let tracer = induction.tracer();
    let trace = move |s: &Structure, (b, xs): &(Element, Vec<Many<M>>)| match xs.as_slice() {
        [x, rest @ ..] => tracer(s, &(b.clone(), (x.clone(), delta_list::<M, Element>(rest)))),
        [] => Vec::new(),
    };
    traced(
        id,
        "⊕/ · M (foldr ⊗ b) · δ = foldr ⊗ b · map (⊕/)",
        SM,
        inputs,
        sides,
        trace,
    )
    .given(DISTRIBUTES)
    .proved_by(induction.proof())
    .cases(2_000)
}

fn exercise_15_base<M: Collection>() -> Calculation<Element, Element> {
    let inputs = |cx: &Setting| {
        cx.semiring
            .values()
            .shown_as(|_, b| vec![crate::engine::Binding::new("b", b)])
    };
    Calculation::new(15, "§7", SM, inputs)
        .start("⊕/(M (foldr ⊗ b) (return []))", |s, b| {
            s.reduce::<M>(&products::<M>(s, b, &M::unit(Vec::new())))
        })
        .step(
            "return is natural",
            "⊕/(return (foldr ⊗ b []))",
            |s, b| s.reduce::<M>(&M::unit(s.product([].iter(), b))),
        )
        .step("foldr on the empty list", "⊕/(return b)", |s, b| {
            s.reduce::<M>(&M::unit(b.clone()))
        })
        .step("⊕/ undoes return", "b", |_, b| b.clone())
        .given(&[ADD_UNIT])
}

/// `b`, the choices `x` for a head, and the choices `y` for a tail.
type HeadAndTail<M> = (Element, (Many<M>, <M as Functor>::Of<Vec<Element>>));

fn exercise_15<M: Collection>() -> Calculation<HeadAndTail<M>, Element> {
    let inputs = |cx: &Setting| -> Domain<HeadAndTail<M>> {
        let s = &cx.semiring;
        let tails = collections::<M, _>(s.values().vec_of(..=2), 3);
        named(
            ("b", s.values()),
            ("", named(("x", s.collections::<M>(3)), ("y", tails))),
        )
    };
    type Pair = (Element, Vec<Element>);
    Calculation::new(15, "§7", SM, inputs)
        .numbered_from(4)
        .start(
            "⊕/ · M (foldr ⊗ b) · M (:) · cp",
            |s, (b, (x, y))| {
                let lists = M::map(&cp::<M, _, _>(x, y), |(a, tail): &Pair| cons(a, tail));
                s.reduce::<M>(&products::<M>(s, b, &lists))
            },
        )
        .step(
            "two maps are one",
            "⊕/ · M (foldr ⊗ b · (:)) · cp",
            |s, (b, (x, y))| {
                s.reduce::<M>(&M::map(&cp::<M, _, _>(x, y), |(a, tail): &Pair| {
                    s.product(cons(a, tail).iter(), b)
                }))
            },
        )
        .step(
            "foldr on a cons",
            "⊕/ · M ((⊗) · id × foldr ⊗ b) · cp",
            |s, (b, (x, y))| {
                s.reduce::<M>(&M::map(&cp::<M, _, _>(x, y), |(a, tail): &Pair| {
                    s.mul(a, &s.product(tail.iter(), b))
                }))
            },
        )
        .step(
            "cp is natural",
            "⊕/ · M (⊗) · cp · M id × M (foldr ⊗ b)",
            |s, (b, (x, y))| {
                sum_of_pairs::<M>(
                    s,
                    &cp::<M, _, _>(&M::map(x, Element::clone), &products::<M>(s, b, y)),
                )
            },
        )
        .step(
            "⊗ distributes over cp",
            "(⊗) · (⊕/ × ⊕/) · M id × M (foldr ⊗ b)",
            |s, (b, (x, y))| {
                s.mul(
                    &s.reduce::<M>(&M::map(x, Element::clone)),
                    &s.reduce::<M>(&products::<M>(s, b, y)),
                )
            },
        )
        .given(DISTRIBUTES)
        .step(
            "M id is id",
            "(⊗) · (⊕/ × id) · id × (⊕/ · M (foldr ⊗ b))",
            |s, (b, (x, y))| {
                let tail = s.reduce::<M>(&products::<M>(s, b, y));
                s.mul(&s.reduce::<M>(x), &tail)
            },
        )
}

/// `⊕/ · M (⊗)`
fn sum_of_pairs<M: Collection>(s: &Structure, pairs: &M::Of<(Element, Element)>) -> Element {
    s.reduce::<M>(&M::map(pairs, |(a, b): &(Element, Element)| s.mul(a, b)))
}

/// `M (λa. M (a ⊗) y) x`
fn table<M: Collection>(s: &Structure, x: &Many<M>, y: &Many<M>) -> M::Of<Many<M>> {
    M::map(x, |a| M::map(y, |b| s.mul(a, b)))
}

fn exercise_16<M: Collection>() -> Calculation<(Many<M>, Many<M>), Element> {
    let inputs = |cx: &Setting| {
        named(
            ("x", cx.semiring.collections::<M>(3)),
            ("y", cx.semiring.collections::<M>(3)),
        )
    };
    Calculation::new(16, "§7", SM, inputs)
        .start("⊕/(M (⊗) (cp (x, y)))", |s, (x, y)| {
            sum_of_pairs::<M>(s, &cp::<M, _, _>(x, y))
        })
        .step(
            "cp, written out",
            "⊕/(M (⊗) (join (M (λa. M (a,) y) x)))",
            |s, (x, y)| {
                let rows = M::map(x, |a: &Element| {
                    M::map(y, |b: &Element| (a.clone(), b.clone()))
                });
                sum_of_pairs::<M>(s, &M::join(rows))
            },
        )
        .step(
            "join is natural",
            "⊕/(join (M (λa. M (a ⊗) y) x))",
            |s, (x, y)| s.reduce::<M>(&M::join(table::<M>(s, x, y))),
        )
        .step(
            "⊕/ is an algebra for the monad",
            "⊕/(M (⊕/) (M (λa. M (a ⊗) y) x))",
            |s, (x, y)| s.reduce::<M>(&M::map(&table::<M>(s, x, y), |row| s.reduce::<M>(row))),
        )
        .given(&[REDUCTION])
        .step(
            "two maps are one",
            "⊕/(M (λa. ⊕/(M (a ⊗) y)) x)",
            |s, (x, y)| s.reduce::<M>(&M::map(x, |a| s.reduce::<M>(&M::map(y, |b| s.mul(a, b))))),
        )
        .step(
            "⊗ distributes from the left",
            "⊕/(M (λa. a ⊗ ⊕/y) x)",
            |s, (x, y)| s.reduce::<M>(&M::map(x, |a| s.mul(a, &s.reduce::<M>(y)))),
        )
        .given(&[REDUCTION, LEFT, ZERO])
        .step(
            "the λ is a section",
            "⊕/(M (⊗ ⊕/y) x)",
            |s, (x, y)| s.reduce::<M>(&M::map(x, times(s, s.reduce::<M>(y)))),
        )
        .step(
            "⊗ distributes from the right",
            "(⊗ ⊕/y) (⊕/x)",
            |s, (x, y)| times(s, s.reduce::<M>(y))(&s.reduce::<M>(x)),
        )
        .given(&[REDUCTION, RIGHT, ZERO])
        .step("the section, applied", "⊕/x ⊗ ⊕/y", |s, (x, y)| {
            s.mul(&s.reduce::<M>(x), &s.reduce::<M>(y))
        })
        .step(
            "the pair, taken out",
            "((⊗) · (⊕/ × ⊕/)) (x, y)",
            |s, (x, y)| {
                let [a, b] = [x, y].map(|x| s.reduce::<M>(x));
                s.mul(&a, &b)
            },
        )
}

/// The section `(⊗ b)`.
fn times(s: &Structure, b: Element) -> impl Fn(&Element) -> Element {
    move |a| s.mul(a, &b)
}
