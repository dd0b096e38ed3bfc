//! The equation that is to be proved, as one completion works on it.

use super::completion::{Completion, Origin};
use super::derivation::Derivation;
use super::symbols;
use super::term::{Head, Node, Term, apply, arguments};

/// The most nodes that the steps of one side may have together, which bounds their memory.
const MOST_NODES: usize = 1_000_000;
/// The most work that one side gets for pairs of operands after each new rule, so that the other
/// completions, and the clock, get their turn.
const WORK_ON_PAIRS: u64 = 2_000_000;

/// Two ground terms, each with the steps by which it was rewritten so far.
pub(super) struct Goal([Derivation; 2]);

impl Goal {
    pub fn new(sides: &[Vec<Node>; 2]) -> Self {
        Self(sides.each_ref().map(|side| Derivation::at(side)))
    }

    /// Rewrites both sides as far as the rules now go. Gives the proof, if the sides meet.
    pub fn proof(&mut self, completion: &Completion) -> Option<Derivation> {
        let so_far = self.joined(completion)?;
        // The steps so far use rules that have since been improved, so a new start may be shorter.
        let anew =
            Self(self.0.each_ref().map(|side| Derivation::at(&side.start))).joined(completion);
        Some(
            anew.filter(|anew| anew.steps.len() <= so_far.steps.len())
                .unwrap_or(so_far),
        )
    }

    /// [`proof`](Self::proof), without the attempt to shorten it.
    pub fn joined(&mut self, completion: &Completion) -> Option<Derivation> {
        let Completion {
            rules, regrouping, ..
        } = completion;
        for side in &mut self.0 {
            if side.nodes() > MOST_NODES {
                side.steps.clear();
            }
            let last_work = rules.work.get() + WORK_ON_PAIRS;
            loop {
                side.steps
                    .extend(rules.continued(Derivation::at(side.end())).steps);
                match regrouping.step_on_a_pair(rules, side.end(), last_work) {
                    Some(more) => side.steps.extend(more.steps),
                    None => break,
                }
            }
        }
        let [left, right] = &self.0;
        (left.end() == right.end())
            .then(|| left.clone().then(right.clone().reversed()).without_loops())
    }
}

/// Defines a new constant as each part of the goal. Equations about those parts then become light,
/// and go first, which steers the completion towards the goal.
pub(super) fn name_parts(sides: &[Vec<Node>; 2], completion: &mut Completion) {
    let mut names = Vec::new();
    for side in sides {
        name_of(side, &mut names);
    }
    for (term, constant) in names {
        completion.add([term, vec![constant]], Origin::Definition);
    }
}

/// The constant for `term`, which is added to `names` if it is new and there is one to spare.
fn name_of(term: &Term, names: &mut Vec<(Vec<Node>, Node)>) -> Vec<Node> {
    let (Head::Apply(symbol), 2..) = (term[0].head, term.len()) else {
        return term.to_vec();
    };
    let named = Vec::from_iter(arguments(term).map(|argument| name_of(argument, names)));
    let flat = apply(symbol, &Vec::from_iter(named.iter().map(Vec::as_slice)));
    let position = names.iter().position(|(known, _)| *known == flat);
    let Some(constant) = symbols::spare_constants().nth(position.unwrap_or(names.len())) else {
        return flat;
    };
    if position.is_none() {
        names.push((flat, constant));
    }
    vec![constant]
}
