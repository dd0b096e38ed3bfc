//! A law about a signature, as a property for the engine.

use std::any::Any;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use super::term::{Assignment, Equation, OnPanic, Term, Variable};
use super::vocabulary::Vocabulary;
use crate::Outcome;
use crate::engine::{Property, Variables};

/// The words that mark a law in which a case does not count if an operation gives no result.
pub(super) const WHERE_BOTH_RETURN: &str = "where both sides return";

/// The property that `check` holds for all values of these variables, each with its name.
pub(super) fn for_all(
    vocabulary: &Rc<Vocabulary>,
    variables: &[(&str, Variable)],
    check: impl Fn(&Vocabulary, &Assignment) -> Outcome + 'static,
) -> Property {
    let mut of_property = Variables::default();
    for (name, variable) in variables {
        vocabulary.sorts[variable.sort].add_variable(interned(name), &mut of_property);
    }
    // For each sort, the position among the variables of each of its numbers.
    let mut positions = vec![vec![0; variables.len()]; vocabulary.sorts.len()];
    for (position, (_, variable)) in variables.iter().enumerate() {
        positions[variable.sort][variable.number] = position;
    }
    let vocabulary = Rc::clone(vocabulary);
    // Discovery keeps its own test cases, so an equality by observation uses its fixed inputs.
    of_property.without_observed_inputs().check(move |case| {
        let values: &[&dyn Any] = case.values();
        check(&vocabulary, &|variable| {
            values[positions[variable.sort][variable.number]]
        })
    })
}

/// What an equation comes to on one case, or what an inequality does if `is_equation` is false.
/// The error is the part whose operation was caught giving no result.
pub(super) fn outcome<'a>(
    vocabulary: &Vocabulary,
    sides: &'a Equation,
    is_equation: bool,
    values: &Assignment,
    on_panic: OnPanic,
) -> Result<Outcome, &'a Term> {
    let sort = &vocabulary.sorts[vocabulary.sort_of(&sides.left)];
    let left = sides.left.evaluate(vocabulary, values, on_panic)?;
    let right = sides.right.evaluate(vocabulary, values, on_panic)?;
    let holds = sort.same(&*left, &*right) == is_equation;
    Ok(Outcome::sides(
        holds,
        sort.debug(&*left),
        sort.debug(&*right),
    ))
}

/// The engine's names are static, since they mostly come from macros. Each different name is leaked
/// once.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let interned = names
        .get(name)
        .copied()
        .unwrap_or_else(|| String::leak(name.to_owned()));
    names.insert(interned);
    interned
}
