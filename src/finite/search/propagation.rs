//! Fills in the entries that the clauses force, and takes them back.

use super::problem::{Cell, Problem, Side, Slot};
use crate::text::{MAX_ARGUMENTS, MAX_VARIABLES};

/// The entry of a cell that has none yet.
pub(super) const EMPTY: u8 = u8::MAX;

/// The entries so far contradict a clause.
pub(super) struct Conflict;

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    filled: usize,
    watched: usize,
}

/// One clause, with elements for its variables.
#[derive(Clone, Copy)]
struct Instance {
    clause: u16,
    variables: [u8; MAX_VARIABLES],
}

/// A step at one order: its cell is `start` plus each argument times its stride.
#[derive(Clone, Copy)]
struct Lookup {
    start: u32,
    strides: [u16; MAX_ARGUMENTS],
    arguments: [Slot; MAX_ARGUMENTS],
    result: Slot,
}

/// A side at one order.
struct Program {
    lookups: Box<[Lookup]>,
    result: Slot,
}

/// What is known of a term.
#[derive(Clone, Copy)]
enum Value {
    /// It is this element.
    Known(u8),
    /// It is whatever goes into this empty cell.
    EntryOf(Cell),
    /// An operand waits for this empty cell.
    WaitsFor(Cell),
}

/// What an instance calls for.
enum Demand {
    Nothing,
    Conflict,
    Fill(Cell, u8),
    Watch(Cell),
    WatchBoth(Cell, Cell),
}

/// Both sides of a literal, and whether they are to be equal.
type CompiledLiteral = ([Program; 2], bool);

/// Tables with some cells empty, and the clauses that they must meet.
///
/// An undecided instance is filed under the empty cell that it waits for, so
/// an entry costs only the instances that it can decide.
pub(super) struct Propagator {
    clauses: Vec<Box<[CompiledLiteral]>>,
    entries: Vec<u8>,
    waiting: Vec<Vec<Instance>>,
    /// The cells in the order in which they were filled.
    filled: Vec<Cell>,
    /// The cells in the order in which instances were filed under them.
    watched: Vec<u32>,
    slots: [u8; 256],
    /// How many instances were looked at.
    pub work: u64,
}

impl Propagator {
    /// Starts from what the clauses force on empty tables.
    pub fn new(problem: &Problem, order: usize) -> Result<Self, Conflict> {
        let starts = problem.starts(order);
        let cells = starts[starts.len() - 1];
        let clauses = problem.clauses.iter().map(|clause| {
            let literals = clause.literals.iter().map(|literal| {
                let sides = literal
                    .sides
                    .each_ref()
                    .map(|side| Program::new(side, &starts, order));
                (sides, literal.is_equation)
            });
            literals.collect()
        });
        let mut propagator = Self {
            clauses: clauses.collect(),
            entries: vec![EMPTY; cells],
            waiting: vec![Vec::new(); cells],
            filled: Vec::new(),
            watched: Vec::new(),
            slots: [0; 256],
            work: 0,
        };
        for (source, clause) in problem.clauses.iter().zip(0..) {
            for variables in source.instances(order) {
                propagator.revisit(Instance { clause, variables })?;
            }
        }
        propagator.propagate(0)?;
        Ok(propagator)
    }

    pub fn entries(&self) -> &[u8] {
        &self.entries
    }

    /// The cells that were filled after `mark`.
    pub fn filled_since(&self, mark: Mark) -> &[Cell] {
        &self.filled[mark.filled..]
    }

