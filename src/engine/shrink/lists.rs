//! Simpler lists. For a long one there are few candidates, but each changes many items.

use super::shrinker::identity;
use super::{Candidates, lazily};
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, LONG, List, Space, some_places};

/// Up to this length, it is quick enough to simplify the items one by one.
const SHORT: usize = 16;

/// The list with plainer items, without a run of its items, or with two items made one.
pub(super) fn shorter<'a>(list: &'a List, items: &'a [Raw]) -> Candidates<'a> {
    let length = items.len();
    let plain = std::iter::once_with(move || plain_lists(&list.item, length));
    let cuts = runs(length)
        .filter(move |&run| length - run >= list.min)
        .flat_map(move |run| {
            let starts = (0..=length - run).step_by(if run > 2 { run } else { 1 });
            let starts = some_places(length, starts).into_iter();
            starts.map(move |start| spliced(items, start, run, None))
        });
    let poured = runs(length)
        .filter(move |&run| length - run >= list.min)
        .filter_map(move |run| keeping_the_sum(&list.item, items, run));
    let merges = some_places(length, 1..length).into_iter();
    let merges = merges
        .filter(move |_| length > list.min)
        .filter_map(move |i| {
            let merged = merged(&list.item, &items[i - 1], &items[i])?;
            Some(spliced(items, i - 1, 2, Some(merged)))
        });
    lazily(plain.flatten().chain(cuts).chain(poured).chain(merges))
}

/// Long lists usually fail for their length alone, or for having distinct items.
fn plain_lists(item: &Space, length: usize) -> Vec<Raw> {
    let mut lists = Vec::from_iter(
        item.simplest()
            .map(|item| Raw::from_parts(vec![item; length])),
    );
    let distinct = item.smallest(length);
    if distinct.len() == length {
        lists.push(Raw::from_parts(distinct));
    }
    if length > SHORT {
        lists.extend(Raw::from_all(length, &mut |n| item.numbered(n)));
    }
    lists
}

/// `raw` with a run of its parts made the simplest, if it has many.
pub(super) fn with_runs_reset<'a>(space: &'a Space, raw: &'a Raw) -> Candidates<'a> {
    let parts = raw.parts();
    let simplest = move |index: usize| space.part(raw, index).simplest();
    let length = if parts.len() > SHORT { parts.len() } else { 0 };
    let resets = runs(length).flat_map(move |run| {
        let places = move |start: usize| start..length.min(start + run);
        let has_more =
            |&start: &usize| places(start).any(|i| simplest(i).as_ref() != Some(&parts[i]));
        let starts = some_places(length, (0..length).step_by(run).filter(has_more));
        starts.into_iter().filter_map(move |start| {
            let mut reset = parts.to_vec();
            for index in places(start) {
                reset[index] = simplest(index)?;
            }
            Some(Raw::from_parts(reset))
        })
    });
    lazily(resets)
}

/// A long list in which each copy of the middle item is one of the `simpler` values of that.
pub(super) fn with_copies_simpler<'a>(
    items: &'a [Raw],
    simpler: impl FnOnce(&'a Raw) -> Candidates<'a>,
) -> impl Iterator<Item = Raw> + 'a {
    let middle = items.get(items.len() / 2).filter(|_| items.len() > LONG);
    let candidates = middle.map(|old| {
        let label = identity(old);
        simpler(old).map(move |new| {
            let replaced = |item: &Raw| {
                if identity(item) == label {
                    new.clone()
                } else {
                    item.clone()
                }
            };
            Raw::from_parts(items.iter().map(replaced))
        })
    });
    candidates.into_iter().flatten()
}

/// Half of `length`, a quarter, and so on down to 1.
pub(super) fn runs(length: usize) -> impl Iterator<Item = usize> {
    let half = |run: &usize| (*run > 1).then(|| run.div_ceil(2));
    std::iter::successors((length > 0).then(|| length.div_ceil(2)), half)
}

/// The items with `new` in place of a `run` of them.
pub(super) fn spliced(items: &[Raw], start: usize, run: usize, new: Option<Raw>) -> Raw {
    Raw::from_parts([&items[..start], new.as_slice(), &items[start + run..]].concat())
}

/// The integers without the first `run` of them, whose sum goes to the last that have room.
fn keeping_the_sum(space: &Space, items: &[Raw], run: usize) -> Option<Raw> {
    let Kind::Ints(range) = space.kind() else {
        return None;
    };
    let mut rest =
        (items[..run].iter()).try_fold(0_i128, |sum, item| sum.checked_add(item.int()))?;
    let mut kept = items[run..].to_vec();
    for item in kept.iter_mut().rev() {
        let filled = item.int().saturating_add(rest).clamp(range.low, range.high);
        rest -= filled - item.int();
        *item = Raw::Int(filled);
    }
    (rest == 0).then(|| Raw::from_parts(kept))
}

/// The sum of two numbers, or two lists joined.
fn merged(space: &Space, first: &Raw, second: &Raw) -> Option<Raw> {
    match space.kind() {
        Kind::Ints(range) => {
            let sum = first.int().saturating_add(second.int());
            Some(Raw::Int(sum.clamp(range.low, range.high)))
        }
        Kind::Floats(floats) => floats.admit(first.float() + second.float()).map(Raw::Float),
        Kind::List(list) if first.parts().len() + second.parts().len() <= list.max => {
            Some(Raw::from_parts([first.parts(), second.parts()].concat()))
        }
        _ => None,
    }
}
