//! The values that the test cases give to the variables of one sort.

use std::rc::Rc;

use itertools::Itertools;

use super::small;
use super::sort::{Sort, Value};
use super::term::MOST_VARIABLES_OF_SORT;
use crate::engine::attempt;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};

/// How many of a sort's simplest values are special, as 0 and 1 are.
const SPECIAL: usize = 2;
/// How many values are drawn for a sort that has too few small ones, and how many of them are kept.
const DRAWS: usize = 2_000;
const MOST_OTHERS: usize = 64;
/// How many values a pool of scattered ones has, if the domain accepts enough of them.
const SCATTERED: usize = 256;

/// The values of one sort from which test cases are made, with the simplest first.
pub(super) struct Pool {
    /// Each value with the number of its [items](small::items).
    values: Vec<(Value, usize)>,
    /// Whether all the values are small. Others are added only if there are hardly any small ones.
    pub is_small: bool,
    /// Whether a variable may take any result of an operation. It may not if the domain is a range, a
    /// list of values or a filter, since those are meant to keep some values out.
    pub admits_results: bool,
}

impl Pool {
    /// The error says that the domain gives no value.
    pub fn new(sort: &dyn Sort, dice: &mut Dice) -> Result<Self, String> {
        let space = sort.space();
        let small_values = small::values(space, dice);
        let is_unfiltered_compound = |raw: &Raw| !is_scalar(raw) && sort.build(raw).is_some();
        let mut pool = Self {
            values: Vec::new(),
            is_small: true,
            admits_results: sort.is_whole() || small_values.iter().all(is_unfiltered_compound),
        };
        for raw in small_values {
            pool.add(sort, &raw, small::items(space, &raw));
        }
        // A filter may reject nearly all small values, as a parser does.
        let small_count = pool.values.len();
        if small_count <= SPECIAL && !space.is_empty() {
            let mut sampler = Sampler::new(dice.bits(), Plan::Related);
            let drawn = (0..DRAWS).map(|_| {
                sampler.start_round(Plan::Related);
                sampler.fresh(space, None)
            });
            for raw in space.corners(MOST_OTHERS).into_iter().chain(drawn) {
                if pool.values.len() < MOST_OTHERS {
                    pool.add(sort, &raw, 0);
                }
            }
            pool.is_small = pool.values.len() == small_count;
        }
        if pool.values.is_empty() {
            return Err(format!(
                "the domain of `{}` gives no value; it is empty, or its filter rejects nearly all",
                sort.of_type().name()
            ));
        }
        Ok(pool)
    }

    /// A pool of small values whose numbers and characters are [drawn again](small::scattered). This
    /// pool's own values fill it up if a filter rejects those.
    pub fn scattered(&self, sort: &dyn Sort, dice: &mut Dice) -> Self {
        let (space, mut sampler) = (sort.space(), Sampler::new(dice.bits(), Plan::Independent));
        let small_values = small::values(space, dice);
        let drawn = (0..DRAWS).filter_map(|_| {
            let raw = small::scattered(space, dice.pick(&small_values), &mut sampler);
            let value = attempt(|| sort.build(&raw)).ok()??;
            Some((value, small::items(space, &raw)))
        });
        let values = drawn.chain(self.values.iter().cloned()).take(SCATTERED);
        Self {
            values: values.sorted_by_key(|(_, items)| *items).collect(),
            is_small: false,
            ..*self
        }
    }

    /// Adds the value of `raw` if it is new. Many raw values may give one value, as lists in any order
    /// give one set.
    fn add(&mut self, sort: &dyn Sort, raw: &Raw, items: usize) {
        let is_known = |value: &Value| {
            self.values
                .iter()
                .any(|(known, _)| sort.same(&**known, &**value))
        };
        let value = sort.build(raw).filter(|value| !is_known(value));
        self.values.extend(value.map(|value| (value, items)));
    }

    /// Values for the variables, of which only so many differ.
    pub fn narrow(&self, variety: usize, dice: &mut Dice) -> Vec<Value> {
        let few = self.ordinary(dice);
        let few = &few[..variety];
        (0..MOST_VARIABLES_OF_SORT)
            .map(|_| Rc::clone(dice.pick(few)))
            .collect()
    }

    /// Values that all differ and are not special, if the pool has enough.
    pub fn ordinary(&self, dice: &mut Dice) -> Vec<Value> {
        if self.values.len() < SPECIAL + MOST_VARIABLES_OF_SORT {
            return self.mixed(dice);
        }
        self.picked((SPECIAL..self.values.len()).collect(), true, dice)
    }

    pub fn simplest(&self) -> Vec<Value> {
        let values = self.values.iter().take(MOST_VARIABLES_OF_SORT);
        values.map(|(value, _)| Rc::clone(value)).collect()
    }

    /// Values that differ as far as the pool allows, and are not special if it has enough.
    pub fn different(&self, dice: &mut Dice) -> Vec<Value> {
        if self.values.len() < SPECIAL + MOST_VARIABLES_OF_SORT {
            return self.simplest().into_iter().rev().collect();
        }
        self.ordinary(dice)
    }

    /// Values that are picked independently.
    pub fn any(&self, dice: &mut Dice) -> Vec<Value> {
        self.picked((0..self.values.len()).collect(), false, dice)
    }

    /// Values from the first few or from all, so that they often coincide.
    pub fn mixed(&self, dice: &mut Dice) -> Vec<Value> {
        let bound = 2 << dice.between(0, self.values.len().ilog2() as usize);
        self.picked((0..self.values.len().min(bound)).collect(), false, dice)
    }

    /// A value for each variable from these `positions`, with few enough items in all.
    fn picked(&self, mut positions: Vec<usize>, must_differ: bool, dice: &mut Dice) -> Vec<Value> {
        let (mut picked, mut room) = (Vec::new(), small::MOST_ITEMS);
        for later in (0..MOST_VARIABLES_OF_SORT).rev() {
            let reserved = if must_differ { later } else { 0 };
            let fits = |position: &usize| self.values[*position].1 + reserved <= room;
            let fitting = positions.iter().copied().filter(fits).collect_vec();
            let position = if fitting.is_empty() {
                0
            } else {
                *dice.pick(&fitting)
            };
            positions.retain(|&other| other != position || !must_differ);
            room = room.saturating_sub(self.values[position].1);
            // The first values have the most room, and so each goes to a random variable.
            picked.insert(
                dice.between(0, picked.len()),
                Rc::clone(&self.values[position].0),
            );
        }
        picked
    }
}

/// Whether the value is a single number, character or item of a list of values.
fn is_scalar(raw: &Raw) -> bool {
    match raw {
        Raw::Branch(taken) => is_scalar(&taken.inner),
        Raw::Parts(_) | Raw::Opaque(_) => false,
        _ => true,
    }
}
