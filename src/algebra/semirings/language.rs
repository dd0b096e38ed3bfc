//! Words, and finite sets of them.

use std::fmt;

use itertools::{Itertools, iproduct, merge};
use smallvec::SmallVec;

use crate::algebra::monads::{Set, SetOf};
use crate::algebra::{Collection, Monad, Semiring};

/// A word, in lexical order. Short ones need no allocation.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(SmallVec<[u8; 24]>);

impl Word {
    /// The length in bytes.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// This word followed by `suffix`.
    #[must_use]
    pub fn then(&self, suffix: &Self) -> Self {
        let mut word = self.clone();
        word.0.extend_from_slice(&suffix.0);
        word
    }
}

// The derived `Clone` would copy byte by byte.
impl Clone for Word {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(SmallVec::from_slice(text.as_bytes()))
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        String::from_utf8_lossy(&self.0).fmt(f)
    }
}

/// Finite sets of words, with ∪ and concatenation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Language;

impl Semiring for Language {
    type Value = SetOf<Word>;

    fn zero(&self) -> Self::Value {
        Set::empty()
    }

    fn one(&self) -> Self::Value {
        Set::unit(Word::default())
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        // Both operands are sorted, so merging them keeps the words in order.
        merge(a.as_slice(), b.as_slice()).dedup().cloned().collect()
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        iproduct!(a.as_slice(), b.as_slice())
            .map(|(u, v)| u.then(v))
            .collect()
    }
}
