//! The data that a type's `Deserialize` is given.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;

/// A value in serde's data model, laid out as JSON would have it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Datum {
    Unit,
    Bool(bool),
    Int(i128),
    U128(u128),
    Float(f64),
    Char(char),
    Text(Cow<'static, str>),
    Bytes(Vec<u8>),
    None,
    Some(Box<Datum>),
    Seq(Vec<Datum>),
    /// A map or a struct. A map with one entry also stands for a variant and its content.
    Map(Vec<(Datum, Datum)>),
    /// A datum that no type accepts. The way in which a type rejects it shows what the type wants.
    Probe,
    /// Marks the datum that an experiment is about. The log records only while this one is read.
    Watched(Box<Datum>),
}

impl Datum {
    pub fn text(text: impl Into<Cow<'static, str>>) -> Self {
        Self::Text(text.into())
    }

    pub fn entry(key: Self, value: Self) -> Self {
        Self::Map(vec![(key, value)])
    }

    /// How many values this datum is made of, itself included.
    pub fn size(&self) -> usize {
        1 + match self {
            Self::Some(inner) | Self::Watched(inner) => inner.size(),
            Self::Seq(items) => items.iter().map(Self::size).sum(),
            Self::Map(entries) => entries.iter().map(|(k, v)| k.size() + v.size()).sum(),
            _ => 0,
        }
    }
}

/// Much as JSON would have it, with the names of the user's fields and variants.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit | Self::None | Self::Probe => f.write_str("null"),
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Int(n) => write!(f, "{n}"),
            Self::U128(n) => write!(f, "{n}"),
            Self::Float(x) => write!(f, "{x:?}"),
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "{bytes:?}"),
            Self::Some(inner) | Self::Watched(inner) => write!(f, "{inner}"),
            Self::Seq(items) => write!(f, "[{}]", items.iter().format(", ")),
            Self::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| format!("{key}: {value}"));
                write!(f, "{{{}}}", entries.format(", "))
            }
        }
    }
}
