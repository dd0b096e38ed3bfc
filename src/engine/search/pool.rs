//! The values that a variable takes in one round.

use std::cell::Cell;
use std::hint::select_unpredictable;
use std::rc::Rc;

use super::valid::ValidValues;
use crate::engine::cases::Store;
use crate::engine::dice::mix;
use crate::engine::dropped;
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// A batch is cleared of the repeats of this many values.
const SMALL_BATCH: usize = 32;
/// The size of the table by which it is.
const PLACES: usize = 256;
/// A filter that lets fewer different values through has told us little.
const ENOUGH_VALUES: u64 = 32;
/// Different values are counted up to this many.
const MOST_COUNTED: usize = 200;
const SEEN_BITS: usize = 1 << 14;

/// Raw values. Variables over one space share a batch.
#[derive(Clone, Default)]
pub(super) struct Batch(Rc<Vec<Raw>>);

impl Batch {
    /// Values that are known to differ.
    pub fn of(raws: impl IntoIterator<Item = Raw>) -> Self {
        Self(Rc::new(Vec::from_iter(raws)))
    }

    /// The values of `raws`, with hardly any twice.
    pub fn without_repeats(mut raws: Vec<Raw>) -> Self {
        // The place that each fingerprint has claimed holds the position of its value, plus one.
        let (mut places, mut kept) = ([0_u8; PLACES], [0; SMALL_BATCH + 1]);
        let mut count = 0;
        for index in 0..raws.len() {
            let fingerprint = raws[index].fingerprint();
            let place = &mut places[(fingerprint >> 56) as usize];
            let is_new = kept[usize::from(*place)] != fingerprint;
            if count < SMALL_BATCH {
                kept[count + 1] = fingerprint;
                *place = select_unpredictable(is_new, count as u8 + 1, *place);
            }
            raws.swap(count, index);
            count += usize::from(is_new);
        }
        raws.truncate(count);
        Self(Rc::new(raws))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_just(&self, raw: &Raw) -> bool {
        matches!(&self.0[..], [only] if only == raw)
    }

    pub fn values(&self) -> impl Iterator<Item = &Raw> {
        self.0.iter()
    }
}

/// What is known of a built value.
pub(super) struct Entry {
    /// The position of its source in the batch.
    source: usize,
    pub fingerprint: u64,
    /// What [`Space::measure`](crate::engine::space::Space::measure) gives.
    pub size: usize,
}

#[derive(Default)]
pub(super) struct Pool {
    pub batch: Batch,
    /// One for each of the first values of the variable's store.
    entries: Vec<Entry>,
    pub accepted: u64,
    pub rejected: u64,
    /// A bit for each of the first few different values that were accepted, and how many are set.
    seen: Vec<u64>,
    different: usize,
    /// The size of the largest value that was drawn, and of the largest that met the premise.
    pub largest_drawn: usize,
    pub largest_met: Cell<usize>,
    /// Some values that the filter accepted, once it has rejected one.
    pub valid: ValidValues,
}

impl Pool {
    /// Builds the values of `batch`, or gives the source on which that panicked.
    /// Each variable has values of its own, because two that were built apart
    /// may differ in ways that a clone does not.
    pub fn load(
        &mut self,
        space: &Space,
        store: &mut dyn Store,
        batch: &Batch,
    ) -> Result<(), (Raw, Box<Panic>)> {
        self.batch = batch.clone();
        self.entries.clear();
        let has_sizes = space.has_sizes();
        for (source, raw) in batch.0.iter().enumerate() {
            // Its low bits index the cache, and after one mix those of 0 and 2⁵⁰ are the same.
            let fingerprint = mix(1, raw.fingerprint());
            if has_sizes {
                dropped::take();
            }
            let (built, mut size) = (catch(|| store.build(raw, self.entries.len())), 0);
            if has_sizes {
                let lost = dropped::take();
                // The text of a foreign value is slow to make, so a few stand for all.
                let drawn = space.measure(raw, batch.len() == 1 || fingerprint.is_multiple_of(8));
                self.largest_drawn = self.largest_drawn.max(drawn);
                size = drawn.saturating_sub(lost);
            }
            match built {
                Ok(true) => {
                    self.entries.push(Entry {
                        source,
                        fingerprint,
                        size,
                    });
                    if self.rejected > 0 {
                        self.valid.keep(size, raw.clone());
                    }
                }
                Ok(false) => self.rejected += 1,
                Err(panic) if !panic.fatal && space.has_result(raw) => {}
                Err(panic) => return Err((raw.clone(), panic)),
            }
        }
        self.accepted += self.entries.len() as u64;
        if self.different < MOST_COUNTED {
            self.count_different();
        }
        Ok(())
    }

    fn count_different(&mut self) {
        self.seen.resize(SEEN_BITS / 64, 0);
        for entry in &self.entries {
            let bit = entry.fingerprint as usize % SEEN_BITS;
            let word = &mut self.seen[bit / 64];
            self.different += usize::from(*word >> (bit % 64) & 1 == 0);
            *word |= 1 << (bit % 64);
        }
    }

    #[inline]
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Notes that the value at `index` has met the premise, and gives its size.
    #[inline(always)]
    pub fn note_met(&self, index: usize) -> usize {
        let size = self.entries[index].size;
        if size > self.largest_met.get() {
            self.largest_met.set(size);
        }
        size
    }

    pub fn source(&self, index: usize) -> Raw {
        self.batch.0[self.entries[index].source].clone()
    }

    /// How many different values were accepted, up to a limit. Two may, seldom, count as one.
    pub fn variety(&self) -> usize {
        self.different.min(MOST_COUNTED)
    }

    /// Whether the search has drawn the same few values of `space` again and again.
    pub fn has_run_out(&self, space: &Space) -> bool {
        let counted = (self.different < MOST_COUNTED).then_some(self.different as u128);
        let values = counted.or(space.count());
        values.is_some_and(|values| u128::from(self.accepted) / 2 > values)
    }

    /// Whether the filter rejected nearly all values, in a search of so many `cases`.
    pub fn is_starved(&self, cases: u64) -> bool {
        let enough = (cases / 16).clamp(2, ENOUGH_VALUES);
        let few = (self.variety() as u64) < enough && self.rejected > self.accepted;
        few || self.rejected / 100 > self.accepted
    }
}
