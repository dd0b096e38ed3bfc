//! Laws of functions.

use std::fmt::Debug;

use super::rows::{family, shared, shared_unary};
use super::sides::in_context;
use crate::engine::{Equality, Property};
use crate::erased_result::StaticResult;
use crate::{Domain, Outcome, Suite, equal, for_all};

const SOURCE: &str = "algebra";

/// `f(a ∘ b) = f(a) • f(b)`, where `∘` is `op` and `•` is `image_op`.
///
/// The results are compared by the domain's equality if they are of its type, and otherwise by `==`.
/// [`homomorphism_into`] takes an equality for them.
pub fn homomorphism<T: Debug + 'static, U: PartialEq + Debug, E>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> U + 'static,
    op: impl Fn(&T, &T) -> T + 'static,
    image_op: impl Fn(&U, &U) -> U + 'static,
) -> Suite {
    let f = shared_unary(f);
    let compare = comparison_of_images(domain.unmarked(), f.clone());
    preserves_operation(domain, f, op, image_op, compare)
}

/// A [`homomorphism`] whose results are compared by the equality of the domain `image`. Its values
/// are not used.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let (halves, floats) = (Domain::range(-40..40_i32), Domain::<f64>::any().within(1e-9));
/// let exp = |&n: &i32| (f64::from(n) / 2.0).exp();
/// laws::homomorphism_into(halves, floats, exp, |a, b| a + b, |a, b| a * b).assert();
/// ```
pub fn homomorphism_into<T: Debug + 'static, U: Debug + 'static, E, F: Equality<U>>(
    domain: Domain<T, E>,
    image: Domain<U, F>,
    f: impl Fn(&T) -> U + 'static,
    op: impl Fn(&T, &T) -> T + 'static,
    image_op: impl Fn(&U, &U) -> U + 'static,
) -> Suite {
    preserves_operation(domain, f, op, image_op, move |left, right| {
        image.equal(left, right)
    })
}

/// A [`homomorphism`] that takes `unit` to `image_unit`.
pub fn monoid_homomorphism<T: Debug + 'static, U: PartialEq + Debug + 'static, E>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> U + 'static,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
    image_unit: U,
    image_op: impl Fn(&U, &U) -> U + 'static,
) -> Suite {
    let f = shared_unary(f);
    let compare = comparison_of_images(domain.unmarked(), f.clone());
    let parent = homomorphism(domain, f.clone(), op, image_op);
    parent.and(preserves_unit::<T>(
        for_all!(() => compare(&f(&unit), &image_unit)),
    ))
}

/// A [`monoid_homomorphism`] whose results are compared by the equality of the domain `image`.
pub fn monoid_homomorphism_into<T: Debug + 'static, U: Debug + 'static, E, F: Equality<U>>(
    domain: Domain<T, E>,
    image: Domain<U, F>,
    f: impl Fn(&T) -> U + 'static,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
    image_unit: U,
    image_op: impl Fn(&U, &U) -> U + 'static,
) -> Suite {
    let f = shared_unary(f);
    let parent = homomorphism_into(domain, image.clone(), f.clone(), op, image_op);
    parent.and(preserves_unit::<T>(
        for_all!(() => image.equal(&f(&unit), &image_unit)),
    ))
}

fn preserves_operation<T: Debug + 'static, U, E>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> U + 'static,
    op: impl Fn(&T, &T) -> T + 'static,
    image_op: impl Fn(&U, &U) -> U + 'static,
    compare: impl Fn(&U, &U) -> Outcome + 'static,
) -> Suite {
    let op = shared(op);
    let d = domain.fed_by(op.clone());
    let law = for_all!((a in d, b in d) => compare(&f(&op(a, b)), &image_op(&f(a), &f(b))));
    family(
        SOURCE,
        [("function.homomorphism", "f(a ∘ b) = f(a) • f(b)", law)],
    )
}

fn preserves_unit<T>(law: Property) -> Suite {
    family(SOURCE, [("function.unit", "f(unit) = image_unit", law)]).about::<T>()
}

/// The equation between two results of `f`. If the `domain` has an equality of its own that cannot
/// compare them, a failure says so.
fn comparison_of_images<T: Debug + 'static, F: StaticResult<T, Result: PartialEq + Debug>>(
    domain: Domain<T>,
    f: F,
) -> impl Fn(&F::Result, &F::Result) -> Outcome + use<T, F> {
    move |left, right| match domain.chosen_outcome(f.erase(left), f.erase(right)) {
        Some(outcome) => outcome,
        None if domain.has_chosen_equality() => in_context(
            || equal(left, right),
            || {
                "by `==`, since the domain's equality is for another type; see `homomorphism_into`"
                    .to_owned()
            },
        ),
        None => equal(left, right),
    }
}

/// `f(f(a)) = a`
pub fn involution<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> T + 'static,
) -> Suite {
    let law = for_all!((a in domain) => domain.equal(&f(&f(a)), a));
    family(SOURCE, [("function.involution", "f(f(a)) = a", law)])
}

/// `f(f(a)) = f(a)`. For an operation on two values, see [`idempotent_op`](super::idempotent_op).
pub fn idempotent<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> T + 'static,
) -> Suite {
    let law = for_all!((a in domain) => {
        let once = f(a);
        domain.equal(&f(&once), &once)
    });
    family(SOURCE, [("function.idempotent", "f(f(a)) = f(a)", law)])
}

/// `a ≤ b ⇒ f(a) ≤ f(b)`
pub fn monotone<T: PartialOrd + Debug + 'static, U: PartialOrd + Debug, E>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> U + 'static,
) -> Suite {
    let law = for_all!((a in domain, b in domain) if a <= b => {
        let (left, right) = (f(a), f(b));
        Outcome::sides(left <= right, &left, &right)
    });
    family(SOURCE, [("function.monotone", "a ≤ b ⇒ f(a) ≤ f(b)", law)])
}

/// Values compare just as their images do: a homomorphism of orders, both ways.
pub fn order_embedding<T: PartialOrd + Debug + 'static, U: PartialOrd, E>(
    domain: Domain<T, E>,
    f: impl Fn(&T) -> U + 'static,
) -> Suite {
    let law = for_all!((a in domain, b in domain) => equal(T::partial_cmp(a, b), f(a).partial_cmp(&f(b))));
    family(
        SOURCE,
        [(
            "function.order-embedding",
            "partial_cmp(a, b) = partial_cmp(f(a), f(b))",
            law,
        )],
    )
}
