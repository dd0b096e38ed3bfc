//! From the distributivity of ⊗ to that of a list product: §7, exercises 15 to 17.

use std::sync::Arc;

use super::calculation::{Calculation, traced};
use super::claim::{ADD_UNIT, ClaimsOn, LEFT, REDUCTION, RIGHT, SM, ZERO};
use super::inputs::{for_all_in, variables};
use super::scope::Many;
use super::{Claim, Context, Element, Hypothesis, KnownFailure};
use crate::Outcome;
use crate::algebra::lists::cons;
use crate::algebra::{Collection, Functor};

/// The hypotheses under which a product distributes over any collection, even an empty one.
pub(super) const DISTRIBUTES: &[Hypothesis] = &[REDUCTION, LEFT, RIGHT, ZERO];

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let products = exercise_16::<M>();
    let theorems = vec![
        products
            .theorem("distributivity.cp", "⊕/ · M (⊗) · cp = (⊗) · (⊕/ × ⊕/)")
            .given(DISTRIBUTES),
        on_lists::<M>("distributivity.lists").at("§7", &[15]),
    ];
    let parts = [
        exercise_17::<M>().map(|law| law.at("§7", &[17])).into(),
        theorems,
        exercise_15_base::<M>().steps(),
        exercise_15::<M>().steps(),
        products.steps(),
    ];
    parts.concat()
}

impl<M: Collection> Context<M> {
    /// `map (⊕/)`
    pub fn sums(&self, xs: &[Many<M>]) -> Vec<Element> {
        xs.iter().map(|x| self.reduce(x)).collect()
    }

    /// `⊕/ · M (a ⊗) = (a ⊗) · ⊕/`
    fn left_law(&self, a: &Element, x: &Many<M>) -> Outcome {
        let products = self.sum_of(x, |b| self.times(a, b));
        self.equal(products, self.times(a, self.reduce(x)))
    }

    /// `⊕/ · M (⊗ b) = (⊗ b) · ⊕/`
    fn right_law(&self, b: &Element, x: &Many<M>) -> Outcome {
        let products = self.sum_of(x, |a| self.times(a, b));
        self.equal(products, self.times(self.reduce(x), b))
    }
}

/// Each erratum runs only on the structures that meet its premise.
#[rustfmt::skip]
fn exercise_17<M: Collection>() -> [Claim; 4] {
    [
        M::claim("distributivity.left", "⊕/ · M (a ⊗) = (a ⊗) · ⊕/", SM, |c| {
            for_all_in!(c, (a in c.values(), x in c.collections()) => c.left_law(a, x))
        })
        .given(&[REDUCTION, LEFT, ZERO]),
        M::claim("distributivity.right", "⊕/ · M (⊗ b) = (⊗ b) · ⊕/", SM, |c| {
            for_all_in!(c, (b in c.values(), x in c.collections()) => c.right_law(b, x))
        })
        .given(&[REDUCTION, RIGHT, ZERO])
        .fails(KnownFailure::SECTION_8.on("lex-best")),
        M::claim("erratum.ex17-right-distributivity",
            "⊕/ · M (⊗ b) = (⊗ b) · ⊕/, if ⊗ distributes over ⊕ from the left", SM, |c| {
            for_all_in!(c, (b in c.values(), x in c.collections()) => c.right_law(b, x))
        })
        .given(&[REDUCTION, RIGHT, ZERO])
        .only_where(&[LEFT])
        .fails(KnownFailure::ERRATUM.on("lex-best")),
        M::claim("erratum.ex17-empty",
            "⊕/ · M (a ⊗) = (a ⊗) · ⊕/, if ⊗ distributes over ⊕ from both sides", SM, |c| {
            for_all_in!(c, (a in c.values(), x in c.collections()) => c.left_law(a, x))
        })
        .given(&[REDUCTION, ZERO])
        .only_where(&[LEFT, RIGHT])
        .fails(KnownFailure {
            because: "an erratum: the exercise omits the zero that its answer uses",
            ..KnownFailure::ERRATUM.on("nat-max-plus")
        }),
    ]
}

/// Distributivity for lists, which is also the last face of the diagram.
pub(super) fn on_lists<M: Collection>(id: &str) -> Claim {
    type Case<M> = (Element, Vec<Many<M>>);
    let inputs = |c: &Context<M>| {
        let cases = variables!(c, b in c.values(), xs in c.lists(c.factors(), 3));
        c.affordable(cases, |c, (b, xs)| {
            c.affords_choices::<M>([b].into_iter(), xs.iter())
        })
    };
    let sides = |c: &Context<M>, (b, xs): &Case<M>| {
        let products = c.sum_of(&c.delta_list(xs), |choice| c.foldr(b, choice));
        c.equal(products, c.foldr(b, c.sums(xs)))
    };
    let induction = exercise_15::<M>();
    let tracer = induction.tracer();
    let trace = move |c: &Context<M>, (b, xs): &Case<M>| {
        // The induction breaks at the shortest tail that fails.
        let mut starts = (0..xs.len()).rev();
        let start = starts.find(|&i| !sides(c, &(b.clone(), xs[i..].to_vec())).holds());
        start.map_or_else(Vec::new, |i| {
            tracer(c, &(b.clone(), (xs[i].clone(), c.delta_list(&xs[i + 1..]))))
        })
    };
    let statement = "⊕/ · M (foldr ⊗ b) · δ = foldr ⊗ b · map (⊕/)";
    traced(id, statement, SM, inputs, Arc::new(sides), Arc::new(trace))
        .given(DISTRIBUTES)
        .proved_by(induction.proof())
}

