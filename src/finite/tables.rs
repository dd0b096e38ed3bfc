//! Two operations and two constants on the elements `0..order`.

use itertools::{Itertools, iproduct};

/// The table of one operation on the elements `0..order`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Table {
    order: usize,
    entries: Vec<u8>,
}

impl Table {
    /// A table from its entries, row by row. Each is below `order`.
    pub(super) fn new(order: usize, entries: Vec<u8>) -> Self {
        debug_assert_eq!(entries.len(), order * order);
        Self { order, entries }
    }

    /// The result of the operation.
    ///
    /// # Panics
    ///
    /// If an operand is not an element.
    pub fn apply(&self, left: u8, right: u8) -> u8 {
        self.entries[usize::from(left) * self.order..][..self.order][usize::from(right)]
    }

    /// The entries, row by row.
    pub(super) fn entries(&self) -> &[u8] {
        &self.entries
    }

    /// One row for each left operand.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.entries.chunks(self.order)
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.order
    }

    fn renumbered(&self, new: &[u8]) -> Self {
        let mut entries = vec![0; self.entries.len()];
        for ((&left, &right), &entry) in iproduct!(new, new).zip(&self.entries) {
            entries[usize::from(left) * self.order + usize::from(right)] = new[usize::from(entry)];
        }
        Self::new(self.order, entries)
    }
}

/// The signature of a semiring on the elements `0..order`, lawful or not.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Tables {
    /// The element that stands for zero.
    pub zero: u8,
    /// The element that stands for one, which may be zero too.
    pub one: u8,
    /// The table of ⊕.
    pub add: Table,
    /// The table of ⊗.
    pub mul: Table,
}

impl Tables {
    /// The number of elements.
    pub fn order(&self) -> usize {
        self.add.order
    }

    /// The same structure with its elements numbered in every way, this way first.
    ///
    /// There are up to `order!` of them, and no two are equal.
    pub fn renumberings(&self) -> impl Iterator<Item = Self> {
        let renumbered = |new: Vec<u8>| Self {
            zero: new[usize::from(self.zero)],
            one: new[usize::from(self.one)],
            add: self.add.renumbered(&new),
            mul: self.mul.renumbered(&new),
        };
        elements(self.order())
            .permutations(self.order())
            .map(renumbered)
            .unique()
    }
}

/// The elements `0..order`. A plain range of bytes could not reach order 256.
pub(super) fn elements(order: usize) -> impl Iterator<Item = u8> + Clone {
    (0..=u8::MAX).take(order)
}
