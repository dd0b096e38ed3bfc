//! The forms of *records*, which are structs that do not list their fields: those in a buffer,
//! flattened ones, and the variants of tagged and untagged enums.
//!
//! A record starts as an empty map. Each field that serde reports as missing is added, until the
//! map is accepted. The optional fields are looked for after that.

use std::collections::HashSet;

use itertools::Itertools;

use super::super::wording::Wanted;
use super::origins;
use super::self_described::signature;
use super::{Datum, Descent, Form, Join, Log, Method, NO_NAME, Names, Place, Trace, wording};

/// The most records, finished or not, that one type is taken to have.
const MOST_DRAFTS: usize = 4_000;
/// More fields or variants than any type has.
const MOST_NAMES: i128 = 1_000;

type Entries = [(Datum, Datum)];

/// A record under construction, with the required fields that have been found so far.
#[derive(Clone, Default)]
struct Draft {
    /// An example of each field.
    entries: Vec<(Datum, Datum)>,
    names: Vec<&'static str>,
    factors: Vec<Form>,
    /// How many of the fields are the tags of enums.
    tags: usize,
    /// The variants that the tags select, as they appear in a path: `::Circle`.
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

    /// The same for drafts that have the same entries in any order.
    fn identity(&self) -> String {
        let entries = self.entries.iter().map(|entry| format!("{entry:?}"));
        entries.sorted().join("")
    }

    fn field(&self, place: &Place, key: Datum, name: &str) -> Place {
        let label = format!("{}.{name}", self.label);
        place.inside(Descent::Value(self.entries.clone(), key), &label)
    }

    fn plus_entry(&self, key: &Datum, value: Datum) -> Datum {
        Datum::Map([&self.entries[..], &[(key.clone(), value)]].concat())
    }

    /// The names of the fields that `key` sets. Serde reveals them when the key is given twice.
    fn fields_set_by(&self, place: &Place, key: &Datum, value: Datum) -> Vec<&'static str> {
        let twice = [(key.clone(), value.clone()), (key.clone(), value)];
        let log = place.observe(Datum::Map([&self.entries[..], &twice].concat()));
        log.duplicates().collect_vec()
    }

    /// Whether the draft is just the tag of a unit variant. Such a variant may be given as a
    /// sequence of its tag alone, and reads no item after the tag.
    fn is_unit_variant(&self, place: &Place) -> bool {
        let [(_, tag)] = &self.entries[..] else {
            return false;
        };
        let with_probe = Datum::Seq(vec![tag.clone(), Datum::Probe]);
        self.tags == 1
            && place.accepts(Datum::Seq(vec![tag.clone()]))
            && !place.observe(with_probe).is_probed()
    }

    /// Whether this record reads `key`, so that junk there is rejected. The probe cannot tell,
    /// since another variant of an untagged enum may be the one that complains.
    fn reads(&self, place: &Place, key: &Datum) -> bool {
        let junk = [Datum::Bytes(vec![255]), Datum::Bool(true)];
        junk.into_iter()
            .any(|junk| !place.accepts(self.plus_entry(key, junk)))
    }
}

/// If the field at `place` is the tag of an enum, the name and the datum of each variant.
fn tags(place: &Place, is_adjacent: bool) -> Option<Vec<(String, Datum)>> {
    let log = place.observe(Datum::Probe);
    let expects = |text: &str| log.expected().iter().any(|expected| expected == text);
    if !is_adjacent && !expects(wording::VARIANT_NAME) {
        return None;
    }
    let unknown_name = place.observe(Datum::text(NO_NAME));
    let named = |names: Vec<&'static str>| {
        let tag = |name: &'static str| match is_adjacent {
            true => Datum::entry(Datum::text(name), Datum::Unit),
            false => Datum::text(name),
        };
        Some(
            names
                .into_iter()
                .map(|name| (name.to_owned(), tag(name)))
                .collect(),
        )
    };
    match log.method() {
        Some(Method::Enum(names)) if is_adjacent => named(names.to_vec()),
        _ if is_adjacent && !expects(wording::BUFFERED_ENUM) => None,
        _ if !is_adjacent && unknown_name.is_accepted && !place.is_buffered() => {
            // With `#[serde(other)]` no error lists the names. But an index selects a variant too,
            // and the last variant is the one that an unknown name selects.
            let is_last = |&n: &i128| place.observe(Datum::Int(n)).variant == unknown_name.variant;
            let indices = 0..=(0..MOST_NAMES).find(is_last)?;
            Some(indices.map(|n| (format!("#{n}"), Datum::Int(n))).collect())
        }
        _ => named(unknown_name.variants()),
    }
}

