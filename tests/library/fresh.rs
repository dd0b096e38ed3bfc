//! A law may change its values through a cell or a lock. That neither hides a fault nor makes one.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Debug;
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use itertools::{Itertools, iproduct};
use lawcheck::{Domain, Outcome, Suite, Verdict, equal, law};
use quickcheck::Gen;
use serde::Deserialize;

use crate::{assert_has, result, witness};

#[derive(Debug, Deserialize)]
struct Lazy {
    n: u8,
    #[serde(skip)]
    memo: OnceCell<u8>,
}

impl Lazy {
    fn new(n: u8) -> Self {
        let memo = OnceCell::new();
        Self { n, memo }
    }

    /// The sum, which is wrong for 200 on the first call.
    fn plus(&self, k: u8) -> u8 {
        let is_first = self.memo.get().is_none();
        let n = *self.memo.get_or_init(|| self.n);
        n.wrapping_add(k) ^ u8::from(is_first && k == 200)
    }
}

#[test]
fn a_fault_of_the_first_call_is_found() {
    for lazies in [Domain::range(0..10).map(Lazy::new), Domain::any()] {
        let law =
            law!("plus", (a in lazies, &k in 0..=255_u8) => equal(a.plus(k), a.n.wrapping_add(k)));
        assert_eq!(witness(law)[1], "200");
    }
}

#[test]
fn a_proof_has_fresh_values_however_it_comes_about() {
    let law = |counters: Domain<AtomicU8>, keys: Domain<u16>| law!("first", (a in counters, &k in keys) => a.swap(1, Ordering::Relaxed) == 1 || k != 41_234);
    let counters = || Domain::range(0..300).map(|_| AtomicU8::new(0));
    let left_by_a_filter = law(counters(), Domain::any().filter(|k| k % 5_000 == 1_234));
    let timed =
        law(counters(), Domain::range(41_100..41_300)).time(std::time::Duration::from_secs(600));
    for suite in [left_by_a_filter, timed] {
        assert_eq!(witness(suite)[1], "41234");
    }
}

#[test]
fn a_lawful_change_is_not_refuted() {
    let stacks = Domain::<Vec<u8>>::any().map(|items| (items.len(), RefCell::new(items)));
    let push = law!("push", ((length, stack) in stacks, &item in 0..=255_u8) => {
        stack.borrow_mut().push(item);
        equal(stack.borrow().len(), length + 1)
    });
    let found = result(push.strict());
    assert_eq!((found.verdict, found.cases), (Verdict::Passed, 10_000));
    assert_has(&found.note.unwrap(), &["held on fresh ones"]);

    let slots = Domain::range(0..20).map(|n| Mutex::new(Some(n)));
    let take =
        law!("take", (slot in slots, &k in 0..20) => slot.lock().unwrap().take().unwrap() + k < 39);
    let found = result(take);
    assert_eq!((found.verdict, found.note), (Verdict::Proved, None));
}

#[test]
fn the_search_goes_on_after_a_failure_that_fresh_values_do_not_have() {
    let counters = Domain::<u32>::any().map(|n| (n, Cell::new(false)));
    let law = law!("once", ((n, is_used) in counters, &k in 0..=u32::MAX) => {
        !is_used.replace(true) && (*n < 1_000 || k < 1_000)
    });
    let found = result(law).counterexample.unwrap();
    assert_eq!((&*found.bindings[1].value, found.flaky), ("1000", false));
}

#[test]
fn a_failure_that_comes_only_once_on_a_fresh_value_is_still_reported() {
    let calls = Cell::new(0);
    let values = Domain::<u64>::any().map(Cell::new);
    let racy = law!("racy", (_a in values) => calls.replace(calls.get() + 1) != 5_000);
    assert!(result(racy).counterexample.unwrap().flaky);
}

/// A number that may know how often a law has read it.
trait Value: Debug + 'static {
    fn new(number: u8) -> Self;

    /// The number, and how many reads there were before this one.
    fn read(&self) -> (u8, u8);
}

impl Value for u8 {
    fn new(number: u8) -> Self {
        number
    }

    fn read(&self) -> (u8, u8) {
        (*self, 0)
    }
}

impl Value for (u8, Cell<u8>) {
    fn new(number: u8) -> Self {
        (number, Cell::new(0))
    }

    fn read(&self) -> (u8, u8) {
        (self.0, self.1.replace(self.1.get().saturating_add(1)))
    }
}

/// The same, but its `Debug` text shows no sign of the count.
struct Hidden(u8, Rc<AtomicU8>);

impl Debug for Hidden {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl Value for Hidden {
    fn new(number: u8) -> Self {
        Self(number, Rc::default())
    }

