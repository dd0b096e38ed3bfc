//! Reads a structure file with any operations, for `lawcheck discover`.

use std::fmt;
use std::path::Path;
use std::rc::Rc;

use itertools::Itertools;

use super::{Carrier, Fault, Field, Place, StructureError, clipped, line_at, parse};
use crate::files::{FileError, read_text};
use crate::finite::limits::MAX_FILE_MB;
use crate::finite::tables::elements;
use crate::text::MAX_ARGUMENTS;
use crate::{Domain, Signature};

/// The keys of a semiring's file, and the signs that laws have for them.
const SIGNS: [(&str, &str); 4] = [("add", "+"), ("mul", "*"), ("zero", "0"), ("one", "1")];

/// The signature of the tables in a file. Each key but `name` and `elements` is an operation, which
/// has an argument for each level of arrays.
pub fn signature_of_file(path: &Path) -> Result<Signature, FileError> {
    let text = read_text(path, MAX_FILE_MB)?;
    signature(&text).map_err(|why| FileError::new(path, why))
}

fn signature(text: &str) -> Result<Signature, String> {
    let document = parse(text).map_err(|error| {
        if text
            .lines()
            .filter(|line| line.starts_with("elements ="))
            .count()
            > 1
        {
            return "it has several structures; keep one, as `lawcheck models --name` does"
                .to_owned();
        }
        error.to_string()
    })?;
    let missing = StructureError {
        line: None,
        place: Place::File,
        fault: Fault::Missing(vec!["elements"]),
    };
    let names = document
        .get("elements")
        .ok_or(missing)
        .and_then(|names| Carrier::read(Field::new(text, names, Place::Key("elements"))));
    let carrier = names.map_err(|error| error.to_string())?;

    let names: Rc<[String]> = carrier.names.as_slice().into();
    let all = elements(names.len()).map(|number| Element {
        number,
        names: Rc::clone(&names),
    });
    let mut signature = Signature::new().domain(Domain::of(all));
    let operations = document
        .iter()
        .filter(|(key, _)| !["name", "elements"].contains(&&**key.get_ref()));
    let operations = operations
        .sorted_by_key(|(key, _)| key.span().start)
        .collect_vec();
    if operations.is_empty() {
        return Err("it has no operation; add a table such as `mul = [[0, 1], [1, 0]]`".to_owned());
    }
    for (key, value) in operations {
        let (name, line) = (clipped(key.get_ref()), line_at(text, key.span().start));
        let table = Table::read(&carrier, Field::new(text, value, Place::File), &names);
        let table = table.map_err(|error| format!("`{name}`, {error}"))?;
        let sign = SIGNS
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, sign)| *sign);
        // A unary `add` or a binary `zero` is just a word.
        let sign = sign.filter(|sign| table.arity == if ["0", "1"].contains(sign) { 0 } else { 2 });
        let added = table.add_to(signature, sign.unwrap_or(&name));
        signature = added.map_err(|why| format!("line {line}: {why}"))?;
    }
    Ok(signature)
}

#[derive(Clone)]
struct Element {
    number: u8,
    names: Rc<[String]>,
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names[usize::from(self.number)])
    }
}

/// The results of an operation, with its last argument varying fastest.
struct Table {
    arity: usize,
    entries: Vec<u8>,
    names: Rc<[String]>,
}

impl Table {
    fn read(carrier: &Carrier, field: Field, names: &Rc<[String]>) -> Result<Self, StructureError> {
        let (mut level, mut arity) = (vec![field], 0);
        // The first entry decides the depth. Any other that differs is then an error.
        while level[0].value.is_array() && arity < MAX_ARGUMENTS {
            let items = level
                .iter()
                .map(|&array| carrier.one_for_each_element(array, |_| Place::File));
            level = items.flatten_ok().try_collect()?;
            arity += 1;
        }
        Ok(Self {
            arity,
            entries: level
                .into_iter()
                .map(|entry| carrier.element(entry))
                .try_collect()?,
            names: Rc::clone(names),
        })
    }

    fn apply(&self, arguments: &[&Element]) -> Element {
        let position =
            |so_far, argument: &&Element| so_far * self.names.len() + usize::from(argument.number);
        Element {
            number: self.entries[arguments.iter().fold(0, position)],
            names: Rc::clone(&self.names),
        }
    }

    fn add_to(self, signature: Signature, name: &str) -> Result<Signature, String> {
        match self.arity {
            0 => signature.try_op(name, move || self.apply(&[])),
            1 => signature.try_op(name, move |a: &Element| self.apply(&[a])),
            2 => signature.try_op(name, move |a: &Element, b: &Element| self.apply(&[a, b])),
            _ => signature.try_op(name, move |a: &Element, b: &Element, c: &Element| {
                self.apply(&[a, b, c])
            }),
        }
    }
}
