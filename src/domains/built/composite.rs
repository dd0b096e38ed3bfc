//! Writes a vector, an option, a tuple or a choice as Rust, if it has values of `built!` in it.

use std::any::type_name;
use std::rc::Rc;

use super::literal::scalar_to_rust;
use super::rust::Rust;
use crate::domains::Values;
use crate::domains::outline::ToRust;
use crate::engine::raw::Raw;
use crate::type_names::short_name;

/// The way to write one part of a larger value.
pub(in crate::domains) struct Part {
    write: ToRust,
    has_calls: bool,
}

impl Part {
    pub fn of<T: 'static>(values: &Values<T>) -> Self {
        let (own, build) = (values.outline.rust.clone(), Rc::clone(&values.build));
        Self {
            has_calls: own.is_some(),
            write: own.unwrap_or_else(|| Rc::new(move |raw| scalar_to_rust(&build(raw)?))),
        }
    }
}

pub(in crate::domains) fn vector<T: 'static>(items: &Values<T>) -> Option<ToRust> {
    let (write, build) = (items.outline.rust.clone()?, Rc::clone(&items.build));
    Some(Rc::new(move |raw: &Raw| {
        let kept = raw.parts().iter().filter(|part| build(part).is_some());
        let written = kept.map(|part| write(part)).collect::<Option<_>>()?;
        Some(Rust::vector(written, &short_name(type_name::<T>())))
    }))
}

pub(in crate::domains) fn option<T>(inner: &Values<T>) -> Option<ToRust> {
    let (write, name) = (inner.outline.rust.clone()?, short_name(type_name::<T>()));
    Some(Rc::new(move |raw: &Raw| {
        let value = match raw.taken() {
            (0, _) => None,
            (_, inner) => Some(write(inner)?),
        };
        Some(Rust::option(value, &name))
    }))
}

pub(in crate::domains) fn tuple(fields: Vec<Part>) -> Option<ToRust> {
    fields.iter().find(|field| field.has_calls)?;
    Some(Rc::new(move |raw: &Raw| {
        let written = fields
            .iter()
            .zip(raw.parts())
            .map(|(field, part)| (field.write)(part));
        Some(Rust::tuple(written.collect::<Option<_>>()?))
    }))
}

pub(in crate::domains) fn choice(branches: Vec<Part>) -> Option<ToRust> {
    branches.iter().find(|branch| branch.has_calls)?;
    Some(Rc::new(move |raw: &Raw| {
        let (position, inner) = raw.taken();
        (branches[position].write)(inner)
    }))
}
