//! What `contracts!` finds, and for each of its laws a type that breaks just that one.

use std::borrow::Borrow;
use std::cmp::Ordering::{self, Greater, Less};
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use lawcheck::{Domain, Suite, contracts};

use crate::{assert_breaks_each_alone, assert_has, panic_message, refuted};

/// A number that breaks the law with this id. `TRAITS` says which traits it has.
#[derive(Debug)]
struct Number<const TRAITS: char>(i8, &'static str);

type OnlyEq = Number<'='>;
type Partial = Number<'<'>;
type Total = Number<'o'>;
type Key = Number<'k'>;
type Cloned = Number<'c'>;

fn numbers<const TRAITS: char>(fault: &'static str) -> Domain<Number<TRAITS>> {
    Domain::range(0..5).map(move |n| Number(n, fault))
}

#[allow(clippy::partialeq_ne_impl)]
impl<const TRAITS: char> PartialEq for Number<TRAITS> {
    fn eq(&self, other: &Self) -> bool {
        match self.1 {
            "partial-eq.symmetric" => self.0 <= other.0,
            "partial-eq.transitive" => self.0.abs_diff(other.0) <= 1,
            "eq.reflexive" => self.0 == other.0 && self.0 != 2,
            "hash.eq" => self.0 / 2 == other.0 / 2,
            _ => self.0 == other.0,
        }
    }

    fn ne(&self, other: &Self) -> bool {
        !self.eq(other) || self.1 == "partial-eq.ne"
    }
}

impl Eq for OnlyEq {}
impl Eq for Total {}
impl Eq for Key {}

impl Hash for OnlyEq {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.1 == "hash.eq").then_some(self.0).hash(state);
    }
}

impl PartialOrd for Partial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.1, self.0, other.0) {
            ("partial-ord.eq", 2, 2) => None,
            ("partial-ord.lt", 0, 1) | ("partial-ord.gt" | "partial-ord.dual", 1, 0) => None,
            ("partial-ord.transitive", 0, 4) => Some(Greater),
            ("partial-ord.transitive", 4, 0) => Some(Less),
            (_, a, b) => Some(a.cmp(&b)),
        }
    }

    fn lt(&self, other: &Self) -> bool {
        match self.1 {
            "partial-ord.lt" => self.0 < other.0,
            _ => self.partial_cmp(other) == Some(Less),
        }
    }

    fn gt(&self, other: &Self) -> bool {
        match self.1 {
            "partial-ord.gt" => self.0 > other.0,
            _ => self.partial_cmp(other) == Some(Greater),
        }
    }

    fn le(&self, other: &Self) -> bool {
        self.lt(other) || self.0 == other.0 && self.1 != "partial-ord.le"
    }

    fn ge(&self, other: &Self) -> bool {
        self.gt(other) || self.0 == other.0 && self.1 != "partial-ord.ge"
    }
}

#[allow(clippy::non_canonical_partial_ord_impl)]
impl PartialOrd for Total {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.cmp(&other.0)).filter(|order| order.is_eq() || self.1 != "ord.partial-cmp")
    }
}

impl Ord for Total {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.1, self.0, other.0) {
            ("ord.eq", a, b) => (a / 2).cmp(&(b / 2)),
            ("ord.transitive", 0, 4) => Greater,
            (_, a, b) => a.cmp(&b),
        }
    }

    fn min(self, other: Self) -> Self {
        let keeps = self.1 == "ord.min" || self.cmp(&other) != Greater;
        if keeps { self } else { other }
    }

    fn max(self, other: Self) -> Self {
        let keeps = self.1 == "ord.max" || self.cmp(&other) == Greater;
        if keeps { self } else { other }
    }

    fn clamp(self, low: Self, high: Self) -> Self {
        match self {
            _ if self < low => low,
            _ if self > high && self.1 != "ord.clamp" => high,
            _ => self,
        }
    }
}

impl Clone for Total {
    fn clone(&self) -> Self {
        Self(self.0, self.1)
    }
}

impl Clone for Cloned {
    fn clone(&self) -> Self {
        Self(self.0 + i8::from(self.1 == "clone.equal"), self.1)
    }

