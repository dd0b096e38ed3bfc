//! Functions as values.

use std::fmt;

use super::Domain;

/// A function, as a table of a few arguments and a result for all others.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Table<A, B> {
    rows: Vec<(A, B)>,
    otherwise: B,
}

impl<A: PartialEq, B> Table<A, B> {
    /// The function with these rows. Of two rows with one argument, the first counts.
    pub fn new(rows: impl IntoIterator<Item = (A, B)>, otherwise: B) -> Self {
        let mut distinct: Vec<(A, B)> = Vec::new();
        for row in rows {
            if distinct.iter().all(|(argument, _)| *argument != row.0) {
                distinct.push(row);
            }
        }
        Self {
            rows: distinct,
            otherwise,
        }
    }

    /// The result for `argument`.
    pub fn call(&self, argument: &A) -> B
    where
        B: Clone,
    {
        let row = self.rows.iter().find(|(key, _)| key == argument);
        row.map_or(&self.otherwise, |(_, result)| result).clone()
    }
}

impl<A: fmt::Debug, B: fmt::Debug> fmt::Debug for Table<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (argument, result) in &self.rows {
            write!(f, "{argument:?} ↦ {result:?}, ")?;
        }
        write!(f, "_ ↦ {:?}}}", self.otherwise)
    }
}

impl<A: PartialEq + 'static, E> Domain<A, E> {
    /// Functions from this domain to `results`.
    pub fn functions_to<B: 'static, F>(&self, results: &Domain<B, F>) -> Domain<Table<A, B>> {
        let rows = self.to_domain().zip(results.to_domain()).vec_of(..=6);
        rows.zip(results.to_domain())
            .map(|(rows, otherwise)| Table::new(rows, otherwise))
    }
}
