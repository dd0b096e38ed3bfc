//! Numbers, characters, and the types that hold other values.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::Hash;
use std::num::{NonZero, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::sync::Arc;

use super::building::{Known, known_choices, known_wrappers};
use crate::engine::kinds::chars::Chars;
use crate::engine::kinds::floats::Floats;
use crate::engine::kinds::listed::Listed;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

macro_rules! known_integers {
    ($($int:ty),*) => {$(
        impl Known for $int {
            fn space() -> Space {
                Space::ints(Self::MIN as i128, Self::MAX as i128)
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
                Space::new(Floats { single: size_of::<Self>() == 4, bounds: None })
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
        Space::new(Listed(2))
    }

    fn build(raw: &Raw) -> Self {
        raw.int() == 1
    }
}

impl Known for char {
    fn space() -> Space {
        Space::new(Chars)
    }

    fn build(raw: &Raw) -> Self {
        raw.char()
    }
}

known_wrappers! {
    [A: Known] Wrapping<A>: A => Self;
    [A: Known] Box<A>: A => Self::new;
    [A: Known] Arc<A>: A => Self::new;
    [A: Known] Range<A>: (A, A) => |(start, end)| start..end;
    [A: Known] RangeInclusive<A>: (A, A) => |(start, end)| start..=end;
    [A: Known] RangeFrom<A>: A => |start| start..;
    [A: Known] RangeTo<A>: A => |end| ..end;
    [A: Known] RangeToInclusive<A>: A => |end| ..=end;
    [] RangeFull: () => |()| ..;
}

known_choices! {
    [A: Known] Option<A> { 0: () => |()| None, 1: A => Some }
    [A: Known, B: Known] Result<A, B> { 0: A => Ok, 1: B => Err }
    [A: Known] Bound<A> { 0: () => |()| Self::Unbounded, 1: A => Self::Included, 2: A => Self::Excluded }
}

impl Known for () {
    fn space() -> Space {
        Space::tuple([])
    }

    fn build(_: &Raw) -> Self {}
}

macro_rules! known_nonzero {
    ($($int:ty),*) => {$(
        impl Known for NonZero<$int> {
            fn space() -> Space {
                Space::ints(1, <$int>::MAX as i128)
            }

            fn build(raw: &Raw) -> Self {
                Self::new(raw.int() as $int).unwrap_or(Self::MIN)
            }
        }
    )*};
}

known_nonzero!(u8, u16, u32, u64, usize);

known_wrappers! {
    [] NonZero<u128>: u128 => |n| Self::MIN.saturating_add(n);
}

macro_rules! known_arrays {
    ($($length:literal: [$($index:literal)+])*) => {$(
        impl<A: Known> Known for [A; $length] {
            fn space() -> Space {
                Space::tuple(vec![A::space(); $length])
            }

            fn build(raw: &Raw) -> Self {
                [$(A::build(&raw.parts()[$index])),+]
            }
        }
    )*};
}

known_arrays!(2: [0 1] 3: [0 1 2] 4: [0 1 2 3] 8: [0 1 2 3 4 5 6 7]);

macro_rules! known_tuples {
    ($(($($field:ident $index:tt),+))*) => {$(
        impl<$($field: Known),+> Known for ($($field,)+) {
            fn space() -> Space {
                Space::tuple(vec![$($field::space()),+])
            }

            fn build(raw: &Raw) -> Self {
                ($($field::build(&raw.parts()[$index]),)+)
            }
        }
    )*};
}

known_tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));

macro_rules! known_collections {
    ($([$($parameters:tt)*] $collection:ty: $item:ty => $new:expr, $add:expr;)*) => {$(
        impl<$($parameters)*> Known for $collection {
            fn space() -> Space {
                Space::list(<$item>::space(), 0, usize::MAX)
            }

            fn build(raw: &Raw) -> Self {
                // In an unoptimised build, `collect` takes a third longer than this for a short
                // `Vec`.
                let mut collection = ($new)(raw.parts().len());
                for part in raw.parts() {
                    ($add)(&mut collection, <$item>::build(part));
                }
                collection
            }
        }
    )*};
}

known_collections! {
    [] String: char => Self::with_capacity, Self::push;
    [A: Known] Vec<A>: A => Self::with_capacity, Self::push;
    [A: Known] VecDeque<A>: A => Self::with_capacity, Self::push_back;
    [A: Known] LinkedList<A>: A => |_| Self::new(), Self::push_back;
    [A: Known + Ord] BinaryHeap<A>: A => Self::with_capacity, Self::push;
    [A: Known + Ord] BTreeSet<A>: A => |_| Self::new(), Self::insert;
    [A: Known + Eq + Hash] HashSet<A>: A => Self::with_capacity, Self::insert;
    [K: Known + Ord, V: Known] BTreeMap<K, V>: (K, V)
        => |_| Self::new(), |map: &mut Self, (key, value)| map.insert(key, value);
    [K: Known + Eq + Hash, V: Known] HashMap<K, V>: (K, V)
        => Self::with_capacity, |map: &mut Self, (key, value)| map.insert(key, value);
}
