//! The axioms of a semiring, and `⊕/` as an algebra for the monad: §5, exercises 9 and 10.

use itertools::iproduct;

use super::calculation::Calculation;
use super::claim::{ADD_UNIT, REDUCTION, S, SM, claim};
use super::inputs::{Many, named};
use super::{Claim, Element, Hypothesis, KnownFailure, Setting, Structure};
use crate::algebra::{Axiom, Collection, Semiring, collect, opt};
use crate::engine::Budget;
use crate::for_all;
use crate::laws::containers::monad_algebra;

pub(super) fn axioms() -> Vec<Claim> {
    let law = |axiom: Axiom| {
        let mut law = claim(axiom.id(), axiom.statement(), S, move |cx| {
            cx.semiring.axiom(axiom)
        })
        .at("§2", &[4])
        .given(&[Hypothesis::Axiom(axiom)])
        .cases(Budget::DEFAULT_CASES);
        law.axiom = Some(axiom);
        match axiom {
            Axiom::AddIdempotent => law.fails(KnownFailure::SECTION_8.on("sum-product")),
            Axiom::RightDistributive => law.fails(KnownFailure::SECTION_8.on("lex-best")),
            _ => law,
        }
    };
    Axiom::ALL.map(law).to_vec()
}

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let shared = |index: usize| {
        move |cx: &Setting| {
            let s = cx.semiring.clone();
            monad_algebra::<M, _>(&s.values(), move |x| s.reduce::<M>(x))
                .swap_remove(index)
                .property
        }
    };
    let first_needs_lists = KnownFailure::SECTION_8.on("first-best");
    let calculation = exercise_9::<M>();
    let mut claims = vec![
        claim("algebra.return", "⊕/ · return = id", SM, shared(0))
            .at("§5", &[])
            .given(&[ADD_UNIT]),
        claim("algebra.join", "⊕/ · join = ⊕/ · M (⊕/)", SM, shared(1))
            .at("§5", &[])
            .given(&[REDUCTION]),
        claim(
            "algebra.union",
            "⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y",
            SM,
            |cx| {
                let (s, xs) = (cx.semiring.clone(), cx.semiring.collections::<M>(4));
                for_all!((x in xs, y in xs) => s.equal(
                    s.reduce::<M>(&M::union(x.clone(), y.clone())),
                    s.add(&s.reduce::<M>(x), &s.reduce::<M>(y)),
                ))
            },
        )
        .at("§5", &[9])
        .given(&[REDUCTION])
        .fails(KnownFailure::ADDITION_ON_SETS)
        .fails(first_needs_lists.in_monad("bag"))
        .fails(first_needs_lists.in_monad("set")),
        claim("algebra.opt", "⊕/ · opt b = (b ⊕) · ⊕/", SM, |cx| {
            let s = cx.semiring.clone();
            for_all!((b in s.values(), x in s.collections::<M>(4)) => {
                s.equal(
                    s.reduce::<M>(&opt::<M, _>(b.clone(), x.clone())),
                    s.add(b, &s.reduce::<M>(x)),
                )
            })
        })
        .at("§8", &[12])
        .given(&[REDUCTION])
        .fails(KnownFailure::ADDITION_ON_SETS),
        claim(
            "algebra.binary",
            "k x ⊕ k y = k (x ⊎ y), where a ⊕ b = k (return a ⊎ return b)",
            SM,
            |cx| {
                let (s, xs) = (cx.semiring.clone(), cx.semiring.collections::<M>(4));
                for_all!((x in xs, y in xs) => s.equal(
                    s.reduce::<M>(&pair::<M, _>(s.reduce::<M>(x), s.reduce::<M>(y))),
                    s.reduce::<M>(&M::union(x.clone(), y.clone())),
                ))
            },
        )
        .at("§5", &[9])
        .given(&[REDUCTION]),
    ];
    claims.extend(inherited::<M>().map(|claim| claim.at("§5", &[10])));
    claims.extend(calculation.steps());
    claims
}

/// `return a ⊎ return b`
fn pair<M: Collection, T: crate::algebra::Value>(a: T, b: T) -> M::Of<T> {
    M::union::<T>(M::unit(a), M::unit(b))
}

