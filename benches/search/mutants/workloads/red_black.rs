//! A red-black tree. Each rotation is written once, for a side and its opposite.

use std::cmp::Ordering;

use super::tree::{self, Entry, Key, Map};
use super::{ByConstruction, ByType, Operation, Workload, map_laws};
use Colour::{Black, Red};
use Mutant::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutant {
    InsertKeepsTheOldValue,
    InnerGrandchildIsIgnored,
    RotatedTopIsBlack,
    InnerRotationSwapsSubtrees,
    DeleteKeepsTheOldValue,
    OnlyChildStaysRed,
    ShortfallIsNotPassedUp,
    SuccessorsShortfallIsLost,
    RedSiblingIsTakenForBlack,
    NearNephewIsIgnored,
    FarRotationForgetsTheColour,
    NearRotationSwapsSubtrees,
    RedSiblingLosesANephew,
}

const MUTANTS: &[(Mutant, Operation)] = &[
    (InsertKeepsTheOldValue, Operation::Insert),
    (InnerGrandchildIsIgnored, Operation::Insert),
    (RotatedTopIsBlack, Operation::Insert),
    (InnerRotationSwapsSubtrees, Operation::Insert),
    (DeleteKeepsTheOldValue, Operation::Delete),
    (OnlyChildStaysRed, Operation::Delete),
    (ShortfallIsNotPassedUp, Operation::Delete),
    (SuccessorsShortfallIsLost, Operation::Delete),
    (RedSiblingIsTakenForBlack, Operation::Delete),
    (NearNephewIsIgnored, Operation::Delete),
    (FarRotationForgetsTheColour, Operation::Delete),
    (NearRotationSwapsSubtrees, Operation::Delete),
    (RedSiblingLosesANephew, Operation::Delete),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Black,
    Red,
}

type Tree = tree::Tree<Colour>;

/// A tree after a deletion, and whether its paths have lost a black node.
type Shortened = (Tree, bool);

/// The side that a change came from. The child on that side is *near*, the other *far*.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn node(self, colour: Colour, near: Tree, entry: Entry, far: Tree) -> Tree {
        match self {
            Self::Left => Tree::node(colour, near, entry, far),
            Self::Right => Tree::node(colour, far, entry, near),
        }
    }

    fn open(self, tree: &Tree) -> Option<(Colour, Tree, Entry, Tree)> {
        let root = tree.root()?;
        let (left, right) = (root.left.clone(), root.right.clone());
        Some(match self {
            Self::Left => (root.mark, left, root.entry, right),
            Self::Right => (root.mark, right, root.entry, left),
        })
    }

    fn open_red(self, tree: &Tree) -> Option<(Tree, Entry, Tree)> {
        let (_, near, entry, far) = is_red(tree).then(|| self.open(tree))??;
        Some((near, entry, far))
    }

    /// The side of the root on which `key` belongs, if there is a root with another key.
    fn of(key: Key, tree: &Tree) -> Option<Self> {
        match key.cmp(&tree.root()?.entry.0) {
            Ordering::Less => Some(Self::Left),
            Ordering::Equal => None,
            Ordering::Greater => Some(Self::Right),
        }
    }
}

fn is_red(tree: &Tree) -> bool {
    tree.root().is_some_and(|root| root.mark == Red)
}

fn blackened(tree: Tree) -> Tree {
    match Side::Left.open_red(&tree) {
        Some((left, entry, right)) => Tree::node(Black, left, entry, right),
        None => tree,
    }
}

/// The black nodes on each path, if all paths agree and no red node has a red child.
fn black_height(tree: &Tree) -> Option<usize> {
    let Some(root) = tree.root() else {
        return Some(0);
    };
    let height = black_height(&root.left)?;
    let clashes = root.mark == Red && (is_red(&root.left) || is_red(&root.right));
    (!clashes && black_height(&root.right)? == height)
        .then_some(height + usize::from(root.mark == Black))
}

impl Map for Colour {
    type Mutant = Mutant;
    const MUTANTS: &[(Mutant, Operation)] = MUTANTS;
    const MARKS: &[Self] = &[Black, Red];

    fn is_valid(tree: &Tree) -> bool {
        !is_red(tree) && black_height(tree).is_some() && tree.is_ordered()
    }

    fn insert(m: Option<Mutant>, tree: &Tree, entry: Entry) -> Tree {
        blackened(insert(m, tree, entry))
    }

    fn delete(m: Option<Mutant>, tree: &Tree, key: Key) -> Tree {
        blackened(delete(m, tree, key).0)
    }
}

