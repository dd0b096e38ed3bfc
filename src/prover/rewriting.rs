//! Ordered rewriting: an equation is used in whichever direction makes the term at hand smaller.

use std::cell::Cell;

use super::derivation::{Derivation, EquationId};
use super::index::{Index, RuleId};
use super::order::{Order, Variables};
use super::substitution::Substitution;
use super::term::{self, LEAST, Node, Term, canonical, enclosing_differences, subterm};

/// Multiplying out can make a term exponentially larger, so by default none is rewritten past this size.
const LARGEST_TERM: usize = 1_000;
/// The most steps that one term is rewritten by, which keeps the time between two looks at the
/// clock short.
const MOST_STEPS: usize = 2_000;

/// One direction of an equation. Its variables are numbered as they first appear.
#[derive(Clone)]
pub(super) struct Rule {
    pub left: Vec<Node>,
    pub right: Vec<Node>,
    pub equation: EquationId,
    /// Whether every instance makes a term smaller, so that none needs to be compared.
    pub is_oriented: bool,
}

/// A system of rules.
#[derive(Clone)]
pub(super) struct Rules {
    pub order: Order,
    /// No term is rewritten past this many nodes.
    pub largest_term: usize,
    /// A count of small steps, which is the same on every machine.
    pub work: Cell<u64>,
    /// Every rule that there has been. Those that are still in use are in the index.
    all: Vec<Rule>,
    index: Index,
}

impl std::ops::Index<RuleId> for Rules {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.all[id]
    }
}

impl Rules {
    pub fn new(order: Order) -> Self {
        Self {
            order,
            largest_term: LARGEST_TERM,
            work: Cell::new(0),
            all: Vec::new(),
            index: Index::default(),
        }
    }

    pub fn charge(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// Adds a rule for each direction in which the equation may make a term smaller.
    pub fn insert(&mut self, [a, b]: [&Term; 2], equation: EquationId) -> Vec<RuleId> {
        let mut directions = vec![canonical([a, b]), canonical([b, a])];
        // Commutativity is the same rule both ways.
        directions.dedup();
        let mut ids = Vec::new();
        for [left, right] in directions {
            if self.order.is_greater(&right, &left, Variables::Unknown) {
                continue;
            }
            ids.push(self.all.len());
            self.index.insert(&left, self.all.len());
            self.all.push(Rule {
                is_oriented: self.order.is_greater(&left, &right, Variables::Unknown),
                left,
                right,
                equation,
            });
        }
        ids
    }

    pub fn remove(&mut self, id: RuleId) {
        self.index.remove(&self.all[id].left, id);
    }

    /// What `rule` makes of `term`, which it matches with these `values`, if that is smaller.
    fn result(
        &self,
        rule: &Rule,
        term: &Term,
        values: &[&Term],
        variables: Variables,
    ) -> Option<Vec<Node>> {
        let value = |node: Node| Some(*values.get(node.variable()?).unwrap_or(&&[LEAST][..]));
        let result = term::substituted(&rule.right, value);
        self.charge(result.len());
        (result.len() <= self.largest_term).then_some(())?;
        (rule.is_oriented || self.order.is_greater(term, &result, variables)).then_some(result)
    }

    /// One step at the root of `term`, to a result that is not `unwanted`.
    pub fn step_unless(
        &self,
        term: &Term,
        variables: Variables,
        unwanted: impl Fn(&Term) -> bool,
    ) -> Option<(EquationId, Vec<Node>)> {
        self.index.find(term, &self.work, |id, values| {
            let rule = &self.all[id];
            let result = self.result(rule, term, values, variables)?;
            (!unwanted(&result)).then_some((rule.equation, result))
        })
    }

    /// Rewrites `term` from the inside out, until no rule applies. `log` is told of each step,
    /// with the nodes of the new term, whose sizes are yet to be measured.
    fn rewrite(
        &self,
        term: &mut Vec<Node>,
        variables: Variables,
        mut log: impl FnMut(EquationId, &Term),
    ) {
        let (mut unvisited, mut steps) = (term.len(), 0);
        while let Some(position) = unvisited.checked_sub(1) {
            term::measure_at(term, position);
            let old = subterm(term, position);
            let may_go_on = steps < MOST_STEPS && term.len() < self.largest_term;
            unvisited = position;
            if may_go_on && let Some((equation, new)) = self.step_unless(old, variables, |_| false)
            {
                (unvisited, steps) = (position + new.len(), steps + 1);
                term.splice(position..position + old.len(), new);
                log(equation, term);
            }
        }
    }

    pub fn normal_form(&self, mut term: Vec<Node>, variables: Variables) -> Vec<Node> {
        self.rewrite(&mut term, variables, |_, _| {});
        term
    }

    /// `derivation`, and the steps from its end to a normal form.
    pub fn continued(&self, mut derivation: Derivation) -> Derivation {
        let mut term = derivation.end().to_vec();
        self.rewrite(&mut term, Variables::AboveLeast, |equation, nodes| {
            self.charge(nodes.len());
            derivation
                .steps
                .push((equation, term::measured(nodes.to_vec())));
        });
        derivation
    }

    /// Whether the rule with this `id` rewrites some part of `term`.
    pub fn rewrites(&self, id: RuleId, term: &Term) -> bool {
        let rule = &self.all[id];
        self.charge(term.len());
        let parts = (0..term.len()).map(|position| subterm(term, position));
        parts
            .filter(|part| part.len() >= rule.left.len())
            .any(|part| {
                let mut values = Substitution::default();
                values.matches(&rule.left, part)
                    && (rule.is_oriented
                        || self.order.is_greater(
                            part,
                            &values.instance(&rule.right, &[LEAST]),
                            Variables::AboveLeast,
                        ))
            })
    }

    /// Whether one use of an equation leads from `a` to `b`, though it may not make `a` smaller.
    pub fn subsumes(&self, a: &Term, b: &Term) -> bool {
        enclosing_differences(a, b).any(|position| {
            let (from, to) = (subterm(a, position), subterm(b, position));
            let leads_there = |id: RuleId, values: &[&Term]| {
                Substitution::of(values)
                    .matches(&self.all[id].right, to)
                    .then_some(())
            };
            self.index.find(from, &self.work, leads_there).is_some()
        })
    }
}
