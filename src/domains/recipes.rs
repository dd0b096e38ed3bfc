//! Values that can be made again and again, for the laws on a type with no `Clone` and no `Debug`.

use std::fmt::{self, Debug};
use std::rc::Rc;

use super::{Domain, Values};
use crate::engine::Binding;
use crate::engine::raw::Raw;
use crate::engine::variable::Maker;

/// The way to make a value. If the value is from a domain, `Debug` shows how it was built.
pub(crate) struct Recipe<T> {
    make: Rc<dyn Fn() -> T>,
    text: Option<Rc<dyn Fn() -> String>>,
}

impl<T> Recipe<T> {
    pub fn new(make: impl Fn() -> T + 'static) -> Self {
        let make = Rc::new(make);
        Self { make, text: None }
    }

    pub fn make(&self) -> T {
        (self.make)()
    }
}

impl<T> Clone for Recipe<T> {
    fn clone(&self) -> Self {
        Self {
            make: Rc::clone(&self.make),
            text: self.text.clone(),
        }
    }
}

impl<T> Debug for Recipe<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .text
                .as_ref()
                .map_or_else(|| "_".to_owned(), |text| text()),
        )
    }
}

impl<T: 'static> Values<T> {
    /// A recipe for each value. `debug` gives the `Debug` text of a value, if the type has one.
    pub(crate) fn recipes(&self, debug: Option<fn(&T) -> String>) -> Domain<Recipe<T>> {
        let values = Rc::new(self.clone());
        let recipes = Domain::from_outline(self.outline.mapped(true), move |raw: &Raw| {
            (values.build)(raw)?;
            let source = Rc::new((Rc::clone(&values), raw.clone()));
            let shown = Rc::clone(&source);
            Some(Recipe {
                make: Rc::new(move || {
                    (source.0.build)(&source.1)
                        .expect("the domain has rejected a value that it gave before")
                }),
                text: Some(Rc::new(move || shown.0.best_text(&shown.1, debug))),
            })
        });
        recipes.shown_as(|name, recipe| vec![Binding::new(name, recipe)])
    }

    /// The text that tells most about the value of `raw`: the calls that build it, or else its `Debug`
    /// text. If that text omits the value that it was mapped from, that value follows it.
    fn best_text(&self, raw: &Raw, debug: Option<fn(&T) -> String>) -> String {
        if let Some(calls) = self.outline.to_rust(raw) {
            return calls.to_string();
        }
        let space = self.outline.space();
        let text_of = |raw: &Raw| Some(debug?(&(self.build)(raw)?));
        match text_of(raw) {
            Some(text)
                if self.outline.profile.maker != Maker::TheUser
                    || !space.is_hidden_in(raw, &text, &text_of) =>
            {
                text
            }
            Some(text) => format!("{text} from {}", space.show(raw)),
            None => space.show(raw),
        }
    }
}
