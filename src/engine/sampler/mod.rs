//! Draws the random values of a round, so that they are related.
//!
//! Laws fail on coincidences, and independent values seldom coincide. So each round gives each
//! space a random [bias](bias): a style of number, a typical length, and a chance to repeat or
//! mutate an earlier value. Values then resemble one another within a round, and differ widely
//! between rounds. How one value is drawn is up to its [`Kind`](super::space::Kind).

mod bias;
mod borrowing;
mod long_lists;
mod order;
mod swarm;
mod wide;

use super::dice::{Dice, mix};
use super::kinds::list::List;
use super::raw::Raw;
use super::space::Space;
use bias::SpaceSettings;
pub(crate) use bias::{Bias, Style};
pub(crate) use long_lists::{LongLists, Pattern};
pub(crate) use order::{Order, ordered_term};
use swarm::Weights;
pub(crate) use wide::{Items, NARROW, Width};

/// How many inner nodes a part of a term may still have. It is `None` outside terms.
pub(crate) type Fuel = Option<usize>;

/// What the values of a round are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plan {
    /// Small values that repeat and resemble one another.
    Related,
    /// Short lists over a few items, so that many tie or share a prefix.
    Crowded,
    /// Values drawn independently, from the whole range.
    Independent,
    /// Mutations of a case that met a premise.
    Mutations,
    /// Lists and terms of up to this size, whose items mostly differ.
    Grown {
        size: usize,
    },
    /// Like `Grown`, with [uneven weights](swarm) for choices, and histories of up to so many steps.
    Swarm {
        size: usize,
        steps: usize,
    },
    /// Values in which one list at any depth is long, and all else is small.
    Wide(Width),
    Long(LongLists),
}

impl Plan {
    /// A hash that is the same on every platform.
    pub fn fingerprint(self) -> u64 {
        let numbers = match self {
            Self::Related => [0, 0, 0],
            Self::Crowded => [1, 0, 0],
            Self::Independent => [2, 0, 0],
            Self::Mutations => [3, 0, 0],
            Self::Grown { size } => [4, size, 0],
            Self::Swarm { size, steps } => [5, size, steps],
            Self::Wide(width) => [
                7 + usize::from(width.goes_deep),
                width.size,
                width.items as usize,
            ],
            Self::Long(long) => return long.fingerprint(),
        };
        numbers.into_iter().fold(0, |hash, n| mix(hash, n as u64))
    }
}

pub(crate) struct Sampler {
    pub dice: Dice,
    /// Whether to draw results of the operations under test, in place of plain values.
    pub wants_results: bool,
    /// While a term is being drawn, how many more subterms it may get.
    pub subterms_left: Option<usize>,
    plan: Plan,
    /// One for each space that this round has drawn from.
    settings: Vec<SpaceSettings>,
    /// The values whose parts may be [borrowed](borrowing) in this round.
    lenders: Vec<(Space, Raw)>,
    /// How many lists enclose the value that is being drawn.
    nesting: usize,
    weights: Option<Weights>,
    long_lists: long_lists::PatternState,
}

impl Sampler {
    pub fn new(seed: u64, plan: Plan) -> Self {
        Self {
            dice: Dice::new(seed),
            wants_results: false,
            subterms_left: None,
            plan,
            settings: Vec::new(),
            lenders: Vec::new(),
            nesting: 0,
            weights: None,
            long_lists: long_lists::PatternState::default(),
        }
    }

    /// Forgets the biases and the values of the round so far.
    pub fn start_round(&mut self, plan: Plan) {
        *self = Self::new(self.dice.bits(), plan);
    }

    pub fn plan(&self) -> Plan {
        self.plan
    }

    /// Adds a value to a `pool` of values of `space`. It is often a mutation of an earlier one.
    pub fn extend_pool(&mut self, space: &Space, pool: &mut Vec<Raw>) {
        let (settings, lent_by_others) = (self.settings_of(space), self.lenders.len());
        let value = match (self.plan, pool.last()) {
            (Plan::Swarm { .. }, _) => self.swarm_value(space),
            (Plan::Long(_), _) => self.long_value(space, pool.len()),
            (_, Some(last)) if self.dice.percent(self.settings[settings].percent_mutated) => {
                let original = if self.dice.percent(50) {
                    last
                } else {
                    self.dice.pick(pool)
                };
                self.mutate(space, original)
            }
            (Plan::Wide(width), _) if width.weight_of_part(space) > 0 => self.wide(space, width),
            _ => self.fresh_with(settings, space, None),
        };
        // The fields of one value lend their parts only to each other.
        self.lenders.truncate(lent_by_others);
        pool.push(value);
    }

