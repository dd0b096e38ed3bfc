//! Values taken from other values: a key from a tree, or `7.0` from `7_i64`.

use super::Sampler;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Space};

/// The chance, in percent, that a whole value is taken from the parts of others.
const WHOLE: usize = 65;
/// The chance that an item or a node of a larger value is.
const INNER: usize = 25;

/// How many random parts are looked at, to find one of the space that is wanted.
const LOOKS: usize = 12;

impl Sampler {
    /// Lets the rest of the round draw from the parts of `raw`.
    pub(crate) fn lend(&mut self, space: &Space, raw: &Raw) {
        self.lenders.push((space.clone(), raw.clone()));
    }

    /// Now and then, a part that was lent, or a value beside one.
    pub(super) fn borrowed(&mut self, space: &Space, fuel: Option<usize>) -> Option<Raw> {
        let chance = match (self.nesting, space.has_sizes()) {
            // A subterm would not fit the fuel, and a result must be one of this round's.
            _ if fuel.is_some() || self.results => 0,
            (0, false) => WHOLE,
            _ => INNER,
        };
        if !self.dice.percent(chance) {
            return None;
        }
        let part = self.lent_part(space)?;
        Some(match space.kind() {
            Kind::Ints(ints) if self.dice.percent(30) => {
                Raw::Int(ints.beside(part.int(), &mut self.dice))
            }
            _ if self.dice.percent(10) => {
                // Or a near copy could borrow, and be copied again, without end.
                let lenders = std::mem::take(&mut self.lenders);
                let copy = self.near(space, &part);
                self.lenders = lenders;
                copy
            }
            _ => part,
        })
    }

    /// A lent part of this very space, or else of one of its form.
    pub(super) fn lent_part(&mut self, space: &Space) -> Option<Raw> {
        let may_lend = |(lender, _): &(Space, Raw)| lender.may_have(space.form());
        self.lenders.iter().any(may_lend).then_some(())?;
        let mut second_best = None;
        for _ in 0..LOOKS {
            let (lender, raw) = self.lenders.get(self.dice.below(self.lenders.len()))?;
            let node = self.dice.below(raw.nodes());
            match last_of_form(space, lender, raw, node) {
                Some((part, true)) => return Some(part.clone()),
                // Each level of a term has a space of its own.
                Some((part, _)) if space.recurses() && space.admits(part) => {
                    return Some(part.clone());
                }
                Some((part, _)) if !space.recurses() => second_best = Some(part),
                _ => {}
            }
        }
        second_best.filter(|part| space.admits(part)).cloned()
    }

    /// Now and then, a number that another space had in this round, as near as `space` has it.
    /// Code that compares or converts between types fails where they meet.
    pub(super) fn converted(&mut self, space: &Space, own_bias: usize) -> Option<Raw> {
        let is_numeric = matches!(space.kind(), Kind::Ints(_) | Kind::Floats(_));
        if !is_numeric || self.dice.percent(40) {
            return None;
        }
        let biases = &self.biases;
        let mut others = (0..self.keys.len()).filter(|&i| {
            i != own_bias && matches!(biases[i].earlier.first(), Some(Raw::Int(_) | Raw::Float(_)))
        });
        let other = others.nth(self.dice.below(others.clone().count()))?;
        let number = match (self.dice.pick(&biases[other].earlier), space.kind()) {
            (&Raw::Int(n), Kind::Ints(ints)) if ints.contains(n) => Raw::Int(n),
            (&Raw::Float(x), Kind::Ints(ints)) if ints.contains(x as i128) => Raw::Int(x as i128),
            (&Raw::Int(n), Kind::Floats(floats)) => Raw::Float(floats.admit(n as f64)?),
            (&Raw::Float(x), Kind::Floats(floats)) => Raw::Float(floats.admit(x)?),
            _ => return None,
        };
        self.biases[own_bias].remember(|| number.clone());
        Some(number)
    }
}

/// The last part of the `wanted` form on the way to this `node` of `raw`, and whether it is
/// of that very space.
fn last_of_form<'a>(
    wanted: &Space,
    space: &Space,
    raw: &'a Raw,
    node: usize,
) -> Option<(&'a Raw, bool)> {
    space.may_have(wanted.form()).then_some(())?;
    let inner = raw.locate(node).and_then(|(index, node)| {
        last_of_form(wanted, &space.part(raw, index), &raw.parts()[index], node)
    });
    inner.or_else(|| (space.form() == wanted.form()).then(|| (raw, space.key() == wanted.key())))
}
