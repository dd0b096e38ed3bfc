//! Properties: variables, and a check on their values.

use std::any::{Any, type_name};
use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::cases::{BATCH, Batch, Cases, Key};
use super::observed_input::InputsOfLaw;
use super::panics::Panic;
use super::space::Space;
use super::variable::{Rebuild, Store, Variable};
use super::{Outcome, context};

/// The variables of a property in the making. [`for_all!`](crate::for_all) hides this.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Variables(pub(super) Vec<Variable>);

impl Variables {
    /// Adds a variable whose values are of type `T`.
    pub(crate) fn push<T>(&mut self, variable: Variable) -> Key<T> {
        self.0.push(variable);
        Key(self.0.len() - 1, PhantomData)
    }

    /// The property that `check` holds for all values of the variables.
    pub fn check(self, check: impl Fn(Case) -> Outcome + 'static) -> Property {
        self.check_each(Box::new(check))
    }

    /// [`check`](Self::check) without a type parameter, so that the loop is compiled only once.
    fn check_each(self, check: Box<dyn Fn(Case) -> Outcome>) -> Property {
        self.check_all(Box::new(move |cases| {
            let (mut values, premised) = (Vec::new(), cases.premised);
            while let Some(number) = cases.begin() {
                cases.batch.values_of(number, &mut values);
                cases.finish(check(Case {
                    values: &values,
                    premised,
                    batch: cases.batch,
                    number,
                }));
            }
        }))
    }

    /// [`check`](Self::check), for a closure that has the loop over the cases in it.
    #[doc(hidden)]
    pub fn check_all(mut self, check: Box<dyn Fn(&mut Cases)>) -> Property {
        let inputs = InputsOfLaw::add_to(&mut self.0);
        let property = Property {
            variables: self.0,
            check: check.into(),
            trace: None,
            premised: true,
            pulse: None,
            known_panics: Vec::new(),
        };
        match inputs {
            Some(inputs) => property.with_observed_inputs(inputs),
            None => property,
        }
    }

    /// The same variables, for a law that compares no values on an observed input.
    pub(crate) fn without_observed_inputs(mut self) -> Self {
        (self.0.iter_mut()).for_each(|variable| variable.observed_inputs.clear());
        self
    }
}

/// One value for each variable of a property.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Case<'a> {
    values: &'a [&'a dyn Any],
    premised: bool,
    /// The batch that has this case, and the case's number in it.
    batch: Batch<'a>,
    number: usize,
}

impl<'a> Case<'a> {
    /// The value of a variable.
    ///
    /// # Panics
    ///
    /// If the case has no value of that type there.
    pub fn get<T: 'static>(self, key: Key<T>) -> &'a T {
        key.value_in(self.values)
    }

    /// All the values. [`Property::at`] may have been given others than the variables' own.
    pub(crate) fn values(self) -> &'a [&'a dyn Any] {
        self.values
    }

    /// The way to build the value of the variable at this position again, if the search has built it.
    pub(crate) fn rebuild(self, variable: usize) -> Option<Rebuild> {
        self.batch.rebuild(self.number, variable)
    }

    /// Whether the premise is to be checked; see [`Property::without_premise`].
    pub fn premised(self) -> bool {
        self.premised
    }
}

/// The value of one line of a calculation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Traced {
    /// The value, as text.
    pub value: String,
    /// Whether it differs from that of the line before.
    pub changed: bool,
}

type Trace = Rc<dyn Fn(Case) -> Vec<Traced>>;

/// A claim about all values of some variables. [`for_all!`](crate::for_all) makes one.
#[derive(Clone)]
pub struct Property {
    pub(super) variables: Vec<Variable>,
    check: Rc<dyn Fn(&mut Cases)>,
    trace: Option<Trace>,
    premised: bool,
    pulse: Option<Arc<AtomicBool>>,
    /// The places in the source whose panics have been reported already.
    known_panics: Vec<String>,
}

impl Property {
    /// The outcome on these values, one for each variable in order.
    pub fn at(&self, values: &[&dyn Any]) -> Outcome {
        self.outcome(Batch::One(values), 0)
    }

    /// The outcome on the first value in each of the `stores`.
    pub(super) fn on_first_values(&self, stores: &[Box<dyn Store>]) -> Outcome {
        let pools = &Vec::from_iter(stores.iter().map(|store| &**store));
        let tuples = &vec![0; stores.len()];
        self.outcome(Batch::Many { pools, tuples }, 0)
    }

    /// The outcome on the case with this `number` in the `batch`.
    fn outcome(&self, batch: Batch, number: usize) -> Outcome {
        let mut case = self.cases(batch, number..number + 1);
        case.is_inner = true;
        context::as_inner_case(|| self.run(&mut case));
        match case.broken {
            Some(sides) => Outcome::Broken(sides),
            None if case.unmet > 0 => Outcome::Unmet,
            None => Outcome::Holds,
        }
    }

    /// The cases of the `batch` that have these `numbers`, ready to be [run](Self::run).
    pub(super) fn cases<'a>(&'a self, batch: Batch<'a>, numbers: Range<usize>) -> Cases<'a> {
        Cases {
            batch,
            remaining: numbers,
            premised: self.premised,
            is_inner: false,
            pulse: self.pulse.as_deref(),
            met_premise: [false; BATCH],
            unmet: 0,
            broken: None,
        }
    }

