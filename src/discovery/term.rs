//! Terms whose variables have sorts, and their values.

use std::any::Any;
use std::cmp::Reverse;
use std::ops::Deref;
use std::rc::Rc;

use itertools::Itertools;

use super::sort::SortId;
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::{attempt, context};

/// The most variables of one sort in a law that is discovered. Four are enough for any side of seven
/// symbols whose operations take two arguments, and each further one multiplies the terms.
pub(super) const MOST_VARIABLES_OF_SORT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variable {
    pub sort: SortId,
    /// Counts the variables of this sort from 0.
    pub number: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Variable(Variable),
    Apply(OperationId, Rc<[Term]>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Equation {
    pub left: Term,
    pub right: Term,
}

/// Gives the value of each variable.
pub(super) type Assignment<'a> = dyn (Fn(Variable) -> &'a dyn Any) + 'a;

/// What becomes of an operation's panic.
#[derive(Clone, Copy)]
pub(super) enum OnPanic {
    /// It goes on to the engine, which reports it with its place.
    Unwind,
    /// It ends the evaluation, and so does any other way to give [no result](NoResult).
    Catch,
}

/// Why an operation did not return a value.
pub(super) enum NoResult {
    /// It panicked with this message.
    Panic(String),
    /// It is [partial](crate::laws::partial), and gave a stand-in for `None`.
    Undefined,
}

/// The result of `operations`, which calls some of the user's code.
pub(super) fn result_of<T>(operations: impl FnOnce() -> T) -> Result<T, NoResult> {
    // Building the values may have called a partial operation too.
    context::take_discard();
    let result = attempt(operations);
    if context::take_discard() {
        return Err(NoResult::Undefined);
    }
    result.map_err(NoResult::Panic)
}

/// The value of a term. That of a variable is only borrowed.
pub(super) enum Evaluated<'a> {
    Given(&'a dyn Any),
    Computed(Box<dyn Any>),
}

impl Deref for Evaluated<'_> {
    type Target = dyn Any;

    fn deref(&self) -> &dyn Any {
        match self {
            Self::Given(value) => *value,
            Self::Computed(value) => &**value,
        }
    }
}

impl Term {
    /// This term and all terms inside it, each before its arguments.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            if let Self::Apply(_, arguments) = term {
                pending.extend(arguments.iter().rev());
            }
            Some(term)
        })
    }

    /// The number of its symbols.
    pub fn size(&self) -> usize {
        self.parts().count()
    }

    /// Each use of a variable, from left to right.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.parts().filter_map(|part| match part {
            Self::Variable(variable) => Some(*variable),
            Self::Apply(..) => None,
        })
    }

    /// The value of the term. The error is the part whose operation was caught giving no result.
    pub fn evaluate<'a>(
        &self,
        vocabulary: &Vocabulary,
        values: &Assignment<'a>,
        on_panic: OnPanic,
    ) -> Result<Evaluated<'a>, &Self> {
        let (operation, arguments) = match self {
            Self::Variable(variable) => return Ok(Evaluated::Given(values(*variable))),
            Self::Apply(operation, arguments) => (&vocabulary.operations[*operation], &**arguments),
        };
        let apply = |operands: &[&dyn Any]| match on_panic {
            OnPanic::Unwind => Ok((operation.apply)(operands)),
            OnPanic::Catch => result_of(|| (operation.apply)(operands)).map_err(|_| self),
        };
        let operand = |index: usize| arguments[index].evaluate(vocabulary, values, on_panic);
        let result = match arguments.len() {
            0 => apply(&[]),
            1 => apply(&[&*operand(0)?]),
            2 => apply(&[&*operand(0)?, &*operand(1)?]),
            _ => apply(&[&*operand(0)?, &*operand(1)?, &*operand(2)?]),
        };
        result.map(Evaluated::Computed)
    }

    fn renamed(&self, rename: &impl Fn(Variable) -> Variable) -> Self {
        match self {
            Self::Variable(variable) => Self::Variable(rename(*variable)),
            Self::Apply(operation, arguments) => Self::Apply(
                *operation,
                arguments.iter().map(|a| a.renamed(rename)).collect(),
            ),
        }
    }
}

impl Equation {
    /// The variables, in the order in which they first appear.
    pub fn variables(&self) -> Vec<Variable> {
        self.left
            .variables()
            .chain(self.right.variables())
            .unique()
            .collect()
    }

    /// The renaming that numbers the variables of each sort in the order in which they first appear.
    /// Any other variable keeps its number.
    pub fn canonical_renaming(&self) -> impl Fn(Variable) -> Variable + use<> {
        let variables = self.variables();
        move |old| {
            let mut of_sort = variables.iter().filter(|other| other.sort == old.sort);
            let number = of_sort
                .position(|other| *other == old)
                .unwrap_or(old.number);
            Variable { number, ..old }
        }
    }

    /// The equation under its [canonical renaming](Self::canonical_renaming).
    pub fn canonical(&self) -> Self {
        let rename = self.canonical_renaming();
        Self {
            left: self.left.renamed(&rename),
            right: self.right.renamed(&rename),
        }
    }

    /// The number of symbols in the larger side.
    pub fn size(&self) -> usize {
        self.left.size().max(self.right.size())
    }

    /// A key that puts smaller equations first, and of two that are as large the more general one.
    pub fn simplicity(&self) -> impl Ord + use<> {
        let (left, right) = (self.left.size(), self.right.size());
        (
            left.max(right),
            left.min(right),
            Reverse(self.variables().len()),
        )
    }
}