fn exercise_9<M: Collection>() -> Calculation<(Many<M>, Many<M>), Element> {
    let inputs = |cx: &Setting| {
        named(
            ("x", cx.semiring.collections::<M>(4)),
            ("y", cx.semiring.collections::<M>(4)),
        )
    };
    Calculation::new(9, "§5", SM, inputs)
        .start("k x ⊕ k y", |s, (x, y)| {
            s.add(&s.reduce::<M>(x), &s.reduce::<M>(y))
        })
        .step(
            "⊕ is k on a pair",
            "k (return (k x) ⊎ return (k y))",
            |s, (x, y)| s.reduce::<M>(&pair::<M, _>(s.reduce::<M>(x), s.reduce::<M>(y))),
        )
        .given(&[REDUCTION])
        .step(
            "return is natural",
            "k (M k (return x) ⊎ M k (return y))",
            |s, (x, y)| {
                let inner = |x: &M::Of<Element>| M::map(&M::unit(x.clone()), |x| s.reduce::<M>(x));
                s.reduce::<M>(&M::union(inner(x), inner(y)))
            },
        )
        .step(
            "⊎ is natural",
            "k (M k (return x ⊎ return y))",
            |s, (x, y)| {
                s.reduce::<M>(&M::map(&pair::<M, _>(x.clone(), y.clone()), |x| {
                    s.reduce::<M>(x)
                }))
            },
        )
        .step(
            "k is an algebra for the monad",
            "k (join (return x ⊎ return y))",
            |s, (x, y)| s.reduce::<M>(&M::join(pair::<M, _>(x.clone(), y.clone()))),
        )
        .given(&[REDUCTION])
        .step(
            "join goes through ⊎",
            "k (join (return x) ⊎ join (return y))",
            |s, (x, y)| {
                let flattened = |x: &M::Of<Element>| M::join::<Element>(M::unit(x.clone()));
                s.reduce::<M>(&M::union(flattened(x), flattened(y)))
            },
        )
        .step("join undoes return", "k (x ⊎ y)", |s, (x, y)| {
            s.reduce::<M>(&M::union(x.clone(), y.clone()))
        })
}

/// Whether `⊕/` undoes `return` and goes through `⊎`, on the empty collection
/// and the runs of one or two of `values`.
fn reduces<M: Collection>(s: &Structure, values: &[&Element]) -> bool {
    let runs = values
        .windows(1)
        .chain(values.windows(2))
        .chain([[].as_slice()]);
    let collections: Vec<_> = runs
        .map(|run| collect::<M, _>(run.iter().map(|&a| a.clone())))
        .collect();
    let sums: Vec<_> = collections.iter().map(|x| s.reduce::<M>(x)).collect();
    let summed = collections.iter().zip(&sums);
    values.iter().zip(&sums).all(|(a, sum)| s.same(a, sum))
        && iproduct!(summed.clone(), summed).all(|((x, m), (y, n))| {
            s.same(
                &s.reduce::<M>(&M::union(x.clone(), y.clone())),
                &s.add(m, n),
            )
        })
}

/// Exercise 10. Each premise says that ⊎ has the property, which it has or
/// lacks on all elements alike, and that `⊕/` is an algebra on the values at hand.
fn inherited<M: Collection>() -> [Claim; 4] {
    let law = |property: &str, equation: &str, law: fn(Structure) -> crate::engine::Property| {
        let statement = format!("{equation}, if ⊎ is so and ⊕/ is an algebra for the monad");
        let id = format!("algebra.inherits-{property}");
        claim(id, statement, SM, move |cx| law(cx.semiring.clone()))
            .given(&[REDUCTION])
            .cases(200)
    };
    [
        law("associative", "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)", |s| {
            let left = M::union::<u8>(pair::<M, _>(0, 1), M::unit(2));
            let union_is = left == opt::<M, u8>(0, pair::<M, _>(1, 2));
            for_all!((a in s.values(), b in s.values(), c in s.values())
                if union_is && reduces::<M>(&s, &[a, b, c])
                => s.equal(s.add(&s.add(a, b), c), s.add(a, &s.add(b, c))))
        }),
        law("commutative", "a ⊕ b = b ⊕ a", |s| {
            let union_is = pair::<M, u8>(0, 1) == pair::<M, u8>(1, 0);
            for_all!((a in s.values(), b in s.values())
                if union_is && reduces::<M>(&s, &[a, b])
                => s.equal(s.add(a, b), s.add(b, a)))
        })
        .given(&[REDUCTION, Hypothesis::UnionCommutes]),
        law("idempotent", "a ⊕ a = a", |s| {
            let union_is = pair::<M, u8>(0, 0) == M::unit(0);
            for_all!((a in s.values())
                if union_is && reduces::<M>(&s, &[a])
                => s.equal(s.add(a, a), a.clone()))
        })
        .given(&[REDUCTION, Hypothesis::UnionIdempotent]),
        law("identity", "⊕/∅ ⊕ a = a = a ⊕ ⊕/∅", |s| {
            let union_is = opt::<M, u8>(0, M::empty()) == M::union::<u8>(M::empty(), M::unit(0));
            let unit = s.reduce::<M>(&M::empty());
            for_all!((a in s.values())
                if union_is && reduces::<M>(&s, &[a])
                => s.equal(s.add(&unit, a), a.clone()).and(|| s.equal(s.add(a, &unit), a.clone())))
        }),
    ]
}
