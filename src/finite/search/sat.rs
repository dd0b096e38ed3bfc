//! One model of one order, from a SAT solver, which learns from its dead ends.
//!
//! Each cell, and each ground term whose arguments are not plain elements, gets
//! a variable for each element, of which just one is true.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::found::Found;
use super::problem::{self, Cell, Instruction, Literal, Problem, Side};
use crate::text::{MAX_ARGUMENTS, MAX_VARIABLES};

/// The most clauses that the solver is given.
const MOST_CLAUSES: usize = 700_000;

/// The encoding would be too large, or the search was stopped.
struct Abandoned;

/// What is known of a ground term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value {
    Element(u8),
    /// It is the element whose variable is true, counting from this one.
    Unknown(u32),
}

/// An operation on the values of its arguments.
type Ground = (usize, [Value; MAX_ARGUMENTS]);

struct Limit<'a> {
    conflicts_left: u64,
    is_stopped: &'a dyn Fn() -> bool,
}

impl Callbacks for Limit<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        let is_conflict = matches!(kind, ClauseKind::Learnt);
        self.conflicts_left = self.conflicts_left.saturating_sub(is_conflict.into());
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0 || (self.is_stopped)()
    }
}

/// Looks for a model, and gives up after so many `conflicts`.
pub(in crate::finite) fn solve(
    problem: &Problem,
    order: usize,
    conflicts: u64,
    is_stopped: &dyn Fn() -> bool,
) -> Found {
    let limit = Limit {
        conflicts_left: conflicts,
        is_stopped,
    };
    let mut encoder = Encoder {
        solver: Solver::new(SolverOpts::default(), limit),
        problem,
        order,
        starts: problem.starts(order),
        terms: FxHashMap::default(),
        tied: FxHashSet::default(),
        clauses: 0,
        scratch: Vec::new(),
    };
    if encoder.encode().is_err() {
        return if is_stopped() {
            Found::Unfinished
        } else {
            Found::TooLarge
        };
    }
    match encoder.solver.solve_limited(&[]) {
        answer if answer == lbool::TRUE => Found::Model(encoder.tables()),
        answer if answer == lbool::FALSE => Found::Nothing,
        _ => Found::Unfinished,
    }
}

struct Encoder<'a> {
    solver: Solver<Limit<'a>>,
    problem: &'a Problem,
    order: usize,
    starts: Vec<Cell>,
    terms: FxHashMap<Ground, Value>,
    /// The terms that are known to equal a value.
    tied: FxHashSet<(Ground, Value)>,
    clauses: usize,
    scratch: Vec<Lit>,
}

/// A literal, or a truth value that needs none.
#[derive(Clone, Copy)]
enum Truth {
    Always,
    Never,
    If(Lit),
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Always => Self::Never,
            Self::Never => Self::Always,
            Self::If(literal) => Self::If(!literal),
        }
    }
}

