//! A model of any theory: a table for each operation.

use std::fmt;

use itertools::Itertools;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::text::{Law, Operation, Relation, Term};

/// A table on the elements `0..order` for each operation of a theory.
///
/// It displays as those tables, and serialises as `order` and `operations`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Interpretation {
    order: usize,
    #[serde(serialize_with = "nested")]
    operations: Vec<OperationTable>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct OperationTable {
    operation: Operation,
    order: usize,
    /// Row by row.
    entries: Vec<u8>,
}

impl Interpretation {
    pub(super) fn new(order: usize, operations: &[Operation], tables: Vec<Vec<u8>>) -> Self {
        let table = |(operation, entries): (&Operation, _)| OperationTable {
            operation: operation.clone(),
            order,
            entries,
        };
        let operations = operations.iter().zip(tables).map(table).collect();
        Self { order, operations }
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The result of an operation, if it has that name and these are its arguments.
    pub fn apply(&self, name: &str, arguments: &[u8]) -> Option<u8> {
        let table = self.operations.iter().find(|t| t.operation.name == name)?;
        let are_elements = arguments.iter().all(|&a| usize::from(a) < self.order);
        let place = |place, &argument| place * self.order + usize::from(argument);
        (are_elements && arguments.len() == table.operation.arity)
            .then(|| table.entries[arguments.iter().fold(0, place)])
    }

    /// Both sides of the conclusion, if `law` fails on these values of its variables.
    ///
    /// It goes by the law's own tree, and shares no code with the search.
    pub(super) fn fails(&self, law: &Law, values: &[(&str, u8)]) -> Option<[u8; 2]> {
        let variable = |name: &str| Some(values.iter().find(|(known, _)| *known == name)?.1);
        let value = |term: &Term| {
            let value = term.evaluate(&variable, &mut |name, arguments| {
                self.apply(name, &arguments.into_iter().collect::<Option<Vec<_>>>()?)
            });
            value.expect("the model has every operation, and each variable has a value")
        };
        let sides = |relation: &Relation| [value(&relation.left), value(&relation.right)];
        let holds =
            |relation: &Relation| sides(relation).iter().all_equal() == relation.is_equation;
        (law.premises.iter().all(holds) && !holds(&law.conclusion)).then(|| sides(&law.conclusion))
    }

    /// Whether `law` holds on all values of its variables.
    pub(super) fn obeys(&self, law: &Law) -> bool {
        let variables = law.variables().into_iter();
        let choices = variables.map(|name| (0..self.order as u8).map(move |value| (name, value)));
        let mut cases = choices.multi_cartesian_product();
        cases.all(|values| self.fails(law, &values).is_none())
    }
}

/// A constant is a number, and each argument adds a level of arrays.
fn nested<S: Serializer>(tables: &[OperationTable], serializer: S) -> Result<S::Ok, S::Error> {
    fn level(entries: &[u8], order: usize, arity: usize) -> Value {
        match arity.checked_sub(1) {
            None => entries[0].into(),
            Some(rest) => {
                let parts = entries.chunks(entries.len() / order);
                parts.map(|part| level(part, order, rest)).collect()
            }
        }
    }
    let mut map = serializer.serialize_map(Some(tables.len()))?;
    for OperationTable {
        operation,
        order,
        entries,
    } in tables
    {
        map.serialize_entry(&operation.name, &level(entries, *order, operation.arity))?;
    }
    map.end()
}

impl fmt::Display for Interpretation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_constant = |table: &&OperationTable| table.operation.arity == 0;
        let (constants, others): (Vec<_>, Vec<_>) = self.operations.iter().partition(is_constant);
        let constants = Some(constants.iter().join("")).filter(|text| !text.is_empty());
        let blocks = others.iter().map(ToString::to_string).chain(constants);
        write!(f, "{}", blocks.format("\n"))
    }
}

/// The columns are the last argument, and the rows are the others.
impl fmt::Display for OperationTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Operation { name, arity } = &self.operation;
        let Some(leading) = arity.checked_sub(1) else {
            return writeln!(f, "{name} is element {}", self.entries[0]);
        };
        let labels = std::iter::repeat_n(0..self.order, leading).multi_cartesian_product();
        let labels = labels
            .map(|arguments| arguments.iter().join(", "))
            .collect_vec();
        let margin = labels
            .iter()
            .chain([name])
            .map(String::len)
            .max()
            .unwrap_or(0);
        let width = (self.order - 1).to_string().len();
        let row = |entries: &[u8]| {
            entries
                .iter()
                .map(|entry| format!("{entry:width$}"))
                .join(" ")
        };
        let heading = row(&(0..self.order as u8).collect_vec());
        writeln!(f, "{name:>margin$} │ {heading}")?;
        writeln!(f, "{}─┼─{}", "─".repeat(margin), "─".repeat(heading.len()))?;
        for (label, entries) in labels.iter().zip(self.entries.chunks(self.order)) {
            writeln!(f, "{label:>margin$} │ {}", row(entries))?;
        }
        Ok(())
    }
}
