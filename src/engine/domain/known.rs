//! The standard types whose insides the engine knows.
//!
//! `Domain::<T>::arbitrary()` has only `T: Arbitrary` to go on, so it looks `T`
//! up in a table. A type that is not there is treated as foreign.

use std::any::{Any, TypeId};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::Hash;
use std::net::{Ipv4Addr, Ipv6Addr};
use std::num::Wrapping;

use crate::engine::raw::Raw;
use crate::engine::space::floats::Floats;
use crate::engine::space::ints::Ints;
use crate::engine::space::{Kind, Role, Space};

trait Known: Sized + 'static {
    fn space() -> Space;
    fn build(raw: &Raw) -> Self;

    /// A `Builder<Self>`, as `Any`.
    const BUILDER: &'static dyn Any = &(Self::build as Builder<Self>);
    const ENTRY: Entry = (Self::space, Self::BUILDER);
}

type Builder<T> = fn(&Raw) -> T;
type Entry = (fn() -> Space, &'static dyn Any);

/// The space of `T` and the way to build a `T` from it, if `T` is known.
pub(super) fn lookup<T: 'static>() -> Option<(Space, Builder<T>)> {
    let (space, builder) = entry(TypeId::of::<Builder<T>>())?;
    Some((space(), *builder.downcast_ref()?))
}

pub(super) fn has<T: 'static>() -> bool {
    entry(TypeId::of::<Builder<T>>()).is_some()
}

fn entry(wanted: TypeId) -> Option<Entry> {
    macro_rules! with_each {
        ($($item:ty),* => $alias:ident: $types:tt) => {
            &[$({
                type $alias = $item;
                with_each!(@entries $types)
            }),*]
        };
        (@entries [$($known:ty),*]) => { &[$(<$known>::ENTRY),*] };
    }
    const TABLE: [&[&[Entry]]; 5] = [
        with_each!(
            bool, char, String, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
            => A: [
                A, Option<A>, Vec<A>, (A, A), (A, A, A), (A, A, A, A), [A; 2], [A; 3], [A; 4],
                (A, bool), (A, String), (A, f64), (A, i8), (A, i16), (A, i32), (A, i64),
                (A, u8), (A, u16), (A, u32), (A, u64), (A, usize)
            ]
        ),
        with_each!(
            String, i8, i16, i32, i64, u8, u16, u32, u64, usize
            => A: [
                BTreeSet<A>, VecDeque<A>, Vec<Vec<A>>, Vec<Option<A>>, [[A; 2]; 2], ((A, A), (A, A)),
                Vec<(A, A)>, Vec<(A, i32)>, Vec<(A, u8)>, Vec<(A, u32)>, Vec<(A, u64)>, Vec<(A, bool)>,
                (A, Vec<A>), (Vec<A>, Vec<A>)
            ]
        ),
        with_each!(
            String, i32, u8, u32
            => A: [HashSet<A>, HashMap<A, A>, BTreeMap<A, A>, BTreeMap<A, i32>, BTreeMap<A, u64>]
        ),
        with_each!(i8, i16, i32, i64, u8, u16, u32, u64, usize => A: [Wrapping<A>]),
        with_each!(Ipv4Addr, Ipv6Addr => A: [A, (A, u8), (A, u16)]),
    ];
    let mut entries = TABLE.iter().copied().flatten().copied().flatten();
    entries
        .find(|(_, builder)| (**builder).type_id() == wanted)
        .copied()
}

macro_rules! known_integers {
    ($($int:ty),*) => {$(
        impl Known for $int {
            fn space() -> Space {
                Space::new(Kind::Ints(Ints { low: Self::MIN as i128, high: Self::MAX as i128 }))
            }

            fn build(raw: &Raw) -> Self {
                raw.int() as Self
            }
        }
    )*};
}

known_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

impl Known for u128 {
    fn space() -> Space {
        <(u64, u64)>::space()
    }

    fn build(raw: &Raw) -> Self {
        let (high, low) = <(u64, u64)>::build(raw);
        Self::from(high) << 64 | Self::from(low)
    }
}

macro_rules! known_floats {
    ($($float:ty),*) => {$(
        impl Known for $float {
            fn space() -> Space {
                Space::new(Kind::Floats(Floats { single: size_of::<Self>() == 4, bounds: None }))
            }

            fn build(raw: &Raw) -> Self {
                raw.float() as Self
            }
        }
    )*};
}

known_floats!(f32, f64);

impl Known for bool {
    fn space() -> Space {
        Space::new(Kind::Listed(2))
    }

    fn build(raw: &Raw) -> Self {
        raw.int() == 1
    }
}

impl Known for char {
    fn space() -> Space {
        Space::new(Kind::Chars)
    }

    fn build(raw: &Raw) -> Self {
        raw.char()
    }
}

macro_rules! known_wrappers {
    ($([$($parameters:tt)*] $wrapper:ty: $inner:ty => $wrap:expr;)*) => {$(
        impl<$($parameters)*> Known for $wrapper {
            fn space() -> Space {
                <$inner>::space()
            }

            fn build(raw: &Raw) -> Self {
                $wrap(<$inner>::build(raw))
            }
        }
    )*};
}

known_wrappers! {
    [A: Known] Wrapping<A>: A => Self;
    [] Ipv4Addr: u32 => Self::from_bits;
    [] Ipv6Addr: u128 => Self::from_bits;
}

impl<A: Known> Known for Option<A> {
    fn space() -> Space {
        let none = Space::new(Kind::Tuple(Vec::new()));
        Space::new(Kind::Choice(vec![
            (Role::Plain, none),
            (Role::Plain, A::space()),
        ]))
    }

    fn build(raw: &Raw) -> Self {
        let (index, inner) = raw.taken();
        (index == 1).then(|| A::build(inner))
    }
}

impl<A: Known, const N: usize> Known for [A; N] {
    fn space() -> Space {
        Space::new(Kind::Tuple(vec![A::space(); N]))
    }

    fn build(raw: &Raw) -> Self {
        std::array::from_fn(|i| A::build(&raw.parts()[i]))
    }
}

macro_rules! known_tuples {
    ($(($($field:ident $index:tt),+))*) => {$(
        impl<$($field: Known),+> Known for ($($field,)+) {
            fn space() -> Space {
                tuple(&[$($field::space),+])
            }

            fn build(raw: &Raw) -> Self {
                ($($field::build(&raw.parts()[$index]),)+)
            }
        }
    )*};
}

known_tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));

#[inline(never)]
fn tuple(fields: &[fn() -> Space]) -> Space {
    Space::new(Kind::Tuple(fields.iter().map(|space| space()).collect()))
}

macro_rules! known_collections {
    ($([$($parameters:tt)*] $collection:ty: $item:ty;)*) => {$(
        impl<$($parameters)*> Known for $collection {
            fn space() -> Space {
                Space::list(<$item>::space(), 0, usize::MAX)
            }

            fn build(raw: &Raw) -> Self {
                // Unlike `collect`, this needs no sort, which is slow to compile.
                let mut collection = Self::new();
                collection.extend(raw.parts().iter().map(<$item>::build));
                collection
            }
        }
    )*};
}

known_collections! {
    [] String: char;
    [A: Known] Vec<A>: A;
    [A: Known] VecDeque<A>: A;
    [A: Known + Ord] BTreeSet<A>: A;
    [A: Known + Eq + Hash] HashSet<A>: A;
    [K: Known + Ord, V: Known] BTreeMap<K, V>: (K, V);
    [K: Known + Eq + Hash, V: Known] HashMap<K, V>: (K, V);
}
