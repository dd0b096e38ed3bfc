//! The text of a raw value, for a counterexample whose typed value does not show how it was built.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Show, Space};
use crate::engine::kinds::choice::Choice;
use crate::engine::kinds::list::List;
use crate::engine::kinds::tuple::Tuple;
use crate::engine::raw::Raw;

/// How many values are tried in the place of a part, to see whether the text of the whole shows it.
const OTHER_VALUES: usize = 8;

impl Space {
    /// Makes the space show each raw value by the text of its typed value, unless it does so already.
    pub fn shown_by(self, show: Box<Show>) -> Self {
        self.0.show.get_or_init(|| show);
        self
    }

    fn own_text(&self, value: &Raw) -> Option<String> {
        self.0.show.get()?(value)
    }

    pub fn show(&self, value: &Raw) -> String {
        self.own_text(value).unwrap_or_else(|| {
            let mut parts = self.parts(value).map(|(space, part)| space.show(part));
            self.kind().show(value, parts.join(", "))
        })
    }

    /// Whether the `text` of the typed value hides something of the raw `value`. `text_of` gives the text
    /// for another raw value, unless a filter rejects that one.
    pub fn is_hidden_in(
        &self,
        value: &Raw,
        text: &str,
        text_of: &dyn Fn(&Raw) -> Option<String>,
    ) -> bool {
        !self.is_evident_from(value, text) || self.has_part_hidden_in(value, text, text_of)
    }

    /// Whether `text` has each number and string of `value`, so that showing `value` adds nothing.
    fn is_evident_from(&self, value: &Raw, text: &str) -> bool {
        let numbers = text
            .split(|c: char| !c.is_alphanumeric() && c != '-' && c != '.')
            .flat_map(|word| word.split(".."))
            .filter_map(|word| word.parse().ok());
        self.occurs_in(value, text, &numbers.map(f64::to_bits).collect())
    }

    /// Whether some part of `value` can be changed in several ways, and none of them changes its
    /// `text`.
    fn has_part_hidden_in(
        &self,
        value: &Raw,
        text: &str,
        text_of: &dyn Fn(&Raw) -> Option<String>,
    ) -> bool {
        // A number that is in the text is evident, even if the map rounds it.
        if self.facts().is_number {
            return false;
        }
        let others = self.smallest(OTHER_VALUES).into_iter();
        let mut texts = (others.filter(|other| other != value))
            .filter_map(|other| text_of(&other))
            .peekable();
        if texts.peek().is_some() && texts.all(|other| other == text) {
            return true;
        }
        // A type that prints its other fields may still hide one, such as a closure.
        let is_record = self.as_kind::<Tuple>().is_some() || self.as_kind::<Choice>().is_some();
        let mut parts = self.parts(value).enumerate();
        is_record
            && parts.any(|(index, (space, part))| {
                let text_of = |part: &Raw| text_of(&value.replaced(&[index], part.clone()));
                space.has_part_hidden_in(part, text, &text_of)
            })
    }

    fn occurs_in(&self, value: &Raw, text: &str, numbers: &FxHashSet<u64>) -> bool {
        let is_shown = || text.contains(&self.show(value));
        match value {
            _ if self.own_text(value).is_some_and(|own| text.contains(&own)) => true,
            // A position in a list of given values means nothing to a reader.
            Raw::Int(n) => !self.facts().is_number || numbers.contains(&(*n as f64).to_bits()),
            Raw::Char(c) => text.contains(*c) || text.contains(&c.escape_debug().to_string()),
            Raw::Float(_) | Raw::Opaque(_) => is_shown(),
            _ if self.as_kind().is_some_and(List::is_text) => {
                text.contains(self.show(value).trim_matches('"'))
            }
            _ => (self.parts(value)).all(|(space, part)| space.occurs_in(part, text, numbers)),
        }
    }
}
