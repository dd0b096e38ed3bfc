//! Which values count as small. A near law holds on these, and fails on some other.
//!
//! They must be few enough to stay clear of overflow, rounding and capacities. They must also be
//! varied enough to refute an equation that is merely wrong, such as `reverse(x) = x`.

use itertools::Itertools;

use crate::engine::dice::Dice;
use crate::engine::kinds::choice::{Choice, Role};
use crate::engine::kinds::ints::Ints;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler, Style};
use crate::engine::space::Space;

/// How far a small number is from the simplest of its space.
const REACH: u8 = 8;
/// How many items the small values of one sort in a case may have together.
pub(super) const MOST_ITEMS: usize = 8;
/// Small values are met on so many random walks from the simplest value, each of so many steps.
const WALKS: usize = 16;
const STEPS: usize = 40;

/// How many more items of lists, and inner nodes of terms, `value` has than the simplest value.
pub(super) fn items(space: &Space, value: &Raw) -> usize {
    let least = space
        .simplest()
        .map_or(0, |simplest| space.measure(&simplest));
    space.measure(value).saturating_sub(least)
}

/// Whether the numbers and characters in `value` are small, and it has no corner that a user added.
pub(super) fn has_small_leaves(space: &Space, value: &Raw) -> bool {
    let is_plain = |choice: &Choice| choice.0[value.taken().0].role == Role::Plain;
    let simplest = space.simplest();
    match (value, &simplest) {
        (Raw::Int(n), Some(Raw::Int(simplest))) => n.abs_diff(*simplest) <= REACH.into(),
        (Raw::Float(_), _) => small_floats().contains(value),
        (Raw::Char(c), Some(Raw::Char(simplest))) => {
            c.is_ascii() || u32::from(*c).abs_diff(u32::from(*simplest)) <= REACH.into()
        }
        // All that is known of a foreign value is its text.
        (Raw::Opaque(opaque), _) => {
            let words = opaque.text().split(|c: char| !c.is_alphanumeric());
            let mut numbers = words.filter(|word| word.starts_with(char::is_numeric));
            opaque.text().is_ascii()
                && numbers.all(|number| number.parse().is_ok_and(|n: u8| n <= REACH))
        }
        _ => {
            space.as_kind().is_none_or(is_plain)
                && space
                    .parts(value)
                    .all(|(space, part)| has_small_leaves(&space, part))
        }
    }
}

/// Whole numbers and halves. The engine's smallest floats include 0.1, on which even addition rounds.
fn small_floats() -> impl Iterator<Item = Raw> {
    let most = 2 * i32::from(REACH);
    (-most..=most).map(|halves| Raw::Float(f64::from(halves) / 2.0))
}

/// Some hundreds of small values, or all if there are few, with the simplest first.
pub(super) fn values(space: &Space, dice: &mut Dice) -> Vec<Raw> {
    let Some(simplest) = space.simplest() else {
        return Vec::new();
    };
    let is_small =
        |value: &Raw| items(space, value) <= MOST_ITEMS && has_small_leaves(space, value);
    let mut met = vec![simplest.clone()];
    for _ in 0..WALKS {
        let mut value = simplest.clone();
        for _ in 0..STEPS {
            let next = changed(space, &value, dice).and_then(|next| space.repaired(next));
            if let Some(next) = next.filter(is_small) {
                met.push(next.clone());
                value = next;
            }
        }
    }
    let different = met.into_iter().unique_by(Raw::fingerprint).filter(is_small);
    different.sorted_by(Raw::simplicity).collect()
}

/// `value` with one part made larger, or one leaf replaced by one of the smallest.
fn changed(space: &Space, value: &Raw, dice: &mut Dice) -> Option<Raw> {
    let index = dice.below(value.parts().len() + 1);
    if let Some(part) = value.parts().get(index) {
        let part = changed(&space.part(value, index), part, dice)?;
        return Some(value.replaced(&[index], part));
    }
    let others = match value {
        Raw::Parts(_) | Raw::Branch(_) => space.kind().successors(value),
        Raw::Float(_) => small_floats()
            .filter(|float| space.contains(float))
            .collect(),
        _ => space.smallest(2 * usize::from(REACH) + 1),
    };
    (!others.is_empty()).then(|| dice.pick(&others).clone())
}

/// `value` with the same lengths and branches, and with each leaf drawn from its whole range.
pub(super) fn scattered(space: &Space, value: &Raw, sampler: &mut Sampler) -> Raw {
    if let Some(ints) = space.as_kind::<Ints>() {
        return Raw::Int(ints.random(Style::Uniform, &mut sampler.dice));
    }
    if !matches!(value, Raw::Parts(_) | Raw::Branch(_)) {
        sampler.start_round(Plan::Independent);
        return sampler.fresh(space, None);
    }
    (0..value.parts().len()).fold(value.clone(), |value, index| {
        // The repair after an earlier part may have removed this one.
        let part = value.parts().get(index);
        let part = part.map(|part| scattered(&space.part(&value, index), part, sampler));
        part.and_then(|part| space.repaired(value.replaced(&[index], part)))
            .unwrap_or(value)
    })
}
