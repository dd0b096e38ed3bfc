//! Writes the fields of a structure file, as TOML or through serde.

use std::fmt;

use itertools::Itertools;
use serde::ser::{Serialize, SerializeMap, Serializer};
use toml_writer::{ToTomlValue, TomlStringBuilder};

use super::{Table, Tables};

/// What a structure file says.
pub(super) struct Fields<'a> {
    pub name: &'a str,
    pub elements: &'a [String],
    pub tables: &'a Tables,
    /// A monoid has only `one` and `mul`.
    pub has_add: bool,
}

/// How an element is written.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(untagged)]
enum Literal<'a> {
    Integer(i64),
    Text(&'a str),
}

impl<'a> Literal<'a> {
    fn new(name: &'a str) -> Self {
        match name.parse::<i64>() {
            // `007` and `+7` would read back as another name.
            Ok(integer) if integer.to_string() == name => Self::Integer(integer),
            _ => Self::Text(name),
        }
    }
}

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Text(text) => TomlStringBuilder::new(text)
                .as_basic()
                .to_toml_value()
                .fmt(f),
        }
    }
}

impl Fields<'_> {
    fn literals(&self) -> Vec<Literal<'_>> {
        self.elements
            .iter()
            .map(|name| Literal::new(name))
            .collect()
    }

    fn constants(&self) -> impl Iterator<Item = (&'static str, usize)> {
        [("zero", self.tables.zero), ("one", self.tables.one)]
            .map(|(key, element)| (key, usize::from(element)))
            .into_iter()
            .skip(usize::from(!self.has_add))
    }

    fn operations(&self) -> impl Iterator<Item = (&'static str, &Table)> {
        [("add", &self.tables.add), ("mul", &self.tables.mul)]
            .into_iter()
            .skip(usize::from(!self.has_add))
    }
}

fn spelt<'a>(table: &Table, literals: &[Literal<'a>]) -> Vec<Vec<Literal<'a>>> {
    let literal = |&entry: &u8| literals[usize::from(entry)];
    let row = |row: &[u8]| row.iter().map(literal).collect();
    table.rows().map(row).collect()
}

impl fmt::Display for Fields<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literals = self.literals();
        writeln!(f, "name = {}", Literal::Text(self.name))?;
        writeln!(f, "elements = [{}]", literals.iter().format(", "))?;
        for (key, element) in self.constants() {
            writeln!(f, "{key} = {}", literals[element])?;
        }
        for (key, table) in self.operations() {
            writeln!(f, "{key} = [")?;
            for row in spelt(table, &literals) {
                writeln!(f, "  [{}],", row.iter().format(", "))?;
            }
            writeln!(f, "]")?;
        }
        Ok(())
    }
}

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let literals = self.literals();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", self.name)?;
        map.serialize_entry("elements", &literals)?;
        for (key, element) in self.constants() {
            map.serialize_entry(key, &literals[element])?;
        }
        for (key, table) in self.operations() {
            map.serialize_entry(key, &spelt(table, &literals))?;
        }
        map.end()
    }
}
