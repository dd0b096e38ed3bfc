//! The judge: a pure function from the [`Evidence`] of a search to its verdict.
//!
//! The first line that applies gives the verdict.
//!
//! | if | the verdict is |
//! |---|---|
//! | a case failed | `refuted`, or `panicked` if it panicked |
//! | one of the [`OBSTACLES`] applies | `inconclusive` |
//! | one of the [`WEAKNESSES`] applies | `passed`, and weak |
//! | the evidence [`is_proof`] | `proved` |
//! | otherwise | `passed` |
//!
//! The [`REMARKS`] add to the note of a law that holds, and never change its verdict.
//!
//! Two things happen outside this file. A strict suite counts a weak pass as `inconclusive`. And the
//! audit and `lawcheck check` also prove laws without a search: on symbols, or by a calculation.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use itertools::{Itertools, chain};

use super::advice::Advice;
use super::evidence::{
    CallRecord, CaseCounts, Coverage, Evidence, FEW_VALUES, ListsCut, MANY_VALUES, MOST_LABELS,
    MOST_VARIANTS, StepCount, Undone, VariableRecord,
};
use super::{Budget, Effort, Finding, ValuesSeen, Verdict};

/// The sentence with which the note of a weak pass begins.
pub(crate) const WEAK_PASS: &str = "A weak pass.";

const BUILD_VALID: &str =
    "Build valid values with `map` or `flat_map`, so that fewer are turned away.";

/// A value with no more parts than this is tiny, if much larger ones were drawn.
const TINY: usize = 5;

/// A call that was made fewer times than this may have given no value by chance.
const ENOUGH_TRIES_OF_CALL: u64 = 100;

/// How many characters of an observed result a note quotes.
const LONGEST_QUOTED_RESULT: usize = 60;

/// If the rule applies to the evidence, it gives the sentences for the note.
type Rule = fn(&Evidence) -> Option<String>;

/// The reasons for which finding no counterexample says too little even for a weak pass.
const OBSTACLES: &[Rule] = &[next_to_no_cases, unsearched_part, doubts_of_caller];

/// The reasons for which a pass is weak.
const WEAKNESSES: &[Rule] = &[
    time_ran_out,
    few_or_tiny_cases,
    only_trivial_cases_defined,
    domain_shortfalls,
    variants_never_drawn,
    conditions_not_covered,
    lost_remembered_cases,
    actions_that_hardly_ran,
    nearly_one_result,
    valueless_calls_weakness,
    discarded_panics,
    |evidence| unchecked_cases(evidence).filter(|_| too_few_were_checked(evidence)),
];

/// What else the reader of a pass or a proof should know.
const REMARKS: &[Rule] = &[
    ignored_failure,
    unconfirmed_domain,
    only_panics_looked_for,
    |evidence| unchecked_cases(evidence).filter(|_| !too_few_were_checked(evidence)),
    valueless_calls_remark,
    excused_panics,
    compared_on_sample,
    failures_by_reuse,
    long_lists_cut,
    too_many_labels,
];

/// Whether the record shows that no case can fail. Nothing else makes a search's verdict `proved`.
fn is_proof(evidence: &Evidence) -> bool {
    let Evidence {
        cases,
        observations,
        ..
    } = evidence;
    let every_case_ran = evidence.coverage == Coverage::Enumeration { is_complete: true };
    let domains_are_whole =
        !evidence.variables.iter().any(may_lack_values) && unconfirmed_domain(evidence).is_none();
    let values_were_fresh = cases.reused == 0;
    let every_case_was_checked =
        cases.excused.count + observations.unchecked.count + observations.discarded_panics == 0;
    let every_comparison_held = observations.ignored_failure.is_none();
    every_case_ran
        && domains_are_whole
        && values_were_fresh
        && every_case_was_checked
        && every_comparison_held
        && !observations.has_compared_on_sample
        && !observations.has_left_out_large_values
}

