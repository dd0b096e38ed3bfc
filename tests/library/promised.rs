//! The contracts of `Borrow`, `Copy`, `Zero`, `One`, `IntoIterator` and `rposition` in `contracts!`.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::hash::{Hash, Hasher};
use std::iter::FusedIterator;
use std::num::Wrapping;
use std::ops::{Add, Mul, Range};
use std::rc::Rc;

use lawcheck::{Domain, Suite, Verdict, contracts, iterator_contracts, laws};
use num_traits::{One, Zero};

use crate::{assert_has, result};

/// The ids of the laws that do not hold.
fn failing(suite: Suite) -> Vec<String> {
    let results = suite.cases(500).check().results.into_iter();
    results.filter(|r| !r.is_ok()).map(|r| r.id).collect()
}

fn lists() -> Domain<Vec<u8>> {
    Domain::<u8>::any().vec_of(..12)
}

#[test]
fn a_borrow_with_no_deref_is_checked() {
    #[derive(Debug, PartialEq, Eq)]
    struct Limbs(Vec<u32>);
    impl Borrow<[u32]> for Limbs {
        fn borrow(&self) -> &[u32] {
            &self.0
        }
    }
    impl Hash for Limbs {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.0.iter().for_each(|limb| limb.hash(state));
        }
    }
    #[derive(Debug, PartialEq, Eq, Hash)]
    struct Entry(u64, bool);
    impl Borrow<u64> for Entry {
        fn borrow(&self) -> &u64 {
            &self.0
        }
    }
    assert_eq!(
        failing(contracts!(Domain::any().map(Limbs))),
        ["borrow.hash"]
    );
    let entries = Domain::any().map(|(key, flag)| Entry(key, flag));
    assert_eq!(failing(contracts!(entries)), ["borrow.eq", "borrow.hash"]);
    assert!(
        !contracts!(Domain::<u32>::any())
            .ids()
            .any(|id| id.starts_with("borrow"))
    );
}

#[test]
#[expect(clippy::non_canonical_clone_impl, reason = "that is the fault")]
fn the_clone_of_a_copy_type_must_be_its_copy() {
    #[derive(Copy, Debug)]
    struct Counted(u8, u8);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            Self(self.0, self.1.wrapping_add(1))
        }
    }
    impl PartialEq for Counted {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    let counted = Domain::any().map(|(a, b)| Counted(a, b));
    assert_eq!(failing(contracts!(counted)), ["clone.copy"]);
    contracts!(Domain::<(f64, Option<char>)>::any())
        .only("clone.copy")
        .assert();
}

/// The numbers modulo 7, which are not kept reduced. The method named by `FAULT` forgets that.
#[derive(Clone, Debug)]
struct Mod7<const FAULT: char>(u32);

impl<const FAULT: char> PartialEq for Mod7<FAULT> {
    fn eq(&self, other: &Self) -> bool {
        self.0 % 7 == other.0 % 7
    }
}

impl<const FAULT: char> Add for Mod7<FAULT> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 % 7 + other.0 % 7)
    }
}

impl<const FAULT: char> Mul for Mod7<FAULT> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 % 7 * (other.0 % 7))
    }
}

impl<const FAULT: char> Zero for Mod7<FAULT> {
    fn zero() -> Self {
        Self(0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0 || FAULT != '0' && self.0.is_multiple_of(7)
    }
}

impl<const FAULT: char> One for Mod7<FAULT> {
    fn one() -> Self {
        Self(1)
    }
    fn is_one(&self) -> bool {
        self.0 == 1 || FAULT != '1' && self.0 % 7 == 1
    }
}

#[test]
fn is_zero_and_is_one_must_agree_with_equality() {
    let (bad_zero, bad_one) = (
        Domain::any().map(Mod7::<'0'>),
        Domain::any().map(Mod7::<'1'>),
    );
    assert_eq!(failing(contracts!(bad_zero)), ["zero.is-zero"]);
    assert_eq!(failing(contracts!(bad_one)), ["one.is-one"]);
    assert_eq!(failing(laws::num::semiring(bad_zero)), ["zero.is-zero"]);
    assert_eq!(
        failing(laws::num::multiplicative_monoid(bad_one)),
        ["one.is-one"]
    );
    for lawful in [
        contracts!(Domain::<f64>::any()),
        laws::num::ring(Domain::<i8>::any().map(Wrapping)),
        laws::num::field(Domain::<f64>::any().within(1e-9)),
    ] {
        lawful
            .clone()
            .only("zero.is-zero")
            .and(lawful.only("one.is-one"))
            .assert();
    }
}

/// A range whose `rposition` has the fault that the letter names.
struct Span(Range<u8>, char);

impl Iterator for Span {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        self.0.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
    fn rposition<P: FnMut(u8) -> bool>(&mut self, stops: P) -> Option<usize> {
        match self.1 {
            'b' => self.0.by_ref().rev().position(stops),
            'k' => self.0.clone().rposition(stops),
            _ => self.0.rposition(stops),
        }
    }
}

impl DoubleEndedIterator for Span {
    fn next_back(&mut self) -> Option<u8> {
        self.0.next_back()
    }
}

impl ExactSizeIterator for Span {}

#[test]
fn rposition_must_count_from_the_front_and_use_up_what_it_passes() {
    let ends = Domain::range(0..20_u8);
    let counts_from_back = iterator_contracts!(ends, |&end| Span(0..end, 'b'));
    let keeps_its_items = iterator_contracts!(ends, |&end| Span(0..end, 'k'));
    for faulty in [counts_from_back, keeps_its_items] {
        assert_eq!(failing(faulty), ["double-ended.rposition"]);
    }
    assert!(failing(iterator_contracts!(ends, |&end| Span(0..end, '-'))).is_empty());
}

/// An iterator whose size hint never goes down.
struct Stale(std::vec::IntoIter<u8>, usize);

impl Iterator for Stale {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        self.0.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, None)
    }
}

