//! Results that hold for a whole class of semirings.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::CellResult;

/// Says that a law holds in every semiring of a class, on all inputs up to a size.
///
/// `Display` gives a phrase such as `in every semiring, up to size 4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct General {
    /// The semirings in which it holds.
    pub class: Class,
    /// The most nodes with a child in a term, and the most elements of each list or collection.
    /// `None` if the variables are all elements, so that the law holds outright.
    pub size: Option<usize>,
}

/// A class of semirings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Class {
    /// All semirings.
    Semirings,
    /// The semirings in which `a ⊕ a = a`.
    #[serde(rename = "idempotent semirings")]
    IdempotentSemirings,
}

impl Class {
    pub(super) const ALL: [Self; 2] = [Self::Semirings, Self::IdempotentSemirings];

    /// Such as `every semiring`.
    pub(super) fn every(self) -> &'static str {
        match self {
            Self::Semirings => "every semiring",
            Self::IdempotentSemirings => "every idempotent semiring",
        }
    }
}

impl General {
    /// The general result that all of `cells` support, if each has one and all are in the same
    /// class.
    pub(super) fn of_all(cells: &[&CellResult]) -> Option<Self> {
        let mut joint = cells.first()?.general?;
        for cell in cells {
            let general = cell
                .general
                .filter(|general| general.class == joint.class)?;
            joint.size = match (joint.size, general.size) {
                (Some(a), Some(b)) => Some(a.min(b)),
                (a, b) => a.or(b),
            };
        }
        Some(joint)
    }
}

impl fmt::Display for General {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in {}", self.class.every())?;
        match self.size {
            Some(size) => write!(f, ", up to size {size}"),
            None => Ok(()),
        }
    }
}
