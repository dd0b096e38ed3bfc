//! Values grow, hold their variables' keys, and follow premises.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};
use std::net::IpAddr;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use lawcheck::engine::{Budget, search};
use lawcheck::{Domain, Verdict, for_all};

use crate::{Expr, SEEDS, assert_shrinks_to, drawn, run, run_seeded, values};

#[test]
fn sets_of_middle_size_are_many_and_often_hold_the_key() {
    let sets = Domain::<Vec<i32>>::arbitrary().map(BTreeSet::from_iter);
    let keys = Domain::<i32>::arbitrary();
    let seen = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&seen);
    run(&for_all!((set in sets, key in keys, _other in keys) => {
        log.borrow_mut().push((set.clone(), set.contains(key)));
        true
    }));
    let seen = seen.take();
    let with = |least| seen.iter().filter(move |(set, _)| set.len() >= least);
    let different = |least| HashSet::<_>::from_iter(with(least).map(|(set, _)| set)).len();
    let (large, holding) = (with(16).count(), with(16).filter(|case| case.1).count());
    assert!(different(8) > 1_000, "{}", different(8));
    assert!(holding > large / 5, "{holding} of {large}");
}

#[test]
fn a_fault_past_a_power_of_two_of_distinct_keys_is_found() {
    let sets = Domain::<Vec<u32>>::arbitrary().map(BTreeSet::from_iter);
    for count in [17, 65, 512, 4_097] {
        let property = for_all!((set in sets) => set.len() < count);
        for seed in [0, 1] {
            let finding = run_seeded(&property, seed);
            assert_eq!(finding.verdict, Verdict::Refuted, "{count} keys");
            assert!(finding.effort.largest >= count as u64);
        }
    }
}

#[test]
fn sorted_and_consecutive_items_are_drawn() {
    let lists = drawn(&Domain::<Vec<i64>>::arbitrary(), Budget::default());
    let is_consecutive = |v: &Vec<i64>| v.windows(2).all(|w| w[0].checked_add(1) == Some(w[1]));
    for length in [31, 33, 255, 257, 4_095, 4_097] {
        assert!(lists.iter().any(|v| v.len() == length && is_consecutive(v)));
    }
    let is_rising = |v: &&Vec<i64>| v.len() >= 10 && v.is_sorted() && !is_consecutive(v);
    assert!(lists.iter().filter(is_rising).count() > 100);
}

#[derive(Clone, Debug)]
enum Tree {
    Leaf,
    Node(Box<Tree>, u8, Box<Tree>),
}

impl Tree {
    fn domain() -> Domain<Self> {
        Domain::recursive(8, |tree: Domain<Self>| {
            let nodes = Domain::from((tree.clone(), Domain::<u8>::arbitrary(), tree));
            let nodes = nodes.map(|(l, key, r)| Self::Node(l.into(), key, r.into()));
            Domain::one_of([Domain::of([Self::Leaf]), nodes])
        })
    }

    fn keys(&self) -> Vec<u8> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node(l, key, r) => [l.keys(), vec![*key], r.keys()].concat(),
        }
    }

    /// The height, if the tree is balanced at every node.
    fn height(&self) -> Option<u32> {
        let Self::Node(l, _, r) = self else {
            return Some(0);
        };
        let (l, r) = (l.height()?, r.height()?);
        (l.abs_diff(r) <= 1).then_some(1 + l.max(r))
    }

    fn is_valid(&self) -> bool {
        self.height().is_some() && self.keys().is_sorted_by(|a, b| a < b)
    }
}

#[test]
fn valid_values_grow_under_a_hard_premise() {
    let property = for_all!((tree in Tree::domain()) if tree.is_valid() => tree.keys().len() < 10);
    for seed in SEEDS {
        assert_eq!(run_seeded(&property, seed).verdict, Verdict::Refuted);
    }
}

#[test]
fn valid_values_grow_under_a_hard_filter() {
    let trees = Tree::domain().filter(Tree::is_valid);
    let property = for_all!((tree in trees) => tree.keys().len() < 10);
    for seed in SEEDS {
        assert_eq!(run_seeded(&property, seed).verdict, Verdict::Refuted);
    }
}

#[test]
fn the_depth_of_a_recursive_domain_does_not_limit_its_nodes() {
    let terms = drawn(&Expr::domain(7), Budget::default());
    let sums = |term: &Expr| format!("{term:?}").matches("Sum").count();
    assert!(terms.iter().any(|term| sums(term) > 20));
    assert!(terms.iter().all(|term| term.depth() <= 7));
}

#[test]
fn both_ends_of_a_gap_in_the_valid_numbers_are_tried() {
    let numbers = Domain::<u32>::arbitrary().filter(|n| !(70_001..3_000_017).contains(n));
    assert_shrinks_to(&for_all!((n in numbers) => *n != 70_000), &["70000"]);
    assert_shrinks_to(&for_all!((n in numbers) => *n != 3_000_017), &["3000017"]);
    let letters = Domain::<char>::arbitrary();
    let has_next = |c: &char| *c == char::MAX || char::from_u32(u32::from(*c) + 1).is_some();
    assert_shrinks_to(&for_all!((c in letters) => has_next(c)), &["'\\u{d7ff}'"]);
}

#[test]
fn times_and_addresses_are_searched_from_the_inside() {
    let (durations, addresses) = (
        Domain::<Duration>::arbitrary(),
        Domain::<IpAddr>::arbitrary(),
    );
    assert_shrinks_to(&for_all!((d in durations) => d.as_secs() < 600), &["600s"]);
    assert_shrinks_to(
        &for_all!((d in durations) => d.subsec_millis() == 0),
        &["1ms"],
    );
    let canonical = for_all!((a in addresses) => a.to_canonical() == *a);
    assert_shrinks_to(&canonical, &["::ffff:0.0.0.0"]);
    let times = Domain::<SystemTime>::arbitrary();
    let finding = run(&for_all!((time in times) => *time >= SystemTime::UNIX_EPOCH));
    assert_eq!(finding.verdict, Verdict::Refuted);
}

#[test]
fn a_very_long_vector_shrinks() {
    let vectors = Domain::<u8>::arbitrary().vec_of(16_384..=16_384);
    let finding = run(&for_all!((v in vectors) => v[0] < 200));
    assert!(values(&finding)[0].starts_with("[200, 0, 0, "));
    assert_eq!(finding.note, None);
}

#[test]
fn a_short_bounded_list_gets_an_extreme_item_at_each_length() {
    let lists = Domain::<u8>::arbitrary().vec_of(..=24);
    let property = for_all!((v in lists) => *v != [255; 17]);
    assert_shrinks_to(&property, &[&format!("{:?}", [255; 17])]);
}

#[test]
fn a_small_budget_reaches_the_end_of_its_long_lists() {
    let lists = Domain::<Vec<u32>>::arbitrary();
    let property = for_all!((a in lists, _b in lists) => !a.iter().copied().eq(0..127));
    for seed in SEEDS {
        assert!(search(&property, Budget::new(seed, 500)).verdict.fails());
    }
}

#[test]
fn a_sweep_reaches_two_filtered_texts_at_once() {
    let texts = Domain::like(["12"]).filter(|text| !text.is_empty());
    let property = for_all!((a in texts, b in texts) => (a.as_str(), b.as_str()) != ("0~0", "0~0"));
    assert_shrinks_to(&property, &["\"0~0\"", "\"0~0\""]);
}
