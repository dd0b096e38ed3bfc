//! The size of a term is bounded, whatever its constructors are.

use lawcheck::Domain;
use lawcheck::engine::Budget;
use serde::Deserialize;

use crate::drawn;

/// The most nodes that a term of this domain of sizes has.
fn largest(sizes: &Domain<usize>) -> usize {
    drawn(sizes, Budget::new(0, 3_000))
        .into_iter()
        .max()
        .unwrap()
}

fn node(subterms: Vec<usize>) -> usize {
    1 + subterms.iter().sum::<usize>()
}

#[derive(Debug, Deserialize)]
enum Expr {
    Call(#[expect(dead_code)] String, Vec<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
}

impl Expr {
    fn size(&self) -> usize {
        node(match self {
            Self::Call(_, arguments) => arguments.iter().map(Self::size).collect(),
            Self::Add(a, b) | Self::Mul(a, b) => vec![a.size(), b.size()],
            Self::If(a, b, c) => vec![a.size(), b.size(), c.size()],
        })
    }
}

#[test]
fn an_empty_list_ends_a_term() {
    let derived = Domain::<Expr>::any().map(|expr| expr.size());
    let by_hand = Domain::recursive(40, |term: Domain<usize>| {
        // Each level asks the same `any()` for its advice.
        let call = Domain::<String>::any().zip(term.clone().vec());
        let with = |count| Domain::each(vec![term.clone(); count]).map(node);
        Domain::one_of([
            call.map(|(_, terms)| node(terms)),
            with(2),
            with(2),
            with(3),
        ])
    });
    for sizes in [derived, by_hand] {
        assert!((40..400).contains(&largest(&sizes)), "{}", largest(&sizes));
    }
}

#[test]
fn a_type_with_no_leaf_of_its_own_takes_the_shortest_way_to_one() {
    #[derive(Debug, Deserialize)]
    enum Block {
        Both(Box<Block>, Box<Block>),
        Three(Box<Block>, Box<Block>, Box<Block>),
        Just(Expr),
    }
    fn size(block: &Block) -> usize {
        node(match block {
            Block::Both(a, b) => vec![size(a), size(b)],
            Block::Three(a, b, c) => vec![size(a), size(b), size(c)],
            Block::Just(expr) => vec![expr.size()],
        })
    }
    let most = largest(&Domain::any().map(|block| size(&block)));
    assert!((40..600).contains(&most), "{most}");
}

#[test]
fn subterms_behind_a_flat_map_are_counted_too() {
    let sizes = Domain::recursive(40, |term: Domain<usize>| {
        let children =
            Domain::range(2..=4).flat_map(move |count| Domain::each(vec![term.clone(); count]));
        Domain::one_of([Domain::of([1]), children.map(node)])
    });
    let most = drawn(&sizes, Budget::new(0, 100))
        .into_iter()
        .max()
        .unwrap();
    assert!((40..2_500).contains(&most), "{most}");
}
