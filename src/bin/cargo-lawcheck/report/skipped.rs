//! Lists each public type and function that was left out, with the reason.

use std::collections::{BTreeMap, BTreeSet};

use itertools::chain;
use lawcheck::report::Skipped;

use super::Audit;
use crate::plan::{Call, Culprit, Kind, Plan, SKIPPED_BY_CONFIG};

const NO_VALUE: &str = "No value of it can be built from the public API.";
const NO_ARGUMENTS: &str = "No value can be built for one of its arguments.";
const NOT_NEEDED: &str = "The type that it gives or changes is not checked.";
const NEVER_GAVE_VALUE: &str =
    "It panicked or gave `None` or `Err` each time. If it takes a text, give it `samples`.";

pub(super) fn list(audit: &Audit) -> Vec<Skipped> {
    let (plan, findings) = (audit.plan, audit.findings);
    // Where a name has several reasons, the later one tells more.
    let mut reasons: BTreeMap<String, String> = unreached(audit).collect();
    reasons.extend(plan.obstacles.clone());
    let (by_compiler, by_run): (Vec<_>, Vec<_>) = findings
        .left_out
        .iter()
        .partition(|(culprit, _)| matches!(culprit, Culprit::Call(_)));
    let named = |(culprit, reason): (&Culprit, &String)| (name_of(plan, culprit), reason.clone());
    reasons.extend(by_compiler.into_iter().map(named));
    let used = used_names(audit);
    reasons.retain(|name, _| !used.contains(&**name) && is_asked_for(plan, name));

    reasons
        .extend(never_gave_value(audit).map(|name| (name.to_owned(), NEVER_GAVE_VALUE.to_owned())));
    for (&check, answer) in &findings.answers {
        let laws = answer
            .skipped_laws
            .iter()
            .map(|id| Culprit::Law(check, id.clone()));
        reasons.extend(laws.map(|law| (name_of(plan, &law), SKIPPED_BY_CONFIG.to_owned())));
    }
    reasons.extend(by_run.into_iter().map(named));
    reasons
        .into_iter()
        .map(|(name, reason)| Skipped { name, reason })
        .collect()
}

/// Whether `--type` selects the type with this `name`, or that of the function with this name.
fn is_asked_for(plan: &Plan, name: &str) -> bool {
    let bare = name.split(['<', ' ']).next().unwrap_or(name);
    plan.is_selected(bare)
        || bare
            .rsplit_once("::")
            .is_some_and(|(owner, _)| plan.is_selected(owner))
}

fn name_of(plan: &Plan, culprit: &Culprit) -> String {
    match culprit {
        Culprit::Instance(id) => plan.instances[*id].name.clone(),
        Culprit::Call(id) => plan.calls[*id].function.clone(),
        Culprit::Function(name) => name.clone(),
        Culprit::Check(id) => {
            let check = &plan.checks[*id];
            match check.kind {
                Kind::Contracts | Kind::Between { .. } | Kind::Iterator { .. } => {
                    check.subject.clone()
                }
                Kind::Display => format!("display.infallible on {}", check.subject),
                Kind::DisplayRoundTrip => format!("display.round-trip on {}", check.subject),
                Kind::SerdeRoundTrip => format!("serde.round-trip on {}", check.subject),
            }
        }
        Culprit::Law(check, id) => format!("{id} on {}", plan.checks[*check].subject),
    }
}

/// A reason for each type and function of the plan, for the case that it was not used.
fn unreached<'a>(audit: &Audit<'a>) -> impl Iterator<Item = (String, String)> {
    let (plan, findings) = (audit.plan, audit.findings);
    let is_left_out = |instance| findings.left_out.contains_key(&Culprit::Instance(instance));
    let is_checked = |instance| {
        findings
            .scope
            .checks
            .iter()
            .any(|&check| plan.checks[check].instance == instance)
    };
    let types = (plan.instances.iter().enumerate()).filter(move |&(id, _)| !is_left_out(id));
    let types = types.map(|(_, instance)| (&*instance.base_name, NO_VALUE));
    let calls = plan.calls.iter().map(
        move |Call {
                  function, instance, ..
              }| {
            (
                &**function,
                if is_checked(*instance) {
                    NO_ARGUMENTS
                } else {
                    NOT_NEEDED
                },
            )
        },
    );
    let iterators = plan
        .checks
        .iter()
        .filter_map(|check| Some((check.function()?, NO_ARGUMENTS)));
    chain!(types, calls, iterators).map(|(name, reason)| (name.to_owned(), reason.to_owned()))
}

/// The names of the functions that were called, and of the types whose laws have run.
fn used_names<'a>(audit: &Audit<'a>) -> BTreeSet<&'a str> {
    let (api, plan, findings) = (audit.api, audit.plan, audit.findings);
    let mut names = BTreeSet::from_iter(
        findings
            .scope
            .calls
            .iter()
            .map(|&id| &*plan.calls[id].function),
    );
    for check in findings.scope.checks.iter().map(|&id| &plan.checks[id]) {
        let instance = &plan.instances[check.instance];
        names.insert(&instance.base_name);
        if let Kind::Iterator {
            function, iterator, ..
        } = &check.kind
        {
            names.insert(function);
            names.extend(iterator.path().map(|path| api.short_path(path)));
            continue;
        }
        let own = instance.of_type.referent();
        for iterated in [own.clone(), own.clone().behind_reference()] {
            let impls = api
                .impls_for(&iterated)
                .filter(|(item, _)| item.is_of("IntoIterator"));
            let iterators = impls
                .flat_map(|(item, _)| &item.associated_types)
                .filter(|(name, _)| name == "IntoIter");
            names.extend(
                iterators.filter_map(|(_, iterator)| Some(api.short_path(iterator.path()?))),
            );
        }
    }
    names
}

fn never_gave_value<'a>(audit: &Audit<'a>) -> impl Iterator<Item = &'a str> {
    let mut has_given_value = BTreeMap::<&str, bool>::new();
    for (&call, &gave_value) in audit
        .findings
        .answers
        .values()
        .flat_map(|answer| &answer.calls)
    {
        *has_given_value
            .entry(&audit.plan.calls[call].function)
            .or_default() |= gave_value;
    }
    has_given_value
        .into_iter()
        .filter(|(_, gave_value)| !gave_value)
        .map(|(name, _)| name)
}
