//! A pool: the values that one variable takes in one round, and a record of all its rounds so far.

use std::mem;

use rustc_hash::FxHashSet;

use super::valid::ValidValues;
use crate::engine::context;
use crate::engine::evidence::{FEW_VALUES, MANY_VALUES, VariableRecord};
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::space::{Dimensions, Space, Variant};
use crate::engine::variable::{Store, Variable};

/// A larger value is one of the very long lists. Even a filter that rejects nearly every item leaves
/// some items of those, which says nothing of the other cases.
const MOST_USUAL_NODES: usize = 10_000;

/// A raw value, with what each case needs to know of it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub raw: Raw,
    pub fingerprint: u64,
    pub dimensions: Dimensions,
}

impl Entry {
    pub fn new(space: &Space, raw: Raw) -> Self {
        let mut dimensions = space.dimensions(&raw);
        // The leaves of a term have no size, and yet a node with a thousand of them is not small.
        dimensions.size = dimensions.size.max(dimensions.width);
        Self {
            fingerprint: raw.fingerprint(),
            dimensions,
            raw,
        }
    }
}

pub(crate) struct Pool<'a> {
    pub space: &'a Space,
    pub is_plain: bool,
    /// The raw values of this round that the filters accepted.
    pub entries: Vec<Entry>,
    /// The typed value of each entry.
    pub store: Box<dyn Store>,
    /// For each entry, whether a case may have changed its typed value.
    is_used: Vec<bool>,
    pub record: VariableRecord,
    /// The fingerprints behind the record's `variety` and `variety_met`.
    different: FxHashSet<u64>,
    different_met: Vec<u64>,
    /// The variants that no accepted value has held so far.
    pub undrawn: Vec<Variant>,
    /// Some values that the filters accepted. They are kept only after a filter has rejected one.
    pub valid: ValidValues,
}

impl<'a> Pool<'a> {
    pub fn new(variable: &'a Variable) -> Self {
        Self {
            space: variable.space(),
            is_plain: variable.is_plain,
            entries: Vec::new(),
            store: variable.new_store(),
            is_used: Vec::new(),
            record: VariableRecord {
                name: variable.name,
                count: variable.space().count(),
                cases_by_size: vec![0; 1 + usize::BITS as usize],
                ..VariableRecord::default()
            },
            different: FxHashSet::default(),
            different_met: Vec::new(),
            undrawn: Vec::new(),
            valid: ValidValues::default(),
        }
    }

    /// Empties the pool. If dropping a value panics, this gives its raw value and the panic.
    pub fn clear(&mut self) -> Result<(), (Raw, Box<Panic>)> {
        let mut result = Ok(());
        self.is_used.clear();
        if self.is_plain {
            // A plain value has no `Drop` of the user's, so it cannot panic.
            self.entries.clear();
            self.store.clear();
        }
        while let Some(entry) = self.entries.pop() {
            let dropped = catch(|| self.store.pop());
            result = result.and(dropped.map_err(|panic| (entry.raw, panic)));
        }
        result
    }

    /// Builds the value of `entry`, and adds it unless a filter rejects it.
    pub fn add(&mut self, entry: &Entry) -> Result<(), Box<Panic>> {
        let record = &mut self.record;
        let mut dimensions = entry.dimensions;
        if entry.raw.nodes() <= MOST_USUAL_NODES {
            record.usual_drawn = record.usual_drawn.max(dimensions.size);
        }
        context::take_left_out();
        let is_accepted = catch(|| self.store.push(&entry.raw));
        if !is_accepted? {
            record.rejected += 1;
            return Ok(());
        }
        record.accepted += 1;
        if record.variety < MANY_VALUES && self.different.insert(entry.fingerprint) {
            record.variety += 1;
        }
        let left_out = context::take_left_out();
        if left_out.total_size > 0 {
            dimensions.size = dimensions.size.saturating_sub(left_out.total_size);
            dimensions.width = dimensions.width.min(dimensions.size);
        }
        (self.space).cross_off(&entry.raw, &left_out.fingerprints, &mut self.undrawn);
        if record.rejected > 0 {
            self.valid.keep(dimensions.size, entry.raw.clone());
        }
        self.is_used.push(false);
        self.entries.push(Entry {
            raw: entry.raw.clone(),
            fingerprint: entry.fingerprint,
            dimensions,
        });
        Ok(())
    }

    /// Notes that a case has run on the value at `position`, and says whether it was fresh until then.
    pub fn note_use(&mut self, position: usize) -> bool {
        !mem::replace(&mut self.is_used[position], !self.is_plain)
    }

    /// Builds the value at `position` again, unless it is fresh. It stays as it is if a filter
    /// rejects it this time.
    pub fn refresh(&mut self, position: usize) -> Result<(), Box<Panic>> {
        if self.is_used[position] {
            self.is_used[position] = !catch(|| self.store.refresh(position))?;
        }
        Ok(())
    }

    /// Notes that the values at these `positions` were in cases that met the premise.
    pub fn note_met(&mut self, positions: impl ExactSizeIterator<Item = usize>) {
        // These values all have size 0, and the record has seen enough different ones, so only their
        // number is left to note.
        if !self.space.has_sizes() && self.record.variety_met > FEW_VALUES {
            self.record.cases_by_size[0] += positions.len() as u64;
        } else {
            positions.for_each(|position| self.note_one_met(position));
        }
    }

    fn note_one_met(&mut self, position: usize) {
        let (entry, record) = (&self.entries[position], &mut self.record);
        let Dimensions { size, width, depth } = entry.dimensions;
        if size > 0 || depth > 0 {
            record.largest_met = record.largest_met.max(size);
            (record.widest, record.deepest) = (record.widest.max(width), record.deepest.max(depth));
        }
        if size > record.usual_met && entry.raw.nodes() <= MOST_USUAL_NODES {
            record.usual_met = size;
        }
        record.cases_by_size[(usize::BITS - size.leading_zeros()) as usize] += 1;
        if record.variety_met <= FEW_VALUES && !self.different_met.contains(&entry.fingerprint) {
            self.different_met.push(entry.fingerprint);
            record.variety_met += 1;
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }
}
