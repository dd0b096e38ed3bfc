//! The search for a counterexample.
//!
//! A small finite domain is tried in full. Any other goes through the [`PHASES`], and under a time
//! limit a small one does so first.

mod chains;
mod clock;
mod evidence;
mod exhaustive;
mod failure;
mod finding;
mod growing;
mod judgement;
mod ladders;
mod limits;
mod listed;
mod long_lists;
mod pool;
mod premises;
mod recall;
mod recent;
mod related;
mod renumbering;
mod runner;
mod state;
mod strategies;
mod swarm;
mod tuples;
mod valid;

use std::ops::ControlFlow;

use super::caveats::Caveats;
use super::panics::quietly;
use super::{Counterexample, Effort, Property, Verdict, steps};
use clock::Clock;
pub(crate) use clock::Timing;
pub use finding::Finding;
pub(crate) use finding::Remembered;
pub(crate) use limits::Allowance;
pub use limits::Budget;
use limits::{Limits, Stop};
use runner::Runner;
use state::{Search, Step};

/// Only the random rounds use the seed, so what the others find is found in every run.
const PHASES: &[Step] = &[
    listed::smallest,
    listed::corners,
    listed::runs_of_one_extreme,
    listed::each_character,
    strategies::most_rounds,
    long_lists::of_distinct_items,
    strategies::last_rounds,
];

/// Looks for a counterexample to `property`, and shrinks the first that it finds.
pub fn search(property: &Property, budget: Budget) -> Finding {
    search_within(property, budget, None)
}

/// [`search`], which also ends when the `allowance` is spent.
pub(crate) fn search_within(
    property: &Property,
    budget: Budget,
    allowance: Option<Allowance>,
) -> Finding {
    let clock = Clock::start(budget.time);
    judged(property, || run(property, budget, allowance, &clock))
}

/// [`search`], unless one of the `remembered` cases still fails.
/// It also gives what [`repeat_search`] needs.
pub(crate) fn search_after(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
) -> (Finding, Timing) {
    let clock = Clock::start(budget.time);
    let finding = recall_or_run(property, budget, remembered, &clock);
    (finding, clock.timing())
}

/// [`search_after`] once more. However long the cases take now, it ends where the search with
/// this `timing` did, which must have run under a [guard](super::guard).
pub(crate) fn repeat_search(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
    timing: Timing,
) -> Finding {
    let clock = Clock::start(budget.time).repeating(timing);
    recall_or_run(property, budget, remembered, &clock)
}

fn recall_or_run(
    property: &Property,
    budget: Budget,
    remembered: &[Remembered],
    clock: &Clock,
) -> Finding {
    judged(property, || {
        recall::recall(property, remembered, budget).unwrap_or_else(|skipped| {
            let mut finding = run(property, budget, None, clock);
            judgement::heed_skipped(&skipped, &mut finding);
            finding
        })
    })
}

/// The finding of `search`, given what the law reported and whether anything else panicked.
fn judged(property: &Property, search: impl FnOnce() -> Finding) -> Finding {
    let ((result, caveats), tally) = steps::Tally::during(|| Caveats::during(|| quietly(search)));
    match result {
        Ok(mut finding) => {
            judgement::heed_steps(&tally, &mut finding);
            judgement::heed_caveats(property, caveats, &mut finding);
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
) -> Finding {
    if let Some(why) = judgement::why_no_values(property) {
        let mut finding = Finding::new(Verdict::Inconclusive, 0);
        finding.remark(why);
        judgement::heed_domains(property, &mut finding, &|_| true);
        return finding;
    }
    let mut limits = Limits::new(budget, allowance, clock);
    let total = property.count().and_then(|total| u64::try_from(total).ok());
    let small_total = total.filter(|&total| total <= budget.exhaustive);
    match small_total {
        Some(total) if total <= 1 || !clock.has_limit() => {
            let mut runner = Runner::new(property, limits.exhaustive());
            let flow = exhaustive::try_all(&mut runner);
            return conclude_enumeration(budget, &runner, flow);
        }
        // The time may run out, and an enumeration comes late to the limits of a range. So the
        // phases go first, for no more cases than the enumeration has.
        Some(total) => limits.cases = Some(total.min(Budget::DEFAULT_CASES)),
        None => {}
    }
    let mut search = Search::new(Runner::new(property, limits), budget);
    let mut flow = PHASES.iter().try_for_each(|phase| phase(&mut search));
    if matches!(flow, ControlFlow::Break(Stop::Spent)) {
        let mut runner = Runner::new(property, limits.exhaustive());
        let enumerated = match small_total {
            Some(_) => Some(exhaustive::try_all(&mut runner)),
            None if search.is_filtered() => {
                exhaustive::try_accepted(&mut runner, budget.exhaustive)
            }
            None => None,
        };
        match enumerated {
            Some(cut @ ControlFlow::Break(Stop::CutShort)) if clock.has_limit() => flow = cut,
            Some(flow) => return conclude_enumeration(budget, &runner, flow),
            None => {}
        }
    }
    let mut finding = conclude(budget, &search.runner, flow, Verdict::Passed);
    for weakness in judgement::weaknesses(&search, small_total) {
        finding.weaken(weakness);
    }
    for remark in judgement::remarks(&search) {
        finding.remark(remark);
    }
    let ran_out =
        |variable: usize| search.runner.pools[variable].has_run_out(search.runner.space(variable));
    judgement::heed_domains(property, &mut finding, &ran_out);
    finding
}

/// The finding of a search that set out to try every case.
fn conclude_enumeration(budget: Budget, runner: &Runner, flow: ControlFlow<Stop>) -> Finding {
    let mut finding = conclude(budget, runner, flow, Verdict::Proved);
    judgement::heed_domains(runner.property, &mut finding, &|_| true);
    finding
}

/// The finding of a search that has ended; `at_best` if nothing speaks against it.
fn conclude(budget: Budget, runner: &Runner, flow: ControlFlow<Stop>, at_best: Verdict) -> Finding {
    let cut_short = matches!(flow, ControlFlow::Break(Stop::CutShort));
    let mut finding = match (flow, judgement::doubt(runner, cut_short)) {
        (ControlFlow::Break(Stop::Failed(failure)), _) => {
            let allowance = runner.limits.allowance.map(Allowance::for_shrinking);
            evidence::gather(
                runner.property,
                *failure,
                runner.met,
                budget.shrinks,
                allowance,
            )
        }
        (_, Some(doubt)) => Finding {
            note: Some(doubt),
            ..Finding::new(Verdict::Inconclusive, runner.met)
        },
        _ if cut_short => Finding::new(Verdict::Passed, runner.met),
        _ => Finding::new(at_best, runner.met),
    };
    let largest = runner.pools.iter().map(|pool| pool.largest_met.get()).max();
    // A value with no list or term in it is one part.
    let largest = largest.map_or(0, |largest| largest.max((runner.met > 0).into()));
    finding.effort = Effort::new(runner.met + runner.unmet + runner.probes, largest);
    finding
}
