//! The strategy that draws histories and terms with uneven weights for their variants.
//! `sampler/swarm.rs` explains why.

use super::premises;
use crate::engine::context;
use crate::engine::sampler::Plan;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;

/// The longest history has one step for this many cases of the budget.
const CASES_PER_STEP: u64 = 16;
/// A history with no more steps than this reaches no deep state. Any budget allows that many.
const SHALLOW: u64 = 24;
/// No budget allows a history more steps than this.
const LONGEST: u64 = 640;

pub(crate) fn share(search: &Search) -> u64 {
    let facts = search.facts();
    // A list that stays shallow gains more from the other strategies.
    let may_get_deep = facts.longest_history as u64 > SHALLOW;
    if facts.longest_history > 0 && context::observe(|seen| seen.steps.is_some()) {
        // The law reports its steps, as a state machine does, and so depth matters most.
        return 550;
    }
    // A few long values would use up an allowance of work.
    if search.runner.limits.allowance.is_some() || !may_get_deep && !facts.recurses {
        0
    } else if !may_get_deep || facts.has_opaque || premises::are_hard_to_meet(search) {
        15
    } else if search.containers() == 1 {
        135
    } else {
        60
    }
}

pub(crate) fn round(search: &mut Search) -> Flow {
    let steps = (search.cases / CASES_PER_STEP).clamp(SHALLOW, LONGEST) as usize;
    // With fewer different plans, the laws of a suite share more of their rounds.
    let size = search.grown_size().next_multiple_of(8);
    let plan = Plan::Swarm { size, steps };
    // Variables over one space share their pool, and should not always be equal.
    let size = search.containers().clamp(1, 2);
    search.draw_pools(plan, size)?;
    search.try_some((search.runner.arity() * size) as u64)
}
