//! Gives a property one variable for all those of a type.

use std::any::{Any, type_name};
use std::fmt::Debug;

use super::{Outcome, Property, Values, Variables};

/// Gets the old property, the group, and the values of the old variables: `None` for each that
/// the group stands for.
type Check<G> = fn(&Property, &G, &[Option<&dyn Any>]) -> Outcome;

impl Property {
    /// This property with the variable `group` in place of those of type `T`, if it has any.
    pub(crate) fn regrouped<T, G: Debug + 'static>(
        &self,
        groups: &Values<G>,
        check: Check<G>,
    ) -> Self {
        let replaced = Vec::from_iter(self.types().map(|name| name == type_name::<T>()));
        if !replaced.contains(&true) {
            return self.clone();
        }
        let mut kept = self.variables.clone();
        kept.retain(|variable| variable.type_name != type_name::<T>());
        let mut variables = Variables::default();
        let (group, old) = (variables.add("group", groups), self.clone());
        let mut property = variables.check(move |case| {
            let mut kept = case.values().iter().skip(1).copied();
            let values = replaced
                .iter()
                .map(|&gone| if gone { None } else { kept.next() });
            check(&old, case.get(group), &Vec::from_iter(values))
        });
        property.variables.extend(kept);
        property
    }
}
