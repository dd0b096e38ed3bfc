//! Between the terms of the language of laws and those of the prover.

use super::term::{self, Head, Node, Symbol, Term, arguments};
use crate::text::{self, MAX_VARIABLES, Relation};

/// Id 0 is the least term, and the goal's variables come next. The operations start here.
const FIRST_OPERATION: usize = 1 + MAX_VARIABLES;
/// The first id of the constants that name parts of the goal.
const FIRST_DEFINED: u8 = 128;
/// The rank of an operation of several arguments that is neither `+` nor `*`.
const RANK_OF_NAMED_OPERATION: u8 = 6;

/// The operations and constants, as they were first met.
#[derive(Clone, Default)]
pub(super) struct Symbols(Vec<(String, Symbol)>);

/// The constant that stands for the goal's variable with this number.
pub(super) fn goal_variable(number: usize) -> Node {
    constant(1 + number as u8)
}

/// Constants that may be defined as parts of the goal.
pub(super) fn spare_constants() -> impl Iterator<Item = Node> {
    (FIRST_DEFINED..=u8::MAX).map(constant)
}

/// A constant that is greater than those of the theory, so that it is rewritten to them.
fn constant(id: u8) -> Node {
    Node::new(Head::Apply(Symbol {
        rank: 1,
        id,
        arity: 0,
    }))
}

/// The rank of an operation of several arguments. A product is multiplied out into sums, and
/// any other operation is unfolded into both.
fn rank_of_operator(name: &str) -> u8 {
    match name {
        "+" => 2,
        "*" => 4,
        _ => RANK_OF_NAMED_OPERATION,
    }
}

impl Symbols {
    /// The sides of `relation`, with the leaf that `variable` gives for each variable's name.
    pub fn sides(
        &mut self,
        relation: &Relation,
        variable: &impl Fn(&str) -> Node,
    ) -> [Vec<Node>; 2] {
        let sides = [&relation.left, &relation.right];
        let operators = sides
            .iter()
            .flat_map(|side| side.parts())
            .filter_map(|part| match part {
                text::Term::Apply(name, arguments) if arguments.len() > 1 => {
                    Some(rank_of_operator(name))
                }
                _ => None,
            });
        // A unary operation ranks just above the highest operator in the first equation that has it.
        // So `neg(x + y)` becomes a sum, and `neg(x) * y` becomes `neg(x * y)`.
        let unary_rank = operators.max().unwrap_or(RANK_OF_NAMED_OPERATION) + 1;
        sides.map(|side| {
            let nodes = side.parts().map(|part| match part {
                text::Term::Variable(name) => variable(name),
                text::Term::Apply(name, arguments) => {
                    let rank = match arguments.len() {
                        0 => 0,
                        1 => unary_rank,
                        _ => rank_of_operator(name),
                    };
                    Node::new(Head::Apply(self.symbol(name, arguments.len(), rank)))
                }
            });
            term::measured(nodes.collect())
        })
    }

    /// The symbol of this name. One that is new gets the `rank`.
    fn symbol(&mut self, name: &str, arity: usize, rank: u8) -> Symbol {
        if let Some((_, symbol)) = self.0.iter().find(|(known, _)| known == name) {
            return *symbol;
        }
        let (id, arity) = ((FIRST_OPERATION + self.0.len()) as u8, arity as u8);
        let symbol = Symbol { rank, id, arity };
        self.0.push((name.to_owned(), symbol));
        symbol
    }

    /// `term` in the language of laws, with a number as the name of each variable. Its constants
    /// must all be those of the theory.
    pub fn with_numbered_variables(&self, term: &Term) -> text::Term {
        match term[0].head {
            Head::Variable(number) => text::Term::Variable(number.to_string()),
            Head::Apply(Symbol { id, .. }) => {
                let (name, _) = &self.0[usize::from(id) - FIRST_OPERATION];
                let arguments = arguments(term).map(|part| self.with_numbered_variables(part));
                text::Term::Apply(name.clone(), arguments.collect())
            }
        }
    }

    /// The names to write terms with, in a proof of a law that has these `variables`.
    pub fn names<'a>(&'a self, variables: &[&str]) -> Names<'a> {
        let letters = "uvwpqrstxyzabcdefghkmn".chars();
        let numbered = (1..).map(|number| format!("u{number}"));
        let is_free = |name: &String| {
            !variables.contains(&name.as_str()) && self.0.iter().all(|(known, _)| known != name)
        };
        let mut free = letters.map(String::from).chain(numbered).filter(is_free);
        Names {
            symbols: self,
            of_lemmas: free.by_ref().take(term::MOST_VARIABLES).collect(),
            of_goal: variables
                .iter()
                .map(|name| (*name).to_owned())
                .chain(free.next())
                .collect(),
        }
    }
}

pub(super) struct Names<'a> {
    symbols: &'a Symbols,
    of_lemmas: Vec<String>,
    /// The goal's variables, and one more name in case it has none.
    of_goal: Vec<String>,
}

impl Names<'_> {
    /// `term` must have neither the least term nor a constant that names a part of the goal.
    pub fn text(&self, term: &Term) -> text::Term {
        let variable = |name: &String| text::Term::Variable(name.clone());
        match term[0].head {
            Head::Variable(number) => variable(&self.of_lemmas[usize::from(number)]),

            Head::Apply(Symbol { id, .. }) => match usize::from(id).checked_sub(FIRST_OPERATION) {
                Some(position) => {
                    let arguments = arguments(term).map(|argument| self.text(argument));
                    text::Term::Apply(self.symbols.0[position].0.clone(), arguments.collect())
                }
                None => variable(&self.of_goal[usize::from(id) - 1]),
            },
        }
    }
}
