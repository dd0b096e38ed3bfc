//! Spaces: descriptions of the raw values that a domain is built from.

pub(super) mod chars;
pub(super) mod floats;
pub(super) mod ints;
mod listing;

use std::cell::OnceCell;
use std::rc::Rc;

use super::dice::mix;
use super::foreign::Colony;
use super::raw::Raw;
use floats::Floats;
use ints::Ints;

/// A set of raw values.
#[derive(Clone)]
pub(super) struct Space(Rc<Inner>);

struct Inner {
    kind: Kind,
    /// Equal for spaces with the same values, which may then share them.
    key: u64,
    /// Whether a value may hold a subterm of a recursive space.
    recurses: bool,
    inhabited: bool,
    count: Option<u128>,
    takes_results: bool,
    long_depths: u32,
    simplest: OnceCell<Option<Raw>>,
}

pub(super) enum Kind {
    Ints(Ints),
    Floats(Floats),
    Chars,
    /// Positions in a list of this many values, which have no neighbours.
    Listed(usize),
    Tuple(Vec<Space>),
    List(List),
    Choice(Vec<(Role, Space)>),
    Recursive(Level),
    Foreign(Colony),
}

/// Lists with `min..=max` items.
pub(super) struct List {
    pub item: Space,
    pub min: usize,
    pub max: usize,
}

/// One level of a recursive space. Its values are values of the levels above too.
pub(super) struct Level {
    pub body: Space,
    /// The same for all levels of one recursive space.
    pub family: u64,
    /// The most levels that a value has, this one included.
    pub depth: usize,
}

/// What a branch of a choice is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// Corner values, which are tried first.
    Corner,
    /// Results of an operation under test, which are tried last.
    Result,
}

/// How the numbers and characters of one round are chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Mostly the simplest value.
    Sparse,
    Tiny,
    Small,
    /// On or beside a limit, a power of two, or another special value.
    Corner,
    /// Every order of magnitude alike.
    Scaled,
    Uniform,
}

impl Space {
    pub fn new(mut kind: Kind) -> Self {
        let keys = |seed, spaces: &mut dyn Iterator<Item = &Space>| {
            spaces.fold(seed, |key, space| mix(key, space.key()))
        };
        if let Kind::List(list) = &mut kind
            && !list.item.inhabited()
        {
            list.max = 0;
        }
        let (key, recurses, inhabited) = match &kind {
            Kind::Ints(ints) => (ints.key(), false, ints.low <= ints.high),
            Kind::Floats(floats) => (floats.key(), false, floats.inhabited()),
            Kind::Chars => (3, false, true),
            Kind::Listed(count) => (mix(4, *count as u64), false, *count > 0),
            Kind::Tuple(fields) => (
                keys(5, &mut fields.iter()),
                fields.iter().any(Self::recurses),
                fields.iter().all(Self::inhabited),
            ),
            Kind::List(List { item, min, max }) => (
                mix(mix(item.key(), *min as u64), *max as u64),
                item.recurses(),
                min <= max,
            ),
            Kind::Choice(branches) => (
                (branches.iter())
                    .fold(7, |key, (role, space)| mix(key ^ *role as u64, space.key())),
                branches.iter().any(|(_, space)| space.recurses()),
                branches.iter().any(|(_, space)| space.inhabited()),
            ),
            Kind::Recursive(level) => (mix(8, level.body.key()), true, level.body.inhabited()),
            Kind::Foreign(colony) => (colony.key(), false, true),
        };
        Self(Rc::new(Inner {
            count: if inhabited { kind.count() } else { Some(0) },
            takes_results: kind.takes_results(),
            long_depths: kind.long_depths(),
            kind,
            key,
            recurses,
            inhabited,
            simplest: OnceCell::new(),
        }))
    }

    pub fn list(item: Self, min: usize, max: usize) -> Self {
        Self::new(Kind::List(List { item, min, max }))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The kind, below any level of recursion.
    pub fn shape(&self) -> &Kind {
        match self.kind() {
            Kind::Recursive(level) => level.body.shape(),
            kind => kind,
        }
    }

    pub fn key(&self) -> u64 {
        self.0.key
    }

    pub fn recurses(&self) -> bool {
        self.0.recurses
    }

    pub fn inhabited(&self) -> bool {
        self.0.inhabited
    }

    /// The space of `raw.parts()[index]`.
    pub fn part(&self, raw: &Raw, index: usize) -> &Self {
        match self.shape() {
            Kind::Tuple(fields) => &fields[index],
            Kind::List(list) => &list.item,
            Kind::Choice(branches) => &branches[raw.taken().0].1,
            _ => unreachable!("only tuples, lists and choices have parts"),
        }
    }

    /// Whether `raw` holds a result of an operation under test.
    pub fn has_result(&self, raw: &Raw) -> bool {
        matches!(self.shape(), Kind::Choice(branches) if branches[raw.taken().0].0 == Role::Result)
            || (raw.parts().iter().enumerate()).any(|(i, part)| self.part(raw, i).has_result(part))
    }

    /// Whether results of operations are among the branches.
    pub fn takes_results(&self) -> bool {
        self.0.takes_results
    }

    /// A bit for each depth of nesting at which a list may be long.
    pub fn long_depths(&self) -> u32 {
        self.0.long_depths
    }

    /// How many values there are, if the space is finite.
    pub fn count(&self) -> Option<u128> {
        self.0.count
    }
}

impl Kind {
    fn count(&self) -> Option<u128> {
        match self {
            Self::Ints(ints) => ints.high.abs_diff(ints.low).checked_add(1),
            Self::Listed(count) => Some(*count as u128),
            Self::Tuple(fields) => fields.iter().try_fold(1, |n, s| s.count()?.checked_mul(n)),
            Self::Choice(branches) => {
                own_branches(branches).try_fold(0, |n, (_, s)| s.count()?.checked_add(n))
            }
            _ => None,
        }
    }

    fn long_depths(&self) -> u32 {
        let either = |depths, space: &Space| depths | space.long_depths();
        match self {
            Self::Tuple(fields) => fields.iter().fold(0, either),
            Self::Choice(branches) => branches.iter().map(|(_, space)| space).fold(0, either),
            Self::List(list) if list.item.recurses() => 0,
            Self::List(list) => list.item.long_depths() << 1 | u32::from(list.max > 24),
            Self::Recursive(level) => level.body.long_depths(),
            Self::Foreign(_) => 1,
            _ => 0,
        }
    }

    fn takes_results(&self) -> bool {
        match self {
            Self::Choice(branches) => branches
                .iter()
                .any(|(role, space)| *role == Role::Result || space.takes_results()),
            Self::Recursive(level) => level.body.takes_results(),
            _ => false,
        }
    }
}

/// The branches that hold the domain's own values, with their positions.
pub(super) fn own_branches(
    branches: &[(Role, Space)],
) -> impl Iterator<Item = (usize, &Space)> + Clone {
    let own = branches.iter().enumerate();
    own.filter(|(_, (role, space))| *role != Role::Result && space.inhabited())
        .map(|(index, (_, space))| (index, space))
}