    /// How many instances wait for an empty cell.
    pub fn demand_for(&self, cell: Cell) -> usize {
        self.waiting[cell].len()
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
            self.entries[cell] = EMPTY;
        }
        for cell in self.watched.drain(mark.watched..) {
            self.waiting[cell as usize].pop();
        }
    }

    fn propagate(&mut self, mut next: usize) -> Result<(), Conflict> {
        while let Some(&cell) = self.filled.get(next) {
            // Nothing is filed under a filled cell, so this list stands still.
            for position in 0..self.waiting[cell].len() {
                self.revisit(self.waiting[cell][position])?;
            }
            next += 1;
        }
        Ok(())
    }

    fn revisit(&mut self, instance: Instance) -> Result<(), Conflict> {
        self.work += 1;
        match self.demand(instance) {
            Demand::Nothing => {}
            Demand::Conflict => return Err(Conflict),
            Demand::Fill(cell, entry) => self.fill(cell, entry),
            Demand::Watch(cell) => self.watch(cell, instance),
            Demand::WatchBoth(left, right) => {
                self.watch(left, instance);
                self.watch(right, instance);
            }
        }
        Ok(())
    }

    fn demand(&mut self, instance: Instance) -> Demand {
        use Value::{EntryOf, Known, WaitsFor};
        self.slots[..MAX_VARIABLES].copy_from_slice(&instance.variables);
        let literals = &self.clauses[usize::from(instance.clause)];
        let mut demand = Demand::Conflict;
        for ([left, right], is_equation) in literals {
            let left = left.run(&mut self.slots, &self.entries);
            let own = match left {
                WaitsFor(cell) => Demand::Watch(cell),
                _ => match (left, right.run(&mut self.slots, &self.entries)) {
                    (Known(a), Known(b)) if (a == b) == *is_equation => return Demand::Nothing,
                    (Known(_), Known(_)) => continue,
                    (EntryOf(a), EntryOf(b)) if a == b && *is_equation => return Demand::Nothing,
                    (EntryOf(a), EntryOf(b)) if a == b => continue,
                    (Known(entry), EntryOf(cell)) | (EntryOf(cell), Known(entry))
                        if *is_equation =>
                    {
                        Demand::Fill(cell, entry)
                    }
                    // With more literals, filing under both could double at each one.
                    (EntryOf(a), EntryOf(b)) if literals.len() == 1 && *is_equation => {
                        Demand::WatchBoth(a, b)
                    }
                    (_, WaitsFor(cell) | EntryOf(cell)) | (WaitsFor(cell) | EntryOf(cell), _) => {
                        Demand::Watch(cell)
                    }
                },
            };
            // While two literals are undecided, neither is forced.
            demand = match demand {
                Demand::Conflict => own,
                Demand::Fill(cell, _) | Demand::Watch(cell) => Demand::Watch(cell),
                other => other,
            };
        }
        demand
    }

    fn fill(&mut self, cell: Cell, entry: u8) {
        self.entries[cell] = entry;
        self.filled.push(cell);
    }

    fn watch(&mut self, cell: Cell, instance: Instance) {
        self.waiting[cell].push(instance);
        self.watched.push(cell as u32);
    }
}

impl Program {
    fn new(side: &Side, starts: &[Cell], order: usize) -> Self {
        let lookups = side.steps.iter().map(|step| Lookup {
            start: starts[step.operation] as u32,
            strides: std::array::from_fn(|place| match step.arity.checked_sub(place + 1) {
                Some(later) => order.pow(later as u32) as u16,
                None => 0,
            }),
            arguments: step.arguments,
            result: step.result,
        });
        Self {
            lookups: lookups.collect(),
            result: side.result,
        }
    }

    fn run(&self, slots: &mut [u8; 256], entries: &[u8]) -> Value {
        for lookup in &self.lookups {
            let offset = |i: usize| {
                usize::from(slots[usize::from(lookup.arguments[i])])
                    * usize::from(lookup.strides[i])
            };
            let cell = lookup.start as usize + offset(0) + offset(1) + offset(2);
            match entries[cell] {
                EMPTY if lookup.result == self.result => return Value::EntryOf(cell),
                EMPTY => return Value::WaitsFor(cell),
                entry => slots[usize::from(lookup.result)] = entry,
            }
        }
        Value::Known(slots[usize::from(self.result)])
    }
}
