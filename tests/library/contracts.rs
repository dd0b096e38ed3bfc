//! The contracts of `std`, on its own types and on one with a chosen fault.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use lawcheck::{Domain, Suite, laws};

use crate::{assert_teeth, refuted};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    OneWay,
    Near,
    Ne,
    NotItself,
    Magnitude,
    Lt,
    Gt,
    Le,
    Ge,
    Cycle,
    Incomparable,
    Min,
    Max,
    Clamp,
    Salt,
    Clone,
    CloneFrom,
}

/// Each fault, with the laws that it is meant to break.
const FAULTS: [(Fault, &[&str]); 17] = [
    (Fault::OneWay, &["partial-eq.symmetric"]),
    (Fault::Near, &["partial-eq.transitive"]),
    (Fault::Ne, &["partial-eq.ne"]),
    (Fault::NotItself, &["eq.reflexive"]),
    (
        Fault::Magnitude,
        &["partial-ord.eq", "ord.eq", "hash.eq", "borrow.eq"],
    ),
    (Fault::Lt, &["partial-ord.lt", "partial-ord.dual"]),
    (Fault::Gt, &["partial-ord.gt", "partial-ord.dual"]),
    (Fault::Le, &["partial-ord.le"]),
    (Fault::Ge, &["partial-ord.ge"]),
    (
        Fault::Cycle,
        &["partial-ord.transitive", "ord.transitive", "borrow.ord"],
    ),
    (Fault::Incomparable, &["ord.partial-cmp"]),
    (Fault::Min, &["ord.min"]),
    (Fault::Max, &["ord.max"]),
    (Fault::Clamp, &["ord.clamp"]),
    (Fault::Salt, &["borrow.hash"]),
    (Fault::Clone, &["clone.equal"]),
    (Fault::CloneFrom, &["clone.clone-from"]),
];

#[derive(Debug)]
struct Number(i8, Fault);

impl Number {
    /// The right answer of an operator, unless that has the fault.
    fn answer(&self, other: &Self, fault: Fault, right: fn(Ordering) -> bool) -> bool {
        self.partial_cmp(other).is_some_and(right) != (self.1 == fault && self.0 == 2)
    }
}

#[allow(clippy::partialeq_ne_impl)]
impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match self.1 {
            Fault::OneWay => self.0 <= other.0,
            Fault::Near => self.0.abs_diff(other.0) <= 1,
            Fault::NotItself => self.0 == other.0 && self.0 != 2,
            Fault::Magnitude => self.0.abs() == other.0.abs(),
            _ => self.0 == other.0,
        }
    }

    fn ne(&self, other: &Self) -> bool {
        !self.eq(other) || self.1 == Fault::Ne
    }
}

impl Eq for Number {}

#[allow(clippy::non_canonical_partial_ord_impl)]
impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other)).filter(|order| self.1 != Fault::Incomparable || order.is_eq())
    }

    fn lt(&self, other: &Self) -> bool {
        self.answer(other, Fault::Lt, Ordering::is_lt)
    }

    fn gt(&self, other: &Self) -> bool {
        self.answer(other, Fault::Gt, Ordering::is_gt)
    }

    fn le(&self, other: &Self) -> bool {
        self.answer(other, Fault::Le, Ordering::is_le)
    }

    fn ge(&self, other: &Self) -> bool {
        self.answer(other, Fault::Ge, Ordering::is_ge)
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.1 {
            Fault::Cycle if self.0.abs_diff(other.0) > 4 => other.0.cmp(&self.0),
            _ => self.0.cmp(&other.0),
        }
    }

    fn min(self, other: Self) -> Self {
        if self.1 == Fault::Min || self <= other {
            self
        } else {
            other
        }
    }

    fn max(self, other: Self) -> Self {
        if self.1 == Fault::Max || self > other {
            self
        } else {
            other
        }
    }

    fn clamp(self, low: Self, high: Self) -> Self {
        match self.1 {
            Fault::Clamp => self.max(low),
            _ => self.max(low).min(high),
        }
    }
}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 + i8::from(self.1 == Fault::Salt)).hash(state);
    }
}