    /// Tries the `cases` that are left, up to the first that fails.
    pub(super) fn run(&self, cases: &mut Cases) {
        (self.check)(cases);
    }

    /// The same claim, which sets the `inputs` before each case.
    fn with_observed_inputs(self, inputs: InputsOfLaw) -> Self {
        let with_premise = self.clone();
        let without_premise = self.clone().without_premise();
        let check = Rc::new(move |cases: &mut Cases| {
            let law = if cases.premised {
                &with_premise
            } else {
                &without_premise
            };
            while let Some(case) = cases.begin() {
                let _set = inputs.set(cases.batch, case);
                cases.finish(law.outcome(cases.batch, case));
            }
        });
        Self { check, ..self }
    }

    /// The same claim, which sets `pulse` as each case begins, so that a hang can be noticed.
    pub(crate) fn with_pulse(mut self, pulse: Arc<AtomicBool>) -> Self {
        self.pulse = Some(pulse);
        self
    }

    /// The same claim, without the cases that panic at one of these `places`.
    pub(crate) fn without_panics_at(mut self, places: &[String]) -> Self {
        self.known_panics = places.to_vec();
        self
    }

    /// Whether a case with this `panic` is to be discarded. If so, the search is told of it.
    pub(super) fn discards(&self, panic: &Panic) -> bool {
        let is_known = panic
            .place()
            .is_some_and(|place| self.known_panics.contains(place));
        if is_known {
            context::observe(|seen| seen.discarded_panics += 1);
        }
        is_known
    }

    /// The same claim, for a caller who may know that all its values are plain.
    #[cfg(feature = "audit")]
    pub(crate) fn on_plain_values_if(mut self, are_plain: bool) -> Self {
        (self.variables.iter_mut()).for_each(|variable| variable.is_plain |= are_plain);
        self
    }

    /// The names of the variables.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.variables.iter().map(|variable| variable.name)
    }

    /// How many cases there are, if every domain is finite.
    pub(crate) fn count(&self) -> Option<u128> {
        let mut counts = self.variables.iter().map(|v| v.space().count());
        counts.try_fold(1_u128, |total, count| total.checked_mul(count?))
    }

    /// The space of whole cases.
    pub(super) fn space(&self) -> Space {
        Space::tuple(self.variables.iter().map(|v| v.space().clone()))
    }

    /// The full names of the variables' types.
    pub(crate) fn types(&self) -> impl Iterator<Item = &'static str> {
        self.variables.iter().map(|v| v.type_name)
    }

    /// Whether the variables of both range over clones of the same domains.
    pub(crate) fn has_domains_of(&self, other: &Self) -> bool {
        let id = |variable: &Variable| variable.domain_id;
        (self.variables.iter().map(id)).eq(other.variables.iter().map(id))
    }

    /// The claim that both hold. They must have the same domains.
    #[cfg(feature = "audit")]
    pub(crate) fn and(self, other: Self) -> Self {
        let both = [self.clone(), other];
        // The laws take turns case by case. If the first ran a whole batch and a panic in it was
        // excused, the second would miss the cases before that panic.
        let check = Rc::new(move |cases: &mut Cases| {
            while let Some(case) = cases.begin() {
                let outcomes = both.iter().map(|law| law.outcome(cases.batch, case));
                cases.finish(outcomes.collect());
            }
        });
        Self { check, ..self }
    }

    /// This claim with one variable, `group`, in place of all those of type `T`, if it has any.
    /// `check` gets the old claim, the case with the group as its first value, and the values of
    /// the old variables, with `None` for each that the group stands for.
    pub(crate) fn regrouped<T>(
        &self,
        mut group: Variables,
        check: impl Fn(&Self, Case, &[Option<&dyn Any>]) -> Outcome + 'static,
    ) -> Self {
        let is_replaced = Vec::from_iter(self.types().map(|name| name == type_name::<T>()));
        if !is_replaced.contains(&true) {
            return self.clone();
        }
        let kept = self
            .variables
            .iter()
            .filter(|variable| variable.type_name != type_name::<T>());
        group.0.extend(kept.cloned());
        let old = self.clone();
        group.check(move |case| {
            let mut kept = case.values().iter().skip(1).copied();
            let values = is_replaced
                .iter()
                .map(|&replaced| if replaced { None } else { kept.next() });
            check(&old, case, &Vec::from_iter(values))
        })
    }

    /// The same claim without its premise, to see whether that is needed.
    #[must_use]
    pub fn without_premise(mut self) -> Self {
        self.premised = false;
        self
    }

    /// Adds values to work out on a counterexample, for its explanation.
    #[doc(hidden)]
    #[must_use]
    pub fn traced(mut self, trace: impl Fn(Case) -> Vec<Traced> + 'static) -> Self {
        self.trace = Some(Rc::new(trace));
        self
    }

    pub(super) fn trace(&self, values: &[&dyn Any]) -> Vec<Traced> {
        let case = Case {
            values,
            premised: self.premised,
            batch: Batch::One(values),
            number: 0,
        };
        (self.trace.as_ref()).map_or_else(Vec::new, |trace| trace(case))
    }
}
