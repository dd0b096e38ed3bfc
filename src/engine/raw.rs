//! Raw values: what the search draws, varies and shrinks.

use std::cmp::Ordering;
use std::rc::Rc;

use super::dice::mix;
use super::foreign::ForeignValue;
use super::scalar::{chars, floats, ints};

/// The source of a typed value. One with parts keeps whether it [has a foreign
/// value](Self::has_foreign), its [`nodes`](Self::nodes) and its [`fingerprint`](Self::fingerprint),
/// so that an edit costs only the way to its place.
#[derive(Clone)]
pub(crate) enum Raw {
    /// An integer, or the position of a listed value.
    Int(i128),
    Float(f64),
    Char(char),
    /// The fields of a tuple, or the items of a list.
    Parts(Rc<[Raw]>, bool, u32, u64),
    /// A value of one branch of a choice.
    Branch(usize, Rc<Raw>, bool, u32, u64),
    /// A value of a type whose insides the engine cannot see.
    Foreign(ForeignValue),
}

impl Raw {
    pub fn branch(index: usize, inner: Self) -> Self {
        let (foreign, nodes, fingerprint) =
            summary(mix(5, index as u64), std::slice::from_ref(&inner));
        Self::Branch(index, Rc::new(inner), foreign, nodes, fingerprint)
    }

    pub fn from_parts(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::of_parts(parts.into_iter().collect())
    }

    /// So many parts, each what `part` gives for its position, unless it gives none for one.
    pub fn from_all(count: usize, part: &mut dyn FnMut(usize) -> Option<Self>) -> Option<Self> {
        let mut parts = Vec::with_capacity(count);
        for position in 0..count {
            parts.push(part(position)?);
        }
        Some(Self::of_parts(parts.into()))
    }

