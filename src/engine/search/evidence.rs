//! Turns a failing case into a finding: shrinks it, and evaluates it once more.

use std::any::Any;
use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::failure::{Failure, Fault, fed_back};
use super::finding::{Finding, Remembered};
use super::limits::Allowance;
use crate::engine::cases::Store;
use crate::engine::panics::catch;
use crate::engine::property::Variable;
use crate::engine::raw::Raw;
use crate::engine::shrink::shrink;
use crate::engine::space::Space;
use crate::engine::{Binding, Counterexample, Outcome, Property, Verdict, guard, spelling, steps};

/// How often a counterexample must fail again not to be called flaky.
const REPEATS: usize = 8;

/// A store with just the value of `raw`.
fn build(variable: &Variable, raw: &Raw) -> Option<Box<dyn Store>> {
    let mut store = variable.store.another();
    store.build(raw, 0).then_some(store)
}

/// Builds the values of `case`, and hands them to `use_values`.
pub(super) fn with_values<R>(
    variables: &[Variable],
    case: &Raw,
    use_values: impl FnOnce(&[&dyn Any]) -> R,
) -> Option<R> {
    let mut stores = Vec::with_capacity(variables.len());
    for (variable, raw) in variables.iter().zip(case.parts()) {
        stores.push(build(variable, raw)?);
    }
    let values = stores.iter().map(|store| store.get(0) as &dyn Any);
    Some(use_values(&Vec::from_iter(values)))
}

fn bindings(variable: &Variable, raw: &Raw) -> Vec<Binding> {
    let described = catch(|| {
        let store = build(variable, raw)?;
        Some(variable.outline.bindings(variable.name, store.get(0)))
    });
    let source = || variable.space.show(raw);
    let Some(mut bindings) = described.ok().flatten() else {
        let name = format!("source of {}", variable.name);
        return vec![Binding::new(&name, &format_args!("{}", source()))];
    };
    if let [only] = &mut bindings[..]
        && !variable.outline.has_own_description()
        && !variable.space.is_told_by(raw, &only.value)
    {
        only.source = Some(source());
    }
    bindings
}

pub(super) fn all_bindings(variables: &[Variable], case: &Raw) -> Vec<Binding> {
    let pairs = variables.iter().zip(case.parts());
    pairs
        .flat_map(|(variable, raw)| bindings(variable, raw))
        .collect()
}

/// `case` with a value for every variable, if it has just the one that was `building`.
fn completed(property: &Property, case: &Raw, building: Option<usize>) -> Option<Raw> {
    let Some(built) = building else {
        return Some(case.clone());
    };
    let simplest = property.variables.iter().map(|v| v.space.simplest());
    let simplest = Raw::from_parts(simplest.collect::<Option<Vec<_>>>()?);
    Some(simplest.replaced(&[built], case.parts()[0].clone()))
}

pub(super) fn gather(
    property: &Property,
    failure: Failure,
    cases: u64,
    shrinks: u64,
    allowance: Option<Allowance>,
) -> Finding {
    let Failure {
        case,
        mut fault,
        building,
    } = failure;
    let variables = match building {
        Some(variable) => &property.variables[variable..=variable],
        None => &property.variables,
    };
    let evaluate = |values: &[&dyn Any]| match building {
        Some(_) => Outcome::Holds,
        None => property.at(values),
    };
    // A fatal fault costs a process, so each case is asked for it once.
    let first = fault.clone();
    let known = first
        .is_fatal()
        .then(|| (case.fingerprint(), first.clone()));
    let fatal = RefCell::new(FxHashMap::from_iter(known));
    let attempt = |case: &Raw| {
        if let Some(fault) = fatal.borrow().get(&case.fingerprint()) {
            return Some(fault.clone());
        }
        let result = catch(|| with_values(variables, case, evaluate).unwrap_or(Outcome::Unmet));
        let fault = Fault::of(result)?;
        if fault.is_fatal() {
            fatal.borrow_mut().insert(case.fingerprint(), fault.clone());
        }
        Some(fault)
    };
    // A refutation stays a refutation while it shrinks, and a panic the same panic.
    let retry = |case: &Raw| attempt(case).filter(|fault| fault.is_like(&first));
    let repeats = |case: &Raw| (0..REPEATS).all(|_| retry(case).is_some());

    let steady = repeats(&case);
    let tries = if steady { 1 } else { REPEATS };
    let space = Space::tuple(variables.iter().map(|v| v.space.clone()));
    let mut overworked = false;
    let shrunk = shrink(&space, case, shrinks, &mut |case| {
        overworked = allowance.is_some_and(Allowance::is_spent) || guard::is_spent();
        if overworked {
            return false;
        }
        let again = (0..tries).find_map(|_| retry(case));
        again.map(|again| fault = again).is_some()
    });

    let case = &shrunk.value;
    let again = (0..REPEATS).find_map(|_| {
        let (fault, transcript) = steps::transcribed(|| retry(case));
        Some((fault?, transcript))
    });
    let (fault, mut transcript) = again.unwrap_or((fault, Vec::new()));
    let wavers = !steady || !repeats(case);
    // A poisoned lock, for one, turns every later case into a panic of its own.
    let instead = match wavers.then(|| attempt(case)).flatten() {
        Some(Fault::Panic(other)) if !Fault::Panic(other.clone()).is_like(&first) => Some(other),
        _ => None,
    };
    let mut counterexample = Counterexample {
        bindings: all_bindings(variables, case),
        flaky: wavers && instead.is_none(),
        ..Counterexample::default()
    };
    let mut finding = Finding::new(Verdict::Refuted, cases);
    match fault {
        Fault::Broken(sides) => {
            [counterexample.left, counterexample.right] = *sides;
            let trace = catch(|| with_values(variables, case, |values| property.trace(values)));
            finding.trace = trace.ok().flatten().unwrap_or_default();
        }
        Fault::Panic(panic) => {
            (finding.verdict, counterexample.panic) = (Verdict::Panicked, Some(panic.to_string()));
            counterexample.backtrace = panic.backtrace();
        }
    }
    let notes = [
        building.map(|_| "The panic came while the domain built this value.".to_owned()),
        fed_back(variables, case).map(|variable| {
            format!(
                "{} is a result of the operations on two values of the domain; \
                 `.without_results()` on the domain leaves those out.",
                variable.name
            )
        }),
        instead.map(|other| {
            format!(
                "The code keeps state, so there may be a smaller case. Tried again, it panicked: {other}."
            )
        }),
        (shrunk.cut_off || overworked)
            .then(|| "Shrinking was cut off, so there may be a smaller case.".to_owned()),
    ];
    notes
        .into_iter()
        .flatten()
        .for_each(|note| finding.remark(note));
    finding.to_remember = completed(property, case, building).map(|whole| Remembered {
        values: Remembered::values_of(&match building {
            Some(_) => all_bindings(&property.variables, &whole),
            None => counterexample.bindings.clone(),
        }),
        source: spelling::spell(&whole),
    });
    // A transcript changes when the system is mended, so it replaces the bindings only now that
    // they have been remembered.
    for line in &mut transcript {
        let plain = counterexample
            .bindings
            .iter()
            .find(|plain| plain.name == line.name && plain.value == line.value);
        line.source = plain.and_then(|plain| plain.source.clone());
    }
    if !transcript.is_empty() {
        counterexample.bindings = transcript;
    }
    finding.counterexample = Some(counterexample);
    finding
}
