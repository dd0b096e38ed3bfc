//! The source of randomness: the same on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// Small random choices. They are cheap even in a debug build, which is where
/// most laws are checked.
pub(crate) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..n`, or 0 if there is none.
    pub fn below(&mut self, n: usize) -> usize {
        ((u128::from(self.bits()) * n as u128) >> 64) as usize
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    /// One of `items`, which is not empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// A number in `0..count`, each in proportion to its `weight`. `None` if all weights are zero.
    pub fn weighted(&mut self, count: usize, weight: impl Fn(usize) -> usize) -> Option<usize> {
        let total = (0..count).map(&weight).sum();
        let lot = self.below(total);
        // Counting the weights that end by the lot needs no jump that is hard to foresee.
        let (mut end, mut before) = (0, 0);
        for index in 0..count {
            end += weight(index);
            before += usize::from(end <= lot);
        }
        (total > 0).then_some(before)
    }

    /// The position of one of the set bits.
    pub fn any_bit(&mut self, bits: u32) -> Option<usize> {
        (bits != 0).then(|| {
            let turn = self.below(32) as u32;
            ((bits.rotate_right(turn).trailing_zeros() + turn) % 32) as usize
        })
    }

    /// A number in `0..1`.
    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Folds `next` into a running hash.
#[inline(always)]
pub(crate) fn mix(hash: u64, next: u64) -> u64 {
    let mixed = (hash.rotate_left(23) ^ next).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ (mixed >> 32)).wrapping_add(0x2545_F491_4F6C_DD1D)
}

/// A hash of `text` that is the same on every platform.
pub(crate) fn hash_text(text: &str) -> u64 {
    text.bytes().fold(1, |hash, byte| mix(hash, byte.into()))
}
