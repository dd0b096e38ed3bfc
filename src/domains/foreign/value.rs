//! One value of a foreign type, with its shrinker and its text.

use std::any::Any;
use std::cmp::Ordering;
use std::rc::Rc;

use itertools::Itertools;

use super::text::DebugText;
use crate::engine::dice::mix;
use crate::engine::panics::catch;
use crate::engine::raw::{Opaque, Raw};

/// The most shrinks of one value that are looked at; a shrinker may never end.
pub(in crate::domains) const MOST_SHRINKS: usize = 2_000;

/// The size that quickcheck gives a generator.
pub(in crate::domains) const DEFAULT_SIZE: usize = 100;

pub(in crate::domains) type Shrinks = Box<dyn Iterator<Item = Rc<dyn Shrinkable>>>;

/// A value with its shrinker.
pub(in crate::domains) trait Shrinkable {
    fn value(&self) -> &dyn Any;

    /// The `Debug` text, which is made and read once.
    fn debug(&self) -> &DebugText;

    fn shrinks(&self) -> Shrinks;

    /// The shrink at `position`, or the last if there are fewer.
    fn shrink_at(&self, position: usize) -> Option<Rc<dyn Shrinkable>> {
        self.shrinks().take(position + 1).last()
    }
}

/// A foreign value, with its origin: the only way to store it is to say how it was made.
#[derive(Clone)]
pub(super) struct ForeignValue(Rc<Inner>);

struct Inner {
    value: Rc<dyn Shrinkable>,
    /// The key of its generator.
    generator: u64,
    size: usize,
    seed: u64,
    /// The position of each shrink that was taken, from the generated value on.
    shrinks: Vec<u16>,
}

impl ForeignValue {
    pub fn generated(value: Rc<dyn Shrinkable>, generator: u64, size: usize, seed: u64) -> Self {
        let shrinks = Vec::new();
        Self(Rc::new(Inner {
            value,
            generator,
            size,
            seed,
            shrinks,
        }))
    }

    pub fn of(raw: &Raw) -> Option<Self> {
        let Raw::Opaque(opaque) = raw else {
            return None;
        };
        (Rc::clone(opaque) as Rc<dyn Any>).downcast().ok().map(Self)
    }

    pub fn into_raw(self) -> Raw {
        Raw::Opaque(self.0)
    }

    pub fn generator(&self) -> u64 {
        self.0.generator
    }

    pub fn text(&self) -> &str {
        self.0.text()
    }

    pub fn debug(&self) -> &DebugText {
        self.0.value.debug()
    }

    pub fn get<T: Clone + 'static>(&self) -> Option<T> {
        self.0.value.value().downcast_ref().cloned()
    }

    /// The type's own shrinks, up to a limit, or until its shrinker panics.
    pub fn shrinks(&self) -> impl Iterator<Item = Self> + use<> {
        let mut shrinks = catch(|| self.0.value.shrinks()).ok();
        let parent = self.clone();
        (0..MOST_SHRINKS as u16).map_while(move |position| {
            let next = catch(|| shrinks.as_mut()?.next()).ok()??;
            Some(parent.with_shrink(position, next))
        })
    }

    pub fn shrink_at(&self, position: u16) -> Option<Self> {
        let value = catch(|| self.0.value.shrink_at(position.into())).ok()??;
        Some(self.with_shrink(position, value))
    }

    fn with_shrink(&self, position: u16, value: Rc<dyn Shrinkable>) -> Self {
        let shrinks = [&self.0.shrinks[..], &[position]].concat();
        Self(Rc::new(Inner {
            value,
            shrinks,
            ..*self.0
        }))
    }
}

impl Opaque for Inner {
    /// A hash of the origin. The text would not do: it is slow to make, and may hide a difference.
    fn fingerprint(&self) -> u64 {
        let positions = self.shrinks.iter().map(|&position| position.into());
        positions.fold(mix(self.seed, self.size as u64), mix)
    }

    fn text(&self) -> &str {
        &self.value.debug().text
    }

    fn size(&self) -> usize {
        self.value.debug().size
    }

    fn simplicity(&self, other: &dyn Opaque) -> Ordering {
        let other = (other as &dyn Any).downcast_ref::<Self>();
        other.map_or(Ordering::Equal, |other| {
            self.value.debug().simplicity(other.value.debug())
        })
    }

    fn stored(&self) -> String {
        let shrinks = self
            .shrinks
            .iter()
            .map(|position| format!("/{position}"))
            .join("");
        format!("g{}/{}{shrinks}", self.size, self.seed)
    }
}
