//! The forms of structs that do not list their fields: those in a buffer, flattened ones, and
//! the variants of tagged and untagged enums.
//!
//! A record grows by the fields that are missed, until it is accepted.

use std::collections::HashSet;

use itertools::Itertools;

use super::super::datum::Datum;
use super::super::form::{Form, Join};
use super::super::log::{Complaint, Log, Method, Names};
use super::super::place::{Descent, Place};
use super::super::wording;
use super::open::signature;
use super::{NO_NAME, Trace};

/// The most records, finished or not, that one type is taken to have.
const MOST_DRAFTS: usize = 4_000;
/// More fields or variants than any type has.
const MOST_NAMES: i128 = 1_000;

type Entries = [(Datum, Datum)];

/// The required fields of a record, so far.
#[derive(Clone, Default)]
struct Draft {
    /// An example of each field.
    entries: Vec<(Datum, Datum)>,
    names: Vec<&'static str>,
    factors: Vec<Form>,
    tags: usize,
    /// What its tags add to a path.
    label: String,
}

impl Draft {
    fn with(&self, name: &'static str, form: Form, example: Datum) -> Self {
        let mut longer = self.clone();
        longer.names.push(name);
        longer.factors.push(Form::entry(Datum::text(name), form));
        longer.entries.push((Datum::text(name), example));
        longer
    }

    fn identity(&self) -> String {
        self.entries
            .iter()
            .map(|entry| format!("{entry:?}"))
            .sorted()
            .join("")
    }

    fn field(&self, place: &Place, key: Datum, name: &str) -> Place {
        place.inside(
            Descent::Value(self.entries.clone(), key),
            &format!("{}.{name}", self.label),
        )
    }

    fn and(&self, key: &Datum, value: Datum) -> Datum {
        Datum::Map(
            self.entries
                .iter()
                .cloned()
                .chain([(key.clone(), value)])
                .collect_vec(),
        )
    }

    /// The fields that `key` is taken for. One that is given twice is named in the complaint.
    fn twice(&self, place: &Place, key: &Datum, value: Datum) -> Vec<&'static str> {
        let twice = [(key.clone(), value.clone()), (key.clone(), value)];
        let log = place.observe(Datum::Map([&self.entries[..], &twice].concat()));
        log.duplicates().collect_vec()
    }

    /// Whether this is a tag, and its variant holds nothing. Such a variant may be given as a
    /// sequence of its tag alone, and reads no item after that.
    fn is_unit_variant(&self, place: &Place) -> bool {
        let [(_, tag)] = &self.entries[..] else {
            return false;
        };
        let with_probe = Datum::Seq(vec![tag.clone(), Datum::Probe]);
        self.tags == 1
            && place.accepts(Datum::Seq(vec![tag.clone()]))
            && !place.observe(with_probe).is_probed()
    }

    /// Whether this record reads `key`, and not just another variant of its enum.
    fn minds(&self, place: &Place, key: &Datum) -> bool {
        let junk = [Datum::Bytes(vec![255]), Datum::Bool(true)];
        junk.into_iter()
            .any(|junk| !place.accepts(self.and(key, junk)))
    }
}

/// The names that complaints of an unknown field list.
pub(super) fn fields(log: &Log) -> Vec<&'static str> {
    let lists = log
        .complaints
        .iter()
        .filter_map(|complaint| match complaint {
            Complaint::UnknownField(names) => Some(*names),
            _ => None,
        });
    lists.flatten().copied().collect_vec()
}

/// The values of the tag at `place`, each with its name, if it is a tag.
fn tags(place: &Place, is_adjacent: bool) -> Option<Vec<(String, Datum)>> {
    let log = place.observe(Datum::Probe);
    let expects = |text: &str| log.expected().iter().any(|expected| expected == text);
    if !is_adjacent && !expects(wording::VARIANT_NAME) {
        return None;
    }
    let stray = place.observe(Datum::text(NO_NAME));
    let variant = |name: &'static str| {
        (
            name.to_owned(),
            Datum::entry(Datum::text(name), Datum::Unit),
        )
    };
    match log.method() {
        Some(Method::Enum(names)) if is_adjacent => {
            Some(names.iter().copied().map(variant).collect_vec())
        }
        _ if is_adjacent && expects(wording::BUFFERED_ENUM) => {
            Some(stray.variants().into_iter().map(variant).collect_vec())
        }
        _ if is_adjacent => None,
        _ if stray.is_accepted && !place.is_buffered() => {
            // The last variant takes all other names. A position does for a name.
            let is_last = |&n: &i128| place.observe(Datum::Int(n)).variant == stray.variant;
            let last = (0..MOST_NAMES).find(is_last)?;
            Some(
                (0..=last)
                    .map(|n| (format!("#{n}"), Datum::Int(n)))
                    .collect_vec(),
            )
        }
        _ => Some(
            stray
                .variants()
                .into_iter()
                .map(|n| (n.to_owned(), Datum::text(n)))
                .collect_vec(),
        ),
    }
}

