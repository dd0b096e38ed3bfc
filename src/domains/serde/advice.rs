//! What a user is told about a type that `any()` covers badly.

use itertools::Itertools;

use super::form::{Form, PartId};
use super::spaces::reachable;
use super::trace::{Gap, Part, ROOT, Trace};
use crate::engine::advice::Advice;
use crate::type_names::short_name;

/// A pass is weak if a smaller share of the data than this is accepted.
const LOW_ACCEPTANCE: f64 = 0.02;
/// How many parts a note names.
const MOST_NAMED: usize = 3;

const INCONSISTENT: &str = "what it asks for depends on the values";
const BY_HAND: &str = "Build that part from domains of its own with `map` or `filter_map`, \
    or add values with `.with([..])`.";
const BY_SAMPLES: &str = "Build that part from samples, with \
    `Domain::<String>::like([..]).filter_map(..)`, or from its pieces with `map`.";

/// For each part, an estimate of the share of its data that pass its own check and all checks
/// inside it.
pub(super) fn acceptance_rates(trace: &Trace) -> Vec<f64> {
    fn of_form(form: &Form, known: &[f64]) -> f64 {
        let inner = form.inner().iter().map(|form| of_form(form, known));
        match form {
            Form::Part(id) => known[*id],
            Form::OneOf(forms) if !forms.is_empty() => inner.sum::<f64>() / forms.len() as f64,
            // Rejected items are left out.
            Form::List(_, lengths) | Form::Dictionary(_, lengths) if lengths.contains(&0) => 1.0,
            _ => inner.product(),
        }
    }
    /// Enough rounds for a rejection to reach the root of most types, and few enough that a
    /// recursive type is judged by values of a usual depth.
    const ROUNDS: usize = 4;
    let mut known = vec![1.0; trace.parts.len()];
    for _ in 0..ROUNDS {
        // Parts are numbered from the outside in.
        for (id, part) in trace.parts.iter().enumerate().rev() {
            known[id] = part.tally.acceptance_rate() * of_form(&part.form, &known);
        }
    }
    known
}

pub(super) fn on_inconsistency(name: &str) -> Advice {
    Advice::Inconclusive(format!("{} {BY_HAND}", unknown(name, INCONSISTENT)))
}

/// Why the forms may lack some values of the type, if an experiment gave cause to think so.
pub(super) fn on_completeness(trace: &Trace) -> Option<Advice> {
    let (forms, in_use) = (trace.forms(), trace.in_use());
    // A part may have been replaced by its alternatives, and so matter though it is not in use.
    let (part, why) = trace.parts.iter().enumerate().find_map(|(id, part)| {
        let why = if part.depends_on_format {
            "it reads text and binary formats differently"
        } else if !part.has_known_visitor || part.may_lack_values && in_use.contains(&id) {
            "experiments cannot show all that its `Deserialize` accepts"
        } else if in_use.contains(&id) && reachable(&forms, id).contains(&id) {
            "its recursion is cut off at some depth"
        } else {
            return None;
        };
        Some((part, why))
    })?;
    Some(Advice::Incomplete(format!(
        "Every value that `any()` found was tried, but `{}` may have more: {why}. {BY_HAND}",
        part.place.path
    )))
}

/// Names a part that behaves as derived code does, but is not known to be derived.
pub(super) fn on_authorship(trace: &Trace) -> Option<Advice> {
    let part = trace.parts.iter().find(|part| part.is_unidentified)?;
    Some(Advice::Unconfirmed(format!(
        "Every value that `any()` found was tried. That is no proof, since serde hides the code \
         that reads `{}`, which may accept more. For a proof, list the values with `Domain::of`.",
        part.place.path
    )))
}

/// For a type that reads text and binary formats differently, when the `unknown` one of the two
/// could not be worked out.
pub(super) fn on_unknown_format(name: &str, unknown: &str) -> Advice {
    Advice::Weak(format!(
        "`any()` cannot work out all that `{}` reads from {unknown} formats. {BY_HAND}",
        short_name(name)
    ))
}

