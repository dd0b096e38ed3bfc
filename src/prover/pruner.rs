//! Decides quickly whether an equation follows from earlier ones, for discovery.
//!
//! Discovery asks thousands of questions under nearly the same hypotheses, and needs no calculation.
//! So the completions are reused across questions, and each question that their rules cannot answer
//! advances them by a fixed amount of work. "No" only means that no proof was found.

use super::completion::{Completion, Origin};
use super::goal::Goal;
use super::order::{Order, Variables};
use super::rewriting::Rules;
use super::symbols::{self, Symbols};
use super::term::{self, Head, LEAST, MOST_VARIABLES, Node, Term};
use crate::text::Relation;

/// The work for one question is this times the square of the size, since larger laws need longer proofs.
const WORK_FACTOR: u64 = 6_000;
/// How many more nodes a side of a rule may have than a side of a question.
const HEADROOM: usize = 2;
/// How many times as large a side may get while it is rewritten, as when a product is multiplied out.
const MOST_GROWTH: usize = 6;

/// Tests an equation that was derived.
///
/// The assumptions may hold only on some values, as `x / x = 1` and `0 / x = 0` do. Together those
/// give `0 = 1`, from which every law would follow. So a derived equation has to pass this test.
pub(crate) type IsAccepted<'a> = &'a dyn Fn(&Relation) -> bool;

#[derive(Clone)]
pub(crate) struct Pruner {
    symbols: Symbols,
    /// The assumptions as they were given. A completion forgets one that it simplifies to an
    /// equation which is not accepted.
    assumptions: Rules,
    completions: [Completion; 2],
    /// What each completion may do, in the unit of [`Rules::work`].
    work_per_question: u64,
    largest_side: usize,
}

impl Pruner {
    /// A pruner for equations with up to `size` symbols in a side.
    pub fn new(size: usize) -> Self {
        let completion = |order| {
            let mut completion = Completion::new(order);
            completion.rules.largest_term = MOST_GROWTH * size;
            completion
        };
        Self {
            symbols: Symbols::default(),
            assumptions: Rules::new(Order::BySize),
            completions: [Order::BySize, Order::ByRank].map(completion),
            work_per_question: WORK_FACTOR * (size * size) as u64,
            largest_side: size + HEADROOM,
        }
    }

    pub fn assume(&mut self, equation: &Relation, is_accepted: IsAccepted) {
        let sides = self.sides(equation, |number| Node::new(Head::Variable(number as u8)));
        self.assumptions.insert([&sides[0], &sides[1]], 0);
        let is_wanted = |sides: [&Term; 2]| is_accepted(&as_text(&self.symbols, sides));
        for completion in &mut self.completions {
            completion.add(sides.clone(), Origin::Assumed(0));
            while !completion.has_taken_assumptions() {
                completion.step(&is_wanted);
            }
        }
    }

    /// Whether the rules so far rewrite both sides to one term. It only adds any new symbols.
    pub fn follows_by_rewriting(&mut self, equation: &Relation) -> bool {
        let [left, right] = self.sides(equation, symbols::goal_variable);
        let joins = |completion: &Completion| {
            let normal = |side: &Term| {
                completion
                    .rules
                    .normal_form(side.to_vec(), Variables::AboveLeast)
            };
            normal(&left) == normal(&right)
        };
        self.assumptions.subsumes(&left, &right)
            || self.assumptions.subsumes(&right, &left)
            || self.completions.iter().any(joins)
    }

    /// [`follows_by_rewriting`](Self::follows_by_rewriting), after more work on the rules if that is needed.
    pub fn follows(&mut self, equation: &Relation, is_accepted: IsAccepted) -> bool {
        if self.follows_by_rewriting(equation) {
            return true;
        }
        let goal = self.sides(equation, symbols::goal_variable);
        let is_wanted = |sides: [&Term; 2]| {
            sides.iter().all(|side| side.len() <= self.largest_side)
                && is_accepted(&as_text(&self.symbols, sides))
        };
        self.completions.iter_mut().any(|completion| {
            let mut goal = Goal::new(&goal);
            let last_work = completion.rules.work.get() + self.work_per_question;
            let mut is_joined = goal.joined(completion).is_some();
            while !is_joined && !completion.has_ended() && completion.rules.work.get() < last_work {
                is_joined = completion.step(&is_wanted) && goal.joined(completion).is_some();
            }
            is_joined
        })
    }

    /// The sides of `equation`, with the `leaf` for the number of each variable.
    fn sides(&mut self, equation: &Relation, leaf: impl Fn(usize) -> Node) -> [Vec<Node>; 2] {
        let names = equation.variables();
        self.symbols
            .sides(equation, &|name| leaf(super::position(&names, name)))
    }
}

fn as_text(symbols: &Symbols, sides: [&Term; 2]) -> Relation {
    // The least term stands for any value, and so becomes a variable.
    let any = [Node::new(Head::Variable(2 * MOST_VARIABLES as u8))];
    let sides =
        sides.map(|side| term::substituted(side, |node| (node == LEAST).then_some(&any[..])));
    let [left, right] = sides.map(|side| symbols.with_numbered_variables(&side));
    Relation {
        left,
        right,
        is_equation: true,
    }
}
