//! Explains a failing case: shrinks the case, evaluates it again, and describes it.

use rustc_hash::FxHashMap;

use super::fresh::{self, all_bindings, with_values};
use super::relevance::irrelevant_variables;
use super::{Failure, Fault, REPEATS, variable_with_result};
use crate::engine::context::Transcript;
use crate::engine::evidence::ShrunkFailure;
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::search::running::clock::Clock;
use crate::engine::search::{Allowance, Options};
use crate::engine::shrink::{Shrunk, shrink};
use crate::engine::variable::Variable;
use crate::engine::{
    Binding, Counterexample, Outcome, Property, Remembered, Variables, context, guard, stored,
};

/// Evaluates single cases on fresh values, to see whether they have the fault that the search found.
struct Trial<'a> {
    property: &'a Property,
    clock: &'a Clock,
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
        let fault = fresh::fault(self.property, case)?;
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

    /// Whether `case` fails each time. Once the time is up, it is tried only once.
    fn always_fails(&mut self, case: &Raw) -> bool {
        let clock = self.clock;
        let mut tries = (0..REPEATS).take_while(|&done| done == 0 || !clock.is_up());
        tries.all(|_| self.same_fault(case).is_some())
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
    fn shrink(&mut self, case: Raw, tries: usize, options: &Options) -> (Shrunk, Fault) {
        let allowance = options.allowance.map(Allowance::for_shrinking);
        let (space, clock) = (self.property.space(), self.clock);
        let (mut latest, mut must_stop) = (self.original.clone(), false);
        let mut shrunk = shrink(&space, case, options.budget.shrinks, &mut |candidate| {
            must_stop = must_stop
                || allowance.is_some_and(Allowance::is_spent)
                || guard::is_spent()
                || clock.is_up();
            if must_stop {
                return false;
            }
            let fault = (0..tries).find_map(|_| self.same_fault(candidate));
            fault.map(|fault| latest = fault).is_some()
        });
        shrunk.is_cut_off |= must_stop;
        (shrunk, latest)
    }
}

/// Shrinks and describes the `failure`. Under a time limit, this gets as long as the search did.
pub(crate) fn explain(
    law: &Property,
    failure: Failure,
    options: &Options,
    clock: &Clock,
) -> ShrunkFailure {
    clock.restart();
    // A panic in building a value needs neither the other variables nor the law.
    let only_building = failure.building.map(|variable| {
        let variables = Variables(vec![law.variables[variable].clone()]);
        variables
            .without_observed_inputs()
            .check(|_| Outcome::Holds)
    });
    let property = only_building.as_ref().unwrap_or(law);
    let variables = &property.variables;
    let mut trial = Trial {
        property,
        clock,
        original: failure.fault.clone(),
        fatal: FxHashMap::default(),
    };
    trial.note(&failure.case, &failure.fault);
    let was_steady = trial.always_fails(&failure.case);
    let tries = if was_steady { 1 } else { REPEATS };
    let (shrunk, latest) = trial.shrink(failure.case, tries, options);

    let case = &shrunk.value;
    let transcribed = (0..REPEATS).find_map(|_| {
        let (fault, transcript) = context::transcribed(|| trial.same_fault(case));
        Some((fault?, transcript))
    });
    let (fault, transcript) = transcribed.unwrap_or((latest, Transcript::default()));
    let is_steady = was_steady && trial.always_fails(case);
    let other_panic = (!is_steady).then(|| trial.other_panic(case)).flatten();

    // Each abort or hang would cost a process, and a flaky failure says nothing of other values.
    let should_vary = options.explains_results && is_steady && !fault.is_fatal();
    let irrelevant = match should_vary {
        true => irrelevant_variables(variables, case, options.budget.seed, &mut |other| {
            !clock.is_up() && !guard::is_spent() && trial.same_fault(other).is_some()
        }),
        false => Vec::new(),
    };
    let mut bindings = Vec::new();
    for (position, (variable, raw)) in variables.iter().zip(case.parts()).enumerate() {
        let fails_for_any_value = irrelevant.contains(&position);
        let lines = fresh::bindings_with_source(variable, raw).into_iter();
        bindings.extend(lines.map(|line| Binding {
            fails_for_any_value,
            ..line
        }));
    }
    let to_remember = to_remember(law, case, failure.building, &bindings);
    let mut counterexample = Counterexample {
        bindings: with_transcript(bindings, transcript.lines),
        flaky: !is_steady && other_panic.is_none(),
        ..Counterexample::default()
    };
    let (mut trace, mut panic_place) = (None, None);
    match fault {
        Fault::Broken(sides) => {
            [counterexample.left, counterexample.right] = *sides;
            counterexample.raised_at = transcript.raised_at.map(ToString::to_string);
            trace = catch(|| with_values(variables, case, |values| property.trace(values))).ok();
        }
        Fault::Panic(panic) => {
            counterexample.panic = Some(panic.to_string());
            counterexample.backtrace = panic.backtrace();
            panic_place = panic.place().cloned();
        }
    }
    let remarks = [
        (failure.building).map(|_| "The panic came while the domain built this value.".to_owned()),
        variable_with_result(variables, case).map(|Variable { name, .. }| {
            format!(
                "{name} is a result of the operations on two values of the domain; \
                 `.without_results()` on the domain leaves those out."
            )
        }),
        other_panic.map(|panic| {
            format!(
                "The code keeps state, so there may be a smaller case. Tried again, it panicked: {panic}."
            )
        }),
        (counterexample.panic.as_deref())
            .filter(|_| !variables.is_empty() && irrelevant.len() == variables.len())
            .map(remark_on_constant_panic),
        (shrunk.is_cut_off).then(|| "Shrinking was cut off, so there may be a smaller case.".to_owned()),
        failure.origin,
    ];
    ShrunkFailure {
        counterexample,
        panic_place,
        trace: trace.flatten().unwrap_or_default(),
        to_remember,
        remarks: remarks.into_iter().flatten().collect(),
    }
}

/// The remark on a `panic` that came on every value that was tried.
fn remark_on_constant_panic(panic: &str) -> String {
    let remark =
        "The law panicked on every value that was tried, so the input is probably not the cause.";
    match panic.contains("runtime from within a runtime") {
        true => format!(
            "{remark} A law that calls `block_on` needs a plain `#[test]`, and not an async one."
        ),
        false => remark.to_owned(),
    }
}

/// The case as a file keeps it. If the panic came while one variable's value was being built,
/// the other variables get their simplest values.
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
        line.fails_for_any_value = same.is_some_and(|binding| binding.fails_for_any_value);
    }
    if transcript.is_empty() {
        bindings
    } else {
        transcript
    }
}