    fn clone_from(&mut self, source: &Self) {
        if self.1 != "clone.clone-from" {
            self.0 = source.0;
        }
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.1 {
            "borrow.ord" => other.0.cmp(&self.0),
            _ => self.0.cmp(&other.0),
        }
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 + i8::from(self.1 == "borrow.hash")).hash(state);
    }
}

impl Deref for Key {
    type Target = i8;

    fn deref(&self) -> &i8 {
        &self.0
    }
}

impl Borrow<i8> for Key {
    fn borrow(&self) -> &i8 {
        &self.0
    }
}

/// Its text leaves out a field that `==` looks at.
#[derive(Debug, PartialEq, Eq)]
struct Labelled(bool, &'static str);

impl Borrow<str> for Labelled {
    fn borrow(&self) -> &str {
        match self {
            Self(true, fault) if *fault != "borrow.eq" => "set",
            _ => "clear",
        }
    }
}

const TYPES: [fn(&'static str) -> Suite; 6] = [
    |fault| contracts!(numbers::<'='>(fault)),
    |fault| contracts!(numbers::<'<'>(fault)),
    |fault| contracts!(numbers::<'o'>(fault)),
    |fault| contracts!(numbers::<'k'>(fault)),
    |fault| contracts!(numbers::<'c'>(fault)),
    |fault| contracts!(Domain::of([false, true]).map(move |on| Labelled(on, fault))),
];

/// With `ord.partial-cmp`, the laws of `PartialOrd` imply these two.
const IMPLIED: [&str; 2] = ["ord.eq", "ord.transitive"];

#[test]
fn each_law_of_comparing_hashing_and_cloning_can_fail_alone() {
    assert_breaks_each_alone(&TYPES, &IMPLIED);
    for id in IMPLIED {
        assert_eq!(refuted(TYPES[2](id)), ["ord.partial-cmp", id]);
    }
}

fn groups(suite: Suite) -> BTreeSet<String> {
    let groups = suite.ids().filter_map(|id| id.split('.').next());
    groups.map(str::to_owned).collect()
}

#[test]
fn the_laws_follow_the_traits() {
    let has = |suite, expected: &str| {
        assert_eq!(
            groups(suite),
            expected.split(' ').map(str::to_owned).collect()
        );
    };
    has(TYPES[1](""), "partial-eq partial-ord");
    has(TYPES[3](""), "partial-eq eq partial-ord ord hash borrow");
    has(
        contracts!(Domain::<f64>::arbitrary()),
        "partial-eq partial-ord clone neg add sub mul div rem sum product zero one",
    );
    has(
        contracts!(Domain::<Vec<f64>>::arbitrary()),
        "partial-eq partial-ord clone iterator exact-size double-ended fused into-iter",
    );
}

#[test]
fn no_law_runs_twice() {
    let suite = contracts!(Domain::<Vec<u8>>::arbitrary());
    assert_eq!(BTreeSet::from_iter(suite.ids()).len(), suite.ids().len());
    assert!(suite.ids().any(|id| id == "borrow.hash"));
}

#[test]
fn a_type_with_nothing_to_check_is_an_error() {
    #[derive(Debug)]
    struct Opaque;
    let opaque = || Domain::of([()]).map(|()| Opaque);
    assert_has(
        &panic_message(|| contracts!(opaque())),
        &["no law for `Opaque`", "derive `PartialEq`"],
    );
    assert_has(
        &panic_message(|| contracts!(numbers::<'c'>(""), opaque())),
        &["no law between `Number<'c'>` and `Opaque`"],
    );
}

#[test]
fn the_probes_leave_an_integer_without_a_suffix_an_i32() {
    fn type_of<T>(_: &Domain<T>) -> &'static str {
        std::any::type_name::<T>()
    }
    let (numbers, lists) = (Domain::range(-9..300), Domain::range(0..9).vec());
    for suite in [contracts!(numbers), contracts!(lists)] {
        assert!(suite.ids().any(|id| id == "hash.eq"));
    }
    assert_eq!(type_of(&numbers), "i32");
    assert_eq!(type_of(&lists), std::any::type_name::<Vec<i32>>());
}
