//! Domains that depend on a value, resemble samples, or have weights; and where a value came from.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use expect_test::expect;
use lawcheck::{Domain, Verdict, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, result, witness};

#[test]
fn both_values_of_a_flat_map_shrink() {
    let pairs = Domain::range(0..1_000_000_u32)
        .flat_map(|low| Domain::range(low..low + 1_000_000).map(move |high| (low, high)));
    for seed in 0..5 {
        let apart = law!("apart", (p in pairs) => p.0 < 1_234 || p.1 < 56_789);
        assert_eq!(witness(apart.seed(seed)), ["(1234, 56789)"]);
    }
}

#[test]
fn a_flat_map_keeps_to_its_second_domain() {
    let rows = Domain::range(0..20_usize).flat_map(|width| {
        let rows = Domain::<u8>::arbitrary().vec_of(width..=width);
        rows.map(move |row| (width, row))
    });
    law!("width", (r in rows) => r.0 == r.1.len()).assert();
    let small = law!("small", (r in rows) => r.1.iter().skip(2).all(|n| *n < 7));
    assert_eq!(witness(small), ["(3, [0, 0, 7])"]);
}

#[test]
fn an_empty_second_domain_is_passed_over() {
    let below = Domain::range(0..5).flat_map(|n| Domain::range(0..n).map(move |i| (n, i)));
    assert_eq!(witness(law!("none", (_p in below) => false)), ["(1, 0)"]);
}

/// Whether `text` is like `a=1;b=22`.
fn is_settings(text: &str) -> bool {
    let is_run = |run: &str, of: fn(&u8) -> bool| !run.is_empty() && run.as_bytes().iter().all(of);
    text.split(';').all(|setting| {
        setting.split_once('=').is_some_and(|(key, value)| {
            is_run(key, u8::is_ascii_lowercase) && is_run(value, u8::is_ascii_digit)
        })
    })
}

fn settings() -> Domain<String> {
    Domain::like(["a=1;b=22", "size=300"]).filter(|text| is_settings(text))
}

#[test]
fn like_gives_its_samples_and_many_more_that_pass_the_filter() {
    let seen = Rc::new(RefCell::new(BTreeSet::new()));
    let kept = seen.clone();
    let suite = law!("any", (text in settings()) => {
        kept.borrow_mut().insert(text.clone());
        true
    });
    suite.strict().assert();
    let seen = seen.borrow();
    assert!(seen.contains("a=1;b=22") && seen.contains("size=300"));
    assert!(seen.len() > 2_000, "{}", seen.len());
}

#[test]
fn like_edits_what_the_filter_accepted_again() {
    // Twelve copies are many edits from the sample, and nearly all edits spoil the text.
    let copies = Domain::like(["a=1;"]).filter(|text| *text == "a=1;".repeat(text.len() / 4));
    for seed in 0..5 {
        let few = law!("few", (text in copies) => text.matches(';').count() < 12);
        assert_eq!(
            witness(few.seed(seed)),
            [format!("{:?}", "a=1;".repeat(12))]
        );
    }
}

#[test]
fn like_with_no_samples_is_all_strings() {
    let short = law!("short", (text in Domain::like([""; 0])) => text.len() < 2);
    assert_eq!(result(short).verdict, Verdict::Refuted);
}

/// The share of cases that come from the first of two domains with these weights.
fn share_of_first(weights: [u32; 2]) -> f64 {
    let numbers = |is_first| Domain::<u64>::arbitrary().map(move |n| (is_first, n));
    let both = Domain::weighted(weights.into_iter().zip([true, false].map(numbers)));
    let firsts = Rc::new(Cell::new(0));
    let counted = firsts.clone();
    let found = result(law!("any", (value in both) => {
        counted.set(counted.get() + u32::from(value.0));
        true
    }));
    f64::from(firsts.get()) / found.cases as f64
}

#[test]
fn a_weight_sets_how_often_a_domain_is_drawn() {
    let shares = [[1, 9], [1, 1], [9, 1]].map(share_of_first);
    let [rare, even, common] = shares;
    assert!(0.02 < rare && rare < 0.25, "{shares:?}");
    assert!(0.4 < even && even < 0.6, "{shares:?}");
    assert!(0.75 < common && common < 0.98, "{shares:?}");
    assert_eq!(share_of_first([0, 1]), 0.0);
}

