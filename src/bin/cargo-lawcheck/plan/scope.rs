//! The part of a plan that can still run, once some of it has been left out.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{ArgumentDomain, Call, Check, Plan};
use crate::runner::protocol::Recipe;

/// A part of a plan that does not compile, or that has ended a process.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Culprit {
    Instance(usize),
    Call(usize),
    /// All calls of the function with this name, on every instance.
    Function(String),
    Check(usize),
    /// A check, and the id of one of its laws.
    Law(usize, String),
}

/// The reason for each culprit, as a sentence.
pub type LeftOut = BTreeMap<Culprit, String>;

/// Some checks, and the calls that they need.
#[derive(Clone)]
pub struct Scope {
    pub checks: BTreeSet<usize>,
    pub calls: BTreeSet<usize>,
    /// The recipe of each instance. It is empty if no value can be built.
    pub recipes: Vec<Recipe>,
}

impl Scope {
    /// All of the `plan` that `--type` selects, apart from what is `left_out`.
    pub fn new(plan: &Plan, left_out: &LeftOut) -> Self {
        let is_selected =
            |&check: &usize| plan.is_selected(&plan.instances[plan.checks[check].instance].name);
        let whole = Self {
            checks: (0..plan.checks.len()).filter(is_selected).collect(),
            calls: (0..plan.calls.len()).collect(),
            recipes: Vec::new(),
        };
        whole.without(plan, left_out)
    }

    /// This scope without what is `left_out`, and without what needs that.
    pub fn without(&self, plan: &Plan, left_out: &LeftOut) -> Self {
        let keeps = |own: Culprit, instance: usize, function: Option<&str>| {
            let function = function.map(|name| Culprit::Function(name.to_owned()));
            let mut culprits = [own, Culprit::Instance(instance)]
                .into_iter()
                .chain(function);
            !culprits.any(|culprit| left_out.contains_key(&culprit))
        };
        self.narrowed(
            plan,
            |id, call| keeps(Culprit::Call(id), call.instance, Some(&call.function)),
            |id, check| keeps(Culprit::Check(id), check.instance, check.function()),
        )
    }

    /// This scope without the calls that set fields, for each type that a function builds from arguments.
    /// The fields of any other type are the way in which it is meant to be built.
    pub fn without_fields(&self, plan: &Plan) -> Self {
        let calls = self.calls.iter().map(|&id| &plan.calls[id]);
        let by_function = calls.filter(|call| {
            call.is_constructor() && !call.sets_fields && !call.expression.variables.is_empty()
        });
        let built_by_function = BTreeSet::from_iter(by_function.map(|call| call.instance));
        self.narrowed(
            plan,
            |_, call| !(call.sets_fields && built_by_function.contains(&call.instance)),
            |_, _| true,
        )
    }

    fn narrowed(
        &self,
        plan: &Plan,
        keeps_call: impl Fn(usize, &Call) -> bool,
        keeps_check: impl Fn(usize, &Check) -> bool,
    ) -> Self {
        let allowed = Vec::from_iter(
            self.calls
                .iter()
                .copied()
                .filter(|&id| keeps_call(id, &plan.calls[id])),
        );
        let recipes = recipes(plan, &allowed);
        let checks = self.checks.iter().copied().filter(|&id| {
            let check = &plan.checks[id];
            keeps_check(id, check)
                && check.leaves().all(|leaf| match *leaf {
                    ArgumentDomain::Own => !recipes[check.instance].basic.is_empty(),
                    ArgumentDomain::Basic(instance) => !recipes[instance].basic.is_empty(),
                    _ => true,
                })
        });
        let mut scope = Self {
            checks: checks.collect(),
            calls: BTreeSet::new(),
            recipes,
        };
        scope.calls = scope
            .checks
            .iter()
            .flat_map(|&check| scope.calls_of(plan, check))
            .collect();
        scope
    }

    /// The calls that may be made while a `check` runs.
    pub fn calls_of(&self, plan: &Plan, check: usize) -> BTreeSet<usize> {
        let check = &plan.checks[check];
        let mut pending = Vec::from_iter(check.leaves().flat_map(|leaf| match *leaf {
            ArgumentDomain::Own => &self.recipes[check.instance].full[..],
            ArgumentDomain::Basic(instance) => &self.recipes[instance].basic,
            _ => &[],
        }));
        let mut calls = BTreeSet::new();
        while let Some(&id) = pending.pop() {
            if calls.insert(id) {
                pending.extend(
                    plan.calls[id]
                        .expression
                        .basics()
                        .flat_map(|instance| &self.recipes[instance].basic),
                );
            }
        }
        calls
    }
}

/// Two types may be built from each other. To break such cycles, calls take only the basic values of other
/// instances. Each round gives those to the instances that have a constructor whose arguments can be built already.
fn recipes(plan: &Plan, allowed: &[usize]) -> Vec<Recipe> {
    let mut recipes = vec![Recipe::default(); plan.instances.len()];
    let has_arguments = |recipes: &[Recipe], call: &Call| {
        call.expression
            .basics()
            .all(|instance| !recipes[instance].basic.is_empty())
    };
    loop {
        let next = Vec::from_iter(allowed.iter().copied().filter(|&id| {
            let call = &plan.calls[id];
            recipes[call.instance].basic.is_empty()
                && call.is_constructor()
                && has_arguments(&recipes, call)
        }));
        if next.is_empty() {
            break;
        }
        for id in next {
            recipes[plan.calls[id].instance].basic.push(id);
        }
    }
    for &id in allowed {
        let call = &plan.calls[id];
        if !recipes[call.instance].basic.is_empty() && has_arguments(&recipes, call) {
            recipes[call.instance].full.push(id);
        }
    }
    recipes
}