impl Borrow<i8> for Number {
    fn borrow(&self) -> &i8 {
        &self.0
    }
}

impl Clone for Number {
    fn clone(&self) -> Self {
        Self(self.0 + i8::from(self.1 == Fault::Clone), self.1)
    }

    fn clone_from(&mut self, source: &Self) {
        if self.1 != Fault::CloneFrom {
            self.0 = source.0;
        }
    }
}

fn numbers(fault: Fault) -> Domain<Number> {
    Domain::range(-3..=3).map(move |n| Number(n, fault))
}

const FAMILIES: [fn(Domain<Number>) -> Suite; 10] = [
    laws::partial_eq,
    laws::eq,
    laws::partial_ord,
    laws::ord,
    laws::hash,
    laws::borrow_eq::<i8>,
    laws::borrow_hash::<i8>,
    laws::borrow_ord::<i8>,
    laws::borrow::<i8>,
    laws::clone,
];

#[test]
fn each_law_of_each_family_can_fail() {
    for family in FAMILIES {
        assert_teeth(
            family(numbers(Fault::None)),
            FAULTS.map(|(fault, _)| family(numbers(fault))),
        );
    }
}

#[test]
fn each_fault_breaks_its_own_laws() {
    for (fault, ids) in FAULTS {
        let found = FAMILIES
            .map(|family| refuted(family(numbers(fault))))
            .concat();
        for id in ids {
            assert!(
                found.contains(&id.to_string()),
                "{fault:?} breaks only {found:?}"
            );
        }
    }
}

#[test]
fn the_types_of_std_pass() {
    let words = Domain::<String>::arbitrary();
    laws::ord(words.clone())
        .and(laws::hash(words.clone()))
        .and(laws::borrow::<str>(words))
        .assert();
    let floats = Domain::<f64>::arbitrary();
    laws::partial_ord(floats.clone())
        .and(laws::clone(floats.clone()))
        .assert();
    laws::total_order(floats, f64::total_cmp).assert();
}

#[test]
fn a_lawful_domain_of_any_size_meets_the_premises() {
    for size in [1, 2, 3, 40, 41, 50, 99, 257, 300] {
        let numbers = Domain::range(0..size);
        let strict = laws::transitive(numbers.clone(), |a, b| a < b);
        let suite = laws::ord(numbers.clone()).and(laws::hash(numbers));
        if size > 1 { suite.and(strict) } else { suite }.assert();
    }
}

#[test]
fn a_partial_order_may_have_incomparable_values() {
    laws::partial_ord(numbers(Fault::Incomparable)).assert();
}

#[test]
fn a_comparison_function_may_tie_but_not_cycle() {
    let floats = Domain::<f64>::arbitrary;
    assert_teeth(
        laws::total_order(Domain::<String>::arbitrary(), |a, b| a.len().cmp(&b.len())),
        [
            laws::total_order(floats(), |a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal)),
            laws::total_order(Domain::range(0..5), |a, b| a.cmp(b).then(Ordering::Less)),
        ],
    );
}

#[test]
fn hashing_is_compared_call_for_call() {
    #[derive(Clone, Debug, Eq)]
    struct Byte(u8, bool);

    impl PartialEq for Byte {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }

    impl Hash for Byte {
        fn hash<H: Hasher>(&self, state: &mut H) {
            if self.1 {
                state.write(&[self.0])
            } else {
                state.write_u8(self.0)
            }
        }
    }

    let usual = RandomState::new();
    assert_eq!(
        usual.hash_one(Byte(1, true)),
        usual.hash_one(Byte(1, false))
    );
    let bytes = Domain::<(u8, bool)>::arbitrary().map(|(n, slice)| Byte(n, slice));
    assert_eq!(refuted(laws::hash(bytes)), ["hash.eq"]);
}
