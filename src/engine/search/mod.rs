//! The search for a counterexample.
//!
//! A small finite domain is tried in full. Any other goes through the [`PHASES`], until a case
//! fails or the budget is spent. A failing case is then [shrunk](counterexample), and a pass is
//! [with_caveats](judgement) by what it saw.

mod cache;
mod failures;
mod finding;
mod judgement;
mod phases;
mod round;
mod running;
mod state;
mod strategies;

use std::ops::ControlFlow;

use super::caveats::Caveats;
use super::panics::quietly;
use super::{Counterexample, Effort, Property, Verdict, steps};
pub(crate) use cache::Cache;
use failures::counterexample;
pub use finding::Finding;
pub(crate) use finding::{Remembered, WEAK_PASS};
pub(crate) use phases::literals::{Literal, LiteralSource, Literals};
pub(crate) use phases::recall::evaluate_again;
#[cfg(feature = "discover")]
pub(crate) use phases::recall::raw_case;
use phases::{exhaustive, listings, literals, long_lists, recall};
use running::clock::Clock;
pub(crate) use running::clock::Timing;
pub(crate) use running::limits::Allowance;
pub use running::limits::Budget;
use running::limits::{Flow, Limits, Stop};
use running::runner::Runner;
use state::Search;

/// The first three use no seed, so what they find is found in every run.
const PHASES: &[fn(&mut Search) -> Flow] = &[
    listings::smallest,
    listings::corners,
    listings::sweeps,
    strategies::rounds_before_long_lists,
    long_lists::try_all,
    strategies::remaining_rounds,
];

/// Looks for a counterexample to `property`, and shrinks the first that it finds.
pub fn search(property: &Property, budget: Budget) -> Finding {
    search_with_allowance(property, budget, None)
}

/// [`search`], which also ends when the `allowance` is spent.
pub(crate) fn search_with_allowance(
    property: &Property,
    budget: Budget,
    allowance: Option<Allowance>,
) -> Finding {
    let clock = Clock::start(budget.time);
    with_caveats(property, || {
        run(property, budget, allowance, &clock, &mut Cache::default())
    })
}

/// [`search`], unless one of the `remembered` cases still fails.
/// It also gives what [`repeat_search`] needs.
pub(crate) fn search_remembered_first(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
) -> (Finding, Timing) {
    let clock = Clock::start(budget.time);
    let finding = recall_or_run(property, budget, remembered, &clock, &mut Cache::default());
    (finding, clock.timing())
}

/// [`search_remembered_first`], for a law that shares its values with others through the `cache`.
pub(crate) fn search_with_cache(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
    cache: &mut Cache,
) -> Finding {
    let mut finding = recall_or_run(
        property,
        budget,
        remembered,
        &Clock::start(budget.time),
        cache,
    );
    if cache.has_seen_a_change() {
        return search_remembered_first(property, budget, remembered).0;
    }
    if cache.has_shared()
        && finding
            .counterexample
            .as_ref()
            .is_some_and(|found| found.flaky)
    {
        finding.remark(
            "The laws of a suite share their values. If a law changes one, as through a `Cell`, \
             add `.map(|value| value)` to the domain."
                .to_owned(),
        );
    }
    finding
}

/// Repeats a [`search_remembered_first`] that ran under a [guard](super::guard) and gave this `timing`.
/// It ends at the same case, however long the cases take now.
pub(crate) fn repeat_search(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
    timing: Timing,
) -> Finding {
    let clock = Clock::start(budget.time).repeating(timing);
    recall_or_run(property, budget, remembered, &clock, &mut Cache::default())
}

/// Tries the remembered cases, then the main search, and then the literals of the source.
fn recall_or_run(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
    clock: &Clock,
    cache: &mut Cache,
) -> Finding {
    let main = with_caveats(property, || {
        recall::recall(property, remembered, budget).unwrap_or_else(|skipped| {
            let mut finding = run(property, budget, None, clock, cache);
            judgement::apply_skipped(&skipped, &mut finding);
            finding
        })
    });
    literals::search_after(main, property, budget, cache)
}

/// Runs `search`, and adds to its finding what the law reported on the way.
/// A panic outside the law, as in a generator, becomes a finding too.
fn with_caveats(property: &Property, search: impl FnOnce() -> Finding) -> Finding {
    let ((result, caveats), tally) = steps::Tally::during(|| Caveats::during(|| quietly(search)));
    match result {
        Ok(mut finding) => {
            judgement::apply_steps(&tally, &mut finding);
            judgement::apply_caveats(property, caveats, &mut finding);
            finding
        }
        Err(panic) => Finding {
            counterexample: Some(Counterexample {
                panic: Some(panic.to_string()),
                backtrace: panic.backtrace(),
                ..Counterexample::default()
            }),
            note: Some("The panic came while a value was generated or printed.".to_owned()),
            ..Finding::new(Verdict::Panicked, 0)
        },
    }
}

