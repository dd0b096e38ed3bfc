//! Keeps one grid of each isomorphism class: the least, read in the order of the search.

use std::cmp::Ordering;

use itertools::Itertools;

use super::grid::{Cell, Grid, Operation};
use crate::finite::tables::elements;

/// A renumbering of the elements that leaves the constants alone.
pub(super) struct Symmetry {
    /// The new number of each element.
    new: Vec<u8>,
    /// Each cell in the order of the search, and the cell whose entry moves there.
    moves: Vec<(Cell, Cell)>,
}

impl Symmetry {
    /// All that move some element, when the first `fixed` elements are constants.
    pub fn all(order: usize, fixed: usize, places: &[(Operation, u8, u8)]) -> Vec<Self> {
        let symmetry = |moved: Vec<u8>| {
            let old = elements(fixed).chain(moved).collect_vec();
            let new = elements(order).sorted_by_key(|&element| old[usize::from(element)]);
            let moves = places.iter().map(|&(operation, left, right)| {
                let source = Cell::new(operation, old[usize::from(left)], old[usize::from(right)]);
                (Cell::new(operation, left, right), source)
            });
            Self {
                new: new.collect(),
                moves: moves.collect(),
            }
        };
        let permutations = elements(order).skip(fixed).permutations(order - fixed);
        permutations.skip(1).map(symmetry).collect()
    }
}

/// A symmetry that may still turn the grid into a lesser one.
#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    new: &'a [u8],
    /// The moves from the first one on which the two grids are not known to agree.
    rest: &'a [(Cell, Cell)],
}

impl<'a> Rival<'a> {
    pub fn new(symmetry: &'a Symmetry) -> Self {
        Self {
            new: &symmetry.new,
            rest: &symmetry.moves,
        }
    }

    /// How the renumbered grid compares with `grid`; `Equal` while that is undecided.
    pub fn compare(&mut self, grid: &Grid) -> Ordering {
        while let [(cell, source), rest @ ..] = self.rest {
            let (Some(own), Some(moved)) = (grid.get(*cell), grid.get(*source)) else {
                break;
            };
            match self.new[usize::from(moved)].cmp(&own) {
                Ordering::Equal => self.rest = rest,
                decided => return decided,
            }
        }
        Ordering::Equal
    }
}