/// The verdict on the `evidence`, with its note.
pub(crate) fn judge(evidence: &Evidence) -> Finding {
    let apply = |rules: &[Rule]| Vec::from_iter(rules.iter().filter_map(|rule| rule(evidence)));
    let (obstacles, weaknesses) = (apply(OBSTACLES), apply(WEAKNESSES));
    let failure = evidence.failure.as_ref();
    let (verdict, mut notes) = match failure {
        Some(failure) => match failure.counterexample.panic {
            Some(_) => (Verdict::Panicked, failure.remarks.clone()),
            None => (Verdict::Refuted, failure.remarks.clone()),
        },
        None if !obstacles.is_empty() => {
            let notes = chain!(
                obstacles,
                domain_shortfalls(evidence),
                valueless_calls_weakness(evidence),
                valueless_calls_remark(evidence),
                discarded_panics(evidence),
            );
            (Verdict::Inconclusive, notes.collect())
        }
        None if !weaknesses.is_empty() => {
            let notes = [&[WEAK_PASS.to_owned()], &weaknesses[..]].concat();
            (Verdict::Passed, notes)
        }
        None if is_proof(evidence) => (Verdict::Proved, Vec::new()),
        None => (Verdict::Passed, Vec::new()),
    };
    if verdict.holds() {
        notes.extend(apply(REMARKS));
    } else {
        notes.extend(lost_remembered_cases(evidence));
    }
    notes.extend(advice_texts(evidence, |advice| match advice {
        Advice::Remark(remark) => Some(remark),
        _ => None,
    }));
    notes.extend(evidence.cuts.unread_source.clone());

    // A scalar measures 0, but a report counts it as one part.
    let sizes = evidence.variables.iter().map(|v| v.largest_met);
    let least = usize::from(evidence.cases.met > 0);
    let largest = sizes.max().map_or(0, |size| size.max(least) as u64);
    let tried = evidence.cases.tried();
    Finding {
        verdict,
        cases: evidence.cases.met,
        effort: Effort { tried, largest },
        weak: verdict.holds() && !weaknesses.is_empty(),
        began_enumeration: matches!(evidence.coverage, Coverage::Enumeration { .. }),
        has_ignored_failure: verdict.holds() && ignored_failure(evidence).is_some(),
        counterexample: failure.map(|failure| failure.counterexample.clone()),
        panic_place: failure.and_then(|failure| failure.panic_place.clone()),
        note: joined(notes),
        trace: failure.map_or_else(Vec::new, |failure| failure.trace.clone()),
        actions: steps_that_ran(evidence),
        labels: evidence.labels.counts.clone(),
        values: match failure {
            Some(_) => Vec::new(),
            None => evidence
                .variables
                .iter()
                .filter_map(ValuesSeen::of)
                .collect(),
        },
        literal_cases: evidence.cases.of_literals,
        samples: failure.map_or_else(|| evidence.samples.clone(), |_| Vec::new()),
        to_remember: failure.and_then(|failure| failure.to_remember.clone()),
    }
}

fn next_to_no_cases(evidence: &Evidence) -> Option<String> {
    let CaseCounts { met, unmet, .. } = evidence.cases;
    // A search that ends early is judged by the cases that it got to. An enumeration has no budget.
    let budget = match evidence.coverage {
        Coverage::NotStarted => return evidence.variables.iter().find_map(why_no_values),
        Coverage::Enumeration { .. } => None,
        Coverage::Sampling { is_cut_short, .. } if is_cut_short => Some(met + unmet),
        Coverage::Sampling { budget, .. } => Some(budget),
    };
    let mut variables = evidence.variables.iter();
    if let Some(starved) = variables.find(|variable| is_starved(variable, budget)) {
        let (name, rejected) = (starved.name, starved.rejected);
        return Some(format!(
            "The filter on the domain of {name} rejected {rejected} of {} values. \
             Build the values with `map`, or list them with `Domain::of`.",
            starved.accepted + rejected
        ));
    }
    if met + unmet == 0 && evidence.cuts.undone.is_some() {
        return Some("The time ran out before the first case.".to_owned());
    }
    // It is enough if a twentieth of the budget met the premise, or if few cases missed it.
    // Half as many cases as different values will do too, as `a == b` is met only once for each value.
    let values = evidence.variables.iter().map(|v| v.variety as u64).max();
    let is_enough = |n: u64| met >= (n / 20).min(values.unwrap_or(0) / 2) || unmet < n / 4;
    let has_enough = met > 0 && budget.is_none_or(is_enough);
    (!has_enough).then(|| few_met_the_premise(&evidence.cases))
}

