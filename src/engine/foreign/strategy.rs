//! A proptest strategy as a foreign type.

use std::any::Any;
use std::cell::OnceCell;
use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::generator::Generator;
use super::text::DebugText;
use super::value::{MOST_SHRINKS, Shrinkable, Shrinks};
use crate::engine::dice::mix;
use crate::engine::identity;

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

/// A value tree cannot be copied, so a value keeps the way to make its own again.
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

impl Generator {
    pub fn strategy<S: Strategy + 'static>(strategy: S) -> Self {
        let strategy = Rc::new(strategy);
        let key = identity::fresh();
        let generate = move |size: usize, seed| {
            let seed = mix(seed, size as u64);
            let tree = new_tree(&*strategy, seed)?;
            Ok(Rc::new(Current::new(&strategy, seed, &[], &tree)) as Rc<dyn Shrinkable>)
        };
        Self::new(key, std::any::type_name::<S::Value>(), Box::new(generate))
    }
}
