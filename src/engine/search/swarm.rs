//! The strategy that draws histories and terms with uneven weights.

use std::ops::ControlFlow;

use super::growing;
use super::limits::Stop;
use super::pool::Batch;
use super::state::Search;
use crate::engine::space::{List, Space};
use crate::engine::steps;

/// The longest history has one step for this many cases of the budget.
const CASES_A_STEP: u64 = 16;
/// A history with no more steps than this reaches no deep state. Any budget allows that many.
const SHALLOW: u64 = 24;
/// No budget allows a history more steps than this.
const LONGEST: u64 = 640;

/// The most steps that a list of choices in a value of `space` may have, or 0 if there is none.
pub(super) fn most_steps(space: &Space) -> usize {
    let mut most = 0;
    let mut note = |list: &List| {
        if list.is_history() {
            most = most.max(list.max);
        }
        None
    };
    space.with_lists(&mut note, &Space::simplest);
    most
}

/// A list that stays shallow gains more from the other strategies.
fn may_get_deep(search: &Search) -> bool {
    search.most_steps as u64 > SHALLOW
}

/// A search with an allowance of work is left out, since a few long values would use that up.
pub(super) fn suits_swarm(search: &Search) -> bool {
    (may_get_deep(search) || search.space.recurses()) && search.runner.limits.allowance.is_none()
}

pub(super) fn has_unhindered_history(search: &Search) -> bool {
    may_get_deep(search) && suits_swarm(search) && growing::is_unhindered(search)
}

pub(super) fn is_about_one_history(search: &Search) -> bool {
    has_unhindered_history(search) && growing::has_one_container(search)
}

/// Whether the law has reported steps, as a state machine does. Depth then matters most.
pub(super) fn runs_steps(search: &Search) -> bool {
    search.most_steps > 0 && steps::any_reported()
}

/// One new value for each variable, each under weights of its own.
pub(super) fn uneven_weights(search: &mut Search) -> ControlFlow<Stop> {
    let longest = (search.cases / CASES_A_STEP).clamp(SHALLOW, LONGEST) as usize;
    let (size, arity) = (search.grown_size(), search.runner.arity());
    let sampler = &mut search.sampler;
    // Variables over one space share their values, and should not always be equal.
    let count = if growing::containers(&search.runner) > 1 {
        2
    } else {
        1
    };
    search.runner.load_each(|_, space| {
        let values = (0..count).map(|_| {
            sampler.start_swarm_round(size, longest);
            sampler.another(space)
        });
        Batch::without_repeats(values.collect())
    })?;
    search.try_some((arity * count) as u64)
}
