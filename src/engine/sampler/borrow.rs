//! Borrowed numbers: one number in two types, as `7_i64` and `7.0` are.
//!
//! Code that compares or converts between types fails where they meet.

use super::Sampler;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Space};

impl Sampler {
    /// Now and then, a number that another space had in this round, as near as `space` has it.
    pub(super) fn borrowed(&mut self, space: &Space, own_mood: usize) -> Option<Raw> {
        let is_numeric = matches!(space.kind(), Kind::Ints(_) | Kind::Floats(_));
        if !is_numeric || self.keys.len() < 2 || self.dice.percent(40) {
            return None;
        }
        let moods = &self.moods;
        let mut lenders = (0..self.keys.len()).filter(|&i| {
            i != own_mood && matches!(moods[i].earlier.first(), Some(Raw::Int(_) | Raw::Float(_)))
        });
        let lender = lenders.nth(self.dice.below(lenders.clone().count()))?;
        let number = match (self.dice.pick(&moods[lender].earlier), space.kind()) {
            (&Raw::Int(n), Kind::Ints(ints)) if ints.contains(n) => Raw::Int(n),
            (&Raw::Float(x), Kind::Ints(ints)) if ints.contains(x as i128) => Raw::Int(x as i128),
            (&Raw::Int(n), Kind::Floats(floats)) => Raw::Float(floats.admit(n as f64)?),
            (&Raw::Float(x), Kind::Floats(floats)) => Raw::Float(floats.admit(x)?),
            _ => return None,
        };
        self.moods[own_mood].remember(|| number.clone());
        Some(number)
    }
}