fn why_no_values(variable: &VariableRecord) -> Option<String> {
    let name = variable.name;
    if variable.count == Some(0) {
        return Some(format!("The domain of {name} is empty."));
    }
    variable.advice.iter().find_map(|advice| match advice {
        Advice::Unusable(why) => Some(format!(
            "The domain of {name} gave no value: {why}. {BUILD_VALID}"
        )),
        _ => None,
    })
}

/// Whether the filters rejected all values, or nearly all in a search with this `budget`.
fn is_starved(variable: &VariableRecord, budget: Option<u64>) -> bool {
    let (accepted, rejected) = (variable.accepted, variable.rejected);
    let rejects_nearly_all = |budget: u64| {
        let has_few_values = (variable.variety as u64) < (budget / 16).clamp(2, 32);
        has_few_values && rejected > accepted || rejected / 100 > accepted
    };
    rejected > 0 && (accepted == 0 || budget.is_some_and(rejects_nearly_all))
}

fn few_met_the_premise(CaseCounts { met, unmet, .. }: &CaseCounts) -> String {
    format!("Only {met} of {} cases met the premise.", met + unmet)
}

fn unsearched_part(evidence: &Evidence) -> Option<String> {
    advice_texts(evidence, |advice| match advice {
        Advice::Inconclusive(why) => Some(why),
        _ => None,
    })
}

fn doubts_of_caller(evidence: &Evidence) -> Option<String> {
    joined(evidence.doubts.clone())
}

fn time_ran_out(evidence: &Evidence) -> Option<String> {
    let undone = match evidence.cuts.undone? {
        Undone::Enumeration(total) => &format!("all {total} cases were tried"),
        Undone::RandomCases => "any random case",
        Undone::LongLists => "the longest lists were tried",
    };
    Some(format!(
        "The time ran out before {undone}. Give `.time(..)` more."
    ))
}

/// Applies if the premise and the filters let through under a tenth of the budget, or only tiny values.
fn few_or_tiny_cases(evidence: &Evidence) -> Option<String> {
    let Coverage::Sampling { budget, used, .. } = evidence.coverage else {
        return None;
    };
    let (CaseCounts { met, unmet, .. }, variables) = (&evidence.cases, &evidence.variables);
    // A small domain cannot give more: on bytes, `a == b` is met 256 times at most.
    let counts = variables.iter().map(|v| v.count.unwrap_or(u128::MAX));
    let few = if *met >= budget.min(used) / 10 || u128::from(*met) >= counts.max()? / 2 {
        None
    } else if *unmet > budget / 4 {
        Some(few_met_the_premise(&evidence.cases))
    } else {
        let filtered = variables.iter().find(|v| v.rejected > v.accepted);
        filtered.map(|v| {
            let (name, rejected, drawn) = (v.name, v.rejected, v.rejected + v.accepted);
            format!(
                "There were only {met} cases, since the filter on {name} rejected {rejected} of {drawn} values."
            )
        })
    };
    let checks = match unmet {
        0 => "the domain's filters or its type's own checks",
        _ => "the premise and the filters",
    };
    let is_tiny = |v: &&VariableRecord| v.usual_met <= TINY && v.usual_drawn > 4 * TINY;
    let tiny = variables.iter().find(is_tiny).map(|v| {
        format!(
            "No {} with more than {} parts got past {checks}, of values with up to {}.",
            v.name, v.usual_met, v.usual_drawn
        )
    });
    joined(chain!(few, tiny)).map(|causes| format!("{causes} {BUILD_VALID}"))
}

/// Applies if a partial operation mostly had no result, and the cases that are left say little.
/// Few cases alone would be no sign of that: `checked_mul` commutes, and mostly overflows.
fn only_trivial_cases_defined(evidence: &Evidence) -> Option<String> {
    if evidence.observations.undefined < evidence.cases.met.max(1) {
        return None;
    }
    let variables = &evidence.variables;
    let is_narrow =
        |v: &&VariableRecord| v.variety_met <= FEW_VALUES && 4 * v.variety_met <= v.variety;
    let cases = if let Some(narrow) = variables.iter().find(is_narrow) {
        let values = match narrow.variety_met {
            1 => "one value".to_owned(),
            count => format!("{count} values"),
        };
        format!("for {values} of {}", narrow.name)
    } else if let Some([a, b]) = evidence.always_equal {
        format!("where {} = {}", variables[a].name, variables[b].name)
    } else if evidence.observations.is_all_trivial == Some(true) {
        "on equal operands".to_owned()
    } else {
        return None;
    };
    Some(format!(
        "Both sides were defined only {cases}. If one side is defined where the other is not, the law may be false."
    ))
}

