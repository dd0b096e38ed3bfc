//! Reads a structure file.

mod error;
mod operations;

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;
use toml::de::{DeTable, DeValue};

pub use self::error::{Fault, Place, StructureError};
pub use self::operations::signature_of_file;
use super::limits::{MAX_ELEMENTS, MAX_FILE_MB, MAX_NAME_CHARS};
use super::tables::elements;
use super::{FiniteStructure, Table, Tables};
use crate::files::{FileError, read_text};
use crate::names::UnknownName;

const KEYS: [&str; 6] = ["name", "elements", "zero", "one", "add", "mul"];

impl FiniteStructure {
    /// Reads a structure file in UTF-8 or UTF-16. Its name must be none of those `taken`.
    pub fn read(path: &Path, taken: &[&str]) -> Result<Self, FileError> {
        let text = read_text(path, MAX_FILE_MB)?;
        Self::from_toml(&text, taken).map_err(|error| FileError::new(path, error))
    }

    /// Reads the text of a structure file. Its name must be none of those `taken`.
    pub fn from_toml(text: &str, taken: &[&str]) -> Result<Self, StructureError> {
        let error = |offset: Option<usize>, fault| StructureError {
            line: offset.map(|offset| line_at(text, offset)),
            place: Place::File,
            fault,
        };
        let document = parse(text)?;

        // A misspelt key is also a missing one, and the misspelling says more.
        let strangers = document
            .keys()
            .filter(|key| !KEYS.contains(&&**key.get_ref()));
        if let Some(key) = strangers.min_by_key(|key| key.span().start) {
            let unknown = UnknownName::new("key", &clipped(key.get_ref()), KEYS);
            return Err(error(Some(key.span().start), Fault::Unknown(unknown)));
        }
        let field = |key| Some(Field::new(text, document.get(key)?, Place::Key(key)));
        let Some([name, names, zero, one, add, mul]) =
            KEYS.into_iter().filter_map(field).collect_array()
        else {
            let missing = KEYS.into_iter().filter(|key| !document.contains_key(*key));
            // A key that is not there would go at the end.
            let end = text.trim_end().len();
            return Err(error(Some(end), Fault::Missing(missing.collect())));
        };

        let name = name.structure_name(taken)?;
        let carrier = Carrier::read(names)?;
        let tables = Tables {
            zero: carrier.element(zero)?,
            one: carrier.element(one)?,
            add: carrier.table("add", add)?,
            mul: carrier.table("mul", mul)?,
        };
        Ok(Self {
            name,
            elements: carrier.names,
            tables,
        })
    }
}

fn parse(text: &str) -> Result<DeTable<'_>, StructureError> {
    let document = DeTable::parse(text).map_err(|syntax| StructureError {
        line: syntax.span().map(|span| line_at(text, span.start)),
        place: Place::File,
        fault: Fault::Syntax(syntax.message().to_owned()),
    })?;
    Ok(document.into_inner())
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}

/// A name cut to a length that suits a message.
fn clipped(name: &str) -> String {
    name.chars().take(MAX_NAME_CHARS).collect()
}

/// A value of the file, which knows where it stands.
#[derive(Clone, Copy)]
struct Field<'a> {
    text: &'a str,
    offset: usize,
    value: &'a DeValue<'a>,
    place: Place,
}

impl<'a> Field<'a> {
    fn new(text: &'a str, value: &'a toml::Spanned<DeValue<'a>>, place: Place) -> Self {
        Self {
            text,
            offset: value.span().start,
            value: value.get_ref(),
            place,
        }
    }

    fn error(self, fault: Fault) -> StructureError {
        StructureError {
            line: Some(line_at(self.text, self.offset)),
            place: self.place,
            fault,
        }
    }

    fn wrong_type(self, expected: &'static str) -> StructureError {
        let found = self.value.type_str();
        self.error(Fault::WrongType { expected, found })
    }

    /// The items of an array. `place` takes a position that counts from 1.
    fn items(self, place: impl Fn(usize) -> Place) -> Result<Vec<Self>, StructureError> {
        let array = self
            .value
            .as_array()
            .ok_or_else(|| self.wrong_type("an array"))?;
        let item = |(item, position)| Self::new(self.text, item, place(position));
        Ok(array.iter().zip(1..).map(item).collect())
    }

    /// A string as it is, or an integer in decimal: `7`, `0x7` and `"7"` are one name.
    fn name(self) -> Result<Cow<'a, str>, StructureError> {
        match self.value {
            DeValue::String(text) if text.chars().count() > MAX_NAME_CHARS => {
                Err(self.error(Fault::LongName))
            }
            DeValue::String(text) => Ok(Cow::Borrowed(text)),
            DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix())
                .map(|integer| Cow::Owned(integer.to_string()))
                .map_err(|_| self.error(Fault::IntegerTooLarge)),
            _ => Err(self.wrong_type("a string or an integer")),
        }
    }

    fn structure_name(self, taken: &[&str]) -> Result<String, StructureError> {
        if !self.value.is_str() {
            return Err(self.wrong_type("a string"));
        }
        let name = self.name()?.into_owned();
        if name.trim().is_empty() {
            return Err(self.error(Fault::BlankName));
        }
        if !taken.contains(&name.as_str()) {
            return Ok(name);
        }
        let mut free = name.clone();
        while taken.contains(&free.as_str()) {
            free.insert_str(0, "my-");
        }
        Err(self.error(Fault::NameTaken { name, free }))
    }
}

/// The elements of a file.
struct Carrier {
    names: Vec<String>,
    numbers: HashMap<String, u8>,
}

impl Carrier {
    fn read(field: Field<'_>) -> Result<Self, StructureError> {
        let items = field.items(Place::Element)?;
        if !(1..=MAX_ELEMENTS).contains(&items.len()) {
            return Err(field.error(Fault::ElementCount(items.len())));
        }
        let (mut names, mut numbers) = (Vec::new(), HashMap::new());
        for (item, number) in items.into_iter().zip(elements(MAX_ELEMENTS)) {
            let name = item.name()?.into_owned();
            if let Some(earlier) = numbers.insert(name.clone(), number) {
                let first = usize::from(earlier) + 1;
                return Err(item.error(Fault::Repeated { name, first }));
            }
            names.push(name);
        }
        Ok(Self { names, numbers })
    }

    fn element(&self, field: Field<'_>) -> Result<u8, StructureError> {
        let name = field.name()?;
        self.numbers.get(&*name).copied().ok_or_else(|| {
            field.error(Fault::Unknown(UnknownName::new(
                "element",
                &name,
                &self.names,
            )))
        })
    }

    fn table(&self, key: &'static str, field: Field<'_>) -> Result<Table, StructureError> {
        let mut entries = Vec::new();
        let rows = self.one_for_each_element(field, |row| Place::Row(key, row))?;
        for (field, row) in rows.into_iter().zip(1..) {
            for entry in
                self.one_for_each_element(field, |column| Place::Entry(key, row, column))?
            {
                entries.push(self.element(entry)?);
            }
        }
        Ok(Table::new(self.names.len(), entries))
    }

    fn one_for_each_element<'a>(
        &self,
        field: Field<'a>,
        place: impl Fn(usize) -> Place,
    ) -> Result<Vec<Field<'a>>, StructureError> {
        let items = field.items(place)?;
        let (found, order) = (items.len(), self.names.len());
        if found != order {
            return Err(field.error(Fault::Ragged { found, order }));
        }
        Ok(items)
    }
}
