//! The forms of types that call `deserialize_any`, and of all types in a buffer.
//!
//! Such a type does not ask our deserializer for a kind of data. What it wants shows only in the
//! `expecting` texts with which its visitors reject the probe.

use std::mem::discriminant;

use itertools::Itertools;

use super::super::wording::{Author, Wanted, may_name_a_type, meaning};
use super::{Complaint, Datum, Descent, Form, Gap, Log, Method, NO_NAME, PartId, Place, Trace};

/// How many fields of a struct go into its signature.
const SIGNED_FIELDS: i128 = 6;
/// Tracing a type anew at each place may take exponential time, so it stops at this many parts.
const MOST_UNSHARED: usize = 500;
/// Parts that are nested more deeply than this in a buffer are recursive.
const DEEPEST_FINITE: usize = 4 * super::MOST_BUFFERED_DEPTH;

/// Guesses what the visitors with these `expecting` texts want: the kinds of data for which at
/// least one of them raises no type error.
fn not_rejected(place: &Place, texts: &[&String]) -> Vec<Method> {
    let kinds = [
        (Method::Unit, Datum::Unit),
        (Method::Bool, Datum::Bool(false)),
        (Method::Ints(0, u64::MAX.into()), Datum::Int(1)),
        (
            Method::Ints(i64::MIN.into(), u64::MAX.into()),
            Datum::Int(-1),
        ),
        (Method::Float { single: false }, Datum::Float(0.5)),
        (Method::Text, Datum::text("a")),
        (Method::Seq, Datum::Seq(Vec::new())),
        (Method::Map, Datum::Map(Vec::new())),
        (Method::Bytes, Datum::Bytes(vec![255])),
    ];
    let mut methods: Vec<Method> = Vec::new();
    for (method, datum) in kinds {
        let complaints = place.observe(datum).complaints;
        let refuses = |text: &&String| complaints.contains(&Complaint::WrongType((*text).clone()));
        let is_spare = method == Method::Bytes
            && (methods.contains(&Method::Text) || methods.contains(&Method::Seq));
        if !texts.iter().all(refuses) && !is_spare {
            methods.retain(|earlier| discriminant(earlier) != discriminant(&method));
            methods.push(method);
        }
    }
    methods
}

/// The texts with which the probe is rejected at a place, and up to two levels inside it. A buffer
/// hides the names of types, so this identifies a type there.
pub(super) fn signature(place: &Place) -> Vec<Vec<String>> {
    let around = |inner: &Datum| {
        let keys = (0..SIGNED_FIELDS)
            .map(Datum::Int)
            .chain([Datum::text(NO_NAME)]);
        let maps = keys.map(|key| Datum::entry(key, inner.clone()));
        maps.chain([Datum::Seq(vec![inner.clone()])]).collect_vec()
    };
    let expected = |datum: &Datum| place.observe(datum.clone()).expected();
    let mut signature = vec![expected(&Datum::Probe)];
    if signature[0].is_empty() {
        return signature;
    }
    for shallow in around(&Datum::Probe) {
        signature.push(expected(&shallow));
    }
    let read = signature[1..].iter().positions(|texts| !texts.is_empty());
    for position in read.collect_vec() {
        let deep = around(&Datum::Probe).into_iter();
        signature.extend(deep.map(|inner| expected(&around(&inner)[position])));
    }
    signature
}

/// The key by which a type is recognised when it occurs again in the buffer of the part `scope`.
pub(super) fn key_in_buffer(scope: PartId, place: &Place) -> String {
    format!("{scope} {:?}", signature(place))
}

/// Whether a buffered place holds an `Option`. An `Option` passes the probe on to its content, so
/// both reject it in the same words.
fn is_optional(place: &Place, log: &Log) -> bool {
    place.is_buffered()
        && !matches!(place.last_descent(), Some(Descent::Some))
        && place.accepts(Datum::None)
        && place.observe(Datum::Some(Datum::Probe.into())).expected() == log.expected()
}