/// Applies if a domain says that it is searched badly, or that it lacks some values of its type.
fn domain_shortfalls(evidence: &Evidence) -> Option<String> {
    let is_sampled = matches!(evidence.coverage, Coverage::Sampling { .. });
    let has_tried_all = evidence.coverage == Coverage::Enumeration { is_complete: true };
    if has_tried_all && !evidence.variables.iter().any(may_lack_values) && evidence.cases.met > 0 {
        return None;
    }
    let of_variable = |variable: &VariableRecord| {
        // Values that the domain lacks weaken a pass only if the search has used up those that it has.
        let matters = (!is_sampled || has_run_out(variable)) && unsearched_part(evidence).is_none();
        let (mut weak, mut incomplete) = (Vec::new(), Vec::new());
        for advice in &variable.advice {
            match advice {
                Advice::Weak(why) => weak.push(why.clone()),
                Advice::Incomplete(why) if matters => incomplete.push(why.clone()),
                _ => {}
            }
        }
        // A `Weak` note is more specific than an `Incomplete` one, so it takes its place.
        if weak.is_empty() { incomplete } else { weak }
    };
    joined(evidence.variables.iter().flat_map(of_variable))
}

fn may_lack_values(variable: &VariableRecord) -> bool {
    let mut advice = variable.advice.iter();
    advice.any(|advice| matches!(advice, Advice::Incomplete(_)))
}

/// Whether the search has drawn the same few values again and again.
fn has_run_out(variable: &VariableRecord) -> bool {
    let counted = (variable.variety < MANY_VALUES).then_some(variable.variety as u128);
    let values = counted.or(variable.count);
    values.is_some_and(|values| u128::from(variable.accepted) / 2 > values)
}

/// Applies at the default budget or more. A variant without data does not count: the search has
/// offered its only value, so the user's filter is meant to leave it out.
fn variants_never_drawn(evidence: &Evidence) -> Option<String> {
    let Coverage::Sampling {
        budget: Budget::DEFAULT_CASES..,
        ..
    } = evidence.coverage
    else {
        return None;
    };
    let sentences = evidence.variables.iter().filter_map(|variable| {
        let with_data = variable.never_drawn.iter().filter(|v| v.has_data);
        let names = with_data.map(|v| &v.name).unique().join(", or ");
        let name = variable.name;
        (!names.is_empty()).then(|| format!("No generated value of {name} held {names}."))
    });
    joined(sentences).map(|causes| {
        format!(
            "{causes} Build valid values of it with `map`, or leave it out of a `Domain::one_of`."
        )
    })
}

/// Applies if the condition of a `cover` never held, or held in under a thousandth of the random cases.
fn conditions_not_covered(evidence: &Evidence) -> Option<String> {
    let (labels, cases) = (&evidence.labels, evidence.cases.met);
    let least = match evidence.coverage {
        Coverage::Sampling { budget, .. } => (cases.min(budget) / 1_000).max(1),
        _ => 1,
    };
    let counts = labels
        .required
        .iter()
        .map(|label| (label, labels.counts[label]));
    let rare = counts.filter(|&(_, count)| count < least);
    let sentences = rare.map(|(label, count)| {
        format!("The condition of `cover` for {label:?} held in {count} of {cases} cases.")
    });
    joined(sentences)
        .map(|causes| format!("{causes} Build values that meet it with `map` or `flat_map`."))
}

fn lost_remembered_cases(evidence: &Evidence) -> Option<String> {
    let lost = Some(&evidence.cuts.lost_cases).filter(|lost| !lost.is_empty())?;
    Some(format!(
        "These remembered cases were skipped because they are no longer in the domain, or were tried \
         but now print differently: {}. Add them with `.with([..])`, or delete their lines from the \
         file of `.remember(..)`.",
        lost.join("; ")
    ))
}

