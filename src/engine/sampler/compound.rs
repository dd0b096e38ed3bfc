//! Draws the values that have parts: tuples, lists, choices and terms.

use super::bias::Order;
use super::{Plan, Sampler};
use crate::engine::raw::Raw;
use crate::engine::scalar::Style;
use crate::engine::space::{Branch, Kind, Level, List, Role, Space, Want, own_branches};

/// The most subterms that are drawn for one term. Fuel alone is no bound: a list may have a least
/// length, and the terms that a `flat_map` holds each get fuel of their own.
const MOST_SUBTERMS: usize = 1_000;

impl Sampler {
    /// One value of each space. Those that recurse share the fuel, less one for this node.
    pub(super) fn fields<'a>(
        &mut self,
        spaces: impl Iterator<Item = &'a Space> + Clone,
        fuel: Option<usize>,
    ) -> Raw {
        let Some(fuel) = fuel else {
            return Raw::from_parts(spaces.map(|space| self.field(space)));
        };
        let mut takers = spaces.clone().filter(|space| space.recurses()).count();
        let subterms = (spaces.clone()).any(|space| matches!(space.kind(), Kind::Recursive(_)));
        let mut left = fuel.saturating_sub(subterms.into());
        // Fuel that is dealt unit by unit would make every large term a balanced one.
        let lopsided = left > 3 && self.dice.percent(30);
        Raw::from_parts(spaces.map(|space| {
            if !space.recurses() {
                return self.draw(space, None);
            }
            let share = match takers {
                1 => left,
                _ if lopsided => self.dice.between(0, (2 * left / takers).min(left)),
                _ => (0..left).filter(|_| self.dice.below(takers) == 0).count(),
            };
            (left, takers) = (left - share, takers - 1);
            self.draw(space, Some(share))
        }))
    }

    /// A field of a tuple. The fields after a large one are often among its parts.
    #[inline(always)]
    fn field(&mut self, space: &Space) -> Raw {
        let index = self.bias(space);
        let raw = self.draw_in(space, index, None);
        if space.has_sizes() && self.nesting == 0 && matches!(self.plan, Plan::Grown { .. }) {
            self.lend(space, &raw);
        }
        raw
    }

    pub(super) fn list(&mut self, list: &List, typical: usize, fuel: Option<usize>) -> Raw {
        let length = match (fuel, self.planned_length()) {
            (Some(0), _) if list.item.recurses() => 0,
            (Some(_), _) if list.item.recurses() => *self.dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3]),
            (_, Some(length)) if list.max > 24 => length.min(list.max),
            (_, Some(length)) => length,
            _ if self.nesting > 0 || self.plan != Plan::Related && typical > 20 => {
                self.dice.between(0, typical.min(6))
            }
            _ => self.dice.between(0, typical),
        };
        let length = if length > list.max {
            self.dice.between(list.min, list.max)
        } else {
            length.max(list.min)
        };
        self.nesting += 1;
        let items = match fuel.filter(|_| list.item.recurses()) {
            _ if length == 0 => Raw::from_parts([]),
            fuel @ Some(_) => self.fields(std::iter::repeat_n(&list.item, length), fuel),
            None => {
                let index = self.bias(&list.item);
                Raw::from_parts((0..length).map(|_| self.draw_in(&list.item, index, None)))
            }
        };
        self.nesting -= 1;
        items
    }

    /// A whole term of `space`, whose top `level` this is.
    pub(super) fn term(
        &mut self,
        space: &Space,
        level: &Level,
        typical: usize,
        order: Order,
    ) -> Raw {
        let grown = matches!(self.plan, Plan::Grown { .. });
        let fuel = match self.planned_length().filter(|_| grown) {
            Some(size) if size <= level.most_nodes.max(level.depth) => size,
            Some(_) => self.dice.between(1, level.most_nodes.max(level.depth)),
            None => {
                // The smallest cases cover leaves and one inner node; most faults need two.
                let fewest = *self.dice.pick(&[0, 1, 2, 2, 2, 2, 2, 2]);
                let most = self.dice.between(1, level.depth).min(typical + 1);
                self.dice.between(fewest, most.max(fewest))
            }
        };
        // The lists in a large term stay short.
        self.nesting += usize::from(grown);
        let term = self.subterm(level, fuel.min(level.most_nodes));
        self.nesting -= usize::from(grown);
        match order {
            Order::Any => term,
            _ => self.ordered_term(space, &term).unwrap_or(term),
        }
    }

    /// A value of this `level` of a term, which is the simplest one once the term is too large.
    pub(super) fn subterm(&mut self, level: &Level, fuel: usize) -> Raw {
        let is_root = self.subterms_left.is_none();
        let Some(left) = self.subterms_left.unwrap_or(MOST_SUBTERMS).checked_sub(1) else {
            let simplest = level.body.simplest();
            return simplest.expect("a level that is drawn from has a value");
        };
        self.subterms_left = Some(left);
        let term = self.fresh(&level.body, Some(fuel));
        if is_root {
            self.subterms_left = None;
        }
        term
    }

    pub(super) fn choice(&mut self, branches: &[Branch], style: Style, fuel: Option<usize>) -> Raw {
        let index = self.branch(branches, style, fuel);
        let Branch { space, role, .. } = &branches[index];
        // The operands of a result are plain values.
        let results = self.results;
        self.results &= *role != Role::Result;
        // A constructor with one subterm has no tuple around it to pay for the node.
        let is_subterm = matches!(space.kind(), Kind::Recursive(_));
        let inner = self.fresh(
            space,
            fuel.map(|fuel| fuel.saturating_sub(is_subterm.into())),
        );
        self.results = results;
        Raw::branch(index, inner)
    }

    /// The position of the branch to take.
    pub(super) fn branch(
        &mut self,
        branches: &[Branch],
        style: Style,
        fuel: Option<usize>,
    ) -> usize {
        // Corners come in bursts: one that absorbs, as a zero does, hides the rest of its case.
        let corners = if style == Style::Corner { 60 } else { 4 };
        let role = match self.dice.percent(corners) {
            _ if self.results => Role::Result,
            true => Role::Corner,
            false => Role::Plain,
        };
        let want = match fuel {
            None => Want::Anything,
            Some(0) => Want::NoSubterm,
            Some(_) => Want::Subterm,
        };
        (self.one_of(branches, want.bit(role)))
            .or_else(|| self.one_of(branches, want.bit(Role::Plain)))
            .or_else(|| with_fewest_subterms(branches).filter(|_| fuel == Some(0)))
            .or_else(|| self.one_of(branches, Want::Anything.bit(Role::Plain)))
            .or_else(|| self.one_of(branches, Want::Anything.bit(Role::Corner)))
            .expect("an inhabited choice has an inhabited branch")
    }

    /// The position of one of the `wanted` branches, by their weights.
    fn one_of(&mut self, branches: &[Branch], wanted: u16) -> Option<usize> {
        let count = branches.len();
        let own = |index: usize| branches[index].weight_among(wanted);
        let uneven = self.weights.and_then(|weights| {
            self.dice
                .weighted(count, |index| own(index) * weights.of(index, count))
        });
        uneven.or_else(|| self.dice.weighted(count, own))
    }
}

/// The position of the branch that ends a term soonest, for a choice in which none is a leaf.
fn with_fewest_subterms(branches: &[Branch]) -> Option<usize> {
    let fewest = own_branches(branches).min_by_key(|(_, space)| space.fewest_subterms());
    fewest.map(|(position, _)| position)
}
