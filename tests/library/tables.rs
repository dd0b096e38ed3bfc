//! The families on operations and relations, over all tables of a small set.
//!
//! How many labelled structures of each kind there are is known, so the number
//! of tables that pass checks a family from both sides.

use itertools::iproduct;
use lawcheck::{Domain, Suite, laws};

use crate::{assert_teeth, refuted};

fn below(size: u32) -> Domain<u32> {
    Domain::range(0..size)
}

/// The operation whose table is the digits of `code` in base `size`.
fn binary(size: u32, code: u32) -> impl Fn(&u32, &u32) -> u32 + Copy {
    move |a, b| code / size.pow(a * size + b) % size
}

fn unary(size: u32, code: u32) -> impl Fn(&u32) -> u32 + Copy {
    move |a| code / size.pow(*a) % size
}

fn passing(suites: impl Iterator<Item = Suite>) -> usize {
    suites.filter(|suite| suite.check().is_ok()).count()
}

/// Asserts how many of `suites` pass, and that each law fails on one of them.
#[track_caller]
fn assert_census(suites: impl Iterator<Item = Suite> + Clone, expected: usize) {
    assert_eq!(passing(suites.clone()), expected);
    let lawful = suites.clone().find(|suite| suite.check().is_ok());
    assert_teeth(lawful.expect("one passes"), suites);
}

#[test]
fn one_operation_on_two_elements() {
    let d = || below(2);
    let ops = || (0..16).map(|code| binary(2, code));
    assert_census(ops().map(|op| laws::semigroup(d(), op)), 8);
    assert_census(ops().map(|op| laws::commutative_semigroup(d(), op)), 6);
    assert_census(ops().map(|op| laws::semilattice(d(), op)), 2);
    assert_census(ops().map(|op| laws::commutative(d(), op)), 8);
    assert_census(ops().map(|op| laws::idempotent_op(d(), op)), 4);
    assert_census(ops().map(|op| laws::identity(d(), 0, op)), 2);
    assert_census(ops().map(|op| laws::annihilates(d(), 0, op)), 2);
    assert_census(ops().map(|op| laws::monoid(d(), 0, op)), 2);
    assert_census(ops().map(|op| laws::commutative_monoid(d(), 0, op)), 2);
    assert_census(ops().map(|op| laws::bounded_semilattice(d(), 0, op)), 1);
    let same = unary(2, 0b10);
    assert_census(ops().map(|op| laws::inverse(d(), 0, op, same)), 4);
    assert_census(ops().map(|op| laws::group(d(), 0, op, same)), 1);
    assert_census(ops().map(|op| laws::commutative_group(d(), 0, op, same)), 1);
}

#[test]
fn semigroups_on_three_elements() {
    let ops = (0..3_u32.pow(9)).map(|code| binary(3, code));
    assert_eq!(passing(ops.map(|op| laws::semigroup(below(3), op))), 113);
}

#[test]
fn a_group_need_not_commute() {
    let permutations = || {
        Domain::of([
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ])
    };
    let after = |p: &[usize; 3], q: &[usize; 3]| q.map(|i| p[i]);
    let invert = |p: &[usize; 3]| [0, 1, 2].map(|i| p.iter().take_while(|&&j| j != i).count());
    laws::group(permutations(), [0, 1, 2], after, invert).assert();
    let commutative = laws::commutative_group(permutations(), [0, 1, 2], after, invert);
    assert_eq!(refuted(commutative), ["semigroup.commutative"]);
}

#[test]
fn relations_on_three_elements() {
    let d = || below(3);
    let all = || (0..512).map(|code: u32| move |a: &u32, b: &u32| code >> (a * 3 + b) & 1 == 1);
    assert_census(all().map(|r| laws::reflexive(d(), r)), 64);
    assert_census(all().map(|r| laws::irreflexive(d(), r)), 64);
    assert_census(all().map(|r| laws::symmetric(d(), r)), 64);
    assert_census(all().map(|r| laws::total(d(), r)), 27);
    assert_census(all().map(|r| laws::preorder(d(), r)), 29);
    assert_census(all().map(|r| laws::equivalence(d(), r)), 5);
    assert_census(all().map(|r| laws::partial_order(d(), r)), 19);
    // The empty relation meets no premise, and is inconclusive.
    assert_census(all().map(|r| laws::antisymmetric(d(), r)), 216 - 1);
    assert_census(all().map(|r| laws::transitive(d(), r)), 171 - 1);
}

