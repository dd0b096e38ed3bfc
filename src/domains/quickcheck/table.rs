//! The table of known types.
//!
//! The builders of all these types would be a third of this crate's code. So the table is filtered
//! at compile time, and a lookup of `T` compiles only the builders of types with `T`'s memory
//! layout.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ffi::{CString, OsString};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::{NonZero, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::building::{Entry, Known, layout};

/// The most known types that share a layout. Exceeding it is a compile error.
const MOST_ALIKE: usize = 192;

/// `with_each!(FIELD of u8, i8 => A: [A, Vec<A>])` has one row of `FIELD` constants for each `A`.
macro_rules! with_each {
    ($field:ident of $($item:ty),* => $alias:ident: $types:tt) => {
        &[$({
            type $alias = $item;
            with_each!(@row $field $types)
        }),*]
    };
    (@row $field:ident [$($known:ty),*]) => { &[$(<$known>::$field),*] };
}

/// The associated constant of this name for each known type, in groups of rows.
macro_rules! table {
    ($field:ident) => {&[
        with_each!(
            $field of bool, char, String, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
            => A: [
                A, Option<A>, Vec<A>, (A, A), (A, A, A), (A, A, A, A), [A; 2], [A; 3], [A; 4],
                (A, bool), (A, String), (A, f64), (A, i8), (A, i16), (A, i32), (A, i64),
                (A, u8), (A, u16), (A, u32), (A, u64), (A, usize)
            ]
        ),
        with_each!(
            $field of String, i8, i16, i32, i64, u8, u16, u32, u64, usize
            => A: [
                BTreeSet<A>, VecDeque<A>, Vec<Vec<A>>, Vec<Option<A>>, [[A; 2]; 2], ((A, A), (A, A)),
                Vec<(A, A)>, Vec<(A, i32)>, Vec<(A, u8)>, Vec<(A, u32)>, Vec<(A, u64)>, Vec<(A, bool)>,
                (A, Vec<A>), (Vec<A>, Vec<A>)
            ]
        ),
        with_each!(
            $field of String, i32, u8, u32
            => A: [HashSet<A>, HashMap<A, A>, BTreeMap<A, A>, BTreeMap<A, i32>, BTreeMap<A, u64>]
        ),
        with_each!($field of i8, i16, i32, i64, u8, u16, u32, u64, usize => A: [Wrapping<A>]),
        with_each!($field of u8, u16, u32, u64, u128, usize => A: [NonZero<A>]),
        with_each!(
            $field of i32, i64, u8, u32, u64, usize
            => A: [
                Range<A>, RangeInclusive<A>, RangeFrom<A>, RangeTo<A>, RangeToInclusive<A>, Bound<A>,
                Result<A, A>, Result<A, String>, Box<A>, Arc<A>, LinkedList<A>, BinaryHeap<A>
            ]
        ),
        with_each!($field of Ipv4Addr, Ipv6Addr, IpAddr => A: [(A, u8), (A, u16)]),
        with_each!(
            $field of Duration, SystemTime, Ipv4Addr, Ipv6Addr, IpAddr, SocketAddr, PathBuf
            => A: [A, Option<A>, Vec<A>, (A, A)]
        ),
        with_each!(
            $field of (), RangeFull, SocketAddrV4, SocketAddrV6, OsString, CString, HashSet<u64>, HashSet<i64>,
            HashMap<String, u64>, HashMap<String, u32>, HashMap<String, i32>, HashMap<u64, u64>
            => A: [A]
        ),
    ]};
}

type Groups<T> = &'static [&'static [&'static [T]]];

/// A `PhantomData` of each known type.
pub(super) const MARKERS: Groups<&dyn Any> = table!(MARKER);

/// The known types that `T` may be.
pub(super) struct Alike<T>(PhantomData<T>);

impl<T> Alike<T> {
    pub const ENTRIES: &[Option<Entry>] = &with_layout(Self::ALL, layout::<T>());

    // This depends on `T` only formally. A free constant would make this crate compile every
    // builder.
    const ALL: Groups<Entry> = table!(ENTRY);
}

/// The entries with this layout. A `const fn` cannot use iterators.
const fn with_layout(mut groups: Groups<Entry>, layout: usize) -> [Option<Entry>; MOST_ALIKE] {
    let (mut found, mut count) = ([None; MOST_ALIKE], 0);
    while let [group, later_groups @ ..] = groups {
        let mut rows = *group;
        while let [row, later_rows @ ..] = rows {
            let mut entries = *row;
            while let [entry, later @ ..] = entries {
                if entry.layout == layout {
                    found[count] = Some(*entry);
                    count += 1;
                }
                entries = later;
            }
            rows = later_rows;
        }
        groups = later_groups;
    }
    found
}
