//! The best solution together with its score, under three ways to break a tie.

use std::cmp::Ordering;
use std::fmt;

use super::{Integer, Word};
use crate::algebra::Semiring;

/// A solution with its score, or no solution.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scored {
    /// No solution: the zero.
    None,
    /// A score, and the word that has it.
    Some(Integer, Word),
}

impl Scored {
    /// The higher score; `rank` says which word comes first on a tie.
    fn better(&self, other: &Self, rank: impl Fn(&Word, &Word) -> Ordering) -> Self {
        match (self, other) {
            (Self::Some(m, u), Self::Some(n, v)) => match n.cmp(m).then_with(|| rank(u, v)) {
                Ordering::Greater => other.clone(),
                _ => self.clone(),
            },
            (Self::None, only) | (only, Self::None) => only.clone(),
        }
    }

    fn then(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Some(m, u), Self::Some(n, v)) => Self::Some(m + n, u.then(v)),
            _ => Self::None,
        }
    }
}

impl fmt::Debug for Scored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("zero"),
            Self::Some(score, word) => (score, word).fmt(f),
        }
    }
}

macro_rules! best {
    ($(#[$doc:meta])* $name:ident, $rank:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name;

        impl Semiring for $name {
            type Value = Scored;

            fn zero(&self) -> Scored {
                Scored::None
            }

            fn one(&self) -> Scored {
                Scored::Some(Integer::ZERO, Word::default())
            }

            fn add(&self, a: &Scored, b: &Scored) -> Scored {
                a.better(b, $rank)
            }

            fn mul(&self, a: &Scored, b: &Scored) -> Scored {
                a.then(b)
            }
        }
    };
}

best! {
    /// The higher score, and the left one on a tie. Its ⊕ does not commute.
    FirstBest, |_, _| Ordering::Equal
}

best! {
    /// The higher score; on a tie the shorter word, then the lexically smaller.
    ShortlexBest, |u, v| (u.len(), u).cmp(&(v.len(), v))
}

best! {
    /// The higher score; on a tie the lexically smaller word. It distributes
    /// on the left only.
    LexBest, Word::cmp
}
