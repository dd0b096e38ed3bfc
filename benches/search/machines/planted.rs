//! Faults that show only in a deep state.

use std::collections::{BTreeSet, VecDeque};

use lawcheck::{Outcome, Pick, equal};
use proptest::prelude::{BoxedStrategy, Just, Strategy, any, prop_oneof};
use proptest::sample::select;
use serde::Deserialize;

use super::machine::Machine;

#[derive(Clone, Debug, Deserialize)]
pub enum ListAction {
    Push(u8),
    Pop,
    Peek,
    Clear,
}

fn list_actions() -> BoxedStrategy<ListAction> {
    use ListAction::*;
    prop_oneof![
        any::<u8>().prop_map(Push),
        Just(Pop),
        Just(Peek),
        Just(Clear)
    ]
    .boxed()
}

/// A pop from a depth of 129 gives nothing. That takes 130 steps.
pub struct Stack {
    items: Vec<u8>,
    is_faulty: bool,
}

impl Machine for Stack {
    type Action = ListAction;
    type Model = Vec<u8>;

    fn new(fault: Option<usize>) -> Self {
        Self {
            items: Vec::new(),
            is_faulty: fault.is_some(),
        }
    }

    fn step(&mut self, model: &Vec<u8>, action: &ListAction) -> Outcome {
        let answer = match action {
            ListAction::Pop if self.is_faulty && self.items.len() == 129 => None,
            ListAction::Pop => self.items.pop(),
            ListAction::Peek => self.items.last().copied(),
            ListAction::Push(_) | ListAction::Clear => {
                Self::update(&mut self.items, action);
                return Outcome::Holds;
            }
        };
        equal(answer, model.last().copied())
    }

    fn update(model: &mut Vec<u8>, action: &ListAction) {
        match *action {
            ListAction::Push(item) => model.push(item),
            ListAction::Pop => _ = model.pop(),
            ListAction::Peek => {}
            ListAction::Clear => model.clear(),
        }
    }

    fn uniform() -> BoxedStrategy<ListAction> {
        list_actions()
    }
}

const SLOTS: usize = 16;

/// A queue in 16 slots. Once its writing has wrapped twice, a pop gives nothing. That takes 32
/// pushes, 16 pops to make room for them, and one more pop.
pub struct Ring {
    slots: [u8; SLOTS],
    read: usize,
    written: usize,
    is_faulty: bool,
}

impl Machine for Ring {
    type Action = ListAction;
    type Model = VecDeque<u8>;

    fn new(fault: Option<usize>) -> Self {
        Self {
            slots: [0; SLOTS],
            read: 0,
            written: 0,
            is_faulty: fault.is_some(),
        }
    }

    fn step(&mut self, model: &VecDeque<u8>, action: &ListAction) -> Outcome {
        let front = (self.read < self.written).then(|| self.slots[self.read % SLOTS]);
        match *action {
            ListAction::Push(_) if model.len() == SLOTS => return Outcome::Unmet,
            ListAction::Push(item) => {
                self.slots[self.written % SLOTS] = item;
                self.written += 1;
            }
            ListAction::Pop if self.is_faulty && self.written >= 2 * SLOTS => {
                return equal(None, model.front());
            }
            ListAction::Pop => self.read += usize::from(front.is_some()),
            ListAction::Peek => {}
            ListAction::Clear => (self.read, self.written) = (0, 0),
        }
        equal(front.as_ref(), model.front())
    }

    fn update(model: &mut VecDeque<u8>, action: &ListAction) {
        match *action {
            ListAction::Push(item) if model.len() < SLOTS => model.push_back(item),
            ListAction::Push(_) | ListAction::Peek => {}
            ListAction::Pop => _ = model.pop_front(),
            ListAction::Clear => model.clear(),
        }
    }

    fn uniform() -> BoxedStrategy<ListAction> {
        list_actions()
    }
}

#[derive(Clone, Debug, Deserialize)]
pub enum MapAction {
    Insert(u64, u8),
    Remove(u64),
    Get(u64),
}

/// With 30 entries, the removal of a key that is there finds nothing. That takes 31 steps.
pub struct WideKeys {
    entries: Vec<(u64, u8)>,
    is_faulty: bool,
}

