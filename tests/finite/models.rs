//! The model search, against known counts and against brute force.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::ops::ControlFlow;

use itertools::{Itertools, iproduct};
use lawcheck::algebra::Axiom;
use lawcheck::finite::{Kind, Models, Tables, structures_obeying};

fn counts(kind: Kind, axioms: &[Axiom]) -> Vec<usize> {
    let count = |order| {
        let mut count = 0;
        Models::new(kind, order).unwrap().for_each(|model| {
            count += usize::from(axioms.iter().all(|&axiom| model.obeys(axiom)));
        });
        count
    };
    (1..=6).map(count).collect()
}

#[test]
fn monoids_have_the_known_counts() {
    assert_eq!(counts(Kind::Monoid, &[]), [1, 2, 7, 35, 228, 2237]);
    let commutative = counts(Kind::Monoid, &[Axiom::MulCommutative]);
    assert_eq!(commutative, [1, 2, 5, 19, 78, 421]);
    // A finite semilattice with an identity is a lattice.
    let lattices = counts(Kind::Monoid, &[Axiom::AddCommutative, Axiom::AddIdempotent]);
    assert_eq!(lattices, [1, 1, 1, 2, 5, 15]);
}

#[test]
fn semirings_have_the_known_counts() {
    assert_eq!(counts(Kind::Semiring, &[]), [1, 2, 6, 40, 295, 3246]);
}

#[test]
fn orders_outside_the_limits_are_refused() {
    let message = |order| Models::new(Kind::Monoid, order).unwrap_err().to_string();
    assert_eq!(message(8), "order 8 is past the limit of 7");
    assert!(message(0).contains("too small"));
}

/// Zero, one, and the entries of both tables row by row.
type Plain = (u8, u8, Vec<u8>, Vec<u8>);

fn plain(tables: &Tables) -> Plain {
    let [add, mul] = [&tables.add, &tables.mul].map(|table| table.rows().collect_vec().concat());
    (tables.zero, tables.one, add, mul)
}

/// The axioms once more, sharing no code with the search.
fn holds(axiom: Axiom, order: u8, (zero, one): (u8, u8), add: &[u8], mul: &[u8]) -> bool {
    let add = |a: u8, b: u8| add[usize::from(a * order + b)];
    let mul = |a: u8, b: u8| mul[usize::from(a * order + b)];
    iproduct!(0..order, 0..order, 0..order).all(|(a, b, c)| match axiom {
        Axiom::AddAssociative => add(add(a, b), c) == add(a, add(b, c)),
        Axiom::AddCommutative => add(a, b) == add(b, a),
        Axiom::AddIdempotent => add(a, a) == a,
        Axiom::AddIdentity => add(a, zero) == a && add(zero, a) == a,
        Axiom::MulAssociative => mul(mul(a, b), c) == mul(a, mul(b, c)),
        Axiom::MulCommutative => mul(a, b) == mul(b, a),
        Axiom::MulIdentity => mul(a, one) == a && mul(one, a) == a,
        Axiom::LeftDistributive => mul(a, add(b, c)) == add(mul(a, b), mul(a, c)),
        Axiom::RightDistributive => mul(add(a, b), c) == add(mul(a, c), mul(b, c)),
        Axiom::ZeroAnnihilates => mul(a, zero) == zero && mul(zero, a) == zero,
    })
}

fn brute_force(axioms: &[Axiom], order: u8) -> BTreeSet<Plain> {
    let tables = std::iter::repeat_n(0..order, usize::from(order * order))
        .multi_cartesian_product()
        .collect_vec();
    let mut found = BTreeSet::new();
    for constants in iproduct!(0..order, 0..order) {
        // Sifting each table by its own axioms first keeps the pairs few.
        let [adds, muls] = ["semiring.add-", "semiring.mul-"].map(|prefix| {
            let own = axioms.iter().filter(|axiom| axiom.id().starts_with(prefix));
            let lawful = |table: &&Vec<u8>| {
                (own.clone()).all(|&axiom| holds(axiom, order, constants, table, table))
            };
            tables.iter().filter(lawful).collect_vec()
        });
        for (&add, &mul) in iproduct!(&adds, &muls) {
            if (axioms.iter()).all(|&axiom| holds(axiom, order, constants, add, mul)) {
                found.insert((constants.0, constants.1, add.clone(), mul.clone()));
            }
        }
    }
    found
}

/// Renumbering the models gives each lawful pair of tables once: none is missed, none repeated.
fn assert_search_is_exact(axioms: &[Axiom], order: u8) {
    let mut found = Vec::new();
    let search = structures_obeying(axioms, order.into(), |tables| {
        found.extend(tables.renumberings().map(|tables| plain(&tables)));
        ControlFlow::<Infallible>::Continue(())
    });
    assert!(search.is_ok());
    found.sort();
    let expected = Vec::from_iter(brute_force(axioms, order));
    assert_eq!(found, expected, "order {order}, {axioms:?}");
}

#[test]
fn the_search_is_exact_for_every_set_of_axioms_on_two_elements() {
    for axioms in Axiom::ALL.into_iter().powerset() {
        assert_search_is_exact(&axioms, 2);
    }
}

#[test]
fn the_search_is_exact_without_any_one_axiom_on_three_elements() {
    for axioms in Axiom::REQUIRED.into_iter().combinations(7) {
        assert_search_is_exact(&axioms, 3);
    }
}
