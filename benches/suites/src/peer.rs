//! The laws of `contracts!` as one proptest test, in which they all share each case.
//!
//! Independent values hardly ever meet a premise such as `a == b`. proptest would give up on such
//! a law, so here a case that misses a premise counts as passing.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash, RandomState};

use lawcheck::engine::Budget;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, TestRunner};

/// `more_laws` gets a value, and a small number.
pub fn check<S>(values: fn() -> S, more_laws: fn(&S::Value, usize))
where
    S: Strategy<Value: Clone + Ord + Hash>,
{
    let mut runner = TestRunner::new(Config {
        cases: Budget::DEFAULT_CASES as u32,
        failure_persistence: None,
        ..Config::default()
    });
    let result = runner.run(
        &(values(), values(), values(), 0..8_usize),
        |(a, b, c, n)| {
            comparison_laws(&a, &b, &c);
            hash_and_clone_laws(&a, &b);
            more_laws(&a, n);
            Ok(())
        },
    );
    result.expect("the laws hold");
}

fn comparison_laws<T: Clone + Ord + Debug>(a: &T, b: &T, c: &T) {
    assert!(a == a);
    assert_eq!(a == b, b == a);
    assert_eq!(a != b, !(a == b));
    assert!(!(a == b && b == c) || a == c);
    assert_eq!(a == b, a.partial_cmp(b) == Some(Equal));
    assert_eq!(a < b, a.partial_cmp(b) == Some(Less));
    assert_eq!(a > b, a.partial_cmp(b) == Some(Greater));
    assert_eq!(a <= b, a < b || a == b);
    assert_eq!(a >= b, a > b || a == b);
    assert_eq!(a < b, b > a);
    assert!(!(a < b && b < c) || a < c);
    assert_eq!(a.partial_cmp(b), Some(a.cmp(b)));
    assert_eq!(a == b, a.cmp(b) == Equal);
    assert!(!(a <= b && b <= c) || a.cmp(c) == a.cmp(b).then(b.cmp(c)));
    assert_eq!(&a.clone().min(b.clone()), a.min(b));
    assert_eq!(&a.clone().max(b.clone()), a.max(b));
    assert!(b > c || &a.clone().clamp(b.clone(), c.clone()) == a.max(b).min(c));
}

fn hash_and_clone_laws<T: Clone + Eq + Hash + Debug>(a: &T, b: &T) {
    let hasher = RandomState::new();
    assert!(a != b || hasher.hash_one(a) == hasher.hash_one(b));
    let mut copy = a.clone();
    assert_eq!(&copy, a);
    copy.clone_from(b);
    assert_eq!(&copy, b);
}

pub fn iterator_laws(map: &crate::Map, n: usize) {
    let mut iter = map.iter();
    let items = Vec::from_iter(std::iter::from_fn(|| iter.next()));
    assert_eq!((iter.next(), iter.next_back()), (None, None));
    assert_eq!(map.iter().size_hint(), (items.len(), Some(items.len())));
    assert_eq!(map.iter().fold(0, |count, _| count + 1), items.len());
    assert!(map.iter().rev().eq(items.iter().rev().copied()));

    let (mut jumping, mut expected) = (map.iter(), items.iter().copied());
    assert_eq!(jumping.nth(n), expected.nth(n));
    assert_eq!(jumping.nth_back(n), expected.nth_back(n));
    assert_eq!(
        (jumping.len(), jumping.size_hint()),
        (expected.len(), expected.size_hint())
    );
    assert_eq!(jumping.rfold(0, |count, _| count + 1), expected.count());
}
