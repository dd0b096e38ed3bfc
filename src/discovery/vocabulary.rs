//! What terms are made of: the sorts and the operations of a signature, and names for variables.

use std::rc::Rc;

use itertools::Itertools;

use super::operation::{Apply, Erased};
use super::sort::{Sort, SortId, Type};
use super::term::{Equation, MOST_VARIABLES_OF_SORT, Term, Variable};
use crate::text::{self, Relation, operators};

/// The position of an operation in its [`Vocabulary`].
pub(super) type OperationId = usize;

/// Letters for variables, in groups of [`MOST_VARIABLES_OF_SORT`] that go to one sort each.
const LETTERS: &str = "xyzwabcdjkmnpqrs";

pub(super) struct Vocabulary {
    pub sorts: Vec<Rc<dyn Sort>>,
    pub operations: Vec<Operation>,
    /// The names of the variables of each sort.
    variable_names: Vec<Vec<String>>,
}

pub(super) struct Operation {
    pub name: String,
    pub arguments: Vec<SortId>,
    pub result: SortId,
    pub apply: Apply,
}

impl Vocabulary {
    /// Finds the sort of each type that the `operations` use. The error says what is missing.
    pub fn new(
        sorts: &[Rc<dyn Sort>],
        operations: &[(text::Operation, Erased)],
    ) -> Result<Self, String> {
        if operations.is_empty() {
            return Err(
                "the signature has no operation; add one with `.op(name, function)`".to_owned(),
            );
        }
        let resolve = |(named, erased): &(text::Operation, Erased)| {
            let sort_of = |wanted: Type, verb: &str, otherwise: &str| {
                let found = sorts.iter().position(|sort| sort.of_type().id == wanted.id);
                let (name, wanted) = (operators::written(&named.name), wanted.name());
                found.ok_or_else(|| {
                    format!(
                        "`{name}` {verb} the type `{wanted}`, which has no domain; add one with \
                         `.domain(..)`{otherwise}"
                    )
                })
            };
            let arguments = erased
                .arguments
                .iter()
                .map(|&argument| sort_of(argument, "takes", ""));
            let other_result =
                ", or return an owned value of a type that has one, as `|| 0_u8` does";
            Ok::<_, String>(Operation {
                name: named.name.clone(),
                arguments: arguments.try_collect()?,
                result: sort_of(erased.result, "gives", other_result)?,
                apply: Rc::clone(&erased.apply),
            })
        };
        let operations: Vec<_> = operations.iter().map(resolve).try_collect()?;

        let numbered = (1..).map(|number| format!("v{number}"));
        let names = LETTERS.chars().map(String::from).chain(numbered);
        let mut names = names.filter(|name| operations.iter().all(|known| known.name != *name));
        let of_sort = |_| names.by_ref().take(MOST_VARIABLES_OF_SORT).collect();
        Ok(Self {
            variable_names: sorts.iter().map(of_sort).collect(),
            sorts: sorts.to_vec(),
            operations,
        })
    }

    pub fn operation_named(&self, name: &str) -> Option<OperationId> {
        self.operations.iter().position(|known| known.name == name)
    }

    pub fn sort_of(&self, term: &Term) -> SortId {
        match term {
            Term::Variable(variable) => variable.sort,
            Term::Apply(operation, _) => self.operations[*operation].result,
        }
    }

    pub fn sort_name(&self, sort: SortId) -> String {
        self.sorts[sort].of_type().name()
    }

    pub fn variable_name(&self, variable: Variable) -> &str {
        &self.variable_names[variable.sort][variable.number]
    }

    pub fn term_as_text(&self, term: &Term) -> text::Term {
        match term {
            Term::Variable(variable) => {
                text::Term::Variable(self.variable_name(*variable).to_owned())
            }
            Term::Apply(operation, arguments) => {
                let arguments = arguments.iter().map(|argument| self.term_as_text(argument));
                text::Term::Apply(
                    self.operations[*operation].name.clone(),
                    arguments.collect(),
                )
            }
        }
    }

    pub fn as_text(&self, equation: &Equation) -> Relation {
        Relation {
            left: self.term_as_text(&equation.left),
            right: self.term_as_text(&equation.right),
            is_equation: true,
        }
    }
}
