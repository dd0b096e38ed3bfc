//! The phases that try every tuple of some listed values.

use std::cell::RefCell;
use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::limits::{Budget, Stop};
use super::pool::Batch;
use super::state::Search;
use crate::engine::raw::Raw;
use crate::engine::space::{List, Space};
use crate::lean::Lean;

/// How many nodes of listed values a thread keeps for later searches.
const MOST_KEPT_NODES: usize = 1 << 17;

pub(super) fn smallest(search: &mut Search) -> ControlFlow<Stop> {
    let width = width(search, 8);
    try_listed(search, Listing::Smallest, width)
}

pub(super) fn corners(search: &mut Search) -> ControlFlow<Stop> {
    let width = width(search, 6);
    try_listed(search, Listing::Corners, width)
}

/// The most values a variable can have, for all tuples to fit a `share`-th of the budget.
fn width(search: &Search, share: u64) -> usize {
    let cases = search.cases.min(4 * Budget::DEFAULT_CASES) / share;
    let too_wide = |n: &u64| n.saturating_pow(search.runner.arity() as u32) > cases;
    (2..=300).find(too_wide).map_or(300, |n| n as usize - 1)
}

/// Lists of one extreme item at each length in turn, then at each eighth.
/// Carries and buffers overflow at exact lengths, which chance seldom meets.
pub(super) fn runs_of_one_extreme(search: &mut Search) -> ControlFlow<Stop> {
    let lengths = (2..136).chain((136..=320).step_by(8));
    for length in lengths.take((search.cases / 60) as usize) {
        // The key of the last list's items, and its run.
        let mut last = (None, None);
        let mut fill = |list: &List| {
            (list.min..=list.max).contains(&length).then_some(())?;
            let key = Some(list.item.key());
            if std::mem::replace(&mut last.0, key) != key {
                let corners = listed(&list.item, Listing::Corners, 2);
                let run = |item: &Raw| Raw::of_parts(vec![item.clone(); length].into());
                last.1 = corners.values().last().map(run);
            }
            last.1.clone()
        };
        // Each variable has a run, or else its simplest value.
        if let Some(case) = search.space.with_lists(&mut fill, &Space::simplest)
            && search.runner.load_case(&case)?
        {
            search.runner.try_all()?;
        }
    }
    ControlFlow::Continue(())
}

/// Each visible character at each place in the shortest outlines of a text's samples.
/// A parser's special forms, such as `0x1` and `1e3`, are mostly one character from a plain one.
pub(super) fn each_character(search: &mut Search) -> ControlFlow<Stop> {
    let mut outlines = Vec::new();
    let mut note = |list: &List| {
        outlines.extend(list.samples.iter().flat_map(outlines_of));
        None
    };
    search.space.with_lists(&mut note, &Space::simplest);
    let shortest = outlines
        .into_iter()
        .ordered_by_key(Vec::len)
        .into_iter()
        .unique();
    let texts = shortest.flat_map(|outline| {
        (0..=outline.len())
            .cartesian_product(' '..='~')
            .map(move |(place, c)| {
                let letters = outline[..place].iter().chain([&c]).chain(&outline[place..]);
                Raw::from_parts(letters.copied().map(Raw::Char))
            })
    });
    for text in texts.take((search.cases / 6) as usize) {
        let mut fill = |list: &List| (!list.samples.is_empty()).then(|| text.clone());
        if let Some(case) = search.space.with_lists(&mut fill, &Space::simplest)
            && search.runner.load_case(&case)?
        {
            search.runner.try_all()?;
        }
    }
    ControlFlow::Continue(())
}

/// The sample, and each of its words, with `00` for a run of digits and `aa` for one of letters.
fn outlines_of(sample: &Raw) -> Vec<Vec<char>> {
    let kind = |c: char| match c {
        _ if c.is_ascii_digit() => '0',
        _ if c.is_alphabetic() => 'a',
        _ => c,
    };
    let kinds = sample.parts().iter().map(|c| kind(c.char())).dedup();
    let runs = kinds
        .map(|c| vec![c; 1 + usize::from(c.is_alphanumeric())])
        .collect_vec();
    let words = runs.iter().filter(|run| run.len() > 1).cloned();
    words.chain([runs.concat()]).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Listing {
    Smallest,
    Corners,
}

fn try_listed(search: &mut Search, listing: Listing, width: usize) -> ControlFlow<Stop> {
    (search.runner).load_each(|_, space| listed(space, listing, width))?;
    search.runner.try_all()
}

/// The laws of a suite or an audit mostly ask for the same listings, so recent ones are kept.
fn listed(space: &Space, listing: Listing, width: usize) -> Batch {
    type Kept = FxHashMap<(u64, Listing, usize), Batch>;
    thread_local! {
        /// The listings, and how many nodes they have together.
        static KEPT: RefCell<(Kept, usize)> = RefCell::default();
    }
    let key = (space.key(), listing, width);
    if let Some(batch) = KEPT.with_borrow(|(kept, _)| kept.get(&key).cloned()) {
        return batch;
    }
    let batch = Batch::of(match listing {
        Listing::Smallest => space.smallest(width),
        Listing::Corners => space.corners(width),
    });
    // The key of a space with a closure in it may pass to another space.
    if !space.depends() && space.generators().next().is_none() {
        KEPT.with_borrow_mut(|(kept, nodes)| {
            if *nodes > MOST_KEPT_NODES {
                (*kept, *nodes) = Default::default();
            }
            *nodes += batch.values().map(Raw::nodes).sum::<usize>();
            kept.insert(key, batch.clone());
        });
    }
    batch
}
