//! Two operations, a sum and a product: the families from semiring to field.

use std::fmt::Debug;
use std::rc::Rc;

use super::rows::{family, shared, shared_unary};
use crate::algebra::Axiom;
use crate::engine::Equality;
use crate::laws::equations::{self, Operation};
use crate::{Domain, Outcome, Suite, for_all};

const SOURCE: &str = "algebra";

/// `⊕` is a commutative monoid with `zero`, `⊗` is a monoid with `one` and
/// distributes over `⊕` on both sides, and `zero` annihilates.
pub fn semiring<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    SemiringParts::new(domain, zero, one, add, mul).semiring()
}

/// A [`semiring`] in which `a ⊗ b = b ⊗ a`.
pub fn commutative_semiring<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let parts = SemiringParts::new(domain, zero, one, add, mul);
    parts.semiring().and(parts.axiom(Axiom::MulCommutative))
}

/// A [`semiring`] in which `a ⊕ a = a`.
pub fn idempotent_semiring<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    SemiringParts::new(domain, zero, one, add, mul).idempotent_semiring()
}

/// An [`idempotent_semiring`] in which `a*` is the least solution of
/// `x = one ⊕ a ⊗ x`, and of its mirror image. `a ≤ b` means `a ⊕ b = b`.
pub fn kleene_algebra<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
    star: impl Fn(&T) -> T + 'static,
) -> Suite {
    let parts = SemiringParts::new(domain, zero, one, add, mul);
    let (star, mul) = (shared_unary(star), parts.mul());
    let mirrored = shared(move |a, b| mul(b, a));
    let unfold = |mul: Box<dyn Operation<T>>| {
        let (d, one, add, star) = (
            parts.domain.clone(),
            parts.one.clone(),
            parts.add(),
            star.clone(),
        );
        for_all!((a in d) => d.equal(&add(&one, &mul(a, &star(a))), &star(a)))
    };
    let induction = |mul: Box<dyn Operation<T>>| {
        let (d, add, star) = (parts.domain.clone(), parts.add(), star.clone());
        for_all!((a in d, x in d) if d.same(&add(&mul(a, x), x), x) => d.equal(&add(&mul(&star(a), x), x), x))
    };
    parts.idempotent_semiring().and(family(
        SOURCE,
        [
            (
                "kleene.left-unfold",
                "one ⊕ (a ⊗ a*) = a*",
                unfold(Box::new(parts.mul())),
            ),
            (
                "kleene.right-unfold",
                "one ⊕ (a* ⊗ a) = a*",
                unfold(Box::new(mirrored.clone())),
            ),
            (
                "kleene.left-induction",
                "(a ⊗ x) ⊕ x = x ⇒ (a* ⊗ x) ⊕ x = x",
                induction(Box::new(parts.mul())),
            ),
            (
                "kleene.right-induction",
                "(x ⊗ a) ⊕ x = x ⇒ (x ⊗ a*) ⊕ x = x",
                induction(Box::new(mirrored)),
            ),
        ],
    ))
}

/// A [`semiring`] in which each value has a negative.
pub fn ring<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
    neg: impl Fn(&T) -> T + 'static,
) -> Suite {
    SemiringParts::new(domain, zero, one, add, mul).ring(neg)
}

/// A [`ring`] in which `a ⊗ b = b ⊗ a`.
pub fn commutative_ring<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
    neg: impl Fn(&T) -> T + 'static,
) -> Suite {
    SemiringParts::new(domain, zero, one, add, mul).commutative_ring(neg)
}

