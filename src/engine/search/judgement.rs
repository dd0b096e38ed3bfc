//! Judges a search that found no counterexample: whether it is a pass, and whether a weak one.

use itertools::{Itertools, chain};

use super::Finding;
use super::phases::long_lists::may_be_long;
use super::running::runner::Runner;
use super::state::Search;
use crate::engine::advice::Advice;
use crate::engine::caveats::Caveats;
use crate::engine::steps::Tally;
use crate::engine::{Property, Verdict};

/// A value with no more parts than this is tiny, if much larger ones were drawn.
const TINY: usize = 5;

const BUILD_VALID: &str =
    "Build valid values with `map` or `flat_map`, so that fewer are turned away.";

/// Why no case can be tried, if none can.
pub(super) fn why_no_values(property: &Property) -> Option<String> {
    property.variables.iter().find_map(|variable| {
        let name = variable.name;
        if variable.space().is_empty() {
            return Some(format!("The domain of {name} is empty."));
        }
        let mut advice = variable.profile.adviser.advice().into_iter();
        advice.find_map(|advice| match advice {
            Advice::Unusable(why) => Some(format!(
                "The domain of {name} gave no value: {why}. {BUILD_VALID}"
            )),
            _ => None,
        })
    })
}

/// Why finding no counterexample says too little even for a weak pass, if it does.
pub(super) fn why_inconclusive(runner: &Runner, is_cut_short: bool) -> Option<String> {
    let Runner { met, unmet, .. } = *runner;
    // A search that ends early is judged by the cases that it got to.
    let limit = (runner.limits.cases).map(|cases| if is_cut_short { met + unmet } else { cases });
    let mut pools = runner.pools.iter().zip(&runner.property.variables);
    let starved = pools.find(|(pool, _)| {
        pool.rejected > 0 && (pool.accepted == 0 || limit.is_some_and(|n| pool.is_starved(n)))
    });
    if let Some((pool, variable)) = starved {
        let (name, tried) = (variable.name, pool.accepted + pool.rejected);
        return Some(format!(
            "The filter on the domain of {name} rejected {} of {tried} values. \
             Build the values with `map`, or list them with `Domain::of`.",
            pool.rejected
        ));
    }
    if met + unmet == 0 && runner.limits.clock.has_limit() {
        return Some("The time ran out before the first case.".to_owned());
    }
    // It is enough if a twentieth of the budget met the premise, or if few cases missed it. So is one
    // case for every two different values, since a small domain has no more that meet `a == b`.
    let values = runner
        .pools
        .iter()
        .map(|pool| pool.variety())
        .max()
        .unwrap_or(0) as u64;
    let is_enough = |limit: u64| met >= (limit / 20).min(values / 2) || unmet < limit / 4;
    let enough = met > 0 && limit.is_none_or(is_enough);
    (!enough).then(|| format!("Only {met} of {} cases met the premise.", met + unmet))
}

/// The causes for which a pass is weak, with their remedies. `small_total` is the number of
/// cases, if there are few enough to try all.
pub(super) fn weaknesses(search: &Search, small_total: Option<u64>) -> Vec<String> {
    let of_time = [
        too_little_time(search, small_total),
        too_slow_on_long_lists(search),
    ];
    let of_premise = [too_few_cases(search), only_tiny_values(search)];
    let remedy = of_premise
        .iter()
        .any(Option::is_some)
        .then(|| BUILD_VALID.to_owned());
    chain!(of_time, of_premise, [remedy]).flatten().collect()
}

fn too_little_time(search: &Search, small_total: Option<u64>) -> Option<String> {
    let undone = match small_total {
        _ if !search.runner.limits.clock.has_limit() => return None,
        Some(total) => format!("all {total} cases were tried"),
        None if !search.progress.has_begun_rounds => "any random case".to_owned(),
        None if may_be_long(search) && !search.progress.has_tried_long_lists => {
            "the longest lists were tried".to_owned()
        }
        None => return None,
    };
    Some(format!(
        "The time ran out before {undone}. Give `.time(..)` more."
    ))
}

fn too_slow_on_long_lists(search: &Search) -> Option<String> {
    let length = search.runner.limits.clock.timing().longest_list?;
    Some(format!(
        "The law is slow on long lists, so none had more than {length} items. \
         Bound their length with `.vec_of(..)`, or run the test with `--release`."
    ))
}

fn too_few_cases(search: &Search) -> Option<String> {
    let Runner { met, unmet, .. } = search.runner;
    let wanted = search.cases.min(search.used()) / 10;
    // A small domain cannot give more: on bytes, `a == b` is met 256 times at most.
    let counts = search
        .runner
        .spaces()
        .map(|space| space.count().unwrap_or(u128::MAX));
    if met >= wanted || u128::from(met) >= counts.max()? / 2 {
        return None;
    }
    let mut pools = search
        .runner
        .pools
        .iter()
        .zip(search.runner.property.variables());
    if unmet > search.cases / 4 {
        return Some(format!(
            "Only {met} of {} cases met the premise.",
            met + unmet
        ));
    }
    let (pool, name) = pools.find(|(pool, _)| pool.rejected > pool.accepted)?;
    Some(format!(
        "There were only {met} cases, since the filter on {name} rejected {} of {} values.",
        pool.rejected,
        pool.rejected + pool.accepted
    ))
}

