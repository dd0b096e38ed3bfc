//! Works out the form of a type by offering data to its `Deserialize`.
//!
//! The probe shows what is wanted at a place. But the second item of a tuple is only read after a
//! valid first one, and a recursive type has no valid datum until one of its leaves is known. So
//! the type is traced in passes, until a pass finds nothing new.

mod defaults;
mod flattened;
mod generator;
mod numbers;
mod origins;
mod records;
mod self_described;
mod sequences;
mod survey;
mod text;
mod trust;
mod typed;

use std::collections::{BTreeSet, HashMap};

use super::datum::Datum;
use super::form::{Form, Join, Lengths, PartId};
use super::log::{Complaint, Log, Method, Names, Request};
use super::place::{Descent, Place, Target};
use super::spaces::reachable;
use super::wording;
use survey::Tally;

pub(super) const ROOT: PartId = 0;

const MOST_PARTS: usize = 20_000;
/// A buffer hides the names of newtypes, so recursion through them may go unnoticed. This limit
/// ends it.
const MOST_BUFFERED_DEPTH: usize = 12;
/// A name that no field or variant has.
const NO_NAME: &str = "~?";

/// A type that occurs in the traced one, or one alternative of such a type.
pub(super) struct Part {
    /// The first place at which the part was met.
    pub place: Place,
    pub form: Form,
    pub gap: Option<Gap>,
    /// Whether the form may leave out accepted data, so that trying all of the form proves nothing.
    pub may_lack_values: bool,
    /// Whether the code that reads the part is taken to accept only the kinds of data in its form.
    pub has_known_visitor: bool,
    /// Whether that rests on the visitor's own words, which anyone can write, and so proves nothing.
    pub is_unidentified: bool,
    /// Whether the part's `Deserialize` calls `is_human_readable`, and so may have two forms.
    pub depends_on_format: bool,
    pub tally: Tally,
    /// Data that the part accepts. The first never changes, and fills the part's place in
    /// experiments on other parts.
    examples: Vec<Datum>,
    /// Describes the part's visitor. An inner part whose type has no name is identified by this.
    visitor: String,
    /// The innermost enclosing part that is not in a buffer, which may be this part itself.
    scope: PartId,
    /// Whether serde keeps the names of the part's optional fields to itself, as with `flatten`.
    hides_names: bool,
    /// The last pass that worked out the form.
    pass: usize,
}

/// A way in which a form falls short.
pub(super) enum Gap {
    /// No form was found, for this reason.
    Unknown(String),
    /// The form may lack values, for this reason.
    Partial(String),
    /// The part parses text, and the form has only the notations that were guessed.
    GuessedText,
}

pub(super) struct Trace {
    pub parts: Vec<Part>,
    /// The part for each key. A key identifies a type, so that recursion is noticed.
    ids: HashMap<String, PartId>,
    /// The parts that are being worked out, from the outside in.
    in_progress: Vec<PartId>,
    pass: usize,
    /// Whether this pass met a part that had no example.
    is_held_up: bool,
    /// Guesses at the field names that serde hides.
    hints: BTreeSet<String>,
}

impl Trace {
    pub fn of(target: Target) -> Self {
        let mut trace = Self {
            parts: Vec::new(),
            ids: HashMap::new(),
            in_progress: Vec::new(),
            pass: 0,
            is_held_up: false,
            hints: BTreeSet::new(),
        };
        let root = Place::root(target);
        let solved = |trace: &Self| {
            let parts = trace.parts.iter();
            parts.filter(|part| !part.examples.is_empty()).count()
        };
        loop {
            let before = solved(&trace);
            (trace.pass, trace.is_held_up) = (trace.pass + 1, false);
            trace.part(root.clone());
            let may_go_further = trace.is_held_up && solved(&trace) > before;
            if !may_go_further && !trace.finds_hidden_names() {
                return trace;
            }
        }
    }

    pub fn forms(&self) -> Vec<Form> {
        self.parts.iter().map(|part| part.form.clone()).collect()
    }

    /// The parts that the root's form leads to. The others were only met in experiments.
    pub fn in_use(&self) -> BTreeSet<PartId> {
        let mut ids = reachable(&self.forms(), ROOT);
        ids.insert(ROOT);
        ids
    }

