//! The one sort, and ways to use up an iterator that are cheap to compile.
//!
//! `collect`, `join` and `sort` each compile dozens of functions for every chain of adapters
//! that they are used on. These call only `next`, and share one sort.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fmt::{Display, Write};
use std::hash::Hash;

use smallvec::SmallVec;

/// Up to this length, a sort is by insertion.
const INSERTED: usize = 256;

/// Slower stand-ins for some methods of `Iterator` and `Itertools`, for code that seldom runs.
pub(crate) trait Lean: Iterator + Sized {
    /// As `collect_vec`.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// As `join`.
    fn joined(self, separator: &str) -> String
    where
        Self::Item: Display,
    {
        let (mut text, mut before) = (String::new(), "");
        for item in self {
            append(&mut text, before, &item);
            before = separator;
        }
        text
    }

    /// As `unique`: the first of each item.
    fn distinct(self) -> Vec<Self::Item>
    where
        Self::Item: Copy + Eq + Hash,
    {
        let (mut items, mut seen) = (Vec::new(), HashSet::new());
        for item in self {
            if seen.insert(item) {
                items.push(item);
            }
        }
        items
    }

    /// As `sorted`.
    fn ordered(self) -> Vec<Self::Item>
    where
        Self::Item: Ord,
    {
        let mut items = self.gather();
        sort_by(&mut items, &Ord::cmp);
        items
    }

    /// As `sorted_by_key`.
    fn ordered_by_key<K: Ord>(self, key: impl Fn(&Self::Item) -> K) -> Vec<Self::Item> {
        let mut items = self.gather();
        sort_by(&mut items, &|a, b| key(a).cmp(&key(b)));
        items
    }
}

impl<I: Iterator> Lean for I {}

fn append(text: &mut String, separator: &str, item: &dyn Display) {
    write!(text, "{separator}{item}").expect("a `Display` does not fail on a string");
}

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: &impl Fn(&T, &T) -> Ordering) {
    let swaps = sorting_swaps(items.len(), &|i, j| compare(&items[i], &items[j]));
    for (place, &other) in swaps.iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with; none if the items are in order.
#[inline(never)]
fn sorting_swaps(
    length: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
) -> SmallVec<[usize; 16]> {
    let Some(unsorted) = (1..length).find(|&i| compare(i, i - 1).is_lt()) else {
        return SmallVec::new();
    };
    let mut order = SmallVec::from_elem(0, length);
    let swaps = &mut order[..];
    (0..length).for_each(|place| swaps[place] = place);
    // Binary insertion makes the fewest comparisons, which are what costs here.
    if length <= INSERTED {
        for next in unsorted..length {
            if next == unsorted || compare(next, swaps[next - 1]).is_lt() {
                let place = swaps[..next - 1].partition_point(|&i| compare(i, next).is_le());
                swaps.copy_within(place..next, place + 1);
                swaps[place] = next;
            }
        }
    } else {
        swaps.sort_by(|&i, &j| compare(i, j));
    }
    for place in 0..length {
        // The item that belongs here may have been swapped away, more than once.
        while swaps[place] < place {
            swaps[place] = swaps[swaps[place]];
        }
    }
    order
}
