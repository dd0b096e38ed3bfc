//! What is known of a space as a whole. The levels of a recursive space are
//! shared, so a walk through them would take exponential time.

use super::{Branch, Kind, Role, Space, own_branches};
use crate::engine::dice::{hash_text, mix};
use crate::engine::foreign::Generator;

/// Up to this length, a list has no need of long values.
const SHORT: usize = 24;
/// More listed values than this are data, and not kinds of action.
const MOST_KINDS: usize = 32;

pub(super) struct Facts {
    key: u64,
    form: u64,
    /// The [`form_bit`] of this space, and of each inside it.
    forms: u64,
    inhabited: bool,
    count: Option<u128>,
    recurses: bool,
    fewest_subterms: usize,
    depends: bool,
    is_choice: bool,
    has_sizes: bool,
    takes_results: bool,
    long_depths: u32,
    /// The foreign spaces inside this one.
    foreign: Vec<Space>,
}

impl Facts {
    pub fn of(kind: &Kind) -> Self {
        let inside = inside(kind);
        let any = |has: fn(&Space) -> bool| inside.iter().any(|space| has(space));
        let (inhabited, form) = (inhabited(kind), form(kind));
        let mut foreign: Vec<Space> = Vec::new();
        for space in &inside {
            for found in space.foreign_spaces() {
                if foreign.iter().all(|known| known.key() != found.key()) {
                    foreign.push(found.clone());
                }
            }
        }
        let recurses = matches!(kind, Kind::Recursive(_)) || any(Space::recurses);
        Self {
            key: key(kind),
            form,
            forms: match kind {
                Kind::Dependent(_) => u64::MAX,
                _ => (inside.iter()).fold(form_bit(form), |all, space| all | space.0.facts.forms),
            },
            inhabited,
            count: if inhabited { count(kind) } else { Some(0) },
            recurses,
            fewest_subterms: fewest_subterms(kind),
            is_choice: match kind {
                Kind::Listed(count) => (2..=MOST_KINDS).contains(count),
                Kind::Choice(branches) => {
                    let plain =
                        |branch: &&Branch| branch.role == Role::Plain && branch.space.inhabited();
                    branches.iter().filter(plain).count() > 1 || any(Space::is_choice)
                }
                Kind::Tuple(_) => any(Space::is_choice),
                _ => false,
            },
            depends: matches!(kind, Kind::Dependent(_)) || any(Space::depends),
            has_sizes: any(Space::has_sizes)
                || matches!(
                    kind,
                    Kind::List(_) | Kind::Recursive(_) | Kind::Dependent(_) | Kind::Foreign(_)
                ),
            takes_results: match kind {
                Kind::Choice(branches) => {
                    any(Space::takes_results) || branches.iter().any(|b| b.role == Role::Result)
                }
                Kind::Recursive(level) => level.body.takes_results(),
                _ => false,
            },
            long_depths: match kind {
                Kind::List(list) if list.item.recurses() => 0,
                Kind::List(list) => list.item.long_depths() << 1 | u32::from(list.max > SHORT),
                Kind::Foreign(_) | Kind::Dependent(_) => 1,
                _ => (inside.iter()).fold(0, |depths, space| depths | space.long_depths()),
            },
            foreign,
        }
    }
}

impl Space {
    /// Equal for spaces with the same values, which may then share them.
    pub fn key(&self) -> u64 {
        self.0.facts.key
    }

    /// Equal for spaces that differ only in bounds, depth and added values.
    pub fn form(&self) -> u64 {
        self.0.facts.form
    }

    /// False only if no value has a part of this `form`, or is of it.
    pub fn may_have(&self, form: u64) -> bool {
        self.0.facts.forms & form_bit(form) != 0
    }

    pub fn inhabited(&self) -> bool {
        self.0.facts.inhabited
    }

    /// How many values there are, if the space is finite.
    pub fn count(&self) -> Option<u128> {
        self.0.facts.count
    }

    /// Whether a value may hold a subterm of a recursive space.
    pub fn recurses(&self) -> bool {
        self.0.facts.recurses
    }

    /// The fewest values of recursive spaces that a value holds, at any depth. It is 0 if some
    /// value is a leaf, as an empty list of subterms is.
    pub fn fewest_subterms(&self) -> usize {
        self.0.facts.fewest_subterms
    }

    /// Whether a value is one of several kinds, or is a tuple with such a field.
    pub fn is_choice(&self) -> bool {
        self.0.facts.is_choice
    }

    /// Whether a change in one part of a value may put another out of its space.
    pub fn depends(&self) -> bool {
        self.0.facts.depends
    }

    /// Whether a value may hold a list, a term, or something that could be either.
    pub fn has_sizes(&self) -> bool {
        self.0.facts.has_sizes
    }

