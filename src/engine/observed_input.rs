//! The input on which an equality observes two values, as a further variable of a law.
//!
//! Two parsers are equal if they give the same result on every text. The text is no variable of the
//! law as it is written, so one is added to each law that has such a domain. It is then searched and
//! shrunk with the others, and the equality asks here for its value in the current case.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;

use super::cases::Batch;
use super::variable::{Rebuild, Variable};

pub(crate) struct ObservedInput {
    variable: Variable,
    current: RefCell<Option<Rebuild>>,
}

impl ObservedInput {
    pub fn new(variable: Variable) -> Self {
        let current = RefCell::default();
        Self { variable, current }
    }

    /// Whether there is a [`current`](Self::current) input.
    pub fn is_set(&self) -> bool {
        self.current.borrow().is_some()
    }

    /// The input of the current case, if a search is running a law that has this variable.
    pub fn current(&self) -> Option<Box<dyn Any>> {
        let rebuild = self.current.borrow().clone()?;
        Some(rebuild())
    }
}

/// The observed inputs of one law, each with its position among the law's variables.
pub(super) struct InputsOfLaw(Vec<(Rc<ObservedInput>, usize)>);

impl InputsOfLaw {
    /// Adds a variable for each input that the domains of these `variables` have, if there are any.
    pub fn add_to(variables: &mut Vec<Variable>) -> Option<Self> {
        let all = variables
            .iter()
            .flat_map(|variable| variable.observed_inputs.clone());
        let inputs = all.unique_by(Rc::as_ptr).collect_vec();
        let placed = inputs.into_iter().map(|input| {
            // A law that is made from another has the variable already.
            let is_own = |other: &Variable| {
                Rc::ptr_eq(&other.profile, &input.variable.profile)
                    && other.name == input.variable.name
            };
            let position = variables.iter().position(is_own).unwrap_or_else(|| {
                variables.push(input.variable.clone());
                variables.len() - 1
            });
            (input, position)
        });
        Some(Self(placed.collect())).filter(|inputs| !inputs.0.is_empty())
    }

    /// Gives the inputs their values in this `case` of the `batch`, until the result is dropped. Under
    /// `Property::at` no input is searched, so the input of an enclosing case stays.
    pub fn set(&self, batch: Batch, case: usize) -> impl Drop {
        let earlier = self.0.iter().filter_map(|(input, position)| {
            let own = batch.rebuild(case, *position)?;
            Some((&**input, input.current.replace(Some(own))))
        });
        Restore(earlier.collect())
    }
}

/// Gives the inputs their earlier values again, also after a panic.
struct Restore<'a>(Vec<(&'a ObservedInput, Option<Rebuild>)>);

impl Drop for Restore<'_> {
    fn drop(&mut self) {
        for (input, earlier) in self.0.drain(..) {
            input.current.replace(earlier);
        }
    }
}
