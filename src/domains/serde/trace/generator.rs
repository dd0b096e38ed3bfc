//! Data for experiments, drawn by the engine's sampler.
//!
//! A check on a struct can only be tested on data whose fields are valid. So each part inside a
//! form is first replaced by data that the part is known to accept.

use super::super::form::{Form, Translator};
use super::super::spaces;
use super::{Datum, Trace};
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::Space;

/// Generates the data of a form that refers to no part.
pub(super) struct Generator {
    form: Form,
    pub space: Space,
}

impl Generator {
    pub fn new(form: Form) -> Self {
        let space = spaces::space(std::slice::from_ref(&form), 0);
        Self { form, space }
    }

    pub fn datum(&self, raw: &Raw) -> Datum {
        Translator::new(&[]).datum(&self.form, raw)
    }

    /// Random raw values without end, unless the space is empty. The seed is fixed, so that a
    /// type has the same domain in every run.
    pub fn draws(&self, plan: Plan) -> impl Iterator<Item = Raw> {
        let (mut sampler, has_values) = (Sampler::new(0, plan), self.space.simplest().is_some());
        std::iter::from_fn(move || {
            sampler.start_round(plan);
            has_values.then(|| sampler.fresh(&self.space, None))
        })
    }

    /// The smallest data that take the first alternative of each choice and leave out no field.
    /// Such data make the best examples, since they lead a `Deserialize` down its usual path.
    pub fn ordinary(&self, limit: usize) -> impl Iterator<Item = Datum> + use<> {
        let narrowed = Self::new(first_alternatives(&self.form));
        let smallest = narrowed.space.smallest(limit).into_iter();
        smallest.map(move |raw| narrowed.datum(&raw))
    }
}

fn first_alternatives(form: &Form) -> Form {
    let has_data = |form: &&Form| Generator::new((*form).clone()).space.simplest().is_some();
    match form {
        Form::OneOf(_) | Form::WithCorner(..) => match form.inner().iter().find(has_data) {
            Some(first) => first_alternatives(first),
            None => form.clone(),
        },
        _ => form.map_inner(first_alternatives),
    }
}

impl Trace {
    /// `form`, with each part replaced by data that the part accepts.
    pub(super) fn with_examples(&self, form: &Form) -> Form {
        let Form::Part(id) = form else {
            return form.map_inner(|inner| self.with_examples(inner));
        };
        let part = &self.parts[*id];
        let is_leaf = part.form.inner().is_empty() && part.form.parts().is_empty();
        // A check on several fields may need more variety than a few examples have, so a leaf
        // that rejected nothing keeps all its data.
        if is_leaf && part.tally.accepted == part.tally.tried && !part.examples.is_empty() {
            part.form.clone()
        } else {
            Form::Listed(part.examples.clone())
        }
    }
}