#[test]
fn two_operations_on_two_elements() {
    let d = || below(2);
    let pairs = || iproduct!(0..16, 0..16).map(|(f, g)| (binary(2, f), binary(2, g)));
    let triples = || iproduct!(pairs(), 0..4).map(|((f, g), h)| (f, g, unary(2, h)));
    // For each `a`, both rows are constantly `a`, or one is and the other is the identity.
    assert_census(pairs().map(|(f, g)| laws::absorption(d(), f, g)), 3 * 3);
    assert_census(pairs().map(|(f, g)| laws::lattice(d(), f, g)), 2);
    assert_census(
        pairs().map(|(f, g)| laws::distributive_lattice(d(), f, g)),
        2,
    );
    assert_census(
        pairs().map(|(f, g)| laws::bounded_lattice(d(), 0, 1, f, g)),
        1,
    );
    assert_census(
        triples().map(|(f, g, h)| laws::boolean_algebra(d(), 0, 1, f, g, h)),
        1,
    );
    // The booleans, and the integers modulo 2.
    assert_census(pairs().map(|(f, g)| laws::semiring(d(), 0, 1, f, g)), 2);
    assert_census(
        pairs().map(|(f, g)| laws::commutative_semiring(d(), 0, 1, f, g)),
        2,
    );
    assert_census(
        pairs().map(|(f, g)| laws::idempotent_semiring(d(), 0, 1, f, g)),
        1,
    );
    assert_census(
        triples().map(|(f, g, h)| laws::kleene_algebra(d(), 0, 1, f, g, h)),
        1,
    );
    assert_census(triples().map(|(f, g, h)| laws::ring(d(), 0, 1, f, g, h)), 1);
    assert_census(
        triples().map(|(f, g, h)| laws::commutative_ring(d(), 0, 1, f, g, h)),
        1,
    );
    let fields = iproduct!(triples(), 0..2);
    assert_census(
        fields.map(|((f, g, h), one)| laws::field(d(), 0, one, f, g, h, |a| *a)),
        1,
    );
}

#[test]
fn left_and_right_distributivity_differ() {
    let (add, left, right) = (
        |a: &u32, b: &u32| a ^ b,
        |a: &u32, _: &u32| *a,
        |_: &u32, b: &u32| *b,
    );
    assert_eq!(
        refuted(laws::distributive(below(2), add, left)),
        ["semiring.left-distributive"]
    );
    assert_eq!(
        refuted(laws::distributive(below(2), add, right)),
        ["semiring.right-distributive"]
    );
    laws::distributive(below(2), add, |a, b| a & b).assert();
}

#[test]
fn the_diamond_is_a_lattice_that_does_not_distribute() {
    let diamond = || Domain::of([0b000, 0b001, 0b010, 0b100, 0b111]);
    let join = |a: &u8, b: &u8| {
        if (a | b).count_ones() > 1 {
            0b111
        } else {
            a | b
        }
    };
    laws::bounded_lattice(diamond(), 0, 0b111, join, |a, b| a & b).assert();
    let distributive = laws::distributive_lattice(diamond(), join, |a, b| a & b);
    assert_eq!(refuted(distributive), ["lattice.distributive"]);
}

#[test]
fn the_integers_modulo_n_are_a_field_just_when_n_is_prime() {
    let field = |n: u32| {
        let recip = move |a: &u32| {
            assert_ne!(*a, 0);
            (1..n).find(|b| a * b % n == 1).unwrap_or(0)
        };
        laws::field(
            below(n),
            0,
            1 % n,
            move |a, b| (a + b) % n,
            move |a, b| a * b % n,
            move |a| (n - a) % n,
            recip,
        )
    };
    let fields = Vec::from_iter((1..=12).filter(|&n| field(n).check().is_ok()));
    assert_eq!(fields, [2, 3, 5, 7, 11]);
    assert_eq!(refuted(field(1)), ["field.nontrivial"]);
    assert_eq!(refuted(field(6)), ["field.reciprocal"]);
}

#[test]
fn the_star_of_a_relation_is_its_least_closure() {
    // A relation on two points is four bits.
    const ONE: u32 = 0b1001;
    fn compose(r: &u32, s: &u32) -> u32 {
        let paths = iproduct!(0..2, 0..2, 0..2);
        paths.fold(0, |all, (i, j, k)| {
            all | (r >> (2 * i + j) & s >> (2 * j + k) & 1) << (2 * i + k)
        })
    }
    let kleene = |star: fn(&u32) -> u32| {
        laws::kleene_algebra(below(16), 0, ONE, |r, s| r | s, compose, star)
    };
    kleene(|r| ONE | r).assert();
    assert_eq!(
        refuted(kleene(|&r| if r == ONE { 0b1111 } else { ONE | r })),
        ["kleene.left-induction", "kleene.right-induction"]
    );
    assert_eq!(
        refuted(kleene(|_| ONE)),
        ["kleene.left-unfold", "kleene.right-unfold"]
    );
}
