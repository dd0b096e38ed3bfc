//! The kind of space whose values come from a foreign type's generator.

use std::cell::OnceCell;
use std::rc::Rc;

use super::catalogue::Catalogue;
use super::repeatability::Repeatability;
use super::shrinking;
use super::value::{DEFAULT_SIZE, ForeignValue, Shrinkable};
use crate::engine::dice::Dice;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style, Width};
use crate::engine::shrink::{Move, Stage};
use crate::engine::space::{Candidates, Dimensions, Facts, Kind, Space};
use crate::engine::stored::{Reader, Stored};

/// No search asks for so large a size, so a stored value that does has been damaged.
const LARGEST_STORED_SIZE: usize = 1 << 16;
/// A foreign type may be a collection, and is taken to have up to this many items.
const ASSUMED_LENGTH: usize = 256;

/// Takes a size and a seed. The error is the generator's reason for giving no value.
type Generate = Box<dyn Fn(usize, u64) -> Result<Rc<dyn Shrinkable>, String>>;

/// All values of one foreign type.
pub(in crate::domains) struct Generator {
    pub(super) key: u64,
    pub(super) type_name: &'static str,
    generate: Generate,
    refusal: OnceCell<Option<String>>,
    catalogue: OnceCell<Catalogue>,
}

impl Generator {
    /// Two generators may have the same `key` only if they give the same values.
    pub fn new(key: u64, type_name: &'static str, generate: Generate) -> Self {
        Self {
            key,
            type_name,
            generate,
            refusal: OnceCell::new(),
            catalogue: OnceCell::new(),
        }
    }

    /// The generator's error, if it refuses to give values. After a refusal, call no other method.
    pub(super) fn refusal(&self) -> Option<&str> {
        let ask = || (0..4).find_map(|seed| catch(|| (self.generate)(2, seed).err()).ok()?);
        self.refusal.get_or_init(ask).as_deref()
    }

    pub(super) fn catalogue(&self) -> &Catalogue {
        let make = || Catalogue::of(&|size, seed| self.value(size, seed));
        self.catalogue.get_or_init(make)
    }

    /// Whether one seed always gives one value.
    pub(super) fn is_repeatable(&self) -> bool {
        self.catalogue().repeatability != Repeatability::Neither
    }

    fn value(&self, size: usize, seed: u64) -> Option<ForeignValue> {
        let value = (self.generate)(size, seed).ok()?;
        Some(ForeignValue::generated(value, self.key, size, seed))
    }

    /// Nested collections grow as a power of the size, so the catalogue sets a limit to it.
    fn sized(&self, size: usize, seed: u64) -> ForeignValue {
        let catalogue = self.catalogue();
        let value = self.value(size.min(catalogue.largest_size), seed);
        let value = value.or_else(|| catalogue.smallest().next());
        value.expect("a generator with no refusal has given a value")
    }

    /// A collection's length is random up to the size, so the size must be greater than `length`.
    fn of_length(&self, length: usize, dice: &mut Dice) -> ForeignValue {
        self.sized((length * 3 / 2).max(2), dice.bits())
    }

    /// A value from the catalogue or from the generator. Those of one group tend to be alike.
    fn biased(&self, Bias { style, group, .. }: Bias, dice: &mut Dice) -> ForeignValue {
        let catalogue = self.catalogue();
        let known = match (group, style) {
            // One seed at several sizes gives collections that start alike.
            (Some(seed), _) if seed % 6 == 0 => Some(self.sized(dice.between(2, 12), seed)),
            (Some(group), _) if dice.percent(90) => catalogue.member(group, dice),
            (_, Style::Sparse | Style::Tiny) if dice.percent(70) => catalogue.small(dice),
            (_, Style::Corner) if dice.percent(50) => catalogue.corner(dice),
            _ => None,
        };
        known.unwrap_or_else(|| {
            let size = match style {
                Style::Uniform if dice.percent(10) => DEFAULT_SIZE,
                Style::Uniform | Style::Scaled => dice.between(2, 24),
                _ => dice.between(2, 8),
            };
            self.sized(size, dice.bits())
        })
    }
}

impl Kind for Generator {
    fn facts(&self) -> Facts {
        Facts {
            has_sizes: true,
            has_opaque: true,
            longest_list_anywhere: ASSUMED_LENGTH,
            list_levels: 1,
            longest_list: ASSUMED_LENGTH,
            ..Facts::new(self.type_name, [self.key])
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        ForeignValue::of(value).is_some_and(|value| value.generator() == self.key)
    }

    fn simplest(&self) -> Option<Raw> {
        self.catalogue()
            .smallest()
            .next()
            .map(ForeignValue::into_raw)
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, _: Fuel) -> Raw {
        let value = match sampler.planned_length() {
            Some(length) => self.of_length(length, &mut sampler.dice),
            None => self.biased(bias, &mut sampler.dice),
        };
        value.into_raw()
    }

    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        Some(self.of_length(width.size, &mut sampler.dice).into_raw())
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        Box::new(shrinking::own_shrinks(value))
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        let next = ForeignValue::of(value).and_then(|value| self.catalogue().after(&value));
        Vec::from_iter(next.map(ForeignValue::into_raw))
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        // Some are listed twice, so more than the limit are needed.
        let corners = self.catalogue().corners().take(2 * limit);
        corners.map(ForeignValue::into_raw).collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        self.catalogue()
            .numbered(number)
            .map(ForeignValue::into_raw)
    }

    /// One of the type's own shrinks, which usually differs in one field or item.
    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        if self.catalogue().repeatability == Repeatability::ValuesOnly {
            return None;
        }
        let bound = *sampler.dice.pick(&[2, 4, 8, 16, 36, 36, 72, 140]);
        let shrink = ForeignValue::of(value)?.shrink_at(sampler.dice.below(bound) as u16);
        shrink.map(ForeignValue::into_raw)
    }

    /// The size comes from the text, which is slow to make. So only one value in eight is
    /// measured, and the others count as 0.
    fn dimensions(&self, value: &Raw) -> Dimensions {
        let size = match value.fingerprint() % 8 {
            0 => value.size() - 1,
            _ => 0,
        };
        Dimensions {
            size,
            ..Dimensions::default()
        }
    }

    fn moves(&self, stage: Stage) -> &'static [Move] {
        match stage {
            Stage::Single => &[],
            Stage::Joint => &[shrinking::shrink_in_step],
            Stage::LastResort => &[
                shrinking::take_from_catalogue,
                shrinking::replace_pairs,
                shrinking::trust_own_shrinks,
            ],
        }
    }

    /// Generates the value again from its size and seed, and takes the same shrinks.
    fn read(&self, stored: &Stored, _: &Space, _: &mut Reader) -> Option<Raw> {
        let mut numbers = stored.as_word()?.strip_prefix('g')?.split('/');
        let size = numbers
            .next()?
            .parse()
            .ok()
            .filter(|&size| size <= LARGEST_STORED_SIZE)?;
        let seed = numbers.next()?.parse().ok()?;
        let generated = catch(|| self.value(size, seed)).ok()??;
        let shrunk = numbers.try_fold(generated, |value, position| {
            value.shrink_at(position.parse().ok()?)
        });
        shrunk.map(ForeignValue::into_raw)
    }
}

#[test]
fn conforms() {
    let unknown_type = crate::Domain::<(u8, i16, bool)>::arbitrary();
    assert!(unknown_type.outline.space().facts().has_opaque);
    crate::engine::space::conformance::check(unknown_type.outline.space());
}
