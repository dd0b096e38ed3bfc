//! Code under test that panics, wavers or never ends.

use std::cell::Cell;
use std::fmt;
use std::iter::{once, repeat};

use lawcheck::engine::Finding;
use lawcheck::{Domain, Verdict, equal, for_all};
use quickcheck::{Arbitrary, Gen};

use crate::{foreign, run, values};

#[track_caller]
fn panic_of(finding: &Finding) -> &str {
    assert_eq!(finding.verdict, Verdict::Panicked, "{finding:?}");
    let counterexample = finding.counterexample.as_ref().unwrap();
    counterexample.panic.as_deref().unwrap()
}

#[test]
fn a_panic_in_a_law_is_shrunk_and_placed() {
    let lists = Domain::<Vec<u32>>::arbitrary();
    let finding = run(&for_all!((a in lists) => { assert!(a.len() < 5, "too long"); true }));
    assert!(panic_of(&finding).starts_with("too long (at tests"));
    assert_eq!(values(&finding), ["[0, 0, 0, 0, 0]"]);
}

#[test]
fn a_panic_need_not_carry_text() {
    let bytes = Domain::<u8>::arbitrary();
    let finding = run(&for_all!((a in bytes) => *a < 3 || std::panic::panic_any(7)));
    assert!(panic_of(&finding).starts_with("a panic with no message"));
}

#[test]
fn a_panic_in_a_map_shows_the_source() {
    let fragile = Domain::<u32>::arbitrary().map(|n| assert!(n < 1_000, "too great"));
    let finding = run(&for_all!((_a in fragile) => true));
    assert!(panic_of(&finding).contains("too great"));
    assert_eq!(values(&finding), ["1000"]);
}

#[test]
fn a_panic_in_a_generator_is_a_verdict() {
    foreign!(Never(u8), |_| panic!("no value"));
    foreign!(Seldom(u8), |g| 255 / (u8::arbitrary(g) ^ 77));
    let (never, seldom) = (Domain::<Never>::arbitrary(), Domain::<Seldom>::arbitrary());
    assert!(panic_of(&run(&for_all!((_a in never) => true))).contains("no value"));
    assert!(panic_of(&run(&for_all!((_a in seldom) => true))).contains("zero"));
}

#[test]
fn a_generator_may_count_on_quickchecks_default_size() {
    foreign!(Tenth(Vec<u8>), |g| {
        let seed = u64::arbitrary(g);
        Vec::arbitrary(&mut Gen::from_size_and_seed(g.size() / 10, seed))
    });
    let tenths = Domain::<Tenth>::arbitrary();
    assert_eq!(
        run(&for_all!((_a in tenths) => true)).verdict,
        Verdict::Passed
    );
    assert_eq!(
        run(&for_all!((a in tenths) => a.0.len() < 8)).verdict,
        Verdict::Refuted
    );
}

#[test]
fn a_shrinker_that_panics_hides_nothing() {
    foreign!(AtOnce(u32), u32::arbitrary, |_| panic!("no shrinks"));
    foreign!(Later(u32), u32::arbitrary, |n| {
        Box::new(once(n / 2).chain(std::iter::from_fn(|| panic!("no more"))))
    });
    let (at_once, later) = (Domain::<AtOnce>::arbitrary(), Domain::<Later>::arbitrary());
    assert_eq!(
        run(&for_all!((_a in at_once, _b in later) => true)).verdict,
        Verdict::Passed
    );
    let finding = run(&for_all!((a in at_once, b in later) => a.0 < 1_000 || b.0 < 1_000));
    assert_eq!(finding.verdict, Verdict::Refuted);
}

#[test]
fn a_shrinker_that_never_ends_is_cut_off() {
    foreign!(Same(u64), u64::arbitrary, |n| Box::new(repeat(*n)));
    foreign!(Rising(u64), u64::arbitrary, |n| Box::new(once(
        n.wrapping_add(1)
    )));
    foreign!(Growing(Vec<u8>), Vec::arbitrary, |v| Box::new(once(
        [v, &[1][..], v].concat()
    )));
    foreign!(Wide(u64), u64::arbitrary, |_| Box::new(0..));
    let (same, rising) = (Domain::<Same>::arbitrary(), Domain::<Rising>::arbitrary());
    let (growing, wide) = (Domain::<Growing>::arbitrary(), Domain::<Wide>::arbitrary());
    for property in [
        for_all!((a in same) => a.0 < 1 << 40),
        for_all!((a in rising) => a.0 < 1 << 40),
        for_all!((a in growing) => a.0.len() < 3),
        for_all!((a in wide) => a.0 < 1 << 40),
    ] {
        let finding = run(&property);
        assert_eq!(finding.verdict, Verdict::Refuted);
        assert!(values(&finding)[0].len() < 40, "{finding:?}");
    }
    let all = for_all!((_a in same, _b in rising, _c in growing, _d in wide) => true);
    assert_eq!(run(&all).verdict, Verdict::Passed);
}

