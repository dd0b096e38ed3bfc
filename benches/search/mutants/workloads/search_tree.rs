//! A binary search tree with no balancing.

use std::cmp::Ordering;
use std::ops::Deref;

use super::map_laws::{self, model};
use super::tree::{self, Entry, Key, Map, Value};
use super::{ByConstruction, ByType, Input, Law, Operation, Workload};
use Mutant::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutant {
    InsertDropsTheLeft,
    InsertRepeatsTheKey,
    InsertKeepsTheOldValue,
    DeleteTurnsTheWrongWay,
    DeleteKeepsTheOldValue,
    SuccessorLosesItsChild,
    UnionPrefersTheRight,
    SplitStopsAfterTwoTurns,
}

const MUTANTS: &[(Mutant, Operation)] = &[
    (InsertDropsTheLeft, Operation::Insert),
    (InsertRepeatsTheKey, Operation::Insert),
    (InsertKeepsTheOldValue, Operation::Insert),
    (DeleteTurnsTheWrongWay, Operation::Delete),
    (DeleteKeepsTheOldValue, Operation::Delete),
    (SuccessorLosesItsChild, Operation::Delete),
    (UnionPrefersTheRight, Operation::Union),
    (SplitStopsAfterTwoTurns, Operation::Union),
];

#[derive(Clone, Copy, Debug)]
pub struct Plain;

type Tree = tree::Tree<Plain>;

fn node(left: Tree, entry: Entry, right: Tree) -> Tree {
    Tree::node(Plain, left, entry, right)
}

/// The left subtree, the entry and the right subtree.
fn opened(tree: &Tree) -> Option<(Tree, Entry, Tree)> {
    let root = tree.root()?;
    Some((root.left.clone(), root.entry, root.right.clone()))
}

impl Map for Plain {
    type Mutant = Mutant;
    const MUTANTS: &[(Mutant, Operation)] = MUTANTS;
    const MARKS: &[Self] = &[Self];

    fn is_valid(tree: &Tree) -> bool {
        tree.is_ordered()
    }

    fn insert(m: Option<Mutant>, tree: &Tree, new: Entry) -> Tree {
        let Some((left, entry, right)) = opened(tree) else {
            return node(Tree::EMPTY, new, Tree::EMPTY);
        };
        match (new.0.cmp(&entry.0), m) {
            (Ordering::Less, _) => node(Self::insert(m, &left, new), entry, right),
            (Ordering::Greater, _) | (_, Some(InsertRepeatsTheKey)) => {
                node(left, entry, Self::insert(m, &right, new))
            }
            (_, Some(InsertDropsTheLeft)) => node(Tree::EMPTY, new, right),
            (_, Some(InsertKeepsTheOldValue)) => node(left, entry, right),
            (Ordering::Equal, _) => node(left, new, right),
        }
    }

    fn delete(m: Option<Mutant>, tree: &Tree, key: Key) -> Tree {
        let Some((left, entry, right)) = opened(tree) else {
            return Tree::EMPTY;
        };
        let turn = match m {
            Some(DeleteTurnsTheWrongWay) => entry.0.cmp(&key),
            _ => key.cmp(&entry.0),
        };
        match turn {
            Ordering::Less => node(Self::delete(m, &left, key), entry, right),
            Ordering::Greater => node(left, entry, Self::delete(m, &right, key)),
            Ordering::Equal if left.root().is_none() => right,
            Ordering::Equal => match without_least(m, &right) {
                None => left,
                Some(((key, _), rest)) if m == Some(DeleteKeepsTheOldValue) => {
                    node(left, (key, entry.1), rest)
                }
                Some((least, rest)) => node(left, least, rest),
            },
        }
    }
}

fn without_least(m: Option<Mutant>, tree: &Tree) -> Option<(Entry, Tree)> {
    let (left, entry, right) = opened(tree)?;
    Some(match without_least(m, &left) {
        Some((least, rest)) => (least, node(rest, entry, right)),
        None if m == Some(SuccessorLosesItsChild) => (entry, Tree::EMPTY),
        None => (entry, right),
    })
}

/// The entries below `key`, its value, and the entries above it.
fn split(m: Option<Mutant>, tree: &Tree, key: Key, turns: usize) -> (Tree, Option<Value>, Tree) {
    let Some((left, entry, right)) = opened(tree) else {
        return (Tree::EMPTY, None, Tree::EMPTY);
    };
    let stops = m == Some(SplitStopsAfterTwoTurns) && turns == 2;
    match key.cmp(&entry.0) {
        Ordering::Equal => (left, Some(entry.1), right),
        Ordering::Less if stops => (Tree::EMPTY, None, tree.clone()),
        Ordering::Less => {
            let (below, value, above) = split(m, &left, key, turns + 1);
            (below, value, node(above, entry, right))
        }
        Ordering::Greater => {
            let (below, value, above) = split(m, &right, key, turns + 1);
            (node(left, entry, below), value, above)
        }
    }
}

/// The entries of both. Of two with one key, that of `a` stays.
fn union(m: Option<Mutant>, a: &Tree, b: &Tree) -> Tree {
    let (Some((left, (key, value), right)), Some(_)) = (opened(a), b.root()) else {
        return tree::Tree(a.0.clone().or_else(|| b.0.clone()));
    };
    let (below, other, above) = split(m, b, key, 0);
    let value = other
        .filter(|_| m == Some(UnionPrefersTheRight))
        .unwrap_or(value);
    node(
        union(m, &left, &below),
        (key, value),
        union(m, &right, &above),
    )
}

#[rustfmt::skip]
fn laws<T: Input + Deref<Target = Tree>>() -> Vec<Law<Mutant>> {
    let mut laws = map_laws::all::<Plain, T>();
    laws.extend([
        law!("union is valid", [Union], |m, s: T, t: T| union(m, s, t).is_ordered()),
        law!("get after union", [Union], |m, s: T, t: T, k: Key|
            union(m, s, t).get(*k) == s.get(*k).or(t.get(*k))),
        law!("union fits the model", [Union], |m, s: T, t: T|
            union(m, s, t).entries() == model([s.entries(), t.entries()].concat())),
        law!("union, insert", [Union, Insert], |m, s: T, t: T, k: Key, v: Value|
            Plain::insert(m, &union(m, s, t), (*k, *v)).entries() == union(m, &Plain::insert(m, s, (*k, *v)), t).entries()),
        law!("union, delete", [Union, Delete], |m, s: T, t: T, k: Key|
            Plain::delete(m, &union(m, s, t), *k).entries() == union(m, &Plain::delete(m, s, *k), &Plain::delete(m, t, *k)).entries()),
    ]);
    laws
}

pub fn workload() -> Workload<Mutant> {
    Workload {
        name: "search tree",
        mutants: MUTANTS,
        laws: [laws::<ByType<Tree>>(), laws::<ByConstruction<Tree>>()],
    }
}