/// Names the parts that the search covers badly or not at all. A type that `is_small` is tried in
/// full, so a part that rejects nearly everything hides nothing from the search.
pub(super) fn on_coverage(trace: &Trace, rates: &[f64], is_small: bool) -> Option<Advice> {
    let ids = trace.in_use();
    let sentences = |say: &dyn Fn(PartId) -> Option<(String, &'static str)>| {
        let said = ids
            .iter()
            .filter_map(|&id| say(id))
            .unique()
            .take(MOST_NAMED)
            .collect_vec();
        let remedies = said.iter().map(|(_, remedy)| *remedy).unique();
        let text = said
            .iter()
            .map(|(cause, _)| cause.as_str())
            .chain(remedies)
            .join(" ");
        (!text.is_empty()).then_some(text)
    };
    let weak = || {
        let guessed = sentences(&|id| weakness(&trace.parts[id]));
        guessed.or_else(|| Some(format!("{} {BY_HAND}", low_acceptance(trace, rates)?)))
    };
    let holes = sentences(&|id| hole(&trace.parts[id]));
    let is_unknown = |&id: &PartId| trace.parts[id].tally.is_inconsistent;
    match holes {
        Some(text) if is_small && !ids.iter().any(is_unknown) => Some(Advice::Weak(text)),
        Some(text) => Some(Advice::Inconclusive(text)),
        None => weak().map(Advice::Weak),
    }
}

fn unknown(path: &str, why: &str) -> String {
    format!("`any()` cannot work out the form of `{path}`: {why}.")
}

/// Why the search has next to no values of this part, and what to write instead.
fn hole(part: &Part) -> Option<(String, &'static str)> {
    let (path, tally) = (&part.place.path, &part.tally);
    let cause = match &part.gap {
        Some(Gap::Unknown(why)) => unknown(path, why),
        _ if tally.is_inconsistent => unknown(path, INCONSISTENT),
        _ if tally.is_hopeless() => format!(
            "The `Deserialize` of `{path}` rejected {} of {} values{}.",
            tally.tried - tally.accepted,
            tally.tried,
            tally
                .reason
                .as_ref()
                .map_or_else(String::new, |why| format!(" ({why})")),
        ),
        _ => return None,
    };
    let is_text = matches!(part.form, Form::Text) || matches!(part.gap, Some(Gap::GuessedText));
    Some((cause, if is_text { BY_SAMPLES } else { BY_HAND }))
}

/// Why the search may miss some values of this part, and what to write instead.
fn weakness(part: &Part) -> Option<(String, &'static str)> {
    let path = &part.place.path;
    Some(match part.gap.as_ref()? {
        Gap::GuessedText => (
            format!(
                "`{path}` is parsed from text, and `any()` tried only the patterns that it guessed."
            ),
            BY_SAMPLES,
        ),
        Gap::Partial(why) | Gap::Unknown(why) => (
            format!("`any()` may miss values of `{path}`: {why}."),
            BY_HAND,
        ),
    })
}

/// Names the innermost part of which few values pass. Many mild checks may together leave few.
fn low_acceptance(trace: &Trace, rates: &[f64]) -> Option<String> {
    let ids = trace.in_use().into_iter();
    let poor = ids.filter(|&id| rates[id] < LOW_ACCEPTANCE).max()?;
    let inside = reachable(&trace.forms(), poor).into_iter().chain([poor]);
    let rate = |id: &PartId| trace.parts[*id].tally.acceptance_rate();
    let worst = inside
        .min_by(|a, b| rate(a).total_cmp(&rate(b)))
        .unwrap_or(ROOT);
    let [whole, worst] = [poor, worst].map(|id| &trace.parts[id].place.path);
    Some(match whole == worst {
        true => format!("Few values of `{whole}` pass its check."),
        false => {
            format!("Few values of `{whole}` pass all its checks; `{worst}` rejects the most.")
        }
    })
}