impl Trace {
    /// Whether these entries are accepted, and which fields they make some variant miss.
    pub(super) fn wanted_fields(
        &self,
        place: &Place,
        entries: &Entries,
    ) -> (bool, Vec<&'static str>) {
        let log = place.offer(Datum::Map(entries.to_vec()));
        // With the last field spoiled, only variants that lack it get as far as missing others.
        let spoiled = entries.last().map_or(Datum::Probe, |(key, _)| {
            Datum::Map([entries, &[(key.clone(), Datum::Probe)]].concat())
        });
        let mut missing = log.missing().collect_vec();
        for name in place.observe(spoiled).missing() {
            if let Some(index) = missing.iter().position(|other| *other == name) {
                missing.remove(index);
            }
        }
        (log.is_accepted, missing.into_iter().unique().collect_vec())
    }

    /// The records at `place`. The `known` names may be among their fields.
    pub(super) fn records(&mut self, place: &Place, known: Names, is_adjacent: bool) -> Form {
        let (mut drafts, mut seen) = (vec![Draft::default()], HashSet::new());
        let (mut whole, mut forms) = (Vec::new(), Vec::new());
        while let Some(draft) = drafts.pop() {
            if !seen.insert(draft.identity()) {
                continue;
            } else if seen.len() > MOST_DRAFTS {
                return self.unknown("it has too many forms");
            }
            let (is_accepted, mut missing) = self.wanted_fields(place, &draft.entries);
            missing.retain(|name| !draft.names.contains(name));
            for name in missing.iter().rev() {
                match self.grown(place, &draft, name, is_adjacent) {
                    Ok(longer) => drafts.extend(longer.into_iter().rev()),
                    Err(dead_end) => forms.push(dead_end),
                }
            }
            // A record that lacks nothing may still fail a check, which other values pass.
            if is_accepted || missing.is_empty() {
                whole.push(draft);
            }
        }
        let required = whole
            .iter()
            .flat_map(|draft| draft.names.clone())
            .collect_vec();
        let finished = whole.iter().map(|draft| {
            let mut named = place.clone();
            named.path += &draft.label;
            Form::Part(self.own_part(&draft.identity(), &named, |trace, _| {
                let optional = trace.optional_fields(place, draft, known, &required, is_adjacent);
                Form::product(Join::Map, [&draft.factors[..], &optional].concat())
            }))
        });
        Form::one_of(finished.chain(forms).collect_vec())
    }

    /// The ways to add the field `name`, or an empty form that holds the part to blame.
    fn grown(
        &mut self,
        place: &Place,
        draft: &Draft,
        name: &'static str,
        is_adjacent: bool,
    ) -> Result<Vec<Draft>, Form> {
        let field = draft.field(place, Datum::text(name), name);
        if let Some(tags) = tags(&field, is_adjacent && draft.tags == 0) {
            if tags.is_empty() {
                return Err(self.unknown("it does not list its variants"));
            }
            let tagged = tags.into_iter().map(|(label, tag)| Draft {
                tags: draft.tags + 1,
                label: format!("{}::{label}", draft.label),
                ..draft.with(name, Form::just(tag.clone()), tag)
            });
            return Ok(tagged.collect_vec());
        }
        let id = self.part(field);
        let groups = self.groups(id, |trace, example| {
            let longer = draft.with(name, Form::NOTHING, example.clone());
            let (is_accepted, missing) = trace.wanted_fields(place, &longer.entries);
            let signed = |next| (next, signature(&longer.field(place, Datum::text(next), "")));
            (is_accepted, missing.into_iter().map(signed).collect_vec())
        });
        if groups.is_empty() {
            return Err(Form::product(
                Join::Map,
                vec![Form::Part(id), self.unreached()],
            ));
        }
        Ok(groups
            .into_iter()
            .map(|(form, example, _)| draft.with(name, form, example))
            .collect_vec())
    }

