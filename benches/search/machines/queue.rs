//! The fault of priority-queue 1.0.3: a removal may leave the heap out of order.

use std::collections::BTreeMap;

use lawcheck::{Outcome, equal};
use priority_queue::PriorityQueue;
use proptest::prelude::{BoxedStrategy, Just, Strategy, any, prop_oneof};
use serde::Deserialize;

use super::machine::Machine;

#[derive(Clone, Debug, Deserialize)]
pub enum Action {
    Push(u8, u8),
    ChangePriority(u8, u8),
    Remove(u8),
    Pop,
}

/// A queue whose keys are the bits of `MASK`. With no fault, its answers are just not compared.
pub struct Queue<const MASK: u8> {
    queue: PriorityQueue<u8, (u8, u8)>,
    is_compared: bool,
}

impl<const MASK: u8> Machine for Queue<MASK> {
    type Action = Action;
    type Model = BTreeMap<u8, u8>;

    fn new(fault: Option<usize>) -> Self {
        Self {
            queue: PriorityQueue::new(),
            is_compared: fault.is_some(),
        }
    }

    // The key breaks ties between priorities, so that the model knows which entry a pop takes.
    fn step(&mut self, model: &Self::Model, action: &Action) -> Outcome {
        match *action {
            Action::Push(key, priority) => _ = self.queue.push(key & MASK, (priority, key & MASK)),
            Action::ChangePriority(key, priority) => {
                self.queue
                    .change_priority(&(key & MASK), (priority, key & MASK));
            }
            Action::Remove(key) => _ = self.queue.remove(&(key & MASK)),
            Action::Pop => {
                let (popped, highest) = (self.queue.pop().map(|entry| entry.1), highest(model));
                if self.is_compared {
                    return equal(popped, highest);
                }
            }
        }
        Outcome::Holds
    }

    fn update(model: &mut Self::Model, action: &Action) {
        match *action {
            Action::Push(key, priority) => _ = model.insert(key & MASK, priority),
            Action::ChangePriority(key, priority) => {
                model.entry(key & MASK).and_modify(|old| *old = priority);
            }
            Action::Remove(key) => _ = model.remove(&(key & MASK)),
            Action::Pop => _ = highest(model).map(|(_, key)| model.remove(&key)),
        }
    }

    fn uniform() -> BoxedStrategy<Action> {
        prop_oneof![
            any::<(u8, u8)>().prop_map(|(key, priority)| Action::Push(key, priority)),
            any::<(u8, u8)>().prop_map(|(key, priority)| Action::ChangePriority(key, priority)),
            any::<u8>().prop_map(Action::Remove),
            Just(Action::Pop),
        ]
        .boxed()
    }
}

fn highest(model: &BTreeMap<u8, u8>) -> Option<(u8, u8)> {
    model.iter().map(|(key, priority)| (*priority, *key)).max()
}
