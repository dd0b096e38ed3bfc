//! Values by number, from which lists of distinct, sorted and consecutive items are made.

use super::{Kind, List, Space, own_branches};
use crate::engine::raw::Raw;
use crate::engine::scalar::chars;
use crate::lean::Lean;

/// The base in which a list spells its number, and how many digits it has.
const BASE: usize = 16;
const DIGITS: usize = 4;

impl Space {
    /// Values that ascend with `number`, as far as there are any, and then begin again.
    pub fn numbered(&self, number: usize) -> Option<Raw> {
        match self.kind() {
            _ if !self.inhabited() => None,
            Kind::Ints(ints) => Some(Raw::Int(ints.numbered(number))),
            Kind::Floats(floats) => floats.numbered(number).map(Raw::Float),
            Kind::Chars => {
                chars::from_code(chars::SIMPLEST as i128 + number as i128 % 0xD000).map(Raw::Char)
            }
            Kind::Listed(count) => Some(Raw::Int((number % count) as i128)),
            Kind::Tuple(fields) => Raw::from_all(fields.len(), &mut |i| fields[i].numbered(number)),
            Kind::List(list) => {
                let length = if list.item.has_sizes() { 1 } else { DIGITS };
                let digit = |place: usize| match length {
                    1 => number,
                    _ => number / BASE.pow(place.min(DIGITS) as u32) % BASE,
                };
                let count = length.clamp(list.min, list.max);
                Raw::from_all(count, &mut |i| list.item.numbered(digit(count - 1 - i)))
            }
            Kind::Choice(branches) => {
                let own = own_branches(branches);
                // The first of the branches that have the most values.
                let (index, space) = own.min_by_key(|(_, space)| {
                    std::cmp::Reverse(space.count().unwrap_or(u128::MAX).min(1 << 16))
                })?;
                Some(Raw::branch(index, space.numbered(number)?))
            }
            Kind::Dependent(pair) => {
                let first = pair.first.numbered(number % BASE)?;
                let second = (pair.second)(&first).numbered(number)?;
                Some(Raw::from_parts([first, second]))
            }
            Kind::Recursive(_) => self.simplest(),
            Kind::Foreign(generator) => generator.catalogue().numbered(number).map(Raw::Foreign),
        }
    }

    /// The list of so many values, each with the `number` for its position.
    pub fn list_of_numbered(&self, count: usize, number: impl Fn(usize) -> usize) -> Option<Raw> {
        match self.kind() {
            Kind::Ints(ints) => Some(Raw::from_parts(
                (0..count).map(|i| Raw::Int(ints.numbered(number(i)))),
            )),
            _ => Raw::from_all(count, &mut |i| self.numbered(number(i))),
        }
    }

    /// A value whose outermost lists are what `fill` gives, if it gives any.
    /// The fields beside them are what `other` gives.
    pub fn with_lists(
        &self,
        fill: &mut dyn FnMut(&List) -> Option<Raw>,
        other: &dyn Fn(&Self) -> Option<Raw>,
    ) -> Option<Raw> {
        match self.kind() {
            _ if self.recurses() || !self.has_sizes() => None,
            Kind::List(list) => fill(list),
            Kind::Tuple(fields) => {
                let mut filled = fields
                    .iter()
                    .map(|field| field.with_lists(fill, other))
                    .gather();
                filled.iter().any(Option::is_some).then_some(())?;
                Raw::from_all(fields.len(), &mut |i| {
                    filled[i].take().or_else(|| other(&fields[i]))
                })
            }
            Kind::Choice(branches) => own_branches(branches).find_map(|(index, space)| {
                Some(Raw::branch(index, space.with_lists(fill, other)?))
            }),
            Kind::Dependent(pair) => {
                let first = pair.first.with_lists(fill, other)?;
                let second = other(&(pair.second)(&first))?;
                Some(Raw::from_parts([first, second]))
            }
            _ => None,
        }
    }
}
