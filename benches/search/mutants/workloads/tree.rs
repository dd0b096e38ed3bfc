//! Binary trees as maps, and their generators.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::rc::Rc;

use lawcheck::Domain;
use quickcheck::{Arbitrary, Gen};

use super::{ByConstruction, ByType, DEPTH, Input, Operation, below};

/// Bytes, since quickcheck seldom draws the same wider integer twice.
pub type Key = u8;
pub type Value = u8;
pub type Entry = (Key, Value);

/// A tree with a mark of type `C` on each node.
#[derive(Clone, Debug)]
pub struct Tree<C>(pub Option<Rc<Node<C>>>);

#[derive(Debug)]
pub struct Node<C> {
    pub mark: C,
    pub left: Tree<C>,
    pub entry: Entry,
    pub right: Tree<C>,
}

/// A kind of tree, named by the mark on its nodes.
pub trait Map: Copy + Debug + 'static {
    type Mutant: Copy + 'static;
    const MARKS: &[Self];
    /// Each mutant, with the operation that it breaks.
    const MUTANTS: &[(Self::Mutant, Operation)];

    fn is_valid(tree: &Tree<Self>) -> bool;
    fn insert(mutant: Option<Self::Mutant>, tree: &Tree<Self>, entry: Entry) -> Tree<Self>;
    fn delete(mutant: Option<Self::Mutant>, tree: &Tree<Self>, key: Key) -> Tree<Self>;
}

impl<C> Tree<C> {
    pub const EMPTY: Self = Self(None);

    pub fn node(mark: C, left: Self, entry: Entry, right: Self) -> Self {
        Self(Some(Rc::new(Node {
            mark,
            left,
            entry,
            right,
        })))
    }

    pub fn root(&self) -> Option<&Node<C>> {
        self.0.as_deref()
    }

    pub fn get(&self, key: Key) -> Option<Value> {
        let node = self.root()?;
        match key.cmp(&node.entry.0) {
            Ordering::Less => node.left.get(key),
            Ordering::Equal => Some(node.entry.1),
            Ordering::Greater => node.right.get(key),
        }
    }

    /// The entries from left to right.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries = Vec::with_capacity(64);
        self.visit(&mut |entry| entries.push(entry));
        entries
    }

    pub fn is_ordered(&self) -> bool {
        let (mut last, mut is_ordered) = (None, true);
        self.visit(&mut |(key, _)| is_ordered &= last.replace(key) < Some(key));
        is_ordered
    }

    fn visit(&self, visitor: &mut impl FnMut(Entry)) {
        if let Some(node) = self.root() {
            node.left.visit(visitor);
            visitor(node.entry);
            node.right.visit(visitor);
        }
    }
}

impl<C: Map> Input for ByType<Tree<C>> {
    fn domain() -> Domain<Self> {
        let trees = Domain::recursive(DEPTH, |tree: Domain<Tree<C>>| {
            let marks = Domain::of(C::MARKS.iter().copied());
            let nodes = Domain::from((marks, tree.clone(), Domain::<Entry>::arbitrary(), tree));
            Domain::one_of([
                Domain::of([Tree::EMPTY]),
                nodes.map(|(mark, left, entry, right)| Tree::node(mark, left, entry, right)),
            ])
        });
        trees.map(Self)
    }

    fn is_valid(&self) -> bool {
        C::is_valid(self)
    }
}

impl<C: Map> Arbitrary for ByType<Tree<C>> {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(sized(g, g.size()))
    }
}

fn sized<C: Map>(g: &mut Gen, size: usize) -> Tree<C> {
    if size == 0 || below(g, 2) == 0 {
        return Tree::EMPTY;
    }
    let mark = C::MARKS[below(g, C::MARKS.len())];
    Tree::node(
        mark,
        sized(g, size / 2),
        Entry::arbitrary(g),
        sized(g, size / 2),
    )
}

impl<C: Map> ByConstruction<Tree<C>> {
    fn inserting(entries: Vec<Entry>) -> Self {
        let insert = |tree, entry| C::insert(None, &tree, entry);
        Self(entries.into_iter().fold(Tree::EMPTY, insert))
    }
}

impl<C: Map> Input for ByConstruction<Tree<C>> {
    fn domain() -> Domain<Self> {
        Domain::arbitrary().map(Self::inserting)
    }
}

impl<C: Map> Arbitrary for ByConstruction<Tree<C>> {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::inserting(Vec::arbitrary(g))
    }
}
