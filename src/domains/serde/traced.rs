//! The result of tracing a type for one kind of format, text or binary.

use std::any::Any;
use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use super::datum::Datum;
use super::form::{Form, Translator};
use super::place::{Place, Target};
use super::reader::Reader;
use super::trace::{ROOT, Trace};
use super::{advice, log, spaces};
use crate::engine::advice::Advice;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// The default budget tries every value of a space of this size, however many are rejected.
const SMALL: u128 = 1 << 16;

pub(super) struct TracedType {
    pub space: Space,
    pub target: Target,
    /// Whether any part's `Deserialize` calls `is_human_readable`, and so may have two forms.
    pub depends_on_format: bool,
    forms: Rc<[Form]>,
    /// For each part that was seen to reject data, a place at which a datum can be tested alone.
    checked: Vec<Option<Place>>,
    advice: Vec<Advice>,
    /// Whether the search met a value on which the type asked for what its form lacks.
    is_inconsistent: Cell<bool>,
}

/// The datum of a raw value, as kept in that value's [memo](Raw::memo).
struct Translation {
    /// Two types with the same space may share a raw value, so the datum is valid only for these forms.
    forms: Rc<[Form]>,
    datum: Datum,
}

impl TracedType {
    pub fn new(target: Target) -> Self {
        let trace = Trace::of(target);
        let forms = trace.forms();
        let space = spaces::space(&forms, ROOT);
        let incomplete = advice::on_completeness(&trace);
        let is_small = incomplete.is_none() && space.count().is_some_and(|count| count <= SMALL);
        let rates = advice::acceptance_rates(&trace);
        let checked = trace.parts.iter().zip(&rates);
        let shortfall = advice::on_coverage(&trace, &rates, is_small);
        let doubt = incomplete.or_else(|| advice::on_authorship(&trace));
        Self {
            space,
            target,
            depends_on_format: trace.parts.iter().any(|part| part.depends_on_format),
            forms: forms.into(),
            checked: checked
                .map(|(part, rate)| (*rate < 1.0).then(|| part.place.clone()))
                .collect(),
            advice: shortfall.into_iter().chain(doubt).collect(),
            is_inconsistent: Cell::new(false),
        }
    }

    /// Whether a part of the type could not be worked out.
    pub fn is_inconclusive(&self) -> bool {
        let mut all = self.advice.iter();
        all.any(|advice| matches!(advice, Advice::Inconclusive(_)))
    }

    pub fn advice(&self) -> Vec<Advice> {
        match self.is_inconsistent.get() && !self.is_inconclusive() {
            true => vec![advice::on_inconsistency(self.target.name)],
            false => self.advice.clone(),
        }
    }

    /// The datum of `raw`, with all its list items.
    pub fn datum<'a>(&self, raw: &'a Raw) -> Cow<'a, Datum> {
        let translate = || Translator::new(&self.forms).datum(&Form::Part(ROOT), raw);
        let new_translation = || -> Box<dyn Any> {
            Box::new(Translation {
                forms: Rc::clone(&self.forms),
                datum: translate(),
            })
        };
        // The memo belongs to the first type that asks, so any other type translates each time.
        raw.memo()
            .and_then(|memo| {
                memo.get_or_init(new_translation)
                    .downcast_ref::<Translation>()
            })
            .filter(|translation| Rc::ptr_eq(&translation.forms, &self.forms))
            .map_or_else(|| Cow::Owned(translate()), |own| Cow::Borrowed(&own.datum))
    }

    /// Gives `read` the datum of `raw`. If that is rejected, gives it again without the list
    /// items that are to blame. Otherwise a long list of a checked type would never be valid.
    pub fn feed(&self, raw: &Raw, read: &mut dyn FnMut(Reader) -> bool) {
        let whole = self.datum(raw);
        // A mismatch from an earlier value must not be blamed on this one.
        log::take_mismatch();
        if read(Reader::new(&whole, self.target.is_readable, None)) {
            return;
        }
        if log::take_mismatch() {
            self.is_inconsistent.set(true);
        }
        let filter = |form: &Form, item: &Datum| match form {
            Form::Part(id) => {
                (self.checked[*id].as_ref()).is_none_or(|place| place.admits(item.clone()))
            }
            _ => true,
        };
        let mut translator = Translator::new(&self.forms);
        translator.filter = Some(&filter);
        let filtered = translator.datum(&Form::Part(ROOT), raw);
        if filtered.size() < whole.size() {
            read(Reader::new(&filtered, self.target.is_readable, None));
        }
    }
}
