//! Values stay inside their domain, in the search and while they shrink.

use std::cell::Cell;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::{Bound, RangeBounds};
use std::rc::Rc;

use lawcheck::engine::{Budget, Number, search};
use lawcheck::{Domain, Verdict, for_all};

use crate::{Expr, drawn, run};

/// Searches a true law, and then laws that fail on scattered cases, so that
/// the shrinker starts from many places.
#[track_caller]
fn assert_inside<T: Debug + 'static>(domain: Domain<T>, inside: impl Fn(&T) -> bool + 'static) {
    let (inside, stray) = (Rc::new(inside), Rc::new(Cell::new(None)));
    for seed in 0..6_u64 {
        let (inside, log) = (Rc::clone(&inside), Rc::clone(&stray));
        let property = for_all!((a in domain, b in domain) => {
            if !inside(a) || !inside(b) {
                log.set(Some(format!("{a:?}, {b:?}")));
            }
            let mut hasher = DefaultHasher::new();
            (seed, format!("{a:?}{b:?}")).hash(&mut hasher);
            seed == 0 || !hasher.finish().is_multiple_of(400)
        });
        let finding = search(&property, Budget::new(seed, 1_500));
        assert!(
            finding.verdict.holds() || finding.verdict == Verdict::Refuted,
            "{finding:?}"
        );
        assert_eq!(stray.take(), None);
    }
}

#[track_caller]
fn assert_range<T: Number + Debug + PartialOrd>(range: impl RangeBounds<T> + Clone + 'static) {
    assert_inside(Domain::range(range.clone()), move |n| range.contains(n));
}

#[track_caller]
fn assert_empty<T: Debug + 'static>(domain: Domain<T>) {
    let finding = run(&for_all!((x in domain) => { let _ = x; false }));
    assert_eq!((finding.verdict, finding.cases), (Verdict::Inconclusive, 0));
    assert_eq!(finding.note.unwrap(), "The domain of x is empty.");
}

#[test]
fn integers_stay_in_their_range() {
    assert_range(i128::MIN..=i128::MAX);
    assert_range(i128::MIN..i128::MIN + 1_000);
    assert_range(i128::MAX - 1_000..);
    assert_range(i128::MIN..=-1);
    assert_range(i128::MIN..=i128::MIN);
    assert_range(-5..=i128::MAX);
    assert_range(0..=u64::MAX);
    assert_range(u64::MAX - 500..);
    assert_range(-1_000..-300);
    assert_range(-3..5_000);
    assert_range(7..=7);
    assert_range((Bound::Excluded(100_u8), Bound::Unbounded));
}

#[test]
fn floats_stay_in_their_range() {
    assert_range(0.0..1.0);
    assert_range(0.1_f32..0.3);
    assert_range(-7.5..=-2.25);
    assert_range(2.5..=2.5);
    assert_range(1e300..);
    assert_range(0.0..f64::MIN_POSITIVE);
    assert_range(f64::NEG_INFINITY..=f64::INFINITY);
    assert_range(f32::NEG_INFINITY..0.0);
    assert_range(f64::INFINITY..=f64::INFINITY);
    assert_inside(Domain::<f64>::range(..), |x| x.is_finite());
    assert_inside(Domain::<f32>::range(..), |x| x.is_finite());
}

#[test]
fn empty_domains_are_inconclusive() {
    let (low, high) = (5, 3);
    assert_empty(Domain::range(low..high));
    assert_empty(Domain::range(low..low));
    assert_empty(Domain::range(..i128::MIN));
    assert_empty(Domain::range((Bound::Excluded(u64::MAX), Bound::Unbounded)));
    assert_empty(Domain::range(1.0..1.0));
    assert_empty(Domain::range(f64::NAN..1.0));
    assert_empty(Domain::range(..=f32::NAN));
    assert_empty(Domain::range(f64::NEG_INFINITY..f64::NEG_INFINITY));
    assert_empty(Domain::<u8>::of([]));
    assert_empty(Domain::<u8>::of([]).with([]));
    assert_empty(Domain::<u8>::of([]).with_results(|a, _| *a));
    assert_empty(Domain::<u8>::of([]).vec_of(1..));
    assert_empty(Domain::<u8>::of([]).zip(Domain::<String>::arbitrary()));
    assert_empty(Domain::<u8>::one_of([]));
    assert_empty(Domain::<u8>::arbitrary().vec_of(..0));
    assert_empty(Domain::<u8>::arbitrary().vec_of(low..high));
    assert_empty(Expr::domain(0));
    assert_empty(Domain::recursive(5, |endless: Domain<u8>| {
        endless.map(|n| n)
    }));
}

