//! Faults that need values which independent draws never give.

use std::cmp::Ordering;
use std::net::Ipv4Addr;

use lawcheck::{Domain, Suite, Verdict, laws};

use crate::SEEDS;

#[track_caller]
fn assert_refuted(what: &str, suite: impl Fn() -> Suite) {
    for seed in SEEDS {
        let results = suite().seed(seed).check().results;
        let is_refuted = results.iter().any(|r| r.verdict == Verdict::Refuted);
        assert!(is_refuted, "{what}, seed {seed}");
    }
}

#[test]
fn no_tolerance_on_floats_is_transitive() {
    for tolerance in [1e6, 0.5, 1e-4, 1e-9, 1e-14] {
        let what = format!("within {tolerance}");
        assert_refuted(&what, || {
            laws::transitive(Domain::range(1.0..=1e9), move |a: &f64, b| {
                (a - b).abs() <= tolerance
            })
        });
        assert_refuted(&what, || {
            laws::transitive(Domain::<(f64, f64)>::arbitrary(), move |a, b| {
                (a.0 - b.0).hypot(a.1 - b.1) < tolerance
            })
        });
    }
}

#[test]
fn no_tolerance_on_integers_is_transitive() {
    for tolerance in [2, 1_000, 1_000_000_000_000] {
        assert_refuted(&format!("within {tolerance}"), || {
            laws::transitive(Domain::<(u64, String)>::arbitrary(), move |a, b| {
                a.0.abs_diff(b.0) < tolerance && a.1 == b.1
            })
        });
    }
    assert_refuted("neighbouring addresses", || {
        laws::transitive(Domain::<Ipv4Addr>::arbitrary(), |a, b| {
            a.to_bits().abs_diff(b.to_bits()) < 2
        })
    });
}

#[derive(Clone, Debug)]
enum Number {
    Int(i64),
    Float(f64),
}

#[test]
fn comparing_integers_with_floats_by_a_cast_is_no_order() {
    fn compare(a: &Number, b: &Number) -> Ordering {
        let cast = |number: &Number| match *number {
            Number::Int(n) => n as f64,
            Number::Float(x) => x,
        };
        match (a, b) {
            (Number::Int(m), Number::Int(n)) => m.cmp(n),
            _ => cast(a).total_cmp(&cast(b)),
        }
    }
    assert_refuted("mixed numbers", || {
        let ints = Domain::arbitrary().map(Number::Int);
        let floats = Domain::arbitrary().map(Number::Float);
        laws::total_order(Domain::one_of([ints, floats]), compare)
    });
}

#[test]
fn words_that_mean_something_to_a_parser_are_tried() {
    for word in ["null", "true", "&amp;", "]]>", "://"] {
        assert_refuted(word, || {
            laws::involution(Domain::<String>::arbitrary(), move |s| s.replace(word, ""))
        });
    }
}
