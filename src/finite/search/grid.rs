//! The tables of ⊕ and ⊗ while they are being filled in.

use itertools::iproduct;

use crate::finite::tables::{Table, Tables, elements};

/// The grid has room for this many elements, so that a cell's number fits a byte.
const WIDTH: u8 = 8;

/// The number of cells in both tables.
pub(super) const CELLS: usize = 2 * (WIDTH * WIDTH) as usize;

/// One of the two tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Mul,
}

/// A place in one of the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell(u8);

impl Cell {
    pub fn new(operation: Operation, left: u8, right: u8) -> Self {
        Self((operation as u8 * WIDTH + left) * WIDTH + right)
    }

    pub fn index(self) -> usize {
        usize::from(self.0) % CELLS
    }
}

/// What is known of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// It is this element.
    Known(u8),
    /// It is whatever goes into this empty cell.
    EntryOf(Cell),
    /// An operand waits for this empty cell.
    WaitsFor(Cell),
}

/// Two tables, with some cells empty.
#[derive(Clone)]
pub(super) struct Grid {
    order: usize,
    zero: u8,
    one: u8,
    entries: [Option<u8>; CELLS],
}

impl Grid {
    pub fn empty(order: usize, zero: u8, one: u8) -> Self {
        assert!(order <= usize::from(WIDTH), "the order was checked before");
        Self {
            order,
            zero,
            one,
            entries: [None; CELLS],
        }
    }

    pub fn full(tables: &Tables) -> Self {
        let mut grid = Self::empty(tables.order(), tables.zero, tables.one);
        for (left, right) in iproduct!(elements(grid.order), elements(grid.order)) {
            for (operation, table) in [(Operation::Add, &tables.add), (Operation::Mul, &tables.mul)]
            {
                grid.set(
                    Cell::new(operation, left, right),
                    Some(table.apply(left, right)),
                );
            }
        }
        grid
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn get(&self, cell: Cell) -> Option<u8> {
        self.entries[cell.index()]
    }

    pub fn set(&mut self, cell: Cell, entry: Option<u8>) {
        self.entries[cell.index()] = entry;
    }

    pub fn zero(&self) -> Value {
        Value::Known(self.zero)
    }

    pub fn one(&self) -> Value {
        Value::Known(self.one)
    }

    #[inline]
    pub fn add(&self, left: Value, right: Value) -> Value {
        self.apply(Operation::Add, left, right)
    }

    #[inline]
    pub fn mul(&self, left: Value, right: Value) -> Value {
        self.apply(Operation::Mul, left, right)
    }

    #[inline]
    fn apply(&self, operation: Operation, left: Value, right: Value) -> Value {
        match (left, right) {
            (Value::Known(left), Value::Known(right)) => {
                let cell = Cell::new(operation, left, right);
                self.get(cell).map_or(Value::EntryOf(cell), Value::Known)
            }
            (Value::EntryOf(cell) | Value::WaitsFor(cell), _)
            | (_, Value::EntryOf(cell) | Value::WaitsFor(cell)) => Value::WaitsFor(cell),
        }
    }

    /// A table that has been filled in.
    pub fn table(&self, operation: Operation) -> Table {
        let entries = iproduct!(elements(self.order), elements(self.order))
            .map(|(left, right)| self.get(Cell::new(operation, left, right)))
            .collect::<Option<_>>();
        Table::new(self.order, entries.expect("the table is full"))
    }

    /// Both tables, once they have been filled in.
    pub fn tables(&self) -> Tables {
        Tables {
            zero: self.zero,
            one: self.one,
            add: self.table(Operation::Add),
            mul: self.table(Operation::Mul),
        }
    }
}
