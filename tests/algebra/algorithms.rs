//! Folds, prunings and segment sums.

use lawcheck::algebra::monads::{Bag, BagOf, List, Set, SetOf};
use lawcheck::algebra::semirings::{Integer, MaxPlus, OrBottom, SumProduct};
use lawcheck::algebra::{
    Collection, Field, Shape, Term, count_prunings, lists, prune, scan, segs, subterms, terms,
};
use quickcheck_macros::quickcheck;

use crate::seeded;

const SCORES: MaxPlus<i64> = MaxPlus::new();

fn exercise_7() -> Term<i64> {
    let tree: Shape = "tree".parse().unwrap();
    let leaf = |a| tree.term(0, [Field::Label(a)]).unwrap();
    let fork = |a, l, r| {
        tree.term(1, [Field::Label(a), Field::Child(l), Field::Child(r)])
            .unwrap()
    };
    fork(1, leaf(2), fork(3, leaf(1), leaf(4)))
}

fn sizes<M: Collection>(t: &Term<i64>) -> [usize; 2] {
    [prune::<M, _>(t), segs::<M, _>(t)].map(|x| M::elements(&x).count())
}

#[test]
fn exercise_3_gives_5_for_the_fold_and_6_for_mss() {
    let xs = [4, -5, 6, -3, 2, 0, -4, 5, -6, 5];
    assert_eq!(lists::horner(&SCORES, &xs), OrBottom::Finite(5));
    assert_eq!(lists::mss(&SCORES, &xs), OrBottom::Finite(6));
    assert_eq!(
        lists::best_segment(&SCORES, &xs),
        Some((2..3, OrBottom::Finite(6)))
    );
}

#[test]
fn exercise_7_has_11_prunings_and_22_segments_or_18_as_a_set() {
    let t = exercise_7();
    assert_eq!(
        [sizes::<List>(&t), sizes::<Bag>(&t), sizes::<Set>(&t)],
        [[11, 22], [11, 22], [11, 18]]
    );
    assert_eq!(count_prunings(&t), 11);
}

#[test]
fn scan_labels_each_node_with_its_fold() {
    let sums = scan(&exercise_7(), |layer| layer.contents().sum::<i64>());
    assert_eq!(
        format!("{sums:?}"),
        "Fork(11, Leaf(2), Fork(8, Leaf(1), Leaf(4)))"
    );
}

#[test]
fn a_sum_has_no_best_segment() {
    assert_eq!(lists::best_segment(&SumProduct, &[2, 3]), None);
    assert_eq!(
        terms::best_segment(&SumProduct, &Integer::ONE, &exercise_7()),
        None
    );
}

#[test]
fn the_generic_sum_counts_the_last_nil_twice() {
    // 1 + 2 + 2·3, and 2·3 again.
    assert_eq!(lists::horner(&SumProduct, &[2, 3]), Integer::from(9));
    assert_eq!(
        terms::horner(&SumProduct, &Integer::ONE, &Term::list([2, 3])),
        Integer::from(15)
    );
}

#[test]
fn mss_is_the_greatest_sum_of_a_slice() {
    fn property(xs: Vec<i32>) -> bool {
        let xs: Vec<i64> = xs.into_iter().map(i64::from).collect();
        let slices = (0..=xs.len()).flat_map(|j| (0..=j).map(move |i| i..j));
        let best = OrBottom::Finite(slices.map(|range| xs[range].iter().sum()).max().unwrap());
        lists::mss(&SCORES, &xs) == best && terms::mss(&SCORES, &0.into(), &Term::list(xs)) == best
    }
    seeded(property as fn(_) -> _);
}

#[test]
fn bags_and_sets_are_sorted_at_any_length() {
    fn property(xs: Vec<u8>, copies: u8) -> bool {
        let mut xs = xs.repeat(copies.into());
        let (bag, set) = (BagOf::from(xs.clone()), SetOf::from(xs.clone()));
        xs.sort_unstable();
        let is_bag = bag.as_slice() == xs;
        xs.dedup();
        is_bag && set.as_slice() == xs
    }
    seeded(property as fn(_, _) -> _);
}

// Three bools are so few that every run tries the same cases.
#[quickcheck]
fn terms_are_ordered_as_their_lists_are(a: bool, b: bool, c: bool) -> bool {
    Term::list([a, b]).cmp(&Term::list([c])) == [a, b].as_slice().cmp(&[c])
}

#[test]
fn a_deep_term_needs_no_deep_stack() {
    const DEPTH: i64 = 300_000;
    let body = || {
        let t = Term::list((0..DEPTH).map(|n| n % 3 - 1));
        assert_eq!(t.fold(|layer| layer.contents().sum::<i64>()), 0);
        assert_eq!(
            terms::scan(&SCORES, &0.into(), &t).contents().count() as i64,
            DEPTH + 1
        );
        assert_eq!(
            t.para(|layer| layer.children().map(|(n, _)| n + 1).sum::<i64>()),
            DEPTH
        );
        assert!(Term::unfold(t.clone(), |t| t.out().clone()) == t.map(|n| *n));
        assert!(subterms(&t).root() == Some(&t));
        assert!(format!("{t:?}").ends_with("))"));
        assert_eq!(
            terms::best_segment(&SCORES, &0.into(), &t).unwrap().1,
            1.into()
        );
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(body)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_bag_keeps_its_elements_under_an_order_that_is_not_total() {
    use std::cmp::Ordering;

    use lawcheck::algebra::monads::BagOf;

    /// Rock, paper and scissors, by the remainder of the number.
    #[derive(PartialEq, Eq)]
    struct Hand(u32);

    impl Ord for Hand {
        fn cmp(&self, other: &Self) -> Ordering {
            let by_lead = [Ordering::Equal, Ordering::Greater, Ordering::Less];
            by_lead[((3 + self.0 % 3 - other.0 % 3) % 3) as usize]
        }
    }

    impl PartialOrd for Hand {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(self.cmp(other))
        }
    }

    let bag = BagOf::from_iter((0..1_009).map(|n| Hand(n * 389 % 1_009)));
    let numbers = BagOf::from_iter(bag.as_slice().iter().map(|hand| hand.0));
    assert_eq!(numbers.as_slice(), Vec::from_iter(0..1_009));
}
