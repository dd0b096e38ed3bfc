//! Tuples and structs: one value of each of some spaces.

use std::borrow::Cow;

use itertools::Itertools;

use super::recursive::draw_sharing_fuel;
use super::runs::with_runs_reset;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler};
use crate::engine::space::{Candidates, Facts, Kind, Space, interleaved};
use crate::engine::stored::{Reader, Stored};

/// The spaces of the fields.
pub(crate) struct Tuple(pub Vec<Space>);

impl Tuple {
    /// The position of a field to mutate. A larger field has more that could change.
    fn any_field(parts: &[Raw], sampler: &mut Sampler) -> Option<usize> {
        let weight = |index: usize| 1 + parts[index].nodes() / 4;
        sampler.dice.weighted(parts.len(), weight)
    }

    /// Multiplies all the integers by one factor, which gives the same ratio in other terms.
    fn scale(&self, parts: &mut [Raw], sampler: &mut Sampler) {
        let factor = *sampler.dice.pick(&[2, -1, 3, 10]);
        for (part, field) in parts.iter_mut().zip(&self.0) {
            let scaled = Raw::Int(part.int().saturating_mul(factor));
            if field.facts().is_number && field.contains(&scaled) {
                *part = scaled;
            }
        }
    }
}

/// `value` with every number in it made one step less simple, as `(1, 1)` is for `(0, 0)`.
fn stepped(space: &Space, value: &Raw) -> Raw {
    match value {
        _ if space.facts().depends => value.clone(),
        Raw::Parts(_) | Raw::Branch(_) => {
            let parts = space
                .parts(value)
                .map(|(space, part)| stepped(&space, part));
            value.with_parts(parts.collect())
        }
        _ => space.successors(value).pop().unwrap_or(value.clone()),
    }
}

impl Kind for Tuple {
    fn facts(&self) -> Facts {
        Facts::of_parts("tuple", &self.0)
    }

    fn contains(&self, value: &Raw) -> bool {
        value.as_sequence().is_some_and(|parts| {
            let mut pairs = self.0.iter().zip(parts);
            parts.len() == self.0.len() && pairs.all(|(field, part)| field.contains(part))
        })
    }

    fn simplest(&self) -> Option<Raw> {
        self.0.iter().map(Space::simplest).collect()
    }

    fn draw(&self, sampler: &mut Sampler, _: Bias, fuel: Fuel) -> Raw {
        match fuel {
            Some(fuel) => draw_sharing_fuel(self.0.iter(), sampler, fuel),
            None => self.0.iter().map(|field| sampler.field(field)).collect(),
        }
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        Box::new(with_runs_reset(value.parts(), |index| {
            self.0[index].simplest()
        }))
    }

    fn nth(&self, index: u128) -> Raw {
        let count = |field: &Space| field.count().expect("a field of a finite tuple is finite");
        let mut stride: u128 = self.0.iter().map(count).product();
        let fields = self.0.iter().map(|field| {
            stride /= count(field);
            field.kind().nth(index / stride % count(field))
        });
        fields.collect()
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        let (Some(simplest), width) = (self.simplest(), self.0.len()) else {
            return Vec::new();
        };
        let corners = self
            .0
            .iter()
            .map(|field| field.corners(limit))
            .collect_vec();
        let corner = |field: usize, rank: usize| {
            let own = &corners[field];
            Some(own[rank.checked_rem(own.len())?].clone())
        };
        let most = corners.iter().map(Vec::len).max().unwrap_or(1);
        let all_alike = (0..most).filter_map(|rank| (0..width).map(|f| corner(f, rank)).collect());
        // The corners of rank 1 and 2 are a field's extremes. Each bit chooses one of the two.
        let all_extreme = (0..limit.min(1 << width.min(30))).filter_map(|bits| {
            let bit = |field: usize| (bits >> (width - 1 - field).min(30)) & 1;
            (0..width).map(|f| corner(f, 1 + bit(f))).collect()
        });
        let mut lists = vec![all_alike.collect(), all_extreme.collect()];
        for (field, own) in corners.iter().enumerate().take(limit) {
            let alone = own.iter().take(4 * limit / width + 2).cloned();
            lists.push(
                alone
                    .map(|part| simplest.replaced(&[field], part))
                    .collect(),
            );
        }
        let fields = self.0.iter().zip(simplest.parts());
        let all_ones = fields.map(|(field, part)| stepped(field, part)).collect();
        interleaved(&[interleaved(&lists), vec![all_ones]])
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        let fields = self.0.iter().map(|field| field.kind().numbered(number));
        fields.collect()
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        let (fields, mut parts) = (&self.0, value.parts().to_vec());
        let (i, j) = (
            Self::any_field(&parts, sampler)?,
            sampler.dice.below(parts.len()),
        );
        match sampler.dice.below(10) {
            0 if i != j && fields[i].key() == fields[j].key() => parts.swap(i, j),
            1 if parts.iter().all(|part| matches!(part, Raw::Int(_))) => {
                self.scale(&mut parts, sampler)
            }
            2 | 3 => {
                parts[i] = sampler.mutate(&fields[i], &parts[i]);
                parts[j] = sampler.mutate(&fields[j], &parts[j]);
            }
            _ => parts[i] = sampler.mutate_or_redraw(&fields[i], &parts[i]),
        }
        Some(Raw::from_parts(parts))
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        let parts = value.as_sequence()?;
        let fields = self.0.iter().enumerate();
        let fitted = fields.map(|(index, field)| match parts.get(index) {
            Some(part) => field.fit(part),
            None => field.simplest(),
        });
        fitted.collect()
    }

    fn part(&self, _: &Raw, index: usize) -> Cow<'_, Space> {
        Cow::Borrowed(&self.0[index])
    }

    fn read(&self, stored: &Stored, _: &Space, reader: &mut Reader) -> Option<Raw> {
        let parts = stored
            .as_parts()
            .filter(|parts| parts.len() == self.0.len())?;
        let pairs = self.0.iter().zip(parts);
        pairs
            .map(|(field, part)| reader.read(field, part))
            .collect()
    }
}

#[test]
fn conforms() {
    let (digits, nothing) = (Space::ints(0, 9), Space::ints(1, 0));
    let mixed = vec![digits.clone(), Space::list(digits.clone(), 1, 40)];
    for fields in [
        vec![],
        vec![digits.clone(), nothing],
        mixed,
        vec![digits; 20],
    ] {
        crate::engine::space::conformance::check(&Space::tuple(fields));
    }
}
