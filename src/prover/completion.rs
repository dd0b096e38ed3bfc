//! Unfailing Knuth–Bendix completion.
//!
//! Where two rules overlap, one term can be rewritten in two ways, and the results are a new
//! equation: a *critical pair*. The smallest pair that the rules cannot yet join becomes the next
//! rule. Given enough steps, any two ground terms that are equal get the same normal form.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use itertools::Itertools;

use super::derivation::{Derivation, EquationId};
use super::index::RuleId;
use super::order::{Order, Variables};
use super::regrouping::Regrouping;
use super::rewriting::Rules;
use super::substitution::Substitution;
use super::term::{self, MOST_VARIABLES, Node, Term, renamed, subterm};

/// Past this many waiting overlaps, the larger half is forgotten. They take 32 bytes each.
const MOST_WAITING: usize = 500_000;
/// Once the derivations have this many nodes together, of 8 bytes each, the completion ends.
const MOST_STORED_NODES: usize = 4_000_000;
/// The most nodes in a side of a rule. A hypothesis has no more than half as many.
const LARGEST_SIDE: usize = 400;
/// With more variables, there are too many ways to order them.
const MOST_ORDERED_VARIABLES: usize = 4;

/// Decides from the sides of an equation whether it may become a rule.
pub(super) type IsWanted<'a> = &'a dyn Fn([&Term; 2]) -> bool;

/// Why an equation holds.
#[derive(Clone)]
pub(super) enum Origin {
    /// It is the assumption with this number.
    Assumed(usize),
    /// It gives a name to a part of the goal.
    Definition,
    Derived(Derivation),
}

#[derive(Clone)]
pub(super) struct Equation {
    pub sides: [Vec<Node>; 2],
    pub origin: Origin,
}

/// The left side of `inner` unifies with the subterm of `outer`'s left side at `position`.
/// `weight` comes first, so that `Ord` takes the lightest overlap first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Overlap {
    weight: usize,
    outer: RuleId,
    inner: RuleId,
    position: usize,
}

#[derive(Clone)]
pub(super) struct Completion {
    pub rules: Rules,
    pub regrouping: Regrouping,
    /// Every equation that there has been, since a proof may use one that was later replaced.
    pub equations: Vec<Equation>,
    /// The rules that are in use, in ascending order.
    active: Vec<RuleId>,
    /// Equations that go before any overlap: new assumptions, and rules that can be simplified.
    urgent: VecDeque<EquationId>,
    /// The pairs of an outer and an inner rule whose overlaps are yet to be found.
    unexamined: Vec<(RuleId, RuleId)>,
    waiting: BinaryHeap<Reverse<Overlap>>,
    stored_nodes: usize,
}

impl Completion {
    pub fn new(order: Order) -> Self {
        Self {
            rules: Rules::new(order),
            regrouping: Regrouping::new(order),
            equations: Vec::new(),
            active: Vec::new(),
            urgent: VecDeque::new(),
            unexamined: Vec::new(),
            waiting: BinaryHeap::new(),
            stored_nodes: 0,
        }
    }

    pub fn add(&mut self, sides: [Vec<Node>; 2], origin: Origin) {
        self.urgent.push_back(self.equations.len());
        self.equations.push(Equation { sides, origin });
    }

    /// Whether nothing is left to derive, or no room to keep it.
    pub fn has_ended(&self) -> bool {
        let is_done =
            self.urgent.is_empty() && self.unexamined.is_empty() && self.waiting.is_empty();
        is_done || self.stored_nodes > MOST_STORED_NODES
    }

    /// Whether every assumption so far has been turned into rules.
    pub fn has_taken_assumptions(&self) -> bool {
        self.urgent.is_empty()
    }

    /// Does a little more work. Says whether that gave a new rule. An equation that `is_wanted`
    /// rejects gives none.
    pub fn step(&mut self, is_wanted: IsWanted) -> bool {
        self.rules.charge(1);
        if let Some(id) = self.urgent.pop_front() {
            let [start, end] = self.equations[id].sides.clone();
            let steps = vec![(id, end)];
            return self.consider(Derivation { start, steps }, is_wanted);
        }
        if let Some((outer, inner)) = self.unexamined.pop() {
            self.find_overlaps(outer, inner);
            return false;
        }
        let next = self
            .waiting
            .pop()
            .and_then(|Reverse(overlap)| self.derivation(overlap));
        next.is_some_and(|derivation| self.consider(derivation, is_wanted))
    }

    /// Simplifies an equation, and makes rules of it if anything is left. Says whether it did.
    fn consider(&mut self, derivation: Derivation, is_wanted: IsWanted) -> bool {
        let simplified = self
            .rules
            .continued(self.rules.continued(derivation).reversed());
        let [a, b] = simplified.sides();
        let is_new = !self.is_trivial(a, b) && !self.joins_in_every_order(a, b);
        is_new && is_wanted([a, b]) && self.activate(simplified)
    }

    fn derivation(&self, overlap: Overlap) -> Option<Derivation> {
        let Overlap {
            outer,
            inner,
            position,
            ..
        } = overlap;
        self.are_active(outer, inner).then_some(())?;
        let [start, peak, end] = self.critical_pair(outer, &self.apart(inner), position)?;
        let steps = vec![
            (self.rules[outer].equation, peak),
            (self.rules[inner].equation, end),
        ];
        Some(Derivation { start, steps })
    }

    /// The overlaps of a retired rule are not needed, since its successor has its own.
    fn are_active(&self, outer: RuleId, inner: RuleId) -> bool {
        [outer, inner]
            .iter()
            .all(|rule| self.active.binary_search(rule).is_ok())
    }

