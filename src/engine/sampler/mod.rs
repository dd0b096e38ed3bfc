//! Draws the random values of a round, so that they are related.
//!
//! Each round gives each space a random bias: a style of number, a typical
//! length, and a chance to repeat or vary an earlier value. Values then
//! coincide within a round, and differ widely between rounds.

mod bias;
mod blend;
mod borrow;
mod compound;
mod edit;
mod near;
mod order;
mod swarm;
mod text;

use super::dice::Dice;
use super::raw::Raw;
use super::scalar::{Style, chars};
use super::space::{Kind, Space};
use bias::{Bias, STYLES};
use swarm::Weights;

/// What the values of a round are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plan {
    /// Small values that repeat and resemble one another.
    Related,
    /// Short lists over a few items, so that many share a prefix or tie.
    Crowded,
    /// Values drawn apart, from the whole range.
    Independent,
    /// Lists and terms of up to this size, whose items mostly differ.
    Grown { size: usize },
    /// Lists of about this length, at this depth of nesting.
    Long { depth: usize, length: usize },
}

pub(crate) struct Sampler {
    pub dice: Dice,
    /// Whether to draw results of the operations, in place of plain values.
    pub results: bool,
    plan: Plan,
    /// The keys of the spaces that have a bias in this round.
    keys: Vec<u64>,
    /// One bias for each key; the rest keep their allocations.
    biases: Vec<Bias>,
    /// The values whose parts may be drawn in this round.
    lenders: Vec<(Space, Raw)>,
    /// How many lists and terms enclose the value being drawn.
    nesting: usize,
    /// While a term is being drawn, how many more subterms it may get.
    subterms_left: Option<usize>,
    /// In a round of swarm testing, what the weights of all choices are multiplied by.
    weights: Option<Weights>,
    /// In such a round, the most steps in a history.
    longest_history: Option<usize>,
}

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self {
            dice: Dice::new(seed),
            results: false,
            plan: Plan::Related,
            keys: Vec::new(),
            biases: Vec::new(),
            lenders: Vec::new(),
            nesting: 0,
            subterms_left: None,
            weights: None,
            longest_history: None,
        }
    }

    pub fn start_round(&mut self, plan: Plan) {
        self.plan = plan;
        (self.weights, self.longest_history) = (None, None);
        self.keys.clear();
        self.lenders.clear();
    }

    /// `size` values of `space`, many of them near copies.
    pub fn pool(&mut self, space: &Space, size: usize) -> Vec<Raw> {
        let copies = match self.plan {
            Plan::Independent => 0,
            Plan::Grown { .. } => 20,
            _ => *self.dice.pick(&[25, 50, 50, 85]),
        };
        let (mut pool, index) = (Vec::with_capacity(size), self.bias(space));
        for _ in 0..size {
            let raw = match &pool[..] {
                earlier @ [.., last] if self.dice.percent(copies) => {
                    let model = if self.dice.percent(50) {
                        last
                    } else {
                        self.dice.pick(earlier)
                    };
                    if earlier.len() > 1 && self.dice.percent(25) {
                        let other = self.dice.pick(earlier);
                        self.blend(space, other, model)
                    } else if let Kind::Ints(ints) = space.kind() {
                        // It need not pass through memory.
                        Raw::Int(ints.near(model.int(), &mut self.dice))
                    } else {
                        self.near(space, model)
                    }
                }
                _ => self.fresh_in(space, index, None),
            };
            pool.push(raw);
        }
        pool
    }

    /// A value that shares the round's biases with earlier ones, and none of their parts.
    pub fn another(&mut self, space: &Space) -> Raw {
        self.lenders.clear();
        self.fresh(space, None)
    }

    /// The position of the bias of `space`.
    fn bias(&mut self, space: &Space) -> usize {
        let key = space.key();
        let known = self.keys.iter().position(|&known| known == key);
        known.unwrap_or_else(|| self.new_bias(key))
    }

    #[inline(never)]
    fn new_bias(&mut self, key: u64) -> usize {
        let mut bias = Bias::new(self.plan, &mut self.dice);
        if let Some(spare) = self.biases.get_mut(self.keys.len()) {
            spare.earlier.clear();
            bias.earlier = std::mem::take(&mut spare.earlier);
            *spare = bias;
        } else {
            self.biases.push(bias);
        }
        self.keys.push(key);
        self.keys.len() - 1
    }

    /// A value for a part of another: an earlier one, a near copy, or a fresh one.
    fn draw(&mut self, space: &Space, fuel: Option<usize>) -> Raw {
        // An earlier subterm would not fit the fuel.
        if space.recurses() {
            return self.fresh(space, fuel);
        }
        let index = self.bias(space);
        self.draw_in(space, index, fuel)
    }

    // Inlined, so that a number is written straight to its place in a list.
    #[inline(always)]
    fn draw_in(&mut self, space: &Space, index: usize, fuel: Option<usize>) -> Raw {
        let bias = &self.biases[index];
        let full = bias.earlier.len() >= bias.variety;
        if !bias.earlier.is_empty() && (full || self.dice.percent(bias.recall)) {
            let earlier = self.dice.pick(&bias.earlier).clone();
            if full || self.dice.percent(60) {
                return earlier;
            }
            return self.varied(space, index, &earlier);
        }
        self.fresh_in(space, index, fuel)
    }

    /// A near copy of `earlier`, or its blend with another earlier value.
    fn varied(&mut self, space: &Space, index: usize, earlier: &Raw) -> Raw {
        if self.dice.percent(25) {
            let other = self.dice.pick(&self.biases[index].earlier).clone();
            return self.blend(space, &other, earlier);
        }
        self.near(space, earlier)
    }

    /// A new value. `fuel` is the number of inner nodes that a term may still have.
    fn fresh(&mut self, space: &Space, fuel: Option<usize>) -> Raw {
        match (space.kind(), fuel) {
            // Inside a term, these only pass the fuel on, and so need no bias.
            (Kind::Recursive(level), Some(fuel)) => self.subterm(level, fuel),
            (Kind::Tuple(fields), Some(_)) if space.recurses() => self.fields(fields.iter(), fuel),
            _ => {
                let index = self.bias(space);
                self.fresh_in(space, index, fuel)
            }
        }
    }

    #[inline(always)]
    fn fresh_in(&mut self, space: &Space, index: usize, fuel: Option<usize>) -> Raw {
        if !self.lenders.is_empty()
            && let Some(part) = self.borrowed(space, fuel)
        {
            return part;
        }
        if self.biases[index].converts
            && self.keys.len() > 1
            && let Some(number) = self.converted(space, index)
        {
            return number;
        }
        let style = (self.biases[index].style).unwrap_or_else(|| *self.dice.pick(&STYLES));
        // Most values are integers, which need not pass through memory.
        if let Kind::Ints(ints) = space.kind() {
            let n = ints.draw(style, &mut self.dice);
            self.biases[index].remember(|| Raw::Int(n));
            return Raw::Int(n);
        }
        let raw = self.styled(space, index, style, fuel);
        if !space.recurses() {
            self.biases[index].remember(|| raw.clone());
        }
        raw
    }

    fn styled(&mut self, space: &Space, index: usize, style: Style, fuel: Option<usize>) -> Raw {
        let Bias {
            length,
            group,
            order,
            ..
        } = self.biases[index];
        match space.kind() {
            Kind::Ints(ints) => Raw::Int(ints.draw(style, &mut self.dice)),
            Kind::Floats(floats) => Raw::Float(floats.draw(style, &mut self.dice)),
            Kind::Chars => Raw::Char(match group {
                Some(group) => chars::related(group, &mut self.dice),
                None => chars::draw(style, &mut self.dice),
            }),
            Kind::Listed(count) => Raw::Int(self.dice.below(*count) as i128),
            Kind::Tuple(fields) => self.fields(fields.iter(), fuel),
            Kind::List(list) if !list.samples.is_empty() => self.edited_sample(list),
            Kind::List(list) => match self.longest_history {
                Some(longest) if self.nesting == 0 && list.is_history() => {
                    self.history(list, longest)
                }
                _ => order::sorted(self.list(list, length, fuel), order),
            },
            Kind::Choice(branches) => self.choice(branches, style, fuel),
            Kind::Recursive(level) => self.term(space, level, length, order),
            Kind::Dependent(pair) => {
                let first = self.draw(&pair.first, None);
                let second = self.draw(&(pair.second)(&first), fuel);
                Raw::from_parts([first, second])
            }
            Kind::Foreign(generator) => Raw::Foreign(match self.planned_length() {
                Some(length) => generator.sized((length * 3 / 2).max(2), self.dice.bits()),
                None => generator.draw(style, group, &mut self.dice),
            }),
        }
    }

    /// The length of a list here, if this is where the round wants a longer one.
    fn planned_length(&mut self) -> Option<usize> {
        match self.plan {
            Plan::Long { depth, length } if depth == self.nesting => {
                Some(length + self.dice.below(3))
            }
            Plan::Grown { size } if self.nesting == 0 => Some(self.dice.between(size / 3, size)),
            _ => None,
        }
    }
}
