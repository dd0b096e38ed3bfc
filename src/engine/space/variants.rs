//! The variants of the enums and choices in a space, so that a pass can name those that it missed.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Space;
use crate::engine::dice::{hash_text, mix};
use crate::engine::raw::Raw;

/// The name of each variant of one enum or choice. The branches of a `one_of` have none.
pub(crate) type VariantNames = Rc<[Option<String>]>;

/// A variant that a value of some space may hold, at any depth.
#[derive(Clone)]
pub(crate) struct Variant {
    /// Identifies the variant. Wherever one type occurs in a value, its variants have the same ids.
    id: u64,
    pub name: String,
    /// Whether the variant has more than one value.
    pub has_data: bool,
    /// A value of the whole space that holds the variant.
    pub example: Raw,
}

impl Space {
    /// The variants that a value may hold, each once.
    pub fn variants(&self) -> Vec<Variant> {
        let mut variants = Vec::new();
        let slots = self.may_have_variants().then(|| self.slots());
        for slot in slots.into_iter().flatten() {
            let space = slot.space.unwrapped();
            let Some(names) = space.variant_names() else {
                continue;
            };
            let values = match space.simplest() {
                Some(Raw::Int(_)) => (0..names.len())
                    .map(|n| space.kind().nth(n as u128))
                    .collect(),
                _ => space.kind().skeletons(),
            };
            variants.extend(values.into_iter().filter_map(|value| {
                let (position, id) = space.variant_of(&value)?;
                let by_position = || format!("`one_of[{position}]`");
                let has_data = space.parts(&value).any(|(data, _)| data.count() != Some(1));
                Some(Variant {
                    id,
                    name: names[position]
                        .as_ref()
                        .map_or_else(by_position, |n| format!("`{n}`")),
                    has_data,
                    example: slot.filled(value)?,
                })
            }));
        }
        variants
            .into_iter()
            .unique_by(|variant| variant.id)
            .collect()
    }

    /// Removes from `variants` those that `value` holds. The parts with these fingerprints were
    /// `left_out` by a filter, and do not count.
    pub fn cross_off(&self, value: &Raw, left_out: &FxHashSet<u64>, variants: &mut Vec<Variant>) {
        if variants.is_empty()
            || !self.may_have_variants()
            || left_out.contains(&value.fingerprint())
        {
            return;
        }
        if let Some((_, id)) = self.unwrapped().variant_of(value) {
            variants.retain(|variant| variant.id != id);
        }
        for (space, part) in self.parts(value) {
            space.cross_off(part, left_out, variants);
        }
    }

    /// The facts say nothing of the variants in what a `flat_map` returns.
    fn may_have_variants(&self) -> bool {
        self.facts().has_variants || self.facts().depends
    }

    /// The position and the id of the variant that `value` is, if this space has variants.
    fn variant_of(&self, value: &Raw) -> Option<(usize, u64)> {
        let position = match value {
            Raw::Branch(taken) => taken.index,
            Raw::Int(position) => *position as usize,
            _ => return None,
        };
        let name = self.variant_names()?.get(position)?.as_deref();
        let of_name = hash_text(name.unwrap_or_default());
        Some((
            position,
            mix(mix(self.facts().form, of_name), position as u64),
        ))
    }
}
