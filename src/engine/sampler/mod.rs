//! Draws the random values of a round, so that they are related.
//!
//! Each round gives each space a random *mood*: a style of number, a typical
//! length, and a chance to repeat or vary an earlier value. Values then
//! coincide within a round, and differ widely between rounds.

mod blend;
mod borrow;
mod mood;
mod near;

use super::dice::Dice;
use super::raw::Raw;
use super::space::{Kind, List, Role, Space, Style, chars, own_branches};

pub(super) use mood::Theme;
use mood::{Mood, STYLES};

pub(super) struct Sampler {
    pub dice: Dice,
    /// Whether to draw results of the operations, in place of plain values.
    pub results: bool,
    theme: Theme,
    /// The keys of the spaces that have a mood in this round.
    keys: Vec<u64>,
    /// One mood for each key; the rest keep their allocations.
    moods: Vec<Mood>,
    /// How many lists enclose the value being drawn.
    nesting: usize,
}

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self {
            dice: Dice::new(seed),
            results: false,
            theme: Theme::Related,
            keys: Vec::new(),
            moods: Vec::new(),
            nesting: 0,
        }
    }

    pub fn start_round(&mut self, theme: Theme) {
        self.theme = theme;
        self.keys.clear();
    }

    /// Appends `size` values of `space` to `pool`, many of them near copies.
    pub fn fill(&mut self, pool: &mut Vec<Raw>, space: &Space, size: usize) {
        let copies = match self.theme {
            Theme::Independent => 0,
            _ => *self.dice.pick(&[25, 50, 50, 85]),
        };
        let start = pool.len();
        for _ in 0..size {
            let raw = match &pool[start..] {
                earlier @ [.., last] if self.dice.percent(copies) => {
                    let model = if self.dice.percent(50) {
                        last
                    } else {
                        self.dice.pick(earlier)
                    };
                    if earlier.len() > 1 && self.dice.percent(25) {
                        let other = self.dice.pick(earlier);
                        self.blend(space, other, model)
                    } else {
                        self.near(space, model)
                    }
                }
                _ => self.fresh(space, None),
            };
            pool.push(raw);
        }
    }

    fn mood(&mut self, space: &Space) -> usize {
        let key = space.key();
        let known = self.keys.iter().position(|&known| known == key);
        known.unwrap_or_else(|| self.new_mood(key))
    }

    #[inline(never)]
    fn new_mood(&mut self, key: u64) -> usize {
        let mut mood = Mood::new(self.theme, &mut self.dice);
        if let Some(spare) = self.moods.get_mut(self.keys.len()) {
            spare.earlier.clear();
            mood.earlier = std::mem::take(&mut spare.earlier);
            *spare = mood;
        } else {
            self.moods.push(mood);
        }
        self.keys.push(key);
        self.keys.len() - 1
    }

    /// A value for a part of another: an earlier one, a near copy, or a fresh one.
    fn draw(&mut self, space: &Space, fuel: Option<usize>) -> Raw {
        let index = self.mood(space);
        self.draw_in(space, index, fuel)
    }

    // Inlined, so that a number is written straight to its place in a list.
    #[inline(always)]
    fn draw_in(&mut self, space: &Space, index: usize, fuel: Option<usize>) -> Raw {
        let mood = &self.moods[index];
        let full = mood.earlier.len() >= mood.variety;
        // An earlier subterm would not fit the fuel.
        let may_recall = !mood.earlier.is_empty() && !space.recurses();
        if may_recall && (full || self.dice.percent(mood.recall)) {
            let earlier = self.dice.pick(&mood.earlier).clone();
            if full || self.dice.percent(60) {
                return earlier;
            }
            return self.varied(space, index, &earlier);
        }
        self.fresh_in(space, index, fuel)
    }

    /// A near copy of `earlier`, or its blend with another value of the mood.
    fn varied(&mut self, space: &Space, index: usize, earlier: &Raw) -> Raw {
        if self.dice.percent(25) {
            let other = self.dice.pick(&self.moods[index].earlier).clone();
            return self.blend(space, &other, earlier);
        }
        self.near(space, earlier)
    }

    /// A new value. `fuel` is the number of inner nodes that a term may still have.
    fn fresh(&mut self, space: &Space, fuel: Option<usize>) -> Raw {
        let index = self.mood(space);
        self.fresh_in(space, index, fuel)
    }

    #[inline(always)]
    fn fresh_in(&mut self, space: &Space, index: usize, fuel: Option<usize>) -> Raw {
        if self.moods[index].borrows
            && let Some(number) = self.borrowed(space, index)
        {
            return number;
        }
        let style = (self.moods[index].style).unwrap_or_else(|| *self.dice.pick(&STYLES));
        // Most values are integers, which need not pass through memory.
        if let Kind::Ints(ints) = space.kind() {
            let n = ints.draw(style, &mut self.dice);
            self.moods[index].remember(|| Raw::Int(n));
            return Raw::Int(n);
        }
        self.styled(space, index, style, fuel)
    }

    fn styled(&mut self, space: &Space, index: usize, style: Style, fuel: Option<usize>) -> Raw {
        let Mood {
            length,
            anchor,
            anchored,
            ..
        } = self.moods[index];
        let raw = match space.kind() {
            Kind::Ints(ints) => Raw::Int(ints.draw(style, &mut self.dice)),
            Kind::Floats(floats) => Raw::Float(floats.draw(style, &mut self.dice)),
            Kind::Chars if anchored => Raw::Char(chars::related(anchor, &mut self.dice)),
            Kind::Chars => Raw::Char(chars::draw(style, &mut self.dice)),
            Kind::Listed(count) => Raw::Int(self.dice.below(*count) as i128),
            Kind::Tuple(fields) => self.parts(fields.iter(), fuel),
            Kind::List(list) if anchored && anchor % 3 == 0 => {
                sorted(self.list(list, length, fuel))
            }
            Kind::List(list) => self.list(list, length, fuel),
            Kind::Choice(branches) => self.choice(branches, style, fuel),
            Kind::Recursive(level) => {
                let fuel = fuel.unwrap_or_else(|| {
                    // The smallest cases cover leaves and one inner node; most faults need two.
                    let fewest = *self.dice.pick(&[0, 1, 2, 2, 2, 2, 2, 2]);
                    let most = self.dice.between(1, level.depth).min(length + 1);
                    self.dice.between(fewest, most.max(fewest))
                });
                self.fresh(&level.body, Some(fuel))
            }
            Kind::Foreign(colony) => match self.large_length() {
                Some(length) => colony.draw_large(length, &mut self.dice),
                None => colony.draw(style, anchored.then_some(anchor), &mut self.dice),
            },
        };
        self.moods[index].remember(|| raw.clone());
        raw
    }

    /// One value of each space. Those that recurse share the fuel, less one for this node.
    fn parts<'a>(
        &mut self,
        spaces: impl Iterator<Item = &'a Space> + Clone,
        fuel: Option<usize>,
    ) -> Raw {
        let Some(fuel) = fuel else {
            return Raw::from_parts(spaces.map(|space| self.draw(space, None)));
        };
        let mut takers = spaces.clone().filter(|space| space.recurses()).count();
        let subterms = spaces
            .clone()
            .any(|space| matches!(space.kind(), Kind::Recursive(_)));
        let mut left = fuel.saturating_sub(subterms.into());
        Raw::from_parts(spaces.map(|space| {
            if !space.recurses() {
                return self.draw(space, None);
            }
            let share = (0..left).filter(|_| self.dice.below(takers) == 0).count();
            (left, takers) = (left - share, takers - 1);
            self.draw(space, Some(share))
        }))
    }

    fn list(&mut self, list: &List, typical: usize, fuel: Option<usize>) -> Raw {
        let length = match (fuel, self.large_length()) {
            (Some(0), _) if list.item.recurses() => 0,
            (Some(_), _) if list.item.recurses() => *self.dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3]),
            (_, Some(length)) if list.max > 24 => length.min(list.max),
            _ if self.nesting > 0 || self.theme != Theme::Related && typical > 20 => {
                self.dice.between(0, typical.min(6))
            }
            _ => self.dice.between(0, typical),
        };
        let length = if length > list.max {
            self.dice.between(list.min, list.max)
        } else {
            length.max(list.min)
        };
        self.nesting += 1;
        let fuel = fuel.filter(|_| list.item.recurses());
        let items = match fuel {
            _ if length == 0 => Raw::from_parts([]),
            Some(_) => self.parts(std::iter::repeat_n(&list.item, length), fuel),
            None => {
                let index = self.mood(&list.item);
                Raw::from_parts((0..length).map(|_| self.draw_in(&list.item, index, None)))
            }
        };
        self.nesting -= 1;
        items
    }

    /// The length of a list here, if this is where the round wants a long one.
    fn large_length(&mut self) -> Option<usize> {
        match self.theme {
            Theme::Large { depth, length } if depth == self.nesting => {
                Some(length + self.dice.below(3))
            }
            _ => None,
        }
    }

    fn choice(&mut self, branches: &[(Role, Space)], style: Style, fuel: Option<usize>) -> Raw {
        // Corners come in bursts: one that absorbs, as a zero does, hides the rest of its case.
        let corners = if style == Style::Corner { 60 } else { 4 };
        let role = match self.dice.percent(corners) {
            _ if self.results => Role::Result,
            true => Role::Corner,
            false => Role::Plain,
        };
        let suits = |(own_role, space): &(Role, Space)| {
            *own_role == role
                && space.inhabited()
                && fuel.is_none_or(|fuel| space.recurses() == (fuel > 0))
        };
        let suitable = (0..branches.len()).filter(|&i| suits(&branches[i]));
        let index = self.one_of(suitable).or_else(|| {
            let plain = own_branches(branches).filter(|(i, _)| branches[*i].0 == Role::Plain);
            let plain = self.one_of(plain.map(|(i, _)| i));
            plain.or_else(|| self.one_of(own_branches(branches).map(|(i, _)| i)))
        });
        let index = index.expect("an inhabited choice has an inhabited branch");
        let (role, space) = &branches[index];
        // The operands of a result are plain values.
        let results = self.results;
        self.results &= *role != Role::Result;
        // A constructor with one subterm has no tuple around it to pay for the node.
        let is_subterm = matches!(space.kind(), Kind::Recursive(_));
        let inner = self.fresh(
            space,
            fuel.map(|fuel| fuel.saturating_sub(is_subterm.into())),
        );
        self.results = results;
        Raw::branch(index, inner)
    }

    fn one_of(&mut self, mut indices: impl Iterator<Item = usize> + Clone) -> Option<usize> {
        let count = indices.clone().count();
        indices.nth(self.dice.below(count))
    }
}

/// The list in ascending order of its first numbers, as many premises want it.
fn sorted(list: Raw) -> Raw {
    fn key(item: &Raw) -> Option<i128> {
        match item {
            Raw::Int(n) => Some(*n),
            _ => key(item.parts().first()?),
        }
    }
    let mut items = list.parts().to_vec();
    items.sort_by_key(key);
    Raw::Parts(items.into())
}
