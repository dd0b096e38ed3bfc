//! The forms of types that take whatever comes, and of all that lies in a buffer.
//!
//! Here a type asks for nothing. What it wants shows in how it refuses the probe.

use std::mem::discriminant;

use itertools::Itertools;

use super::super::datum::Datum;
use super::super::form::{Form, PartId};
use super::super::log::{Complaint, Log, Method};
use super::super::place::{Descent, Place};
use super::super::wording::{Author, Wanted, may_name_a_type, meaning};
use super::{Gap, NO_NAME, Trace};

/// How many fields of a struct go into its signature.
const SIGNED_FIELDS: i128 = 6;

/// The kinds of data that a visitor among the `strangers` does not refuse out of hand.
fn tried_out(place: &Place, strangers: &[&String]) -> Vec<Wanted> {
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
        if !strangers.iter().all(refuses) && !is_spare {
            methods.retain(|earlier| discriminant(earlier) != discriminant(&method));
            methods.push(method);
        }
    }
    methods.into_iter().map(Wanted::Plain).collect_vec()
}

/// How the probe is refused at a place and just inside it. It stands in for a type's name.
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

/// The key of a type that is met again in the buffer of the part `scope`.
pub(super) fn shared_key(scope: PartId, place: &Place) -> String {
    format!("{scope} {:?}", signature(place))
}

/// Whether a buffered place holds an `Option`. That passes the probe on to its content.
fn is_optional(place: &Place, log: &Log) -> bool {
    place.is_buffered()
        && !matches!(place.last_descent(), Some(Descent::Some))
        && place.accepts(Datum::None)
        && place.observe(Datum::Some(Datum::Probe.into())).expected() == log.expected()
}

impl Trace {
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
        let contents = variants.iter().map(|name| {
            (
                name,
                place
                    .observe(Datum::entry(Datum::text(*name), Datum::Probe))
                    .expected(),
            )
        });
        shared_key(scope, place) + &contents.map(|content| format!("{content:?}")).join("")
    }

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
        // The words of a visitor that was written by hand prove nothing.
        let author = log.author();
        let is_derived = matches!(author, None | Some(Author::Buffer | Author::TaggedBuffer));
        let (known, strangers): (Vec<_>, Vec<_>) = expected
            .iter()
            .partition(|text| is_derived && meaning(text).is_some());
        let mut wants = known
            .into_iter()
            .filter_map(|text| meaning(text))
            .collect_vec();
        let mut guesses = tried_out(place, &strangers);
        self.current().may_lack_values |= !strangers.is_empty();
        if author == Some(Author::TaggedBuffer) && !place.is_buffered() {
            guesses.retain(|want| *want == Wanted::Plain(Method::Map));
        }
        let unit = Wanted::Plain(Method::Unit);
        if !wants.contains(&unit) && !guesses.contains(&unit) && place.accepts(Datum::None) {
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
            parts.retain(|&(want, id)| !guesses.contains(&want) || self.bears_out(want, id));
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

    /// Whether a guess led to a value. A visitor may refuse a kind of data in words of its own.
    fn bears_out(&mut self, want: Wanted, id: PartId) -> bool {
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

    /// The alternatives of a part, grouped by their `sequel`: in an untagged enum, one field
    /// may decide what the next must be. Gives each group's form, an example and the sequel.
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
        // They stay in the form, to get their blame.
        groups[0].0.extend(unsolved);
        groups
            .into_iter()
            .map(|(forms, example, s)| (Form::one_of(forms), example, s))
            .collect_vec()
    }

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
