//! Iterators whose end is far away, or out of sight.

use std::iter::FusedIterator;
use std::ops::Range;

use lawcheck::report::CellResult;
use lawcheck::{Domain, Verdict, iterator_contracts};

use crate::{assert_has, result};

/// It gives no hint of its length. Its `next_back` is wrong, and it starts again after its end.
struct Faulty(Range<u32>);

impl Iterator for Faulty {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let item = self.0.next();
        if item.is_none() {
            self.0 = 0..1;
        }
        item
    }
}

impl DoubleEndedIterator for Faulty {
    fn next_back(&mut self) -> Option<u32> {
        self.0.next()
    }
}

impl FusedIterator for Faulty {}

fn on_faulty(length: u32, id: &str) -> CellResult {
    let suite = iterator_contracts!(Domain::of([length]), |n| Faulty(0..*n));
    result(suite.only(id).cases(20))
}

#[test]
fn a_fault_is_found_at_an_end_that_no_hint_promises() {
    for id in ["double-ended.reverse", "fused.ended"] {
        assert_eq!(on_faulty(2_000, id).verdict, Verdict::Refuted, "{id}");
    }
}

#[test]
fn a_law_that_saw_no_end_is_a_weak_pass() {
    for id in ["double-ended.reverse", "fused.ended"] {
        let found = on_faulty(50_000, id);
        assert_eq!(found.verdict, Verdict::Passed, "{id}");
        assert_has(&found.note.unwrap(), &["A weak pass.", "did not end"]);
    }
}

#[test]
fn one_unchecked_case_costs_a_proof_but_does_not_weaken_a_search() {
    let reverses = |lengths: Domain<u32>| {
        let suite = iterator_contracts!(lengths, |n| 0..*n);
        result(suite.only("double-ended.reverse").cases(300).strict())
    };
    assert_eq!(reverses(Domain::of([0, 5, 2_000])).verdict, Verdict::Proved);
    assert_eq!(
        reverses(Domain::of([0, 5, 50_000])).verdict,
        Verdict::Inconclusive
    );
    let searched = reverses(Domain::arbitrary());
    assert_eq!(searched.verdict, Verdict::Passed);
    assert_has(&searched.note.unwrap(), &["were not checked"]);
}
