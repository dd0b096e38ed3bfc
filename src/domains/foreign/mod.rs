//! Foreign types: types for which lawcheck has only a generator, a shrinker and a `Debug` text.
//!
//! To the engine such a value is [opaque](crate::engine::raw::Opaque),
//! so it cannot list the smallest ones or mutate one.
//! A [catalogue](catalogue) makes up for that. It is made once for each domain, by drawing many
//! values and [steering] their shrinks by the numbers and letters in their [text].

mod catalogue;
mod generator;
mod repeatability;
mod shrinking;
mod similar;
mod stable;
mod steering;
mod text;
mod value;

use super::{Domain, Extent, Outline};
use crate::engine::advice::{Advice, Adviser};
use crate::engine::space::Space;
use crate::engine::variable::Maker;
use crate::type_names::short_name;
pub(super) use generator::Generator;
pub(super) use text::DebugText;
use value::ForeignValue;
#[cfg(feature = "proptest")]
pub(super) use value::MOST_SHRINKS;
pub(super) use value::{DEFAULT_SIZE, Shrinkable, Shrinks};

impl<T: Clone + 'static> Domain<T> {
    pub(super) fn foreign(generator: Generator, extent: Extent) -> Self {
        let space = Space::new(generator);
        let outline = Outline::new(space.clone(), extent).made_by(Maker::TheUser);
        let adviser = Adviser::own(move || space.as_kind().map_or_else(Vec::new, advice));
        Self::from_outline(outline, |raw| ForeignValue::of(raw)?.get()).advised(adviser)
    }
}

fn advice(generator: &Generator) -> Vec<Advice> {
    if let Some(reason) = generator.refusal() {
        return vec![Advice::Unusable(reason.to_owned())];
    }
    let name = short_name(generator.type_name);
    let mut advice = vec![Advice::Weak(format!(
        "The search could not see inside `{name}`, and had only its generator. \
         Use `Domain::any()`, or build the values with `zip` and `map`."
    ))];
    if !generator.is_repeatable() {
        advice.push(Advice::Remark(format!(
            "The generator of `{name}` is not repeatable, so the same seed may give another verdict. \
             It should use only the `Gen` that it is given, and not `Gen::new`."
        )));
    }
    advice
}
