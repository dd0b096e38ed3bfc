//! Decides whether leaving out a field may give a value that no datum for the field gives.
//!
//! A default bypasses the field's `Deserialize`, so it may be invalid, or a variant that serde
//! skips.

use super::sequences::item;
use super::{Complaint, Datum, Form, Join, Log, Method, PartId, Place, Trace, wording};

/// A field of a struct that lists its fields.
pub(super) struct Field {
    pub name: &'static str,
    pub part: PartId,
    /// How the field's type responded to the probe.
    pub log: Log,
}

/// Whether data give every value of the type that made this `log`, so that a default adds none.
fn is_primitive(log: &Log) -> bool {
    let name = log.seed.and_then(wording::type_of_seed);
    name.is_some_and(wording::is_primitive)
}

impl Trace {
    /// Whether the search should also try the struct without the field at `index`. It should,
    /// unless that is known to be an error or to give no new value.
    pub(super) fn is_worth_omitting(&self, place: &Place, fields: &[Field], index: usize) -> bool {
        let own = &fields[index];
        let others = fields.iter().filter(|field| field.name != own.name);
        let entries =
            others.filter_map(|field| Some((Datum::text(field.name), self.example(field.part)?)));
        let without = place.observe(Datum::Map(entries.collect()));
        if is_primitive(&own.log) || without.missing().any(|name| name == own.name) {
            return false;
        }
        // A map may lack any `Option`, which is then `None`. A sequence may lack only a field that
        // has a default, and so tells the two apart.
        let before = fields[..index].iter().map(|field| self.example(field.part));
        let before: Option<Vec<_>> = before.collect();
        own.log.method() != Some(Method::Option)
            || !before.is_some_and(|before| {
                place
                    .observe(Datum::Seq(before))
                    .complaints
                    .contains(&Complaint::TooShort(index))
            })
    }

    /// The `whole` tuple at `place`, and each prefix of it that leaves the other items to defaults.
    pub(super) fn with_shorter_tuples(&self, place: &Place, whole: Form) -> Form {
        let parts = whole.parts();
        let examples = Vec::from_iter(parts.iter().map_while(|&id| self.example(id)));
        let is_known = self
            .in_progress
            .last()
            .is_some_and(|&id| self.parts[id].has_known_visitor);
        let is_worth_ending = |&length: &usize| {
            let start = &examples[..length];
            if !is_known {
                return place.accepts(Datum::Seq(start.to_vec()));
            }
            // The examples may fail a check on the whole tuple, so being rejected says nothing.
            let complaints = place.observe(Datum::Seq(start.to_vec())).complaints;
            let next = || item(place, start, "").observe(Datum::Probe);
            !complaints
                .iter()
                .any(|c| matches!(c, Complaint::TooShort(_)))
                && !is_primitive(&next())
        };
        let ends = (0..parts.len().min(examples.len() + 1)).filter(is_worth_ending);
        let shorter = ends.map(|length| Form::product(Join::Seq, whole.inner()[..length].to_vec()));
        Form::one_of(shorter.chain([whole.clone()]).collect())
    }
}
