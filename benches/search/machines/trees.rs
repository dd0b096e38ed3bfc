//! The mutated trees, under histories of insertions and deletions.

use std::collections::BTreeMap;

use lawcheck::Outcome;
use proptest::prelude::{BoxedStrategy, Strategy, any, prop_oneof};
use serde::Deserialize;

use super::machine::Machine;
use crate::mutants::workloads::Operation;
use crate::mutants::workloads::tree::{Key, Map, Tree, Value};

#[derive(Clone, Debug, Deserialize)]
pub enum Action {
    Insert(Key, Value),
    Delete(Key),
}

pub struct Trees<C: Map> {
    tree: Tree<C>,
    mutant: Option<C::Mutant>,
}

/// The mutants of insertion and deletion.
pub fn mutants<C: Map>() -> impl Iterator<Item = C::Mutant> {
    let reached = C::MUTANTS
        .iter()
        .filter(|(_, operation)| *operation != Operation::Union);
    reached.map(|(mutant, _)| *mutant)
}

impl<C: Map> Machine for Trees<C> {
    type Action = Action;
    type Model = BTreeMap<Key, Value>;

    fn new(fault: Option<usize>) -> Self {
        let mutant = fault.and_then(|fault| mutants::<C>().nth(fault));
        Self {
            tree: Tree::EMPTY,
            mutant,
        }
    }

    fn step(&mut self, model: &Self::Model, action: &Action) -> Outcome {
        let was_right = self
            .tree
            .entries()
            .into_iter()
            .eq(model.iter().map(|(k, v)| (*k, *v)));
        self.tree = match *action {
            Action::Insert(key, value) => C::insert(self.mutant, &self.tree, (key, value)),
            Action::Delete(key) => C::delete(self.mutant, &self.tree, key),
        };
        (was_right && C::is_valid(&self.tree)).into()
    }

    fn update(model: &mut Self::Model, action: &Action) {
        match *action {
            Action::Insert(key, value) => _ = model.insert(key, value),
            Action::Delete(key) => _ = model.remove(&key),
        }
    }

    fn uniform() -> BoxedStrategy<Action> {
        let inserts = any::<(Key, Value)>().prop_map(|(key, value)| Action::Insert(key, value));
        prop_oneof![inserts, any::<Key>().prop_map(Action::Delete)].boxed()
    }
}
