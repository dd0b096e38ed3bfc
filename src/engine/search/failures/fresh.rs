//! Evaluates and describes a single case, on values that are built for that alone.

use std::any::Any;

use super::Fault;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::variable::{Maker, Store, Variable};
use crate::engine::{Binding, Property, context};

/// How the law fails on the `case`, if it does.
pub(crate) fn fault(property: &Property, case: &Raw) -> Option<Fault> {
    context::clear_case_marks();
    let evaluate = || with_values(&property.variables, case, |values| property.at(values));
    catch(evaluate).map_or_else(Fault::of_panic, |outcome| Fault::of(outcome?))
}

/// A store with just the value of `raw`, unless a filter rejects it.
fn build(variable: &Variable, raw: &Raw) -> Option<Box<dyn Store>> {
    let mut store = variable.new_store();
    store.push(raw).then_some(store)
}

/// Builds the values of `case`, and hands them to `use_values`.
pub(crate) fn with_values<R>(
    variables: &[Variable],
    case: &Raw,
    use_values: impl FnOnce(&[&dyn Any]) -> R,
) -> Option<R> {
    let stores = variables
        .iter()
        .zip(case.parts())
        .map(|(variable, raw)| build(variable, raw));
    let stores: Vec<_> = stores.collect::<Option<_>>()?;
    let values = stores.iter().map(|store| store.get(0) as &dyn Any);
    Some(use_values(&Vec::from_iter(values)))
}

/// The lines that a counterexample shows for the `case`.
pub(crate) fn all_bindings(variables: &[Variable], case: &Raw) -> Vec<Binding> {
    let pairs = variables.iter().zip(case.parts());
    pairs
        .flat_map(|(variable, raw)| bindings(variable, raw))
        .collect()
}

fn bindings(variable: &Variable, raw: &Raw) -> Vec<Binding> {
    let (space, profile) = (variable.space(), &variable.profile);
    let described = catch(|| Some(profile.bindings(variable.name, build(variable, raw)?.get(0))));
    let Ok(Some(mut bindings)) = described else {
        let name = format!("source of {}", variable.name);
        return vec![Binding::new(&name, &format_args!("{}", space.show(raw)))];
    };
    if let [only] = &mut bindings[..]
        && profile.describe.is_none()
        && profile.maker == Maker::TheUser
        && !space.is_evident_from(raw, &only.value)
    {
        only.source = Some(space.show(raw));
    }
    bindings
}
