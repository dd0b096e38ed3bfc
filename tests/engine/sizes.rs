//! Every size is reached, at every place in a value.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::thread;
use std::time::Duration;

use itertools::Itertools;
use lawcheck::engine::Budget;
use lawcheck::{Domain, Verdict, for_all, laws};

use crate::size_laws::LAWS;
use crate::{SEEDS, assert_shrinks_to, drawn, run, run_seeded, values};

/// The counterexample to the law of the benchmark whose name starts with `name`, on two seeds.
fn counterexamples(name: &str) -> [String; 2] {
    let law = LAWS.iter().rfind(|law| law.name.starts_with(name)).unwrap();
    [0, 1].map(|seed| {
        let mut report = (law.suite)().seed(seed).check();
        let found = report.results.remove(0).counterexample;
        found.expect(name).bindings.remove(0).value
    })
}

#[test]
fn a_wide_list_at_any_depth_is_found_and_shrinks_to_the_fewest_parts() {
    for (name, part, fewest) in [
        ("a rose tree", "Rose(", 7),
        ("50 children", "Rose(", 53),
        ("12 different", "(", 14),
        ("20 keys", ": ", 20),
        ("40 different", ", ", 41),
        ("100 characters", "aaaaaaaaaa", 10),
        ("a length of", "0", 65_536),
        ("a stack", "P", 3_001),
    ] {
        for found in counterexamples(name) {
            let parts = found.matches(part).count();
            assert!((fewest..=fewest + 1).contains(&parts), "{name}: {parts}");
        }
    }
}

#[test]
fn a_label_leads_to_five_exact_digits() {
    assert_eq!(counterexamples("five exact digits, with"), ["\"73441\""; 2]);
}

#[test]
fn the_neighbours_of_a_wide_list_are_seldom_empty() {
    let tables = Domain::<u64>::any().vec().vec().vec();
    let property = for_all!((table in tables) => {
        let rows = || table.iter().flatten();
        table.len() < 3 || rows().any(Vec::is_empty) || table[2].iter().all(|row| row.len() < 30)
    });
    for seed in SEEDS {
        assert_eq!(run_seeded(&property, seed).verdict, Verdict::Refuted);
    }
}

#[test]
fn a_term_gets_as_deep_as_its_domain_allows() {
    let depths = Domain::recursive(200, |depth: Domain<usize>| {
        Domain::one_of([Domain::of([1]), depth.map(|n| n + 1)])
    });
    assert_eq!(
        drawn(&depths, Budget::default()).into_iter().max(),
        Some(200)
    );
}

#[test]
fn each_bound_and_its_neighbour_are_tried() {
    let lengths = |domain: Domain<usize>| BTreeSet::from_iter(drawn(&domain, Budget::default()));
    let outer = lengths(Domain::<u8>::any().vec_of(..=200_000).map(|v| v.len()));
    assert!(outer.is_superset(&[65_536, 199_999, 200_000].into()));
    let rows = Domain::<u8>::any().vec_of(30..700).vec();
    let inner = lengths(rows.map(|rows| rows.first().map_or(0, Vec::len)));
    assert!(inner.is_superset(&[30, 698, 699].into()));
}

#[test]
fn a_small_budget_reaches_a_bound_too() {
    let lengths = Domain::<u8>::any().vec_of(..=5_000).map(|v| v.len());
    for cases in [50, 100, 256, 1_000] {
        let mut budget = Budget::default();
        budget.cases = cases;
        let seen = BTreeSet::from_iter(drawn(&lengths, budget));
        assert!(seen.is_superset(&[4_999, 5_000].into()), "{cases} cases");
    }
}

#[test]
fn a_bound_that_is_out_of_reach_is_named() {
    let lists = Domain::<[u8; 4]>::arbitrary().zip(Domain::<[u8; 4]>::arbitrary());
    let note = run(&for_all!((_v in lists.vec_of(..=1 << 30)) => true)).note;
    assert!(note.unwrap().contains("left out"));
}

