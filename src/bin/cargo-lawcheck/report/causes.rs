//! Groups the failures by their likely cause, and says what is known of each.
//!
//! One fault breaks many laws: on each instance of a generic type, through each method that returns
//! a faulty iterator, and in each law that uses a faulty `==`. The grouping changes no verdict.

use std::ptr;

use itertools::{Itertools, chain};
use lawcheck::report::Cause;

use super::promises::{Promise, Topic, base_id, promise_of};
use super::{Audit, Entry, program};
use crate::api::{Path, Type};
use crate::plan::{ArgumentDomain, Kind};

/// What tells the cause of one failure from that of another.
struct Symptom {
    /// The type whose impls have made the promise, unless it has no name.
    owner: Option<Path>,
    check: usize,
    promise: &'static Promise,
    is_mixed: bool,
    is_advisory: bool,
    panic: Option<Panic>,
    /// The instance, the values and the two sides. An iterator that wraps a faulty one fails just as that does.
    outcome: (usize, Vec<String>),
}

struct Panic {
    place: String,
    /// The least simple constructor in the counterexample.
    constructor: Option<String>,
}

impl Symptom {
    fn of(audit: &Audit, entry: &Entry) -> Self {
        let promise = promise_of(&entry.law);
        let found = entry.result.counterexample.iter();
        let texts = found.flat_map(|found| {
            chain(
                found.bindings.iter().map(|binding| &binding.value),
                [&found.left, &found.right],
            )
        });
        Self {
            outcome: (
                audit.plan.checks[entry.check].instance,
                texts.cloned().collect(),
            ),
            owner: owner(audit, entry, promise),
            check: entry.check,
            promise,
            is_mixed: entry.law.starts_with("mixed."),
            is_advisory: entry.result.advisory,
            panic: entry.panic().map(|(_, place)| Panic {
                place: place.to_owned(),
                constructor: constructor(audit, entry),
            }),
        }
    }

    /// Whether a `later` failure seems to come from the same fault as this one.
    fn explains(&self, later: &Self) -> bool {
        let has_same_owner =
            self.owner == later.owner && (self.owner.is_some() || self.check == later.check);
        let is_same_iterator_promise = ptr::eq(self.promise, later.promise)
            && self.promise.topic == Topic::Iterator
            && self.is_advisory == later.is_advisory;
        if is_same_iterator_promise
            && (has_same_owner || self.panic.is_none() && self.outcome == later.outcome)
        {
            return true;
        }
        match (&self.panic, &later.panic) {
            (Some(own), Some(other)) if self.is_advisory == later.is_advisory => {
                own.place == other.place && (!is_shared_by_faults(&own.place) || has_same_owner)
                    || has_same_owner
                        && own.constructor.is_some()
                        && own.constructor == other.constructor
            }
            (None, None) if has_same_owner && (later.is_advisory || !self.is_advisory) => {
                let is_same_promise =
                    ptr::eq(self.promise, later.promise) && (later.is_mixed || !self.is_mixed);
                is_same_promise
                    || self.promise.topic == Topic::Equality
                        && !self.is_mixed
                        && later.promise.topic == Topic::UsesEquality
            }
            _ => false,
        }
    }
}

/// Gives each failure its cause. A panic is reported only once for its cause.
pub(super) fn explain(audit: &Audit, entries: Vec<Entry>) -> Vec<Entry> {
    let mut explained: Vec<Entry> = Vec::new();
    // Each failure so far, with its position among the explained entries and the number of its cause.
    let mut failures: Vec<(Symptom, usize, usize)> = Vec::new();
    for mut entry in without_panics_of_wrappers(audit, entries) {
        if entry.result.verdict.fails() {
            let symptom = Symptom::of(audit, &entry);
            let mut related = failures
                .iter()
                .filter(|(earlier, ..)| earlier.explains(&symptom));
            let next_number = failures
                .iter()
                .map(|&(.., number)| number)
                .max()
                .unwrap_or(0)
                + 1;
            let number = related
                .clone()
                .next()
                .map_or(next_number, |&(.., number)| number);
            if let Some(panic) = &symptom.panic {
                if let Some(&(_, position, _)) =
                    related.find(|(earlier, ..)| earlier.panic.is_some())
                {
                    note_other_place(&mut explained[position], &panic.place);
                    continue;
                }
                if let Some(constructor) = &panic.constructor {
                    entry.add_note(&format!("The value comes from `{constructor}`. If that may give invalid values on purpose, skip it in [package.metadata.lawcheck]."));
                }
            }
            entry.result.cause = Some(cause(audit, &entry, &symptom, number));
            failures.push((symptom, explained.len(), number));
        }
        explained.push(entry);
    }
    explained
}

/// Whether unrelated faults may panic at this `place`. That is so if the place is unknown, or if it is
/// in `std`, like the default `len`.
fn is_shared_by_faults(place: &str) -> bool {
    // If `rust-src` is installed, a place in `std` may name that copy of the source.
    place.is_empty() || place.starts_with("/rustc/") || place.contains("/rustlib/src/")
}

