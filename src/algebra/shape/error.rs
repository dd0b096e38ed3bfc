//! Why a text is not a shape.

use std::fmt;

use crate::names::UnknownName;

/// Why a shape, or a layer of one, was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// The text is a word, but no shape has that name.
    Unknown(UnknownName),
    /// The text is not a polynomial.
    Malformed {
        /// The text as given.
        text: String,
        /// The character at which it goes wrong, from 1.
        position: usize,
        /// What should be there.
        expected: &'static str,
    },
    /// The polynomial is past one of the limits on [`Shape`](super::Shape).
    TooLarge {
        /// What there are too many of.
        what: &'static str,
        /// How many there may be.
        limit: usize,
    },
    /// Every summand of this polynomial needs a child.
    NoFiniteTerm(String),
    /// The fields of a layer are not those of its summand.
    Fields {
        /// The polynomial.
        shape: String,
        /// The summand asked for, from 0.
        index: usize,
    },
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(name) => name.fmt(f),
            Self::Malformed {
                text,
                position,
                expected,
            } => write!(
                f,
                "malformed shape {text:?}: expected {expected} at position {position}"
            ),
            Self::TooLarge { what, limit } => {
                write!(f, "the shape is too large: the limit is {limit} {what}")
            }
            Self::NoFiniteTerm(shape) => write!(
                f,
                "the shape {shape:?} has no finite term: it needs a summand with no x, as in \"1 + a*x\""
            ),
            Self::Fields { shape, index } => {
                write!(f, "{shape:?} has no summand {index} with these fields")
            }
        }
    }
}

impl std::error::Error for ShapeError {}
