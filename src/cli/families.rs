//! What `lawcheck explain` knows of the families.
//!
//! A family is a generic function, so its laws can be listed only by calling it. Each is called
//! here on a trivial type. The suites are never run.

use std::io;

use itertools::Itertools;
use lawcheck::algebra::monads::{List, Maybe};
use lawcheck::algebra::traversal::Terms;
use lawcheck::{Domain, Suite, contracts, laws};

use super::tables;

/// Each family, by the name that a user writes.
pub struct Families(Vec<(&'static str, Suite)>);

impl Families {
    pub fn new() -> Self {
        Self([contracts(), operations(), others()].concat())
    }

    /// The names of the families, and the ids of their laws.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let families = self.0.iter();
        families.flat_map(|(name, suite)| [*name].into_iter().chain(suite.ids()))
    }

    /// The text on the law or the family with this `name`, if there is one.
    pub fn explain(&self, name: &str) -> Option<String> {
        self.law(name).or_else(|| self.family(name))
    }

    fn law(&self, id: &str) -> Option<String> {
        let plain_id = without_prefixes(id);
        let found = self.0.iter().filter_map(|(family, suite)| {
            Some((
                *family,
                suite.statements().find(|[id, ..]| *id == plain_id)?,
            ))
        });
        let found = found.collect_vec();
        let (_, [_, statement, source]) = *found.first()?;
        let families = match id == plain_id {
            true => found.iter().map(|(family, _)| family).unique().join(", "),
            false => format!("{plain_id}, where the values are of two types"),
        };
        let rows = [
            ("source", source.to_owned()),
            (
                if id == plain_id {
                    "families"
                } else {
                    "same as"
                },
                families,
            ),
            ("run it alone", format!("LAWCHECK_ONLY={id} cargo test")),
            ("leave it out", format!(".without({id:?})")),
        ];
        Some(format!(
            "{id}\n  {statement}\n\n{}",
            tables::two_columns("", &rows)
        ))
    }

    fn family(&self, name: &str) -> Option<String> {
        let plain = |name| {
            str::rsplit(name, "::")
                .next()
                .unwrap_or(name)
                .trim_end_matches('!')
        };
        let suites = self
            .0
            .iter()
            .filter(|(family, _)| plain(family) == plain(name));
        let laws = suites.flat_map(|(_, suite)| suite.statements());
        let rows = laws.map(|[id, statement, _]| (id, statement.to_owned()));
        let rows = rows.unique_by(|(id, _)| *id).collect_vec();
        let table = tables::two_columns("  ", &rows);
        (!rows.is_empty()).then(|| format!("The family {} has these laws:\n{table}", plain(name)))
    }
}

/// The listed law that `id` is a variant of. `contracts!` has such variants for two types.
fn without_prefixes(id: &str) -> &str {
    let of_operator = ["mixed.swapped.", "mixed."]
        .iter()
        .find_map(|prefix| id.strip_prefix(prefix));
    let of_comparison = id.strip_prefix("mixed.deref.");
    (of_operator.filter(|rest| rest.ends_with(".forms")))
        .or(of_comparison.filter(|rest| rest.starts_with("partial-")))
        .unwrap_or(id)
}

/// `families![eq(d), ord(d)]` pairs the name of each function of `laws` with its suite.
macro_rules! families {
    ($($family:ident $(::<$($types:ty),+>)? ($($arguments:tt)*),)*) => {
        vec![$((stringify!($family), laws::$family$(::<$($types),+>)?($($arguments)*))),*]
    };
}

fn bits() -> Domain<u8> {
    Domain::range(0..2)
}

#[rustfmt::skip]
fn contracts() -> Vec<(&'static str, Suite)> {
    let iter = |&n: &u8| 0..n;
    let mut families = families![
        partial_eq(bits()), eq(bits()), partial_ord(bits()), ord(bits()), total_order(bits(), u8::cmp),
        hash(bits()), clone(bits()),
        borrow_eq::<u8>(bits()), borrow_hash::<u8>(bits()), borrow_ord::<u8>(bits()), borrow::<u8>(bits()),
        partial_eq_between(bits(), bits()), partial_ord_between(bits(), bits()),
        iterator(bits(), iter), exact_size_iterator(bits(), iter),
        double_ended_iterator(bits(), iter), fused_iterator(bits(), iter),
    ];
    // Between them these types have every trait that `contracts!` looks for.
    families.push(("contracts!", contracts!(Domain::range(0..2_i8))));
    families.push(("contracts!", contracts!(bits().vec())));
    families
}

#[rustfmt::skip]
fn operations() -> Vec<(&'static str, Suite)> {
    let op: fn(&u8, &u8) -> u8 = |a, _| *a;
    let f: fn(&u8) -> u8 = |a| *a;
    let r: fn(&u8, &u8) -> bool = u8::eq;
    families![
        reflexive(bits(), r), irreflexive(bits(), r), symmetric(bits(), r), antisymmetric(bits(), r),
        transitive(bits(), r), total(bits(), r),
        preorder(bits(), r), equivalence(bits(), r), partial_order(bits(), r),
        associative(bits(), op), commutative(bits(), op), idempotent_op(bits(), op),
        annihilates(bits(), 0, op), identity(bits(), 0, op), inverse(bits(), 0, op, f),
        semigroup(bits(), op), commutative_semigroup(bits(), op),
        semilattice(bits(), op), bounded_semilattice(bits(), 0, op),
        monoid(bits(), 0, op), commutative_monoid(bits(), 0, op),
        group(bits(), 0, op, f), commutative_group(bits(), 0, op, f),
        absorption(bits(), op, op), lattice(bits(), op, op), distributive_lattice(bits(), op, op),
        bounded_lattice(bits(), 0, 1, op, op), boolean_algebra(bits(), 0, 1, op, op, f),
        left_distributive(bits(), op, op), right_distributive(bits(), op, op), distributive(bits(), op, op),
        semiring(bits(), 0, 1, op, op), commutative_semiring(bits(), 0, 1, op, op),
        idempotent_semiring(bits(), 0, 1, op, op), kleene_algebra(bits(), 0, 1, op, op, f),
        ring(bits(), 0, 1, op, op, f), commutative_ring(bits(), 0, 1, op, op, f),
        field(bits(), 0, 1, op, op, f, f),
        homomorphism(bits(), f, op, op), monoid_homomorphism(bits(), f, 0, op, 0, op),
        homomorphism_into(bits(), bits(), f, op, op), monoid_homomorphism_into(bits(), bits(), f, 0, op, 0, op),
        involution(bits(), f), idempotent(bits(), f), monotone(bits(), f), order_embedding(bits(), f),
        observational_eq(bits(), f), round_trip(bits(), f, f),
    ]
}

#[rustfmt::skip]
fn others() -> Vec<(&'static str, Suite)> {
    let mut families = families![
        try_round_trip(bits(), u8::to_string, |text| text.parse()),
        prefix_free_hash(bits()), conversion(bits(), bits()), extend(bits().vec(), bits()),
        read(bits(), |_| io::empty()), buf_read(bits(), |_| io::empty()), write(bits().vec(), io::sink, drop),
        display_round_trip(bits()), serde_round_trip(bits()),
        model(bits(), || ((), ()), |(), (), _| true, |(), ()| true),
        machine(bits(), bits().vec(), |_| ((), ()), |(), (), _| true, |(), ()| true),
        convergence(bits(), |_| (), |(), _, _| {}, |(), ()| {}, |()| ()),
        functor(bits(), bits(), |a, f| f(a)), monad(bits(), bits(), |a| *a, |a, f| f(a)),
        foldable(bits(), bits(), |&a| vec![a], |a, start, step| step(start, a), |a, f| f(a)),
        aggregate(bits(), || (), |(), _| {}, |(), ()| {}, |()| ()),
        idiom::<Maybe>(Domain::of([])), traversal::<Terms>(Domain::of([])),
        collection_monad::<List>(), monad_algebra::<List, u8>(bits(), |_| 0),
    ];
    let numbers = Domain::range(0..2_i8);
    families.extend([
        ("num::additive_monoid", laws::num::additive_monoid(numbers.clone())),
        ("num::additive_group", laws::num::additive_group(numbers.clone())),
        ("num::multiplicative_monoid", laws::num::multiplicative_monoid(numbers)),
    ]);
    let options = laws::computations(bits().option(), bits())
        .functor(Option::map)
        .applicative(Some, |x, y, f| Some(f(x?, y?)))
        .monad(Some, Option::and_then)
        .choice(|| None, Option::or);
    families.push(("computations", options.suite()));
    let sets = laws::sets(bits(), bits(), u8::eq);
    let relations = sets.subset(u8::eq).and(sets.disjoint(u8::eq));
    families.push(("sets", sets.operators().and(sets.complement(|a| !a)).and(relations)));
    families
}
