//! Segments of slices, and the linear algorithms on them, for any semiring.

use std::ops::Range;

use super::Semiring;
use super::terms::select;

/// `a : x`
pub fn cons<T: Clone>(a: &T, x: &[T]) -> Vec<T> {
    std::iter::once(a).chain(x).cloned().collect()
}

/// `f x₀ (f x₁ (… e))`
pub fn foldr<A, B>(xs: &[A], e: B, mut f: impl FnMut(&A, B) -> B) -> B {
    xs.iter().rfold(e, |rest, a| f(a, rest))
}

/// [`foldr`] of every tail, longest first, in linear time.
pub fn scanr<A, B: Clone>(xs: &[A], e: B, mut f: impl FnMut(&A, B) -> B) -> Vec<B> {
    let mut results = Vec::with_capacity(xs.len());
    let whole = foldr(xs, e, |a, rest| {
        results.push(rest.clone());
        f(a, rest)
    });
    results.push(whole);
    results.reverse();
    results
}

/// All suffixes, longest first.
pub fn tails<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    foldr(xs, vec![Vec::new()], |a, rest| {
        cons(&cons(a, &rest[0]), &rest)
    })
}

/// All prefixes, shortest first.
pub fn inits<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    foldr(xs, vec![Vec::new()], |a, rest| {
        let longer = rest.iter().map(|prefix| cons(a, prefix));
        std::iter::once(Vec::new()).chain(longer).collect()
    })
}

/// All contiguous segments: `concat · map inits · tails`.
pub fn segs<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    tails(xs).iter().flat_map(|tail| inits(tail)).collect()
}

/// `one ⊕ (u ⊗ z)`
fn step<S: Semiring, A: Clone + Into<S::Value>>(semiring: &S, u: &A, z: &S::Value) -> S::Value {
    semiring.add(&semiring.one(), &semiring.mul(&u.clone().into(), z))
}

/// The sum of the products of all prefixes.
pub fn horner<S: Semiring, A: Clone + Into<S::Value>>(semiring: &S, xs: &[A]) -> S::Value {
    foldr(xs, semiring.one(), |u, z| step(semiring, u, &z))
}

/// [`horner`] of every tail, longest first.
pub fn scan<S: Semiring, A: Clone + Into<S::Value>>(semiring: &S, xs: &[A]) -> Vec<S::Value> {
    scanr(xs, semiring.one(), |u, z| step(semiring, u, &z))
}

/// The sum of the products of all segments, in one pass and constant space.
/// On [`MaxPlus`](super::semirings::MaxPlus) it is the maximum segment sum.
pub fn mss<S: Semiring, A: Clone + Into<S::Value>>(semiring: &S, xs: &[A]) -> S::Value {
    let (mut here, mut total) = (semiring.one(), semiring.one());
    for u in xs.iter().rev() {
        here = step(semiring, u, &here);
        total = semiring.add(&here, &total);
    }
    total
}

/// A segment whose product is [`mss`], with that product. Ties go to the
/// earlier start, then to the earlier end.
///
/// `None` if ⊕ gives neither of its operands somewhere, as + does: then no
/// one segment is the best.
pub fn best_segment<S: Semiring<Value: PartialEq>, A: Clone + Into<S::Value>>(
    semiring: &S,
    xs: &[A],
) -> Option<(Range<usize>, S::Value)> {
    let empty_at = |i| (i..i, semiring.one());
    let (mut here, mut best) = (empty_at(xs.len()), empty_at(xs.len()));
    for (i, u) in xs.iter().enumerate().rev() {
        let longer = (i..here.0.end, semiring.mul(&u.clone().into(), &here.1));
        here = select(semiring, empty_at(i), longer)?;
        best = select(semiring, here.clone(), best)?;
    }
    Some(best)
}
