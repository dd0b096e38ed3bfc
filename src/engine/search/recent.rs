//! A cache of fixed size of the cases that were tried, so that few are tried twice.

/// The most cases that the cache has room for.
const MOST_KEPT: u64 = 1 << 16;

/// Its length is a power of two, or zero if every case counts as new.
pub(super) struct Recent(Vec<u32>);

impl Recent {
    /// A cache for a search of so many `cases`, or none for one that tries each case once.
    pub fn new(cases: Option<u64>) -> Self {
        let length = |cases: u64| (2 * cases.clamp(64, MOST_KEPT / 2)).next_power_of_two();
        Self(vec![0; cases.map_or(0, length) as usize])
    }

    /// Notes up to 64 cases by their fingerprints. Gives a bit for each that was there before.
    #[inline]
    pub fn repeats(&mut self, cases: &[u64]) -> u64 {
        let places = &mut self.0[..];
        if places.is_empty() {
            return 0;
        }
        // With no branch, the reads overlap.
        let (mut repeats, mut i) = (0, 0);
        while i < cases.len() {
            let fingerprint = cases[i];
            let tag = (fingerprint >> 32) as u32 | 1;
            let place = &mut places[fingerprint as usize & (places.len() - 1)];
            repeats |= u64::from(*place == tag) << i;
            (*place, i) = (tag, i + 1);
        }
        repeats
    }
}
