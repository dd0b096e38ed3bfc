//! The random part of the search: round after round, each by one strategy.

use std::ops::ControlFlow;

use super::limits::Stop;
use super::state::{Search, Step};
use super::{chains, growing, long_lists, premises, related, swarm};

/// Each has a share of the budget, beside the others that apply to the law.
#[rustfmt::skip]
const STRATEGIES: [(u64, Applies, Step); 18] = [
    ( 40, |_| true,                      related::related_values),
    ( 10, |_| true,                      related::independent_values),
    ( 20, related::takes_results,        related::results_of_operations),
    (  5, growing::has_sizes,            growing::growing_values),
    ( 10, growing::gains_by_size,        growing::growing_values),
    ( 20, growing::is_unhindered,        growing::growing_values),
    ( 70, growing::has_one_container,    growing::growing_values),
    ( 15, swarm::suits_swarm,            swarm::uneven_weights),
    ( 45, swarm::has_unhindered_history, swarm::uneven_weights),
    ( 75, swarm::is_about_one_history,   swarm::uneven_weights),
    (450, swarm::runs_steps,             swarm::uneven_weights),
    (  2, long_lists::may_be_long,       long_lists::of_random_items),
    ( 50, chains::looks_transitive,      chains::of_related_values),
    ( 25, chains::looks_transitive,      chains::of_crowded_lists),
    (  4, premises::has_valid_cases,     premises::edits_of_valid_cases),
    (150, premises::has_hard_premise,    premises::edits_of_valid_cases),
    (  2, premises::has_valid_numbers,   premises::edges_of_validity),
    (100, premises::has_accepted_values, premises::edits_of_accepted_values),
];

type Applies = fn(&Search) -> bool;

/// Runs rounds for all of the budget but a twentieth, which is left for long lists.
pub(super) fn most_rounds(search: &mut Search) -> ControlFlow<Stop> {
    rounds(search, search.cases - search.cases / 20)
}

pub(super) fn last_rounds(search: &mut Search) -> ControlFlow<Stop> {
    rounds(search, u64::MAX)
}

/// Gives each round to the strategy that is furthest behind its share, until `cases` are used.
fn rounds(search: &mut Search, cases: u64) -> ControlFlow<Stop> {
    search.seed_is_used = true;
    let cost = |search: &Search| search.runner.limits.cost(search.runner.met);
    let (mut due, mut now) = ([0_u64; STRATEGIES.len()], 0);
    while search.used() < cases {
        let mut next = 0;
        for (index, (_, applies, _)) in STRATEGIES.iter().enumerate() {
            // One that begins to apply has nothing to catch up with.
            due[index] = due[index].max(now);
            if due[index] < due[next] && applies(search) {
                next = index;
            }
        }
        let ((share, _, round), before) = (STRATEGIES[next], cost(search));
        round(search)?;
        search.runner.spend(1)?;
        now = due[next];
        due[next] += (cost(search) - before) * 100 / share;
    }
    ControlFlow::Continue(())
}