fn run(
    property: &Property,
    budget: Budget,
    allowance: Option<Allowance>,
    clock: &Clock,
    cache: &mut Cache,
) -> Finding {
    if let Some(why) = judgement::why_no_values(property) {
        let mut finding = Finding::new(Verdict::Inconclusive, 0);
        finding.remark(why);
        judgement::apply_domains(property, &mut finding, &|_| true);
        return finding;
    }
    let mut limits = Limits::new(budget, allowance, clock);
    let mut exhaustive_runner = Runner::new(property, limits.exhaustive());
    let total = property.count().and_then(|total| u64::try_from(total).ok());
    let small_total = total.filter(|&total| total <= budget.exhaustive);
    match small_total {
        Some(total) if total <= 1 || !clock.has_limit() => {
            let flow = exhaustive::try_all(&mut exhaustive_runner);
            return conclude_enumeration(budget, &exhaustive_runner, flow);
        }
        // The time may run out, and an enumeration comes late to the limits of a range. So the
        // phases go first, for no more cases than the enumeration has.
        Some(total) => limits.cases = Some(total.min(Budget::DEFAULT_CASES)),
        None => {}
    }
    let mut search = Search::new(Runner::new(property, limits), budget, cache);
    let mut flow = PHASES.iter().try_for_each(|phase| phase(&mut search));
    search.return_typed_values();
    // A small domain under a time limit is now tried in full, and so is what a filter leaves of one.
    let enumerated = match flow {
        ControlFlow::Break(Stop::OutOfCases) if small_total.is_some() => {
            Some(exhaustive::try_all(&mut exhaustive_runner))
        }
        ControlFlow::Break(Stop::OutOfCases) if search.is_filtered() => {
            exhaustive::try_accepted(&mut exhaustive_runner, budget.exhaustive)
        }
        _ => None,
    };
    match enumerated {
        Some(cut @ ControlFlow::Break(Stop::OutOfTimeOrWork)) if clock.has_limit() => flow = cut,
        Some(flow) => return conclude_enumeration(budget, &exhaustive_runner, flow),
        None => {}
    }
    let mut finding = conclude(budget, &search.runner, flow, Verdict::Passed);
    for weakness in judgement::weaknesses(&search, small_total) {
        finding.weaken(weakness);
    }
    judgement::apply_domains(property, &mut finding, &|variable| {
        search.runner.pools[variable].has_run_out()
    });
    finding
}

/// The finding of a search that set out to try every case.
fn conclude_enumeration(budget: Budget, runner: &Runner, flow: Flow) -> Finding {
    let mut finding = conclude(budget, runner, flow, Verdict::Proved);
    judgement::apply_domains(runner.property, &mut finding, &|_| true);
    finding
}

/// The finding of a search that has ended. Its verdict is `at_best`, if nothing speaks against that.
fn conclude(budget: Budget, runner: &Runner, flow: Flow, at_best: Verdict) -> Finding {
    let is_cut_short = matches!(flow, ControlFlow::Break(Stop::OutOfTimeOrWork));
    let mut finding = match (flow, judgement::why_inconclusive(runner, is_cut_short)) {
        (ControlFlow::Break(Stop::Failed(failure)), _) => {
            let allowance = runner.limits.allowance.map(Allowance::for_shrinking);
            let finding =
                counterexample::explain(runner.property, *failure, budget.shrinks, allowance);
            Finding {
                cases: runner.met,
                ..finding
            }
        }
        (_, Some(why)) => Finding {
            note: Some(why),
            ..Finding::new(Verdict::Inconclusive, runner.met)
        },
        _ if is_cut_short => Finding::new(Verdict::Passed, runner.met),
        _ => Finding::new(at_best, runner.met),
    };
    if !finding.verdict.fails() {
        finding.samples.clone_from(&runner.samples.texts);
    }
    let largest = runner.pools.iter().map(|pool| pool.largest_met).max();
    // A value with no list or term in it is one part.
    let largest = largest.map_or(0, |largest| largest.max((runner.met > 0).into()));
    finding.effort = Effort::new(runner.met + runner.unmet + runner.probes, largest);
    finding
}
