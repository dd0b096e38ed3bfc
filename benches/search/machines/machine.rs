//! A system with planted faults beside its model, stated once for every tool.

use std::fmt::Debug;

use lawcheck::{Domain, Outcome, Suite, laws};
use proptest::strategy::BoxedStrategy;
use serde::de::DeserializeOwned;

pub trait Machine: 'static {
    type Action: Clone + Debug + DeserializeOwned;
    type Model: Clone + Debug + Default;

    /// The system with the fault of this number, or with none.
    fn new(fault: Option<usize>) -> Self;

    /// Does the action, and compares the answer with that of the `model` before it.
    fn step(&mut self, model: &Self::Model, action: &Self::Action) -> Outcome;

    fn update(model: &mut Self::Model, action: &Self::Action);

    /// Each kind of action equally often, with uniform numbers.
    fn uniform() -> BoxedStrategy<Self::Action>;

    /// The actions that a user of proptest-state-machine would draw, who can look at the model.
    fn informed(_: &Self::Model) -> BoxedStrategy<Self::Action> {
        Self::uniform()
    }

    /// [`step`](Self::step), and then [`update`](Self::update).
    fn perform(&mut self, model: &mut Self::Model, action: &Self::Action) -> Outcome {
        let outcome = self.step(model, action);
        Self::update(model, action);
        outcome
    }
}

pub fn suite<M: Machine>(fault: Option<usize>) -> Suite {
    let start = move || (M::new(fault), M::Model::default());
    laws::model(Domain::any(), start, M::perform, |_, _| true)
}

/// How many steps the counterexample of this seed has, if there is one.
pub fn steps_to_fail<M: Machine>(fault: usize, seed: u64) -> Option<usize> {
    let result = suite::<M>(Some(fault)).seed(seed).check().results.remove(0);
    let found = result.counterexample?;
    let place = found.panic.unwrap_or(found.left);
    let number = place.rsplit_once("at step ")?.1.split(':').next()?;
    number.parse().ok()
}
