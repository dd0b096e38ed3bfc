//! Raw values: the untyped data that the search draws, mutates and shrinks.

use std::any::Any;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::dice::mix;
use super::kinds::{chars, floats, ints};

/// The data from which a domain builds a typed value.
#[derive(Clone)]
pub(crate) enum Raw {
    /// An integer, or a position in a list of given values.
    Int(i128),
    Float(f64),
    Char(char),
    Parts(Rc<Sequence>),
    Branch(Rc<Taken>),
    Opaque(Rc<dyn Opaque>),
}

/// The fields of a tuple, or the items of a list.
pub(crate) struct Sequence {
    parts: Vec<Raw>,
    summary: Summary,
    memo: Memo,
}

/// The branch that was taken in a choice, and the value inside it.
pub(crate) struct Taken {
    pub index: usize,
    pub inner: Raw,
    summary: Summary,
    memo: Memo,
}

/// Holds one result that a domain has worked out from a raw value. That saves work, because typed
/// values are built from the same raw one for each variable, and for each law of a suite.
pub(crate) type Memo = OnceCell<Box<dyn Any>>;

/// Totals over a value's parts. They are stored so that asking for them needs no traversal.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    fingerprint: u64,
    nodes: u32,
    has_opaque: bool,
}

/// A value whose insides the engine cannot see, such as one from another library's generator.
pub(crate) trait Opaque: Any {
    /// A hash that is cheap to compute, and is the same in every process.
    fn fingerprint(&self) -> u64;

    /// The text that a report shows. Two values with the same text count as one in shrinking.
    fn text(&self) -> &str;

    /// How many parts the value seems to have.
    fn size(&self) -> usize;

    /// Orders values of the same size, with the simpler one first.
    fn simplicity(&self, other: &dyn Opaque) -> Ordering;

    /// One word from which the value's kind can [read](super::space::Kind::read) it again.
    fn stored(&self) -> String;
}

impl Summary {
    fn of(seed: u64, parts: &[Raw]) -> Self {
        let mut total = Self::of_leaf(seed);
        for part in parts {
            let part = part.summary();
            total.fingerprint = mix(total.fingerprint, part.fingerprint);
            total.nodes = total.nodes.saturating_add(part.nodes);
            total.has_opaque |= part.has_opaque;
        }
        total
    }

    fn of_leaf(fingerprint: u64) -> Self {
        Self {
            fingerprint,
            nodes: 1,
            has_opaque: false,
        }
    }
}

impl Raw {
    pub fn branch(index: usize, inner: Self) -> Self {
        let summary = Summary::of(mix(5, index as u64), std::slice::from_ref(&inner));
        Self::Branch(Rc::new(Taken {
            index,
            inner,
            summary,
            memo: Memo::new(),
        }))
    }