    /// The factors for the fields that may be absent, and for a flattened map.
    fn optional_fields(
        &mut self,
        place: &Place,
        draft: &Draft,
        known: Names,
        required: &[&str],
        is_adjacent: bool,
    ) -> Vec<Form> {
        let stray = Datum::text(NO_NAME);
        let stray_log = place.observe(draft.and(&stray, Datum::Probe));
        let rest = (stray_log.is_probed() && draft.minds(place, &stray))
            .then(|| self.part(draft.field(place, stray, "*")));
        let listed = known.iter().copied().chain(fields(&stray_log));
        let mut keys = listed.map(Datum::text).collect_vec();
        let numbered = self.numbered_fields(place, draft);
        // A derived struct answers to numbers, and so shows that it has no other fields.
        let is_struct = || {
            let key_log = place.observe(draft.and(&Datum::Probe, Datum::Unit));
            is_adjacent || key_log.expected() == [wording::FIELD_NAME]
        };
        let has_all_fields = numbered.is_some() && is_struct() || draft.is_unit_variant(place);
        self.current().may_lack_values |= !has_all_fields;
        match numbered {
            Some(numbered) => keys.extend(numbered),
            None if keys.is_empty() && (draft.tags == 0 || draft.tags < draft.names.len()) => {
                self.current().hides_names = true;
                keys.extend(self.hints.iter().cloned().map(Datum::text));
            }
            None => {}
        }
        let (mut factors, mut own_names) = (Vec::new(), HashSet::new());
        for key in keys.into_iter().unique_by(|key| format!("{key:?}")) {
            let name = match &key {
                Datum::Text(name) => name.to_string(),
                _ => "?".to_owned(),
            };
            let log = place.observe(draft.and(&key, Datum::Probe));
            let is_of_rest = rest.is_some_and(|rest| {
                let is_field = |example| !draft.twice(place, &key, example).is_empty();
                log.expected() == stray_log.expected() && !self.example(rest).is_some_and(is_field)
            });
            let is_of_another = || required.contains(&name.as_str()) && !draft.minds(place, &key);
            if draft.names.contains(&name.as_str())
                || !log.is_probed()
                || is_of_rest
                || is_of_another()
            {
                continue;
            }
            let id = self.part(draft.field(place, key.clone(), &name));
            let given = self
                .example(id)
                .map(|example| place.offer(draft.and(&key, example)));
            if given.is_some_and(|log| !log.is_accepted && !fields(&log).is_empty()) {
                continue;
            }
            // An alias is told by the name that a complaint gives it.
            let twice = self
                .example(id)
                .map(|example| draft.twice(place, &key, example));
            if twice.is_some_and(|names| !names.is_empty() && !own_names.insert(names)) {
                continue;
            }
            factors.push(Form::entry(key, Form::Part(id)).or_absent());
        }
        factors.extend(rest.map(|rest| Form::dictionary(Form::Text, Form::Part(rest))));
        factors
    }

    /// The keys of the fields that answer to a number, as derived ones do, if there are any.
    fn numbered_fields(&mut self, place: &Place, draft: &Draft) -> Option<Vec<Datum>> {
        let at = |index| place.observe(draft.and(&Datum::Int(index), Datum::Probe));
        let is_read = |log: &Log| log.is_probed() || log.duplicates().next().is_some();
        if !is_read(&at(0)) || is_read(&at(MOST_NAMES)) {
            return None;
        }
        let mut keys = Vec::new();
        for (index, log) in (0..MOST_NAMES)
            .map(|i| (i, at(i)))
            .take_while(|(_, log)| is_read(log))
        {
            if !log.is_probed() {
                continue;
            }
            let key = Datum::Int(index);
            let id = self.part(draft.field(place, key.clone(), "?"));
            let examples = self.parts[id].examples.iter().cloned().chain([Datum::None]);
            let names = examples.flat_map(|example| draft.twice(place, &key, example));
            let names = names.unique().map(Datum::text).collect_vec();
            keys.extend(if names.is_empty() { vec![key] } else { names });
        }
        Some(keys)
    }
}
