//! The data that a type's `Deserialize` is given.

use std::borrow::Cow;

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
