//! A law gets the same cases in a suite as it does alone, and a suite holds few values at once.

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
fn a_law_that_changes_its_values_gives_no_fault_to_the_next() {
    let values = Domain::<Secretive>::any();
    law!("use", (value in values) => value.uses.replace(1) < 2)
        .and(law!("unused", (value in values) => value.uses.get() == 0))
        .strict()
        .assert();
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

/// Stands for a scarce resource, such as an open file, and counts how many are alive.
#[derive(Debug)]
struct Handle(());

thread_local! {
    static ALIVE: Cell<u32> = const { Cell::new(0) };
    static MOST_ALIVE: Cell<u32> = const { Cell::new(0) };
}

impl Default for Handle {
    fn default() -> Self {
        ALIVE.set(ALIVE.get() + 1);
        MOST_ALIVE.set(MOST_ALIVE.get().max(ALIVE.get()));
        Self(())
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

#[derive(Debug, Deserialize)]
struct Open<T> {
    number: T,
    #[serde(skip)]
    _handle: Handle,
}

fn most_alive(suite: Suite) -> u32 {
    suite.assert();
    MOST_ALIVE.take()
}

#[test]
fn a_suite_holds_no_more_values_than_one_law() {
    let mapped = Domain::<u64>::any().map(|number| Open {
        number,
        _handle: Handle::default(),
    });
    for values in [Domain::<Open<u64>>::any(), mapped] {
        let law = || law!("any", (_a in values) => true);
        let for_one = most_alive(law());
        assert!(for_one < 500, "{for_one}");
        assert_eq!(most_alive(law().and(law()).and(law())), for_one);
    }
}

#[test]
fn an_enumeration_holds_few_values() {
    let all = Domain::<Open<u16>>::any();
    assert!(most_alive(law!("all", (_a in all) => true)) < 500);
    let half = all.filter(|open| open.number % 2 == 0);
    assert!(most_alive(law!("half", (_a in half, _b in half) => true)) < 500);
}