#[test]
fn a_rare_domain_still_has_its_corners_tried() {
    let numbers = Domain::<u32>::arbitrary;
    let both = Domain::weighted([(1_000_000, numbers().map(Ok)), (1, numbers().map(Err))]);
    let found = witness(law!("room", (n in both) => *n != Err(u32::MAX)));
    assert_eq!(found, ["Err(4294967295)"]);
}

#[test]
fn a_choice_within_a_recursive_choice_gives_its_leaves() {
    let terms = Domain::recursive(6, |term: Domain<Vec<i32>>| {
        let numbers = Domain::<i32>::arbitrary().map(|n| vec![n]);
        let sums = term.clone().zip(term).map(|(a, b)| [a, b].concat());
        Domain::one_of([Domain::of([vec![0]]), Domain::one_of([numbers, sums])])
    });
    let least = law!("least", (t in terms) => *t != [i32::MIN]);
    assert_eq!(witness(least), ["[-2147483648]"]);
    let few = law!("few", (t in terms) => t.iter().filter(|n| **n > 999).count() < 3);
    assert_eq!(witness(few), ["[1000, 1000, 1000]"]);
}

#[test]
fn a_range_of_characters_is_complete_and_shrinks() {
    let letters = Domain::range('a'..='z');
    let found = result(law!("lower", (c in letters) => c.is_ascii_lowercase()));
    assert_eq!((found.verdict, found.cases), (Verdict::Proved, 26));
    assert_eq!(witness(law!("early", (c in letters) => *c < 'q')), ["'q'"]);
    assert_eq!(Domain::range('a'..'k').count(), Some(10));
    assert_eq!(Domain::range('b'..'b').count(), Some(0));
}

#[test]
fn a_range_of_characters_skips_the_surrogates() {
    let around = Domain::range('\u{D7FF}'..='\u{E000}');
    assert_eq!(result(law!("any", (_c in around) => true)).cases, 2);
    let all = Domain::<char>::range(..);
    assert_eq!(all.count(), Some(('\0'..=char::MAX).count() as u128));
    let found = witness(law!("last", (c in all) => *c < char::MAX));
    assert_eq!(found, [format!("{:?}", char::MAX)]);
}

/// Its text tells nothing of it.
struct Handle(usize);

impl std::fmt::Debug for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Handle")
    }
}

#[test]
fn a_mapped_value_that_hides_its_source_shows_it() {
    let handles = Domain::<(u8, String)>::arbitrary();
    let handles = handles.map(|(n, text)| Handle(usize::from(n) * text.len().min(1)));
    let report = law!("small", (h in handles) => h.0 < 40).check();
    assert_snapshot(
        &report.to_string(),
        expect![[r#"
        refuted  small on Handle   (expected to hold)
          h.0 < 40
          h           = Handle
          source of h = (40, "a")
          left        = false
          right       = true
          replay: suite.only("small").seed(0).assert();

        1 cell: 1 refuted; 1 unexpected (seed 0)
    "#]],
    );
    let binding = &report.results[0].counterexample.as_ref().unwrap().bindings[0];
    assert_eq!(binding.source.as_deref(), Some("(40, \"a\")"));
}

#[test]
fn a_mapped_value_that_tells_its_source_is_shown_once() {
    let spans = Domain::<(u8, u8)>::arbitrary().map(|(start, end)| start..end);
    let text = result(law!("short", (span in spans) => span.len() < 40)).to_string();
    assert_has(&text, &["= 0..40\n"]);
    assert!(!text.contains("source of"), "{text}");
}

#[test]
fn a_round_trip_shows_both_the_source_and_the_encoded_form() {
    let handles = Domain::range(0..99).map(Handle).equal_by_key(|h| h.0);
    let suite = laws::try_round_trip(
        handles,
        |h| format!("{:x}", h.0),
        |text| text.parse().map(Handle),
    );
    assert_snapshot(
        &result(suite).to_string(),
        expect![[r#"
        refuted  function.round-trip on Handle   (expected to hold)
          decode(encode(a)) = Ok(a)
          a           = Handle
          source of a = 10
          left        = Err(ParseIntError { kind: InvalidDigit }), decoding "a"
          right       = Handle
          replay: suite.only("function.round-trip").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_pass_on_a_type_that_is_not_seen_into_names_any() {
    type Edits = Vec<(u8, u32, u8)>;
    let on = |edits: Domain<Edits>| law!("any", (_e in edits) => true).cases(1_000);
    let note = result(on(Domain::arbitrary())).note.unwrap();
    assert_has(&note, &["`Domain::any()`"]);
    assert!(!on(Domain::arbitrary()).strict().check().is_ok());
    on(Domain::any()).strict().assert();
}