    /// A new value.
    pub fn fresh(&mut self, space: &Space, fuel: Fuel) -> Raw {
        let settings = self.settings_of(space);
        self.fresh_with(settings, space, fuel)
    }

    /// A value for a part of another: an earlier value, a mutation of one, or a new one.
    pub fn draw_part(&mut self, space: &Space, fuel: Fuel) -> Raw {
        let settings = self.settings_of(space);
        self.part_with(settings, space, fuel)
    }

    /// A [part](Self::draw_part) that is a leaf, if it is a term.
    pub fn small_part(&mut self, space: &Space) -> Raw {
        self.draw_part(space, space.recurses().then_some(0))
    }

    /// A [part](Self::draw_part) of a tuple. The fields after a large one are often among its parts.
    pub fn field(&mut self, space: &Space) -> Raw {
        let value = self.draw_part(space, None);
        let is_growing = matches!(self.plan, Plan::Grown { .. } | Plan::Swarm { .. });
        if is_growing && self.nesting == 0 && space.has_sizes() {
            self.lend(space, &value);
        }
        value
    }

    /// A list of so many [part](Self::draw_part)s.
    pub fn items(&mut self, space: &Space, count: usize) -> Raw {
        let settings = self.settings_of(space);
        (0..count)
            .map(|_| self.part_with(settings, space, None))
            .collect()
    }

    /// A value that differs little from `value`.
    pub fn mutate(&mut self, space: &Space, value: &Raw) -> Raw {
        let mutant = space.kind().mutate(value, self);
        mutant.unwrap_or_else(|| self.fresh(space, space.recurses().then_some(1)))
    }

    /// Usually a mutation of `value`, and otherwise another value in its place.
    pub fn mutate_or_redraw(&mut self, space: &Space, value: &Raw) -> Raw {
        match self.dice.percent(if space.recurses() { 90 } else { 70 }) {
            true => self.mutate(space, value),
            false => self.small_part(space),
        }
    }

    /// Runs `draw` for the inside of a list.
    pub fn nested<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let drawn = draw(self);
        self.nesting -= 1;
        drawn
    }

    pub fn nesting(&self) -> usize {
        self.nesting
    }

    /// The size of a list or a term here, if the plan has a say in it.
    pub fn planned_length(&mut self) -> Option<usize> {
        match self.plan {
            Plan::Grown { size } | Plan::Swarm { size, .. } if self.nesting == 0 => {
                Some(self.dice.between(size / 3, size))
            }
            Plan::Long(long) if self.nesting == 0 => Some(long.length + self.dice.below(3)),
            // The neighbours of a wide list are small, and seldom empty.
            Plan::Wide(_) => Some(*self.dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4])),
            _ => None,
        }
    }

    /// A whole value of `list`, if the plan has a way of its own to make one here.
    pub fn planned_list(&mut self, list: &List) -> Option<Raw> {
        match self.plan {
            Plan::Swarm { steps, .. } if self.nesting == 0 && list.is_history() => {
                Some(self.history(list, steps))
            }
            Plan::Long(long) if self.nesting == 0 => self.patterned_list(list, long),
            _ => None,
        }
    }

    /// The position of this round's settings for `space`.
    fn settings_of(&mut self, space: &Space) -> usize {
        // The levels of a recursive space have different keys, and should share their settings.
        let key = if space.recurses() {
            space.facts().form
        } else {
            space.key()
        };
        let known = self
            .settings
            .iter()
            .position(|settings| settings.key == key);
        known.unwrap_or_else(|| {
            self.settings
                .push(SpaceSettings::new(key, self.plan, &mut self.dice));
            self.settings.len() - 1
        })
    }

    fn part_with(&mut self, settings: usize, space: &Space, fuel: Fuel) -> Raw {
        let SpaceSettings {
            earlier,
            variety,
            percent_repeated,
            ..
        } = &self.settings[settings];
        let is_full = earlier.len() >= *variety;
        if earlier.is_empty() || !is_full && !self.dice.percent(*percent_repeated) {
            return self.fresh_with(settings, space, fuel);
        }
        let repeated = self.dice.pick(earlier).clone();
        match is_full || self.dice.percent(60) {
            true => repeated,
            false => self.mutate(space, &repeated),
        }
    }

    fn fresh_with(&mut self, settings: usize, space: &Space, fuel: Fuel) -> Raw {
        if let Some(value) = self
            .borrowed(space, fuel)
            .or_else(|| self.beside_long_lists(space))
        {
            return value;
        }
        let value = self.converted(space, settings).unwrap_or_else(|| {
            let bias = self.settings[settings].next_bias(&mut self.dice);
            space.kind().draw(self, bias, fuel)
        });
        // An earlier term would not fit the fuel of a later one.
        if !space.recurses() {
            self.settings[settings].remember(&value);
        }
        value
    }
}
