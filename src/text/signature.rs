//! The operations of some laws, each with its number of arguments.

use super::limits::{MAX_NAME, MAX_OPERATIONS};
use super::operators::{is_infix, prefix_name};
use super::parse::is_variable;
use super::tokens::{self, Token};
use crate::names::UnknownName;

/// A name with its number of arguments, which is 0 for a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operation {
    pub name: String,
    pub arity: usize,
}

impl Operation {
    /// The operation that is written as `written` and has so many arguments, or why a law could not
    /// name it.
    pub fn new(written: &str, arity: usize) -> Result<Self, String> {
        let named = |name: &str| {
            let name = name.to_owned();
            Ok(Self { name, arity })
        };
        let is_word = written.len() <= MAX_NAME
            && written.chars().all(tokens::is_name_character)
            && matches!(tokens::name(written.to_owned()), Ok(Token::Name(_)));
        match (arity, prefix_name(written)) {
            (1, Some(name)) => named(name),
            (2, _) if is_infix(written) => named(written),
            (_, prefix) if prefix.is_some() || is_infix(written) => Err(format!(
                "the operator `{written}` cannot have {}; use a word as its name",
                arguments(arity)
            )),
            (0, _) if written == "0" || written == "1" => named(written),
            _ if written == "0" || written == "1" => Err(format!(
                "`{written}` is a constant, and cannot have {}; use a word as its name",
                arguments(arity)
            )),
            (0, _) if is_word && is_variable(written) => Err(format!(
                "`{written}` would be read as a variable; give a constant two letters or more"
            )),
            _ if is_word => named(written),
            _ => Err(format!(
                "{written:?} cannot name an operation; use one of `+ - * / % & | ^ ! 0 1`, or up to \
                 {MAX_NAME} ASCII letters, digits and `_` that start with a letter and are not `and`"
            )),
        }
    }

    /// Whether it is `+`, `*`, `0` or `1`.
    #[cfg(feature = "finite")]
    pub fn is_of_semirings(&self) -> bool {
        OF_SEMIRINGS.contains(&self.name.as_str())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Signature {
    operations: Vec<Operation>,
    admits: Admits,
}

/// Which operations a law may bring into a signature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Admits {
    #[default]
    Any,
    ThoseOfSemirings,
    NoMore,
}

impl Signature {
    /// The signature that takes just `+`, `*`, `0` and `1`.
    pub fn for_audit() -> Self {
        Self {
            admits: Admits::ThoseOfSemirings,
            ..Self::default()
        }
    }

    /// The signature that takes just these `operations`.
    pub fn fixed(operations: Vec<Operation>) -> Self {
        let admits = Admits::NoMore;
        Self { operations, admits }
    }

    /// `+` and `*`, the other operations as they appeared, and then the constants likewise.
    pub fn operations(&self) -> Vec<Operation> {
        let mut operations = self.operations.clone();
        operations.sort_by_key(|operation| {
            let place = OF_SEMIRINGS.iter().position(|name| *name == operation.name);
            (operation.arity == 0, place.unwrap_or(usize::MAX))
        });
        operations
    }

    pub fn arity(&self, name: &str) -> Option<usize> {
        let known = self.operations.iter().find(|known| known.name == name);
        known.map(|known| known.arity)
    }

    /// Notes a use of `name`, or says why it cannot be used so.
    pub(super) fn enter(&mut self, name: &str, arity: usize) -> Result<(), String> {
        match self.arity(name) {
            Some(known) if known == arity => Ok(()),
            Some(known) if self.admits == Admits::NoMore => Err(format!(
                "`{name}` has {} here, but takes {}",
                arguments(arity),
                arguments(known)
            )),
            None if self.admits == Admits::NoMore => {
                let known = self.operations.iter().map(|known| &known.name);
                let unknown = UnknownName::new("operation", name, known);
                let variable = if arity == 0 {
                    ". A variable is one letter"
                } else {
                    ""
                };
                Err(format!(
                    "{unknown}; or add it to the signature with `.op(..)`{variable}"
                ))
            }
            Some(known) => Err(format!(
                "`{name}` has {} here, and had {} before",
                arguments(arity),
                arguments(known)
            )),
            None if self.admits == Admits::ThoseOfSemirings && !OF_SEMIRINGS.contains(&name) => {
                Err(format!(
                    "a semiring has no `{name}`: a law of the audit has only `+`, `*`, `0`, `1`, \
                 and variables of one letter. `lawcheck check` takes any operation"
                ))
            }
            None if self.operations.len() == MAX_OPERATIONS => Err(format!(
                "`{name}` is past the limit of {MAX_OPERATIONS} operations and constants"
            )),
            None => {
                let name = name.to_owned();
                self.operations.push(Operation { name, arity });
                Ok(())
            }
        }
    }
}

const OF_SEMIRINGS: [&str; 4] = ["+", "*", "0", "1"];

fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
