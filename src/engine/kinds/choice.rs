//! Enums and other choices: a value of one of some spaces.

use std::borrow::Cow;
use std::cmp::Reverse;

use itertools::Itertools;

use super::recursive::Recursive;
use crate::engine::dice::{hash_text, mix};
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style};
use crate::engine::space::{Candidates, Dimensions, Facts, Kind, Space, interleaved};
use crate::engine::stored::{Reader, Stored};

pub(crate) struct Choice(pub Vec<Branch>);

#[derive(Clone)]
pub(crate) struct Branch {
    pub space: Space,
    pub role: Role,
    /// How often the branch is drawn, relative to the others of its role.
    pub weight: usize,
}

/// What a branch is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// It holds corner values, which are tried first.
    Corner,
    /// It holds results of an operation under test, which are tried last and are not enumerated.
    Result,
}

impl Branch {
    pub fn new(role: Role, space: Space) -> Self {
        let weight = 1;
        Self {
            space,
            role,
            weight,
        }
    }
}

/// Whether `value` holds a result of an operation under test, at any depth.
pub(crate) fn has_result(space: &Space, value: &Raw) -> bool {
    let is_result = |choice: &Choice| choice.0[value.taken().0].role == Role::Result;
    space.as_kind().is_some_and(is_result)
        || (space.parts(value)).any(|(space, part)| has_result(&space, part))
}

impl Choice {
    /// The branches that hold the domain's own values, with their positions.
    fn own_branches(&self) -> impl Iterator<Item = (usize, &Space)> {
        let branches = self.0.iter().enumerate();
        branches
            .filter(|(_, branch)| branch.role != Role::Result && !branch.space.is_empty())
            .map(|(index, branch)| (index, &branch.space))
    }

    fn plain_branches(&self) -> impl Iterator<Item = &Space> {
        let plain = self.0.iter().filter(|branch| branch.role == Role::Plain);
        plain.map(|branch| &branch.space)
    }

    /// Interleaves the values that `values_of` gives for each of the domain's own branches.
    pub(super) fn in_each_branch(&self, values_of: impl Fn(&Branch) -> Vec<Raw>) -> Vec<Raw> {
        let lists = self.own_branches().map(|(index, _)| {
            let values = values_of(&self.0[index]).into_iter();
            values.map(|value| Raw::branch(index, value)).collect()
        });
        interleaved(&lists.collect_vec())
    }

    /// The position of the branch to draw from.
    pub fn random_branch(&self, sampler: &mut Sampler, style: Style, fuel: Fuel) -> usize {
        // Corners are rare in most rounds, since one that absorbs, such as a zero, makes the other
        // variables of its case irrelevant.
        let role = if sampler.wants_results {
            Role::Result
        } else if sampler
            .dice
            .percent(if style == Style::Corner { 60 } else { 4 })
        {
            Role::Corner
        } else {
            Role::Plain
        };
        let (plan, nesting) = (sampler.plan(), sampler.nesting());
        let suits = |facts: &Facts| {
            let suits_fuel = match fuel {
                None => true,
                Some(0) => facts.fewest_subterms == 0,
                Some(_) => facts.recurses,
            };
            suits_fuel && plan.suits(facts, nesting)
        };
        let soonest_ending = || {
            let branches = self.own_branches().filter(|_| fuel == Some(0));
            let (index, _) = branches.min_by_key(|(_, space)| space.facts().fewest_subterms)?;
            Some(index)
        };
        (self.weighted(sampler, role, suits))
            .or_else(|| self.weighted(sampler, Role::Plain, suits))
            .or_else(soonest_ending)
            .or_else(|| self.weighted(sampler, Role::Plain, |_| true))
            .or_else(|| self.weighted(sampler, Role::Corner, |_| true))
            .expect("a choice that is not empty has a branch that is not")
    }

    /// The position of a random one of the branches that have this `role` and suit.
    fn weighted(
        &self,
        sampler: &mut Sampler,
        role: Role,
        suits: impl Fn(&Facts) -> bool,
    ) -> Option<usize> {
        sampler.alternative(self.0.len(), |index| {
            let Branch {
                space,
                role: own_role,
                weight,
            } = &self.0[index];
            let is_wanted = *own_role == role && !space.is_empty() && suits(space.facts());
            if is_wanted { *weight } else { 0 }
        })
    }
}

