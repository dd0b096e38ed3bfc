//! Terms as flat lists of nodes, each before its arguments.
//!
//! A subterm is then a slice, so most work on terms allocates nothing.

use std::iter;

use itertools::Itertools;

/// An operation or a constant. The derived order is the precedence of the term orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol {
    pub rank: u8,
    pub id: u8,
    pub arity: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Head {
    Variable(u8),
    Apply(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Node {
    pub head: Head,
    /// How many nodes the subterm that starts here has.
    pub size: u32,
}

pub(super) type Term = [Node];

/// The most variables in an equation that is kept.
pub(super) const MOST_VARIABLES: usize = 16;

/// The least of all terms. A variable that may stand for anything is given this value.
pub(super) const LEAST: Node = Node::new(Head::Apply(Symbol {
    rank: 0,
    id: 0,
    arity: 0,
}));

impl Node {
    /// A node whose size is right only if it has no arguments; see [`measured`].
    pub const fn new(head: Head) -> Self {
        Self { head, size: 1 }
    }

    pub fn variable(self) -> Option<usize> {
        match self.head {
            Head::Variable(number) => Some(number.into()),
            Head::Apply(_) => None,
        }
    }

    pub fn arity(self) -> usize {
        match self.head {
            Head::Variable(_) => 0,
            Head::Apply(symbol) => symbol.arity.into(),
        }
    }
}

/// The subterm that starts at this `position`.
pub(super) fn subterm(term: &Term, position: usize) -> &Term {
    &term[position..position + term[position].size as usize]
}

pub(super) fn arguments(term: &Term) -> impl Iterator<Item = &Term> + Clone {
    let mut rest = &term[1..];
    iter::from_fn(move || {
        let (argument, after) = rest.split_at(rest.first()?.size as usize);
        rest = after;
        Some(argument)
    })
}

/// Sets the size of the node at `position` from those of its arguments.
pub(super) fn measure_at(term: &mut Term, position: usize) {
    let arity = term[position].arity();
    let size = (0..arity).fold(1, |size, _| size + term[position + size as usize].size);
    term[position].size = size;
}

/// The term of these nodes, whose sizes may be wrong.
pub(super) fn measured(mut nodes: Vec<Node>) -> Vec<Node> {
    for position in (0..nodes.len()).rev() {
        measure_at(&mut nodes, position);
    }
    nodes
}

pub(super) fn apply(symbol: Symbol, arguments: &[&Term]) -> Vec<Node> {
    let mut term = vec![Node::new(Head::Apply(symbol))];
    term.extend(arguments.iter().copied().flatten());
    measure_at(&mut term, 0);
    term
}

/// `term` with `new` in place of the subterm at `position`.
pub(super) fn replaced(term: &Term, position: usize, new: &Term) -> Vec<Node> {
    let after = position + term[position].size as usize;
    measured([&term[..position], new, &term[after..]].concat())
}

/// `term` with the term that `value` gives in place of each leaf, if it gives one.
pub(super) fn substituted<'a>(term: &Term, value: impl Fn(Node) -> Option<&'a Term>) -> Vec<Node> {
    let mut nodes = Vec::with_capacity(2 * term.len());
    for &node in term {
        match value(node) {
            Some(value) => nodes.extend_from_slice(value),
            None => nodes.push(node),
        }
    }
    measured(nodes)
}

/// `term` with each variable `v` replaced by the variable `number(v)`.
pub(super) fn renamed(term: &Term, number: impl Fn(usize) -> usize) -> Vec<Node> {
    let rename = |node: &Node| match node.variable() {
        Some(old) => Node::new(Head::Variable(number(old) as u8)),
        None => *node,
    };
    term.iter().map(rename).collect()
}

/// The variables of an equation, in the order in which they first appear.
pub(super) fn variables(sides: [&Term; 2]) -> Vec<usize> {
    let nodes = sides.into_iter().flatten();
    nodes.filter_map(|node| node.variable()).unique().collect()
}

/// Numbers the variables of an equation from 0, in the order in which they first appear.
/// Any other variable gets 0.
pub(super) fn numbering(sides: [&Term; 2]) -> impl Fn(usize) -> usize + use<> {
    let order = variables(sides);
    move |old| order.iter().position(|&known| known == old).unwrap_or(0)
}

/// An equation with its variables renamed by [`numbering`].
pub(super) fn canonical(sides: [&Term; 2]) -> [Vec<Node>; 2] {
    let number = numbering(sides);
    sides.map(|side| renamed(side, &number))
}

/// The positions of the subterms outside which `a` and `b` are the same, from the root down.
/// One use of an equation can lead from `a` to `b` only at one of those.
pub(super) fn enclosing_differences(a: &Term, b: &Term) -> impl Iterator<Item = usize> {
    iter::successors(Some(0), move |&position| {
        let (a, b) = (subterm(a, position), subterm(b, position));
        let (mut start, mut only) = (position + 1, None);
        (a[0].head == b[0].head).then_some(())?;
        for (of_a, of_b) in arguments(a).zip(arguments(b)) {
            if of_a != of_b && only.replace(start).is_some() {
                return None;
            }
            start += of_a.len();
        }
        only
    })
}
