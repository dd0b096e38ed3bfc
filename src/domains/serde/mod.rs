//! The domain of any type with serde's `Deserialize`.
//!
//! Serde has no schemas, but a `Deserialize` tells its deserializer what it wants. This is how
//! `Domain::<Point>::any()` gets to a value, for `struct Point { x: u8, label: Option<String> }`:
//!
//! 1. [`trace`] runs experiments. Each hands `Point::deserialize` a [`Datum`](datum::Datum), a tree
//!    like JSON's, through our deserializer, the [`Reader`](reader::Reader). One [`Place`](place::Place) in the
//!    tree holds the *probe*, a datum that no type accepts, and a [`Log`](log::Log) records what
//!    was asked for there: a struct with two fields at the root, then a `u8` at `x`, and so on.
//! 2. Each type that is met becomes a [`Part`](trace::Part) with a [`Form`](form::Form), which
//!    describes its data. Random data of that form show how many values the part rejects.
//! 3. [`spaces`] turns the forms into one of the engine's spaces, here pairs of an integer and an
//!    optional list of characters. The engine draws and shrinks the raw values of that space.
//! 4. For each test case the [`Translator`](form::Translator) turns a raw value into the datum
//!    `{"x": 7, "label": None}`, and `Point::deserialize` builds the value from that.
//!
//! Experiments cannot show that a type accepts nothing else. [`advice`] tells the engine when the
//! forms may lack values, so that trying all of them is not reported as a proof.
//!
//! Serde reads tagged and untagged enums and flattened structs by copying the input to a *buffer*
//! first. Our deserializer sees no calls from the types inside, so their forms are inferred from
//! the errors that they raise. [`wording`] knows the texts of those errors.

mod advice;
mod datum;
mod form;
mod log;
mod place;
mod reader;
mod spaces;
mod trace;
mod traced;
mod wording;

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use super::Domain;
use crate::engine::advice::{Advice, Adviser};
use crate::engine::kinds::choice::{Branch, Choice, Role};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use place::Target;
use traced::TracedType;

impl<T: 'static> Domain<T> {
    /// All values that a type's `Deserialize` gives. They are searched and shrunk
    /// like those of a domain built by hand, and what the type rejects is filtered out.
    ///
    /// ```
    /// use lawcheck::{Domain, laws};
    ///
    /// #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
    /// enum Version { Release(u16, u16), Tagged { base: Box<Version>, tag: String } }
    ///
    /// laws::ord(Domain::<Version>::any()).assert();
    /// ```
    ///
    /// A law is `proved` only on a type that is read by serde's own code or by derived code.
    /// If a part of the type cannot be worked out, or rejects nearly all values, a law
    /// that is not refuted is `inconclusive`, with a note that names the field.
    pub fn any() -> Self
    where
        T: DeserializeOwned + Debug,
    {
        let traced = AnyType::of(TypeId::of::<T>(), Target::of::<T>());
        // Capturing `traced` here would make an `Rc` cycle, so it is looked up each time.
        let show = |raw: &Raw| {
            let traced = AnyType::of(TypeId::of::<T>(), Target::of::<T>());
            let text = catch(|| Some(format!("{:?}", traced.value::<T>(raw)?)));
            Some(text.ok().flatten().unwrap_or_else(|| traced.input(raw)))
        };
        let space = traced.space.clone().shown_by(Box::new(show));
        let for_advice = Rc::clone(&traced);
        Self::of_type(space, move |raw| traced.value(raw))
            .advised(Adviser::own(move || for_advice.advice()))
    }
}

/// A type as binary and text formats read it. It has no type parameter, so it is compiled once.
struct AnyType {
    space: Space,
    /// The type as a binary format reads it, unless only its text form could be worked out. The
    /// binary form is preferred because it shows the numbers in an address or an id, which a text
    /// hides.
    main: TracedType,
    /// The type as a text format reads it, if that may differ from `main`.
    readable: Option<TracedType>,
    /// Says which kind of format could not be worked out, if just one could not.
    untraced_format: Option<Advice>,
}

impl AnyType {
    fn of(id: TypeId, target: Target) -> Rc<Self> {
        // Tracing takes milliseconds for a plain struct, and up to a second for a type with checks,
        // while building a value takes microseconds. `flat_map` may call `any()` for each value.
        thread_local! {
            static KNOWN: RefCell<HashMap<TypeId, Rc<AnyType>>> = RefCell::default();
        }
        if let Some(known) = KNOWN.with_borrow(|known| known.get(&id).cloned()) {
            return known;
        }
        let traced = Rc::new(Self::new(target));
        KNOWN.with_borrow_mut(|known| known.insert(id, Rc::clone(&traced)));
        traced
    }

    fn new(target: Target) -> Self {
        let trace = |is_readable| {
            TracedType::new(Target {
                is_readable,
                ..target
            })
        };
        let binary = trace(false);
        let readable = (binary.depends_on_format || binary.is_inconclusive()).then(|| trace(true));
        let lost = |kind| Some(advice::on_unknown_format(target.name, kind));
        let (main, readable, untraced_format) = match readable {
            None => (binary, None, None),
            Some(readable) => match (binary.is_inconclusive(), readable.is_inconclusive()) {
                (false, false) => (binary, Some(readable), None),
                (false, true) => (binary, Some(readable), lost("text")),
                (true, false) => (readable, None, lost("binary")),
                (true, true) => (binary, None, None),
            },
        };
        let space = match &readable {
            Some(readable) => Space::new(Choice(vec![
                Branch::new(Role::Plain, main.space.clone()),
                Branch::new(Role::Corner, readable.space.clone()),
            ])),
            None => main.space.clone(),
        };
        Self {
            space,
            main,
            readable,
            untraced_format,
        }
    }

    fn advice(&self) -> Vec<Advice> {
        let mut advice = self.main.advice();
        advice.extend(self.untraced_format.clone());
        advice
    }

    /// The value of `raw`, unless the type rejects it.
    fn value<T: DeserializeOwned>(&self, raw: &Raw) -> Option<T> {
        let ((format, raw), mut value) = (self.format_of(raw), None);
        format.feed(raw, &mut |reader| {
            value = T::deserialize(reader).ok();
            value.is_some()
        });
        value
    }

    /// What `Deserialize` is given for `raw`. A report shows this if no value comes of it.
    fn input(&self, raw: &Raw) -> String {
        let (format, raw) = self.format_of(raw);
        format.datum(raw).to_string()
    }

    /// The format that `raw` belongs to, and the raw value within that format's space.
    fn format_of<'a>(&self, raw: &'a Raw) -> (&TracedType, &'a Raw) {
        let Some(readable) = &self.readable else {
            return (&self.main, raw);
        };
        match raw.taken() {
            (0, inner) => (&self.main, inner),
            (_, inner) => (readable, inner),
        }
    }
}
