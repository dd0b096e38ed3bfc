//! The iterator families, on those of `std` and on one with a chosen fault.

use std::collections::{BTreeSet, VecDeque};
use std::iter::FusedIterator;
use std::ops::Range;

use lawcheck::{Domain, Suite, laws};

use crate::{assert_teeth, refuted};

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
}

/// Each fault, with the law that it is meant to break.
const FAULTS: [(Fault, &str); 14] = [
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
            _ => self.left.nth(n),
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
        if self.fault == Fault::Count {
            self.length
        } else {
            self.left.len()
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
            Fault::BackSkips => self.left.nth_back(1),
            Fault::EndsCross => {
                self.left.end = self.left.end.checked_sub(1)?;
                Some(self.left.end)
            }
            _ => self.left.next_back(),
        }
    }

    fn nth_back(&mut self, n: usize) -> Option<usize> {
        if self.fault == Fault::NthBack {
            self.left.nth(n)
        } else {
            self.left.nth_back(n)
        }
    }

    fn rfold<B, F: FnMut(B, usize) -> B>(self, start: B, f: F) -> B {
        if self.fault == Fault::Rfold {
            self.left.fold(start, f)
        } else {
            self.left.rfold(start, f)
        }
    }
}

impl ExactSizeIterator for Counter {
    fn len(&self) -> usize {
        if self.fault == Fault::Len {
            self.length
        } else {
            self.left.len()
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
    |fault| laws::iterator(counters(fault), Counter::clone),
    |fault| laws::exact_size_iterator(counters(fault), Counter::clone),
    |fault| laws::double_ended_iterator(counters(fault), Counter::clone),
    |fault| laws::fused_iterator(counters(fault), Counter::clone),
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
