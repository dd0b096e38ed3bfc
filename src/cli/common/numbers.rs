//! Reads the values of `--seed` and `--cases`.

use std::hash::{BuildHasher, RandomState};

pub fn seed(text: &str) -> Result<u64, &'static str> {
    match text {
        // Half the bits are plenty, are short to type, and survive every JSON reader.
        "random" => Ok(RandomState::new().hash_one(()) >> 32),
        _ => text
            .parse()
            .map_err(|_| "a seed is a whole number from 0 to 2^64 - 1, or the word random"),
    }
}

pub fn cases(text: &str) -> Result<u64, &'static str> {
    let cases = text.parse().ok().filter(|&cases| cases > 0);
    cases.ok_or("the number of cases is a whole number, at least 1 and below 2^64")
}
