//! A case that fails, as the search first meets it.

pub(crate) mod counterexample;
pub(crate) mod fresh;
mod relevance;

use crate::engine::kinds::choice::has_result;
use crate::engine::panics::Panic;
use crate::engine::raw::Raw;
use crate::engine::variable::Variable;
use crate::engine::{Outcome, Property, context};

/// How often a case is evaluated again, to learn whether it fails always, sometimes or never.
pub(crate) const REPEATS: usize = 8;

/// The way in which a case fails.
#[derive(Clone)]
pub(crate) enum Fault {
    Broken(Box<[String; 2]>),
    Panic(Box<Panic>),
}

impl Fault {
    pub fn of(outcome: Outcome) -> Option<Self> {
        match outcome {
            Outcome::Holds | Outcome::Unmet => None,
            Outcome::Broken(sides) => Some(Self::Broken(sides)),
        }
    }

    /// The fault for a panic. A case that was discarded has none, since its law may have panicked
    /// on the stand-in for the result of a partial operation. Nor has a panic that the `law` knows of.
    pub fn of_panic(panic: Box<Panic>, law: &Property) -> Option<Self> {
        let is_discarded = !panic.fatal && (context::take_discard() || law.discards(&panic));
        (!is_discarded).then_some(Self::Panic(panic))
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
    /// A sentence on where the case came from, if the main search did not find it.
    pub origin: Option<String>,
}

impl Failure {
    pub fn new(case: Raw, fault: Fault) -> Self {
        Self {
            case,
            fault,
            building: None,
            origin: None,
        }
    }

    pub fn in_building(variable: usize, raw: &Raw, panic: Box<Panic>) -> Self {
        Self {
            building: Some(variable),
            ..Self::new(Raw::from_parts([raw.clone()]), Fault::Panic(panic))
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
