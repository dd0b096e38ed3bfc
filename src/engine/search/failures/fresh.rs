//! Evaluates and describes a single case, on values that are built for that alone.

use std::any::Any;
use std::mem;

use super::Fault;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::variable::{Maker, Store, Variable};
use crate::engine::{Binding, Outcome, Property, context};

/// How the law fails on the `case`, if it does.
pub(crate) fn fault(property: &Property, case: &Raw) -> Option<Fault> {
    context::clear_case_marks();
    match catch(|| outcome(property, case)) {
        Ok(outcome) => Fault::of(outcome?),
        Err(panic) => Fault::of_panic(panic, property),
    }
}

/// What the law comes to on the `case`, unless a filter rejects one of its values.
pub(crate) fn outcome(property: &Property, case: &Raw) -> Option<Outcome> {
    Some(property.on_first_values(&build_all(&property.variables, case)?))
}

fn build_all(variables: &[Variable], case: &Raw) -> Option<Vec<Box<dyn Store>>> {
    let pairs = variables.iter().zip(case.parts());
    pairs.map(|(variable, raw)| build(variable, raw)).collect()
}

/// A store with just the value of `raw`, unless a filter rejects it.
fn build(variable: &Variable, raw: &Raw) -> Option<Box<dyn Store>> {
    let mut store = variable.new_store();
    store.push(raw).then_some(store)
}

/// Whether `raw` gives a value, with no filter rejecting it and no panic.
pub(super) fn is_accepted(variable: &Variable, raw: &Raw) -> bool {
    catch(|| build(variable, raw).is_some()).unwrap_or(false)
}

/// Builds the values of `case`, and hands them to `use_values`.
pub(crate) fn with_values<R>(
    variables: &[Variable],
    case: &Raw,
    use_values: impl FnOnce(&[&dyn Any]) -> R,
) -> Option<R> {
    let stores = build_all(variables, case)?;
    let values = stores.iter().map(|store| store.get(0) as &dyn Any);
    Some(use_values(&Vec::from_iter(values)))
}

/// The name and the text of each value of the `case`.
pub(crate) fn all_bindings(variables: &[Variable], case: &Raw) -> Vec<Binding> {
    let pairs = variables.iter().zip(case.parts());
    let lines = pairs.flat_map(|(variable, raw)| {
        described(variable, raw).unwrap_or_else(|| vec![unbuilt(variable, raw)])
    });
    lines.collect()
}

/// The lines that a counterexample shows for the value `raw` of one `variable`. If its text hides
/// what the user's code has built it from, they have that source too.
pub(super) fn bindings_with_source(variable: &Variable, raw: &Raw) -> Vec<Binding> {
    let (space, profile) = (variable.space(), &variable.profile);
    let Some(mut bindings) = described(variable, raw) else {
        return vec![unbuilt(variable, raw)];
    };
    if let [only] = &mut bindings[..]
        && profile.describe.is_none()
        && only.debug.is_none()
        && profile.maker == Maker::TheUser
    {
        let text_of = |raw: &Raw| Some(described(variable, raw)?.pop()?.value);
        let is_hidden = space.is_hidden_in(raw, &only.value, &text_of);
        only.source = (is_hidden.then(|| space.show(raw))).filter(|source| *source != only.value);
    }
    bindings
}

/// This is `None` if the value cannot be built or printed.
fn described(variable: &Variable, raw: &Raw) -> Option<Vec<Binding>> {
    let describe = |value: Box<dyn Store>| variable.profile.bindings(variable.name, value.get(0));
    let mut bindings = catch(|| build(variable, raw).map(describe)).ok()??;
    let calls = variable
        .to_rust
        .as_ref()
        .and_then(|write| catch(|| write(raw)).ok()?);
    if let ([only], Some(calls)) = (&mut bindings[..], calls) {
        only.debug = Some(mem::replace(&mut only.value, calls));
    }
    Some(bindings)
}

/// The line for a value of which only the source can be shown.
fn unbuilt(variable: &Variable, raw: &Raw) -> Binding {
    let name = format!("source of {}", variable.name);
    Binding::new(&name, &format_args!("{}", variable.space().show(raw)))
}
