//! The laws of a suite share their values, and each still gets the cases that it gets alone.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Debug};
use std::rc::Rc;

use lawcheck::{Domain, Suite, Verdict, law};
use serde::Deserialize;

type Log = Rc<RefCell<Vec<String>>>;

#[derive(Debug, PartialEq, Deserialize)]
enum Expr {
    Name(String),
    Sum(Box<Expr>, Box<Expr>),
}

/// Laws with several shapes and premises, each of which logs the cases that it gets.
fn logging_laws<T: Debug + PartialEq + 'static>(d: &Domain<T>, log: &Log) -> Suite {
    let logger = |id: &'static str| {
        let log = Rc::clone(log);
        move |case: &dyn Debug| {
            log.borrow_mut().push(format!("{id} {case:?}"));
            true
        }
    };
    let [one, two, same, chain, keyed] = ["one", "two", "equal", "chain", "keyed"].map(logger);
    let keys = Domain::<u32>::arbitrary();
    law!("two", (a in d, b in d) => two(&(a, b)))
        .and(law!("chain", (a in d, b in d, c in d) if a != b && b == c => chain(&(a, b, c))))
        .and(law!("one", (a in d) => one(a)))
        .and(law!("keyed", (key in keys, a in d) => keyed(&(key, a))))
        .and(law!("equal", (a in d, b in d) if a == b => same(&(a, b))))
        .cases(1_500)
}

fn assert_same_cases_alone<T: Debug + PartialEq + 'static>(domain: Domain<T>) {
    let log = Log::default();
    let suite = logging_laws(&domain, &log).seed(7);
    let together = (suite.check().results, log.take());
    let alone = suite
        .ids()
        .flat_map(|id| suite.clone().only(id).check().results);
    let alone = (Vec::from_iter(alone), log.take());
    assert!(together.1.len() >= 5 * 1_000);
    assert!(together == alone);
}

#[test]
fn a_law_gets_the_same_cases_alone_as_in_a_suite() {
    assert_same_cases_alone(Domain::<BTreeMap<String, u32>>::any());
    assert_same_cases_alone(Domain::<Expr>::any());
    assert_same_cases_alone(Domain::<u32>::arbitrary().filter(|n| n % 3 == 0).vec());
    assert_same_cases_alone(
        Domain::range(0..9).flat_map(|n| Domain::<i8>::arbitrary().vec_of(n..)),
    );
    assert_same_cases_alone(Domain::<(u8, i16, bool)>::arbitrary());
}

#[test]
fn a_value_is_built_once_for_many_laws() {
    let builds = Rc::new(Cell::new(0_u64));
    let counter = Rc::clone(&builds);
    let texts = Domain::<String>::arbitrary().filter(move |_| {
        counter.set(counter.get() + 1);
        true
    });
    let law = || law!("any", (_text in texts) => true);
    law().assert();
    let for_one = builds.take();
    (1..10).fold(law(), |suite, _| suite.and(law())).assert();
    assert!(builds.get() < 2 * for_one, "{builds:?} against {for_one}");
}

#[test]
fn equal_values_of_two_variables_are_still_built_apart() {
    let sets = Domain::<HashSet<u32>>::arbitrary();
    let suite = law!("first", (_a in sets, _b in sets) => true)
        .and(law!("same order", (a in sets, b in sets) if a == b => a.iter().eq(b)));
    assert_eq!(suite.check().results[1].verdict, Verdict::Refuted);
}

#[test]
fn a_law_that_changes_its_values_hides_no_fault_from_the_next() {
    let queues = Domain::<RefCell<Vec<u8>>>::any();
    let drain = || law!("drain", (queue in queues) => queue.take().len() < usize::MAX);
    let short = law!("short", (queue in queues) => queue.borrow().len() < 40);
    let results = drain().and(short.clone()).and(drain()).check().results;
    assert_eq!(results[1], short.check().results[0]);
    assert_eq!(results[1].verdict, Verdict::Refuted);
}

/// Counts how often it was used, and keeps that out of its `Debug` text.
#[derive(Deserialize)]
struct Secretive {
    number: u64,
    #[serde(skip)]
    uses: Cell<u32>,
}

impl Debug for Secretive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
    }
}

#[test]
fn a_failure_on_a_changed_value_says_how_to_stop_the_sharing() {
    let suite = |values: Domain<Secretive>| {
        law!("use", (value in values) => value.uses.replace(1) < 2)
            .and(law!("unused", (value in values) => value.uses.get() == 0))
    };
    let report = suite(Domain::any()).check().to_string();
    assert!(report.contains("add `.map(|value| value)`"), "{report}");
    suite(Domain::any().map(|value| value)).assert();
}

#[test]
fn a_failure_that_comes_only_once_is_reported_in_a_suite() {
    let (numbers, calls) = (Domain::<u64>::arbitrary(), Cell::new(0));
    let racy = law!("racy", (_n in numbers) => calls.replace(calls.get() + 1) != 5_000);
    let suite = racy.and(law!("any", (_n in numbers) => true));
    assert_eq!(suite.check().results[0].verdict, Verdict::Refuted);
}

#[test]
fn a_change_to_only_the_long_values_hides_no_fault() {
    let queues = Domain::<RefCell<Vec<u8>>>::any();
    let suite = law!("cut", (queue in queues) => { queue.borrow_mut().truncate(200); true })
        .and(law!("short", (queue in queues) => queue.borrow().len() <= 200));
    assert_eq!(suite.check().results[1].verdict, Verdict::Refuted);
}

#[test]
fn the_values_of_a_map_are_not_kept_alive() {
    let (token, most_alive) = (Rc::new(()), Rc::new(Cell::new(0)));
    let (held, most) = (Rc::clone(&token), Rc::clone(&most_alive));
    let handles = Domain::<u64>::arbitrary().map(move |n| {
        most.set(most.get().max(Rc::strong_count(&held)));
        (n, Rc::clone(&held))
    });
    let law = || law!("any", (_a in handles, _b in handles) => true);
    law().and(law()).assert();
    assert!(most_alive.get() < 200, "{most_alive:?}");
}
