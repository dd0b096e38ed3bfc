//! `label` and `cover`.

use std::collections::BTreeMap;
use std::fmt;

use expect_test::expect;
use lawcheck::{Domain, Verdict, cover, label, law, laws};
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, result, witness};

#[test]
fn each_case_that_meets_the_premise_counts_once_for_each_of_its_labels() {
    let law = law!("digits", (&n in 0..200_u8) if n % 2 == 0 => {
        label(format_args!("{} digits", n.to_string().len()));
        (0..3).for_each(|_| label("any"));
        true
    });
    let report = law.check();
    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    let counts = json!({"1 digits": 5, "2 digits": 45, "3 digits": 50, "any": 100});
    assert_eq!(json["results"][0]["labels"], counts);
    assert_snapshot(
        &report.to_string(),
        expect![[r#"
        proved  digits on u8
          n % 2 == 0 ⇒ { label(format_args!("{} digits", n.to_string().len())); (0..3).for_each(|_| label("any")); true }
          Every case was tried: 100 cases.
          labels: 1 digits: 5, 2 digits: 45, 3 digits: 50, any: 100
          tried: n = 0
          tried: n = 12
          tried: n = 96

        1 cell: 1 proved; all as expected (seed 0)
    "#]],
    );
}

#[test]
fn the_counts_are_those_of_the_cases_without_shrinking() {
    let law = |most: u64| {
        law!("small", (&n in Domain::<u64>::any()) => {
            label(n % 2);
            n <= most
        })
    };
    for suite in [
        law(u64::MAX),
        law(1_000),
        law(u64::MAX).cases(300).isolated(),
    ] {
        let found = result(suite);
        assert_eq!(found.labels.values().sum::<u64>(), found.cases);
    }
}

#[test]
fn the_closures_of_a_family_may_label() {
    let max = |a: &u8, b: &u8| {
        label(if a == b { "tie" } else { "no tie" });
        *a.max(b)
    };
    let alone = result(laws::commutative(Domain::range(0..10), max));
    let expected = [("no tie".to_owned(), 90), ("tie".to_owned(), 10)];
    assert_eq!(alone.labels, BTreeMap::from(expected));
    // Each case here tries every arrangement of a pair.
    let pairs = Domain::of([[1, 2], [3, 3]]);
    let among = result(laws::among(pairs, |d| laws::commutative(d, max)));
    assert_eq!((among.labels["tie"], among.labels["no tie"]), (2, 1));
}

#[test]
fn outside_a_law_a_label_is_not_even_formatted() {
    struct Unprintable;
    impl fmt::Display for Unprintable {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            panic!("it was formatted")
        }
    }
    label(Unprintable);
    cover(Unprintable, false);
    let built = Domain::range(0..9).map(|_| label(Unprintable));
    let found = result(law!("any", (_n in built) => true));
    assert_eq!((found.verdict, found.labels.len()), (Verdict::Proved, 0));
}

#[test]
fn a_condition_that_is_never_covered_makes_the_pass_weak() {
    let law = |numbers: Domain<u64>, is_wanted: fn(u64) -> bool| {
        result(law!("any", (&n in numbers) => {
            cover("wanted", is_wanted(n));
            true
        }))
    };
    for numbers in [Domain::any(), Domain::range(0..50)] {
        let never = law(numbers.clone(), |_| false);
        assert_eq!((never.weak, never.labels["wanted"]), (true, 0));
        assert_has(&never.note.unwrap(), &["\"wanted\" held in 0 of"]);
        assert_eq!(law(numbers, |n| n % 7 == 3).note, None);
    }
    // Once is enough if every case was tried, and too seldom if the cases were drawn.
    assert_eq!(
        law(Domain::range(0..50_000), |n| n == 1).verdict,
        Verdict::Proved
    );
    assert!(law(Domain::any(), |n| n == 1).weak);
}

#[test]
fn a_label_leads_to_the_digits_of_a_number_or_of_bytes() {
    let secret = || std::hint::black_box(271_u64).pow(2);
    let number = law!("number", (&n in Domain::<u64>::any()) => {
        let matching = (1..=5).take_while(|&k| n % 10_u64.pow(k) == secret() % 10_u64.pow(k)).count();
        label(matching);
        matching < 5
    });
    assert_eq!(witness(number), [secret().to_string()]);
    let bytes = law!("bytes", (v in Domain::<Vec<u8>>::any()) => {
        let wanted = secret().to_string().into_bytes();
        let matching = v.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        label(matching);
        matching < 5
    });
    assert_eq!(
        witness(bytes),
        [format!("{:?}", secret().to_string().as_bytes())]
    );
}

#[test]
fn values_of_any_kind_may_be_steered() {
    fn passes<T: fmt::Debug + 'static>(values: Domain<T>) -> bool {
        let law = law!("any", (value in values) => {
            label(format!("{value:?}").len());
            true
        });
        result(law).verdict == Verdict::Passed
    }
    assert!(passes(Domain::<f64>::any()));
    assert!(passes(Domain::<Option<u64>>::any()));
    assert!(passes(Domain::<(Result<(), char>, f32)>::any()));
    assert!(passes(Domain::<std::num::Wrapping<u64>>::arbitrary()));
}

#[test]
fn labels_that_are_common_leave_most_cases_to_the_other_strategies() {
    let counts = |is_labelled: bool| {
        let long = std::rc::Rc::new(std::cell::Cell::new(0));
        let seen = long.clone();
        result(law!("any", (v in Domain::<Vec<u64>>::any()) => {
            if is_labelled {
                label(v.is_sorted());
            }
            seen.set(seen.get() + u32::from(v.len() > 5));
            true
        }));
        long.get()
    };
    assert!(counts(true) * 10 > counts(false) * 8);
}

#[test]
fn conditions_past_the_limit_are_left_out_too() {
    let found = result(law!("own", (&n in 0..5_000) => {
        cover(n, true);
        true
    }));
    assert_eq!(found.labels.len(), 1_000);
    assert_has(&found.note.unwrap(), &["the first 1000 different labels"]);
}

#[test]
fn labels_past_the_limit_are_left_out_with_a_note() {
    let found = result(law!("own", (&n in 0..5_000) => {
        label(n);
        cover("last", n == 4_999);
        true
    }));
    assert_eq!(
        (found.verdict, found.labels.len()),
        (Verdict::Proved, 1_001)
    );
    assert_has(&found.note.unwrap(), &["the first 1000 different labels"]);
}
