//! One value of a foreign type, with its shrinker and its text.

use std::any::Any;
use std::cell::OnceCell;
use std::fmt::Debug;
use std::rc::Rc;

use quickcheck::Arbitrary;

use super::text::DebugText;
use crate::engine::dice::mix;
use crate::engine::panics::catch;

/// The most shrinks of one value that are looked at; a shrinker may never end.
pub(super) const MOST_SHRINKS: usize = 2_000;

/// The size that quickcheck gives a generator.
pub(super) const DEFAULT_SIZE: usize = 100;

pub(super) type Shrinks = Box<dyn Iterator<Item = Rc<dyn Shrinkable>>>;

/// A value with its shrinker.
pub(super) trait Shrinkable {
    fn value(&self) -> &dyn Any;

    /// The `Debug` text, which is made and read once.
    fn debug(&self) -> &DebugText;

    fn shrinks(&self) -> Shrinks;

    /// The shrink at `position`, or the last if there are fewer.
    fn shrink_at(&self, position: usize) -> Option<Rc<dyn Shrinkable>> {
        self.shrinks().take(position + 1).last()
    }
}

pub(super) struct Quick<T>(T, OnceCell<DebugText>);

impl<T: Arbitrary + Debug> Quick<T> {
    pub fn erased(value: T) -> Rc<dyn Shrinkable> {
        Rc::new(Self(value, OnceCell::new()))
    }
}

impl<T: Arbitrary + Debug> Shrinkable for Quick<T> {
    fn value(&self) -> &dyn Any {
        &self.0
    }

    fn debug(&self) -> &DebugText {
        self.1.get_or_init(|| DebugText::of(&self.0))
    }

    fn shrinks(&self) -> Shrinks {
        Box::new(self.0.shrink().map(Self::erased))
    }

    fn shrink_at(&self, position: usize) -> Option<Rc<dyn Shrinkable>> {
        self.0.shrink().take(position + 1).last().map(Self::erased)
    }
}

/// How a foreign value was come by, which is the only way to come by it again.
#[derive(Clone)]
pub(crate) struct Origin {
    pub size: u32,
    pub seed: u64,
    /// The position of each shrink that was taken, from the generated value on.
    pub shrinks: Vec<u16>,
}

struct Inner {
    value: Rc<dyn Shrinkable>,
    /// The key of its generator.
    source: u64,
    origin: Origin,
    fingerprint: u64,
}

/// A foreign value, with a fingerprint of its origin. The text would not do:
/// it is slow to make, and may hide a difference.
#[derive(Clone)]
pub(crate) struct ForeignValue(Rc<Inner>);

impl ForeignValue {
    pub(super) fn generated(
        value: Rc<dyn Shrinkable>,
        source: u64,
        size: usize,
        seed: u64,
    ) -> Self {
        Self(Rc::new(Inner {
            value,
            source,
            origin: Origin {
                size: size as u32,
                seed,
                shrinks: Vec::new(),
            },
            fingerprint: mix(seed, size as u64),
        }))
    }

    pub fn fingerprint(&self) -> u64 {
        self.0.fingerprint
    }

    pub fn source(&self) -> u64 {
        self.0.source
    }

    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    pub fn text(&self) -> &str {
        &self.debug().text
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
        let origin = self.clone();
        (0..MOST_SHRINKS as u16).map_while(move |position| {
            let next = catch(|| shrinks.as_mut()?.next()).ok()??;
            Some(origin.with_shrink(position, next))
        })
    }

    pub(super) fn shrink_at(&self, position: u16) -> Option<Self> {
        let value = catch(|| self.0.value.shrink_at(position.into())).ok()??;
        Some(self.with_shrink(position, value))
    }

    fn with_shrink(&self, position: u16, value: Rc<dyn Shrinkable>) -> Self {
        let shrinks = [&self.origin().shrinks[..], &[position]].concat();
        Self(Rc::new(Inner {
            value,
            source: self.source(),
            origin: Origin {
                shrinks,
                ..*self.origin()
            },
            fingerprint: mix(self.fingerprint(), position.into()),
        }))
    }
}