fn insert(m: Option<Mutant>, tree: &Tree, new: Entry) -> Tree {
    let turn = Side::of(new.0, tree);
    let side = turn.unwrap_or(Side::Left);
    let Some((colour, near, entry, far)) = side.open(tree) else {
        return Tree::node(Red, Tree::EMPTY, new, Tree::EMPTY);
    };
    match turn {
        None if m == Some(InsertKeepsTheOldValue) => tree.clone(),
        None => side.node(colour, near, new, far),
        Some(_) => {
            let near = insert(m, &near, new);
            let rotated = (colour == Black).then(|| rotated(m, side, &near, entry, &far));
            rotated
                .flatten()
                .unwrap_or_else(|| side.node(colour, near, entry, far))
        }
    }
}

/// The balanced form of a black node, if its near child is red and has a red child.
fn rotated(m: Option<Mutant>, side: Side, near: &Tree, z: Entry, d: &Tree) -> Option<Tree> {
    let (outer, middle, inner) = side.open_red(near)?;
    let (a, x, b, y, c) = match side.open_red(&outer) {
        Some((a, x, b)) => (a, x, b, middle, inner),
        None => match (side.open_red(&inner)?, m) {
            (_, Some(InnerGrandchildIsIgnored)) => return None,
            ((b, y, c), Some(InnerRotationSwapsSubtrees)) => (outer, middle, c, y, b),
            ((b, y, c), _) => (outer, middle, b, y, c),
        },
    };
    let top = if m == Some(RotatedTopIsBlack) {
        Black
    } else {
        Red
    };
    Some(side.node(
        top,
        side.node(Black, a, x, b),
        y,
        side.node(Black, c, z, d.clone()),
    ))
}

fn delete(m: Option<Mutant>, tree: &Tree, key: Key) -> Shortened {
    let turn = Side::of(key, tree);
    let side = turn.unwrap_or(Side::Right);
    let Some((colour, near, entry, far)) = side.open(tree) else {
        return (Tree::EMPTY, false);
    };
    if turn.is_some() {
        return mended(m, side, colour, delete(m, &near, key), entry, far);
    }
    match without_least(m, &near) {
        None => replaced_by_child(m, colour, far),
        Some(((key, value), rest)) => {
            let value = if m == Some(DeleteKeepsTheOldValue) {
                entry.1
            } else {
                value
            };
            mended(m, side, colour, rest, (key, value), far)
        }
    }
}

fn without_least(m: Option<Mutant>, tree: &Tree) -> Option<(Entry, Shortened)> {
    let (colour, left, entry, right) = Side::Left.open(tree)?;
    let Some((least, rest)) = without_least(m, &left) else {
        return Some((entry, replaced_by_child(m, colour, right)));
    };
    let (rest, is_short) = mended(m, Side::Left, colour, rest, entry, right);
    Some((
        least,
        (rest, is_short && m != Some(SuccessorsShortfallIsLost)),
    ))
}

/// What is left of a node of this colour that has at most this one child.
fn replaced_by_child(m: Option<Mutant>, colour: Colour, child: Tree) -> Shortened {
    match is_red(&child) {
        true if m == Some(OnlyChildStaysRed) => (child, false),
        true => (blackened(child), false),
        false => (child, colour == Black),
    }
}

/// A node whose near child may be short of a black node.
fn mended(
    m: Option<Mutant>,
    side: Side,
    colour: Colour,
    (a, is_short): Shortened,
    x: Entry,
    sibling: Tree,
) -> Shortened {
    let Some((tint, near, z, far)) = side.open(&sibling).filter(|_| is_short) else {
        return (side.node(colour, a, x, sibling), false);
    };
    if tint == Red && m != Some(RedSiblingIsTakenForBlack) {
        let near = match side.open(&near) {
            Some((tint, b, y, c)) if m == Some(RedSiblingLosesANephew) && is_red(&b) => {
                side.node(tint, Tree::EMPTY, y, c)
            }
            _ => near,
        };
        let (lower, _) = mended(m, side, Red, (a, true), x, near);
        return (side.node(Black, lower, z, far), false);
    }
    if is_red(&far) {
        let top = if m == Some(FarRotationForgetsTheColour) {
            Black
        } else {
            colour
        };
        return (
            side.node(top, side.node(Black, a, x, near), z, blackened(far)),
            false,
        );
    }
    if let Some((b, y, c)) = side
        .open_red(&near)
        .filter(|_| m != Some(NearNephewIsIgnored))
    {
        let (b, c) = if m == Some(NearRotationSwapsSubtrees) {
            (c, b)
        } else {
            (b, c)
        };
        let (near, far) = (side.node(Black, a, x, b), side.node(Black, c, z, far));
        return (side.node(colour, near, y, far), false);
    }
    let is_short = colour == Black && m != Some(ShortfallIsNotPassedUp);
    (
        side.node(Black, a, x, side.node(Red, near, z, far)),
        is_short,
    )
}

pub fn workload() -> Workload<Mutant> {
    Workload {
        name: "red-black tree",
        mutants: MUTANTS,
        laws: [
            map_laws::all::<Colour, ByType<Tree>>(),
            map_laws::all::<Colour, ByConstruction<Tree>>(),
        ],
    }
}
