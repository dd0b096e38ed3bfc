//! The phases that try listed values, and so need no seed.

use itertools::Itertools;

use crate::engine::raw::Raw;
use crate::engine::search::Budget;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;
use crate::engine::space::{Space, interleaved};

/// The most listed values that one variable gets.
const WIDEST: u64 = 300;
/// The most cases of a sweep, whatever the budget.
const MOST_SWEPT: u64 = 1 << 16;

/// Every tuple of the smallest values, for up to an eighth of the budget.
pub(crate) fn smallest(search: &mut Search) -> Flow {
    try_every_tuple(search, 8, Space::smallest)
}

/// Every tuple of corners, for up to a sixth of the budget.
pub(crate) fn corners(search: &mut Search) -> Flow {
    try_every_tuple(search, 6, Space::corners)
}

/// One case for each value that a kind wants [swept](crate::engine::space::Kind::sweep), for up to
/// a sixth of the budget.
pub(crate) fn sweeps(search: &mut Search) -> Flow {
    if !search.facts().has_sweep {
        return Flow::Continue(());
    }
    let most = (search.cases / 6).min(MOST_SWEPT) as usize;
    let slots = search.space.slots();
    let spaces = slots
        .iter()
        .map(|slot| &slot.space)
        .unique_by(|space| space.key());
    let values = interleaved(&spaces.map(|space| space.kind().sweep(most)).collect_vec());
    let mut cases = Vec::new();
    for swept in values {
        // The first case has the swept value in every text. Each further one pairs it with a related text.
        let with = |other| with_swept(&search.space, [&swept[0], other], &mut true);
        cases.extend(swept.iter().filter_map(with).dedup());
    }
    (cases.iter().take(most)).try_for_each(|case| search.runner.try_case(case))
}

/// The simplest value of `space` that has `first` in the first place that takes a sweep, and `other`
/// in all later ones. If only the first were filled, a filter could reject the simplest value in the others.
fn with_swept(space: &Space, [first, other]: [&Raw; 2], is_first: &mut bool) -> Option<Raw> {
    if !space.facts().has_sweep {
        return None;
    } else if space.contains(first) {
        return Some(
            if std::mem::take(is_first) {
                first
            } else {
                other
            }
            .clone(),
        );
    }
    space.kind().skeletons().into_iter().find_map(|skeleton| {
        let parts = (space.parts(&skeleton)).map(|(space, part)| {
            with_swept(&space, [first, other], is_first).unwrap_or(part.clone())
        });
        let filled = skeleton.with_parts(parts.collect());
        space.repaired(filled).filter(|filled| *filled != skeleton)
    })
}

/// One case for each variant that no value has held so far, for up to an eighth of the budget.
pub(super) fn undrawn_variants(search: &mut Search) -> Flow {
    let (simplest, goal) = (search.space.simplest(), search.used() + search.cases / 8);
    for variable in 0..search.runner.arity() {
        for variant in search.runner.pools[variable].undrawn.clone() {
            let case = simplest.as_ref().filter(|_| search.used() < goal);
            if let Some(case) = case.map(|case| case.replaced(&[variable], variant.example)) {
                search.runner.try_case(&case)?;
            }
        }
    }
    Flow::Continue(())
}

/// Gives each variable as many values from `list` as fit in the budget over the `divisor`.
fn try_every_tuple(search: &mut Search, divisor: u64, list: fn(&Space, usize) -> Vec<Raw>) -> Flow {
    let cases = search.cases.min(4 * Budget::DEFAULT_CASES) / divisor;
    let runner = &mut search.runner;
    let fits = |width: &u64| width.saturating_pow(runner.arity() as u32) <= cases;
    let width = (2..=WIDEST).take_while(fits).last().unwrap_or(1);
    let mut listed: Option<(u64, Vec<Raw>)> = None;
    for (variable, space) in runner.spaces().enumerate() {
        // Neighbouring variables are often over one space, which is then listed only once.
        listed.take_if(|(key, _)| *key != space.key());
        let (_, values) = listed.get_or_insert_with(|| (space.key(), list(space, width as usize)));
        runner.load(variable, values)?;
    }
    runner.try_all_tuples()
}