/// A [`commutative_ring`] in which `zero ≠ one`, and each value but `zero` has
/// a reciprocal. `recip` is never called on `zero`.
pub fn field<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
    neg: impl Fn(&T) -> T + 'static,
    recip: impl Fn(&T) -> T + 'static,
) -> Suite {
    let parts = SemiringParts::new(domain, zero, one, add, mul);
    let (d, zero, one, mul) = (
        parts.domain.clone(),
        parts.zero.clone(),
        parts.one.clone(),
        parts.mul(),
    );
    let reciprocal = for_all!((a in d) if !d.same(a, &zero) => d.equal(&mul(a, &recip(a)), &one));
    let parent = parts.commutative_ring(neg);
    let SemiringParts {
        domain, zero, one, ..
    } = parts;
    let nontrivial = for_all!(() => Outcome::sides(!domain.same(&zero, &one), &zero, &one));
    let own = family(
        SOURCE,
        [
            ("field.reciprocal", "a ≠ zero ⇒ a ⊗ a⁻¹ = one", reciprocal),
            ("field.nontrivial", "zero ≠ one", nontrivial),
        ],
    );
    parent.and(own.about::<T>())
}

/// `a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)`
pub fn left_distributive<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (axiom, add, mul) = (Axiom::LeftDistributive, shared(add), shared(mul));
    let law =
        equations::left_distributive(&domain.fed_by(add.clone()).fed_by(mul.clone()), add, mul);
    family(SOURCE, [(axiom.id(), axiom.statement(), law)])
}

/// `(a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)`
pub fn right_distributive<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (axiom, add, mul) = (Axiom::RightDistributive, shared(add), shared(mul));
    let law =
        equations::right_distributive(&domain.fed_by(add.clone()).fed_by(mul.clone()), add, mul);
    family(SOURCE, [(axiom.id(), axiom.statement(), law)])
}

/// [`left_distributive`] and [`right_distributive`].
pub fn distributive<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    add: impl Fn(&T, &T) -> T + 'static,
    mul: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (add, mul) = (shared(add), shared(mul));
    left_distributive(domain.clone(), add.clone(), mul.clone())
        .and(right_distributive(domain, add, mul))
}

/// The arguments that all these families share. The operations are behind pointers, so the laws are
/// compiled once for a type, however many closures it has.
struct SemiringParts<T, E> {
    domain: Domain<T, E>,
    zero: T,
    one: T,
    add: Rc<dyn Operation<T>>,
    mul: Rc<dyn Operation<T>>,
}

impl<T: Clone + Debug + 'static, E: Equality<T>> SemiringParts<T, E> {
    fn new(
        domain: Domain<T, E>,
        zero: T,
        one: T,
        add: impl Operation<T>,
        mul: impl Operation<T>,
    ) -> Self {
        let mut parts = Self {
            domain,
            zero,
            one,
            add: Rc::new(add),
            mul: Rc::new(mul),
        };
        parts.domain = parts.domain.clone().fed_by(parts.add()).fed_by(parts.mul());
        parts
    }

    fn add(&self) -> impl Operation<T> + Clone + use<T, E> {
        let add = Rc::clone(&self.add);
        move |a: &T, b: &T| add(a, b)
    }

    fn mul(&self) -> impl Operation<T> + Clone + use<T, E> {
        let mul = Rc::clone(&self.mul);
        move |a: &T, b: &T| mul(a, b)
    }

    fn axiom(&self, axiom: Axiom) -> Suite {
        let law = equations::semiring_axiom(
            axiom,
            &self.domain,
            &self.zero,
            &self.one,
            self.add(),
            self.mul(),
        );
        family(SOURCE, [(axiom.id(), axiom.statement(), law)])
    }

    fn semiring(&self) -> Suite {
        let [first, rest @ ..] = Axiom::REQUIRED.map(|axiom| self.axiom(axiom));
        rest.into_iter().fold(first, Suite::and)
    }

    fn idempotent_semiring(&self) -> Suite {
        self.semiring().and(self.axiom(Axiom::AddIdempotent))
    }

    fn ring(&self, neg: impl Fn(&T) -> T + 'static) -> Suite {
        let negative = equations::inverse(&self.domain, self.zero.clone(), self.add(), neg);
        self.semiring().and(family(
            SOURCE,
            [("ring.negative", "−a ⊕ a = zero = a ⊕ −a", negative)],
        ))
    }

    fn commutative_ring(&self, neg: impl Fn(&T) -> T + 'static) -> Suite {
        self.ring(neg).and(self.axiom(Axiom::MulCommutative))
    }
}
