//! A law as a tree, and its text.

use std::fmt;

use itertools::Itertools;

use super::Operation;
use super::operators::{is_infix, needs_brackets, prefix_sign};

/// A variable, or an operation on its arguments. A constant has none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Variable(String),
    Apply(String, Vec<Term>),
}

/// `left = right`, or `left != right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub left: Term,
    pub right: Term,
    pub is_equation: bool,
}

/// A law that was typed as text. `Display` gives text that reads back as the same law.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Law {
    pub(crate) id: Option<String>,
    pub(crate) premises: Vec<Relation>,
    pub(crate) conclusion: Relation,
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

    /// The value of the term, given those of its variables and operations.
    #[cfg(feature = "finite")]
    pub fn evaluate<T>(
        &self,
        variable: &impl Fn(&str) -> T,
        apply: &mut impl FnMut(&str, Vec<T>) -> T,
    ) -> T {
        match self {
            Self::Variable(name) => variable(name),
            Self::Apply(name, arguments) => {
                let values = arguments.iter().map(|term| term.evaluate(variable, apply));
                let values = values.collect();
                apply(name, values)
            }
        }
    }

    /// Writes the term as an operand of the operator `outer`.
    fn write_operand(&self, f: &mut fmt::Formatter<'_>, outer: &str) -> fmt::Result {
        match self {
            Self::Apply(name, _) if needs_brackets(name, outer) => write!(f, "({self})"),
            _ => write!(f, "{self}"),
        }
    }
}

impl Relation {
    /// The variables, in the order in which they first appear.
    pub fn variables(&self) -> Vec<&str> {
        let parts = self.left.parts().chain(self.right.parts());
        let names = parts.filter_map(|term| match term {
            Term::Variable(name) => Some(name.as_str()),
            Term::Apply(..) => None,
        });
        names.unique().collect()
    }
}

impl Law {
    /// The id before the colon, if the law has one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// Whether it is an equation with no premises.
    pub(crate) fn is_plain_equation(&self) -> bool {
        self.premises.is_empty() && self.conclusion.is_equation
    }

    /// The law without its id.
    pub(crate) fn statement(&self) -> String {
        match self.premises.as_slice() {
            [] => self.conclusion.to_string(),
            premises => format!("{} => {}", premises.iter().join(" and "), self.conclusion),
        }
    }

    /// The premises, and then the conclusion.
    pub(crate) fn relations(&self) -> impl Iterator<Item = &Relation> {
        self.premises.iter().chain([&self.conclusion])
    }

    /// Every term in the law.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Term> {
        let sides = self.relations().flat_map(|r| [&r.left, &r.right]);
        sides.flat_map(Term::parts)
    }

    /// The operations, in the order in which they first appear.
    pub(crate) fn operations(&self) -> Vec<Operation> {
        let used = self.parts().filter_map(|term| match term {
            Term::Apply(name, arguments) => Some((name, arguments.len())),
            Term::Variable(_) => None,
        });
        let operation = |(name, arity): (&String, _)| Operation {
            name: name.clone(),
            arity,
        };
        used.unique().map(operation).collect()
    }

    /// The variables, in the order in which they first appear.
    pub(crate) fn variables(&self) -> Vec<&str> {
        let names = self.relations().flat_map(Relation::variables);
        names.unique().collect()
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, arguments) = match self {
            Self::Variable(name) => return f.write_str(name),
            Self::Apply(name, arguments) => (name, arguments.as_slice()),
        };
        match (arguments, prefix_sign(name)) {
            ([], _) => f.write_str(name),
            ([operand], Some(sign)) => {
                f.write_str(sign)?;
                operand.write_operand(f, name)
            }
            ([left, right], _) if is_infix(name) => {
                left.write_operand(f, name)?;
                write!(f, " {name} ")?;
                right.write_operand(f, name)
            }
            _ => write!(f, "{name}({})", arguments.iter().format(", ")),
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_equation { "=" } else { "!=" };
        write!(f, "{} {sign} {}", self.left, self.right)
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(id) = &self.id {
            write!(f, "{id}: ")?;
        }
        f.write_str(&self.statement())
    }
}
