//! Equations that are false, though the engine's search passes them.

use std::collections::BTreeSet;

use itertools::Itertools;
use lawcheck::{Domain, Signature};

use crate::json;

/// The `items`, or all numbers but those.
#[derive(Clone, Debug, PartialEq)]
struct Set {
    items: BTreeSet<u64>,
    is_inverted: bool,
}

fn set(items: impl IntoIterator<Item = u64>, is_inverted: bool) -> Set {
    let items = items.into_iter().collect();
    Set { items, is_inverted }
}

fn sets(domain: Domain<Set>) -> Signature {
    Signature::new()
        .domain(domain)
        .domain(Domain::<u64>::any())
        .domain(Domain::<bool>::any())
        .op("!", |a: &Set| set(a.items.clone(), !a.is_inverted))
        .op("singleton", |item: &u64| set([*item], false))
        .op("subset", |a: &Set, b: &Set| {
            match (a.is_inverted, b.is_inverted) {
                (false, false) => a.items.is_subset(&b.items),
                (false, true) => a.items.is_disjoint(&b.items),
                (true, false) => false,
                (true, true) => b.items.is_subset(&a.items),
            }
        })
        .size(5)
        .cases(500)
}

#[test]
fn a_law_holds_on_the_values_of_small_terms() {
    let of_both_kinds = Domain::<(Vec<u64>, bool)>::any();
    let of_both_kinds = sets(of_both_kinds.map(|(items, is_inverted)| set(items, is_inverted)));
    for items in [Domain::any(), Domain::range(0..100)] {
        // Only `!` gives an inverted set, so `subset(!x, y)` is false on the whole domain.
        let found = sets(items.vec().map(|items| set(items, false))).discover();
        let expected = [
            "!!x = x",
            "subset(x, x) = subset(y, y)",
            "subset(x, !y) = subset(y, !x)",
        ];
        assert_eq!(found.laws().take(3).collect_vec(), expected, "{found}");
        assert_eq!(found.near_laws().len(), 0, "{found}");
        of_both_kinds.laws(&found.to_string()).assert();
    }
}

#[test]
fn a_law_holds_where_one_variable_is_a_digest_of_the_others() {
    let digest = |a: &u64, b: &u64| (a.rotate_left(17) ^ !b).wrapping_pow(5).rotate_left(29) ^ a;
    let found = Signature::new()
        .domain(Domain::<u64>::any())
        .domain(Domain::<bool>::any())
        .op("false", || false)
        .op("digest", digest)
        .op("signs", move |tag: &u64, a: &u64, b: &u64| {
            *tag == digest(&digest(a, b), b)
        })
        .size(4)
        .cases(500)
        .discover();
    assert!(!found.to_string().contains("signs(x, y, z)"), "{found}");
}

#[test]
fn a_range_or_a_filter_keeps_the_values_of_terms_out() {
    let natural = Domain::<i32>::any().filter(|n| *n >= 0);
    for domain in [Domain::range(0..1_000_000), natural] {
        let found = Signature::new()
            .domain(domain)
            .op("-", |a: &i32| a.wrapping_neg())
            .op("abs", |a: &i32| a.wrapping_abs())
            .size(2)
            .discover();
        assert_eq!(found.laws().collect_vec(), ["abs(x) = x"]);
    }
}

/// Asserts that the saved laws hold on the values of the counterexamples in the JSON's `list`, for
/// operations that `spoil` their result on one number in 400. A search of 200 cases meets such a number
/// for some laws, and misses it for others.
fn assert_laws_hold_on_values_in(list: &str, spoil: fn(u32) -> u32) {
    let mut runs_with_values = 0;
    for seed in 0..10 {
        let is_rare =
            move |n: u32| (n ^ seed).wrapping_mul(0x9E37_79B9).rotate_left(7) % 400 == 399;
        let faulty = move |a: &u32, result| if is_rare(*a) { spoil(result) } else { result };
        let over = |numbers: Domain<u32>| {
            Signature::new()
                .domain(numbers)
                .op("0", || 0_u32)
                .op("!", move |a: &u32| faulty(a, !a))
                .op("min", move |a: &u32, b: &u32| faulty(a, *a.min(b)))
                .op("max", move |a: &u32, b: &u32| faulty(b, *a.max(b)))
        };
        // A range keeps the values of terms out, so only a counterexample can refute a law again.
        let numbers = over(Domain::range(..)).seed(seed.into());
        let found = numbers.size(3).cases(200).discover();
        let listed = json(&found)[list].as_array().unwrap().clone();
        let values = listed
            .iter()
            .flat_map(|item| item["counterexample"]["bindings"].as_array().unwrap())
            .map(|binding| binding["value"].as_str().unwrap().parse().unwrap())
            .collect_vec();
        if !values.is_empty() {
            runs_with_values += 1;
            over(Domain::of(values).with([0, 1]))
                .laws(&found.to_string())
                .assert();
        }
    }
    assert!(runs_with_values > 0);
}

#[test]
fn no_law_fails_on_the_counterexample_of_a_near_law() {
    assert_laws_hold_on_values_in("near", |result| result ^ 1);
}

#[test]
fn no_unmarked_law_panics_on_the_input_of_a_listed_panic() {
    assert_laws_hold_on_values_in("panics", |_| panic!("a rare number"));
}