    /// A tuple or a list.
    pub fn from_parts(parts: impl Into<Vec<Self>>) -> Self {
        let parts = parts.into();
        Self::Parts(Rc::new(Sequence {
            summary: Summary::of(4, &parts),
            parts,
            memo: Memo::new(),
        }))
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

    /// The index of the branch that was taken, and the value inside it.
    pub fn taken(&self) -> (usize, &Self) {
        match self {
            Self::Branch(taken) => (taken.index, &taken.inner),
            _ => unreachable!("a choice holds branches"),
        }
    }

    /// The fields or items, if this is a tuple or a list.
    pub fn as_sequence(&self) -> Option<&[Self]> {
        match self {
            Self::Parts(sequence) => Some(&sequence.parts),
            _ => None,
        }
    }

    /// The values directly inside this one. A branch has one, and a number has none.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Parts(sequence) => &sequence.parts,
            Self::Branch(taken) => std::slice::from_ref(&taken.inner),
            _ => &[],
        }
    }

    /// The memo of a tuple, a list or a branch. Other values have none, because they are cheap to convert.
    pub fn memo(&self) -> Option<&Memo> {
        match self {
            Self::Parts(sequence) => Some(&sequence.memo),
            Self::Branch(taken) => Some(&taken.memo),
            _ => None,
        }
    }

    /// The part at the end of `path`, which holds a position for each level of nesting.
    pub fn at(&self, path: &[usize]) -> &Self {
        path.iter().fold(self, |raw, &index| &raw.parts()[index])
    }

    /// The position of the part that holds the node with this number, and the node's number within
    /// that part. Nodes are numbered in preorder, so node 0 is the value itself and is in no part.
    pub fn locate(&self, node: usize) -> Option<(usize, usize)> {
        let mut remaining = node.checked_sub(1)?;
        if self.nodes() == 1 + self.parts().len() {
            return Some((remaining, 0));
        }
        for (index, part) in self.parts().iter().enumerate() {
            match remaining.checked_sub(part.nodes()) {
                Some(rest) => remaining = rest,
                None => return Some((index, remaining)),
            }
        }
        None
    }

    /// A copy with these `parts` in place of its own, of which there must be as many.
    pub fn with_parts(&self, mut parts: Vec<Self>) -> Self {
        match self {
            Self::Parts(_) => Self::from_parts(parts),
            Self::Branch(taken) => Self::branch(taken.index, parts.remove(0)),
            _ => self.clone(),
        }
    }

    /// A copy with `new` in place of the part at `path`.
    pub fn replaced(&self, path: &[usize], new: Self) -> Self {
        self.edited_below(0, &[(path, new)])
    }

    /// [`replaced`](Self::replaced) at many paths. A list is copied once for all of them.
    pub fn edited(&self, edits: &[(&[usize], Self)]) -> Self {
        self.edited_below(0, edits)
    }

    /// Makes the `edits`, whose paths all reach this value after `depth` steps.
    fn edited_below(&self, depth: usize, edits: &[(&[usize], Self)]) -> Self {
        if let Some((_, new)) = edits.iter().rfind(|(path, _)| path.len() == depth) {
            return new.clone();
        }
        let mut parts = self.parts().to_vec();
        for edits_of_part in edits.chunk_by(|(a, _), (b, _)| a[depth] == b[depth]) {
            let part = &mut parts[edits_of_part[0].0[depth]];
            *part = part.edited_below(depth + 1, edits_of_part);
        }
        self.with_parts(parts)
    }

    fn summary(&self) -> Summary {
        // Numbers are mixed twice, since one mix leaves the low bits of 0 and 2⁵⁰ the same.
        match self {
            Self::Int(n) => Summary::of_leaf(mix(mix(1, *n as u64), (*n >> 64) as u64)),
            Self::Float(x) => Summary::of_leaf(mix(mix(2, x.to_bits()), 2)),
            Self::Char(c) => Summary::of_leaf(mix(3 << 32, *c as u64)),
            Self::Parts(sequence) => sequence.summary,
            Self::Branch(taken) => taken.summary,
            Self::Opaque(value) => Summary {
                has_opaque: true,
                ..Summary::of_leaf(value.fingerprint())
            },
        }
    }

    /// A hash of the whole value. Two values with the same fingerprint are taken to be equal.
    pub fn fingerprint(&self) -> u64 {
        self.summary().fingerprint
    }

    /// Whether an opaque value occurs at any depth.
    pub fn has_opaque(&self) -> bool {
        self.summary().has_opaque
    }

    /// The number of raw values in this one, including itself. The size that a user would give it is
    /// [`Space::measure`](super::space::Space::measure).
    pub fn nodes(&self) -> usize {
        self.summary().nodes as usize
    }

    /// Like [`nodes`](Self::nodes), but an opaque value counts with its own size, which is slow.
    pub fn size(&self) -> usize {
        match self {
            Self::Opaque(value) => value.size(),
            _ if self.has_opaque() => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
            _ => self.nodes(),
        }
    }

    /// The order in which a counterexample is "smallest": fewer parts come first, and then
    /// simpler parts, compared from the left.
    pub fn simplicity(&self, other: &Self) -> Ordering {
        let by_size = self.size().cmp(&other.size());
        by_size.then_with(|| self.leftmost_difference(other))
    }

    fn leftmost_difference(&self, other: &Self) -> Ordering {
        let at_the_top = match (self, other) {
            (Self::Int(m), Self::Int(n)) => ints::rank(*m).cmp(&ints::rank(*n)),
            (Self::Float(x), Self::Float(y)) => floats::rank(*x).cmp(&floats::rank(*y)),
            (Self::Char(c), Self::Char(d)) => chars::rank(*c).cmp(&chars::rank(*d)),
            (Self::Branch(a), Self::Branch(b)) => a.index.cmp(&b.index),
            (Self::Opaque(a), Self::Opaque(b)) => a.simplicity(&**b),
            _ => self.parts().len().cmp(&other.parts().len()),
        };
        at_the_top.then_with(|| {
            let pairs = self.parts().iter().zip(other.parts());
            pairs
                .filter(|(a, b)| a != b)
                .map(|(a, b)| a.leftmost_difference(b))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }
}

/// Compares only the fingerprints, so that it takes constant time.
impl PartialEq for Raw {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint() == other.fingerprint()
    }
}

/// Collects the fields of a tuple, or the items of a list.
impl FromIterator<Raw> for Raw {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        Self::from_parts(Vec::from_iter(parts))
    }
}
