//! The standard types whose insides the engine knows.
//!
//! `Domain::<T>::arbitrary()` has only `T: Arbitrary` to go on, so it looks `T`
//! up in a table. A type that is not there is treated as foreign.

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

pub(super) fn has<T: 'static>() -> bool {
    is_marked(TypeId::of::<PhantomData<T>>())
}

fn is_marked(marker: TypeId) -> bool {
    let is_in = |row: &&[&dyn std::any::Any]| row.iter().any(|m| (**m).type_id() == marker);
    // Or the compiler unrolls the loop over the whole table.
    let groups = std::hint::black_box(MARKERS);
    groups.iter().any(|rows| rows.iter().any(is_in))
}
