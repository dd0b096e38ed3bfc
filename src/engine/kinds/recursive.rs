//! Recursive types, whose values are called *terms*.
//!
//! A recursive space is unrolled into levels: the body of each level has the level below it in the
//! place of its subterms, and the lowest level is empty. A term's size is decided at its root, as
//! an amount of [`Fuel`] that the subterms then share.

use std::borrow::Cow;

use itertools::Itertools;

use super::choice::Choice;
use super::dependent::Dependent;
use super::list::NEVER_LONG;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Order, Plan, Sampler, Width, ordered_term};
use crate::engine::space::{Candidates, Dimensions, Facts, Kind, Path, Space};
use crate::engine::stored::{Reader, Stored};

/// The most subterms that are drawn for one term. Fuel alone is no bound, since a list may have a
/// least length, and each term inside a `flat_map` gets fuel of its own.
const MOST_SUBTERMS: usize = 1_000;

/// One level of a recursive space. Its values are values of the levels above it too.
pub(crate) struct Recursive {
    pub body: Space,
    /// An id that all levels of one recursive space share.
    pub recursion_id: u64,
    /// The most levels that a term has, including this one.
    pub depth: usize,
    /// About the most inner nodes that a drawn term has.
    pub most_nodes: usize,
}

/// A subterm or a piece of data that the top node of a term holds.
pub(crate) struct Member {
    pub path: Path,
    pub space: Space,
}

impl Member {
    pub fn is_subterm(&self) -> bool {
        self.space.as_kind::<Recursive>().is_some()
    }
}

/// Draws one value of each space. Those that recurse share the `fuel`, less one for their node.
pub(super) fn draw_sharing_fuel<'a>(
    spaces: impl Iterator<Item = &'a Space> + Clone,
    sampler: &mut Sampler,
    fuel: usize,
) -> Raw {
    let mut takers = spaces.clone().filter(|space| space.recurses()).count();
    let is_node = takers > 0
        && spaces
            .clone()
            .any(|space| space.as_kind::<Recursive>().is_some());
    let mut left = fuel.saturating_sub(is_node.into());
    // If fuel were always dealt unit by unit, every large term would be balanced.
    let is_lopsided = left > 3 && sampler.dice.percent(30);
    let parts = spaces.map(|space| {
        if !space.recurses() {
            return sampler.draw_part(space, None);
        }
        let share = match takers {
            1 => left,
            _ if is_lopsided => sampler.dice.between(0, (2 * left / takers).min(left)),
            _ => (0..left)
                .filter(|_| sampler.dice.below(takers) == 0)
                .count(),
        };
        left -= share;
        takers -= 1;
        sampler.draw_part(space, Some(share))
    });
    parts.collect()
}

/// The corners of the branches that have no subterm. Each further level would multiply the work.
fn leaf_corners(space: &Space, limit: usize) -> Vec<Raw> {
    let Some(choice) = space.as_kind::<Choice>() else {
        return Vec::new();
    };
    choice.in_each_branch(|branch| match &branch.space {
        leaf if !leaf.recurses() => leaf.corners(limit),
        subterm if subterm.as_kind::<Recursive>().is_some() => Vec::new(),
        other => leaf_corners(other, limit),
    })
}

/// Adds the members inside `value`, which is at `path` in the top node of a term.
fn find_members(space: &Space, value: &Raw, path: &[usize], members: &mut Vec<Member>) {
    for (index, (space, part)) in space.parts(value).enumerate() {
        let path = [path, &[index]].concat();
        // Dependent parts cannot be changed one by one, so they count as one piece of data.
        let is_dependent = space.as_kind::<Dependent>().is_some();
        if space.recurses() && space.as_kind::<Recursive>().is_none() && !is_dependent {
            find_members(&space, part, &path, members);
        } else if space.count() != Some(1) {
            let space = space.into_owned();
            members.push(Member { path, space });
        }
    }
}

/// Runs `make`, and tells it whether it is at the root of a term.
fn within_term<T>(sampler: &mut Sampler, make: impl FnOnce(&mut Sampler, bool) -> T) -> T {
    if sampler.subterms_left.is_some() {
        return make(sampler, false);
    }
    sampler.subterms_left = Some(MOST_SUBTERMS);
    let made = make(sampler, true);
    sampler.subterms_left = None;
    made
}

