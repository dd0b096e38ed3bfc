//! Splitting a run's cells over several machines.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One of several equal parts of a run, written `I/N` and counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u32,
    count: u32,
}

/// What a shard's report records, so that the shards of one run can be merged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// Which shard this is, from 1.
    pub index: u32,
    /// How many shards the run has.
    pub count: u32,
    /// How many cells the whole run has.
    pub cells: usize,
    /// A fingerprint of the ids of those cells.
    pub selection: String,
    /// A fingerprint of each other thing that the results rest on, by its name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub inputs: BTreeMap<String, String>,
}

impl Part {
    /// Records that the whole run rests on `texts`, so that a shard with others does not merge.
    ///
    /// `name` is a plural, such as `structures`, for the error to use.
    #[must_use]
    #[doc(hidden)]
    pub fn resting_on(mut self, name: &str, texts: impl IntoIterator<Item = String>) -> Self {
        // UTF-8 never has this byte, so it separates the texts unambiguously.
        let ended = |text: String| text.into_bytes().into_iter().chain([0xFF]);
        let hash = fingerprint(texts.into_iter().flat_map(ended));
        self.inputs.insert(name.to_owned(), format!("{hash:016x}"));
        self
    }
}

impl Shard {
    /// Shard `index` of `count`, unless it is not between 1 and `count`.
    pub fn new(index: u32, count: u32) -> Option<Self> {
        (1..=count)
            .contains(&index)
            .then_some(Self { index, count })
    }

    /// This shard's share of `cells`, and the value for its report's `shard` field.
    pub fn pick<T>(self, cells: Vec<T>, id: impl Fn(&T) -> String) -> (Vec<T>, Part) {
        let ids = cells.iter().flat_map(|cell| (id(cell) + "\n").into_bytes());
        let part = Part {
            index: self.index,
            count: self.count,
            cells: cells.len(),
            selection: format!("{:016x}", fingerprint(ids)),
            inputs: BTreeMap::new(),
        };
        let numbered = cells.into_iter().enumerate();
        let own = numbered.filter(|&(position, _)| owner(position, self.count) == self.index);
        (own.map(|(_, cell)| cell).collect(), part)
    }
}

/// The shard that runs the cell at `position`. Saved shards rely on this staying as it is.
///
/// Cells are dealt like cards, but each round starts at another shard. Plain rounds would fall
/// into step with the axes, and give one shard every cell of the slowest shape.
pub(super) fn owner(position: usize, count: u32) -> u32 {
    let (position, count) = (position as u64, u64::from(count));
    let start = fingerprint((position / count).to_le_bytes()) >> 32;
    ((position + start) % count) as u32 + 1
}

/// FNV-1a, which unlike the standard hasher is the same in every release and on every machine.
pub(crate) fn fingerprint(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| text.trim().parse().ok();
        let (index, count) = text
            .split_once('/')
            .and_then(|(index, count)| number(index).zip(number(count)))
            .ok_or("a shard is written I/N, such as 2/3")?;
        Self::new(index, count).ok_or_else(|| {
            format!("there is no shard {index} of {count}: shards count from 1 to N")
        })
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "shard {}/{}", self.index, self.count)
    }
}
