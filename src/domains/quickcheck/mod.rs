//! Spaces for the types of `std` that quickcheck can generate.
//!
//! A quickcheck generator is opaque, so the engine could neither enumerate nor mutate its values.
//! `Domain::<T>::arbitrary()` has only `T: Arbitrary` to go on, so it looks `T` up by its `TypeId`
//! in a table of *known* types. Any other type falls back on its generator.

mod building;
mod data;
mod system;
mod table;

use std::any::TypeId;
use std::marker::PhantomData;

use crate::engine::space::Space;
use building::{Builder, Entry};
use table::{Alike, MARKERS};

/// The space of `T` and the way to build a `T` from it, if `T` is known.
pub(super) fn lookup<T: 'static>() -> Option<(Space, Builder<T>)> {
    let entry = find(Alike::<T>::ENTRIES, TypeId::of::<Builder<T>>())?;
    Some(((entry.space)(), *entry.builder.downcast_ref()?))
}

fn find(entries: &[Option<Entry>], builder: TypeId) -> Option<&Entry> {
    let mut entries = entries.iter().flatten();
    entries.find(|entry| (*entry.builder).type_id() == builder)
}

/// Whether `T` is known. Unlike [`lookup`], this compiles no builder.
pub(super) fn has<T: 'static>() -> bool {
    is_marked(TypeId::of::<PhantomData<T>>())
}

fn is_marked(marker: TypeId) -> bool {
    let mut markers = MARKERS.iter().copied().flatten().copied().flatten();
    markers.any(|known| (**known).type_id() == marker)
}