    fn is_trivial(&self, a: &Term, b: &Term) -> bool {
        a == b || self.regrouping.are_alike(a, b) || self.rules.subsumes(a, b)
    }

    /// Whether the sides have one normal form however their variables compare. The equation then
    /// adds nothing to the rewriting of ground terms.
    fn joins_in_every_order(&self, a: &Term, b: &Term) -> bool {
        let [a, b] = term::canonical([a, b]);
        let count = term::variables([&a, &b]).len();
        let ways = (0..count)
            .map(|_| (0..count).rev())
            .multi_cartesian_product();
        let has_no_gap = |ranks: &Vec<usize>| {
            ranks
                .iter()
                .all(|&rank| rank == 0 || ranks.contains(&(rank - 1)))
        };
        (2..=MOST_ORDERED_VARIABLES).contains(&count)
            && ways.filter(has_no_gap).all(|ranks| {
                let [a, b] = [&a, &b].map(|side| {
                    let ordered = renamed(side, |variable| ranks[variable]);
                    self.rules.normal_form(ordered, Variables::Ascending)
                });
                a == b
            })
    }

    /// Makes rules of the equation that `derivation` shows, unless that equation is too large.
    fn activate(&mut self, derivation: Derivation) -> bool {
        let sides = derivation.sides();
        if term::variables(sides).len() > MOST_VARIABLES
            || sides.iter().any(|side| side.len() > LARGEST_SIDE)
        {
            return false;
        }
        let derivation = derivation.renumbered().without_loops();
        self.stored_nodes += derivation.nodes();
        let id = self.equations.len();
        let new_rules = self.rules.insert(derivation.sides(), id);
        self.regrouping.learn(derivation.sides(), id);
        self.equations.push(Equation {
            sides: derivation.sides().map(<[_]>::to_vec),
            origin: Origin::Derived(derivation),
        });
        self.retire_simplified_by(&new_rules);
        for new in new_rules {
            self.active.push(new);
            let both_ways = self.active.iter().flat_map(|&old| [(new, old), (old, new)]);
            self.unexamined.extend(both_ways.dedup());
        }
        true
    }

    /// Takes the equations that the `new` rules simplify out of use, to be considered again.
    fn retire_simplified_by(&mut self, new: &[RuleId]) {
        let is_simplified = |&old: &RuleId| {
            let sides = [&self.rules[old].left, &self.rules[old].right];
            new.iter()
                .any(|&new| sides.iter().any(|side| self.rules.rewrites(new, side)))
        };
        let (retired, kept): (Vec<_>, _) = self.active.iter().copied().partition(is_simplified);
        self.active = kept;
        self.urgent
            .extend(retired.iter().map(|&old| self.rules[old].equation).dedup());
        retired.into_iter().for_each(|old| self.rules.remove(old));
    }

    fn find_overlaps(&mut self, outer: RuleId, inner: RuleId) {
        if !self.are_active(outer, inner) {
            return;
        }
        let inner_sides = self.apart(inner);
        // Two rules that overlap at their roots give the same pair both ways round.
        let first = usize::from(outer < inner);
        for position in first..self.rules[outer].left.len() {
            let Some([a, _, b]) = self.critical_pair(outer, &inner_sides, position) else {
                continue;
            };
            let [a, b] = [a, b].map(|side| self.rules.normal_form(side, Variables::AboveLeast));
            if !self.is_trivial(&a, &b) {
                let weight = weight(&a, &b);
                self.waiting.push(Reverse(Overlap {
                    weight,
                    outer,
                    inner,
                    position,
                }));
            }
        }
        if self.waiting.len() > MOST_WAITING {
            let best = std::iter::from_fn(|| self.waiting.pop());
            self.waiting = best.take(MOST_WAITING / 2).collect();
        }
    }

    /// The sides of a rule, with variables that no other rule has.
    fn apart(&self, rule: RuleId) -> [Vec<Node>; 2] {
        let rule = &self.rules[rule];
        [&rule.left, &rule.right].map(|side| renamed(side, |number| number + MOST_VARIABLES))
    }

    /// Gives the overlap rewritten by the outer rule, the overlap itself, and the overlap rewritten
    /// by the inner rule.
    fn critical_pair(
        &self,
        outer: RuleId,
        [inner_left, inner_right]: &[Vec<Node>; 2],
        position: usize,
    ) -> Option<[Vec<Node>; 3]> {
        let outer = &self.rules[outer];
        let part = subterm(&outer.left, position);
        self.rules.charge(1);
        (part[0].variable().is_none() && part[0].head == inner_left[0].head).then_some(())?;
        let mut unifier = Substitution::default();
        self.rules.charge(part.len());
        unifier.unifies(part, inner_left).then_some(())?;
        let peak = unifier.unified(&outer.left)?;
        let by_outer = unifier.unified(&outer.right)?;
        let by_inner = unifier.unified(&term::replaced(&outer.left, position, inner_right))?;
        self.rules.charge(3 * peak.len());
        // An equation that has no direction of its own must not be used to make the term larger.
        let goes_up = |result: &Term| {
            result == peak
                || self
                    .rules
                    .order
                    .is_greater(result, &peak, Variables::Unknown)
        };
        (!goes_up(&by_outer) && !goes_up(&by_inner)).then_some([by_outer, peak, by_inner])
    }
}

/// Lighter equations go first. The larger side counts most, since it is what a rule must match,
/// and a variable counts less than a symbol, since it makes a rule more general.
fn weight(a: &Term, b: &Term) -> usize {
    let of = |side: &Term| {
        side.iter()
            .map(|node| if node.variable().is_some() { 6 } else { 7 })
            .sum::<usize>()
    };
    let (a, b) = (of(a), of(b));
    4 * a.max(b) + a.min(b)
}
