//! Histories: long lists of choices, such as the actions on a data structure.
//!
//! With equal weights, pushes and pops cancel, and a `clear` soon undoes what is left, so no state
//! gets deep. Here each phase of a history has its own weights, and some of them are zero.
//! That is *swarm testing* (Groce and others, 2012). Keys are reused from earlier steps, since a
//! random key is hardly ever one that is there.

use rustc_hash::FxHashMap;

use super::{Sampler, Style};
use crate::engine::dice::{Dice, mix};
use crate::engine::kinds::choice::Choice;
use crate::engine::kinds::ints::Ints;
use crate::engine::kinds::list::List;
use crate::engine::kinds::listed::Listed;
use crate::engine::kinds::tuple::Tuple;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// The share of histories, in percent, that have equal weights and uniform numbers throughout.
const UNIFORM: usize = 20;
/// The most steps in such a history.
const LONGEST_UNIFORM: usize = 100;
/// The lengths of the other histories are halved down to about this.
const SHORTEST: usize = 16;
const MOST_VARIANTS_IN_A_FIELD: usize = 8;
/// How many different values one history may have for one type of field. `None` is any number.
#[rustfmt::skip]
const VARIETIES: [Option<usize>; 12] = [
    None, None, None, None, None,
    Some(2), Some(4), Some(8), Some(16), Some(32), Some(64), Some(128),
];

/// The seeds of the weights. Each weight is a hash of the seeds and a branch, so no table is needed.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// Disables some actions for a whole history, since one such as `clear` stops the state growing.
    of_history: u64,
    of_phase: u64,
}

impl Weights {
    fn new(dice: &mut Dice) -> Self {
        Self {
            of_history: dice.bits(),
            of_phase: dice.bits(),
        }
    }

    /// The weight of the alternative at `index`, in a choice of `count`.
    fn of(self, index: usize, count: usize) -> usize {
        let branch = mix(index as u64, count as u64);
        // Some faults need every variant of action, so each seed leaves out either none or a third.
        let is_absent =
            |seed| choose(seed, 0, &[true, false]) && choose(seed, branch, &[true, false, false]);
        match is_absent(self.of_history) || is_absent(self.of_phase) {
            true => 0,
            false => choose(self.of_phase, mix(branch, 2), &[1, 1, 2, 4, 12]),
        }
    }
}

/// One of the `options`, which is always the same for one `seed` and one `key`.
fn choose<T: Copy>(seed: u64, key: u64, options: &[T]) -> T {
    options[(mix(mix(seed, key), 1) % options.len() as u64) as usize]
}

/// What the steps of one history share.
struct History {
    /// Decides how many different values each type of field has. A uniform history has no
    /// seed, and reuses nothing.
    variety_seed: Option<u64>,
    /// Whether new numbers are from the whole range, and so seldom tie.
    has_uniform_numbers: bool,
    /// The values so far of each space, by its key.
    earlier_operands: FxHashMap<u64, Vec<Raw>>,
}

impl Sampler {
    /// A value with weights and biases of its own.
    pub(super) fn swarm_value(&mut self, space: &Space) -> Raw {
        self.start_round(self.plan);
        self.weights = Some(Weights::new(&mut self.dice));
        self.fresh(space, None)
    }

    /// One of `count` alternatives, in proportion to its `weight` and to any weight that a swarm
    /// gives it. It is `None` if every `weight` is zero.
    pub fn alternative(&mut self, count: usize, weight: impl Fn(usize) -> usize) -> Option<usize> {
        let uneven = self.weights.and_then(|weights| {
            self.dice
                .weighted(count, |index| weight(index) * weights.of(index, count))
        });
        uneven.or_else(|| self.dice.weighted(count, weight))
    }

