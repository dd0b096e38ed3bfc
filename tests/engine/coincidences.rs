//! Faults that need values which independent draws never give.

use std::cmp::Ordering;
use std::net::Ipv4Addr;

use lawcheck::{Domain, Suite, Verdict, for_all, laws};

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

/// On how many of ten seeds the property fails.
fn seeds_that_refute(property: &lawcheck::engine::Property) -> usize {
    (0..10)
        .filter(|&seed| crate::run_seeded(property, seed).verdict.fails())
        .count()
}

#[test]
fn a_number_in_a_list_meets_another_variable() {
    let (lists, numbers) = (Domain::<Vec<u64>>::any(), Domain::<u64>::any());
    let is_plain = |n: &u64| {
        *n > 1 << 20 && (9..56).contains(&n.count_ones()) && n % 1_000 > 9 && n % 1_000 < 990
    };
    let (signed, rows) = (Domain::<i64>::any(), Domain::<Vec<(String, u32)>>::any());
    for (name, property) in [
        (
            "copied",
            for_all!((v in lists, n in numbers) => !(is_plain(n) && v.iter().skip(2).any(|m| m == n))),
        ),
        (
            "one off",
            for_all!((n in numbers, v in lists) => !(is_plain(n) && v.iter().skip(2).any(|m| *m == n - 1))),
        ),
        (
            "of another type",
            for_all!((v in lists, n in signed) => !v.iter().skip(2).any(|m| is_plain(m) && i128::from(*m) + 1 == (*n).into())),
        ),
        (
            "of a field",
            for_all!((v in rows, n in numbers) => !(is_plain(n) && v.iter().skip(2).any(|row| u64::from(row.1) == n - 1))),
        ),
    ] {
        assert!(
            seeds_that_refute(&property) >= 9,
            "{name}: {}",
            seeds_that_refute(&property)
        );
    }
}

#[test]
fn bytes_have_the_words_of_text_and_text_has_joined_emoji() {
    let (bytes, texts) = (Domain::<Vec<u8>>::any(), Domain::<String>::any());
    let is_joined = |text: &str| {
        text.split_once('\u{200D}')
            .is_some_and(|(a, b)| a.len().min(b.len()) >= 4)
    };
    for property in [
        for_all!((v in bytes) => !v.windows(3).any(|three| three.ends_with(b"\r\n"))),
        for_all!((text in texts) => !is_joined(text)),
        for_all!((text in texts) => !text.chars().skip(1).any(|c| ('\u{1F3FB}'..='\u{1F3FF}').contains(&c))),
    ] {
        assert!(seeds_that_refute(&property) >= 9);
    }
}

#[test]
fn numbers_in_text_take_the_corners_of_integers() {
    #[derive(Debug, serde::Deserialize)]
    #[serde(try_from = "String")]
    struct Ratio(u64, u64);
    impl TryFrom<String> for Ratio {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            let parse = |(a, b): (&str, &str)| Some(Self(a.parse().ok()?, b.parse().ok()?));
            text.split_once('/').and_then(parse).ok_or("no ratio")
        }
    }
    let from_samples = Domain::like(["3/4"]).filter_map(|text| Ratio::try_from(text).ok());
    // Only `like` tries two corners at once on every seed.
    for (ratios, count) in [(from_samples, 3), (Domain::<Ratio>::any(), 2)] {
        let faults: [fn(&Ratio) -> bool; 3] = [
            |ratio| ratio.0 == u64::MAX - 1,
            |ratio| ratio.1 == 1_000_000_000,
            |ratio| (ratio.0, ratio.1) == (u64::MAX, 1_000_000_000),
        ];
        for (number, is_bad) in faults.into_iter().take(count).enumerate() {
            let seeds = seeds_that_refute(&for_all!((ratio in ratios) => !is_bad(ratio)));
            assert!(seeds >= 9, "fault {number} on {seeds} seeds");
        }
    }
}
