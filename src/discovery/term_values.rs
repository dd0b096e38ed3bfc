//! The values of small terms, for the variables of a law to take.
//!
//! Some values are simple to make with the operations, and all but impossible to draw from a domain.
//! `subset(!x, singleton(a))` is true only at `x = !singleton(a)` and at the full set, so a random
//! search takes it for a constant.

use std::rc::Rc;

use itertools::{Itertools, chain, iproduct};

use super::enumeration::Enumeration;
use super::pool::Pool;
use super::sort::Value;
use super::term::{Term, Variable};
use super::test_cases::TestCase;
use super::vocabulary::Vocabulary;
use crate::engine::dice::Dice;

/// The most symbols in a term.
const LARGEST_TERM: usize = 6;
/// How many different values a table keeps of each sort.
const MOST_VALUES: usize = 64;
/// In how many cases from each table all variables take the values of terms at once.
const RANDOM_CASES: usize = 200;

pub(super) struct TermValues {
    tables: Vec<Table>,
    seed: u64,
}

/// The values of terms on one case.
struct Table {
    base: Rc<TestCase>,
    /// The different values of each sort, with those of the smallest terms first.
    values: Vec<Vec<Value>>,
}

impl TermValues {
    pub fn new(vocabulary: &Vocabulary, pools: &[Pool], dice: &mut Dice) -> Self {
        // With fewer variables, a table gets to larger terms before it is full.
        let mut tables = Vec::from_iter((1..=3).map(|variables| {
            let base = TestCase::picked(pools, false, |pool| pool.different(dice));
            Table::new(vocabulary, pools, base, variables)
        }));
        // The simplest values stand in for constants that the signature lacks, such as the empty set.
        let simplest = TestCase::picked(pools, false, Pool::simplest);
        tables.push(Table::new(vocabulary, pools, simplest, 2));
        Self {
            tables,
            seed: dice.bits(),
        }
    }

    /// Cases for a canonical equation with these `variables`. First each variable takes the value of
    /// each term over the others. Then all of them take such values at random.
    pub fn cases(&self, variables: &[Variable]) -> impl Iterator<Item = Rc<TestCase>> {
        self.tables.iter().flat_map(move |table| {
            let mut dice = Dice::new(self.seed);
            let random = (0..RANDOM_CASES).map(move |_| table.random_case(variables, &mut dice));
            chain!(table.with_one_term(variables), random)
        })
    }
}

impl Table {
    /// The table of the terms that have only the first so many `variables` of each sort.
    fn new(vocabulary: &Vocabulary, pools: &[Pool], base: Rc<TestCase>, variables: usize) -> Self {
        let mut values = vec![Vec::<Value>::new(); pools.len()];
        let mut enumeration = Enumeration::with_variables(vocabulary, LARGEST_TERM, variables);
        for size in 1..=LARGEST_TERM {
            for term in enumeration.terms(size) {
                let id = vocabulary.sort_of(&term);
                let (sort, known) = (&vocabulary.sorts[id], &mut values[id]);
                let is_variable = matches!(term, Term::Variable(_));
                if (is_variable || pools[id].admits_results)
                    && known.len() < MOST_VALUES
                    && let Some(value) = base.value_of(vocabulary, &term)
                    // A NaN would refute nearly every law.
                    && (is_variable || sort.same(&*value, &*value))
                    && !known.iter().any(|other| sort.alike(&**other, &*value))
                {
                    known.push(value);
                    enumeration.add_representative(term);
                }
            }
        }
        Self { base, values }
    }

    /// The cases in which one variable has a value from the table, and the others those of the base.
    /// The base values rotate among the variables, since the terms have only the first variables of each sort.
    fn with_one_term(&self, variables: &[Variable]) -> impl Iterator<Item = Rc<TestCase>> {
        let count = variables.iter().map(|variable| variable.sort).counts();
        let turns = count.values().copied().max().unwrap_or(0);
        iproduct!(0..turns, variables).flat_map(move |(turn, &chosen)| {
            let turned = self.base.with(variables.iter().map(|&variable| {
                let number = (variable.number + turn) % count[&variable.sort];
                (variable, self.base.value(Variable { number, ..variable }))
            }));
            let values = self.values[chosen.sort].iter();
            values.map(move |value| turned.with([(chosen, value)]))
        })
    }

    /// A case in which the value of a smaller term is more likely.
    fn random_case(&self, variables: &[Variable], dice: &mut Dice) -> Rc<TestCase> {
        self.base.with(variables.iter().map(|&variable| {
            let values = &self.values[variable.sort];
            let bound = 2 << dice.between(0, values.len().ilog2() as usize);
            (variable, dice.pick(&values[..values.len().min(bound)]))
        }))
    }
}