fn has_subterm(space: &Space, value: &Raw) -> bool {
    let is_or_has = |(space, part): (Cow<Space>, &Raw)| {
        space.as_kind::<Recursive>().is_some() || has_subterm(&space, part)
    };
    space.recurses() && space.parts(value).any(is_or_has)
}

impl Recursive {
    /// The subterms and the data of the top node of `term`, from left to right.
    pub fn members(&self, term: &Raw) -> Vec<Member> {
        let mut members = Vec::new();
        if self.body.as_kind::<Dependent>().is_none() {
            find_members(&self.body, term, &[], &mut members);
        }
        members
    }

    /// A term with about `fuel` inner nodes, or the simplest one if the whole has grown too large.
    fn with_fuel(&self, sampler: &mut Sampler, fuel: usize) -> Raw {
        within_term(sampler, |sampler, _| match &mut sampler.subterms_left {
            Some(left @ 1..) => {
                *left -= 1;
                sampler.fresh(&self.body, Some(fuel))
            }
            _ => self
                .body
                .simplest()
                .expect("a level that is drawn from has a value"),
        })
    }

    fn draw_root(&self, sampler: &mut Sampler, bias: Bias) -> Raw {
        let largest = self.most_nodes.max(self.depth);
        let term = match (sampler.plan(), sampler.planned_length()) {
            (Plan::Grown { .. } | Plan::Swarm { .. }, Some(size)) => {
                let fuel = if size <= largest {
                    size
                } else {
                    sampler.dice.between(1, largest)
                };
                // The lists inside a large term stay short.
                sampler.nested(|sampler| self.with_fuel(sampler, fuel.min(self.most_nodes)))
            }
            // A long list has no need of a large term beside it.
            (Plan::Long(_) | Plan::Wide(_), _) => {
                let fuel = sampler.dice.below(2);
                self.with_fuel(sampler, fuel.min(self.most_nodes))
            }
            _ => {
                // The smallest cases cover leaves and one inner node, and most faults need two.
                let fewest = *sampler.dice.pick(&[0, 1, 2, 2, 2, 2, 2, 2]);
                let most = sampler.dice.between(1, self.depth).min(bias.length + 1);
                let fuel = sampler.dice.between(fewest, most.max(fewest));
                self.with_fuel(sampler, fuel.min(self.most_nodes))
            }
        };
        match bias.order {
            Order::Any => term,
            _ => ordered_term(self, &term, &mut sampler.dice).unwrap_or(term),
        }
    }

    /// Mutates one place in `term`. Each of its nodes is about equally likely.
    fn mutate_anywhere(&self, term: &Raw, sampler: &mut Sampler) -> Raw {
        let members = self.members(term);
        // The index past the members stands for the top node itself.
        let weight = |index| {
            members
                .get(index)
                .map_or(3, |member: &Member| term.at(&member.path).nodes())
        };
        let chosen = sampler.dice.weighted(members.len() + 1, weight);
        let Some(member) = chosen.and_then(|index| members.get(index)) else {
            return self.replacement(term, sampler);
        };
        let old = term.at(&member.path);
        let new = match member.is_subterm() {
            true => sampler.mutate(&member.space, old),
            false => sampler.nested(|sampler| sampler.mutate_or_redraw(&member.space, old)),
        };
        term.replaced(&member.path, new)
    }

    /// A term for the place of `old`: a small one, a borrowed one, or a new node above `old`.
    fn replacement(&self, old: &Raw, sampler: &mut Sampler) -> Raw {
        sampler.nested(|sampler| match sampler.dice.below(10) {
            0 => self.with_fuel(sampler, 0),
            1..=3 => self.with_fuel(sampler, 1),
            4 | 5 => (sampler.lent_part(&self.body)).unwrap_or_else(|| self.with_fuel(sampler, 0)),
            6 => sampler.mutate(&self.body, old),
            _ => self.node_above(old, sampler),
        })
    }

