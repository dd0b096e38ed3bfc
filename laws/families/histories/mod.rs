//! Histories: sequences of actions, the values that they reach, and the laws on both.

mod convergence;
mod model;
mod pick;
mod related;
mod replicas;
mod run;
mod variants;

use std::fmt::Debug;

use crate::Domain;
use crate::engine::{Binding, Values};

pub use convergence::convergence;
pub use model::{machine, model};
pub use pick::Pick;
pub use related::{Related, among};

/// A longer history is shown as one list.
const MOST_LINES: usize = 40;

impl<T: 'static> Domain<T> {
    /// The values that any sequence of `actions` reaches from `start()`. They shrink through
    /// their history, and have the inner states that no constructor makes.
    ///
    /// ```
    /// use lawcheck::{Domain, laws};
    /// use std::collections::VecDeque;
    ///
    /// let queues = Domain::reached(Domain::<Option<u8>>::arbitrary(), VecDeque::new, |queue, action| {
    ///     match action {
    ///         Some(item) => queue.push_back(*item),
    ///         None => _ = queue.pop_front(),
    ///     }
    /// });
    /// laws::hash(queues).cases(500).assert();
    /// ```
    pub fn reached<A: 'static, E>(
        actions: Domain<A, E>,
        start: impl Fn() -> T + 'static,
        apply: impl Fn(&mut T, &A) + 'static,
    ) -> Self {
        actions.vec().map(move |history| {
            let mut value = start();
            history.iter().for_each(|action| apply(&mut value, action));
            value
        })
    }
}

/// A history in a counterexample: a line for each step.
fn numbered<A: Debug + 'static>(actions: &Values<A>, steps: &[A]) -> Vec<Binding> {
    if steps.is_empty() || steps.len() > MOST_LINES {
        return vec![Binding::new("steps", &steps)];
    }
    let steps = (1..).zip(steps);
    steps
        .flat_map(|(number, action)| actions.bindings(&step_name(number), action))
        .collect()
}

fn step_name(number: usize) -> String {
    format!("step {number}")
}
