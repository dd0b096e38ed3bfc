//! The iterator families, on those of `std` and on one with a chosen fault.

use std::collections::{BTreeSet, VecDeque};
use std::iter::FusedIterator;
use std::ops::Range;

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, contracts, iterator_contracts, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_breaks_each_alone, assert_teeth, refuted, result};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    StaleHint,
    LooseHint,
    HintIgnoresBack,
    Len,
    NthStays,
    NthOverflows,
    NthBack,
    FoldRestarts,
    Rfold,
    Count,
    Last,
    BackSkips,
    EndsCross,
    Resumes,
    NthKeepsRest,
    NthIgnoresBack,
    CountIgnoresBack,
    LenIgnoresBack,
    HintIgnoresFront,
    BackDiffers,
    BackFollowsFront,
    Position,
    Max,
}

/// Each fault, with the law that it is meant to break.
const FAULTS: [(Fault, &str); 18] = [
    (Fault::NthKeepsRest, "iterator.nth"),
    (Fault::NthIgnoresBack, "double-ended.nth-back"),
    (Fault::CountIgnoresBack, "double-ended.rfold"),
    (Fault::Position, "iterator.nth"),
    (Fault::StaleHint, "iterator.size-hint"),
    (Fault::LooseHint, "exact-size.size-hint"),
    (Fault::HintIgnoresBack, "double-ended.size-hint"),
    (Fault::Len, "exact-size.len"),
    (Fault::NthStays, "iterator.nth"),
    (Fault::NthOverflows, "iterator.nth"),
    (Fault::NthBack, "double-ended.nth-back"),
    (Fault::FoldRestarts, "iterator.fold"),
    (Fault::Rfold, "double-ended.rfold"),
    (Fault::Count, "iterator.fold"),
    (Fault::Last, "iterator.fold"),
    (Fault::BackSkips, "double-ended.reverse"),
    (Fault::EndsCross, "double-ended.turns"),
    (Fault::Resumes, "fused.ended"),
];

/// The numbers below `length`.
#[derive(Clone, Debug)]
struct Counter {
    left: Range<usize>,
    length: usize,
    fault: Fault,
}

impl Iterator for Counter {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let item = self.left.next();
        if item.is_none() && self.fault == Fault::Resumes {
            self.left = 0..self.length;
        }
        item
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.fault {
            Fault::StaleHint => (0..self.length).size_hint(),
            Fault::LooseHint => (self.left.len(), None),
            Fault::HintIgnoresBack => (self.left.start..self.length).size_hint(),
            Fault::HintIgnoresFront if self.left.end == self.length => (0..self.length).size_hint(),
            _ => self.left.size_hint(),
        }
    }

    fn nth(&mut self, n: usize) -> Option<usize> {
        match self.fault {
            Fault::NthStays => self.left.clone().nth(n),
            Fault::NthOverflows => {
                self.left.start = self.left.start.wrapping_add(n);
                self.left.next()
            }
            Fault::NthKeepsRest if n >= self.left.len() => None,
            Fault::NthIgnoresBack if !self.left.is_empty() => {
                self.left.end = self.length;
                self.left.nth(n)
            }
            _ => self.left.nth(n),
        }
    }

    fn position<P: FnMut(usize) -> bool>(&mut self, wanted: P) -> Option<usize> {
        let offset = if self.fault == Fault::Position {
            self.left.start
        } else {
            0
        };
        Some(self.left.position(wanted)? + offset)
    }

    fn max(self) -> Option<usize> {
        if self.fault == Fault::Max {
            self.left.min()
        } else {
            self.left.max()
        }
    }

    fn fold<B, F: FnMut(B, usize) -> B>(self, start: B, f: F) -> B {
        let first = if self.fault == Fault::FoldRestarts {
            0
        } else {
            self.left.start
        };
        (first..self.left.end).fold(start, f)
    }

    fn count(self) -> usize {
        match self.fault {
            Fault::Count => self.length,
            Fault::CountIgnoresBack => self.length - self.left.start,
            _ => self.left.len(),
        }
    }

    fn last(mut self) -> Option<usize> {
        if self.fault == Fault::Last {
            self.length.checked_sub(1)
        } else {
            self.left.next_back()
        }
    }
}

impl DoubleEndedIterator for Counter {
    fn next_back(&mut self) -> Option<usize> {
        match self.fault {
            Fault::BackDiffers => self.left.next_back().map(|n| n + 1),
            Fault::BackFollowsFront => self.left.next_back().map(|n| n - self.left.start),
            Fault::BackSkips => self.left.nth_back(1),
            Fault::EndsCross => {
                self.left.end = self.left.end.checked_sub(1)?;
                Some(self.left.end)
            }
            _ => self.left.next_back(),
        }
    }

    fn nth_back(&mut self, n: usize) -> Option<usize> {
        match self.fault {
            Fault::NthBack => self.left.nth(n),
            Fault::BackDiffers => self.left.nth_back(n).map(|n| n + 1),
            _ => self.left.nth_back(n),
        }
    }

    fn rfold<B, F: FnMut(B, usize) -> B>(self, start: B, f: F) -> B {
        match self.fault {
            Fault::Rfold => self.left.fold(start, f),
            Fault::BackDiffers => self.left.map(|n| n + 1).rfold(start, f),
            _ => self.left.rfold(start, f),
        }
    }
}

impl ExactSizeIterator for Counter {
    fn len(&self) -> usize {
        match self.fault {
            Fault::Len => self.length,
            Fault::LenIgnoresBack => self.length - self.left.start,
            _ => self.left.len(),
        }
    }
}

