//! The universal property and the fusion laws of `fold` and `foldr`: exercise 11.

use super::algebras::{Algebra, Fusion, algebras, fusions, grids, mutations};
use super::calculation::Calculation;
use super::claim::{F, NONE, claim};
use super::inputs::variables;
use super::{Claim, Scope};
use crate::algebra::lists::{cons, foldr, scanr};
use crate::algebra::{Layer, Term, subterms};
use crate::engine::Table;
use crate::laws::containers::{Item, functions, items};
use crate::{Domain, equal, for_all};

pub(super) fn claims() -> Vec<Claim> {
    let mut claims = Vec::from(on_terms().map(|claim| claim.at("Appendix", &[11])));
    claims.extend(fusion_steps());
    claims.extend(map_fusion_steps().steps());
    claims.extend(on_lists().map(|claim| claim.at("Appendix", &[])));
    claims
}

fn fold(f: &Algebra, t: &Term<Item>) -> Item {
    t.fold(|layer| f.apply(&layer))
}

/// A function on terms, by plain recursion.
fn recurse(f: &Algebra, t: &Term<Item>) -> Item {
    f.apply(&t.out().map(|child| recurse(f, child)))
}

/// `f`, and the tables of a function `h` that is often its fold.
fn rivals(c: &Scope) -> Domain<(Algebra, Algebra)> {
    let pairs = algebras(c.shape())
        .zip(mutations())
        .map(|(f, mutation)| (f.clone(), f.mutated(mutation)));
    let shown = variables!(c, f in algebras(c.shape()), h in algebras(c.shape()));
    pairs.shown_as(move |name, pair| shown.bindings(name, pair))
}

/// Whether `h · in = f · F h` at the root of `t`.
fn unrolls((f, h): &(Algebra, Algebra), t: &Term<Item>) -> bool {
    recurse(h, t) == f.apply(&t.out().map(|child| recurse(h, child)))
}

fn everywhere(t: &Term<Item>, holds: impl FnMut(&Term<Item>) -> bool) -> bool {
    subterms(t).contents().all(holds)
}

fn on_terms() -> [Claim; 5] {
    [
        claim(
            "fold.universal",
            "h = fold f, if h · in = f · F h",
            F,
            |c| {
                for_all!((pair in rivals(&c), t in c.trees())
                if everywhere(t, |u| unrolls(pair, u))
                => equal(recurse(&pair.1, t), fold(&pair.0, t)))
            },
        ),
        claim(
            "fold.evaluation",
            "fold f · in = f · F (fold f)",
            F,
            |c| {
                let layers = c.layers(&items(), &c.trees());
                for_all!((f in algebras(c.shape()), s in layers) => {
                    equal(fold(f, &Term::new(s.clone())), f.apply(&s.map(|t| fold(f, t))))
                })
            },
        ),
        claim("fold.reflection", "fold in = id = unfold out", F, |c| {
            for_all!((t in c.trees()) => {
                let unfolded = Term::unfold(t.clone(), |t| t.out().clone());
                equal(&t.fold(Term::new), t).and(|| equal(&unfolded, t))
            })
        }),
        claim(
            "fold.fusion",
            "h · fold f = fold g, if h · f = g · F h",
            F,
            |c| {
                for_all!((fgh in fusions(c.shape()), t in c.trees())
                if fgh.commutes() => equal(fgh.h(fold(&fgh.f, t)), fold(&fgh.g, t)))
            },
        ),
        claim(
            "fold.map-fusion",
            "fold f · T g = fold (f · F g id)",
            F,
            |c| {
                for_all!((f in algebras(c.shape()), g in functions(), t in c.trees()) => equal(
                    fold(f, &t.map(|a| g.call(a))),
                    t.fold(|layer| f.apply(&layer.bimap(|a| g.call(a), |b| *b))),
                ))
            },
        ),
    ]
}

