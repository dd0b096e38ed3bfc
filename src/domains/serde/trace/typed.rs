//! The forms of types that ask the deserializer for a particular kind of data.

use itertools::Itertools;

use super::defaults::Field;
use super::{Datum, Descent, Form, Join, Method, NO_NAME, Names, Place, Trace, wording};

impl Trace {
    pub(super) fn typed(&mut self, place: &Place, method: Method) -> Form {
        match method {
            Method::Unit | Method::Ignored | Method::Any => Form::just(Datum::Unit),
            Method::Bool => Form::Listed(vec![Datum::Bool(false), Datum::Bool(true)]),
            Method::Ints(low, high) => self.integers(place, low, high),
            Method::U128 => Form::U128,
            Method::Float { single } => self.floats(place, single),
            Method::Char => self.characters(place),
            Method::Text | Method::Identifier => self.text(place),
            Method::Bytes => self.bytes(place),
            Method::Option => self.form_at(place.inside(Descent::Some, "")).option(),
            Method::Seq => self.sequence(place),
            Method::Tuple(length) => {
                let whole = self.tuple(place, length, &[]);
                self.with_shorter_tuples(place, whole)
            }
            Method::Map => self.map(place),
            Method::Struct(fields) => self.structure(place, fields),
            Method::Enum(variants) => self.variants(place, variants),
        }
    }

    pub(super) fn variants(&mut self, place: &Place, names: &[&'static str]) -> Form {
        let variants = names.iter().map(|name| {
            let content = place.inside(Descent::Variant(name), &format!("::{name}"));
            Form::entry(Datum::text(*name), self.form_at(content))
        });
        Form::one_of(variants.collect_vec())
    }

    fn structure(&mut self, place: &Place, names: Names) -> Form {
        let field = |name: &&'static str| {
            place.inside(
                Descent::Value(Vec::new(), Datum::text(*name)),
                &format!(".{name}"),
            )
        };
        let places = Vec::from_iter(names.iter().map(field));
        if places.iter().any(Place::is_buffered) {
            // An adjacently tagged enum keeps its content until it has the tag.
            return self.records(place, names, true);
        }
        // A hand-written visitor may read a struct only as a sequence.
        let is_reached = |place: &Place| place.observe(Datum::Probe).seed.is_some();
        if !places.iter().all(is_reached) {
            let whole = self.tuple(place, names.len(), names);
            return self.with_shorter_tuples(place, whole);
        }
        let mut fields = Vec::new();
        for (name, inner) in names.iter().zip(places) {
            let log = inner.observe(Datum::Probe);
            let part = self.part(inner);
            let entry = self
                .example(part)
                .map(|example| (Datum::text(*name), example));
            // `names` includes aliases. Giving a key twice makes serde report the field's own name.
            let twice = entry.iter().chain(&entry).cloned().collect_vec();
            let own_name = place.observe(Datum::Map(twice)).duplicates().next();
            if own_name.is_none_or(|own| own == *name || !names.contains(&own)) {
                fields.push(Field { name, part, log });
            }
        }
        let factors = fields.iter().enumerate().map(|(index, field)| {
            let present = Form::entry(Datum::text(field.name), Form::Part(field.part));
            match self.is_worth_omitting(place, &fields, index) {
                true => present.or_absent(),
                false => present,
            }
        });
        Form::product(Join::Map, factors.collect_vec())
    }

    /// A map, or a struct that does not list its fields.
    pub(super) fn map(&mut self, place: &Place) -> Form {
        let key = place.inside(Descent::Key, "").observe(Datum::Probe);
        let has_names =
            key.method() == Some(Method::Identifier) || key.expected() == [wording::FIELD_NAME];
        let unknown_key = place.observe(Datum::entry(Datum::text(NO_NAME), Datum::Probe));
        let has_fixed_keys =
            unknown_key.method() == Some(Method::Ignored) || !unknown_key.fields().is_empty();
        match has_names || has_fixed_keys || !self.wanted_fields(place, &[]).1.is_empty() {
            true => self.records(place, &[], false),
            false => self.dictionary(place),
        }
    }

    pub(super) fn dictionary(&mut self, place: &Place) -> Form {
        let key = self.part(place.inside(Descent::Key, "[key]"));
        let value = match self.example(key) {
            Some(key) => self.form_at(place.inside(Descent::Value(Vec::new(), key), "[value]")),
            None => self.unreached(),
        };
        Form::dictionary(Form::Part(key), value)
    }
}