impl Kind for Choice {
    fn facts(&self) -> Facts {
        let all = Facts::of_parts("choice", self.0.iter().map(|branch| &branch.space));
        let uses = self
            .0
            .iter()
            .flat_map(|branch| [branch.role as u64, branch.weight as u64]);
        let plain = || self.plain_branches().map(Space::facts);
        let mut own = self.own_branches();
        Facts {
            key: uses.fold(all.key, mix),
            form: plain()
                .map(|facts| facts.form)
                .fold(hash_text("choice"), mix),
            count: own.try_fold(0, |total, (_, space)| space.count()?.checked_add(total)),
            is_choice: all.is_choice || plain().filter(|facts| facts.count != Some(0)).count() > 1,
            takes_results: (self.0.iter())
                .any(|b| b.role == Role::Result || b.space.facts().takes_results),
            fewest_subterms: plain()
                .map(|facts| facts.fewest_subterms)
                .min()
                .unwrap_or(0),
            ..all
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        let Raw::Branch(taken) = value else {
            return false;
        };
        let branch = self.0.get(taken.index);
        branch.is_some_and(|branch| branch.space.contains(&taken.inner))
    }

    fn simplest(&self) -> Option<Raw> {
        self.skeletons().into_iter().min_by(Raw::simplicity)
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, fuel: Fuel) -> Raw {
        let index = self.random_branch(sampler, bias.style, fuel);
        let Branch { space, role, .. } = &self.0[index];
        // A tuple takes one unit of fuel for its node. A constructor with a single subterm has no
        // tuple, so the unit is taken here.
        let is_subterm = fuel.is_some() && space.as_kind::<Recursive>().is_some();
        let fuel = fuel.map(|fuel| fuel.saturating_sub(is_subterm.into()));
        // The operands of a result are plain values.
        let wanted_results = sampler.wants_results;
        sampler.wants_results &= *role != Role::Result;
        let inner = sampler.fresh(space, fuel);
        sampler.wants_results = wanted_results;
        Raw::branch(index, inner)
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        let (taken, inner) = value.taken();
        let form = self.0[taken].space.facts().form;
        // Another branch may take the value over, if it has the same form or the value has parts.
        let heirs = self.own_branches().filter(move |&(index, space)| {
            index != taken && (space.facts().form == form || !inner.parts().is_empty())
        });
        let carried_over = heirs.flat_map(|(index, space)| {
            let fittings = space.fittings(inner).into_iter();
            fittings.map(move |fitted| Raw::branch(index, fitted))
        });
        Box::new(self.skeletons().into_iter().chain(carried_over))
    }

    fn nth(&self, mut index: u128) -> Raw {
        for (branch, space) in self.own_branches() {
            match space.count().and_then(|count| index.checked_sub(count)) {
                Some(rest) => index = rest,
                None => return Raw::branch(branch, space.kind().nth(index)),
            }
        }
        unreachable!("the index is below the count")
    }

    fn successors(&self, _: &Raw) -> Vec<Raw> {
        self.skeletons()
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        let of_role = |role| {
            self.in_each_branch(|branch| match branch.role == role {
                true => branch.space.corners(limit),
                false => Vec::new(),
            })
        };
        [of_role(Role::Corner), of_role(Role::Plain)].concat()
    }

    /// Uses the branch with the fewest subterms, and among those the one with the most values.
    fn numbered(&self, number: usize) -> Option<Raw> {
        const PLENTY: u128 = 1 << 16;
        let values = |space: &Space| space.count().map_or(PLENTY, |count| count.min(PLENTY));
        let (index, space) = self
            .own_branches()
            .min_by_key(|(_, space)| (space.facts().fewest_subterms, Reverse(values(space))))?;
        Some(Raw::branch(index, space.kind().numbered(number)?))
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        if sampler.dice.percent(15) {
            return None;
        }
        let (taken, inner) = value.taken();
        let other = sampler
            .dice
            .weighted(self.0.len(), |index| self.0[index].weight)?;
        let (own, twin) = (&self.0[taken], &self.0[other]);
        // The same data under another constructor is often meant to be the same.
        if other != taken && own.role == twin.role && own.space.key() == twin.space.key() {
            return Some(Raw::branch(other, inner.clone()));
        }
        Some(Raw::branch(taken, sampler.mutate(&own.space, inner)))
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        if let Raw::Branch(taken) = value {
            let inner = self.0.get(taken.index)?.space.fit(&taken.inner)?;
            return Some(Raw::branch(taken.index, inner));
        }
        let (index, _) = self
            .own_branches()
            .find(|(_, space)| space.contains(value))?;
        Some(Raw::branch(index, value.clone()))
    }

    fn part(&self, value: &Raw, _: usize) -> Cow<'_, Space> {
        Cow::Borrowed(&self.0[value.taken().0].space)
    }

    fn skeletons(&self) -> Vec<Raw> {
        let simplest =
            |(index, space): (usize, &Space)| Some(Raw::branch(index, space.simplest()?));
        self.own_branches().filter_map(simplest).collect()
    }

    /// A corner is a rare extra, such as the text form of an address, and says nothing of the size
    /// of the domain's values.
    fn dimensions(&self, value: &Raw) -> Dimensions {
        let (index, inner) = value.taken();
        match self.0[index].role {
            Role::Corner => Dimensions::default(),
            Role::Plain | Role::Result => self.0[index].space.dimensions(inner),
        }
    }

    fn show(&self, value: &Raw, inner: String) -> String {
        let position = value.taken().0;
        match self.plain_branches().count() > 1 && self.0[position].role == Role::Plain {
            true => format!("one_of[{position}]: {inner}"),
            false => inner,
        }
    }

    /// Reads the branch at the stored position, or else the next one that fits.
    fn read(&self, stored: &Stored, space: &Space, reader: &mut Reader) -> Option<Raw> {
        // An enum of unit variants is stored as a position, until it gets a variant with data.
        let was_listed = matches!(stored, Stored::Word(_)) && self.plain_branches().count() > 1;
        let (stored_position, inner) = match stored {
            Stored::Branch(index, inner) => (Some(*index), &**inner),
            Stored::Word(word) if was_listed => (word.parse().ok(), stored),
            _ => (None, stored),
        };
        let first = reader.position_now(space, stored_position, self.0.len());
        (first..self.0.len()).chain(0..first).find_map(|index| {
            let branch = &self.0[index].space;
            let inner = match was_listed && branch.count() == Some(1) {
                true => branch.simplest(),
                false => reader.read(branch, inner),
            };
            Some(Raw::branch(index, inner?))
        })
    }
}

#[test]
fn conforms() {
    use crate::engine::space::conformance;

    let (digits, nothing) = (Space::ints(0, 9), Space::ints(1, 0));
    conformance::check(&Space::choice([]));
    conformance::check(&Space::choice([nothing, digits.clone(), digits.clone()]));
    conformance::check(&Space::new(Choice(vec![
        Branch::new(Role::Plain, Space::list(digits.clone(), 0, 50)),
        Branch::new(Role::Corner, Space::ints(0, 1)),
        Branch::new(Role::Result, Space::tuple([digits.clone(), digits])),
    ])));
}
