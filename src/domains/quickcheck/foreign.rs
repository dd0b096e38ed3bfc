//! The generator and the shrinker of a type that is not known, as a [foreign](super::super::foreign) type.

use std::any::{Any, TypeId, type_name};
use std::cell::OnceCell;
use std::fmt::Debug;
use std::rc::Rc;

use quickcheck::{Arbitrary, Gen};

use crate::domains::foreign::{DEFAULT_SIZE, DebugText, Generator, Shrinkable, Shrinks};
use crate::engine::dice::hash_text;
use crate::engine::panics::catch;

pub(super) fn generator<T: Arbitrary + Debug>() -> Generator {
    let generate = |size, seed| {
        let at = |size| Value::erased(T::arbitrary(&mut Gen::from_size_and_seed(size, seed)));
        // A generator may never have met any size but quickcheck's own.
        Ok(catch(|| at(size)).unwrap_or_else(|_| at(DEFAULT_SIZE)))
    };
    let key = hash_text(&format!("{:?}", TypeId::of::<T>()));
    Generator::new(key, type_name::<T>(), Box::new(generate))
}

struct Value<T> {
    value: T,
    text: OnceCell<DebugText>,
}

impl<T: Arbitrary + Debug> Value<T> {
    fn erased(value: T) -> Rc<dyn Shrinkable> {
        let text = OnceCell::new();
        Rc::new(Self { value, text })
    }
}

impl<T: Arbitrary + Debug> Shrinkable for Value<T> {
    fn value(&self) -> &dyn Any {
        &self.value
    }

    fn debug(&self) -> &DebugText {
        self.text.get_or_init(|| DebugText::of(&self.value))
    }

    fn shrinks(&self) -> Shrinks {
        Box::new(self.value.shrink().map(Self::erased))
    }

    fn shrink_at(&self, position: usize) -> Option<Rc<dyn Shrinkable>> {
        self.value
            .shrink()
            .take(position + 1)
            .last()
            .map(Self::erased)
    }
}