impl Trace {
    /// The key of the part at a buffered place. Only types that may be recursive share a key
    /// between places, since two different types may have the same signature.
    pub(super) fn buffered_key(&mut self, place: &Place, log: &Log) -> String {
        let expected = log.expected();
        let scope = self.current().scope;
        let own_key = format!("{:?} {:?}", self.in_progress.last(), place.last_descent());
        // A newtype of an option of itself takes the probe, and recurses without end on other data.
        if expected.is_empty() || is_optional(place, log) {
            return own_key;
        }
        let variants = place.observe(Datum::text(NO_NAME)).variants();
        if variants.is_empty()
            && expected.len() < 2
            && !expected.iter().any(|text| may_name_a_type(text))
        {
            return own_key;
        }
        let mut contents = variants.into_iter().map(|name| {
            let log = place.observe(Datum::entry(Datum::text(name), Datum::Probe));
            format!("{:?}", (name, log.expected()))
        });
        let shared_key = key_in_buffer(scope, place) + &contents.join("");
        // A proof must not take this type for an earlier one that only has the same signature.
        let earlier = self.ids.get(&shared_key);
        if earlier.is_some_and(|&id| self.may_be_proved(id, 0)) {
            if self.parts.len() < MOST_UNSHARED {
                return own_key;
            }
            self.current().is_unidentified = true;
        }
        shared_key
    }

    /// Whether this pass has finished the part, and found only known visitors and no recursion in it.
    fn may_be_proved(&self, id: PartId, depth: usize) -> bool {
        let part = &self.parts[id];
        let is_finished = part.pass >= self.pass && !self.in_progress.contains(&id);
        let mut inner = part.form.parts().into_iter();
        is_finished
            && part.has_known_visitor
            && depth < DEEPEST_FINITE
            && inner.all(|inner| self.may_be_proved(inner, depth + 1))
    }

    /// The form of a type that made this `log` of the probe: one alternative for each kind of data.
    pub(super) fn self_described(&mut self, place: &Place, log: &Log) -> Form {
        let expected = log.expected();
        if expected.is_empty() {
            return self.unknown(&match log.complaints.first() {
                Some(complaint) => complaint.to_string(),
                None => "it does not say what it takes".to_owned(),
            });
        }
        if is_optional(place, log) {
            return self.form_at(place.inside(Descent::Some, "")).option();
        }
        // A hand-written visitor may use serde's words and mean something else.
        let author = log.author();
        let is_derived = matches!(author, None | Some(Author::Buffer | Author::TaggedBuffer));
        let (known, unknown_texts): (Vec<_>, Vec<_>) = expected
            .iter()
            .partition(|text| is_derived && meaning(text).is_some());
        let mut wants = known.iter().filter_map(|text| meaning(text)).collect_vec();
        // A buffer hides who wrote a visitor, so one may take more than its text says.
        let takes_none = place.accepts(Datum::None);
        let mut surprises = not_rejected(place, &known);
        surprises.retain(|&method| {
            let is_none = method == Method::Unit && takes_none;
            !is_none && !wants.iter().any(|want| want.covers(method))
        });
        self.current().may_lack_values |= !unknown_texts.is_empty() || !surprises.is_empty();
        let guesses = not_rejected(place, &unknown_texts)
            .into_iter()
            .chain(surprises);
        let mut guesses = guesses.map(Wanted::Plain).collect_vec();
        if author == Some(Author::TaggedBuffer) && !place.is_buffered() {
            guesses.retain(|want| *want == Wanted::Plain(Method::Map));
        }
        let unit = Wanted::Plain(Method::Unit);
        if !wants.contains(&unit) && !guesses.contains(&unit) && takes_none {
            wants.insert(0, Wanted::None);
        }
        guesses.retain(|want| !wants.contains(want));
        let all = wants.iter().chain(&guesses).unique();
        let parts = all.map(|&want| {
            let learn = |trace: &mut Self, place: &Place| trace.wanted(place, want);
            (want, self.own_part(&format!("{want:?}"), place, learn))
        });
        let mut parts = parts.collect_vec();
        if parts.iter().any(|(_, id)| self.example(*id).is_some()) {
            parts.retain(|&(want, id)| !guesses.contains(&want) || self.confirms_guess(want, id));
        }
        match parts.is_empty() {
            true => self.unknown(&format!("it expects {}", expected.join(" or "))),
            false => Form::one_of(
                parts
                    .into_iter()
                    .map(|(_, id)| Form::Part(id))
                    .collect_vec(),
            ),
        }
    }

