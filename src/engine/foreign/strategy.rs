//! A proptest strategy as a foreign type.

use std::any::Any;
use std::cell::OnceCell;
use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Colony, Foreign, MOST_SHRINKS, Reading, Shrinks};
use crate::engine::dice::mix;

/// A move in proptest's search for a smaller value.
#[derive(Clone, Copy)]
enum Move {
    Simplify,
    Complicate,
}

impl Move {
    fn make(self, tree: &mut impl ValueTree) -> bool {
        match self {
            Self::Simplify => tree.simplify(),
            Self::Complicate => tree.complicate(),
        }
    }
}

/// A value tree cannot be copied, so a value keeps the way to regrow its own.
struct Grown<S: Strategy> {
    strategy: Rc<S>,
    seed: u64,
    moves: Vec<Move>,
    value: S::Value,
    reading: OnceCell<Reading>,
}

fn plant<S: Strategy>(strategy: &S, seed: u64) -> S::Tree {
    let bytes = [seed, mix(seed, 1)].map(u64::to_le_bytes).concat();
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let rng = TestRng::from_seed(RngAlgorithm::XorShift, &bytes);
    let tree = strategy.new_tree(&mut TestRunner::new_with_rng(config, rng));
    tree.unwrap_or_else(|reason| panic!("the strategy gave no value: {reason}"))
}

impl<S: Strategy + 'static> Grown<S> {
    fn new(strategy: &Rc<S>, seed: u64, moves: &[Move], tree: &S::Tree) -> Self {
        Self {
            strategy: Rc::clone(strategy),
            seed,
            moves: moves.to_vec(),
            value: tree.current(),
            reading: OnceCell::new(),
        }
    }
}

impl<S: Strategy + 'static> Foreign for Grown<S> {
    fn value(&self) -> &dyn Any {
        &self.value
    }

    fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| Reading::of(&self.value))
    }

    /// What proptest would try from here while every candidate passes.
    fn shrinks(&self) -> Shrinks {
        let (strategy, seed) = (Rc::clone(&self.strategy), self.seed);
        let (mut moves, own_text) = (self.moves.clone(), self.reading().text.clone());
        let mut tree = plant(&*strategy, seed);
        for earlier in &moves {
            earlier.make(&mut tree);
        }
        let mut next = Move::Simplify;
        let candidates = std::iter::from_fn(move || {
            next.make(&mut tree).then(|| moves.push(next))?;
            let candidate = Self::new(&strategy, seed, &moves, &tree);
            let is_new = candidate.reading().text != own_text;
            next = if is_new {
                Move::Complicate
            } else {
                Move::Simplify
            };
            Some(is_new.then(|| Rc::new(candidate) as Rc<dyn Foreign>))
        });
        Box::new(candidates.take(MOST_SHRINKS).flatten())
    }
}

impl Colony {
    pub fn strategy<S: Strategy + 'static>(strategy: S) -> Self {
        // The allocation lives as long as the colony, so no other has its address.
        let strategy = Rc::new(strategy);
        let key = Rc::as_ptr(&strategy).addr() as u64;
        let generate = move |size: usize, seed| {
            let seed = mix(seed, size as u64);
            let tree = plant(&*strategy, seed);
            Rc::new(Grown::new(&strategy, seed, &[], &tree)) as Rc<dyn Foreign>
        };
        Self::new(key, Box::new(generate))
    }
}