fn only_tiny_values(search: &Search) -> Option<String> {
    let mut pools = search
        .runner
        .pools
        .iter()
        .zip(search.runner.property.variables());
    let (pool, name) = pools.find(|(pool, _)| {
        let largest = pool.largest_met;
        largest <= TINY && pool.largest_drawn > 4 * TINY.max(largest)
    })?;
    Some(format!(
        "No {name} with more than {} parts got past the premise and the filters, of values with up to {}.",
        pool.largest_met, pool.largest_drawn
    ))
}

/// Adds what the domains know of their shortfalls, unless the finding stands without them.
/// `ran_out` says whether the search has tried all the values of the variable at a position.
pub(super) fn apply_domains(
    property: &Property,
    finding: &mut Finding,
    ran_out: &dyn Fn(usize) -> bool,
) {
    let (mut inconclusive, mut weak, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    let mut may_lack_values = false;
    for (position, variable) in property.variables.iter().enumerate() {
        let (mut own_weak, mut incomplete) = (Vec::new(), Vec::new());
        for advice in variable.profile.adviser.advice() {
            match advice {
                Advice::Inconclusive(why) => inconclusive.push(why),
                Advice::Weak(why) => own_weak.push(why),
                Advice::Incomplete(why) if ran_out(position) => incomplete.push(why),
                Advice::Remark(remark) => remarks.push(remark),
                Advice::Incomplete(_) | Advice::Unusable(_) => {}
            }
        }
        may_lack_values |= !incomplete.is_empty();
        // A `Weak` note is more specific than an `Incomplete` one, so it takes its place.
        weak.extend(if own_weak.is_empty() && inconclusive.is_empty() {
            incomplete
        } else {
            own_weak
        });
    }
    if finding.verdict == Verdict::Inconclusive
        || finding.verdict.holds() && !inconclusive.is_empty()
    {
        (finding.verdict, finding.weak) = (Verdict::Inconclusive, false);
        let causes = inconclusive.into_iter().chain(weak).unique();
        causes.for_each(|why| finding.remark(why));
    } else if finding.verdict == Verdict::Passed || may_lack_values {
        weak.into_iter()
            .unique()
            .for_each(|why| finding.weaken(why));
    }
    remarks
        .into_iter()
        .unique()
        .for_each(|remark| finding.remark(remark));
}

/// Adds what the law itself reported, while it held.
pub(super) fn apply_caveats(property: &Property, caveats: Caveats, finding: &mut Finding) {
    if caveats.has_ignored_failure() && !property.matches_on_outcomes {
        finding.weaken(
            "An `equal(..)` failed, but its outcome was dropped, perhaps in a function that the law \
             calls. Join outcomes with `equal(a, b).and(|| equal(c, d))`. If the failure is \
             expected, write `!equal(a, b).holds()`."
                .to_owned(),
        );
    }
    // A stray semicolon after a condition would otherwise make any law pass.
    if caveats.ends_in_statement && !property.may_assert {
        finding.weaken(
            "The body has no assertion, and its value is `()`. If it ends in a condition, remove \
             the last semicolon. If it only has to run without a panic, end it in `true`."
                .to_owned(),
        );
    }
    if let Some((count, why)) = caveats.unchecked.filter(|_| finding.verdict.holds()) {
        let (count, cases) = (count.min(finding.cases), finding.cases);
        let sentence = format!("Of {cases} cases, {count} were not checked, since {why}.");
        if finding.verdict == Verdict::Proved || cases - count < cases.div_ceil(10) {
            finding.weaken(sentence);
        } else {
            finding.remark(sentence);
        }
    }
}

/// Adds the steps that a state machine ran. It is a weakness if nearly all of some variant were
/// passed over, unless the variant still ran more than once in ten cases.
pub(super) fn apply_steps(tally: &Tally, finding: &mut Finding) {
    let counts = tally
        .variants()
        .map(|(name, count)| (name.to_owned(), count.ran));
    finding.actions = counts.collect();
    let rare = tally
        .variants()
        .filter(|(_, count)| count.ran * 100 < count.offered && count.ran <= finding.cases / 10);
    let mut rare = rare
        .map(|(name, count)| format!("`{name}` ran in {} of {} steps", count.ran, count.offered));
    let rare = rare.join(", and ");
    if !rare.is_empty() {
        finding.weaken(format!(
            "Some actions were nearly always `Unmet`: {rare}. If an action needs an id that the \
             system returned, give it a `lawcheck::Pick` field."
        ));
    }
}

/// Adds the values of the remembered cases that the domains no longer build.
pub(super) fn apply_skipped(skipped: &[&str], finding: &mut Finding) {
    if skipped.is_empty() {
        return;
    }
    let sentence = format!(
        "These remembered cases are no longer in the domain, so they were skipped: {}. Add them \
         with `.with([..])`, or delete their lines from the file of `.remember(..)`.",
        skipped.join("; ")
    );
    match finding.verdict.holds() {
        true => finding.weaken(sentence),
        false => finding.remark(sentence),
    }
}
