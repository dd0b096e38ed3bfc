//! How the values of one space are drawn in one round.

use super::{Items, Order, Plan};
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;

/// How many earlier values of one space a round keeps.
const MEMORY: usize = 12;
/// How many it keeps when its lists are of middle length.
const GROWN_MEMORY: usize = 64;
const UNLIMITED: usize = usize::MAX;

/// How a number or a character is chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Mostly the simplest value.
    Sparse,
    Tiny,
    Small,
    /// On or beside a limit, a power of two, or another special value.
    Corner,
    /// Every order of magnitude is equally likely.
    Scaled,
    Uniform,
}

const STYLES: [Style; 6] = [
    Style::Sparse,
    Style::Tiny,
    Style::Small,
    Style::Corner,
    Style::Scaled,
    Style::Uniform,
];

/// What a kind is told about the value that it is to draw.
#[derive(Clone, Copy)]
pub(crate) struct Bias {
    pub style: Style,
    /// The usual greatest length of a list.
    pub length: usize,
    /// Random bits that stay the same through a round. A kind may use them to keep to one group
    /// of similar values, as characters keep to one alphabet.
    pub group: Option<u64>,
    pub order: Order,
}

/// What a round has decided about one space, and the values that it has drawn from it.
pub(super) struct SpaceSettings {
    pub key: u64,
    pub earlier: Vec<Raw>,
    /// Once there are this many earlier values, only those are used for parts.
    pub variety: usize,
    /// The chance that a part is an earlier value, or a mutation of one.
    pub percent_repeated: usize,
    /// The chance that a value of a pool is a mutation of an earlier one.
    pub percent_mutated: usize,
    /// Whether a number may be a copy of one from another space.
    pub converts: bool,
    /// With `None`, each value gets a style of its own.
    style: Option<Style>,
    length: usize,
    group: Option<u64>,
    order: Order,
    memory: usize,
}

impl SpaceSettings {
    pub fn new(key: u64, plan: Plan, dice: &mut Dice) -> Self {
        let related = Self {
            key,
            earlier: Vec::new(),
            variety: *dice.pick(&[UNLIMITED, UNLIMITED, UNLIMITED, 2, 3, 4]),
            percent_repeated: *dice.pick(&[0, 15, 30, 50]),
            percent_mutated: *dice.pick(&[25, 50, 50, 85]),
            converts: dice.percent(25),
            style: STYLES.get(dice.below(STYLES.len() + 2)).copied(),
            length: *dice.pick(&[1, 2, 2, 3, 3, 4, 4, 6, 8, 8, 12, 20, 40]),
            group: dice.percent(40).then(|| dice.bits()),
            order: match dice.below(30) {
                0..=3 => Order::Ascending,
                4 => Order::Descending,
                _ => Order::Any,
            },
            memory: MEMORY,
        };
        match plan {
            Plan::Related | Plan::Mutations => related,
            Plan::Crowded => {
                let is_sparse = dice.percent(67);
                Self {
                    style: is_sparse.then_some(Style::Sparse),
                    group: related.group.filter(|_| !is_sparse),
                    length: dice.between(3, 5),
                    variety: dice.between(4, 8),
                    ..related
                }
            }
            Plan::Grown { .. } | Plan::Swarm { .. } => Self {
                style: [Style::Small, Style::Small, Style::Scaled, Style::Uniform]
                    .get(dice.below(5))
                    .copied(),
                variety: UNLIMITED,
                percent_repeated: *dice.pick(&[0, 0, 10, 30]),
                percent_mutated: 20,
                converts: false,
                memory: GROWN_MEMORY,
                ..related
            },
            Plan::Wide(width) if width.items == Items::OneCorner => Self {
                style: Some(Style::Corner),
                variety: 1,
                ..related
            },
            Plan::Wide(width) if width.items == Items::Related => related,
            Plan::Independent | Plan::Wide(_) | Plan::Long(_) => Self {
                style: *dice.pick(&[Some(Style::Uniform), Some(Style::Scaled), None]),
                variety: UNLIMITED,
                percent_repeated: 0,
                percent_mutated: if plan == Plan::Independent {
                    0
                } else {
                    related.percent_mutated
                },
                converts: false,
                group: None,
                order: Order::Any,
                ..related
            },
        }
    }

    pub fn next_bias(&self, dice: &mut Dice) -> Bias {
        Bias {
            style: self.style.unwrap_or_else(|| *dice.pick(&STYLES)),
            length: self.length,
            group: self.group,
            order: self.order,
        }
    }

    /// Keeps a value for later ones to repeat, if there is room.
    pub fn remember(&mut self, value: &Raw) {
        if self.earlier.len() < self.memory {
            self.earlier.push(value.clone());
        }
    }
}