    fn read(&self) -> (u8, u8) {
        (self.0, self.1.fetch_add(1, Ordering::Relaxed))
    }
}

/// A law on two numbers, which is false on at most one pair of them.
#[derive(Clone, Copy, Debug)]
struct RandomLaw {
    /// The pair that is wrong. It may lie outside the domain, or miss the premise.
    culprit: [u8; 2],
    /// The pair is wrong only if its first value has been read this often before.
    reads_before: u8,
    /// Whether the law also fails on every value that has been read before.
    needs_fresh_values: bool,
    /// The premise is that this does not divide the sum of the numbers plus one.
    divisor: u8,
    panics: bool,
}

impl RandomLaw {
    fn new(below: &mut impl FnMut(u8) -> u8, size: u8) -> Self {
        Self {
            culprit: [below(size + 1), below(size + 1)],
            reads_before: below(3) / 2,
            needs_fresh_values: below(3) == 0,
            divisor: 2 + below(30),
            panics: below(4) == 0,
        }
    }

    fn outcome(self, a: &impl Value, b: &impl Value) -> Outcome {
        let ((a, reads_of_a), (b, reads_of_b)) = (a.read(), b.read());
        if (a + b + 1) % self.divisor == 0 {
            return Outcome::Unmet;
        }
        let is_wrong = [a, b] == self.culprit && reads_of_a == self.reads_before;
        (!is_wrong && (!self.needs_fresh_values || reads_of_a == 0 && reads_of_b == 0)).into()
    }

    fn suite<V: Value>(self, values: &Domain<V>) -> Suite {
        law!("random", (a in values, b in values) => {
            let outcome = self.outcome(a, b);
            assert!(!self.panics || !matches!(outcome, Outcome::Broken(_)));
            outcome
        })
    }

    /// The verdict of a plain loop that builds both values anew for each case.
    fn verdict<V: Value>(self, numbers: &[u8]) -> Verdict {
        let outcomes =
            iproduct!(numbers, numbers).map(|(&a, &b)| self.outcome(&V::new(a), &V::new(b)));
        let outcomes = outcomes
            .filter(|outcome| *outcome != Outcome::Unmet)
            .collect_vec();
        match outcomes.iter().all(Outcome::holds) {
            _ if outcomes.is_empty() => Verdict::Inconclusive,
            true => Verdict::Proved,
            false if self.panics => Verdict::Panicked,
            false => Verdict::Refuted,
        }
    }
}

fn assert_verdicts_of_a_plain_loop<V: Value>() {
    let mut verdicts = Vec::new();
    for seed in 0..100 {
        let mut random = Gen::from_size_and_seed(1, seed);
        let mut below = |n| *random.choose(&Vec::from_iter(0..n)).unwrap();
        let (size, left_out) = (2 + below(14), 1 + below(30));
        let numbers = Vec::from_iter((0..size).filter(|n| *n != left_out));
        let values = Domain::range(0..size)
            .filter(move |n| *n != left_out)
            .map(V::new);
        let laws = [(); 3].map(|()| RandomLaw::new(&mut below, size));
        let expected = laws.map(|law| law.verdict::<V>(&numbers));
        let suites = laws.map(|law| law.suite(&values).seed(seed));

        let alone = suites.clone().map(|suite| result(suite).verdict);
        assert_eq!(alone, expected, "{laws:?} on {numbers:?}");
        let suite = suites.into_iter().reduce(Suite::and).unwrap();
        let together = suite.check().results.into_iter().map(|found| found.verdict);
        assert_eq!(together.collect_vec(), expected, "{laws:?} on {numbers:?}");

        // With too few cases to try all, there is no proof, and still no false alarm.
        let sampled = suite.cases(numbers.len().pow(2) as u64 - 1).check().results;
        for (found, expected) in sampled.iter().zip(expected) {
            assert_ne!(found.verdict, Verdict::Proved, "{laws:?} on {numbers:?}");
            assert!(
                !found.verdict.fails() || found.verdict == expected,
                "{laws:?}: {found}"
            );
        }
        verdicts.extend(expected);
    }
    let counts = verdicts.into_iter().counts();
    for verdict in [Verdict::Proved, Verdict::Refuted, Verdict::Panicked] {
        assert!(counts[&verdict] >= 10, "{counts:?}");
    }
}

#[test]
fn random_laws_get_the_verdicts_of_a_plain_loop_on_fresh_values() {
    assert_verdicts_of_a_plain_loop::<u8>();
    assert_verdicts_of_a_plain_loop::<(u8, Cell<u8>)>();
    assert_verdicts_of_a_plain_loop::<Hidden>();
}
