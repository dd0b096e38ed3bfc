//! Laws as clauses on the cells of tables.

use itertools::Itertools;

use crate::text::{Law, MAX_ARGUMENTS, MAX_VARIABLES, Operation, Relation, Term};

/// The most operations, summed over all instances of all clauses, that a search holds.
const MOST_GROUND_STEPS: usize = 3_000_000;

/// A place in one of the tables, which lie end to end.
pub(super) type Cell = usize;

/// Where a value is kept while a clause is evaluated: first each variable, then each step.
pub(super) type Slot = u8;

/// One operation in a clause.
#[derive(Clone, Copy)]
pub(super) struct Instruction {
    /// The position of the operation.
    pub operation: usize,
    pub arity: usize,
    pub arguments: [Slot; MAX_ARGUMENTS],
    pub result: Slot,
}

/// A term, as the instructions that evaluate it. A variable has none.
#[derive(Clone)]
pub(super) struct Side {
    pub steps: Vec<Instruction>,
    pub result: Slot,
}

/// `left = right` if it `is_equation`, and otherwise its denial.
#[derive(Clone)]
pub(super) struct Literal {
    pub sides: [Side; 2],
    pub is_equation: bool,
}

/// For all values of its variables, one of its literals is true.
#[derive(Clone)]
pub(super) struct Clause {
    pub variables: usize,
    pub literals: Vec<Literal>,
}

/// What a model has to meet.
#[derive(Clone)]
pub(in crate::finite) struct Problem {
    pub operations: Vec<Operation>,
    pub(super) clauses: Vec<Clause>,
}

impl Problem {
    /// The models of `laws`, which use no other `operations`.
    pub fn new<'a>(operations: Vec<Operation>, laws: impl IntoIterator<Item = &'a Law>) -> Self {
        let mut problem = Self {
            operations,
            clauses: Vec::new(),
        };
        for law in laws {
            let denied = law.premises.iter().map(|premise| (premise, false));
            problem.add(&law.variables(), denied.chain([(&law.conclusion, true)]));
        }
        problem
    }

    /// Just the models in which `law` fails. Its variables become the last operations:
    /// constants for the values on which it does.
    pub fn refuting(mut self, law: &Law) -> Self {
        let constants = law.variables().into_iter().map(|name| Operation {
            name: name.to_owned(),
            arity: 0,
        });
        self.operations.extend(constants);
        let premises = law.premises.iter().map(|premise| (premise, true));
        for fact in premises.chain([(&law.conclusion, false)]) {
            self.add(&[], [fact]);
        }
        self
    }

    /// Whether a search of this order fits in memory.
    pub fn fits(&self, order: usize) -> bool {
        self.ground_steps(order) <= MOST_GROUND_STEPS
    }

    /// The steps of all instances of all clauses.
    pub fn ground_steps(&self, order: usize) -> usize {
        let cost = |clause: &Clause| {
            let sides = clause.literals.iter().flat_map(|literal| &literal.sides);
            let steps: usize = sides.map(|side| side.steps.len()).sum();
            order
                .saturating_pow(clause.variables as u32)
                .saturating_mul(steps.max(1))
        };
        self.clauses.iter().map(cost).fold(0, usize::saturating_add)
    }

    /// Whether every clause is true of these tables, one for each operation.
    pub fn is_met_by(&self, order: usize, tables: &[&[u8]]) -> bool {
        let mut slots = [0; Slot::MAX as usize];
        self.clauses.iter().all(|clause| {
            clause.instances(order).all(|variables| {
                slots[..MAX_VARIABLES].copy_from_slice(&variables);
                clause.literals.iter().any(|literal| {
                    for step in literal.sides.iter().flat_map(|side| &side.steps) {
                        let arguments = step.arguments[..step.arity]
                            .iter()
                            .map(|&slot| slots[usize::from(slot)]);
                        let place = arguments
                            .fold(0, |place, element| place * order + usize::from(element));
                        slots[usize::from(step.result)] = tables[step.operation][place];
                    }
                    let [left, right] = literal
                        .sides
                        .each_ref()
                        .map(|side| slots[usize::from(side.result)]);
                    (left == right) == literal.is_equation
                })
            })
        })
    }

    /// The first cell of each table, and then the number of cells.
    pub(super) fn starts(&self, order: usize) -> Vec<Cell> {
        let sizes = self.operations.iter().map(|op| order.pow(op.arity as u32));
        let ends = sizes.scan(0, |end, size| {
            *end += size;
            Some(*end)
        });
        [0].into_iter().chain(ends).collect()
    }

    /// Adds the clause that one of the relations has its truth value.
    fn add<'a>(
        &mut self,
        variables: &[&str],
        relations: impl IntoIterator<Item = (&'a Relation, bool)>,
    ) {
        let mut slots = MAX_VARIABLES as Slot;
        let literal = |(relation, truth): (&Relation, bool)| Literal {
            sides: [&relation.left, &relation.right].map(|term| {
                let mut steps = Vec::new();
                let result = self.compile(term, variables, &mut slots, &mut steps);
                Side { steps, result }
            }),
            is_equation: relation.is_equation == truth,
        };
        let literals = relations.into_iter().map(literal).collect();
        self.clauses.push(Clause {
            variables: variables.len(),
            literals,
        });
    }

    /// Appends the steps of `term`, and gives the slot of its value.
    fn compile(
        &self,
        term: &Term,
        variables: &[&str],
        slots: &mut Slot,
        steps: &mut Vec<Instruction>,
    ) -> Slot {
        let (name, terms) = match term {
            Term::Variable(name) => match variables.iter().position(|known| known == name) {
                Some(variable) => return variable as Slot,
                None => (name, [].as_slice()),
            },
            Term::Apply(name, terms) => (name, terms.as_slice()),
        };
        let mut arguments = [0; MAX_ARGUMENTS];
        for (slot, term) in arguments.iter_mut().zip(terms) {
            *slot = self.compile(term, variables, slots, steps);
        }
        let is_meant = |op: &Operation| op.name == *name && op.arity == terms.len();
        let operation = self.operations.iter().position(is_meant);
        let result = std::mem::replace(slots, *slots + 1);
        steps.push(Instruction {
            operation: operation.expect("the signature has every operation of its laws"),
            arity: terms.len(),
            arguments,
            result,
        });
        result
    }
}

impl Clause {
    /// Every choice of elements for the variables.
    pub fn instances(&self, order: usize) -> impl Iterator<Item = [u8; MAX_VARIABLES]> + use<> {
        let variables = self.variables;
        (0..order.pow(variables as u32)).map(move |number| digits(number, order, variables))
    }
}

/// The first `count` places hold `number` in base `order`, the highest digit first.
pub(super) fn digits<const N: usize>(mut number: usize, order: usize, count: usize) -> [u8; N] {
    let mut digits = [0; N];
    for digit in digits[..count].iter_mut().rev() {
        (*digit, number) = ((number % order) as u8, number / order);
    }
    digits
}

/// The entries of each operation's table, row by row.
pub(super) fn tables(entries: &[u8], starts: &[Cell]) -> Vec<Vec<u8>> {
    let bounds = starts.iter().tuple_windows();
    bounds
        .map(|(&start, &end)| entries[start..end].to_vec())
        .collect()
}