#[rustfmt::skip]
fn exercise_15_base<M: Collection>() -> Calculation<Context<M>, Element, Element> {
    Calculation::new(15, "§7", SM, |c: &Context<M>| variables!(c, b in c.values()))
        .start("⊕/(M (foldr ⊗ b) (return []))",
            |c, b| c.sum_of(&c.unit(&Vec::new()), |xs| c.foldr(b, xs)))
        .step("return is natural", "⊕/(return (foldr ⊗ b []))",
            |c, b| c.reduce(c.unit(&c.foldr(b, []))))
        .step("foldr on the empty list", "⊕/(return b)",
            |c, b| c.reduce(c.unit(b)))
        .step("⊕/ undoes return", "b",
            |_, b| b.clone())
        .given(&[ADD_UNIT])
}

/// `b`, the choices `x` for a head, and the choices `y` for a tail.
type HeadAndTail<M> = (Element, (Many<M>, <M as Functor>::Of<Vec<Element>>));

#[rustfmt::skip]
fn exercise_15<M: Collection>() -> Calculation<Context<M>, HeadAndTail<M>, Element> {
    let inputs = |c: &Context<M>| {
        let tails = c.collections_of(c.lists(c.values(), 2), 3);
        variables!(c, b in c.values(), x in c.factors(), y in tails)
    };
    Calculation::new(15, "§7", SM, inputs)
        .numbered_from(4)
        .start("⊕/ · M (foldr ⊗ b) · M (:) · cp",
            |c, (b, (x, y))| c.sum_of(&c.map(&c.cp(x, y), |(a, xs)| cons(a, xs)), |xs| c.foldr(b, xs)))
        .step("two maps are one",
            "⊕/ · M (foldr ⊗ b · (:)) · cp",
            |c, (b, (x, y))| c.sum_of(&c.cp(x, y), |(a, xs)| c.foldr(b, cons(a, xs))))
        .step("foldr on a cons",
            "⊕/ · M ((⊗) · id × foldr ⊗ b) · cp",
            |c, (b, (x, y))| c.sum_of(&c.cp(x, y), |(a, xs)| c.times(a, c.foldr(b, xs))))
        .step("cp is natural",
            "⊕/ · M (⊗) · cp · M id × M (foldr ⊗ b)",
            |c, (b, (x, y))| {
                let pairs = c.cp(&c.map(x, Element::clone), &c.map(y, |xs| c.foldr(b, xs)));
                c.sum_of(&pairs, |(a, b)| c.times(a, b))
            })
        .step("⊗ distributes over cp",
            "(⊗) · (⊕/ × ⊕/) · M id × M (foldr ⊗ b)",
            |c, (b, (x, y))| c.times(c.sum_of(x, Element::clone), c.sum_of(y, |xs| c.foldr(b, xs))))
        .given(DISTRIBUTES)
        .step("M id is id",
            "(⊗) · (⊕/ × id) · id × (⊕/ · M (foldr ⊗ b))",
            |c, (b, (x, y))| c.times(c.reduce(x), c.sum_of(y, |xs| c.foldr(b, xs))))
}

#[rustfmt::skip]
fn exercise_16<M: Collection>() -> Calculation<Context<M>, (Many<M>, Many<M>), Element> {
    Calculation::new(16, "§7", SM, |c: &Context<M>| variables!(c, x in c.factors(), y in c.factors()))
        .start("⊕/(M (⊗) (cp (x, y)))",
            |c, (x, y)| c.sum_of(&c.cp(x, y), |(a, b)| c.times(a, b)))
        .step("cp, written out", "⊕/(M (⊗) (join (M (λa. M (a,) y) x)))",
            |c, (x, y)| {
                let rows = c.map(x, |a| c.map(y, |b| (a.clone(), b.clone())));
                c.sum_of(&c.join(&rows), |(a, b)| c.times(a, b))
            })
        .step("join is natural", "⊕/(join (M (λa. M (a ⊗) y) x))",
            |c, (x, y)| c.reduce(c.join::<Element>(&c.map(x, |a| c.map(y, |b| c.times(a, b))))))
        .step("⊕/ is an algebra for the monad", "⊕/(M (⊕/) (M (λa. M (a ⊗) y) x))",
            |c, (x, y)| c.sum_of(&c.map(x, |a| c.map(y, |b| c.times(a, b))), |row| c.reduce(row)))
        .given(&[REDUCTION])
        .step("two maps are one", "⊕/(M (λa. ⊕/(M (a ⊗) y)) x)",
            |c, (x, y)| c.sum_of(x, |a| c.sum_of(y, |b| c.times(a, b))))
        .step("⊗ distributes from the left", "⊕/(M (λa. a ⊗ ⊕/y) x)",
            |c, (x, y)| c.sum_of(x, |a| c.times(a, c.reduce(y))))
        .given(&[REDUCTION, LEFT, ZERO])
        .step("the λ is a section", "⊕/(M (⊗ ⊕/y) x)",
            |c, (x, y)| c.sum_of(x, section(c, c.reduce(y))))
        .step("⊗ distributes from the right", "(⊗ ⊕/y) (⊕/x)",
            |c, (x, y)| section(c, c.reduce(y))(&c.reduce(x)))
        .given(&[REDUCTION, RIGHT, ZERO])
        .step("the section, applied", "⊕/x ⊗ ⊕/y",
            |c, (x, y)| c.times(c.reduce(x), c.reduce(y)))
        .step("the pair, taken out", "((⊗) · (⊕/ × ⊕/)) (x, y)",
            |c, (x, y)| {
                let [a, b] = [x, y].map(|x| c.reduce(x));
                c.times(a, b)
            })
}

/// `(⊗ b)`
fn section<M: Collection>(c: &Context<M>, b: Element) -> impl Fn(&Element) -> Element {
    move |a| c.times(a, &b)
}
