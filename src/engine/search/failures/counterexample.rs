//! Turns a failing case into a finding: shrinks the case, evaluates it again, and describes it.

use std::any::Any;

use rustc_hash::FxHashMap;

use super::{Failure, Fault, variable_with_result};
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::search::finding::{Finding, Remembered};
use crate::engine::search::running::limits::Allowance;
use crate::engine::shrink::{Shrunk, shrink};
use crate::engine::space::Space;
use crate::engine::variable::{Store, Variable};
use crate::engine::{Binding, Counterexample, Outcome, Property, Verdict, guard, steps, stored};

/// How often a counterexample must fail again not to be called flaky.
const REPEATS: usize = 8;

/// Evaluates single cases, on values that are built anew each time.
struct Trial<'a> {
    property: &'a Property,
    variables: &'a [Variable],
    /// Whether the fault is a panic in building a value, so that the law need not run.
    only_builds: bool,
    /// The fault that the search found.
    original: Fault,
    /// Each abort or hang costs a new process, so those faults are remembered by case.
    fatal: FxHashMap<u64, Fault>,
}

impl Trial<'_> {
    fn any_fault(&mut self, case: &Raw) -> Option<Fault> {
        if let Some(fault) = self.fatal.get(&case.fingerprint()) {
            return Some(fault.clone());
        }
        let evaluate = |values: &[&dyn Any]| match self.only_builds {
            true => Outcome::Holds,
            false => self.property.at(values),
        };
        let result =
            catch(|| with_values(self.variables, case, evaluate).unwrap_or(Outcome::Unmet));
        let fault = Fault::of(result)?;
        self.note(case, &fault);
        Some(fault)
    }

    fn note(&mut self, case: &Raw, fault: &Fault) {
        if fault.is_fatal() {
            self.fatal.insert(case.fingerprint(), fault.clone());
        }
    }

    /// A refutation must stay a refutation while it shrinks, and a panic must stay the same panic.
    fn same_fault(&mut self, case: &Raw) -> Option<Fault> {
        self.any_fault(case)
            .filter(|fault| fault.is_like(&self.original))
    }

    fn always_fails(&mut self, case: &Raw) -> bool {
        (0..REPEATS).all(|_| self.same_fault(case).is_some())
    }

    /// The panic that `case` has now in place of its fault. A poisoned lock, for one, turns every
    /// later case into a panic of its own.
    fn other_panic(&mut self, case: &Raw) -> Option<Box<Panic>> {
        match self
            .any_fault(case)
            .filter(|fault| !fault.is_like(&self.original))?
        {
            Fault::Panic(panic) => Some(panic),
            Fault::Broken(_) => None,
        }
    }

    /// Shrinks `case`, and gives the fault of the last candidate that failed.
    /// Each candidate gets so many `tries` to fail.
    fn shrink(
        &mut self,
        case: Raw,
        tries: usize,
        shrinks: u64,
        allowance: Option<Allowance>,
    ) -> (Shrunk, Fault) {
        let space = Space::tuple(
            self.variables
                .iter()
                .map(|variable| variable.space().clone()),
        );
        let (mut latest, mut is_overworked) = (self.original.clone(), false);
        let mut shrunk = shrink(&space, case, shrinks, &mut |candidate| {
            is_overworked = allowance.is_some_and(Allowance::is_spent) || guard::is_spent();
            if is_overworked {
                return false;
            }
            let fault = (0..tries).find_map(|_| self.same_fault(candidate));
            fault.map(|fault| latest = fault).is_some()
        });
        shrunk.is_cut_off |= is_overworked;
        (shrunk, latest)
    }
}