#[test]
fn an_empty_part_leaves_the_rest() {
    let none = || Domain::<u8>::of([]);
    assert_eq!(drawn(&none().with([4, 5]), Budget::default()), [4, 5]);
    assert_eq!(drawn(&none().option(), Budget::default()), [None]);
    assert_eq!(drawn(&none().vec(), Budget::default()), [[0; 0]]);
    assert_eq!(drawn(&Domain::<u8>::each([]), Budget::default()), [[0; 0]]);
    assert_inside(none().with([4, 5]).vec(), |v| {
        v.iter().all(|n| [4, 5].contains(n))
    });
    assert_inside(Domain::<u8>::each([]).vec(), |v| {
        v.iter().all(Vec::is_empty)
    });
    assert_inside(Domain::one_of([none(), Domain::range(9..)]), |n| *n >= 9);
}

#[test]
fn vectors_keep_their_lengths() {
    for lengths in [0..=0, 0..=3, 2..=2, 3..=7, 70..=72] {
        let vectors = Domain::range(10..20).vec_of(lengths.clone());
        assert_inside(vectors, move |v| {
            lengths.contains(&v.len()) && v.iter().all(|n| (10..20).contains(n))
        });
    }
    let nested = Domain::<char>::arbitrary().vec_of(1..3).vec_of(2..=4);
    assert_inside(nested, |v| {
        (2..=4).contains(&v.len()) && v.iter().all(|w| (1..3).contains(&w.len()))
    });
}

#[test]
fn filters_hold_at_every_depth() {
    let odd = || Domain::<i32>::arbitrary().filter(|n| n % 2 != 0);
    assert_inside(odd(), |n| n % 2 != 0);
    assert_inside(odd().fed_by(|a, b| a.wrapping_add(*b)), |n| n % 2 != 0);
    assert_inside(odd().vec_of(2..), |v| {
        v.len() >= 2 && v.iter().all(|n| n % 2 != 0)
    });
}

#[test]
fn fields_keep_to_their_own_domains() {
    let fields = Domain::each([
        Domain::range(0..50),
        Domain::range(50..99),
        Domain::of([-1, -2]),
    ]);
    assert_inside(fields, |v| {
        (0..50).contains(&v[0]) && (50..99).contains(&v[1]) && v[2] < 0
    });
}

#[test]
fn terms_keep_their_depth() {
    for depth in [1, 2, 5, 40] {
        assert_inside(Expr::domain(depth), move |term| term.depth() <= depth);
    }
}

#[test]
fn terms_of_every_depth_are_drawn() {
    let chains = Domain::recursive(40, |n: Domain<u32>| {
        Domain::one_of([Domain::of([0]), n.clone().map(|n| n + 1), n.map(|n| n + 1)])
    });
    let lengths = drawn(&chains, Budget::new(0, 2_000));
    assert!((0..20).all(|length| lengths.contains(&length)));
}

#[test]
fn results_are_fed_back_only_to_a_whole_type() {
    let sum = |a: &u64, b: &u64| a.wrapping_add(*b);
    assert_inside(Domain::range(0..100_000).fed_by(sum), |n| *n < 100_000);
    let halves = Domain::<u64>::arbitrary().map(|n| n / 2);
    assert_inside(halves.fed_by(sum), |n| *n <= u64::MAX / 2);

    #[derive(Clone, Debug)]
    struct Merged(bool, #[allow(dead_code)] u64);
    let fresh = Domain::<u64>::arbitrary().map(|n| Merged(false, n));
    let fed = fresh.fed_by(|a, b| Merged(true, a.1 ^ b.1));
    assert!(drawn(&fed, Budget::default()).iter().any(|value| value.0));
}
