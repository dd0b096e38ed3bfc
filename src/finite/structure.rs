//! Tables with a name, and a name for each element.

use std::fmt;

use serde::{Serialize, Serializer};

use super::Tables;
use super::fields::Fields;

/// A finite structure with the signature of a semiring, lawful or not.
///
/// It displays as a structure file, and serialises with that file's fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteStructure {
    pub(super) name: String,
    pub(super) elements: Vec<String>,
    pub(super) tables: Tables,
}

impl FiniteStructure {
    /// Tables whose elements go by their numbers.
    pub fn numbered(name: impl Into<String>, tables: Tables) -> Self {
        Self {
            name: name.into(),
            elements: numerals(tables.order()),
            tables,
        }
    }

    /// The name under which reports show it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the elements. Bags and sets are folded in this order.
    pub fn elements(&self) -> &[String] {
        &self.elements
    }

    /// The operations and constants, on positions in [`elements`](Self::elements).
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    fn fields(&self) -> Fields<'_> {
        Fields {
            name: &self.name,
            elements: &self.elements,
            tables: &self.tables,
            has_add: true,
        }
    }
}

/// The names `0`, `1` and so on.
pub(super) fn numerals(order: usize) -> Vec<String> {
    (0..order).map(|number| number.to_string()).collect()
}

impl fmt::Display for FiniteStructure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fields().fmt(f)
    }
}

impl Serialize for FiniteStructure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.fields().serialize(serializer)
    }
}
