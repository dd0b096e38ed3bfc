//! Horner's rule and the maximum segment sum on terms of any shape, for any
//! semiring, in linear time.
//!
//! The product of a node is `f = foldr (⊗) b · contents`, and a cut counts as
//! `b`. For the usual problems `b` is the semiring's one.

use super::{Layer, Pruned, Semiring, Term};

/// `f` on a layer whose labels convert to the carrier.
fn product<S: Semiring, A: Clone + Into<S::Value>, X>(
    semiring: &S,
    b: &S::Value,
    layer: &Layer<A, X>,
    value: impl Fn(&X) -> &S::Value,
) -> S::Value {
    let factors = layer.bimap(|a| a.clone().into(), |x| value(x).clone());
    semiring.product(factors.contents(), b)
}

/// `(b ⊕) · f`
fn step<S: Semiring, A: Clone + Into<S::Value>, X>(
    semiring: &S,
    b: &S::Value,
    layer: &Layer<A, X>,
    value: impl Fn(&X) -> &S::Value,
) -> S::Value {
    semiring.add(b, &product(semiring, b, layer, value))
}

/// The sum of the products of all prunings of `term`.
pub fn horner<S: Semiring, A: Clone + Into<S::Value>>(
    semiring: &S,
    b: &S::Value,
    term: &Term<A>,
) -> S::Value {
    term.fold(|layer| step(semiring, b, &layer, |x| x))
}

/// Labels each node with [`horner`] of the subterm there.
pub fn scan<S: Semiring, A: Clone + Into<S::Value>>(
    semiring: &S,
    b: &S::Value,
    term: &Term<A>,
) -> Term<S::Value> {
    super::scan(term, |layer| step(semiring, b, &layer, |x| x))
}

/// The sum of the products of all segments of `term`, in one pass.
pub fn mss<S: Semiring, A: Clone + Into<S::Value>>(
    semiring: &S,
    b: &S::Value,
    term: &Term<A>,
) -> S::Value {
    let (_, total) = term.fold(|layer: Layer<A, (S::Value, S::Value)>| {
        let here = step(semiring, b, &layer, |(here, _)| here);
        let below = layer.children().map(|(_, total)| total);
        let total = below.fold(here.clone(), |sum, total| semiring.add(&sum, total));
        (here, total)
    });
    total
}

/// A segment whose product is [`mss`], with that product. Ties go to the
/// segment that [`segs`](super::segs) lists first.
///
/// `None` if ⊕ gives neither of its operands somewhere, as + does: then no
/// one segment is the best.
pub fn best_segment<S: Semiring<Value: PartialEq>, A: Clone + Into<S::Value>>(
    semiring: &S,
    b: &S::Value,
    term: &Term<A>,
) -> Option<(Pruned<A>, S::Value)> {
    /// The best pruning of a subterm, and the best segment anywhere in it.
    type Choices<A, V> = Option<[(Pruned<A>, V); 2]>;
    let cut = (Pruned::new(None), b.clone());
    let both = term.fold(|layer: Layer<A, Choices<A, S::Value>>| {
        layer.children().all(Option::is_some).then_some(())?;
        let layer = layer.map(|child| child.clone().expect("every child has a choice"));
        let kept = Pruned::new(Some(&layer.map(|[here, _]| here.0.clone())));
        let value = product(semiring, b, &layer, |[here, _]| &here.1);
        let here = select(semiring, cut.clone(), (kept, value))?;
        let mut below = layer.children().map(|[_, best]| best.clone());
        let best = below.try_fold(here.clone(), |x, y| select(semiring, x, y))?;
        Some([here, best])
    });
    both.map(|[_, best]| best)
}

/// The one of `x` and `y` whose value is the sum of both, preferring `x`.
pub(super) fn select<S: Semiring<Value: PartialEq>, W>(
    semiring: &S,
    x: (W, S::Value),
    y: (W, S::Value),
) -> Option<(W, S::Value)> {
    let sum = semiring.add(&x.1, &y.1);
    [x, y].into_iter().find(|(_, value)| *value == sum)
}
