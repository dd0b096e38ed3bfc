//! Domains of foreign types, through the families.

use std::ops::Bound::{Excluded, Included, Unbounded};

use lawcheck::{Domain, Verdict, law, laws};

use crate::{refuted, result, witness};

/// A type with no `PartialEq`, no `Arbitrary` and no `Send`.
#[derive(Clone, Debug)]
struct Opaque(std::rc::Rc<u32>);

fn opaque(n: u32) -> Opaque {
    Opaque(n.into())
}

#[test]
fn a_type_with_no_equality_is_given_one() {
    let values = || {
        Domain::<u32>::arbitrary()
            .map(opaque)
            .equal_by(|a, b| a.0 == b.0)
    };
    laws::monoid(values(), opaque(0), |a, b| opaque(*a.0 | *b.0)).assert();
    assert_eq!(
        witness(laws::commutative(values(), |a, _| a.clone())),
        ["Opaque(0)", "Opaque(1)"]
    );
}

#[test]
fn a_chosen_equality_takes_the_place_of_the_types() {
    let (words, join) = (Domain::<String>::arbitrary, |a: &String, b: &String| {
        format!("{a}{b}")
    });
    assert_eq!(
        witness(laws::commutative(words(), join)),
        [r#""a""#, r#""b""#]
    );
    laws::commutative(words().equal_by_key(String::len), join).assert();
}

#[test]
fn the_contracts_of_std_are_about_the_types_own_equality() {
    #[derive(Clone, Debug, PartialEq)]
    struct Float(f64);
    impl Eq for Float {}
    let floats = Domain::<f64>::arbitrary().map(Float).equal_by(|_, _| true);
    assert_eq!(refuted(laws::eq(floats)), ["eq.reflexive"]);
}

#[test]
fn a_corner_value_is_tried() {
    let numbers = || Domain::<u64>::arbitrary();
    // A number that stood in the source would be tried for that reason.
    let magic = 0x1234_5678_9abc_u64.swap_bytes();
    let not_magic = |numbers: Domain<u64>| law!("plain", (n in numbers) => *n != magic);
    assert_eq!(result(not_magic(numbers())).verdict, Verdict::Passed);
    assert_eq!(
        witness(not_magic(numbers().with([magic]))),
        [magic.to_string()]
    );
}

#[test]
fn results_of_the_operation_are_tried_too() {
    // No value of the domain is merged, and only a merged one breaks the law.
    #[derive(Clone, Debug, PartialEq)]
    struct Merges(u8, u32);
    let fresh = || Domain::<u32>::arbitrary().map(|n| Merges(0, n));
    let merge = |a: &Merges, b: &Merges| Merges(1 + a.0, a.1.max(b.1));
    assert_eq!(witness(laws::commutative(fresh(), merge)).len(), 2);
    laws::commutative(fresh().without_results(), merge).assert();
}

#[test]
fn a_list_of_one_limit_is_tried_at_each_length() {
    let words = Domain::<Vec<u32>>::arbitrary();
    for length in [19, 77, 131, 304] {
        let carries = law!("carries", (v in words) => *v != vec![u32::MAX; length]);
        assert_eq!(result(carries).verdict, Verdict::Refuted, "{length}");
    }
}

#[test]
fn the_fields_of_a_tuple_meet_at_opposite_limits() {
    let (pairs, floats) = (
        Domain::<(u128, i16)>::arbitrary(),
        Domain::<f64>::arbitrary(),
    );
    let apart =
        law!("apart", (p in pairs, x in floats) => *p != (u128::MAX, i16::MIN) || !x.is_nan());
    assert_eq!(result(apart).verdict, Verdict::Refuted);
}

#[test]
fn a_range_of_u128_has_each_number_between_its_bounds() {
    const HALF: u128 = 1 << 127;
    let count = |low, high| Domain::<u128>::range((low, high)).count();
    assert_eq!(count(Included(3), Excluded(10)), Some(7));
    assert_eq!(count(Unbounded, Included(HALF)), Some(HALF + 1));
    assert_eq!(count(Excluded(0), Unbounded), Some(u128::MAX));
    assert_eq!(count(Excluded(u128::MAX), Unbounded), Some(0));
    assert_eq!(count(Unbounded, Excluded(0)), Some(0));
    assert_eq!(count(Included(HALF + 1), Included(HALF)), Some(0));
    // There is one more `u128` than a count can hold.
    assert_eq!(count(Unbounded, Unbounded), None);
    for range in [
        5..=9,
        HALF - 2..=HALF + 2,
        u128::MAX - 3..=u128::MAX,
        HALF..=HALF,
    ] {
        let (numbers, bounds) = (Domain::range(range.clone()), range.clone());
        let inside = result(law!("inside", (n in numbers) => bounds.contains(n)));
        assert_eq!(inside.verdict, Verdict::Proved);
        assert_eq!(inside.cases, range.clone().count() as u64);
        for number in range {
            assert_eq!(
                witness(law!("other", (n in numbers) => *n != number)),
                [number.to_string()]
            );
        }
    }
}

#[test]
fn a_wide_range_of_u128_has_corners_at_its_ends_and_shrinks_to_the_low_one() {
    for (low, high) in [
        (0, u128::MAX),
        (1, u128::MAX),
        (7, 1 << 100),
        (7, 3 << 126),
        (3 << 126, u128::MAX - 5),
    ] {
        let numbers = Domain::range(low..=high);
        let smallest = |has: fn(u128, u128) -> bool, limit: u128| {
            witness(law!("none", (n in numbers) => !has(*n, limit)))
        };
        law!("inside", (n in numbers) => (low..=high).contains(n)).assert();
        for end in [low, high] {
            assert_eq!(smallest(|n, end| n == end, end), [end.to_string()]);
        }
        for limit in [low + 1000, low + 1001, low.midpoint(high), high - 12_345] {
            assert_eq!(smallest(|n, limit| n >= limit, limit), [limit.to_string()]);
        }
    }
}

#[cfg(feature = "proptest")]
#[test]
fn a_proptest_strategy_is_a_domain() {
    use proptest::strategy::Strategy;
    let evens = || Domain::strategy((5..500_u32).prop_map(|n| 2 * n));
    laws::ord(evens())
        .and(laws::semilattice(evens(), |a, b| *a.max(b)))
        .assert();
    assert_eq!(witness(laws::idempotent_op(evens(), |a, b| a + b)), ["10"]);
}

#[test]
fn a_domain_prints_its_type_and_its_count() {
    let digits = Domain::range(0..10_u8).option();
    assert_eq!(
        format!("{digits:?}"),
        "Domain<Option<u8>> { count: 11, .. }"
    );
    let texts = Domain::<String>::arbitrary();
    assert_eq!(format!("{texts:?}"), "Domain<String> { .. }");
}
