//! Edits of a *run* of consecutive parts, by which lists and tuples shrink.

use std::iter::successors;

use crate::engine::raw::Raw;
use crate::engine::space::some_positions;

/// Up to this length, it is quick enough to simplify the items one by one.
pub(super) const SHORT: usize = 16;

/// Half of `length`, a quarter of it, and so on down to 1.
pub(crate) fn run_lengths(length: usize) -> impl Iterator<Item = usize> + Clone {
    let half = |run: &usize| (*run > 1).then(|| run.div_ceil(2));
    successors((length > 0).then(|| length.div_ceil(2)), half)
}

/// The `items` with `new` in place of the `run` of them that begins at `start`.
pub(crate) fn spliced(items: &[Raw], start: usize, run: usize, new: Option<Raw>) -> Raw {
    Raw::from_parts([&items[..start], new.as_slice(), &items[start + run..]].concat())
}

/// The `items` without one of two equal runs that follow each other, for each length of run up to
/// `most`. A text with a syntax may stay valid only if a whole repeated piece goes.
pub(super) fn without_a_repeat(items: &[Raw], most: usize) -> impl Iterator<Item = Raw> {
    (4..=most.min(SHORT)).filter_map(|run| {
        let mut pairs = items.windows(2 * run);
        let start = pairs.position(|pair| pair[..run] == pair[run..])?;
        Some(spliced(items, start, run, None))
    })
}

/// A long sequence with a whole run of its `parts` made the `simplest` for their positions.
pub(super) fn with_runs_reset<'a>(
    parts: &'a [Raw],
    simplest: impl Fn(usize) -> Option<Raw> + Copy + 'a,
) -> impl Iterator<Item = Raw> + 'a {
    let length = if parts.len() > SHORT { parts.len() } else { 0 };
    run_lengths(length).flat_map(move |run| {
        let positions = move |start: usize| start..length.min(start + run);
        let may_gain =
            |&start: &usize| positions(start).any(|i| simplest(i).as_ref() != Some(&parts[i]));
        let starts = some_positions(length, (0..length).step_by(run).filter(may_gain));
        starts.filter_map(move |start| {
            let mut reset = parts.to_vec();
            for index in positions(start) {
                reset[index] = simplest(index)?;
            }
            Some(Raw::from_parts(reset))
        })
    })
}