/// Applies if a state machine skipped nearly all steps of some variant, unless the variant
/// still ran more than once in ten cases.
fn actions_that_hardly_ran(evidence: &Evidence) -> Option<String> {
    let steps = evidence.observations.steps.as_ref()?;
    let hardly_ran = |(_, count): &(&String, &StepCount)| {
        count.ran * 100 < count.offered && count.ran <= evidence.cases.met / 10
    };
    // A name that few actions held is more likely to be data than a variant.
    let inner = variants(&steps.inner).filter(|(_, count)| count.offered >= 20);
    let outer = variants(&steps.outer).filter(hardly_ran).collect_vec();
    // Whatever is inside a variant that hardly ran needs no mention of its own.
    let rare = chain!(outer.clone(), inner.filter(|_| outer.is_empty()))
        .filter(hardly_ran)
        .map(|(name, count)| format!("`{name}` ran in {} of {} steps", count.ran, count.offered))
        .join(", and ");
    (!rare.is_empty()).then(|| {
        format!(
            "Some actions were nearly always `Unmet`: {rare}. If an action needs an id that the \
             system returned, give it a `lawcheck::Pick` field."
        )
    })
}

fn variants(counts: &BTreeMap<String, StepCount>) -> impl Iterator<Item = (&String, &StepCount)> {
    counts.iter().filter(|_| counts.len() <= MOST_VARIANTS)
}

/// How many steps ran, by variant. If the actions are tuples or structs, the variants are inside.
fn steps_that_ran(evidence: &Evidence) -> BTreeMap<String, u64> {
    let steps = evidence.observations.steps.iter();
    let counts = steps.flat_map(|steps| {
        let inner = variants(&steps.inner).filter(|_| steps.outer.len() < 2);
        inner.chain(variants(&steps.outer))
    });
    BTreeMap::from_iter(counts.map(|(name, count)| (name.clone(), count.ran)))
}

/// Applies if a random search made a call of `built!` often, and it never gave a value.
fn valueless_calls_weakness(evidence: &Evidence) -> Option<String> {
    calls_without_value(evidence, |call| was_searched_well(evidence, call))
}

/// The other calls that gave no value. They were made too seldom to tell, or on all their arguments.
fn valueless_calls_remark(evidence: &Evidence) -> Option<String> {
    calls_without_value(evidence, |call| !was_searched_well(evidence, call))
}

fn was_searched_well(evidence: &Evidence, call: &CallRecord) -> bool {
    matches!(evidence.coverage, Coverage::Sampling { .. }) && call.made >= ENOUGH_TRIES_OF_CALL
}

fn calls_without_value(
    evidence: &Evidence,
    is_wanted: impl Fn(&CallRecord) -> bool,
) -> Option<String> {
    let calls = evidence.observations.calls.0.iter();
    let calls = calls.filter(|call| !call.has_given_value && is_wanted(call));
    joined(calls.map(|call| {
        let text = call.text.split_whitespace().join(" ");
        match &call.first_panic {
            Some(panic) => {
                format!("The call `{text}` never gave a value; it panicked with {panic:?}.")
            }
            None => format!("The call `{text}` never gave a value."),
        }
    }))
}

/// Applies if under a hundredth of the observed results differed from the commonest one.
fn nearly_one_result(evidence: &Evidence) -> Option<String> {
    let results = &evidence.observations.results;
    let (total, (count, text)) = (results.total, &results.commonest);
    let is_sampled = matches!(evidence.coverage, Coverage::Sampling { .. });
    (is_sampled && !results.is_constant_by_law && (total - count) * 100 < total).then(|| {
        let text = String::from_iter(text.chars().take(LONGEST_QUOTED_RESULT));
        format!(
            "The result was {text} in {count} of {total} observations. Choose values and inputs that \
             give other results too, or observe more of each value."
        )
    })
}

fn unchecked_cases(evidence: &Evidence) -> Option<String> {
    let unchecked = &evidence.observations.unchecked;
    let cases = evidence.cases.met + evidence.cases.of_literals;
    let (count, why) = (unchecked.count.min(cases), &unchecked.first);
    (count > 0).then(|| format!("Of {cases} cases, {count} were not checked, since {why}."))
}

