//! Raw values: what the search draws, varies and shrinks.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use itertools::Itertools;

use super::dice::mix;
use super::foreign::Specimen;
use super::space::{chars, floats, ints};

/// The source of a typed value.
#[derive(Clone)]
pub(super) enum Raw {
    /// An integer, or the position of a listed value.
    Int(i128),
    Float(f64),
    Char(char),
    /// The fields of a tuple, or the items of a list.
    Parts(Rc<[Raw]>),
    /// A value of one branch of a choice.
    Branch(usize, Rc<Raw>),
    /// A value of a type whose insides the engine cannot see.
    Foreign(Specimen),
}

impl Raw {
    pub fn branch(index: usize, inner: Self) -> Self {
        Self::Branch(index, Rc::new(inner))
    }

    pub fn from_parts(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Parts(parts.into_iter().collect())
    }

    pub fn int(&self) -> i128 {
        match self {
            Self::Int(n) => *n,
            _ => unreachable!("a space of integers holds integers"),
        }
    }

    pub fn float(&self) -> f64 {
        match self {
            Self::Float(x) => *x,
            _ => unreachable!("a space of floats holds floats"),
        }
    }

    pub fn char(&self) -> char {
        match self {
            Self::Char(c) => *c,
            _ => unreachable!("a space of characters holds characters"),
        }
    }

    /// The branch taken, and its value.
    pub fn taken(&self) -> (usize, &Self) {
        match self {
            Self::Branch(index, inner) => (*index, inner),
            _ => unreachable!("a choice holds branches"),
        }
    }

    /// The values directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Parts(parts) => parts,
            Self::Branch(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// A copy with `new` in place of the part that `path` leads to.
    pub fn replaced(&self, path: &[usize], new: Self) -> Self {
        let Some((&step, rest)) = path.split_first() else {
            return new;
        };
        let part = self.parts()[step].replaced(rest, new);
        if let Self::Branch(index, _) = self {
            return Self::branch(*index, part);
        }
        let mut parts = self.parts().to_vec();
        parts[step] = part;
        Self::Parts(parts.into())
    }

    /// A hash by which repeats are told.
    #[inline]
    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Int(n) => mix(
                ((*n >> 64) as u64).wrapping_mul(0xD6E8_FEB8_6659_FD93),
                *n as u64,
            ),
            Self::Float(x) => mix(2, x.to_bits()),
            Self::Char(c) => mix(3, *c as u64),
            Self::Parts(parts) => Self::fingerprint_of(4, parts),
            Self::Branch(index, _) => Self::fingerprint_of(mix(5, *index as u64), self.parts()),
            Self::Foreign(specimen) => specimen.fingerprint(),
        }
    }

    #[inline(never)]
    fn fingerprint_of(mut hash: u64, parts: &[Self]) -> u64 {
        for part in parts {
            hash = mix(hash, part.fingerprint());
        }
        hash
    }

    /// How many values this one is made of.
    pub fn size(&self) -> usize {
        match self {
            Self::Foreign(specimen) => specimen.reading().size,
            _ => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
        }
    }

    /// The order in which "smallest" is meant: fewer parts first, then simpler
    /// parts from the left.
    pub fn simplicity(&self, other: &Self) -> Ordering {
        let by_size = self.size().cmp(&other.size());
        by_size.then_with(|| self.leftmost_difference(other))
    }

    fn leftmost_difference(&self, other: &Self) -> Ordering {
        let heads = match (self, other) {
            (Self::Int(m), Self::Int(n)) => ints::rank(*m).cmp(&ints::rank(*n)),
            (Self::Float(x), Self::Float(y)) => floats::rank(*x).cmp(&floats::rank(*y)),
            (Self::Char(c), Self::Char(d)) => chars::rank(*c).cmp(&chars::rank(*d)),
            (Self::Branch(i, _), Self::Branch(j, _)) => i.cmp(j),
            (Self::Foreign(s), Self::Foreign(t)) => s.reading().simplicity(t.reading()),
            _ => self.parts().len().cmp(&other.parts().len()),
        };
        let pairs = self.parts().iter().zip(other.parts());
        pairs.fold(heads, |order, (p, q)| {
            order.then_with(|| p.leftmost_difference(q))
        })
    }
}

impl fmt::Debug for Raw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(n) => n.fmt(f),
            Self::Float(x) => x.fmt(f),
            Self::Char(c) => c.fmt(f),
            Self::Parts(parts) => write!(f, "[{:?}]", parts.iter().format(", ")),
            Self::Branch(_, inner) => inner.fmt(f),
            Self::Foreign(specimen) => f.write_str(specimen.text()),
        }
    }
}