impl Trace {
    /// Whether these entries are accepted, and which fields are missing from the variants that read
    /// them.
    pub(super) fn wanted_fields(
        &self,
        place: &Place,
        entries: &Entries,
    ) -> (bool, Vec<&'static str>) {
        let log = place.offer(Datum::Map(entries.to_vec()));
        // When the last field is invalid, only the variants that ignore it go on to report missing
        // fields. Those reports are subtracted.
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

    /// The drafts that add the field `name`. If the field has no valid data, the error is an empty
    /// form that refers to the field's part, so that the user's note can name it.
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
            let has_all_tags = || match is_adjacent && draft.tags == 0 {
                true => origins::takes_only(&field, Wanted::Enum),
                false => origins::lists_all_variants(&field),
            };
            self.current().is_unidentified |= field.is_buffered() && !has_all_tags();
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
        let unknown_name = Datum::text(NO_NAME);
        let unknown_log = place.observe(draft.plus_entry(&unknown_name, Datum::Probe));
        let rest = (unknown_log.is_probed() && draft.reads(place, &unknown_name))
            .then(|| self.part(draft.field(place, unknown_name, "*")));
        let listed = known.iter().copied().chain(unknown_log.fields());
        let mut keys = listed.map(Datum::text).collect_vec();
        let numbered = self.numbered_fields(place, draft);
        // A derived struct accepts the indices of its fields as keys, which shows that it has no
        // others.
        let is_struct = || {
            let key_log = place.observe(draft.plus_entry(&Datum::Probe, Datum::Unit));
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
        // An adjacently tagged enum reads its tag just as it reads a field.
        let (tags, fields) = draft
            .entries
            .split_at(if is_adjacent { 0 } else { draft.tags });
        let mut fields = fields.to_vec();
        for key in keys.into_iter().unique_by(|key| format!("{key:?}")) {
            let name = match &key {
                Datum::Text(name) => name.to_string(),
                _ => "?".to_owned(),
            };
            let log = place.observe(draft.plus_entry(&key, Datum::Probe));
            let is_of_rest = rest.is_some_and(|rest| {
                let is_field = |example| !draft.fields_set_by(place, &key, example).is_empty();
                log.expected() == unknown_log.expected()
                    && !self.example(rest).is_some_and(is_field)
            });
            let is_of_another = || required.contains(&name.as_str()) && !draft.reads(place, &key);
            if draft.names.contains(&name.as_str())
                || !log.is_probed()
                || is_of_rest
                || is_of_another()
            {
                continue;
            }
            let id = self.part(draft.field(place, key.clone(), &name));
            if let Some(example) = self.example(id) {
                let given = place.offer(draft.plus_entry(&key, example.clone()));
                let is_denied = !given.is_accepted && !given.fields().is_empty();
                // An alias sets a field that another key has set already.
                let names = draft.fields_set_by(place, &key, example.clone());
                if is_denied || !names.is_empty() && !own_names.insert(names) {
                    continue;
                }
                fields.push((key.clone(), example));
            }
            factors.push(Form::entry(key, Form::Part(id)).or_absent());
        }
        let has_visible_type = is_adjacent && !place.is_buffered();
        self.current().is_unidentified |=
            !has_visible_type && !origins::is_derived_record(place, tags, &fields);
        factors.extend(rest.map(|rest| Form::dictionary(Form::Text, Form::Part(rest))));
        factors
    }

    /// The keys of the fields that the draft lacks, if the record accepts indices as keys, as a
    /// derived struct does.
    fn numbered_fields(&mut self, place: &Place, draft: &Draft) -> Option<Vec<Datum>> {
        let at = |index| place.observe(draft.plus_entry(&Datum::Int(index), Datum::Probe));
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
            let names = examples.flat_map(|example| draft.fields_set_by(place, &key, example));
            let names = names.unique().map(Datum::text).collect_vec();
            keys.extend(if names.is_empty() { vec![key] } else { names });
        }
        Some(keys)
    }
}
