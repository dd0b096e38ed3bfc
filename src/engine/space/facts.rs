//! What is known of a space as a whole.
//!
//! The facts are worked out once, from those of the parts. The levels of a recursive space share
//! their parts, so walking through a space for each question would take exponential time.

use super::Space;
use crate::engine::dice::{hash_text, mix};

/// A kind without parts starts from [`Facts::new`], and needs to set only `count`, if it is finite,
/// and `is_number`. A kind with parts starts from [`Facts::of_parts`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    /// Equal for spaces that have the same values and draw them alike.
    pub key: u64,
    /// Equal for spaces that differ only in their bounds, their depth, or values added to them.
    /// So `0..=9` and `0..=255` have one form and two keys. Unlike the key, it must be the same in every process.
    pub form: u64,
    /// A Bloom filter of the forms of the parts, at any depth.
    pub inner_forms: u64,
    /// The number of values, if it is finite. It is `Some(0)` for an empty space.
    pub count: Option<u128>,
    /// Whether the values are integers or floats that may be added and scaled. The engine checks
    /// that each result is a member, so the set may have gaps.
    pub is_number: bool,
    /// Whether a value is one of a few alternatives, or is a tuple with such a field.
    pub is_choice: bool,
    /// Whether results of the operations under test, from `Domain::with_results`, are among the
    /// alternatives.
    pub takes_results: bool,
    /// Whether a value may hold a list, a term, or something that could be either.
    pub has_sizes: bool,
    /// Whether a value may hold an opaque one.
    pub has_opaque: bool,
    /// Whether a value or a part of it is of a kind that has a [sweep](super::Kind::sweep).
    pub has_sweep: bool,
    /// Whether changing one part of a value may leave another outside its space.
    pub depends: bool,
    /// Whether a value may hold a term of a recursive space.
    pub recurses: bool,
    /// The fewest terms that a value holds, at any depth.
    pub fewest_subterms: usize,
    /// Whether a value may hold one of the named variants of an enum or a `one_of`.
    pub has_variants: bool,
    /// The most items that a list may have at any depth, or the most levels of a very deep term.
    pub longest_list_anywhere: usize,
    /// How many lists and terms may enclose each other.
    pub list_levels: usize,
    /// The most items that an outermost list may have, unless its items are terms.
    pub longest_list: usize,
    /// The most items that an outermost list of choices, such as a history of actions, may have.
    pub longest_history: usize,
}

impl Facts {
    /// The facts of an infinite space whose values have no parts. The `parameters` tell it from
    /// other spaces of the kind with this `name`.
    pub fn new(name: &str, parameters: impl IntoIterator<Item = u64>) -> Self {
        let form = hash_text(name);
        Self {
            key: parameters.into_iter().fold(form, mix),
            form,
            ..Self::default()
        }
    }

    /// The facts of a space whose values hold one value of each of the `parts`.
    pub fn of_parts<'a>(name: &str, parts: impl IntoIterator<Item = &'a Space>) -> Self {
        let start = Self {
            count: Some(1),
            ..Self::new(name, [])
        };
        let parts = parts.into_iter().map(Space::facts);
        parts.fold(start, |all, part| Self {
            key: mix(all.key, part.key),
            form: mix(all.form, part.form),
            inner_forms: all.inner_forms | part.inner_forms | form_bit(part.form),
            count: match (all.count, part.count) {
                (Some(0), _) | (_, Some(0)) => Some(0),
                (m, n) => m.zip(n).and_then(|(m, n)| m.checked_mul(n)),
            },
            is_number: false,
            is_choice: all.is_choice || part.is_choice,
            takes_results: false,
            has_sizes: all.has_sizes || part.has_sizes,
            has_opaque: all.has_opaque || part.has_opaque,
            has_sweep: all.has_sweep || part.has_sweep,
            depends: all.depends || part.depends,
            recurses: all.recurses || part.recurses,
            fewest_subterms: all.fewest_subterms.saturating_add(part.fewest_subterms),
            has_variants: all.has_variants || part.has_variants,
            longest_list_anywhere: all.longest_list_anywhere.max(part.longest_list_anywhere),
            list_levels: all.list_levels.max(part.list_levels),
            longest_list: all.longest_list.max(part.longest_list),
            longest_history: all.longest_history.max(part.longest_history),
        })
    }

    /// The count of a space that is never enumerated: `Some(0)` if it is empty, and otherwise `None`.
    pub fn uncounted(is_empty: bool) -> Option<u128> {
        is_empty.then_some(0)
    }

    /// False only if neither a value nor any of its parts can be of this `form`.
    pub fn may_have(&self, form: u64) -> bool {
        self.form == form || self.inner_forms & form_bit(form) != 0
    }
}

fn form_bit(form: u64) -> u64 {
    1 << (form % 64)
}
