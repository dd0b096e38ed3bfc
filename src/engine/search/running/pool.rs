//! A pool: the values that one variable takes in one round, and counts of all its rounds so far.

use rustc_hash::FxHashSet;

use super::typed_values::{Built, TypedValues};
use super::valid::ValidValues;
use crate::engine::cases::Column;
use crate::engine::panics::Panic;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::Variable;

/// A filter that lets fewer different values through has told us little.
const ENOUGH_VALUES: u64 = 32;
/// Different values are counted up to this many.
const MOST_COUNTED: usize = 200;

/// About how much memory it takes to keep a value, in nodes of raw values.
pub(crate) fn weight(raw: &Raw) -> usize {
    const BOOKKEEPING: usize = 8;
    raw.nodes() + BOOKKEEPING
}

/// A raw value, with what each case needs to know of it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub raw: Raw,
    pub fingerprint: u64,
    /// What [`Space::measure`] gives.
    pub size: usize,
}

impl Entry {
    pub fn new(space: &Space, raw: Raw) -> Self {
        Self {
            fingerprint: raw.fingerprint(),
            size: space.measure(&raw),
            raw,
        }
    }
}

pub(crate) struct Pool<'a> {
    pub space: &'a Space,
    pub typed: TypedValues,
    /// The values of this round that the filters accepted.
    pub entries: Vec<Entry>,
    /// For each entry, the slot of its typed value.
    slots: Vec<usize>,
    pub accepted: u64,
    pub rejected: u64,
    /// The fingerprints of the first few different values that were accepted.
    different: FxHashSet<u64>,
    /// The size of the largest value that was drawn, and of the largest that met the premise.
    pub largest_drawn: usize,
    pub largest_met: usize,
    /// Some values that the filters accepted. They are kept only after a filter has rejected one.
    pub valid: ValidValues,
}

impl<'a> Pool<'a> {
    pub fn new(variable: &'a Variable) -> Self {
        Self {
            space: variable.space(),
            typed: TypedValues::new(variable),
            entries: Vec::new(),
            slots: Vec::new(),
            accepted: 0,
            rejected: 0,
            different: FxHashSet::default(),
            largest_drawn: 0,
            largest_met: 0,
            valid: ValidValues::default(),
        }
    }

    /// Empties the pool. If dropping a value panics, this gives its raw value and the panic.
    pub fn clear(&mut self) -> Result<(), (Raw, Box<Panic>)> {
        let mut result = Ok(());
        while let Some((entry, slot)) = self.entries.pop().zip(self.slots.pop()) {
            let released = self.typed.release(slot);
            if let (Ok(()), Err(panic)) = (&result, released) {
                result = Err((entry.raw, panic));
            }
        }
        result
    }

    /// Counts what came of building a value, and adds the value if it was accepted.
    pub fn add(&mut self, mut entry: Entry, built: Built) {
        self.largest_drawn = self.largest_drawn.max(entry.size);
        match built {
            Built::Accepted {
                slot,
                size_left_out,
            } => {
                entry.size = entry.size.saturating_sub(size_left_out);
                self.accepted += 1;
                if self.different.len() < MOST_COUNTED {
                    self.different.insert(entry.fingerprint);
                }
                if self.rejected > 0 {
                    self.valid.keep(entry.size, entry.raw.clone());
                }
                self.slots.push(slot);
                self.entries.push(entry);
            }
            Built::Rejected => self.rejected += 1,
            Built::Excused => {}
        }
    }

    /// Notes that the value at `position` was in a case that met the premise, and gives its size.
    pub fn note_met(&mut self, position: usize) -> usize {
        let size = self.entries[position].size;
        self.largest_met = self.largest_met.max(size);
        size
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn column(&self) -> Column<'_> {
        Column {
            store: self.typed.store(),
            slots: &self.slots,
        }
    }

    /// How many different values were accepted, up to a limit.
    pub fn variety(&self) -> usize {
        self.different.len()
    }

    /// Whether the search has drawn the same few values again and again.
    pub fn has_run_out(&self) -> bool {
        let counted = (self.variety() < MOST_COUNTED).then_some(self.variety() as u128);
        let values = counted.or(self.space.count());
        values.is_some_and(|values| u128::from(self.accepted) / 2 > values)
    }

    /// Whether the filters rejected nearly all values, in a search of so many `cases`.
    pub fn is_starved(&self, cases: u64) -> bool {
        let enough = (cases / 16).clamp(2, ENOUGH_VALUES);
        let has_few = (self.variety() as u64) < enough && self.rejected > self.accepted;
        has_few || self.rejected / 100 > self.accepted
    }
}