impl FusedIterator for Counter {}

fn counters(fault: Fault) -> Domain<Counter> {
    Domain::range(0..6).map(move |length| Counter {
        left: 0..length,
        length,
        fault,
    })
}

const FAMILIES: [fn(Fault) -> Suite; 4] = [
    |fault| laws::iterator(counters(fault), Counter::clone).cases(500),
    |fault| laws::exact_size_iterator(counters(fault), Counter::clone).cases(500),
    |fault| laws::double_ended_iterator(counters(fault), Counter::clone).cases(500),
    |fault| laws::fused_iterator(counters(fault), Counter::clone).cases(500),
];

#[test]
fn each_law_of_each_family_can_fail() {
    for family in FAMILIES {
        assert_teeth(family(Fault::None), FAULTS.map(|(fault, _)| family(fault)));
    }
}

#[test]
fn each_fault_breaks_its_own_law() {
    for (fault, id) in FAULTS {
        let found = FAMILIES.map(|family| refuted(family(fault))).concat();
        assert!(
            found.contains(&id.to_owned()),
            "{fault:?} breaks only {found:?}"
        );
    }
}

#[test]
fn an_iterator_need_not_be_fused_or_exact() {
    for fault in [Fault::Resumes, Fault::LooseHint] {
        laws::double_ended_iterator(counters(fault), Counter::clone).assert();
    }
}

#[test]
fn an_iterator_may_borrow() {
    laws::double_ended_iterator(Domain::<BTreeSet<u8>>::arbitrary(), BTreeSet::iter)
        .and(laws::exact_size_iterator(
            Domain::<VecDeque<u8>>::arbitrary(),
            VecDeque::iter,
        ))
        .cases(1_000)
        .assert();
}

#[test]
fn an_endless_iterator_is_checked_on_its_first_items() {
    let starts = || Domain::range(0..3_u64);
    laws::fused_iterator(starts(), |&n: &u64| n..)
        .and(laws::double_ended_iterator(starts(), |&n: &u64| {
            n..u64::MAX
        }))
        .assert();

    struct Ones;
    impl Iterator for Ones {
        type Item = u8;

        fn next(&mut self) -> Option<u8> {
            Some(1)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (0, Some(1_000))
        }

        #[allow(clippy::infinite_iter)]
        fn fold<B, F: FnMut(B, u8) -> B>(self, start: B, f: F) -> B {
            std::iter::repeat(2).fold(start, f)
        }
    }
    let found = refuted(laws::iterator(starts(), |_: &u64| Ones));
    assert_eq!(found, ["iterator.size-hint", "iterator.fold"]);
}

/// The contracts of a counter that breaks the law with this id.
fn detected(id: &str) -> Suite {
    let fault = match id {
        "iterator.size-hint" => Fault::HintIgnoresFront,
        "iterator.nth" => Fault::NthKeepsRest,
        "iterator.fold" => Fault::Max,
        "exact-size.size-hint" => Fault::LooseHint,
        "exact-size.len" => Fault::LenIgnoresBack,
        "double-ended.reverse" => Fault::BackDiffers,
        "double-ended.turns" => Fault::BackFollowsFront,
        "double-ended.size-hint" => Fault::HintIgnoresBack,
        "double-ended.nth-back" => Fault::NthIgnoresBack,
        "double-ended.rfold" => Fault::CountIgnoresBack,
        "fused.ended" => Fault::Resumes,
        _ => Fault::None,
    };
    contracts!(counters(fault)).cases(500)
}

#[test]
fn each_law_can_fail_alone() {
    assert_eq!(detected("").ids().len(), 12);
    // The fault of `rposition` is among the tests in promised.rs.
    assert_breaks_each_alone(&[detected], &["double-ended.rposition"]);
}

#[test]
fn a_failure_shows_its_script() {
    let text = result(detected("iterator.nth").only("iterator.nth")).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  iterator.nth on Counter   (expected to hold)
          nth(n), and a search that stops there, act as n + 1 calls of next
          x      = Counter { left: 0..1, length: 1, fault: NthKeepsRest }
          script = [nth(1)]
          left   = Some(0), by next() after the script
          right  = None, step by step
          replay: suite.only("iterator.nth").seed(0).cases(500).assert();
    "#]],
    );
}

#[test]
fn no_number_of_scripts_is_a_proof() {
    assert_eq!(
        result(detected("").only("iterator.nth")).verdict,
        Verdict::Passed
    );
}

#[test]
fn a_closure_may_borrow_and_items_may_be_nan() {
    let floats = || Domain::<Vec<f64>>::arbitrary();
    iterator_contracts!(floats(), |xs| xs.iter())
        .and(iterator_contracts!(floats(), |xs| xs
            .windows(2)
            .skip(1)
            .step_by(2)))
        .and(iterator_contracts!(floats(), |xs| xs
            .iter()
            .map_while(|x| (*x > 0.0).then_some(x))))
        .cases(1_000)
        .assert();
}

#[test]
fn given_numbers_stand_for_a_script() {
    let stays = |length| Counter {
        left: 0..length,
        length,
        fault: Fault::NthStays,
    };
    let suite = laws::iterator(counters(Fault::None), Counter::clone);
    assert!(suite.at(&[&stays(1), &2_usize, &0_usize]).holds());
    assert!(!suite.at(&[&stays(5), &2_usize, &0_usize]).holds());
}