impl Machine for WideKeys {
    type Action = MapAction;
    type Model = BTreeSet<u64>;

    fn new(fault: Option<usize>) -> Self {
        Self {
            entries: Vec::new(),
            is_faulty: fault.is_some(),
        }
    }

    fn step(&mut self, model: &BTreeSet<u64>, action: &MapAction) -> Outcome {
        let (MapAction::Insert(key, _) | MapAction::Remove(key) | MapAction::Get(key)) = *action;
        let mut place = self.entries.iter().position(|entry| entry.0 == key);
        match (action, place) {
            (MapAction::Insert(_, value), None) => self.entries.push((key, *value)),
            (MapAction::Insert(_, value), Some(place)) => self.entries[place].1 = *value,
            (MapAction::Remove(_), _) if self.is_faulty && self.entries.len() == 30 => place = None,
            (MapAction::Remove(_), Some(place)) => _ = self.entries.swap_remove(place),
            (MapAction::Remove(_) | MapAction::Get(_), _) => {}
        }
        equal(place.is_some(), model.contains(&key))
    }

    fn update(model: &mut BTreeSet<u64>, action: &MapAction) {
        match action {
            MapAction::Insert(key, _) => _ = model.insert(*key),
            MapAction::Remove(key) => _ = model.remove(key),
            MapAction::Get(_) => {}
        }
    }

    fn uniform() -> BoxedStrategy<MapAction> {
        Self::informed(&BTreeSet::new())
    }

    fn informed(model: &BTreeSet<u64>) -> BoxedStrategy<MapAction> {
        let keys = match model.is_empty() {
            true => any::<u64>().boxed(),
            false => prop_oneof![any::<u64>(), select(Vec::from_iter(model.clone()))].boxed(),
        };
        prop_oneof![
            any::<(u64, u8)>().prop_map(|(key, value)| MapAction::Insert(key, value)),
            keys.clone().prop_map(MapAction::Remove),
            keys.prop_map(MapAction::Get),
        ]
        .boxed()
    }
}

#[derive(Clone, Debug, Deserialize)]
pub enum ClientAction {
    Open,
    Ping(Pick),
    Close(Pick),
}

/// With 12 clients at once, the tenth gets no answer. That takes 13 steps.
pub struct Server {
    clients: Vec<u32>,
    last_id: u32,
    is_faulty: bool,
}

impl Machine for Server {
    type Action = ClientAction;
    /// The open ids, and the last that was given out.
    type Model = (Vec<u32>, u32);

    fn new(fault: Option<usize>) -> Self {
        Self {
            clients: Vec::new(),
            last_id: 0,
            is_faulty: fault.is_some(),
        }
    }

    fn step(&mut self, (open, _): &Self::Model, action: &ClientAction) -> Outcome {
        let (ClientAction::Ping(pick) | ClientAction::Close(pick)) = action else {
            self.last_id += 1;
            self.clients.push(self.last_id);
            return Outcome::Holds;
        };
        let Some(id) = pick.of(open) else {
            return Outcome::Unmet;
        };
        let place = self.clients.iter().position(|client| client == id);
        if let ClientAction::Close(_) = action {
            self.clients.retain(|client| client != id);
            return place.is_some().into();
        }
        (!(self.is_faulty && self.clients.len() >= 12 && place == Some(9))).into()
    }

    fn update((open, last_id): &mut Self::Model, action: &ClientAction) {
        match action {
            ClientAction::Open => {
                *last_id += 1;
                open.push(*last_id);
            }
            ClientAction::Ping(_) => {}
            ClientAction::Close(pick) => {
                let id = pick.of(&*open).copied();
                open.retain(|other| Some(*other) != id);
            }
        }
    }

    fn uniform() -> BoxedStrategy<ClientAction> {
        let picks = any::<u32>().prop_map(|n| serde_json::from_value(n.into()).expect("a pick"));
        prop_oneof![
            Just(ClientAction::Open),
            picks.clone().prop_map(ClientAction::Ping),
            picks.prop_map(ClientAction::Close),
        ]
        .boxed()
    }
}
