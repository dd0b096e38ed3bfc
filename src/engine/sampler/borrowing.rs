//! Values taken from other values, such as a key from a tree, or `7.0` from `7_i64`.

use itertools::Itertools;

use super::{Fuel, Sampler};
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// The chance that a whole variable without lists or terms is borrowed from another.
const PERCENT_OF_VARIABLES: usize = 65;
/// The chance that any other value is.
const PERCENT_OF_PARTS: usize = 25;

/// How many random parts are looked at, to find one of the space that is wanted.
const LOOKS: usize = 12;

impl Sampler {
    /// Lets the rest of the round borrow the parts of `value`.
    pub fn lend(&mut self, space: &Space, value: &Raw) {
        self.lenders.push((space.clone(), value.clone()));
    }

    /// Now and then, a part of a value that was lent, or something close to one.
    pub(super) fn borrowed(&mut self, space: &Space, fuel: Fuel) -> Option<Raw> {
        // A borrowed subterm would not fit the fuel, and a result must come from this round.
        if self.lenders.is_empty() || fuel.is_some() || self.wants_results {
            return None;
        }
        let is_variable = self.nesting == 0 && !space.has_sizes();
        if !self.dice.percent(if is_variable {
            PERCENT_OF_VARIABLES
        } else {
            PERCENT_OF_PARTS
        }) {
            return None;
        }
        let part = self.lent_part(space)?;
        match part {
            // A key beside one that is present is absent, but only just.
            Raw::Int(n) if space.facts().is_number && self.dice.percent(30) => {
                space.fit(&Raw::Int(n.saturating_add(self.dice.sign(50))))
            }
            _ if self.dice.percent(10) => {
                // With the lenders in place, a mutation could borrow and mutate without end.
                let lenders = std::mem::take(&mut self.lenders);
                let mutant = self.mutate(space, &part);
                self.lenders = lenders;
                Some(mutant)
            }
            _ => Some(part),
        }
    }

    /// A part of a value that was lent. One from this very space is preferred to one that
    /// merely fits in it.
    pub fn lent_part(&mut self, space: &Space) -> Option<Raw> {
        let wanted = space.unwrapped().facts();
        if !self
            .lenders
            .iter()
            .any(|(lender, _)| lender.facts().may_have(wanted.form))
        {
            return None;
        }
        let mut second_best = None;
        for _ in 0..LOOKS {
            let (lender, value) = self.dice.pick(&self.lenders);
            let node = self.dice.below(value.nodes());
            match innermost_of_form(wanted.form, lender, value, node) {
                Some((part, key)) if key == wanted.key => return Some(part.clone()),
                // Each level of a term has a key of its own.
                Some((part, _)) if wanted.recurses && space.contains(part) => {
                    return Some(part.clone());
                }
                Some((part, _)) if !wanted.recurses => second_best = Some(part),
                _ => {}
            }
        }
        second_best.filter(|part| space.contains(part)).cloned()
    }

    /// Now and then, a number that another space had in this round, as nearly as `space` has it.
    /// Code that compares or converts between two types fails where their values meet.
    pub(super) fn converted(&mut self, space: &Space, own_settings: usize) -> Option<Raw> {
        if !self.settings[own_settings].converts
            || !space.facts().is_number
            || self.dice.percent(40)
        {
            return None;
        }
        let with_numbers = self.settings.iter().positions(|settings| {
            matches!(settings.earlier.first(), Some(Raw::Int(_) | Raw::Float(_)))
        });
        let others = with_numbers
            .filter(|&other| other != own_settings)
            .collect_vec();
        let other = *others.get(self.dice.below(others.len()))?;
        space
            .kind()
            .nearest(self.dice.pick(&self.settings[other].earlier))
    }
}

/// The innermost part of this `form` on the way to a `node` of `value`, with the key of its space.
fn innermost_of_form<'a>(
    form: u64,
    space: &Space,
    value: &'a Raw,
    node: usize,
) -> Option<(&'a Raw, u64)> {
    let own = space.unwrapped().facts();
    if !own.may_have(form) {
        return None;
    }
    let inner = value.locate(node).and_then(|(index, node)| {
        innermost_of_form(form, &space.part(value, index), &value.parts()[index], node)
    });
    inner.or((own.form == form).then_some((value, own.key)))
}