impl Encoder<'_> {
    fn encode(&mut self) -> Result<(), Abandoned> {
        // The cells come first, so that a cell's number gives its variables.
        for _ in 0..self.starts[self.starts.len() - 1] {
            self.unknown()?;
        }
        self.order_constants()?;
        for clause in &self.problem.clauses {
            for variables in clause.instances(self.order) {
                match clause.literals.as_slice() {
                    [only] if only.is_equation => self.equate(&only.sides, variables)?,
                    literals => {
                        let truths = literals
                            .iter()
                            .map(|literal| self.truth(literal, variables));
                        let truths: Vec<_> = truths.try_collect()?;
                        self.add(truths)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Numbers the elements as the constants first name them, which rules out mere renumberings.
    fn order_constants(&mut self) -> Result<(), Abandoned> {
        let tables = self.problem.operations.iter().zip(&self.starts);
        let constants = tables.filter(|(operation, _)| operation.arity == 0);
        let constants = constants.map(|(_, &cell)| self.cell(cell)).collect_vec();
        for (position, &constant) in constants.iter().enumerate() {
            for element in 1..self.order as u8 {
                let earlier = constants[..position]
                    .iter()
                    .map(|&other| self.is(other, element - 1));
                let truths = earlier.collect_vec();
                let own = !self.is(constant, element);
                self.add(truths.into_iter().chain([own]))?;
            }
        }
        Ok(())
    }

    fn cell(&self, cell: Cell) -> Value {
        Value::Unknown((cell * self.order) as u32)
    }

    fn is(&mut self, value: Value, element: u8) -> Truth {
        match value {
            Value::Element(own) if own == element => Truth::Always,
            Value::Element(_) => Truth::Never,
            Value::Unknown(first) => Truth::If(Lit::new(
                self.solver.var_of_int(first + u32::from(element)),
                true,
            )),
        }
    }

    /// Adds the clause that one of these is true.
    fn add(&mut self, truths: impl IntoIterator<Item = Truth>) -> Result<(), Abandoned> {
        self.scratch.clear();
        for truth in truths {
            match truth {
                Truth::Always => return Ok(()),
                Truth::Never => {}
                Truth::If(literal) => self.scratch.push(literal),
            }
        }
        self.solver.add_clause_reuse(&mut self.scratch);
        self.clauses += 1;
        let is_stopped = self.clauses.is_multiple_of(1024) && self.solver.cb().stop();
        if is_stopped || self.clauses > MOST_CLAUSES {
            Err(Abandoned)
        } else {
            Ok(())
        }
    }

    /// A new value that is just one of the elements.
    fn unknown(&mut self) -> Result<Value, Abandoned> {
        let value = Value::Unknown(self.solver.num_vars());
        let truths = (0..self.order as u8)
            .map(|element| self.is(value, element))
            .collect_vec();
        for [&a, &b] in truths.iter().array_combinations() {
            self.add([!a, !b])?;
        }
        self.add(truths)?;
        Ok(value)
    }

    /// Encodes the steps in turn, and gives the values of all slots.
    fn values(
        &mut self,
        steps: &[Instruction],
        variables: [u8; MAX_VARIABLES],
    ) -> Result<Slots, Abandoned> {
        let mut slots = Slots {
            variables,
            results: Vec::with_capacity(steps.len()),
        };
        for step in steps {
            let value = self.term(slots.ground(step))?;
            slots.results.push((step.result, value));
        }
        Ok(slots)
    }

    fn value(&mut self, side: &Side, variables: [u8; MAX_VARIABLES]) -> Result<Value, Abandoned> {
        Ok(self.values(&side.steps, variables)?.get(side.result))
    }

    fn term(&mut self, ground: Ground) -> Result<Value, Abandoned> {
        if ground
            .1
            .iter()
            .all(|argument| matches!(argument, Value::Element(_)))
        {
            return Ok(self.cells_of(ground)[0].1);
        }
        if let Some(&known) = self.terms.get(&ground) {
            return Ok(known);
        }
        let value = self.unknown()?;
        self.terms.insert(ground, value);
        self.tie(ground, value)?;
        Ok(value)
    }

    /// Each choice of elements that the arguments may be, with its cell.
    fn cells_of(&self, (operation, arguments): Ground) -> Vec<([u8; MAX_ARGUMENTS], Value)> {
        let arity = self.problem.operations[operation].arity;
        let [a, b, c] = arguments.map(|argument| match argument {
            Value::Element(element) => element..element + 1,
            Value::Unknown(_) => 0..self.order as u8,
        });
        let cell = |elements: [u8; MAX_ARGUMENTS]| {
            let offset = elements[..arity]
                .iter()
                .fold(0, |sum, &e| sum * self.order + usize::from(e));
            (elements, self.cell(self.starts[operation] + offset))
        };
        itertools::iproduct!(a, b, c)
            .map(|(a, b, c)| cell([a, b, c]))
            .collect()
    }

    /// Says that a ground term has this value.
    fn tie(&mut self, ground: Ground, value: Value) -> Result<(), Abandoned> {
        if !self.tied.insert((ground, value)) {
            return Ok(());
        }
        for (elements, cell) in self.cells_of(ground) {
            let others: [Truth; MAX_ARGUMENTS] =
                std::array::from_fn(|i| !self.is(ground.1[i], elements[i]));
            for element in 0..self.order as u8 {
                let (entry, result) = (self.is(cell, element), self.is(value, element));
                // Either clause implies the other, but each lets the solver infer more.
                if matches!(value, Value::Unknown(_)) {
                    self.add(others.into_iter().chain([!entry, result]))?;
                }
                self.add(others.into_iter().chain([entry, !result]))?;
            }
        }
        Ok(())
    }

    /// The longer side needs no value of its own: it is tied to that of the other.
    fn equate(
        &mut self,
        [left, right]: &[Side; 2],
        variables: [u8; MAX_VARIABLES],
    ) -> Result<(), Abandoned> {
        let (short, long) = if left.steps.len() <= right.steps.len() {
            (left, right)
        } else {
            (right, left)
        };
        let value = self.value(short, variables)?;
        match long.steps.split_last() {
            Some((last, others)) => {
                let ground = self.values(others, variables)?.ground(last);
                self.tie(ground, value)
            }
            None => {
                let truth = self.is(value, variables[usize::from(long.result)]);
                self.add([truth])
            }
        }
    }

    fn truth(
        &mut self,
        literal: &Literal,
        variables: [u8; MAX_VARIABLES],
    ) -> Result<Truth, Abandoned> {
        let [left, right] = &literal.sides;
        let equal = match (self.value(left, variables)?, self.value(right, variables)?) {
            (Value::Element(element), other) | (other, Value::Element(element)) => {
                self.is(other, element)
            }
            (left, right) => {
                let equal = Truth::If(Lit::new(self.solver.new_var_default(), true));
                for element in 0..self.order as u8 {
                    let (a, b) = (self.is(left, element), self.is(right, element));
                    self.add([!equal, !a, b])?;
                    self.add([equal, !a, !b])?;
                }
                equal
            }
        };
        Ok(if literal.is_equation { equal } else { !equal })
    }

    fn tables(&self) -> Vec<Vec<u8>> {
        let cells = self.solver.get_model().chunks(self.order);
        let entries = cells
            .take(self.starts[self.starts.len() - 1])
            .map(|truths| {
                let entry = truths.iter().position(|&truth| truth == lbool::TRUE);
                entry.expect("each cell has an entry") as u8
            });
        problem::tables(&entries.collect_vec(), &self.starts)
    }
}

/// The values of the variables and the steps of one side.
struct Slots {
    variables: [u8; MAX_VARIABLES],
    results: Vec<(problem::Slot, Value)>,
}

impl Slots {
    fn get(&self, slot: problem::Slot) -> Value {
        match self.results.iter().rfind(|(result, _)| *result == slot) {
            Some(&(_, value)) => value,
            None => Value::Element(self.variables[usize::from(slot)]),
        }
    }

    /// The arguments that an operation lacks count as element 0.
    fn ground(&self, step: &Instruction) -> Ground {
        let argument = |i| {
            if i < step.arity {
                self.get(step.arguments[i])
            } else {
                Value::Element(0)
            }
        };
        (step.operation, std::array::from_fn(argument))
    }
}