/// The lines are propositions about all subterms of `t`.
fn fusion_steps() -> Vec<Claim> {
    /// `g · F h · F (fold f)`
    fn by_layers(fgh: &Fusion, u: &Term<Item>) -> Item {
        fgh.g
            .apply(&u.out().map(|v| fold(&fgh.f, v)).map(|b| fgh.h(*b)))
    }
    fn evaluated(fgh: &Fusion, t: &Term<Item>) -> bool {
        everywhere(t, |u| {
            fgh.h(fgh.f.apply(&u.out().map(|v| fold(&fgh.f, v)))) == by_layers(fgh, u)
        })
    }
    let inputs = |c: &Scope| fusions(c.shape()).beside(variables!(c, t in c.trees()));
    let mut steps = Calculation::new(11, "Appendix", F, inputs)
        .start("(h · fold f = fold g)", |_, (fgh, t)| {
            everywhere(t, |u| fgh.h(fold(&fgh.f, u)) == fold(&fgh.g, u))
        })
        .step(
            "only a fold obeys its equation",
            "(h · fold f · in = g · F (h · fold f))",
            |_, (fgh, t)| {
                let after = |u: &Term<Item>| fgh.h(fold(&fgh.f, u));
                everywhere(t, |u| after(u) == fgh.g.apply(&u.out().map(after)))
            },
        )
        .step(
            "one map is two",
            "(h · fold f · in = g · F h · F (fold f))",
            |_, (fgh, t)| everywhere(t, |u| fgh.h(fold(&fgh.f, u)) == by_layers(fgh, u)),
        )
        .step(
            "fold f, unrolled once",
            "(h · f · F (fold f) = g · F h · F (fold f))",
            |_, (fgh, t)| evaluated(fgh, t),
        )
        .steps();
    let statement = "h · f · F (fold f) = g · F h · F (fold f), if h · f = g · F h   \
                     {equals may replace equals}";
    let implication = claim("ex11.step-4", statement, F, |c| {
        for_all!((fgh in fusions(c.shape()), t in c.trees())
                if fgh.commutes() => evaluated(fgh, t))
    });
    steps.push(implication.at("Appendix", &[11]));
    steps
}

type MapCase = (Algebra, (Table<Item, Item>, Layer<Item, Term<Item>>));

fn map_fusion_steps() -> Calculation<Scope, MapCase, Item> {
    let inputs = |c: &Scope| {
        let layers = c.layers(&items(), &c.trees());
        variables!(c, f in algebras(c.shape()), g in functions(), s in layers)
    };
    Calculation::new(11, "Appendix", F, inputs)
        .numbered_from(5)
        .start("fold f · in · F g id", |_, (f, (g, s))| {
            fold(f, &Term::new(s.bimap(|a| g.call(a), Term::clone)))
        })
        .step(
            "fold f, unrolled once",
            "f · F id (fold f) · F g id",
            |_, (f, (g, s))| f.apply(&s.bimap(|a| g.call(a), Term::clone).map(|t| fold(f, t))),
        )
        .step(
            "the two maps touch different fields",
            "f · F g id · F id (fold f)",
            |_, (f, (g, s))| f.apply(&s.map(|t| fold(f, t)).bimap(|a| g.call(a), |b| *b)),
        )
}

/// On lists, an algebra's `label` table is the step and its first `start` the base.
fn on_lists() -> [Claim; 4] {
    fn fold(f: &Algebra, xs: &[Item]) -> Item {
        foldr(xs, f.start[0], |a, b| f.label.call(*a, b))
    }
    fn recurse(h: &Algebra, xs: &[Item]) -> Item {
        xs.split_first()
            .map_or(h.start[0], |(a, rest)| h.label.call(*a, recurse(h, rest)))
    }
    fn obeys((f, h): &(Algebra, Algebra), xs: &[Item]) -> bool {
        let at = |i: usize| recurse(h, &xs[i..]) == f.label.call(xs[i], recurse(h, &xs[i + 1..]));
        recurse(h, &[]) == f.start[0] && (0..xs.len()).all(at)
    }
    let lists = || items().vec_of(..=8);
    [
        claim(
            "foldr.universal",
            "h = foldr f e, if h [] = e and h · (:) = f · id × h",
            NONE,
            move |c| {
                for_all!((pair in rivals(&c), xs in lists())
                if obeys(pair, xs) => equal(recurse(&pair.1, xs), fold(&pair.0, xs)))
            },
        ),
        claim(
            "foldr.fusion",
            "h · foldr f e = foldr g e′, if h e = e′ and h · f = g · id × h",
            NONE,
            move |c| {
                for_all!((fgh in fusions(c.shape()), xs in lists())
                if fgh.commutes() => equal(fgh.h(fold(&fgh.f, xs)), fold(&fgh.g, xs)))
            },
        ),
        claim(
            "foldr.map",
            "map f = foldr ((:) · f × id) []",
            NONE,
            move |_| {
                for_all!((f in functions(), xs in lists()) => equal(
                    xs.iter().map(|a| f.call(a)).collect(),
                    foldr(xs, Vec::new(), |a, rest| cons(&f.call(a), &rest)),
                ))
            },
        ),
        claim(
            "foldr.scanr",
            "scanr f e = foldr (λa (b : x). f a b : b : x) [e]",
            NONE,
            move |_| {
                for_all!((f in grids(), e in items(), xs in lists()) => equal(
                    scanr(xs, *e, |a, b| f.call(*a, b)),
                    foldr(xs, vec![*e], |a, rest| cons(&f.call(*a, rest[0]), &rest)),
                ))
            },
        ),
    ]
}