    pub fn of_parts(parts: Rc<[Self]>) -> Self {
        let (foreign, nodes, fingerprint) = summary(4, &parts);
        Self::Parts(parts, foreign, nodes, fingerprint)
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

    pub fn foreign(&self) -> &ForeignValue {
        match self {
            Self::Foreign(value) => value,
            _ => unreachable!("a foreign space holds foreign values"),
        }
    }

    /// The branch taken, and its value.
    pub fn taken(&self) -> (usize, &Self) {
        match self {
            Self::Branch(index, inner, ..) => (*index, inner),
            _ => unreachable!("a choice holds branches"),
        }
    }

    /// The values directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Parts(parts, ..) => parts,
            Self::Branch(_, inner, ..) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The part that `path` leads to.
    pub fn at(&self, path: &[usize]) -> &Self {
        path.iter().fold(self, |raw, &step| &raw.parts()[step])
    }

    /// The position of the part that has this `node`, and its number there.
    /// Nodes count from 0, each before its parts.
    pub fn locate(&self, node: usize) -> Option<(usize, usize)> {
        let (parts, mut left) = (self.parts(), node.checked_sub(1)?);
        if self.nodes() == 1 + parts.len() {
            return Some((left, 0));
        }
        let position = parts.iter().position(|part| {
            let rest = left.checked_sub(part.nodes());
            rest.map(|rest| left = rest).is_none()
        });
        Some((position?, left))
    }

    /// This value with other parts.
    pub fn with_parts(&self, parts: impl IntoIterator<Item = Self>) -> Self {
        match self {
            Self::Parts(..) => Self::from_parts(parts),
            Self::Branch(index, ..) => {
                let inner = parts.into_iter().next();
                Self::branch(*index, inner.expect("a branch has a value"))
            }
            _ => self.clone(),
        }
    }

    /// A copy with `new` in place of the part that `path` leads to.
    pub fn replaced(&self, path: &[usize], new: Self) -> Self {
        let Some((&step, rest)) = path.split_first() else {
            return new;
        };
        let part = self.parts()[step].replaced(rest, new);
        if let Self::Branch(index, ..) = self {
            return Self::branch(*index, part);
        }
        self.with_changed_parts(|parts| parts[step] = part)
    }

    /// A copy of this tuple or list, with what `change` does to its parts.
    #[inline]
    pub fn with_changed_parts(&self, change: impl FnOnce(&mut [Self])) -> Self {
        let mut parts = Rc::<[Self]>::from(self.parts());
        change(Rc::get_mut(&mut parts).expect("the copy is new"));
        Self::of_parts(parts)
    }

    /// [`replaced`](Self::replaced) at many paths, which copies a list once and not once for each.
    pub fn with_edits(&self, edits: &[(&[usize], Self)]) -> Self {
        self.edited_below(0, edits)
    }

    /// This value, which is at `depth` on the path of each of the `edits`, with those made.
    fn edited_below(&self, depth: usize, edits: &[(&[usize], Self)]) -> Self {
        if let Some((_, whole)) = edits.iter().rfind(|(path, _)| path.len() == depth) {
            return whole.clone();
        }
        match self {
            _ if edits.is_empty() => self.clone(),
            Self::Branch(index, inner, ..) => {
                Self::branch(*index, inner.edited_below(depth + 1, edits))
            }
            _ => self.with_changed_parts(|parts| {
                for run in edits.chunk_by(|a, b| a.0[depth] == b.0[depth]) {
                    let part = &mut parts[run[0].0[depth]];
                    *part = part.edited_below(depth + 1, run);
                }
            }),
        }
    }

    /// A hash by which repeats are told.
    #[inline(always)]
    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Int(n) => mix(
                ((*n >> 64) as u64).wrapping_mul(0xD6E8_FEB8_6659_FD93),
                *n as u64,
            ),
            Self::Float(x) => mix(2, x.to_bits()),
            Self::Char(c) => mix(3, *c as u64),
            Self::Parts(.., fingerprint) | Self::Branch(.., fingerprint) => *fingerprint,
            Self::Foreign(value) => value.fingerprint(),
        }
    }

    /// How many values this one is made of.
    pub fn size(&self) -> usize {
        match self {
            Self::Foreign(value) => value.debug().size,
            _ if self.has_foreign() => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
            _ => self.nodes(),
        }
    }

    /// Whether it is a foreign value, or has one at any depth.
    #[inline(always)]
    pub fn has_foreign(&self) -> bool {
        match self {
            Self::Parts(_, foreign, ..) | Self::Branch(_, _, foreign, ..) => *foreign,
            other => matches!(other, Self::Foreign(_)),
        }
    }

    /// [`size`](Self::size), with one for each foreign value, whose text is slow to make.
    #[inline(always)]
    pub fn nodes(&self) -> usize {
        match self {
            Self::Parts(.., nodes, _) | Self::Branch(.., nodes, _) => *nodes as usize,
            _ => 1,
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
            (Self::Branch(i, ..), Self::Branch(j, ..)) => i.cmp(j),
            (Self::Foreign(s), Self::Foreign(t)) => s.debug().simplicity(t.debug()),
            _ => self.parts().len().cmp(&other.parts().len()),
        };
        heads.then_with(|| {
            let pairs = self.parts().iter().zip(other.parts());
            let mut orders = pairs
                .filter(|(p, q)| p != q)
                .map(|(p, q)| p.leftmost_difference(q));
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }
}

impl PartialEq for Raw {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint() == other.fingerprint()
    }
}

/// What a value with these `parts` keeps of them.
#[inline(never)]
fn summary(mut hash: u64, parts: &[Raw]) -> (bool, u32, u64) {
    let (mut foreign, mut nodes, mut i) = (false, 1, 0);
    while i < parts.len() {
        let part = &parts[i];
        (nodes, hash) = (nodes + part.nodes(), mix(hash, part.fingerprint()));
        (foreign, i) = (foreign | part.has_foreign(), i + 1);
    }
    (foreign, nodes.try_into().unwrap_or(u32::MAX), hash)
}
