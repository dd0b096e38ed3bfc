//! A finite structure as a value on the audit's semiring axis.

use std::cmp::Ordering;
use std::fmt;
use std::path::Path;
use std::rc::Rc;

use super::tables::elements;
use super::{FiniteStructure, Model, Table};
use crate::Domain;
use crate::audit::{NamedSemiring, Structure};
use crate::report::{shell_bytes, shell_word};

/// An element that prints as its name, and sorts by its place in the list of elements.
#[derive(Clone)]
struct Member {
    number: u8,
    names: Rc<[String]>,
}

impl PartialEq for Member {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl PartialOrd for Member {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.number.partial_cmp(&other.number)
    }
}

impl fmt::Debug for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.names[usize::from(self.number)].as_str() {
            // Bare, it could not be seen, and `[""]` would pass for the empty list.
            blank if blank.trim().is_empty() => blank.fmt(f),
            name => f.write_str(name),
        }
    }
}

impl FiniteStructure {
    /// The structure as [`Audit::with_semirings`](crate::audit::Audit::with_semirings) takes it.
    pub fn into_semiring(self) -> NamedSemiring {
        NamedSemiring::new(&self.name.clone(), move || self.erased())
    }

    /// As [`into_semiring`](Self::into_semiring), with replay commands that read the file `path`.
    pub fn into_semiring_at(self, path: &Path) -> NamedSemiring {
        let path = path.as_os_str().as_encoded_bytes();
        // A leading dash would make the path a flag.
        let folder = if path.starts_with(b"-") { "./" } else { "" };
        let flags = format!("--structure {folder}{}", shell_bytes(path));
        self.into_semiring().selected_by(flags)
    }

    /// As [`into_semiring`](Self::into_semiring), with replay commands that spell out the tables.
    pub fn into_semiring_inline(self) -> NamedSemiring {
        // One line a table. A line break in a name is written as an escape, and is not touched.
        let text = self.to_string().replace(",\n]", "]").replace("\n  [", "[");
        let flags = format!("--structure-text {}", shell_word(text.trim_end()));
        self.into_semiring().selected_by(flags)
    }

    fn erased(&self) -> Structure {
        let names: Rc<[String]> = self.elements.as_slice().into();
        let member = |number| Member {
            number,
            names: Rc::clone(&names),
        };
        let operation = |table: &Table| {
            let table = table.clone();
            move |a: &Member, b: &Member| Member {
                number: table.apply(a.number, b.number),
                names: Rc::clone(&a.names),
            }
        };
        let tables = &self.tables;
        Structure::new(
            Domain::of(elements(tables.order()).map(member)),
            member(tables.zero),
            member(tables.one),
            operation(&tables.add),
            operation(&tables.mul),
        )
        .plain()
    }
}

impl Model {
    /// A listed semiring as the audit takes it, with replay commands that list it again.
    pub fn into_semiring(self) -> NamedSemiring {
        let (order, name) = (self.tables().order(), self.name());
        let flags = format!("--all-semirings {order} --semiring {name}");
        self.into_structure().into_semiring().selected_by(flags)
    }
}
