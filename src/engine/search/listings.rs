//! The phases that try listed values, and so need no seed.

use super::limits::{Budget, Flow};
use super::state::Search;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// The most listed values that one variable gets.
const WIDEST: u64 = 300;

/// Every tuple of the smallest values, for up to an eighth of the budget.
pub(super) fn smallest(search: &mut Search) -> Flow {
    try_every_tuple(search, 8, Space::smallest)
}

/// Every tuple of corners, for up to a sixth of the budget.
pub(super) fn corners(search: &mut Search) -> Flow {
    try_every_tuple(search, 6, Space::corners)
}

/// One case for each value that a kind wants [swept](crate::engine::space::Kind::sweep), for up to
/// a sixth of the budget.
pub(super) fn sweeps(search: &mut Search) -> Flow {
    let (places, most) = (
        search.space.places(),
        (search.cases / 6).min(1 << 20) as usize,
    );
    let cases = places.iter().flat_map(|place| {
        let values = place.space.kind().sweep(most).into_iter();
        values.filter_map(|value| place.filled(value))
    });
    cases
        .take(most)
        .try_for_each(|case| search.runner.try_case(&case))
}

/// Gives each variable as many values from `list` as fit in one of so many `parts` of the budget.
fn try_every_tuple(search: &mut Search, parts: u64, list: fn(&Space, usize) -> Vec<Raw>) -> Flow {
    let cases = search.cases.min(4 * Budget::DEFAULT_CASES) / parts;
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
