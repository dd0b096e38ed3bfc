//! Properties: variables, and a check on their values.

use std::any::{Any, type_name};
use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use smallvec::SmallVec;

use super::cases::{self, Cases, Key, Source, Store};
use super::raw::Raw;
use super::space::Space;
use super::{Outcome, Values, caveats};
use crate::domains::{Builder, Outline, Shown};

struct Built<T> {
    builder: Rc<dyn Builder<T>>,
    values: Vec<T>,
}

impl<T> Built<T> {
    fn by(builder: &Rc<dyn Builder<T>>) -> Self {
        Self {
            builder: Rc::clone(builder),
            values: Vec::new(),
        }
    }
}

impl<T: Debug + 'static> Store for Built<T> {
    fn another(&self) -> Box<dyn Store> {
        Box::new(Self::by(&self.builder))
    }

    fn build(&mut self, raw: &Raw, index: usize) -> bool {
        match self.builder.build(raw) {
            None => return false,
            Some(value) if index < self.values.len() => self.values[index] = value,
            Some(value) => self.values.push(value),
        }
        true
    }

    fn get(&self, index: usize) -> &dyn Shown {
        &self.values[index]
    }

    fn all(&self) -> &dyn Any {
        &self.values
    }
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: &'static str,
    pub type_name: &'static str,
    pub space: Space,
    pub outline: Outline,
    /// An empty store for its values.
    pub store: Rc<dyn Store>,
    /// The same for clones of one domain, and for no other that is alive.
    address: *const (),
}

/// The variables of a property in the making. [`for_all!`](crate::for_all) hides this.
#[derive(Clone, Default)]
pub struct Variables(Vec<Variable>);

impl Variables {
    /// Adds a variable that ranges over `values`.
    #[inline(never)]
    pub fn add<T: Debug + 'static>(&mut self, name: &'static str, values: &Values<T>) -> Key<T> {
        let store = Rc::new(Built::by(&values.builder));
        let address = Rc::as_ptr(&values.builder).cast();
        let index = self.push([name, type_name::<T>()], &values.outline, store, address);
        Key(index, PhantomData)
    }

    #[inline(never)]
    fn push(
        &mut self,
        [name, type_name]: [&'static str; 2],
        outline: &Outline,
        store: Rc<dyn Store>,
        address: *const (),
    ) -> usize {
        self.0.push(Variable {
            name,
            type_name,
            space: outline.space().clone(),
            outline: outline.clone(),
            store,
            address,
        });
        self.0.len() - 1
    }

    /// The property that `check` holds for all values of the variables.
    pub fn check(self, check: impl Fn(Case) -> Outcome + 'static) -> Property {
        self.check_each(Box::new(check))
    }

    #[inline(never)]
    fn check_each(self, check: Box<dyn Fn(Case) -> Outcome>) -> Property {
        self.check_all(Box::new(move |cases| {
            let premised = cases.premised;
            while let Some(case) = cases.begin() {
                cases.finish(match cases.source {
                    Source::Values(values) => check(Case { values, premised }),
                    Source::Columns(columns) => {
                        let values = columns
                            .iter()
                            .map(|c| c.store.get(c.picks[case] as usize) as &dyn Any);
                        let values = &SmallVec::<[_; 6]>::from_iter(values);
                        check(Case { values, premised })
                    }
                });
            }
        }))
    }

    /// [`check`](Self::check), for a closure that has the loop over the cases in it.
    #[doc(hidden)]
    #[inline(never)]
    pub fn check_all(self, check: Box<dyn Fn(&mut Cases)>) -> Property {
        Property {
            variables: self.0,
            check: check.into(),
            trace: None,
            premised: true,
            pulse: None,
            matches_on_outcomes: false,
        }
    }
}

/// One value for each variable of a property.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    values: &'a [&'a dyn Any],
    premised: bool,
}

impl<'a> Case<'a> {
    /// The value of a variable.
    ///
    /// # Panics
    ///
    /// If the case has no value of that type there.
    #[inline]
    pub fn get<T: 'static>(self, key: Key<T>) -> &'a T {
        cases::value(self.values, key)
    }

    /// All the values. [`Property::at`] may have been given others than the variables' own.
    pub(crate) fn values(self) -> &'a [&'a dyn Any] {
        self.values
    }

    /// Whether the premise is to be checked; see [`Property::without_premise`].
    #[inline]
    pub fn premised(self) -> bool {
        self.premised
    }
}

/// The value of one line of a calculation.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// Whether the body has a pattern for an outcome. A pattern bypasses `==`, so a failure that
    /// the body expects would look as if it had been dropped.
    pub(super) matches_on_outcomes: bool,
}