/// The finding on one failing case. Shrinking may evaluate up to `shrinks` candidates.
pub(crate) fn explain(
    property: &Property,
    Failure {
        case,
        fault,
        building,
    }: Failure,
    shrinks: u64,
    allowance: Option<Allowance>,
) -> Finding {
    let variables = match building {
        Some(variable) => &property.variables[variable..=variable],
        None => &property.variables,
    };
    let mut trial = Trial {
        property,
        variables,
        only_builds: building.is_some(),
        original: fault.clone(),
        fatal: FxHashMap::default(),
    };
    trial.note(&case, &fault);
    let was_steady = trial.always_fails(&case);
    let (shrunk, latest) = trial.shrink(
        case,
        if was_steady { 1 } else { REPEATS },
        shrinks,
        allowance,
    );

    let case = &shrunk.value;
    let transcribed = (0..REPEATS).find_map(|_| {
        let (fault, transcript) = steps::transcribed(|| trial.same_fault(case));
        Some((fault?, transcript))
    });
    let (fault, transcript) = transcribed.unwrap_or((latest, Vec::new()));
    let is_steady = was_steady && trial.always_fails(case);
    let other_panic = if is_steady {
        None
    } else {
        trial.other_panic(case)
    };

    let mut finding = Finding::new(Verdict::Refuted, 1);
    let bindings = all_bindings(variables, case);
    finding.to_remember = to_remember(property, case, building, &bindings);
    let mut counterexample = Counterexample {
        bindings: with_transcript(bindings, transcript),
        flaky: !is_steady && other_panic.is_none(),
        ..Counterexample::default()
    };
    match fault {
        Fault::Broken(sides) => {
            [counterexample.left, counterexample.right] = *sides;
            let trace = catch(|| with_values(variables, case, |values| property.trace(values)));
            finding.trace = trace.ok().flatten().unwrap_or_default();
        }
        Fault::Panic(panic) => {
            finding.verdict = Verdict::Panicked;
            counterexample.panic = Some(panic.to_string());
            counterexample.backtrace = panic.backtrace();
        }
    }
    finding.counterexample = Some(counterexample);

    if building.is_some() {
        finding.remark("The panic came while the domain built this value.".to_owned());
    }
    if let Some(Variable { name, .. }) = variable_with_result(variables, case) {
        finding.remark(format!(
            "{name} is a result of the operations on two values of the domain; \
             `.without_results()` on the domain leaves those out."
        ));
    }
    if let Some(panic) = other_panic {
        finding.remark(format!(
            "The code keeps state, so there may be a smaller case. Tried again, it panicked: {panic}."
        ));
    }
    if shrunk.is_cut_off {
        finding.remark("Shrinking was cut off, so there may be a smaller case.".to_owned());
    }
    finding
}

/// Whether the law fails or panics on the `case`.
pub(crate) fn fails_on(property: &Property, case: &Raw) -> bool {
    let result = catch(|| with_values(&property.variables, case, |values| property.at(values)));
    result.transpose().and_then(Fault::of).is_some()
}

/// The case as a file keeps it. If it has only the variable that was `building`, then the others
/// get their simplest values.
fn to_remember(
    property: &Property,
    case: &Raw,
    building: Option<usize>,
    bindings: &[Binding],
) -> Option<Remembered> {
    let remembered = |case: &Raw, bindings: &[Binding]| Remembered {
        values: Remembered::values_of(bindings),
        source: stored::write(case),
    };
    let Some(variable) = building else {
        return Some(remembered(case, bindings));
    };
    let whole = property
        .space()
        .simplest()?
        .replaced(&[variable], case.parts()[0].clone());
    Some(remembered(
        &whole,
        &all_bindings(&property.variables, &whole),
    ))
}

/// The lines that a law wants shown in place of its `bindings`, if there are any.
fn with_transcript(bindings: Vec<Binding>, mut transcript: Vec<Binding>) -> Vec<Binding> {
    for line in &mut transcript {
        let same = bindings
            .iter()
            .find(|b| b.name == line.name && b.value == line.value);
        line.source = same.and_then(|binding| binding.source.clone());
    }
    if transcript.is_empty() {
        bindings
    } else {
        transcript
    }
}

/// A store with just the value of `raw`, unless a filter rejects it.
fn build(variable: &Variable, raw: &Raw) -> Option<Box<dyn Store>> {
    let mut store = variable.new_store();
    store.push(raw)?;
    Some(store)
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
        && !profile.is_plain_data
        && !space.is_evident_from(raw, &only.value)
    {
        only.source = Some(space.show(raw));
    }
    bindings
}
