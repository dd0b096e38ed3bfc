//! Positions in a list of given values, such as the variants of an enum without data.

use super::ints;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler};
use crate::engine::space::{Candidates, Facts, Kind, Space};
use crate::engine::stored::{Reader, Stored};

/// The positions below this count. Unlike integers, neighbouring ones have nothing in common.
pub(crate) struct Listed(pub usize);

/// More values than this are taken to be data, and not variants of an action.
const MOST_ALTERNATIVES: usize = 32;
/// Shrinking tries each of this many first positions, and then goes by halves.
const EACH_TRIED: i128 = 256;

impl Kind for Listed {
    fn facts(&self) -> Facts {
        let facts = Facts::new("listed", [self.0 as u64]);
        Facts {
            // Lists of different lengths are different enums, which should not trade values.
            form: facts.key,
            count: Some(self.0 as u128),
            is_choice: (2..=MOST_ALTERNATIVES).contains(&self.0),
            ..facts
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        matches!(value, Raw::Int(position) if (0..self.0 as i128).contains(position))
    }

    fn simplest(&self) -> Option<Raw> {
        Some(Raw::Int(0))
    }

    fn draw(&self, sampler: &mut Sampler, _: Bias, _: Fuel) -> Raw {
        Raw::Int(sampler.dice.below(self.0) as i128)
    }

    fn simpler(&self, value: &Raw) -> Candidates<'_> {
        let earlier = (0..value.int().min(EACH_TRIED)).chain(ints::towards(0, value.int()));
        Box::new(earlier.filter(|&position| position >= 0).map(Raw::Int))
    }

    fn nth(&self, index: u128) -> Raw {
        Raw::Int(index as i128)
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        let next = Raw::Int(value.int() + 1);
        Vec::from_iter(self.contains(&next).then_some(next))
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        (0..limit.min(self.0) as i128).map(Raw::Int).collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        Some(Raw::Int((number % self.0) as i128))
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        match value {
            Raw::Int(n) => Some(Raw::Int(*n.clamp(&0, &(self.0 as i128 - 1)))),
            _ => None,
        }
    }

    fn show(&self, value: &Raw, _: String) -> String {
        format!("of[{}]", value.int())
    }

    fn read(&self, stored: &Stored, space: &Space, reader: &mut Reader) -> Option<Raw> {
        let stored_position = match stored {
            Stored::Word(word) => Some(word.parse().ok()?),
            // The list had just one value when the case was stored.
            Stored::Parts(parts) if parts.is_empty() => None,
            _ => return None,
        };
        let position = reader.position_now(space, stored_position, self.0);
        Some(Raw::Int(position as i128))
    }
}

#[test]
fn conforms() {
    for count in [0, 1, 5, 1_000] {
        crate::engine::space::conformance::check(&Space::new(Listed(count)));
    }
}