    /// A new node with `old` as one subterm. The others are leaves, copies of `old`, or borrowed.
    fn node_above(&self, old: &Raw, sampler: &mut Sampler) -> Raw {
        let mut node = self.with_fuel(sampler, 1);
        let subterms = self
            .members(&node)
            .into_iter()
            .filter(Member::is_subterm)
            .collect_vec();
        let chosen = sampler.dice.below(subterms.len());
        for (index, Member { path, space }) in subterms.iter().enumerate() {
            let subterm = match sampler.dice.below(4) {
                roll if roll == 0 || index == chosen => Some(old.clone()),
                1 | 2 => sampler.lent_part(space),
                _ => None,
            };
            if let Some(subterm) = subterm.filter(|subterm| space.contains(subterm)) {
                node = node.replaced(path, subterm);
            }
        }
        node
    }
}

impl Kind for Recursive {
    fn facts(&self) -> Facts {
        let body = self.body.facts();
        let own = Facts::new("recursive", [body.key, self.most_nodes as u64]);
        Facts {
            key: own.key,
            // All levels have one form, so that a subterm can move to another level.
            form: own.form,
            count: Facts::uncounted(self.body.is_empty()),
            is_choice: false,
            takes_results: body.takes_results,
            has_sizes: true,
            recurses: true,
            fewest_subterms: body.fewest_subterms.saturating_add(1),
            longest_history: 0,
            longest_list_anywhere: body.longest_list_anywhere.max(if self.depth > NEVER_LONG {
                self.depth
            } else {
                0
            }),
            list_levels: body.list_levels + 1,
            ..Facts::of_parts("recursive", [&self.body])
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        self.body.contains(value)
    }

    fn simplest(&self) -> Option<Raw> {
        self.body.simplest()
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, fuel: Fuel) -> Raw {
        match fuel {
            Some(fuel) => self.with_fuel(sampler, fuel),
            None => self.draw_root(sampler, bias),
        }
    }

    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        let size = width.size.min(self.most_nodes).saturating_sub(1);
        Some(sampler.wide(&self.body, Width { size, ..width }))
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        self.body.kind().numbered(number)
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        self.body.kind().simpler(value)
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        self.body.kind().successors(value)
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        [
            self.body.kind().skeletons(),
            leaf_corners(&self.body, limit),
        ]
        .concat()
    }

    fn mutate(&self, term: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        within_term(sampler, |sampler, is_root| {
            let mut mutant = self.mutate_anywhere(term, sampler);
            if is_root && sampler.plan() == Plan::Mutations && sampler.dice.percent(25) {
                mutant = ordered_term(self, &mutant, &mut sampler.dice).unwrap_or(mutant);
            }
            let is_too_large = is_root
                && mutant.nodes() > term.nodes().max(self.most_nodes)
                && self.dimensions(&mutant).size > self.most_nodes;
            (!is_too_large).then_some(mutant)
        })
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        self.body.fit(value)
    }

    fn part(&self, value: &Raw, index: usize) -> Cow<'_, Space> {
        self.body.part(value, index)
    }

    fn skeletons(&self) -> Vec<Raw> {
        Vec::new()
    }

    fn dimensions(&self, term: &Raw) -> Dimensions {
        let mut dimensions = self.body.dimensions(term);
        dimensions.size += usize::from(has_subterm(&self.body, term));
        dimensions.depth += 1;
        dimensions
    }

    fn wrapped(&self) -> Option<&Space> {
        Some(&self.body)
    }

    fn show(&self, value: &Raw, parts: String) -> String {
        self.body.kind().show(value, parts)
    }

    fn read(&self, stored: &Stored, _: &Space, reader: &mut Reader) -> Option<Raw> {
        self.body.kind().read(stored, &self.body, reader)
    }
}

#[test]
fn conforms() {
    let search_trees = |tree: Space| {
        let node = Space::tuple([tree.clone(), Space::ints(0, 255), tree]);
        Space::choice([Space::tuple([]), node])
    };
    let rose_trees = |tree| Space::tuple([Space::ints(-9, 9), Space::list(tree, 0, usize::MAX)]);
    let without_leaves = |tree: Space| Space::tuple([tree.clone(), tree]);
    for layer in [search_trees, rose_trees, without_leaves] {
        let level = |body, depth| {
            Space::new(Recursive {
                body,
                recursion_id: 0,
                depth,
                most_nodes: usize::MAX,
            })
        };
        let lowest = level(Space::choice([]), 0);
        let terms = (1..=5).fold(lowest, |below, depth| level(layer(below), depth));
        crate::engine::space::conformance::check(&terms);
    }
}
