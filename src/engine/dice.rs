//! The source of randomness: the same on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// Makes small random choices.
pub(crate) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub fn wide_bits(&mut self) -> u128 {
        u128::from(self.bits()) << 64 | u128::from(self.bits())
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
        let mut remaining = self.below(total);
        for index in 0..count {
            match remaining.checked_sub(weight(index)) {
                Some(rest) => remaining = rest,
                None => return Some(index),
            }
        }
        None
    }

    /// The position of one of the set bits, if there is any.
    pub fn any_bit(&mut self, bits: u32) -> Option<usize> {
        (bits != 0).then(|| {
            let turn = self.below(32) as u32;
            ((bits.rotate_right(turn).trailing_zeros() + turn) % 32) as usize
        })
    }

    /// −1 with this chance in percent, and otherwise 1.
    pub fn sign(&mut self, percent_negative: usize) -> i128 {
        if self.percent(percent_negative) {
            -1
        } else {
            1
        }
    }

    /// A number in `0..1`.
    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Folds `next` into a running hash. Remembered cases of proptest strategies depend on its results.
pub(crate) fn mix(hash: u64, next: u64) -> u64 {
    let mixed = (hash.rotate_left(23) ^ next).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ (mixed >> 32)).wrapping_add(0x2545_F491_4F6C_DD1D)
}

/// A hash of `text` that is the same on every platform.
pub(crate) fn hash_text(text: &str) -> u64 {
    text.bytes().fold(1, |hash, byte| mix(hash, byte.into()))
}
