//! How the budget is spent.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::rc::Rc;

use lawcheck::engine::{Budget, Variables, search};
use lawcheck::{Domain, Outcome, Verdict, for_all};

use crate::{Expr, drawn};

#[test]
fn a_large_domain_gets_just_the_cases_of_the_budget() {
    let (words, terms) = (Domain::<u64>::arbitrary(), Expr::domain(5));
    let foreign = Domain::<(u8, i16, String)>::arbitrary();
    for cases in [1, 2, 7, 100, 1_234, 20_000] {
        let calls = Rc::new(Cell::new(0));
        let counter = || {
            let calls = Rc::clone(&calls);
            move || calls.replace(calls.get() + 1) < cases
        };
        let [one, two, three, four] = [(); 4].map(|()| counter());
        for property in [
            for_all!((_a in words) => one()),
            for_all!((_a in terms, _b in words) => two()),
            for_all!((_a in words, _b in words, _c in words) => three()),
            for_all!((_a in foreign, _b in foreign) => four()),
        ] {
            let finding = search(&property, Budget::new(5, cases));
            assert_eq!((finding.verdict, finding.cases), (Verdict::Passed, cases));
            assert_eq!(calls.take(), cases);
        }
    }
}

#[test]
fn no_cases_prove_nothing() {
    let words = Domain::<u64>::arbitrary();
    let finding = search(&for_all!((_a in words) => true), Budget::new(0, 0));
    assert_eq!((finding.verdict, finding.cases), (Verdict::Inconclusive, 0));
}

#[test]
fn the_greatest_budget_still_refutes() {
    let words = Domain::<u32>::arbitrary();
    let finding = search(&for_all!((a in words) => *a < 9), Budget::new(0, u64::MAX));
    assert_eq!(crate::values(&finding), ["9"]);
}

#[test]
fn few_cases_are_repeats() {
    let lists = drawn(&Domain::<Vec<i32>>::arbitrary(), Budget::default());
    assert!(BTreeSet::from_iter(&lists).len() * 100 >= lists.len() * 95);
}

#[test]
fn each_of_many_variables_varies() {
    let numbers = Domain::<i32>::arbitrary();
    let mut variables = Variables::default();
    let keys = [(); 80].map(|()| variables.add("x", &numbers));
    let property = variables.check(move |case| {
        let [.., a, b, c] = keys.map(|key| *case.get(key));
        Outcome::from(a == b || b == c || a == c)
    });
    assert_eq!(
        search(&property, Budget::default()).verdict,
        Verdict::Refuted
    );
}

#[test]
fn a_share_goes_to_long_inputs() {
    let longest = |lengths: Domain<usize>| drawn(&lengths, Budget::default()).into_iter().max();
    assert!(longest(Domain::<Vec<u8>>::arbitrary().map(|v| v.len())) > Some(256));
    assert!(longest(Domain::<Vec<(u8, i8, bool)>>::arbitrary().map(|v| v.len())) > Some(128));
}
