//! How a known type says what its space is, and how it is built.

use std::any::Any;
use std::marker::PhantomData;

use crate::engine::raw::Raw;
use crate::engine::space::Space;

pub(super) trait Known: Sized + 'static {
    fn space() -> Space;
    fn build(raw: &Raw) -> Self;

    /// A `Builder<Self>`, as `Any`.
    const BUILDER: &'static dyn Any = &(Self::build as Builder<Self>);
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

/// What tells types apart at compile time, where a `TypeId` cannot be compared.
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
