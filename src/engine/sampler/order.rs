//! Puts the numbers of a list or a term in order, as many premises want them.

use super::Sampler;
use super::bias::Order;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Space};
use crate::lean::sort_by;

/// The list in the `order` of its items' first numbers.
pub(super) fn sorted(list: Raw, order: Order) -> Raw {
    fn key(item: &Raw) -> Option<i128> {
        match item {
            Raw::Int(n) => Some(*n),
            // Floats that compare in this order have bits that do.
            Raw::Float(x) => Some(i128::from(x.abs().to_bits()) * x.signum() as i128),
            _ => key(item.parts().first()?),
        }
    }
    if order == Order::Any {
        return list;
    }
    list.with_changed_parts(|items| {
        sort_by(items, &|a, b| key(a).cmp(&key(b)));
        if order == Order::Descending {
            items.reverse();
        }
    })
}

/// Where a node's own number comes among those of its subterms.
#[derive(Clone, Copy)]
enum Turn {
    /// As in a heap with the least on top.
    First,
    /// As in a search tree.
    AfterOneSubterm,
    Last,
}

impl Sampler {
    /// `term` with one number of each node changed, so that those ascend strictly.
    pub(super) fn ordered_term(&mut self, space: &Space, term: &Raw) -> Option<Raw> {
        let turn = match self.dice.below(8) {
            0 => Turn::First,
            1 => Turn::Last,
            _ => Turn::AfterOneSubterm,
        };
        let field = usize::from(self.dice.percent(10));
        let mut walk = Walk {
            turn,
            field,
            seen: 0,
            numbers: Vec::new(),
            turns: 0,
        };
        walk.node(space, term);
        let mut sorted = Vec::from_iter(walk.numbers.iter().map(|number| number.value));
        sort_by(&mut sorted, &i128::cmp);
        // Gaps leave room for a key between any two.
        let gap = self.dice.between(1, 2) as i128;
        for i in 1..sorted.len() {
            sorted[i] = sorted[i].max(sorted[i - 1].saturating_add(gap));
        }
        sort_by(&mut walk.numbers, &|a, b| a.rank.cmp(&b.rank));
        let changes = walk
            .numbers
            .iter()
            .zip(sorted)
            .filter(|(old, new)| old.value != *new);
        let mut changes = Vec::from_iter(changes.map(|(old, new)| (old.node, new)));
        sort_by(&mut changes, &Ord::cmp);
        Some(with_numbers(term, 0, &changes))
            .filter(|ordered| !changes.is_empty() && space.admits(ordered))
    }
}

/// One integer of a node.
struct Number {
    /// Where it is among the [nodes](Raw::nodes) of the whole term.
    node: usize,
    value: i128,
    /// Its place in the order.
    rank: usize,
}

/// Finds the same integer `field` of each node, and gives each its rank.
struct Walk {
    turn: Turn,
    field: usize,
    seen: usize,
    numbers: Vec<Number>,
    turns: usize,
}

/// What a walk has met in one node.
#[derive(Default)]
struct Met {
    integers: usize,
    own: Option<usize>,
    rank: Option<usize>,
}

impl Walk {
    fn node(&mut self, space: &Space, term: &Raw) {
        let mut met = Met::default();
        if matches!(self.turn, Turn::First) {
            met.rank = Some(self.next_turn());
        }
        self.inside(space, term, &mut met);
        if let Some(own) = met.own {
            self.numbers[own].rank = met.rank.unwrap_or_else(|| self.next_turn());
        }
    }

    fn inside(&mut self, space: &Space, raw: &Raw, met: &mut Met) {
        self.seen += 1;
        for (space, part) in space.parts(raw) {
            match space.kind() {
                Kind::Recursive(_) => {
                    self.node(&space, part);
                    if matches!(self.turn, Turn::AfterOneSubterm) && met.rank.is_none() {
                        met.rank = Some(self.next_turn());
                    }
                }
                Kind::Ints(_) => {
                    if met.integers == self.field {
                        met.own = Some(self.numbers.len());
                        let (node, value) = (self.seen, part.int());
                        self.numbers.push(Number {
                            node,
                            value,
                            rank: 0,
                        });
                    }
                    (met.integers, self.seen) = (met.integers + 1, self.seen + 1);
                }
                Kind::Dependent(_) => self.seen += part.nodes(),
                _ => self.inside(&space, part, met),
            }
        }
    }

    fn next_turn(&mut self) -> usize {
        self.turns += 1;
        self.turns
    }
}

/// `raw`, whose number is `first`, with other integers at some of its nodes, which ascend.
fn with_numbers(raw: &Raw, first: usize, changes: &[(usize, i128)]) -> Raw {
    match changes {
        [] => raw.clone(),
        [(node, number), ..] if *node == first => Raw::Int(*number),
        _ => {
            let (mut next, mut rest) = (first + 1, changes);
            raw.with_parts(raw.parts().iter().map(|part| {
                let (start, own);
                (start, next) = (next, next + part.nodes());
                (own, rest) = rest.split_at(rest.partition_point(|(node, _)| *node < next));
                with_numbers(part, start, own)
            }))
        }
    }
}