    /// The part at `place`, which is worked out unless this pass has met it already.
    fn part(&mut self, place: Place) -> PartId {
        let log = place.observe(Datum::Probe);
        let visitor = (log.request.as_ref()).map_or_else(String::new, Request::to_string);
        let type_name = (!place.is_buffered()).then(|| self.type_at(&place, &log));
        let key = match &type_name {
            Some(name) => format!("{name} {visitor}"),
            None => self.buffered_key(&place, &log),
        };
        // The addresses of `std` have all their values in either form.
        let depends_on_format =
            log.depends_on_format && type_name.is_some_and(|name| !wording::is_address(&name));
        self.define(key, place, |trace, place| {
            let id = trace.in_progress[trace.in_progress.len() - 1];
            if !place.is_buffered() {
                (trace.parts[id].scope, trace.parts[id].visitor) = (id, visitor);
            }
            trace.parts[id].depends_on_format = depends_on_format;
            trace.parts[id].has_known_visitor =
                !depends_on_format && trust::has_known_visitor(place, &log);
            trace.parts[id].is_unidentified = !trust::is_identified(place, &log);
            match log.method() {
                _ if place.depth_in_buffer() > MOST_BUFFERED_DEPTH || id > MOST_PARTS => {
                    trace.unknown("it has no end")
                }
                _ if place.is_buffered() => trace.self_described(place, &log),
                Some(Method::Any) => {
                    // The type may occur again inside its own buffer.
                    let key = self_described::key_in_buffer(id, place);
                    trace.ids.entry(key).or_insert(id);
                    trace.self_described(place, &log)
                }
                // The type recovers from errors, and only unreadable data reach its fallback value.
                Some(method) if log.is_accepted && method != Method::Ignored => {
                    Form::WithCorner(trace.typed(place, method).into(), Datum::Probe)
                }
                Some(method) => trace.typed(place, method),
                // The type rejects this variant whatever it holds, as `OsString` does with the
                // variant of another operating system.
                None if log.seed.is_none()
                    && matches!(place.last_descent(), Some(Descent::Variant(_))) =>
                {
                    Form::NOTHING
                }
                // The type needs no data, or fails before it asks for any. The survey tells which.
                None => Form::just(Datum::Unit),
            }
        })
    }

    /// A name for the type at a place outside any buffer. It is the same wherever the type occurs.
    fn type_at(&self, place: &Place, log: &Log) -> String {
        let Some(&outer) = self.in_progress.last() else {
            return wording::unboxed(place.target.name).to_owned();
        };
        let outer = &self.parts[outer].visitor;
        let named = match place.last_descent() {
            Some(Descent::Some) => wording::type_in_option(outer),
            _ => log.seed.and_then(wording::type_of_seed),
        };
        match named.filter(|name| !wording::is_generated(name)) {
            Some(name) => wording::unboxed(name).to_owned(),
            None => format!("{outer} {:?}", place.last_descent()),
        }
    }

    /// The part with this key. `learn` gives its form, once in each pass.
    fn define(
        &mut self,
        key: String,
        place: Place,
        learn: impl FnOnce(&mut Self, &Place) -> Form,
    ) -> PartId {
        let id = *self.ids.entry(key).or_insert(self.parts.len());
        if id == self.parts.len() {
            let outer = self.in_progress.last().map(|&outer| &self.parts[outer]);
            self.parts.push(Part {
                place: place.clone(),
                form: Form::NOTHING,
                gap: None,
                may_lack_values: false,
                has_known_visitor: false,
                is_unidentified: false,
                depends_on_format: false,
                tally: Tally::default(),
                examples: Vec::new(),
                visitor: outer.map_or_else(String::new, |outer| outer.visitor.clone()),
                scope: outer.map_or(id, |outer| outer.scope),
                hides_names: false,
                pass: 0,
            });
        }
        let part = &mut self.parts[id];
        if part.pass < self.pass {
            (part.pass, part.gap, part.may_lack_values) = (self.pass, None, false);
            part.is_unidentified = false;
            self.in_progress.push(id);
            self.parts[id].form = learn(self, &place);
            self.in_progress.pop();
            self.parts[id].place = place;
            self.survey(id);
        }
        self.is_held_up |= self.parts[id].examples.is_empty();
        id
    }

    /// A part that belongs to the current part alone, such as one of its alternatives.
    fn own_part(
        &mut self,
        label: &str,
        place: &Place,
        learn: impl FnOnce(&mut Self, &Place) -> Form,
    ) -> PartId {
        let key = format!("{:?} {label}", self.in_progress.last());
        let id = self.define(key, place.clone(), learn);
        // An alternative is read by the visitor of the enclosing part, which `part` has judged.
        self.parts[id].has_known_visitor = true;
        id
    }

    /// A form that refers to the part at `place`.
    fn form_at(&mut self, place: Place) -> Form {
        let id = self.part(place);
        let form = match &self.parts[id].form {
            Form::Part(only) => &self.parts[*only].form,
            form => form,
        };
        match (form.constant(), self.example(id)) {
            // Inlining a unit makes an enum of unit variants a plain list.
            (Some(Datum::Unit), Some(unit)) => Form::just(unit),
            _ => Form::Part(id),
        }
    }

    fn example(&self, id: PartId) -> Option<Datum> {
        self.parts[id].examples.first().cloned()
    }

    /// The part that is being worked out.
    fn current(&mut self) -> &mut Part {
        let id = self.in_progress.last().copied().unwrap_or(ROOT);
        &mut self.parts[id]
    }

    /// Marks the current part as final. It holds no other parts, so later passes cannot add to it.
    fn settle(&mut self) {
        self.current().pass = usize::MAX;
    }

    fn fall_short(&mut self, gap: Gap) {
        let part = self.current();
        (part.gap, part.may_lack_values) = (Some(gap), true);
    }

    fn unknown(&mut self, why: &str) -> Form {
        self.fall_short(Gap::Unknown(why.to_owned()));
        Form::NOTHING
    }

    /// The form of whatever follows a part that has no example. The user's note names that part.
    fn unreached(&mut self) -> Form {
        self.current().may_lack_values = true;
        Form::NOTHING
    }
}
