//! The trait of known types, and macros that implement it in terms of other known types.

use std::any::Any;
use std::marker::PhantomData;

use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// A type with a space, from each of whose raw values it can be built.
pub(super) trait Known: Sized + 'static {
    fn space() -> Space;
    fn build(raw: &Raw) -> Self;

    /// `build` with its type erased. Downcasting it to a `Builder<T>` succeeds only if `T` is
    /// `Self`.
    const BUILDER: &'static dyn Any = &(Self::build as Builder<Self>);
    /// Identifies the type without compiling `build`.
    const MARKER: &'static dyn Any = &PhantomData::<Self>;
    const ENTRY: Entry = Entry {
        layout: layout::<Self>(),
        space: Self::space,
        builder: Self::BUILDER,
    };
}

pub(super) type Builder<T> = fn(&Raw) -> T;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub layout: usize,
    pub space: fn() -> Space,
    pub builder: &'static dyn Any,
}

/// A summary of a type's memory layout. It narrows down the types that `T` may be at compile time,
/// where `TypeId`s cannot be compared.
pub(super) const fn layout<T>() -> usize {
    let has_niche = size_of::<Option<T>>() == size_of::<T>();
    let sizes = size_of::<T>()
        .wrapping_mul(64)
        .wrapping_add(align_of::<T>());
    sizes << 2 | (has_niche as usize) << 1 | std::mem::needs_drop::<T>() as usize
}

/// Types that are built from one other.
macro_rules! known_wrappers {
    ($([$($parameters:tt)*] $wrapper:ty: $inner:ty => $wrap:expr;)*) => {$(
        impl<$($parameters)*> Known for $wrapper {
            fn space() -> Space {
                <$inner>::space()
            }

            fn build(raw: &Raw) -> Self {
                ($wrap)(<$inner>::build(raw))
            }
        }
    )*};
}

/// Types that are built from one of several others, the simplest first.
macro_rules! known_choices {
    ($([$($parameters:tt)*] $whole:ty { $($index:literal: $inner:ty => $wrap:expr),+ $(,)? })*) => {$(
        impl<$($parameters)*> Known for $whole {
            fn space() -> Space {
                Space::choice([$(<$inner>::space()),+])
            }

            fn build(raw: &Raw) -> Self {
                match raw.taken() {
                    $(($index, inner) => ($wrap)(<$inner>::build(inner)),)+
                    _ => unreachable!("the space has no other branch"),
                }
            }
        }
    )*};
}

pub(super) use {known_choices, known_wrappers};
