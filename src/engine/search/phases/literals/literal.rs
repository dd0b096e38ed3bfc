//! A value that stands in the code under test.

use std::fmt;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Int(i128),
    Float(f64),
    /// A character, or a byte such as `b'a'`.
    Char(char),
    Text(Box<str>),
    Bytes(Box<[u8]>),
}

impl Literal {
    /// A hash by which equal literals are known within one process.
    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Int(n) => FxBuildHasher.hash_one((0, n)),
            Self::Float(x) => FxBuildHasher.hash_one((1, x.to_bits())),
            Self::Char(c) => FxBuildHasher.hash_one((2, c)),
            Self::Text(text) => FxBuildHasher.hash_one((3, text)),
            Self::Bytes(bytes) => FxBuildHasher.hash_one((4, bytes)),
        }
    }
}

/// As Rust would spell it.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(n) => write!(f, "{n}"),
            Self::Float(x) => write!(f, "{x:?}"),
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
        }
    }
}