    /// Whether a guessed kind of data led to a value. A guess may be wrong, since a visitor can
    /// reject a kind of data with an error of its own.
    fn confirms_guess(&mut self, want: Wanted, id: PartId) -> bool {
        let kind = match want {
            _ if self.example(id).is_some() => return true,
            Wanted::Plain(Method::Text) => "text",
            Wanted::Plain(Method::Seq) => "a sequence",
            Wanted::Plain(Method::Map) => "a map",
            _ => return false,
        };
        self.fall_short(Gap::Partial(format!(
            "it looks at {kind} too, but accepted none"
        )));
        false
    }

    fn wanted(&mut self, place: &Place, want: Wanted) -> Form {
        match want {
            Wanted::Plain(method) => self.typed(place, method),
            Wanted::None => Form::just(Datum::None),
            Wanted::Lists => self.lists(place),
            Wanted::Tuples => self.tuples(place),
            Wanted::Dictionary => self.dictionary(place),
            Wanted::Records { is_adjacent } => self.records(place, &[], is_adjacent),
            Wanted::Enum => match place.observe(Datum::text(NO_NAME)).variants() {
                names if names.is_empty() => self.unknown("it does not list its variants"),
                names => self.variants(place, &names),
            },
        }
    }

    /// Groups the alternatives of a part by their `sequel`, which is what the type wants after
    /// them: in an untagged enum, one field may decide what the next must be. Returns the form, an
    /// example and the sequel of each group.
    pub(super) fn groups<S: PartialEq>(
        &mut self,
        id: PartId,
        mut sequel: impl FnMut(&mut Self, &Datum) -> S,
    ) -> Vec<(Form, Datum, S)> {
        let Some(example) = self.example(id) else {
            return Vec::new();
        };
        let mut groups: Vec<(Vec<Form>, Datum, S)> = Vec::new();
        let mut unsolved = Vec::new();
        for (form, example) in self.alternatives(id) {
            let Some(example) = example else {
                unsolved.push(form);
                continue;
            };
            let sequel = sequel(self, &example);
            match groups.iter_mut().find(|group| group.2 == sequel) {
                Some(group) => group.0.push(form),
                None => groups.push((vec![form], example, sequel)),
            }
        }
        if groups.len() < 2 {
            let sequel = sequel(self, &example);
            return vec![(Form::Part(id), example, sequel)];
        }
        // Alternatives with no example stay in the form, so that the user's note can name them.
        groups[0].0.extend(unsolved);
        groups
            .into_iter()
            .map(|(forms, example, s)| (Form::one_of(forms), example, s))
            .collect_vec()
    }

    /// The alternatives of a buffered part, each with an example if it has one.
    fn alternatives(&self, id: PartId) -> Vec<(Form, Option<Datum>)> {
        match &self.parts[id].form {
            _ if !self.parts[id].place.is_buffered() => Vec::new(),
            Form::Part(only) => self.alternatives(*only),
            Form::Listed(data) => data
                .iter()
                .map(|d| (Form::just(d.clone()), Some(d.clone())))
                .collect_vec(),
            Form::OneOf(forms) => {
                let ids = forms.iter().map(|form| match form {
                    Form::Part(id) => Some((form.clone(), self.example(*id))),
                    _ => None,
                });
                ids.collect::<Option<_>>().unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }
}
