//! From a law as text to terms with sorts. The sort of a variable follows from its place.

use itertools::Itertools;

use super::sort::SortId;
use super::term::{Equation, Term, Variable};
use super::vocabulary::{OperationId, Vocabulary};
use crate::text::{self, Objection, Relation};

/// Reads the relations of one law, which share their variables.
pub(super) struct Inference<'a> {
    vocabulary: &'a Vocabulary,
    /// Gives the operation for each name that the text has.
    operation_named: &'a dyn Fn(&str) -> OperationId,
    /// The variables so far, each with its name in the text.
    pub variables: Vec<(&'a str, Variable)>,
}

impl<'a> Inference<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary,
        operation_named: &'a dyn Fn(&str) -> OperationId,
    ) -> Self {
        Self {
            vocabulary,
            operation_named,
            variables: Vec::new(),
        }
    }

    /// The sides of `relation` as terms.
    pub fn equation(&mut self, relation: &'a Relation) -> Result<Equation, Objection> {
        let Relation { left, right, .. } = relation;
        let Some(sort) = self.sort_of_sides(relation) else {
            let message = format!(
                "the signature has several types, and nothing says which one `{left}` has; use \
                 it as the argument of an operation"
            );
            return Err(objection(left, message));
        };
        let place = || "the other side".to_owned();
        let [left, right] = [left, right].map(|side| self.term(side, sort, &place));
        Ok(Equation {
            left: left?,
            right: right?,
        })
    }

    /// The sort of both sides, unless they are variables that have none yet.
    pub fn sort_of_sides(&self, relation: &Relation) -> Option<SortId> {
        let only_sort = (self.vocabulary.sorts.len() == 1).then_some(0);
        let of_sides = self
            .known_sort(&relation.left)
            .or_else(|| self.known_sort(&relation.right));
        of_sides.or(only_sort)
    }

    fn known_sort(&self, term: &text::Term) -> Option<SortId> {
        match term {
            text::Term::Variable(name) => Some(self.known_variable(name)?.sort),
            text::Term::Apply(name, _) => {
                Some(self.vocabulary.operations[(self.operation_named)(name)].result)
            }
        }
    }

    fn known_variable(&self, name: &str) -> Option<Variable> {
        let found = self.variables.iter().find(|(known, _)| *known == name);
        found.map(|(_, variable)| *variable)
    }

    /// Reads a term that must have the `sort`. `place` names what asks for that sort.
    fn term(
        &mut self,
        term: &'a text::Term,
        sort: SortId,
        place: &dyn Fn() -> String,
    ) -> Result<Term, Objection> {
        if let Some(own) = self.known_sort(term).filter(|own| *own != sort) {
            return Err(self.mismatch(term, [own, sort], &place()));
        }
        match term {
            text::Term::Variable(name) => Ok(Term::Variable(self.variable(name, sort))),
            text::Term::Apply(name, arguments) => {
                let (id, vocabulary) = ((self.operation_named)(name), self.vocabulary);
                let sorts = &vocabulary.operations[id].arguments;
                let arguments =
                    (1..)
                        .zip(arguments)
                        .zip(sorts)
                        .map(|((number, argument), &sort)| {
                            let place = || {
                                let sorts = sorts.iter().map(|&sort| vocabulary.sort_name(sort));
                                format!("argument {number} of `{name}({})`", sorts.format(", "))
                            };
                            self.term(argument, sort, &place)
                        });
                Ok(Term::Apply(id, arguments.try_collect()?))
            }
        }
    }

    fn variable(&mut self, name: &'a str, sort: SortId) -> Variable {
        self.known_variable(name).unwrap_or_else(|| {
            let earlier = self
                .variables
                .iter()
                .filter(|(_, known)| known.sort == sort);
            let number = earlier.count();
            self.variables.push((name, Variable { sort, number }));
            Variable { sort, number }
        })
    }

    fn mismatch(&self, term: &text::Term, sorts: [SortId; 2], place: &str) -> Objection {
        let [own, wanted] = sorts.map(|sort| self.vocabulary.sort_name(sort));
        let mend = match term {
            text::Term::Variable(_) => "check the order of the arguments, or use another letter",
            text::Term::Apply(..) => "use a term of that type",
        };
        let message =
            format!("`{term}` has the type `{own}`, but {place} has the type `{wanted}`; {mend}");
        objection(term, message)
    }
}

fn objection(term: &text::Term, message: String) -> Objection {
    let (text::Term::Variable(name) | text::Term::Apply(name, _)) = term;
    let name = name.clone();
    Objection { name, message }
}
