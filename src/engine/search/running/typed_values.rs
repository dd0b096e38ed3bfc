//! The typed values of one variable, some of which are kept for later laws.

use rustc_hash::FxHashMap;

use super::pool::weight;
use crate::engine::kinds::choice::has_result;
use crate::engine::left_out;
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::{Store, Variable};

/// The most values that are kept for one variable, by the [`weight`] of their raw values.
const ROOM: usize = 3_000_000;
/// One of this many kept values is a *witness*, which is checked for changes after each law.
const VALUES_PER_WITNESS: usize = 32;
const MOST_WITNESSES: usize = 128;
/// The text of a value with more nodes than this is too slow to make.
const LARGEST_WITNESS: usize = 100;
/// The `Debug` text of the cells and locks of `std` has one of these. A false match only costs time.
const SIGNS_OF_MUTABILITY: [&str; 3] = ["Cell", "Lock", "Mutex"];

/// What came of building one raw value.
#[derive(Clone, Copy)]
pub(crate) enum Built {
    Accepted {
        slot: usize,
        /// The size of the items that a filter left out of its vectors.
        size_left_out: usize,
    },
    Rejected,
    /// Building a result of the operations panicked, which is not held against the law.
    Excused,
}

pub(crate) struct TypedValues {
    /// The kept values come first, followed by those of the current pool that are not kept.
    store: Box<dyn Store>,
    /// What came of each kept raw value, by its fingerprint.
    kept: FxHashMap<u64, Built>,
    kept_slots: usize,
    kept_weight: usize,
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
            kept_weight: 0,
            keeps_more: false,
            witnesses: Vec::new(),
        }
    }

    pub fn store(&self) -> &dyn Store {
        &*self.store
    }

    /// Drops the value in `slot`, which is the last, unless it is kept.
    pub fn release(&mut self, slot: usize) -> Result<(), Box<Panic>> {
        if slot < self.kept_slots {
            return Ok(());
        }
        catch(|| self.store.truncate(slot))
    }

    /// Builds a new value, which lasts until it is [released](Self::release).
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
        if self.keeps_more && self.kept_weight < ROOM {
            self.kept.insert(raw.fingerprint(), built);
            self.kept_weight += weight(raw);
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

    /// Whether a witness has changed, or has a cell or a lock through which a law could change it.
    pub fn may_have_changed(&self) -> bool {
        let is_mutable = |text: &String| SIGNS_OF_MUTABILITY.iter().any(|sign| text.contains(sign));
        self.witnesses.iter().any(|(slot, text)| {
            self.text_of(*slot) != *text || text.as_ref().is_some_and(is_mutable)
        })
    }

    fn text_of(&self, slot: usize) -> Option<String> {
        catch(|| format!("{:?}", self.store.get(slot))).ok()
    }
}