impl Property {
    /// The outcome on these values, one for each variable in order.
    pub fn at(&self, values: &[&dyn Any]) -> Outcome {
        self.outcome(Source::Values(values), 0)
    }

    /// The outcome on the case with this `number`.
    fn outcome(&self, source: Source, number: usize) -> Outcome {
        let mut case = self.cases(source, 1 << number);
        self.run(&mut case);
        match case.broken {
            Some(sides) => Outcome::Broken(sides),
            None if case.unmet != 0 => Outcome::Unmet,
            None => Outcome::Holds,
        }
    }

    #[inline]
    pub(super) fn cases<'a>(&'a self, source: Source<'a>, wanted: u64) -> Cases<'a> {
        Cases::new(source, wanted, self.premised, self.pulse.as_deref())
    }

    /// Tries the `cases` that are left, up to the first that fails.
    #[inline]
    pub(super) fn run(&self, cases: &mut Cases) {
        (self.check)(cases);
    }

    /// The same claim, which raises `pulse` as each case begins.
    pub(crate) fn with_pulse(mut self, pulse: Arc<AtomicBool>) -> Self {
        self.pulse = Some(pulse);
        self
    }

    /// Tells the property the `code` of its body. Only [`for_all!`](crate::for_all) calls this.
    #[doc(hidden)]
    #[must_use]
    pub fn written_as(mut self, code: &str) -> Self {
        let patterns = [
            "Outcome::Broken(",
            "Outcome::Holds =>",
            "let Outcome::Holds",
            ", Outcome::Holds)",
        ];
        self.matches_on_outcomes = patterns.iter().any(|pattern| code.contains(pattern));
        self
    }

    /// The same claim, in which a case does not count if it sets this `flag`.
    pub(crate) fn skipping_cases_that_set(self, flag: Rc<Cell<bool>>) -> Self {
        let law = self.clone();
        let check = Rc::new(move |cases: &mut Cases| {
            while let Some(case) = cases.begin() {
                flag.set(false);
                let outcome = law.outcome(cases.source, case);
                if flag.get() {
                    // A failure here is not held against the law, and is not one that it dropped.
                    if let Outcome::Broken(_) = outcome {
                        caveats::report_inspected_failure();
                    }
                    cases.finish(Outcome::Unmet);
                } else {
                    cases.finish(outcome);
                }
            }
        });
        Self { check, ..self }
    }

    /// The names of the variables.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.variables.iter().map(|variable| variable.name)
    }

    /// How many cases there are, if every domain is finite.
    pub(crate) fn count(&self) -> Option<u128> {
        let mut counts = self.variables.iter().map(|v| v.space.count());
        counts.try_fold(1_u128, |total, count| total.checked_mul(count?))
    }

    /// The space of whole cases.
    pub(super) fn space(&self) -> Space {
        Space::tuple(self.variables.iter().map(|v| v.space.clone()))
    }

    /// The full names of the variables' types.
    pub(crate) fn types(&self) -> impl Iterator<Item = &'static str> {
        self.variables.iter().map(|v| v.type_name)
    }

    /// Whether the variables of both range over clones of the same domains.
    pub(crate) fn has_domains_of(&self, other: &Self) -> bool {
        let address = |variable: &Variable| variable.address;
        (self.variables.iter().map(address)).eq(other.variables.iter().map(address))
    }

    /// That both hold. They must have the same domains.
    #[cfg(feature = "audit")]
    pub(crate) fn and(self, other: Self) -> Self {
        let both = [self.clone(), other];
        // Case by case, so that an excused panic of one takes no other case from the second.
        let check = Rc::new(move |cases: &mut Cases| {
            while let Some(case) = cases.begin() {
                let outcomes = both.iter().map(|law| law.outcome(cases.source, case));
                cases.finish(outcomes.collect());
            }
        });
        Self { check, ..self }
    }

    /// The same claim without its premise, to see whether that is needed.
    #[must_use]
    pub fn without_premise(mut self) -> Self {
        self.premised = false;
        self
    }

    /// Adds values to work out on a counterexample, for its explanation.
    #[must_use]
    pub fn traced(mut self, trace: impl Fn(Case) -> Vec<Traced> + 'static) -> Self {
        self.trace = Some(Rc::new(trace));
        self
    }

    pub(super) fn trace(&self, values: &[&dyn Any]) -> Vec<Traced> {
        let (trace, premised) = (self.trace.as_ref(), self.premised);
        trace.map_or_else(Vec::new, |trace| trace(Case { values, premised }))
    }
}