/// A type that wraps a faulty one panics at the same place, but the wrapper's constructor is not to blame. So
/// of the types that panic at one place, only the one with the shortest counterexample keeps that panic.
fn without_panics_of_wrappers(audit: &Audit, mut entries: Vec<Entry>) -> Vec<Entry> {
    let panic_key = |entry: &Entry| {
        let (_, place) = entry
            .panic()
            .filter(|(_, place)| !is_shared_by_faults(place))?;
        Some((place.to_owned(), entry.result.advisory))
    };
    let type_name =
        |entry: &Entry| &audit.plan.instances[audit.plan.checks[entry.check].instance].base_name;
    let length = |entry: &Entry| -> usize {
        let bindings = entry.bindings().iter();
        bindings.map(|binding| binding.value.len()).sum()
    };
    let to_blame = entries
        .iter()
        .filter_map(|entry| Some((panic_key(entry)?, (length(entry), type_name(entry)))))
        .into_grouping_map()
        .min();
    entries.retain(|entry| {
        panic_key(entry).is_none_or(|key| {
            let (_, blamed_type) = to_blame[&key];
            blamed_type == type_name(entry)
        })
    });
    entries
}

fn note_other_place(lead: &mut Entry, place: &str) {
    let sentence = format!("Such values also panic at {place}.");
    let is_known = lead.panic().is_some_and(|(_, own)| own == place)
        || lead
            .result
            .note
            .as_ref()
            .is_some_and(|note| note.contains(&sentence));
    if !is_known {
        lead.add_note(&sentence);
    }
}

/// The impls that have made the promise which the `entry` breaks, each with its place.
fn impls(audit: &Audit, entry: &Entry, symptom: &Symptom) -> Vec<String> {
    let api = audit.api;
    let is_owner =
        |side: &Type| symptom.owner.is_some() && side.referent().path() == symptom.owner.as_ref();
    let is_other = |side: &Type| match &audit.plan.checks[entry.check].kind {
        Kind::Between { other, .. } => side.referent().matched_to(other.referent()).is_some(),
        _ => is_owner(side),
    };
    // An operator's trait has the name of its law, as `BitAnd` has for `bitand.forms`.
    let operator = base_id(&entry.law).strip_suffix(".forms");
    let ranked = api.impls.iter().filter_map(|item| {
        let bound = item.of_trait.as_ref()?;
        let name = bound.path.name();
        let is_operator = operator.is_some_and(|operator| {
            name.trim_end_matches("Assign")
                .eq_ignore_ascii_case(operator)
        });
        let rank = symptom.promise.traits.iter().position(|own| *own == name);
        let left = &item.for_type;
        let right = bound
            .arguments
            .first()
            .filter(|_| name != "Borrow")
            .unwrap_or(left);
        let has_both_types = is_owner(left) && is_other(right) || is_other(left) && is_owner(right);
        Some((
            rank.or(is_operator.then_some(0))
                .filter(|_| has_both_types)?,
            item,
            bound,
        ))
    });
    // A macro may write many impls of a trait from one line.
    let distinct = ranked
        .sorted_by_key(|(rank, ..)| *rank)
        .unique_by(|(_, item, bound)| (&item.place.file, item.place.line, &bound.path));
    let lines = distinct.map(|(_, item, bound)| {
        let as_type = Type::Named {
            path: bound.path.clone(),
            arguments: bound.arguments.clone(),
        };
        let (implemented, for_type) = (api.short_name(&as_type), api.short_name(&item.for_type));
        let derived = if item.is_derived { ", derived" } else { "" };
        format!(
            "{implemented} for {for_type} at {}:{}{derived}",
            item.place.file, item.place.line
        )
    });
    lines.collect()
}

fn cause(audit: &Audit, entry: &Entry, symptom: &Symptom, number: usize) -> Cause {
    let promise = symptom.promise;
    let (text, consequence) = match symptom.panic {
        Some(_) => (
            "The standard traits work on every value that safe code can build.",
            "A caller who only compares, hashes, prints or iterates gets a panic.",
        ),
        None => (promise.text, promise.consequence),
    };
    Cause {
        number,
        promise: text.to_owned(),
        consequence: consequence.to_owned(),
        impls: impls(audit, entry, symptom),
        program: program::write(audit, entry),
    }
}

/// The type whose impls have made the `promise` that the `entry` breaks.
fn owner(audit: &Audit, entry: &Entry, promise: &Promise) -> Option<Path> {
    let check = &audit.plan.checks[entry.check];
    let own = &audit.plan.instances[check.instance].of_type;
    if let Kind::Iterator { iterator, .. } = &check.kind {
        return iterator.path().cloned();
    }
    let iterated = match entry.law.starts_with("into-iter.") {
        true => own.clone(),
        false => own.referent().clone().behind_reference(),
    };
    let impls = audit
        .api
        .impls_for(&iterated)
        .filter(|(item, _)| promise.topic == Topic::Iterator && item.is_of("IntoIterator"));
    let mut iterators = impls
        .flat_map(|(item, _)| &item.associated_types)
        .filter(|(name, _)| name == "IntoIter");
    iterators
        .next()
        .map_or(own.referent(), |(_, iterator)| iterator)
        .path()
        .cloned()
}

/// The last of the instance's constructors that the counterexample names. The shrinker prefers the
/// earlier ones, so the failure needs that one.
fn constructor(audit: &Audit, entry: &Entry) -> Option<String> {
    let check = &audit.plan.checks[entry.check];
    let bindings = entry.bindings();
    let calls = audit.findings.scope.recipes[check.instance]
        .full
        .iter()
        .map(|&id| &audit.plan.calls[id]);
    let named = calls.filter(|call| {
        call.is_constructor()
            && bindings
                .iter()
                .any(|binding| call.is_named_in(&binding.value))
    });
    let is_constructor = !check.leaves().contains(&ArgumentDomain::Own);
    chain(
        named.map(|call| &*call.function),
        check.function().filter(|_| is_constructor),
    )
    .last()
    .map(str::to_owned)
}
