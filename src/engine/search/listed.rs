//! The phases that try every tuple of some listed values.

use std::cell::RefCell;
use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::limits::{Budget, Stop};
use super::pool::Batch;
use super::state::Search;
use crate::engine::raw::Raw;
use crate::engine::space::{List, Space};
use crate::lean::sort_by;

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
        try_filled(search, &mut fill)?;
    }
    ControlFlow::Continue(())
}

/// Each visible character at each place in the shortest outlines of a text's samples.
/// A parser's special forms, such as `0x1` and `1e3`, are mostly one character from a plain one.
pub(super) fn each_character(search: &mut Search) -> ControlFlow<Stop> {
    let mut outlines = Vec::new();
    let mut note = |list: &List| {
        for sample in &list.samples {
            outlines.append(&mut outlines_of(sample));
        }
        None
    };
    search.space.with_lists(&mut note, &Space::simplest);
    sort_by(&mut outlines, &|a, b| a.len().cmp(&b.len()));
    let mut left = search.cases / 6;
    for (index, outline) in outlines.iter().enumerate() {
        if outlines[..index].contains(outline) {
            continue;
        }
        for place in 0..=outline.len() {
            for c in ' '..='~' {
                if left == 0 {
                    return ControlFlow::Continue(());
                }
                let mut letters = outline.clone();
                letters.insert(place, Raw::Char(c));
                let text = Raw::from_parts(letters);
                try_filled(search, &mut |list| {
                    (!list.samples.is_empty()).then(|| text.clone())
                })?;
                left -= 1;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Tries the case whose lists are what `fill` gives. Any other variable has its simplest value.
fn try_filled(
    search: &mut Search,
    fill: &mut dyn FnMut(&List) -> Option<Raw>,
) -> ControlFlow<Stop> {
    if let Some(case) = search.space.with_lists(fill, &Space::simplest)
        && search.runner.load_case(&case)?
    {
        search.runner.try_all()?;
    }
    ControlFlow::Continue(())
}

/// Each word of the sample, and all of it, with `00` for a run of digits and `aa` for one of letters.
fn outlines_of(sample: &Raw) -> Vec<Vec<Raw>> {
    let (mut outlines, mut whole) = (Vec::new(), Vec::new());
    for letter in sample.parts() {
        let kind = match letter.char() {
            c if c.is_ascii_digit() => '0',
            c if c.is_alphabetic() => 'a',
            c => c,
        };
        if whole.last() != Some(&Raw::Char(kind)) {
            let run = vec![Raw::Char(kind); 1 + usize::from(kind.is_alphanumeric())];
            whole.extend_from_slice(&run);
            outlines.extend((run.len() > 1).then_some(run));
        }
    }
    outlines.push(whole);
    outlines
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