#[test]
fn a_debug_that_panics_changes_no_verdict() {
    #[derive(Clone, PartialEq)]
    struct Shy(u32);

    impl fmt::Debug for Shy {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            assert!(self.0 < 100, "unprintable");
            self.0.fmt(f)
        }
    }

    impl Arbitrary for Shy {
        fn arbitrary(g: &mut Gen) -> Self {
            Self(u32::arbitrary(g))
        }

        fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
            Box::new(self.0.shrink().map(Self))
        }
    }

    for shy in [
        Domain::<Shy>::arbitrary(),
        Domain::<u32>::arbitrary().map(Shy),
    ] {
        assert_eq!(run(&for_all!((_a in shy) => true)).verdict, Verdict::Passed);
        let finding = run(&for_all!((a in shy) => a.0 < 5_000));
        assert_eq!(
            (finding.verdict, values(&finding).len()),
            (Verdict::Refuted, 1)
        );
        // Here it is the law that prints the value.
        let finding = run(&for_all!((a in shy) => equal(a, &Shy(a.0 % 5_000))));
        assert!(panic_of(&finding).contains("unprintable"));
    }
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let words = Domain::<u64>::arbitrary();
    let schedules: [fn(u32) -> bool; 2] = [|call| call != 500, |call| call % 3 != 0];
    for holds_on in schedules {
        let calls = Cell::new(1);
        let finding = run(&for_all!((_a in words) => holds_on(calls.replace(calls.get() + 1))));
        assert_eq!(finding.verdict, Verdict::Refuted);
        assert!(finding.counterexample.unwrap().flaky);
    }
}

#[test]
fn a_refutation_does_not_shrink_into_a_panic() {
    let numbers = Domain::<u32>::arbitrary();
    let failed = Cell::new(false);
    let finding = run(&for_all!((a in numbers) => {
        assert!(*a >= 1_000 || !failed.get());
        failed.set(failed.get() || *a >= 1_000);
        *a < 1_000
    }));
    assert_eq!(
        (finding.verdict, values(&finding)),
        (Verdict::Refuted, vec!["1000"])
    );
}

#[test]
fn a_panic_on_a_fed_back_result_is_excused_and_counted() {
    let small = || Domain::range(0..100_000_u32);
    let in_the_law = small().with_results(|a, b| a + b);
    let in_the_operation = small().with_results(|a, b| a.checked_sub(*b).expect("out of range"));
    for domain in [in_the_law, in_the_operation] {
        let finding =
            run(&for_all!((a in domain) => { assert!(*a < 100_000, "out of range"); true }));
        assert_eq!((finding.verdict, finding.weak), (Verdict::Passed, false));
        let note = finding.note.unwrap();
        assert!(
            note.contains("tries panicked") && note.contains("out of range"),
            "{note}"
        );
    }
}

#[test]
fn a_law_may_run_a_search_of_its_own() {
    let (bits, bytes) = (Domain::<bool>::arbitrary(), Domain::<u8>::arbitrary());
    let finding = run(&for_all!((_a in bits) => {
        equal(run(&for_all!((b in bytes) => 1 / b < 2)).verdict, Verdict::Panicked)
    }));
    assert_eq!(finding.verdict, Verdict::Proved);
}

#[test]
fn a_panic_in_a_drop_is_reported_with_its_value() {
    #[derive(Debug)]
    struct Fragile(u32);

    impl Drop for Fragile {
        fn drop(&mut self) {
            assert!(self.0 < 200, "too large");
        }
    }

    let values = Domain::<u32>::arbitrary().map(Fragile);
    let finding = run(&for_all!((_value in values) => true));
    assert_eq!(finding.verdict, Verdict::Panicked);
    assert_eq!(
        finding.counterexample.unwrap().bindings[0].name,
        "source of _value"
    );

    // Here many such values are alive at once, until the search ends.
    let few = Domain::range(190..210).map(Fragile);
    let finding = run(&for_all!((_a in few, _b in few) => true));
    assert_eq!(finding.verdict, Verdict::Panicked);
}
