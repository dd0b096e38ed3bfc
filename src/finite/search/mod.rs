//! Lists the tables that obey some axioms, one for each isomorphism class.
//!
//! The search fills in one cell at a time. It backs up when an axiom is
//! contradicted, or when renumbering the elements would give a lesser grid.

mod equations;
mod grid;
mod propagation;
mod symmetry;

use std::cmp::Ordering;
use std::ops::ControlFlow;

use itertools::{Itertools, iproduct};

use self::grid::{Cell, Grid, Operation};
use self::propagation::Propagator;
use self::symmetry::{Rival, Symmetry};
use super::tables::{Table, Tables, elements};
use crate::algebra::Axiom;

/// Visits the monoids of this order. The identity is element 0.
pub(super) fn monoids<B>(
    order: usize,
    mut visit: impl FnMut(Table) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let axioms = [Axiom::MulIdentity, Axiom::MulAssociative];
    search(order, 0, &[Operation::Mul], &axioms, &mut |grid| {
        visit(grid.table(Operation::Mul))
    })
}

/// Visits the structures of this order that obey `axioms`. Zero is element 0.
pub(super) fn structures<B>(
    order: usize,
    axioms: &[Axiom],
    mut visit: impl FnMut(Tables) -> ControlFlow<B>,
) -> ControlFlow<B> {
    // Without the axioms that tell them apart, one may be zero.
    for one in (0..=u8::from(order > 1)).rev() {
        let operations = [Operation::Add, Operation::Mul];
        search(order, one, &operations, axioms, &mut |grid| {
            visit(grid.tables())
        })?;
    }
    ControlFlow::Continue(())
}

/// Whether tables that this search found obey `axiom`.
pub(super) fn obeys(tables: &Tables, axiom: Axiom) -> bool {
    let grid = Grid::full(tables);
    equations::instances(axiom, tables.order()).all(|instance| {
        let [left, right] = instance.evaluate(&grid);
        left == right
    })
}

fn search<B>(
    order: usize,
    one: u8,
    operations: &[Operation],
    axioms: &[Axiom],
    visit: &mut dyn FnMut(&Grid) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let instances = axioms
        .iter()
        .flat_map(|&axiom| equations::instances(axiom, order));
    let Ok(propagator) = Propagator::new(Grid::empty(order, 0, one), instances) else {
        return ControlFlow::Continue(());
    };
    let places =
        iproduct!(operations.iter().copied(), elements(order), elements(order)).collect_vec();
    let cells = places
        .iter()
        .map(|&(operation, left, right)| Cell::new(operation, left, right))
        .collect_vec();
    let symmetries = Symmetry::all(order, usize::from(one) + 1, &places);
    let mut search = Search {
        propagator,
        rivals: symmetries.iter().map(Rival::new).collect(),
        visit,
    };
    search.extend(&cells, 0)
}

struct Search<'a, B> {
    propagator: Propagator,
    /// For each level of the search in turn, the symmetries that were undecided there.
    rivals: Vec<Rival<'a>>,
    visit: &'a mut dyn FnMut(&Grid) -> ControlFlow<B>,
}

impl<B> Search<'_, B> {
    /// Visits every way to fill in `cells`. The undecided rivals start at `first_rival`.
    fn extend(&mut self, cells: &[Cell], first_rival: usize) -> ControlFlow<B> {
        let level = self.rivals.len();
        if self.outlasts_rivals(first_rival) {
            let grid = self.propagator.grid();
            match cells.iter().position(|&cell| grid.get(cell).is_none()) {
                None => (self.visit)(grid)?,
                Some(empty) => {
                    let mark = self.propagator.mark();
                    for entry in elements(grid.order()) {
                        if self.propagator.assume(cells[empty], entry).is_ok() {
                            self.extend(&cells[empty + 1..], level)?;
                        }
                        self.propagator.undo(mark);
                    }
                }
            }
        }
        self.rivals.truncate(level);
        ControlFlow::Continue(())
    }

    /// Whether the grid may still be the least of its class. Hands on the undecided rivals.
    fn outlasts_rivals(&mut self, first_rival: usize) -> bool {
        for index in first_rival..self.rivals.len() {
            let mut rival = self.rivals[index];
            match rival.compare(self.propagator.grid()) {
                Ordering::Less => return false,
                Ordering::Equal => self.rivals.push(rival),
                Ordering::Greater => {}
            }
        }
        true
    }
}
