//! Operations that associate and commute.
//!
//! Left to itself, completion would derive every way to reorder three operands, then four, and so
//! on. Three equations sort any ground term, so the others are recognised and dropped.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::derivation::{Derivation, EquationId};
use super::order::{Order, Variables};
use super::rewriting::Rules;
use super::term::{Head, Node, Symbol, Term, apply, arguments, canonical, replaced, subterm};

/// A sum with more operands has too many pairs to try after each new rule.
const MOST_PAIRED: usize = 64;
/// What it costs to see whether two terms are alike, in the unit of [`Rules::work`].
const WORK_TO_SORT_A_NODE: usize = 4;

/// An equation that only moves the operands of one operation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    /// `(x * y) * z = x * (y * z)`
    Associate,
    /// `x * y = y * x`
    Commute,
    /// `x * (y * z) = y * (x * z)`, which follows from the other two, but sorts what they cannot.
    SwapFirstTwo,
}

impl Move {
    /// The move that this equation is, and its operation.
    pub fn of([a, b]: [&Term; 2]) -> Option<(Self, Symbol)> {
        let Head::Apply(symbol @ Symbol { arity: 2, .. }) = a[0].head else {
            return None;
        };
        let [x, y, z] = &[0, 1, 2].map(|number| [Node::new(Head::Variable(number))]);
        let op = |a: &Term, b: &Term| apply(symbol, &[a, b]);
        let moves = [
            (Self::Associate, [op(&op(x, y), z), op(x, &op(y, z))]),
            (Self::Commute, [op(x, y), op(y, x)]),
            (Self::SwapFirstTwo, [op(x, &op(y, z)), op(y, &op(x, z))]),
        ];
        let forms = [canonical([a, b]), canonical([b, a])];
        let found = moves.into_iter().find(|(_, sides)| forms.contains(sides));
        found.map(|(found, _)| (found, symbol))
    }
}

/// What is known of the operations that associate and commute.
#[derive(Clone)]
pub(super) struct Regrouping {
    moves: Vec<(Move, Symbol)>,
    /// The operations that have all three moves.
    operations: Vec<Symbol>,
    /// The moves alone, as rules that sort the operands of a ground term.
    sorting: Rules,
}

impl Regrouping {
    pub fn new(order: Order) -> Self {
        Self {
            moves: Vec::new(),
            operations: Vec::new(),
            sorting: Rules::new(order),
        }
    }

    /// Takes note of a new equation, if it is a move.
    pub fn learn(&mut self, sides: [&Term; 2], equation: EquationId) {
        if let Some(found) = Move::of(sides).filter(|found| !self.moves.contains(found)) {
            self.moves.push(found);
            self.sorting.insert(sides, equation);
            if self.moves.iter().filter(|known| known.1 == found.1).count() == 3 {
                self.operations.push(found.1);
            }
        }
    }

    /// The operation at the root of `term`, if it associates and commutes.
    fn operation(&self, term: &Term) -> Option<Symbol> {
        let mut all = self.operations.iter().copied();
        all.find(|&symbol| term[0].head == Head::Apply(symbol))
    }

    /// Whether the terms differ only in the order and the grouping of operands.
    pub fn are_alike(&self, a: &Term, b: &Term) -> bool {
        !self.operations.is_empty() && a.len() == b.len() && self.sorted(a) == self.sorted(b)
    }

    /// The heads of `term` with all operands sorted, which are the same for terms that are alike.
    fn sorted(&self, term: &Term) -> Vec<Head> {
        let (repeats, parts) = if self.operation(term).is_some() {
            let operands = operands(term)
                .into_iter()
                .map(|operand| self.sorted(operand));
            (operands.len() - 1, operands.sorted().concat())
        } else {
            (
                1,
                arguments(term)
                    .map(|argument| self.sorted(argument))
                    .concat(),
            )
        };
        [vec![term[0].head; repeats], parts].concat()
    }

    /// Steps that bring two operands of the ground `term` together, and then rewrite the pair.
    ///
    /// Sorting may leave `a` and `neg(a)` far apart in a sum. Without this, each distance between
    /// them would need a rule of its own. No pair is tried once the `rules` have done `last_work`.
    pub fn step_on_a_pair(&self, rules: &Rules, term: &Term, last_work: u64) -> Option<Derivation> {
        (term.len() < rules.largest_term).then_some(())?;
        // In `a + (b + c)` the tail `b + c` is skipped, because the whole sum has all its pairs.
        let sums =
            (0..term.len()).filter(|&position| self.operation(subterm(term, position)).is_some());
        let second_operand = |sum: usize| sum + 1 + subterm(term, sum + 1).len();
        let tails: FxHashSet<_> = sums
            .map(|sum| (second_operand(sum), term[sum].head))
            .collect();
        (0..term.len()).find_map(|position| {
            let whole = subterm(term, position);
            (!tails.contains(&(position, whole[0].head))).then_some(())?;
            let (symbol, operands) = (self.operation(whole)?, operands(whole));
            (operands.len() <= MOST_PAIRED).then_some(())?;
            let pairs = (0..operands.len()).permutations(2);
            let mut pairs = pairs.take_while(|_| rules.work.get() < last_work);
            pairs.find_map(|chosen| {
                let pair = apply(symbol, &[operands[chosen[0]], operands[chosen[1]]]);
                rules.charge(WORK_TO_SORT_A_NODE * pair.len());
                let only_regroups = |result: &Term| self.are_alike(&pair, result);
                let (equation, result) =
                    rules.step_unless(&pair, Variables::Unknown, only_regroups)?;
                let others = (0..operands.len()).filter(|index| !chosen.contains(index));
                let beside_others = |first: Vec<Node>| {
                    let all = others
                        .clone()
                        .fold(first, |all, index| apply(symbol, &[&all, operands[index]]));
                    replaced(term, position, &all)
                };
                let mut steps = self.between(term, &beside_others(pair))?;
                steps.steps.push((equation, beside_others(result)));
                rules.charge(steps.nodes());
                Some(steps)
            })
        })
    }

    /// The moves that lead from one ground term to another that is alike.
    fn between(&self, a: &Term, b: &Term) -> Option<Derivation> {
        let [of_a, of_b] = [a, b].map(|term| self.sorting.continued(Derivation::at(term)));
        (of_a.end() == of_b.end()).then(|| of_a.then(of_b.reversed()))
    }
}

/// The operands of the operation at the root of `term`, however they are grouped.
fn operands(term: &Term) -> Vec<&Term> {
    let inner = arguments(term).flat_map(|argument| match argument[0].head == term[0].head {
        true => operands(argument),
        false => vec![argument],
    });
    inner.collect()
}