#[test]
fn each_text_and_set_in_a_value_passes_16_bits() {
    let records = Domain::<(u8, String, Option<BTreeMap<u32, bool>>)>::any();
    for property in [
        for_all!((r in records) => r.1.len() != 65_536),
        for_all!((r in records) => r.2.as_ref().is_none_or(|map| map.len() != 65_536)),
        for_all!((r in records) => r.2.as_ref().is_none_or(|map| map.len() <= 65_536)),
    ] {
        let mut budget = Budget::default();
        budget.shrinks = 0;
        assert_eq!(
            lawcheck::engine::search(&property, budget).verdict,
            Verdict::Refuted
        );
    }
}

#[test]
fn a_slow_law_is_spared_the_longest_lists_and_still_passes_strongly() {
    let longest = Rc::new(Cell::new(0));
    let seen = Rc::clone(&longest);
    let finding = run(&for_all!((v in Domain::<Vec<u8>>::arbitrary()) => {
        seen.set(seen.get().max(v.len()));
        thread::sleep(Duration::from_millis(if v.len() > 5_000 { 200 } else { 0 }));
        true
    }));
    assert!(longest.get() < 65_535, "{longest:?}");
    assert_eq!((finding.verdict, finding.weak), (Verdict::Passed, false));
    assert!(finding.note.unwrap().contains("slow on long lists"));
}

#[test]
fn a_run_of_one_action_has_different_keys() {
    let actions = Domain::<(bool, Option<u32>)>::any();
    let step = |set: &mut BTreeSet<u32>, _: &mut (), action: &_| match *action {
        (true, Some(key)) => set.insert(key) || set.contains(&key),
        (false, Some(key)) => set.remove(&key) || set.len() < 2_500,
        (_, None) => std::mem::take(set).len() < usize::MAX,
    };
    let machine = laws::model(actions, || (BTreeSet::new(), ()), step, |_, _| true);
    assert_eq!(machine.check().results[0].verdict, Verdict::Refuted);
}

#[test]
fn a_text_with_a_corner_meets_the_text_without_that_part() {
    let texts = Domain::like(["get/page3;limit20"]);
    let limit = |text: &str| match text.split_once(";limit") {
        Some((path, limit)) => Some((path.to_owned(), limit.parse::<u32>().ok()?)),
        None => Some((text.to_owned(), u32::MAX)),
    };
    let property = for_all!((a in texts, b in texts) => {
        a.contains(";limit") == b.contains(";limit") || limit(a) != limit(b)
    });
    assert_eq!(run(&property).verdict, Verdict::Refuted);
}

#[test]
fn a_mantissa_near_its_end_meets_any_exponent() {
    let floats = drawn(&Domain::<f32>::arbitrary(), Budget::default());
    let is_near_end = |bits: &u32| matches!(bits & 0x7F_FFFF, 1 | 0x7F_FFFF);
    let exponents = floats.iter().map(|x| x.abs().to_bits()).filter(is_near_end);
    assert!(exponents.map(|bits| bits >> 23).unique().count() > 100);
}

#[test]
fn a_text_may_start_with_a_byte_order_mark() {
    let texts = Domain::<String>::arbitrary();
    let property = for_all!((_a in texts, b in texts) => !b.starts_with('\u{FEFF}'));
    assert_shrinks_to(&property, &["\"\"", "\"\\u{feff}\""]);
}

#[test]
fn the_corners_of_nested_choices_are_listed_once() {
    // Listed anew for each branch, these would take 2⁴⁰ steps.
    let nest = |inner: Domain<u8>, _| Domain::one_of([inner.clone(), inner]);
    let nested = (0..40).fold(Domain::<u8>::any(), nest);
    let mut budget = Budget::default();
    budget.shrinks = 0;
    let finding = lawcheck::engine::search(&for_all!((n in nested) => *n != 255), budget);
    assert_eq!(values(&finding), ["255"]);
}

#[test]
fn a_domain_of_one_large_value_is_not_built_over_and_over() {
    let builds = Rc::new(Cell::new(0));
    let counter = Rc::clone(&builds);
    let only = Domain::of(['a']).vec_of(1_000..=1_000);
    let only = only.map(move |_| counter.set(counter.get() + 1));
    let finding = run(&for_all!((_text in only) => true));
    assert_eq!((finding.verdict, finding.cases), (Verdict::Passed, 1));
    assert!(builds.get() < 2_000, "{builds:?}");
}
