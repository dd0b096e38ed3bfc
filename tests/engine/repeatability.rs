//! One seed gives one verdict, or the report says why not.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use itertools::Itertools;
use lawcheck::engine::{Budget, search};
use lawcheck::{Domain, Verdict, for_all};
use quickcheck::Gen;

use crate::{foreign, run};

#[test]
fn the_order_of_a_hash_table_does_not_steer_the_search() {
    let known = || {
        let maps = Domain::<HashMap<String, u64>>::arbitrary();
        run(&for_all!((map in maps) => map.values().filter(|n| **n % 1_000 == 77).count() < 2))
    };
    let unknown = || {
        let maps = Domain::<HashMap<i16, char>>::arbitrary();
        run(&for_all!((map in maps) => map.keys().filter(|n| **n % 100 == 77).count() < 3))
    };
    for search in [known, unknown] {
        let findings = [(); 4].map(|()| search());
        let told = findings.iter().map(|f| (f.verdict, f.cases, f.effort));
        assert!(told.clone().all_equal(), "{:?}", told.collect_vec());
    }
}

foreign!(Fickle(u64), |_| u64::arbitrary(&mut Gen::new(10)));
foreign!(Steady(u64), u64::arbitrary);

#[test]
fn a_generator_with_its_own_randomness_is_named() {
    let fickle = run(&for_all!((_n in Domain::<Fickle>::arbitrary()) => true));
    assert_eq!(fickle.verdict, Verdict::Passed);
    assert!(fickle.note.unwrap().contains("`Fickle` is not repeatable"));
    let steady = run(&for_all!((_n in Domain::<Steady>::arbitrary()) => true));
    assert!(!steady.note.unwrap().contains("repeatable"));
}

/// Asserts that a law on a list and a value of `domain` gets the same cases from each of many
/// such domains, which are alive together and so all lie at different addresses.
#[track_caller]
fn assert_same_cases<T: Debug + 'static>(domain: fn() -> Domain<T>) {
    let cases = |domain: &Domain<T>| {
        let hasher = Rc::new(RefCell::new(DefaultHasher::new()));
        let log = Rc::clone(&hasher);
        let property = for_all!((v in Domain::<Vec<u8>>::arbitrary(), p in domain) => {
            format!("{v:?} {p:?}").hash(&mut *log.borrow_mut());
            true
        });
        search(&property, Budget::new(0, 600));
        hasher.borrow().finish()
    };
    let domains = [(); 150].map(|()| domain());
    // The first is searched twice, since the first search fills its caches.
    assert!(domains.iter().chain(&domains[..1]).map(cases).all_equal());
}

#[test]
fn the_address_of_a_closure_does_not_steer_the_search() {
    fn below(most: u8) -> Domain<u8> {
        Domain::range(0..=most).flat_map(|n| Domain::range(0..=n))
    }
    assert_same_cases(|| below(200));
    assert_same_cases(|| Domain::range(0..200).flat_map(|n| below(n).vec()));
}

#[cfg(feature = "proptest")]
#[test]
fn the_address_of_a_strategy_does_not_steer_the_search() {
    assert_same_cases(|| Domain::strategy(0..9_u8));
}
