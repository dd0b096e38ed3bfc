//! The typed values of one variable, some of which are kept for later laws.

use rustc_hash::FxHashMap;

use crate::engine::kinds::choice::has_result;
use crate::engine::left_out;
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::{Store, Variable};

/// The most raw nodes whose typed values are kept for one variable.
const ROOM: usize = 3_000_000;
/// One of this many kept values is a witness.
const VALUES_PER_WITNESS: usize = 32;
const MOST_WITNESSES: usize = 128;
/// The text of a value with more nodes than this is too slow to make.
const LARGEST_WITNESS: usize = 100;

/// What came of building one raw value.
#[derive(Clone, Copy)]
pub(super) enum Built {
    Accepted {
        slot: usize,
        /// The size of the items that a filter left out of its vectors.
        size_left_out: usize,
    },
    Rejected,
    /// Building a result of the operations panicked, which is not held against the law.
    Excused,
}

pub(super) struct TypedValues {
    /// The kept values come first, followed by those of the current pool that are not kept.
    store: Box<dyn Store>,
    /// What came of each kept raw value, by its fingerprint.
    kept: FxHashMap<u64, Built>,
    kept_slots: usize,
    kept_nodes: usize,
    /// Whether a later law will use these values.
    pub keeps_more: bool,
    /// The slots of a few kept values, with the `Debug` text that they had when they were new.
    witnesses: Vec<(usize, Option<String>)>,
}

impl TypedValues {
    pub fn new(variable: &Variable) -> Self {
        Self {
            store: variable.new_store(),
            kept: FxHashMap::default(),
            kept_slots: 0,
            kept_nodes: 0,
            keeps_more: false,
            witnesses: Vec::new(),
        }
    }

    pub fn store(&self) -> &dyn Store {
        &*self.store
    }

    /// Drops the values of the last pool, unless they are kept.
    pub fn start_pool(&mut self) {
        self.store.truncate(self.kept_slots);
    }

    /// Builds a new value, which lasts until the next pool.
    pub fn build(&mut self, space: &Space, raw: &Raw) -> Result<Built, Box<Panic>> {
        let (slot, size_left_out) = left_out::during(|| catch(|| self.store.push(raw)));
        match slot {
            Ok(Some(slot)) => Ok(Built::Accepted {
                slot,
                size_left_out,
            }),
            Ok(None) => Ok(Built::Rejected),
            Err(panic) if !panic.fatal && has_result(space, raw) => Ok(Built::Excused),
            Err(panic) => Err(panic),
        }
    }

    /// Finds a kept value, or else builds one and keeps it if there is room.
    /// One pool must not mix this with [`build`](Self::build), since kept values come first.
    pub fn find_or_build(&mut self, space: &Space, raw: &Raw) -> Result<Built, Box<Panic>> {
        if let Some(&built) = self.kept.get(&raw.fingerprint()) {
            return Ok(built);
        }
        let built = self.build(space, raw)?;
        if self.keeps_more && self.kept_nodes < ROOM {
            self.kept.insert(raw.fingerprint(), built);
            self.kept_nodes += raw.nodes();
            if let Built::Accepted { slot, .. } = built {
                self.kept_slots = slot + 1;
                let is_due =
                    self.witnesses.len() < MOST_WITNESSES.min(slot / VALUES_PER_WITNESS + 1);
                if is_due && raw.nodes() <= LARGEST_WITNESS {
                    self.witnesses.push((slot, self.text_of(slot)));
                }
            }
        }
        Ok(built)
    }

    pub fn has_kept_any(&self) -> bool {
        self.kept_slots > 0
    }

    /// Whether a law is seen to have changed the kept values, as it can through a `Cell`.
    pub fn have_changed(&self) -> bool {
        self.witnesses
            .iter()
            .any(|(slot, text)| self.text_of(*slot) != *text)
    }

    fn text_of(&self, slot: usize) -> Option<String> {
        catch(|| format!("{:?}", self.store.get(slot))).ok()
    }
}
