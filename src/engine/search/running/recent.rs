//! Remembers recent cases in a table of fixed size, so that few are tried twice.

/// The most cases that the table has room for.
const MOST_KEPT: u64 = 1 << 16;

/// The low bits of a case's fingerprint choose its place, which holds the high bits.
/// The length is a power of two, or zero if every case counts as new.
pub(crate) struct Recent(Vec<u32>);

impl Recent {
    /// A table for a search of so many `cases`. An enumeration has no limit, and needs no table.
    pub fn new(cases: Option<u64>) -> Self {
        let length = |cases: u64| (2 * cases.clamp(64, MOST_KEPT / 2)).next_power_of_two();
        Self(vec![0; cases.map_or(0, length) as usize])
    }

    /// Notes a case, and says whether it is new.
    pub fn insert(&mut self, fingerprint: u64) -> bool {
        let Some(mask) = self.0.len().checked_sub(1) else {
            return true;
        };
        // The tag is never 0, which marks an empty place.
        let tag = (fingerprint >> 32) as u32 | 1;
        std::mem::replace(&mut self.0[fingerprint as usize & mask], tag) != tag
    }
}
