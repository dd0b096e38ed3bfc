//! The rectangle for sum and max on naturals, on the shape of lists: §5, exercise 8.
//! `N` and `C n x` are the two constructors, and `max ∅ = 0`.

use super::calculation::Calculation;
use super::claim::{M_ONLY, claim};
use super::horner::greatest;
use super::inputs::named;
use super::{Claim, KnownFailure};
use crate::algebra::traversal::delta2;
use crate::algebra::{Collection, Field, Functor, Layer, Shape, collect};
use crate::engine::Binding;
use crate::{Domain, equal, for_all};

type Naturals<M> = <M as Functor>::Of<i64>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let rectangle = "max (M f (δ₂ (C n x))) = f (C n (max x)), where f adds naturals";
    let corrected = cons_case::<M>();
    let as_printed = cons_case::<M>().on(|_| conses::<M>(0));
    let mut claims = vec![
        corrected.theorem(
            "distributivity.sum-max",
            &format!("{rectangle} and x is not empty"),
        ),
        as_printed
            .theorem("erratum.ex8-rectangle", rectangle)
            .fails(KnownFailure::ERRATUM),
        claim(
            "traversal.delta-nil",
            "δ₂ N = return N",
            M_ONLY,
            |_| for_all!((s in nils::<M>()) => equal(delta2::<M, i64, i64>(s), M::unit(nil()))),
        )
        .at("§5", &[8]),
        claim(
            "erratum.ex8-delta-nil",
            "δ₂ N = ∅",
            M_ONLY,
            |_| for_all!((s in nils::<M>()) => equal(delta2::<M, i64, i64>(s), M::empty())),
        )
        .at("§5", &[8])
        .fails(KnownFailure::ERRATUM),
    ];
    claims.extend(nil_case::<M>().steps());
    claims.extend(corrected.steps());
    claims
}

thread_local! {
    static LIST: Shape = "list".parse().expect("a named shape");
}

fn nil<X>() -> Layer<i64, X> {
    LIST.with(|list| list.layer(0, []).expect("nil has no fields"))
}

fn cons<X>(n: i64, x: X) -> Layer<i64, X> {
    LIST.with(|list| {
        list.layer(1, [Field::Label(n), Field::Child(x)])
            .expect("a cons has these fields")
    })
}

fn nils<M: Collection>() -> Domain<Layer<i64, Naturals<M>>> {
    Domain::of([nil()]).shown_as(|_, s| vec![Binding::new("s", s)])
}

/// A label `n`, and a collection `x` of at least `fewest` naturals.
fn conses<M: Collection>(fewest: usize) -> Domain<(i64, Naturals<M>)> {
    let naturals = Domain::range(0..=1_000_000);
    named(
        ("n", naturals.clone()),
        ("x", naturals.vec_of(fewest..=5).map(collect::<M, i64>)),
    )
}

fn f(layer: &Layer<i64, i64>) -> i64 {
    layer.contents().sum()
}

/// `max · M f`
fn best<M: Collection>(layers: &M::Of<Layer<i64, i64>>) -> i64 {
    greatest::<M, i64>(&M::map(layers, f))
}

/// With the corrected `δ₂ N`.
fn nil_case<M: Collection>() -> Calculation<Layer<i64, Naturals<M>>, i64> {
    Calculation::new(8, "§5", M_ONLY, |_| nils::<M>())
        .start("max (M f (δ₂ N))", |_, s| {
            best::<M>(&delta2::<M, i64, i64>(s))
        })
        .step("δ₂ on a nil", "max (M f (return N))", |_, _| {
            best::<M>(&M::unit(nil()))
        })
        .step("return is natural", "max (return 0)", |_, _| {
            greatest::<M, i64>(&M::unit(0))
        })
        .step("max undoes return", "0", |_, _| 0)
        .step("f on a nil", "f N", |_, _| f(&nil()))
        .step("a nil has nothing to map", "f (F id max N)", |_, s| {
            f(&s.map(greatest::<M, i64>))
        })
}

fn cons_case<M: Collection>() -> Calculation<(i64, Naturals<M>), i64> {
    Calculation::new(8, "§5", M_ONLY, |_| conses::<M>(1))
        .numbered_from(6)
        .start("max (M f (δ₂ (C n x)))", |_, (n, x)| {
            best::<M>(&delta2::<M, i64, i64>(&cons(*n, x.clone())))
        })
        .step(
            "δ₂ on a cons",
            "max (M f ⟨C n m | m ← x⟩)",
            |_, (n, x)| best::<M>(&M::map(x, |m| cons(*n, *m))),
        )
        .step(
            "two maps are one",
            "max ⟨f (C n m) | m ← x⟩",
            |_, (n, x)| greatest::<M, i64>(&M::map(x, |m| f(&cons(*n, *m)))),
        )
        .step("f on a cons", "max ⟨n + m | m ← x⟩", |_, (n, x)| {
            greatest::<M, i64>(&M::map(x, |m: &i64| n + m))
        })
        .step(
            "+ goes through the max of a nonempty x",
            "n + max x",
            |_, (n, x)| n + greatest::<M, i64>(x),
        )
        .step("f on a cons", "f (C n (max x))", |_, (n, x)| {
            f(&cons(*n, greatest::<M, i64>(x)))
        })
        .step("the map on a cons", "f (F id max (C n x))", |_, (n, x)| {
            f(&cons(*n, x.clone()).map(greatest::<M, i64>))
        })
}
