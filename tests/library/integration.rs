//! Laws as tests of their own, and as the bodies of quickcheck's.

use std::collections::BTreeSet;

use lawcheck::{Domain, Outcome, Suite, equal, law, law_tests, laws};
use quickcheck::QuickCheck;
use quickcheck_macros::quickcheck;

use crate::containers::Marked;
use crate::{assert_has, panic_message};

fn bytes() -> Domain<u8> {
    Domain::arbitrary()
}

law_tests!(words: borrow::<str>(Domain::<String>::arbitrary()).cases(500));
law_tests!(bits: num::lattice(bytes()).seed(3).named("bits"));
law_tests!(left: semilattice(bytes(), |a, _| *a).known_failure("semigroup.commutative"));
law_tests!(single: involution(bytes(), |a| !a));
law_tests!(own = law!("halves", (n in bytes()) => n / 2 <= *n));

#[test]
fn each_law_is_a_test_of_its_own() {
    let mut list = std::process::Command::new(std::env::current_exe().unwrap());
    let listed = String::from_utf8(list.arg("--list").output().unwrap().stdout).unwrap();
    assert_has(
        &listed,
        &[
            "integration::left::semigroup_associative:",
            "integration::left::semigroup_commutative:",
            "integration::left::semigroup_idempotent:",
            "integration::single::holds:",
            "integration::own:",
        ],
    );
}

/// A law that had no test would never run, so the macro's names must be the family's.
#[test]
fn the_tests_of_a_family_are_all_its_laws() {
    let mut names: Vec<&str> = Vec::new();
    macro_rules! note {
        (@law $name:ident) => {
            names.push(stringify!($name))
        };
    }
    macro_rules! assert_named {
        ($($family:ident)+ => $module:ident $arguments:tt) => {$(
            lawcheck::__laws_of!([note] $family);
            assert_names(&mut names, $module::$family $arguments);
        )+};
    }
    #[track_caller]
    fn assert_names(names: &mut Vec<&str>, suite: Suite) {
        let mut ids = Vec::from_iter(suite.ids().map(|id| id.replace(['.', '-'], "_")));
        // The laws of `is_zero` and `is_one` depend on the type, so they share a test of another name.
        ids.retain(|id| !["zero_is_zero", "one_is_one"].contains(&&**id));
        ids.sort();
        names.sort();
        assert_eq!(std::mem::take(names), ids);
    }

    use laws::num;
    let (d, op, f) = (
        Domain::<i32>::arbitrary,
        |a: &i32, _: &i32| *a,
        |a: &i32| *a,
    );
    assert_named!(partial_eq eq partial_ord ord hash clone => laws(d()));
    assert_named!(total_order => laws(d(), i32::cmp));
    assert_named!(preorder equivalence partial_order => laws(d(), i32::eq));
    assert_named!(iterator exact_size_iterator double_ended_iterator fused_iterator
        => laws(Domain::<BTreeSet<u8>>::arbitrary(), BTreeSet::iter));
    assert_named!(semigroup commutative_semigroup semilattice => laws(d(), op));
    assert_named!(monoid commutative_monoid bounded_semilattice => laws(d(), 0, op));
    assert_named!(group commutative_group => laws(d(), 0, op, f));
    assert_named!(lattice distributive_lattice distributive => laws(d(), op, op));
    assert_named!(bounded_lattice semiring commutative_semiring idempotent_semiring => laws(d(), 0, 1, op, op));
    assert_named!(boolean_algebra kleene_algebra ring commutative_ring => laws(d(), 0, 1, op, op, f));
    assert_named!(field => laws(d(), 0, 1, op, op, f, f));
    assert_named!(monoid_homomorphism => laws(d(), f, 0, op, 0, op));
    assert_named!(functor => laws(d(), d(), |a, f| f(a)));
    assert_named!(monad => laws(d(), d(), f, |a, f| f(a)));
    assert_named!(additive_monoid additive_group multiplicative_monoid semiring commutative_semiring
        idempotent_semiring ring commutative_ring field lattice distributive_lattice boolean_algebra => num(d()));

    macro_rules! assert_generic {
        ($($family:ident<$($types:ty),+> $arguments:tt)+) => {$(
            lawcheck::__laws_of!([note] $family);
            assert_names(&mut names, laws::$family::<$($types),+> $arguments);
        )+};
    }
    assert_generic! {
        borrow_hash<i32>(d())
        borrow_ord<i32>(d())
        borrow<i32>(d())
        idiom<Marked>(Domain::of([]))
        collection_monad<Marked>()
        monad_algebra<Marked, i32>(d(), |_| 0)
        traversal<Marked>(Domain::of([]))
    }
}

#[quickcheck]
fn an_equation_is_a_quickcheck_property(a: u8, b: u8) -> Outcome {
    equal(a ^ b ^ b, a)
}

#[quickcheck]
fn a_family_is_a_quickcheck_property(a: u8, b: u8, c: u8) -> Outcome {
    laws::ord(bytes()).at(&[&a, &b, &c])
}

#[test]
fn quickcheck_shows_the_broken_law_and_its_sides() {
    fn keeps_left(a: bool, b: bool) -> Outcome {
        laws::semilattice(Domain::<bool>::arbitrary(), |a, _| *a).at(&[&a, &b, &b])
    }
    let message = panic_message(|| QuickCheck::new().quickcheck(keeps_left as fn(_, _) -> _));
    assert_has(
        &message,
        &["left = ", "(in semigroup.commutative: a ∘ b = b ∘ a)"],
    );
}

#[test]
fn given_values_must_meet_the_premise_and_the_types() {
    let monotone = laws::monotone(bytes(), |n| n / 2);
    assert_eq!(monotone.at(&[&1_u8, &2_u8]), Outcome::Holds);
    assert_eq!(monotone.at(&[&2_u8, &1_u8]), Outcome::Unmet);
    assert_has(
        &panic_message(|| monotone.at(&[&2_u8, &1_i32])),
        &["needs a `u8` as its value number 2"],
    );
}
