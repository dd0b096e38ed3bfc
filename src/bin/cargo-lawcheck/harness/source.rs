//! Writes the source of the harness.
//!
//! Each call and each check is a function on a line of its own. So the compiler reports all their
//! errors at once, and the line of an error tells what to leave out.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::plan::{ArgumentDomain, Culprit, Plan, Scope, bindings};

const HEAD: &str = "#![allow(warnings)] use lawcheck::{Domain, Suite, __built::Calls}; use lawcheck_runner::{Define, Domains};";

pub(super) struct Program {
    pub text: String,
    /// The part of the plan on each line.
    culprits: Vec<Option<Culprit>>,
}

impl Program {
    pub fn new(plan: &Plan, scope: &Scope) -> Self {
        let mut program = Self {
            text: String::new(),
            culprits: Vec::new(),
        };
        program.add(None, HEAD);
        for instance in BTreeSet::from_iter(scope.calls.iter().map(|&id| plan.calls[id].instance)) {
            program.add_instance(plan, scope, instance);
        }
        for &id in &scope.calls {
            let call = &plan.calls[id];
            let (own, lets) = (
                call.instance,
                lets(plan, call.instance, call.expression.leaves()),
            );
            program.add(
                Some(Culprit::Call(id)),
                &format!(
                    "fn call_{id}(domains: &Domains, values: &Domain<Type{own}>, calls: &mut Calls<Type{own}>) \
                     {{ {lets} lawcheck::__call!(calls, known, {}); }}",
                    call.expression.rust(plan)
                ),
            );
        }
        for &id in &scope.checks {
            let check = &plan.checks[id];
            let mut lets = lets(plan, check.instance, check.leaves());
            if check.leaves().contains(&ArgumentDomain::Own) {
                lets += &format!(" let values = full_{}(domains);", check.instance);
            }
            program.add(
                Some(Culprit::Check(id)),
                &format!(
                    "fn check_{id}(domains: &Domains) -> Suite {{ {lets} {} }}",
                    check.rust(plan)
                ),
            );
        }
        let checks = scope
            .checks
            .iter()
            .map(|id| format!("({id}, check_{id})"))
            .join(", ");
        program.add(
            None,
            &format!("fn main() {{ lawcheck_runner::main(&[{checks}]) }}"),
        );
        program
    }

    fn add_instance(&mut self, plan: &Plan, scope: &Scope, id: usize) {
        let rust = &plan.instances[id].rust;
        let calls = scope
            .calls
            .iter()
            .filter(|&&call| plan.calls[call].instance == id);
        let calls = calls
            .map(|call| format!("({call}, call_{call})"))
            .join(", ");
        let domain = |kind: &str| {
            format!(
                "fn {kind}_{id}(domains: &Domains) -> Domain<Type{id}> {{ domains.{kind}({id}, {rust:?}, CALLS_{id}) }}"
            )
        };
        let items = [
            format!("type Type{id} = {rust};"),
            format!("const CALLS_{id}: &[(usize, Define<Type{id}>)] = &[{calls}];"),
            domain("basic"),
            domain("full"),
        ];
        self.add(Some(Culprit::Instance(id)), &items.join(" "));
    }

    fn add(&mut self, culprit: Option<Culprit>, line: &str) {
        self.text += &line.replace('\n', " ");
        self.text += "\n";
        self.culprits.push(culprit);
    }

    /// The part of the plan on a `line`, counted from 1.
    pub fn culprit_at(&self, line: usize) -> Option<&Culprit> {
        self.culprits.get(line.checked_sub(1)?)?.as_ref()
    }
}

fn lets<'a>(plan: &Plan, own: usize, leaves: impl Iterator<Item = &'a ArgumentDomain>) -> String {
    bindings(plan, leaves, &format!("domains.texts({own})"), |instance| {
        format!("basic_{instance}(domains)")
    })
    .join(" ")
}
