//! The source of a foreign type's values.

use std::cell::OnceCell;
use std::fmt::Debug;
use std::rc::Rc;

use quickcheck::{Arbitrary, Gen};

use super::catalogue::Catalogue;
use super::repeatability::Repeatability;
use super::value::{DEFAULT_SIZE, ForeignValue, Origin, Quick, Shrinkable};
use crate::engine::dice::{Dice, hash_text};
use crate::engine::panics::catch;
use crate::engine::scalar::Style;

/// No search asks for so large a size, so an origin that does has been damaged.
const LARGEST_REMADE: usize = 1 << 16;

/// Takes a size and a seed. The error is the generator's reason for giving no value.
type Generate = Box<dyn Fn(usize, u64) -> Result<Rc<dyn Shrinkable>, String>>;

/// All values of one foreign type.
pub(crate) struct Generator {
    pub key: u64,
    pub type_name: &'static str,
    generate: Generate,
    refusal: OnceCell<Option<String>>,
    catalogue: OnceCell<Catalogue>,
}

impl Generator {
    pub(super) fn new(key: u64, type_name: &'static str, generate: Generate) -> Self {
        Self {
            key,
            type_name,
            generate,
            refusal: OnceCell::new(),
            catalogue: OnceCell::new(),
        }
    }

    pub fn arbitrary<T: Arbitrary + Debug>() -> Self {
        let generate = |size, seed| {
            let at = |size| Quick::erased(T::arbitrary(&mut Gen::from_size_and_seed(size, seed)));
            // A generator may never have met any size but quickcheck's own.
            Ok(catch(|| at(size)).unwrap_or_else(|_| at(DEFAULT_SIZE)))
        };
        let key = hash_text(&format!("{:?}", std::any::TypeId::of::<T>()));
        Self::new(key, std::any::type_name::<T>(), Box::new(generate))
    }

    /// Why the generator gives no values, if it does not. Nothing else may be asked of it then.
    pub fn refusal(&self) -> Option<&str> {
        let ask = || (0..4).find_map(|seed| catch(|| (self.generate)(2, seed).err()).ok()?);
        self.refusal.get_or_init(ask).as_deref()
    }

    /// The small and special values, which are looked for once.
    pub fn catalogue(&self) -> &Catalogue {
        let compile = || Catalogue::of(&|size, seed| self.value(size, seed));
        self.catalogue.get_or_init(compile)
    }

    /// Whether one seed always gives one value.
    pub fn is_repeatable(&self) -> bool {
        self.catalogue().repeatability != Repeatability::Neither
    }

    fn value(&self, size: usize, seed: u64) -> Option<ForeignValue> {
        let value = (self.generate)(size, seed).ok()?;
        Some(ForeignValue::generated(value, self.key, size, seed))
    }

    /// The value that has this origin now.
    pub fn remake(&self, origin: &Origin) -> Option<ForeignValue> {
        let size = Some(origin.size as usize).filter(|&size| size <= LARGEST_REMADE)?;
        let generated = catch(|| self.value(size, origin.seed)).ok()??;
        let mut positions = origin.shrinks.iter();
        positions.try_fold(generated, |value, &position| value.shrink_at(position))
    }

    /// A random value. Those drawn with one `group` tend to be alike.
    pub fn draw(&self, style: Style, group: Option<u64>, dice: &mut Dice) -> ForeignValue {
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

    /// Nested collections grow as a power of the size, so the catalogue sets a limit.
    pub fn sized(&self, size: usize, seed: u64) -> ForeignValue {
        let catalogue = self.catalogue();
        let value = self.value(size.min(catalogue.largest_size), seed);
        let value = value.or_else(|| catalogue.smallest().next());
        value.expect("a generator with no refusal has given a value")
    }

    /// One of the type's own shrinks of `value`: it differs in one field or element.
    pub fn near(&self, value: &ForeignValue, dice: &mut Dice) -> Option<ForeignValue> {
        if self.catalogue().repeatability == Repeatability::ValuesOnly {
            return None;
        }
        let bound = *dice.pick(&[2, 4, 8, 16, 36, 36, 72, 140]);
        value.shrink_at(dice.below(bound) as u16)
    }
}