#[test]
fn into_iter_by_value_is_checked_with_or_without_clone() {
    #[derive(Clone, Debug)]
    struct Bag<Marker>(Vec<u8>, Marker);
    #[derive(Debug)]
    struct NoClone;
    impl<Marker> IntoIterator for Bag<Marker> {
        type Item = u8;
        type IntoIter = Stale;
        fn into_iter(self) -> Stale {
            let length = self.0.len();
            Stale(self.0.into_iter(), length)
        }
    }
    let fault = ["into-iter.iterator.size-hint"];
    assert_eq!(failing(contracts!(lists().map(|v| Bag(v, ())))), fault);
    assert_eq!(failing(contracts!(lists().map(|v| Bag(v, NoClone)))), fault);
}

#[test]
fn the_collections_of_std_pass_by_value_whatever_their_order() {
    for suite in [
        contracts!(lists().map(VecDeque::from)),
        contracts!(lists().map(HashSet::<u8>::from_iter)),
        contracts!(Domain::<BTreeMap<u8, bool>>::any()),
    ] {
        assert!(suite.ids().any(|id| id == "into-iter.exact-size.len"));
        assert_eq!(failing(suite.strict()), [""; 0]);
    }
}

#[test]
fn a_map_with_no_clone_is_not_refuted_for_its_order() {
    #[derive(Debug)]
    struct Index(HashMap<u8, ()>);
    impl IntoIterator for Index {
        type Item = u8;
        type IntoIter = std::collections::hash_map::IntoKeys<u8, ()>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.into_keys()
        }
    }
    let indices = lists().map(|keys| Index(keys.into_iter().map(|key| (key, ())).collect()));
    assert_eq!(failing(contracts!(indices)), [""; 0]);
    let folds = result(
        contracts!(indices)
            .only("into-iter.iterator.fold")
            .cases(500),
    );
    assert_has(
        &folds.note.unwrap(),
        &["were not checked, since their values could not be copied"],
    );
}

#[test]
fn an_iterator_whose_clones_share_a_cursor_is_built_anew() {
    /// With the fault, `last` gives the first item.
    #[derive(Clone, Debug)]
    struct Shared(Rc<RefCell<Range<u8>>>, bool);
    impl Iterator for Shared {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            self.0.borrow_mut().next()
        }
        fn last(mut self) -> Option<u8> {
            match self.1 {
                true => self.next(),
                false => self.fold(None, |_, item| Some(item)),
            }
        }
    }
    let shared = |has_fault| {
        Domain::range(0..20_u8).map(move |end| Shared(Rc::new((0..end).into()), has_fault))
    };
    let report = contracts!(shared(false)).cases(500).strict().check();
    assert!(
        report
            .results
            .iter()
            .all(|r| r.verdict == Verdict::Passed && r.note.is_none()),
        "{report}"
    );
    assert_eq!(failing(contracts!(shared(true))), ["iterator.fold"]);
}

#[test]
fn comparing_clones_does_not_hide_a_fault_behind_a_shared_cursor() {
    /// It gives `None` twice before its only item, so the walks of two clones look alike.
    #[derive(Clone, Debug)]
    struct Late(Rc<RefCell<Range<u8>>>);
    impl Iterator for Late {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            self.0.borrow_mut().next().filter(|&call| call == 2)
        }
    }
    impl FusedIterator for Late {}
    let late = Domain::range(3..20_u8).map(|end| Late(Rc::new((0..end).into())));
    assert!(failing(contracts!(late)).contains(&"fused.ended".to_owned()));
}

#[test]
fn a_call_with_variables_has_the_laws_of_its_iterator_and_may_refuse_its_arguments() {
    let lists = Domain::<Vec<u8>>::any();
    for suite in [
        lawcheck::iterator_contracts!((ref list in lists, size in 0..4_usize) => list.chunks(size)),
        lawcheck::iterator_contracts!((ref mut list in lists) => list.iter_mut()),
        lawcheck::iterator_contracts!((ref mut list in lists, n in 0..4_usize) => list.drain(n..)),
        lawcheck::iterator_contracts!((list in lists, other in lists) => list.into_iter().zip(other)),
    ] {
        suite.cases(200).assert();
    }
    let counted = lawcheck::iterator_contracts!((list in lists, first in 0..3_u8) => {
        let mut count = first;
        list.into_iter().take(9).map(move |_| {
            count += 1;
            count
        })
    });
    assert!(failing(counted).contains(&"double-ended.reverse".to_owned()));
}