/// An enumeration needs every case to be checked, and any other search needs a tenth.
fn too_few_were_checked(evidence: &Evidence) -> bool {
    let cases = evidence.cases.met + evidence.cases.of_literals;
    let checked = cases.saturating_sub(evidence.observations.unchecked.count);
    matches!(evidence.coverage, Coverage::Enumeration { .. }) || checked < cases.div_ceil(10)
}

/// This is no weakness, because a law may expect a comparison to fail. A `match` on the outcome
/// runs none of our code, so it cannot be told from an outcome that was dropped.
fn ignored_failure(evidence: &Evidence) -> Option<String> {
    let place = evidence.observations.ignored_failure?;
    Some(format!(
        "The comparison at {place} failed, but the law held all the same. If its outcome was \
         dropped, the law may be false: join outcomes with `equal(a, b).and(|| equal(c, d))`. \
         If it is meant to fail, write it with `==` or `!=`."
    ))
}

fn unconfirmed_domain(evidence: &Evidence) -> Option<String> {
    let has_tried_all = evidence.coverage == Coverage::Enumeration { is_complete: true };
    let why = advice_texts(evidence, |advice| match advice {
        Advice::Unconfirmed(why) => Some(why),
        _ => None,
    });
    why.filter(|_| has_tried_all)
}

fn only_panics_looked_for(evidence: &Evidence) -> Option<String> {
    let note = "The body ends in a statement, so only panics were looked for, and failures that it \
        returns early. If it should end in a condition, remove the last semicolon.";
    (evidence.observations.ends_in_statement).then(|| note.to_owned())
}

fn excused_panics(evidence: &Evidence) -> Option<String> {
    let excused = &evidence.cases.excused;
    (excused.count > 0).then(|| {
        format!(
            "Results of the operations were tried as inputs, and {} of those tries panicked and \
             were left out. The first panic was: {}.",
            excused.count, excused.first
        )
    })
}

/// This weakens the pass, because a discarded panic may be the law's own `assert!`.
fn discarded_panics(evidence: &Evidence) -> Option<String> {
    let note = "Some cases were discarded, since they have a panic that is reported as `no-panic`.";
    (evidence.observations.discarded_panics > 0).then(|| note.to_owned())
}

fn compared_on_sample(evidence: &Evidence) -> Option<String> {
    let has_tried_all = evidence.coverage == Coverage::Enumeration { is_complete: true };
    let note =
        "Every case was tried, but some values were compared only on a sample of their inputs.";
    (has_tried_all && evidence.observations.has_compared_on_sample).then(|| note.to_owned())
}

fn failures_by_reuse(evidence: &Evidence) -> Option<String> {
    let note = "A case failed on values that earlier cases had used, but held on fresh ones. \
        The law changes its values, or it is flaky. The search went on with fresh values.";
    (evidence.cases.failed_by_reuse > 0).then(|| note.to_owned())
}

/// This is no weakness, because it depends on how busy the machine is.
fn long_lists_cut(evidence: &Evidence) -> Option<String> {
    let remedy = "Bound their length with `.vec_of(..)`, or run the test with `--release`.";
    Some(match evidence.cuts.lists? {
        ListsCut::StoppedGrowingAt(length) => {
            format!("The law is slow on long lists, so none had more than {length} items. {remedy}")
        }
        ListsCut::SkippedFrom(length) => {
            format!(
                "The law is slow on long lists, so some of {length} items or more were left out. {remedy}"
            )
        }
        ListsCut::TooLarge(length) => {
            format!("Some lists of {length} items or more were left out, as too large for memory.")
        }
    })
}

fn too_many_labels(evidence: &Evidence) -> Option<String> {
    let note = format!("Only the first {MOST_LABELS} different labels were counted.");
    evidence.labels.has_too_many.then_some(note)
}

/// The texts that `select` takes from the advice of all the domains.
fn advice_texts(evidence: &Evidence, select: fn(&Advice) -> Option<&String>) -> Option<String> {
    let advice = evidence.variables.iter().flat_map(|v| &v.advice);
    joined(advice.filter_map(select).cloned())
}

/// The different `sentences` as one text, if there are any.
fn joined(sentences: impl IntoIterator<Item = String>) -> Option<String> {
    Some(sentences.into_iter().unique().join(" ")).filter(|text| !text.is_empty())
}
