//! Makes the proof that a completion found fit to be read.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::completion::{Equation, Origin};
use super::derivation::{Derivation, EquationId};
use super::regrouping::Move;
use super::substitution::Substitution;
use super::symbols::goal_variable;
use super::term::{LEAST, Node, Term, enclosing_differences, replaced, substituted, subterm};

/// A lemma that is used once is written out in its place, if no more steps than these result.
const LONGEST_CHAIN: usize = 12;
/// How many steps ahead a shortcut is looked for.
const LONGEST_DETOUR: usize = 12;

/// A proof that is being tidied.
pub(super) struct Draft {
    /// The assumptions, each with its number and its sides.
    pub assumed: BTreeMap<EquationId, (usize, [Vec<Node>; 2])>,
    /// The lemmas, each of which uses only those before it. The last is the goal.
    pub chains: BTreeMap<EquationId, Derivation>,
}

impl Draft {
    /// The proof of which `goal` is the last chain.
    pub fn new(equations: &[Equation], goal: Derivation) -> Self {
        // No equation says anything of the least term, so any one term can take its place.
        let mut meanings = FxHashMap::from_iter([(LEAST, vec![goal_variable(0)])]);
        let mut assumed = BTreeMap::new();
        for (id, Equation { sides, origin }) in equations.iter().enumerate() {
            match origin {
                Origin::Assumed(number) => drop(assumed.insert(id, (*number, sides.clone()))),
                Origin::Definition => {
                    let meaning = substituted(&sides[0], |node| Some(meanings.get(&node)?));
                    meanings.insert(sides[1][0], meaning);
                }
                Origin::Derived(_) => {}
            }
        }
        // With the parts of the goal written out, a use of their definitions changes nothing,
        // and is dropped as a loop.
        let unfolded = |chain: &Derivation| {
            chain
                .map(|term| substituted(term, |node| Some(meanings.get(&node)?)))
                .without_loops()
        };
        let (mut chains, mut needed) = (BTreeMap::new(), vec![(equations.len(), &goal)]);
        while let Some((id, chain)) = needed.pop() {
            if let Entry::Vacant(place) = chains.entry(id) {
                for &(by, _) in &place.insert(unfolded(chain)).steps {
                    if let Origin::Derived(lemma) = &equations[by].origin {
                        needed.push((by, lemma));
                    }
                }
            }
        }
        let mut draft = Self { assumed, chains };
        draft.tidy();
        let lemmas = draft.chains.values_mut().rev().skip(1);
        lemmas.for_each(|lemma| *lemma = larger_side_first(lemma.clone()));
        draft
    }

    /// Whether this is an assumption that an operation associates, or that it commutes.
    pub fn only_regroups(&self, id: EquationId) -> bool {
        (self.assumed.get(&id)).is_some_and(|(_, [left, right])| Move::of([left, right]).is_some())
    }

    fn tidy(&mut self) {
        let size = |draft: &Self| {
            (
                draft.chains.len(),
                draft.chains.values().map(|c| c.steps.len()).sum::<usize>(),
            )
        };
        loop {
            let before = size(self);
            for id in self.chains.keys().copied().collect_vec() {
                self.chains.insert(id, self.with_shortcuts(id));
                self.inline_if_slight(id);
            }
            if size(self) == before {
                return;
            }
        }
    }

    fn sides(&self, id: EquationId) -> [&Term; 2] {
        match self.chains.get(&id) {
            Some(chain) => chain.sides(),
            None => self.assumed[&id].1.each_ref().map(Vec::as_slice),
        }
    }

    /// The chain with this `id`, with one step in place of several wherever one will do.
    fn with_shortcuts(&self, id: EquationId) -> Derivation {
        let chain = &self.chains[&id];
        let mut usable = self
            .assumed
            .keys()
            .chain(self.chains.range(..id).map(|(id, _)| id))
            .copied()
            .collect_vec();
        usable.retain(|&by| self.sides(by)[0] != self.sides(by)[1]);
        let (mut short, mut taken) = (Derivation::at(&chain.start), 0);
        while taken < chain.steps.len() {
            let farthest = chain.steps.len().min(taken + LONGEST_DETOUR);
            let shortcut = (taken + 2..=farthest).rev().find_map(|next| {
                let leads_there = |&by: &EquationId| {
                    Use::of(self.sides(by), chain.after(taken), chain.after(next)).is_some()
                };
                Some((usable.iter().copied().find(leads_there)?, next))
            });
            let (by, next) = shortcut.unwrap_or((chain.steps[taken].0, taken + 1));
            short.steps.push((by, chain.after(next).to_vec()));
            taken = next;
        }
        short
    }

    /// Writes a lemma out wherever it is used, and drops it, if it is not worth a name.
    fn inline_if_slight(&mut self, id: EquationId) {
        let lemma = &self.chains[&id];
        let uses = self.chains.iter().flat_map(|(&user, chain)| {
            chain
                .steps
                .iter()
                .filter(|(by, _)| *by == id)
                .map(move |_| user)
        });
        let users = uses.collect_vec();
        let is_slight = match users[..] {
            [] => self.chains.keys().next_back() != Some(&id),
            _ if lemma.steps.len() <= 1
                || lemma.steps.iter().all(|(by, _)| self.only_regroups(*by)) =>
            {
                true
            }
            [user] => {
                let others = self.chains[&user].steps.len() - 1;
                others == 0 || others + lemma.steps.len() <= LONGEST_CHAIN
            }
            _ => false,
        };
        if is_slight && let Some(lemma) = self.chains.remove(&id) {
            for user in users.into_iter().dedup() {
                self.chains
                    .insert(user, inlined(&self.chains[&user], id, &lemma));
            }
        }
    }
}

/// A lemma reads best as a way to simplify.
fn larger_side_first(lemma: Derivation) -> Derivation {
    match lemma.start.len() < lemma.end().len() {
        true => lemma.reversed().renumbered(),
        false => lemma,
    }
}

/// `chain` with the steps of `lemma` in place of each step by its `id`.
fn inlined(chain: &Derivation, id: EquationId, lemma: &Derivation) -> Derivation {
    let mut longer = Derivation::at(&chain.start);
    for (taken, (by, to)) in chain.steps.iter().enumerate() {
        let from = chain.after(taken);
        if *by != id {
            longer.steps.push((*by, to.clone()));
            continue;
        }
        let used = Use::of(lemma.sides(), from, to).expect("each step is a use of its equation");
        let steps = lemma.map(|term| {
            replaced(
                from,
                used.position,
                &used.values.instance(term, &[goal_variable(0)]),
            )
        });
        longer = longer.then(if used.is_backwards {
            steps.reversed()
        } else {
            steps
        });
    }
    longer.without_loops()
}

/// How one use of an equation leads from one term to another.
struct Use<'a> {
    position: usize,
    values: Substitution<'a>,
    is_backwards: bool,
}

impl<'a> Use<'a> {
    fn of([left, right]: [&Term; 2], from: &'a Term, to: &'a Term) -> Option<Self> {
        let mut ways = enclosing_differences(from, to)
            .flat_map(|position| [(position, false), (position, true)]);
        ways.find_map(|(position, is_backwards)| {
            let (old, new) = if is_backwards {
                (right, left)
            } else {
                (left, right)
            };
            let mut values = Substitution::default();
            let fits = values.matches(old, subterm(from, position))
                && values.matches(new, subterm(to, position));
            fits.then_some(Self {
                position,
                values,
                is_backwards,
            })
        })
    }
}
