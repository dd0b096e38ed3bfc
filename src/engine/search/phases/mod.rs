//! Chooses the cases of a search, and the order in which they are tried.
//!
//! The remembered cases come first. In the *main search*, a small finite domain is then tried in
//! full, and any other goes through the [`PHASES`]. The literals of the source come last.

mod exhaustive;
mod listings;
pub(crate) mod literals;
mod long_lists;
pub(crate) mod recall;
mod very_long_lists;

use std::ops::ControlFlow::{Break, Continue};

use super::failures::Failure;
use super::running::clock::Clock;
use super::running::limits::{Flow, Limits, Stop};
use super::running::runner::Runner;
use super::state::Search;
use super::{Budget, Cache, Options, strategies};
use crate::engine::Property;
use crate::engine::advice::Advice;
use crate::engine::evidence::{Coverage, Evidence, ListsCut, Undone};
use crate::engine::variable::Variable;

/// The first four use no seed, so what they find is found in every run.
const PHASES: &[fn(&mut Search) -> Flow] = &[
    listings::smallest,
    listings::corners,
    listings::sweeps,
    listings::undrawn_variants,
    strategies::rounds_before_long_lists,
    long_lists::try_all,
    very_long_lists::try_all,
    strategies::remaining_rounds,
];

/// How many cases the random rounds must leave for the long lists. A small budget gives those at
/// most an eighth, and so may not reach their greatest lengths. The very long ones come on top.
pub(super) fn cases_for_long_lists(search: &Search) -> u64 {
    // The last round before the long lists may run past its limit.
    let scheduled = long_lists::cases_needed(search) + search.round_cases();
    let cases = scheduled.min(search.cases / 8) + very_long_lists::cases_needed(search);
    cases.min(search.cases / 2)
}

/// Gives the first case that fails, and records in the `evidence` what was tried on the way.
pub(super) fn find_failure(
    property: &Property,
    options: &mut Options,
    clock: &Clock,
    evidence: &mut Evidence,
) -> Option<Failure> {
    recall::try_all(property, options.remembered, evidence)
        .or_else(|| main_search(property, options, clock, evidence))
        .or_else(|| literals::try_all(property, options, evidence))
}

fn main_search(
    property: &Property,
    options: &mut Options,
    clock: &Clock,
    evidence: &mut Evidence,
) -> Option<Failure> {
    let (budget, keeps_samples) = (options.budget, options.explains_results);
    let new_runner = |limits| Runner::new(property, limits).keeping_samples(keeps_samples);
    let mut enumerator = new_runner(Limits::on_work(options.allowance, clock)).on_fresh_values();
    if property.variables.iter().any(has_no_values) {
        enumerator.record(evidence);
        return None;
    }
    let total = property.count().and_then(|total| u64::try_from(total).ok());
    let small_total = total.filter(|&total| total <= budget.exhaustive);

    // An enumeration reaches the extreme values last. So under a time limit a small domain is
    // sampled first, for no more cases than it has.
    let mut is_filtered = false;
    if small_total.is_none_or(|total| total > 1 && clock.has_limit()) {
        let mut limits = Limits::new(budget, options.allowance, clock);
        let small_budget = small_total.map(|total| total.min(Budget::DEFAULT_CASES));
        limits.cases = small_budget.or(limits.cases);
        let mut own_cache = Cache::default();
        let cache = options.cache.as_deref_mut().unwrap_or(&mut own_cache);
        let mut search = Search::new(new_runner(limits), budget, cache);
        let flow = PHASES.iter().try_for_each(|phase| phase(&mut search));
        record_sampling(&search, &flow, small_total, evidence);
        match flow {
            Break(Stop::OutOfCases) => is_filtered = search.is_filtered(),
            flow => return flow.break_value()?.into_failure(),
        }
    }

    let flow = match small_total {
        Some(_) => exhaustive::try_all(&mut enumerator),
        None if is_filtered => exhaustive::try_accepted(&mut enumerator, budget.exhaustive)?,
        None => return None,
    };
    // A law without variables runs out of cases after its only one.
    let is_complete = matches!(flow, Continue(()) | Break(Stop::OutOfCases));
    let is_out_of_time = clock.has_limit() && matches!(flow, Break(Stop::OutOfTimeOrWork));
    evidence.cuts.undone = small_total
        .map(Undone::Enumeration)
        .filter(|_| is_out_of_time);
    // If the time ran out, the record of the sampling stays, since that covered the whole range.
    if !is_out_of_time {
        evidence.coverage = Coverage::Enumeration { is_complete };
        evidence.cuts.lists = None;
        enumerator.record(evidence);
    } else if let Coverage::Sampling { is_cut_short, .. } = &mut evidence.coverage {
        *is_cut_short = true;
    } else {
        evidence.coverage = Coverage::Enumeration { is_complete };
    }
    flow.break_value()?.into_failure()
}

fn has_no_values(variable: &Variable) -> bool {
    let is_unusable = |advice: &Advice| matches!(advice, Advice::Unusable(_));
    variable.space().is_empty() || variable.profile.adviser.advice().iter().any(is_unusable)
}

/// Records a search whose phases have ended with this `flow`. `small_total` is the number of cases
/// in the domain, if they are few enough to try all.
fn record_sampling(
    search: &Search,
    flow: &Flow,
    small_total: Option<u64>,
    evidence: &mut Evidence,
) {
    search.runner.record(evidence);
    evidence.coverage = Coverage::Sampling {
        budget: search.cases,
        used: search.used(),
        is_cut_short: matches!(flow, Break(Stop::OutOfTimeOrWork)),
    };
    let progress = &search.progress;
    let (too_slow, too_large) = (progress.first_skipped_length, progress.length_out_of_memory);
    evidence.cuts.lists = (progress
        .longest_length_tried
        .map(ListsCut::StoppedGrowingAt))
    .or(too_slow.map(ListsCut::SkippedFrom))
    .or(too_large.map(ListsCut::TooLarge));
    evidence.cuts.undone = match small_total {
        _ if !search.runner.limits.clock.has_limit() => None,
        Some(total) => Some(Undone::Enumeration(total)),
        None if !progress.has_begun_rounds => Some(Undone::RandomCases),
        None if long_lists::may_be_long(search) && !progress.has_tried_long_lists => {
            Some(Undone::LongLists)
        }
        None => None,
    };
}
