//! A case that fails, as the search first meets it.

pub(crate) mod counterexample;

use crate::engine::kinds::choice::has_result;
use crate::engine::panics::Panic;
use crate::engine::raw::Raw;
use crate::engine::variable::Variable;
use crate::engine::{Outcome, Property, undefined};

/// The way in which a case fails.
#[derive(Clone)]
pub(crate) enum Fault {
    Broken(Box<[String; 2]>),
    Panic(Box<Panic>),
}

impl Fault {
    pub fn of(result: Result<Outcome, Box<Panic>>) -> Option<Self> {
        match result {
            Ok(Outcome::Holds | Outcome::Unmet) => None,
            Ok(Outcome::Broken(sides)) => Some(Self::Broken(sides)),
            // A panic may be due to the stand-in for a result that an operation did not have.
            Err(panic) if !panic.fatal && undefined::take_mark() => None,
            Err(panic) => Some(Self::Panic(panic)),
        }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Broken(_), Self::Broken(_)) => true,
            (Self::Panic(one), Self::Panic(other)) => one.is_like(other),
            _ => false,
        }
    }

    pub fn is_fatal(&self) -> bool {
        matches!(self, Self::Panic(panic) if panic.fatal)
    }
}

/// A failing case.
pub(crate) struct Failure {
    /// One raw value for each variable.
    pub case: Raw,
    pub fault: Fault,
    /// The position of the variable, if the panic came while its value was built.
    /// The case then has just that one value.
    pub building: Option<usize>,
}

impl Failure {
    /// This is `None` for a panic on a result of the operations. Such a panic is excused, since the
    /// domain may have been chosen to stay clear of an overflow that the result reaches.
    pub fn new(property: &Property, case: Raw, fault: Fault) -> Option<Self> {
        let is_excused = matches!(fault, Fault::Panic(_))
            && !fault.is_fatal()
            && variable_with_result(&property.variables, &case).is_some();
        (!is_excused).then_some(Self {
            case,
            fault,
            building: None,
        })
    }

    pub fn in_building(variable: usize, raw: &Raw, panic: Box<Panic>) -> Self {
        Self {
            case: Raw::from_parts([raw.clone()]),
            fault: Fault::Panic(panic),
            building: Some(variable),
        }
    }
}

/// A variable whose value is a result of the operations.
pub(crate) fn variable_with_result<'a>(
    variables: &'a [Variable],
    case: &Raw,
) -> Option<&'a Variable> {
    let mut pairs = variables.iter().zip(case.parts());
    pairs
        .find(|(variable, raw)| has_result(variable.space(), raw))
        .map(|(variable, _)| variable)
}
