//! The domain of any type with serde's `Deserialize`.
//!
//! [`trace`] works out the type's [form](form::Form) by experiments, and [`spaces`] turns that into
//! a space. A raw value of it is spelled as a [datum](datum::Datum), which the type then reads.

mod advice;
mod datum;
mod form;
mod log;
mod place;
mod reader;
mod spaces;
mod trace;

use std::any::{TypeId, type_name};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

use serde_core::de::DeserializeOwned;

use super::{Advice, Adviser, Domain, Extent};
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::lean::Lean;
use datum::Datum;
use form::{Form, Spelling};
use place::{Place, Target};
use reader::Reader;
use trace::{ROOT, Trace};

/// So many values are all tried at the default budget, however many are rejected.
const SMALL: u128 = 1 << 16;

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
    /// If a part of the type cannot be worked out, or rejects nearly all values, a law
    /// that is not refuted is `inconclusive`, with a note that names the field.
    pub fn any() -> Self
    where
        T: DeserializeOwned + Debug,
    {
        let source = Source::of(TypeId::of::<T>(), type_name::<T>(), |reader| {
            Some(Box::new(T::deserialize(reader).ok()?))
        });
        let (space, advice) = (source.space.clone(), Rc::clone(&source).adviser());
        Self::new(space, Extent::Whole, move |raw| {
            let mut value = None;
            source.feed(raw, &mut |reader| {
                value = T::deserialize(reader).ok();
                value.is_some()
            });
            value
        })
        .advised(advice)
    }
}

/// All that a domain needs of its type, and that is compiled only once.
struct Source {
    forms: Vec<Form>,
    /// The place of each part that was seen to reject a value.
    checked: Vec<Option<Place>>,
    space: Space,
    /// Whether a raw value is a list of one, so that the space does not count as finite.
    is_wrapped: bool,
    target: Target,
    advice: Option<Advice>,
    /// Whether the search met a value on which the type asked for what its form lacks.
    is_inconsistent: Cell<bool>,
}

impl Source {
    fn of(id: TypeId, name: &'static str, read: fn(Reader) -> Option<Box<dyn Debug>>) -> Rc<Self> {
        thread_local! {
            static TRACED: RefCell<HashMap<TypeId, Rc<Source>>> = RefCell::default();
        }
        if let Some(known) = TRACED.with_borrow(|traced| traced.get(&id).cloned()) {
            return known;
        }
        let traced = |is_readable| {
            Self::new(Target {
                name,
                read,
                is_readable,
            })
        };
        // The compact form of an address or an id has its parts in view, where the text hides them.
        let mut source = traced(false);
        if source.is_inconclusive() {
            source = Some(traced(true))
                .filter(|s| !s.is_inconclusive())
                .unwrap_or(source);
        }
        let source = Rc::new(source);
        TRACED.with_borrow_mut(|traced| traced.insert(id, Rc::clone(&source)));
        source
    }

    fn new(target: Target) -> Self {
        let trace = Trace::of(target);
        let (forms, in_use) = (trace.forms(), trace.in_use());
        let space = spaces::space(&forms, ROOT);
        let is_partial = in_use.iter().any(|&id| trace.parts[id].may_lack_values);
        let is_wrapped = is_partial && space.count().is_some();
        let is_small = !is_partial && space.count().is_some_and(|count| count <= SMALL);
        let yields = advice::yields(&trace);
        let checked = trace.parts.iter().zip(&yields);
        Self {
            forms,
            checked: checked
                .map(|(part, share)| (*share < 1.0).then(|| part.place.clone()))
                .gather(),
            space: if is_wrapped {
                Space::list(space, 1, 1)
            } else {
                space
            },
            is_wrapped,
            target,
            advice: advice::on(&trace, &yields, is_small),
            is_inconsistent: Cell::new(false),
        }
    }

    fn is_inconclusive(&self) -> bool {
        matches!(self.advice, Some(Advice::Inconclusive(_)))
    }

    fn adviser(self: Rc<Self>) -> Adviser {
        Some(Rc::new(move || {
            match self.is_inconsistent.get() && !self.is_inconclusive() {
                true => Some(advice::on_inconsistency(self.target.name)),
                false => self.advice.clone(),
            }
        }))
    }

    /// Gives `read` the datum of `raw`. If that is rejected, gives it again without the
    /// items that are to blame, which keeps long lists possible.
    fn feed(&self, raw: &Raw, read: &mut dyn FnMut(Reader) -> bool) {
        let raw = if self.is_wrapped {
            &raw.parts()[0]
        } else {
            raw
        };
        let spelled = |keeps: &dyn Fn(&Form, &Datum) -> bool| {
            Spelling {
                forms: &self.forms,
                keeps,
            }
            .datum(&self.forms[ROOT], raw)
        };
        let whole = spelled(&|_, _| true);
        log::has_mismatched();
        if !read(Reader::new(&whole, self.target.is_readable, None)) {
            self.is_inconsistent
                .set(self.is_inconsistent.get() | log::has_mismatched());
            let sifted = spelled(&|form, datum| self.admits(form, datum));
            if sifted.size() < whole.size() {
                read(Reader::new(&sifted, self.target.is_readable, None));
            }
        }
    }

    fn admits(&self, form: &Form, datum: &Datum) -> bool {
        match (form, datum) {
            (Form::Part(id), _) => {
                (self.checked[*id].as_ref()).is_none_or(|place| place.admits(datum.clone()))
            }
            (Form::Product(_, pair), Datum::Seq(data)) => pair
                .iter()
                .zip(data)
                .all(|(form, datum)| self.admits(form, datum)),
            _ => true,
        }
    }
}
