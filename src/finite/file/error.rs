//! What can be wrong with a structure file.

use std::fmt;

use crate::finite::limits::{MAX_ELEMENTS, MAX_NAME_CHARS};
use crate::names::UnknownName;

/// Why a text is not a structure file, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StructureError {
    /// The line, counted from 1, unless the fault is in none.
    pub line: Option<usize>,
    /// The part of the file.
    pub place: Place,
    /// The fault.
    pub fault: Fault,
}

/// A part of a structure file. Rows and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// No key in particular.
    File,
    /// The value of this key.
    Key(&'static str),
    /// This position in `elements`.
    Element(usize),
    /// This row of a table.
    Row(&'static str, usize),
    /// This row and column of a table.
    Entry(&'static str, usize, usize),
}

/// A fault in a structure file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The text is not TOML; the parser says why.
    Syntax(String),
    /// A key or an element is not known.
    Unknown(UnknownName),
    /// These keys are not there.
    Missing(Vec<&'static str>),
    /// A value has another type than it should.
    WrongType {
        /// What belongs here.
        expected: &'static str,
        /// The TOML type that is here.
        found: &'static str,
    },
    /// An integer does not fit in the 64 bits that TOML allows.
    IntegerTooLarge,
    /// The structure's name is blank.
    BlankName,
    /// A name has more than [`MAX_NAME_CHARS`].
    LongName,
    /// The structure's name is in use.
    NameTaken {
        /// The name.
        name: String,
        /// A name like it that is free.
        free: String,
    },
    /// The number of elements is 0, or more than [`MAX_ELEMENTS`].
    ElementCount(usize),
    /// An element is listed twice.
    Repeated {
        /// The element.
        name: String,
        /// Where it was listed first, counted from 1.
        first: usize,
    },
    /// A table or a row has the wrong length.
    Ragged {
        /// Its length.
        found: usize,
        /// The number of elements.
        order: usize,
    },
}

impl fmt::Display for StructureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        match self.place {
            Place::File => {}
            Place::Key(key) => write!(f, "`{key}`: ")?,
            Place::Element(position) => write!(f, "`elements`, position {position}: ")?,
            Place::Row(key, row) => write!(f, "`{key}`, row {row}: ")?,
            Place::Entry(key, row, column) => write!(f, "`{key}`, row {row}, column {column}: ")?,
        }
        match &self.fault {
            Fault::Syntax(why) => write!(f, "not valid TOML: {why}"),
            Fault::Unknown(unknown) => unknown.fmt(f),
            Fault::Missing(keys) => {
                let plural = if keys.len() == 1 { "" } else { "s" };
                write!(f, "missing key{plural} `{}`", keys.join("`, `"))
            }
            Fault::WrongType { expected, found } => write!(f, "expected {expected}, found {found}"),
            Fault::IntegerTooLarge => write!(f, "the integer needs over 64 bits; put it in quotes"),
            Fault::BlankName => write!(f, "the name is blank"),
            Fault::LongName => write!(
                f,
                "the name is past the limit of {MAX_NAME_CHARS} characters"
            ),
            Fault::NameTaken { name, free } => write!(
                f,
                "{name:?} clashes with a built-in semiring or an earlier file; {free:?} is free"
            ),
            Fault::ElementCount(0) => write!(f, "a structure needs at least one element"),
            Fault::ElementCount(count) => {
                write!(f, "{count} elements are past the limit of {MAX_ELEMENTS}")
            }
            Fault::Repeated { name, first } => {
                write!(f, "repeated element {name:?}, first at position {first}")
            }
            Fault::Ragged { found, order } => {
                let part = match self.place {
                    Place::Row(..) => "column",
                    Place::File => "item",
                    _ => "row",
                };
                let plural = if *order == 1 { "" } else { "s" };
                write!(
                    f,
                    "expected {order} {part}{plural}, one for each element, found {found}"
                )
            }
        }
    }
}

impl std::error::Error for StructureError {}
