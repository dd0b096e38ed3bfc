//! Proves equations from equations, and gives each proof as a calculation.
//!
//! No one way to search suits every theory, so three [completions](completion) take turns: one for
//! each [order](order::Order) on terms, and one that is steered by the goal. The first whose rules
//! join the sides of the goal has the proof, which is then [tidied](tidy).

mod calculation;
mod completion;
mod derivation;
mod goal;
mod index;
mod order;
mod pruner;
mod regrouping;
mod replay;
mod rewriting;
mod substitution;
mod symbols;
mod term;
mod tidy;

use std::collections::BTreeMap;

use crate::text::Law;
pub(crate) use calculation::Calculation;
use calculation::{Chain, GOAL, Step};
use completion::{Completion, Origin};
use goal::Goal;
use order::Order;
pub(crate) use pruner::Pruner;
pub(crate) use replay::replay;
use symbols::Symbols;
use term::{Head, Node};
use tidy::Draft;

/// Takes equations one at a time, and keeps what it has derived from them between questions.
#[derive(Clone)]
pub(crate) struct Prover {
    symbols: Symbols,
    /// The id of each assumption, by which a step cites it.
    assumptions: Vec<String>,
    by_size: Completion,
    by_rank: Completion,
}

impl Prover {
    pub fn new() -> Self {
        Self {
            symbols: Symbols::default(),
            assumptions: Vec::new(),
            by_size: Completion::new(Order::BySize),
            by_rank: Completion::new(Order::ByRank),
        }
    }

    /// Adds a hypothesis. One that has premises, or is no equation, is left out.
    pub fn assume(&mut self, law: &Law) {
        if law.is_plain_equation() {
            let names = law.variables();
            let variable = |name: &str| Node::new(Head::Variable(position(&names, name) as u8));
            let sides = self.symbols.sides(&law.conclusion, &variable);
            self.add(law.id.clone().unwrap_or_else(|| law.statement()), sides);
        }
    }

    fn add(&mut self, id: String, sides: [Vec<Node>; 2]) {
        for completion in [&mut self.by_size, &mut self.by_rank] {
            completion.add(sides.clone(), Origin::Assumed(self.assumptions.len()));
        }
        self.assumptions.push(id);
    }

    /// Searches for a proof of `law` until `may_go_on`, given the work so far, returns false.
    /// Work is counted and not timed, so a proof is the same on every machine.
    pub fn prove(&mut self, law: &Law, may_go_on: &dyn Fn(u64) -> bool) -> Option<Calculation> {
        law.conclusion.is_equation.then_some(())?;
        let names = law.variables();
        let variable = |name: &str| symbols::goal_variable(position(&names, name));
        let sides = self.symbols.sides(&law.conclusion, &variable);
        // What follows from a premise must not outlast the question.
        let mut with_premises = (!law.premises.is_empty()).then(|| self.clone());
        let prover = with_premises.as_mut().unwrap_or(self);
        for (number, premise) in (1..).zip(&law.premises) {
            if premise.is_equation {
                let sides = prover.symbols.sides(premise, &variable);
                prover.add(format!("premise-{number}"), sides);
            }
        }
        let draft = prover.search(&sides, may_go_on)?;
        Some(prover.calculation(&draft, &names))
    }

    fn search(&mut self, sides: &[Vec<Node>; 2], may_go_on: &dyn Fn(u64) -> bool) -> Option<Draft> {
        let mut steered = self.by_size.clone();
        goal::name_parts(sides, &mut steered);
        let completions = [&mut self.by_size, &mut self.by_rank, &mut steered];
        let mut attempts = completions.map(|completion| {
            completion.rules.work.set(0);
            (completion, Goal::new(sides))
        });
        for (completion, goal) in &mut attempts {
            if let Some(proof) = goal.proof(completion) {
                return Some(Draft::new(&completion.equations, proof));
            }
        }
        while may_go_on(
            attempts
                .iter()
                .map(|(completion, _)| completion.rules.work.get())
                .sum(),
        ) {
            let open = attempts
                .iter_mut()
                .filter(|(completion, _)| !completion.has_ended());
            let (completion, goal) =
                open.min_by_key(|(completion, _)| completion.rules.work.get())?;
            if completion.step(&|_| true)
                && let Some(proof) = goal.proof(completion)
            {
                return Some(Draft::new(&completion.equations, proof));
            }
        }
        None
    }

    /// The `draft` in the language of laws. The goal's variables have these `names`.
    fn calculation(&self, draft: &Draft, names: &[&str]) -> Calculation {
        let assumed = draft
            .assumed
            .iter()
            .map(|(&id, (number, _))| (id, self.assumptions[*number].clone()));
        let lemma_ids = (1..).map(|number| format!("lemma-{number}"));
        let lemma_ids = lemma_ids.filter(|id| !self.assumptions.contains(id));
        let chain_ids = lemma_ids
            .take(draft.chains.len() - 1)
            .chain([GOAL.to_owned()]);
        let ids: BTreeMap<_, _> = assumed
            .chain(draft.chains.keys().copied().zip(chain_ids))
            .collect();
        let names = self.symbols.names(names);
        let chains = draft.chains.iter().map(|(id, chain)| {
            let steps = chain.steps.iter().map(|(by, term)| Step {
                by: ids[by].clone(),
                term: names.text(term),
                only_regroups: draft.only_regroups(*by),
            });
            Chain {
                id: ids[id].clone(),
                start: names.text(&chain.start),
                steps: steps.collect(),
            }
        });
        Calculation(chains.collect())
    }
}

fn position(names: &[&str], name: &str) -> usize {
    let found = names.iter().position(|known| *known == name);
    found.expect("a law lists its variables")
}
