//! Fills in the entries that the axioms force, and takes them back.

use super::equations::Instance;
use super::grid::{CELLS, Cell, Grid, Value};

/// The entries so far contradict an axiom.
pub(super) struct Conflict;

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    filled: usize,
    watched: usize,
}

/// A grid with the equations that it must meet.
///
/// An undecided equation is filed under the empty cell that it waits for, so
/// an entry costs only the equations that it can decide.
pub(super) struct Propagator {
    grid: Grid,
    waiting: [Vec<Instance>; CELLS],
    /// The cells in the order in which they were filled.
    filled: Vec<Cell>,
    /// The cells in the order in which equations were filed under them.
    watched: Vec<Cell>,
}

impl Propagator {
    /// Starts from what `instances` force on an empty grid.
    pub fn new(grid: Grid, instances: impl Iterator<Item = Instance>) -> Result<Self, Conflict> {
        let mut propagator = Self {
            grid,
            waiting: std::array::from_fn(|_| Vec::new()),
            filled: Vec::new(),
            watched: Vec::new(),
        };
        for instance in instances {
            propagator.revisit(instance)?;
        }
        propagator.propagate(0)?;
        Ok(propagator)
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Puts `entry` into an empty cell, and fills in what follows.
    pub fn assume(&mut self, cell: Cell, entry: u8) -> Result<(), Conflict> {
        let first = self.filled.len();
        self.fill(cell, entry);
        self.propagate(first)
    }

    pub fn mark(&self) -> Mark {
        Mark {
            filled: self.filled.len(),
            watched: self.watched.len(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        for cell in self.filled.drain(mark.filled..) {
            self.grid.set(cell, None);
        }
        for cell in self.watched.drain(mark.watched..) {
            self.waiting[cell.index()].pop();
        }
    }

    fn propagate(&mut self, mut next: usize) -> Result<(), Conflict> {
        while let Some(&cell) = self.filled.get(next) {
            // Nothing is filed under a filled cell, so this list stands still.
            for position in 0..self.waiting[cell.index()].len() {
                self.revisit(self.waiting[cell.index()][position])?;
            }
            next += 1;
        }
        Ok(())
    }

    fn revisit(&mut self, instance: Instance) -> Result<(), Conflict> {
        use Value::{EntryOf, Known, WaitsFor};
        match instance.evaluate(&self.grid) {
            [Known(left), Known(right)] if left != right => return Err(Conflict),
            [Known(_), Known(_)] => {}
            [Known(entry), EntryOf(cell)] | [EntryOf(cell), Known(entry)] => self.fill(cell, entry),
            [WaitsFor(cell), _] | [_, WaitsFor(cell)] => self.watch(cell, instance),
            [EntryOf(left), EntryOf(right)] if left == right => {}
            [EntryOf(left), EntryOf(right)] => {
                self.watch(left, instance);
                self.watch(right, instance);
            }
        }
        Ok(())
    }

    fn fill(&mut self, cell: Cell, entry: u8) {
        self.grid.set(cell, Some(entry));
        self.filled.push(cell);
    }

    fn watch(&mut self, cell: Cell, instance: Instance) {
        self.waiting[cell.index()].push(instance);
        self.watched.push(cell);
    }
}
