//! Strategies that try many tuples from small pools of values.

use crate::engine::sampler::Plan;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;

/// Values that repeat and resemble one another.
pub(crate) fn related(search: &mut Search) -> Flow {
    let cases = search.round_cases();
    search.draw_pools(Plan::Related, search.pool_size(cases))?;
    search.try_some(cases)
}

/// Plain random testing: values drawn independently, from the whole range. They gain nothing from
/// meeting in many tuples, so their pools are larger.
pub(crate) fn independent(search: &mut Search) -> Flow {
    let cases = search.round_cases();
    let size = (cases / 5).min(2 * cases.isqrt()) as usize;
    search.draw_pools(Plan::Independent, search.pool_size(cases).max(size))?;
    search.try_some(cases)
}

/// A counterexample of plain values is easier to read, so results wait for the second half.
pub(crate) fn results_share(search: &Search) -> u64 {
    let takes_results = search
        .runner
        .spaces()
        .any(|space| space.facts().takes_results);
    if takes_results && search.used() > search.cases / 2 {
        20
    } else {
        0
    }
}

/// Gives some variables results of the operations under test.
///
/// A result is built from two values. A domain may be sized so that a sum of three or four does not
/// overflow, so in a law of three variables only one gets results.
pub(crate) fn results(search: &mut Search) -> Flow {
    let (cases, arity) = (search.round_cases(), search.runner.arity());
    let mut requests = search.requests(|_| search.pool_size(cases));
    let chosen = search.dice.below(arity);
    let is_for_all = arity <= 2 && search.dice.percent(50);
    for (variable, request) in requests.iter_mut().enumerate() {
        request.is_of_results =
            (is_for_all || variable == chosen) && request.space.facts().takes_results;
    }
    let plan = *search
        .dice
        .pick(&[Plan::Related, Plan::Related, Plan::Independent]);
    search.draw(search.seed, plan, &requests)?;
    search.try_some(cases)
}