    /// Whether results of operations are among the branches.
    pub fn takes_results(&self) -> bool {
        self.0.facts.takes_results
    }

    /// A bit for each depth of nesting at which a list may be long.
    pub fn long_depths(&self) -> u32 {
        self.0.facts.long_depths
    }

    /// The generators of the foreign types that a value may hold.
    pub fn generators(&self) -> impl Iterator<Item = &Generator> {
        self.foreign_spaces()
            .filter_map(|space| match space.kind() {
                Kind::Foreign(generator) => Some(generator),
                _ => None,
            })
    }

    fn foreign_spaces(&self) -> impl Iterator<Item = &Self> {
        let own = matches!(self.kind(), Kind::Foreign(_)).then_some(self);
        own.into_iter().chain(&self.0.facts.foreign)
    }
}

fn inside(kind: &Kind) -> Vec<&Space> {
    match kind {
        Kind::Tuple(fields) => fields.iter().collect(),
        Kind::List(list) => vec![&list.item],
        Kind::Choice(branches) => branches.iter().map(|branch| &branch.space).collect(),
        Kind::Recursive(level) => vec![&level.body],
        Kind::Dependent(pair) => vec![&pair.first],
        _ => Vec::new(),
    }
}

fn key(kind: &Kind) -> u64 {
    match kind {
        Kind::Ints(ints) => ints.key(),
        Kind::Floats(floats) => floats.key(),
        Kind::Chars => 3,
        Kind::Listed(count) => mix(4, *count as u64),
        Kind::Tuple(fields) => fields.iter().map(Space::key).fold(5, mix),
        Kind::List(list) => {
            let bounded = mix(mix(list.item.key(), list.min as u64), list.max as u64);
            (list.samples.iter()).fold(bounded, |key, sample| mix(key, sample.fingerprint()))
        }
        Kind::Choice(branches) => branches.iter().fold(7, |key, branch| {
            mix(
                mix(key ^ branch.role as u64, branch.weight as u64),
                branch.space.key(),
            )
        }),
        Kind::Recursive(level) => mix(8, level.body.key()),
        Kind::Dependent(pair) => mix(9, pair.id),
        Kind::Foreign(generator) => generator.key,
    }
}

fn form(kind: &Kind) -> u64 {
    match kind {
        Kind::Ints(_) => 1,
        Kind::Floats(_) => 2,
        Kind::Tuple(fields) => fields.iter().map(Space::form).fold(5, mix),
        Kind::List(list) => mix(6, list.item.form()),
        Kind::Choice(branches) => {
            let plain = branches.iter().filter(|branch| branch.role == Role::Plain);
            plain.map(|branch| branch.space.form()).fold(7, mix)
        }
        Kind::Recursive(_) => 8,
        // The keys of these two differ between processes, and the bits of a form steer the search.
        Kind::Dependent(pair) => mix(9, pair.first.form()),
        Kind::Foreign(generator) => hash_text(generator.type_name),
        Kind::Chars | Kind::Listed(_) => key(kind),
    }
}

fn form_bit(form: u64) -> u64 {
    1 << (form % 64)
}

fn fewest_subterms(kind: &Kind) -> usize {
    let inner = inside(kind).into_iter().map(Space::fewest_subterms);
    match kind {
        Kind::Recursive(level) => level.body.fewest_subterms().saturating_add(1),
        Kind::List(list) => list.item.fewest_subterms().saturating_mul(list.min),
        Kind::Choice(branches) => {
            let plain = branches.iter().filter(|branch| branch.role == Role::Plain);
            let fewest = plain.map(|branch| branch.space.fewest_subterms()).min();
            fewest.unwrap_or(0)
        }
        _ => inner.fold(0, usize::saturating_add),
    }
}

fn inhabited(kind: &Kind) -> bool {
    match kind {
        Kind::Ints(ints) => ints.low <= ints.high,
        Kind::Floats(floats) => floats.inhabited(),
        Kind::Listed(count) => *count > 0,
        Kind::List(list) => list.min <= list.max,
        Kind::Choice(branches) => branches.iter().any(|branch| branch.space.inhabited()),
        _ => inside(kind).into_iter().all(Space::inhabited),
    }
}

fn count(kind: &Kind) -> Option<u128> {
    match kind {
        Kind::Ints(ints) => ints.high.abs_diff(ints.low).checked_add(1),
        Kind::Listed(count) => Some(*count as u128),
        Kind::Tuple(fields) => fields.iter().try_fold(1, |n, s| s.count()?.checked_mul(n)),
        Kind::Choice(branches) => {
            own_branches(branches).try_fold(0, |n, (_, s)| s.count()?.checked_add(n))
        }
        _ => None,
    }
}
