//! Finds the optional fields of a struct with `#[serde(flatten)]`.
//!
//! No error of serde's names these fields, so their names are guessed from the `Debug` text of some
//! values. A field that is constant in all those texts was probably not found, and the user is
//! told.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::generator::Generator;
use super::{Datum, Form, Gap, PartId, ROOT, Trace};
use crate::engine::panics::quietly;
use crate::engine::sampler::Plan;

const SAMPLES: usize = 60;
/// A field that is seen less often than this may be constant by chance.
const ENOUGH_SIGHTINGS: usize = 12;
/// Ends the passes if a `Debug` text keeps making up new names.
const MOST_HINTS: usize = 2_000;

/// One `name: value` in a `Debug` text.
struct Sighting<'a> {
    /// The struct or variant that has the field.
    owner: &'a str,
    name: &'a str,
    /// The start of the value.
    value: &'a str,
}

fn sightings(text: &str) -> Vec<Sighting<'_>> {
    let last_word = |end: usize| text[..end].trim_end().rsplit([' ', '(', '[', '{']).next();
    let (mut owners, mut found) = (Vec::new(), Vec::new());
    for (position, sign) in text.match_indices(['{', '}', ':']) {
        let (word, after) = (last_word(position).unwrap_or(""), &text[position + 1..]);
        let is_name = word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && word.starts_with(|c: char| c.is_lowercase() || c == '_');
        match (sign, owners.last(), after.strip_prefix(' ')) {
            ("{", ..) => owners.push(word),
            ("}", ..) => drop(owners.pop()),
            (_, Some(owner), Some(rest)) if is_name => found.push(Sighting {
                owner,
                name: word,
                value: rest.split([',', '}']).next().unwrap_or(rest).trim_end(),
            }),
            _ => {}
        }
    }
    found
}

/// A field's name under each rule of `rename_all`.
fn spellings(name: &str) -> [String; 7] {
    let capital = |word: &str| {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        first.to_uppercase() + rest
    };
    let (first, others) = name.split_once('_').unwrap_or((name, ""));
    let others = others.split('_').map(capital).join("");
    let kebab = name.replace('_', "-");
    [
        name.to_owned(),
        name.trim_matches('_').to_owned(),
        name.to_uppercase(),
        kebab.to_uppercase(),
        kebab,
        capital(first) + &others,
        first.to_owned() + &others,
    ]
}

/// The keys of the fields and variants in a form.
fn keys(form: &Form) -> Vec<String> {
    let own = match form {
        Form::Entry(Datum::Text(key), _) => Some(key.to_string()),
        _ => None,
    };
    form.inner().iter().flat_map(keys).chain(own).collect_vec()
}

impl Trace {
    /// Adds guesses at field names to the hints, and returns whether any is new, which calls for
    /// another pass. It also gives a gap to each part with a field that never varies.
    pub(super) fn finds_hidden_names(&mut self) -> bool {
        let (in_use, before) = (self.in_use(), self.hints.len());
        let known = in_use
            .iter()
            .flat_map(|&id| keys(&self.parts[id].form))
            .collect_vec();
        let hiding = in_use.into_iter().filter(|&id| self.parts[id].hides_names);
        let texts = hiding.map(|id| (id, self.texts_with(id))).collect_vec();
        let mut fields: BTreeMap<(&str, &str), (PartId, Vec<&str>)> = BTreeMap::new();
        for (id, texts) in &texts {
            self.parts[*id].may_lack_values = true;
            for seen in texts.iter().flat_map(|text| sightings(text)) {
                let field = fields.entry((seen.name, seen.owner));
                field.or_insert((*id, Vec::new())).1.push(seen.value);
            }
        }
        let varies = |values: &[&str]| !values.iter().all_equal();
        for (&(name, _), (id, values)) in &fields {
            // A key sets only one field. If a field of the same name varies in another struct,
            // the key belongs to that struct.
            let mut namesakes = fields.iter().filter(|(other, _)| other.0 == name);
            let has_key = spellings(name).iter().any(|name| known.contains(name))
                && !namesakes.any(|(_, (_, values))| varies(values));
            let is_stuck = values.len() >= ENOUGH_SIGHTINGS
                && !varies(values)
                && !values[0].contains(": ")
                && (!has_key || values[0] == "None");
            if is_stuck {
                let why =
                    format!("serde does not name its optional fields, and `{name}` never varies");
                self.parts[*id].gap = Some(Gap::Partial(why));
            }
            self.hints.extend(spellings(name));
        }
        (before + 1..MOST_HINTS).contains(&self.hints.len())
    }

    /// The `Debug` texts of random values of the whole type in which the part occurs.
    fn texts_with(&self, id: PartId) -> Vec<String> {
        let mut form = self.with_examples(&self.parts[id].form);
        for (inner, outer) in self.way_out(id).into_iter().tuple_windows() {
            form = self.around(&self.parts[outer].form, inner, &form);
        }
        let (generator, target) = (Generator::new(form), self.parts[id].place.target);
        let text = |datum: Datum| quietly(|| Some(format!("{:?}", target.value(&datum)?))).ok()?;
        let draws = generator.draws(Plan::Related).take(SAMPLES);
        draws
            .filter_map(|raw| text(generator.datum(&raw)))
            .collect()
    }

    /// Narrows `outer` to the data in which the part `id` occurs, and gives that part the form
    /// `inner`. All other parts are replaced by their examples.
    fn around(&self, outer: &Form, id: PartId, inner: &Form) -> Form {
        let holder = outer.inner().iter().find(|form| form.parts().contains(&id));
        match (outer, holder) {
            (Form::Part(part), _) if *part == id => inner.clone(),
            (_, None) => self.with_examples(outer),
            (Form::OneOf(_) | Form::WithCorner(..), Some(holder)) => self.around(holder, id, inner),
            _ => {
                let mut form = outer.map_inner(|form| self.around(form, id, inner));
                if let Form::List(_, lengths) | Form::Dictionary(_, lengths) = &mut form {
                    let length = 1.max(*lengths.start());
                    *lengths = length..=length;
                }
                form
            }
        }
    }

    /// A shortest chain of parts from this one out to the root.
    fn way_out(&self, id: PartId) -> Vec<PartId> {
        let (mut outer, mut queue, mut next) = (vec![None; self.parts.len()], vec![ROOT], 0);
        while let Some(&from) = queue.get(next) {
            for inner in self.parts[from].form.parts() {
                if inner != ROOT && outer[inner].is_none() {
                    outer[inner] = Some(from);
                    queue.push(inner);
                }
            }
            next += 1;
        }
        std::iter::successors(Some(id), |&id| outer[id]).collect_vec()
    }
}