    pub(super) fn history(&mut self, list: &List, longest: usize) -> Raw {
        let is_uniform = self.dice.percent(UNIFORM);
        let wanted = if is_uniform {
            self.dice.between(0, longest.min(LONGEST_UNIFORM))
        } else {
            // Each doubling of the length is as likely as the next.
            let doublings = (longest / SHORTEST).max(2).ilog2() as usize;
            let bound = longest >> self.dice.below(doublings);
            self.dice.between(bound / 2, bound)
        };
        let length = match wanted > list.max {
            true => self.dice.between(list.min.max(list.max / 2), list.max),
            false => wanted.max(list.min),
        };
        let mut history = History {
            variety_seed: (!is_uniform).then(|| self.dice.bits()),
            has_uniform_numbers: is_uniform || self.dice.percent(50),
            earlier_operands: FxHashMap::default(),
        };
        let of_round = self.weights;
        self.weights = (!is_uniform).then(|| Weights::new(&mut self.dice));
        let changes = self.dice.below(4);
        self.nesting += 1;
        let steps = (0..length).map(|_| {
            // The weights change midway, so that one mix of actions builds up a state and
            // another tests it.
            if let Some(weights) = &mut self.weights
                && self.dice.below(length) < changes
            {
                weights.of_phase = self.dice.bits();
            }
            self.part_of_step(&list.item, 0, &mut history)
        });
        let steps = steps.collect();
        self.nesting -= 1;
        self.weights = of_round;
        steps
    }

    /// A step, or a part of one. `place` tells the variant and the field that it stands in.
    fn part_of_step(&mut self, space: &Space, place: u64, history: &mut History) -> Raw {
        if let Some(choice) = space.as_kind::<Choice>() {
            let index = choice.random_branch(self, Style::Uniform, None);
            let inner =
                self.part_of_step(&choice.0[index].space, mix(place, index as u64), history);
            return Raw::branch(index, inner);
        }
        // Weights apply to the step itself, whose place is 0, and to small enums in its fields.
        // A field with more values is taken for a key.
        if let Some(&Listed(count)) = space.as_kind()
            && space.facts().is_choice
            && (place == 0 || count <= MOST_VARIANTS_IN_A_FIELD)
            && let Some(position) = self.alternative(count, |_| 1)
        {
            return Raw::Int(position as i128);
        }
        self.earlier_operand(space, place, history)
            .unwrap_or_else(|| {
                let operand = self.new_operand(space, place, history);
                history
                    .earlier_operands
                    .entry(space.key())
                    .or_default()
                    .push(operand.clone());
                operand
            })
    }

    /// Now and then, a value that an earlier step had.
    fn earlier_operand(&mut self, space: &Space, place: u64, history: &History) -> Option<Raw> {
        let (sizes, weights) = history.variety_seed.zip(self.weights)?;
        let pool = history.earlier_operands.get(&space.key())?;
        // Each field has a chance of its own, so that an insertion may take new keys while a
        // removal takes old ones.
        let chance = choose(weights.of_phase, place, &[0, 0, 0, 20, 50, 90]);
        let is_reused = match space.as_kind::<Tuple>() {
            // A reused tuple would bring its choices with it, whatever their weights are now.
            Some(_) if space.facts().is_choice => false,
            // The fields of a tuple have pools too, so the whole needs only a little reuse.
            Some(_) => self.dice.percent(chance / 3),
            None => {
                let size = choose(sizes, space.facts().form, &VARIETIES);
                size.is_some_and(|size| pool.len() >= size) || self.dice.percent(chance)
            }
        };
        is_reused.then(|| self.dice.pick(pool).clone())
    }

    fn new_operand(&mut self, space: &Space, place: u64, history: &mut History) -> Raw {
        if let Some(Tuple(fields)) = space.as_kind() {
            let fields = (0..).zip(fields);
            let parts =
                fields.map(|(index, field)| self.part_of_step(field, mix(place, index), history));
            return parts.collect();
        }
        match space.as_kind::<Ints>() {
            Some(ints) if history.has_uniform_numbers => {
                Raw::Int(ints.random(Style::Uniform, &mut self.dice))
            }
            _ => self.fresh(space, None),
        }
    }
}
