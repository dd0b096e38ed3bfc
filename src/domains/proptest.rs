//! The domain of a proptest strategy, which is a [foreign](super::foreign) type.

use std::any::{Any, type_name};
use std::cell::OnceCell;
use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::foreign::{DebugText, Generator, MOST_SHRINKS, Shrinkable, Shrinks};
use super::{Domain, Extent};
use crate::domains::identity;
use crate::engine::dice::mix;

/// How often a strategy's filters may say no on the way to one value.
const MOST_REJECTS: u32 = 10_000;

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

/// The current value of a value tree. A tree cannot be cloned, so this keeps the seed and the
/// moves from which it can be made again.
struct Current<S: Strategy> {
    strategy: Rc<S>,
    seed: u64,
    moves: Vec<Move>,
    value: S::Value,
    text: OnceCell<DebugText>,
}

fn new_tree<S: Strategy>(strategy: &S, seed: u64) -> Result<S::Tree, String> {
    let bytes = [seed, mix(seed, 1)].map(u64::to_le_bytes).concat();
    let config = Config {
        failure_persistence: None,
        max_local_rejects: MOST_REJECTS,
        ..Config::default()
    };
    let rng = TestRng::from_seed(RngAlgorithm::XorShift, &bytes);
    let tree = strategy.new_tree(&mut TestRunner::new_with_rng(config, rng));
    tree.map_err(|reason| reason.to_string())
}

impl<S: Strategy + 'static> Current<S> {
    fn new(strategy: &Rc<S>, seed: u64, moves: &[Move], tree: &S::Tree) -> Self {
        Self {
            strategy: Rc::clone(strategy),
            seed,
            moves: moves.to_vec(),
            value: tree.current(),
            text: OnceCell::new(),
        }
    }
}

impl<S: Strategy + 'static> Shrinkable for Current<S> {
    fn value(&self) -> &dyn Any {
        &self.value
    }

    fn debug(&self) -> &DebugText {
        self.text.get_or_init(|| DebugText::of(&self.value))
    }

    /// What proptest would try from here while every candidate passes.
    fn shrinks(&self) -> Shrinks {
        let (strategy, seed) = (Rc::clone(&self.strategy), self.seed);
        let (mut moves, own_text) = (self.moves.clone(), self.debug().text.clone());
        let Ok(mut tree) = new_tree(&*strategy, seed) else {
            return Box::new(std::iter::empty());
        };
        for earlier in &moves {
            earlier.make(&mut tree);
        }
        let mut next = Move::Simplify;
        let candidates = std::iter::from_fn(move || {
            next.make(&mut tree).then(|| moves.push(next))?;
            let candidate = Self::new(&strategy, seed, &moves, &tree);
            let is_new = candidate.debug().text != own_text;
            next = if is_new {
                Move::Complicate
            } else {
                Move::Simplify
            };
            Some(is_new.then(|| Rc::new(candidate) as Rc<dyn Shrinkable>))
        });
        Box::new(candidates.take(MOST_SHRINKS).flatten())
    }
}

impl<T: 'static> Domain<T> {
    /// The values of a proptest strategy, which shrink as it shrinks them.
    pub fn strategy(strategy: impl Strategy<Value = T> + 'static) -> Self
    where
        T: Clone,
    {
        let strategy = Rc::new(strategy);
        let generate = move |size: usize, seed| {
            let seed = mix(seed, size as u64);
            let tree = new_tree(&*strategy, seed)?;
            Ok(Rc::new(Current::new(&strategy, seed, &[], &tree)) as Rc<dyn Shrinkable>)
        };
        let generator = Generator::new(identity::fresh(), type_name::<T>(), Box::new(generate));
        Self::foreign(generator, Extent::Bounded)
    }
}
