//! The domain of any type with quickcheck's `Arbitrary`.
//!
//! A quickcheck generator is opaque, so the engine could neither enumerate nor mutate its values.
//! `Domain::<T>::arbitrary()` has only `T: Arbitrary` to go on, so it looks `T` up by its `TypeId`
//! in a table of *known* types. Any other type falls back on its generator.

mod building;
mod data;
mod foreign;
mod system;
mod table;

use std::any::TypeId;
use std::fmt::Debug;
use std::marker::PhantomData;

use quickcheck::{Arbitrary, Gen, TestResult, Testable};

use super::{Domain, Extent};
use crate::engine::Outcome;
use crate::engine::space::Space;
use building::{Builder, Entry};
use table::{Alike, MARKERS};

/// Any type with quickcheck's `Arbitrary`. This trait exists only to give a clearer compiler error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no generator: it does not implement `quickcheck::Arbitrary`",
    note = "build it from a type that has one: `Domain::<(u32, String)>::arbitrary().map(|(n, text)| ..)`",
    note = "or list its values: `Domain::of([..])`"
)]
pub trait Generated: Arbitrary {}

#[diagnostic::do_not_recommend]
impl<T: Arbitrary> Generated for T {}

impl<T: 'static> Domain<T> {
    /// All values of a type with a quickcheck generator.
    ///
    /// The search sees inside numbers, strings, times, addresses and paths, and the common tuples
    /// and collections of them. A pass on any other type is weak, and says so.
    pub fn arbitrary() -> Self
    where
        T: Generated + Debug,
    {
        let Some((space, build)) = lookup::<T>() else {
            return Self::foreign(foreign::generator::<T>(), Extent::Whole);
        };
        let space = space.shown_by(Box::new(move |raw| Some(format!("{:?}", build(raw)))));
        Self::new(space, Extent::Whole, move |raw| Some(build(raw)))
    }
}

/// Lets a law be the body of a `#[quickcheck]` function.
impl Testable for Outcome {
    fn result(&self, _: &mut Gen) -> TestResult {
        match self {
            Self::Holds => TestResult::passed(),
            Self::Unmet => TestResult::discard(),
            Self::Broken(sides) => {
                TestResult::error(format!("left = {}, right = {}", sides[0], sides[1]))
            }
        }
    }
}

/// The space of `T` and the way to build a `T` from it, if `T` is known.
fn lookup<T: 'static>() -> Option<(Space, Builder<T>)> {
    let entry = find(Alike::<T>::ENTRIES, TypeId::of::<Builder<T>>())?;
    Some(((entry.space)(), *entry.builder.downcast_ref()?))
}

fn find(entries: &[Option<Entry>], builder: TypeId) -> Option<&Entry> {
    let mut entries = entries.iter().flatten();
    entries.find(|entry| (*entry.builder).type_id() == builder)
}

/// Whether `T` is known. Unlike [`lookup`], this compiles no builder.
pub(super) fn is_known<T: 'static>() -> bool {
    is_marked(TypeId::of::<PhantomData<T>>())
}

/// This takes a `TypeId`, so that the search through the table is compiled once.
fn is_marked(marker: TypeId) -> bool {
    let mut markers = MARKERS.iter().copied().flatten().copied().flatten();
    markers.any(|known| (**known).type_id() == marker)
}
