//! Spaces: descriptions of the raw values that a domain is built from.

mod corners;
mod facts;
mod fitting;
mod listing;
mod numbering;
mod parts;
mod showing;

use std::cell::OnceCell;
use std::rc::Rc;

use super::foreign::Generator;
use super::raw::Raw;
use super::scalar::floats::Floats;
use super::scalar::ints::Ints;
use facts::Facts;
pub(crate) use parts::{LONG, Path, some_places};

/// A set of raw values.
#[derive(Clone)]
pub(crate) struct Space(Rc<Inner>);

struct Inner {
    kind: Kind,
    facts: Facts,
    simplest: OnceCell<Option<Raw>>,
    /// Gives the text of the typed value that a raw one stands for.
    show: OnceCell<Box<Show>>,
}

type Show = dyn Fn(&Raw) -> Option<String>;

pub(crate) enum Kind {
    Ints(Ints),
    Floats(Floats),
    Chars,
    /// Positions in a list of this many values, which have no neighbours.
    Listed(usize),
    Tuple(Vec<Space>),
    List(List),
    Choice(Vec<Branch>),
    Recursive(Level),
    Dependent(Dependent),
    Foreign(Generator),
}

/// Lists with `min..=max` items.
pub(crate) struct List {
    pub item: Space,
    pub min: usize,
    pub max: usize,
    /// If there are any, most lists are edits of these.
    pub samples: Vec<Raw>,
}

/// One level of a recursive space. Its values are values of the levels above too.
pub(crate) struct Level {
    pub body: Space,
    /// The same for all levels of one recursive space.
    pub family: u64,
    /// The most levels that a value has, this one included.
    pub depth: usize,
    /// About the most nodes with a subterm that a drawn value has.
    pub most_nodes: usize,
}

/// Pairs, in which the first part decides the space of the second.
pub(crate) struct Dependent {
    /// Stands for the closure `second`, which cannot be compared.
    pub id: u64,
    pub first: Space,
    /// Never gives an empty space.
    pub second: Box<dyn Fn(&Raw) -> Space>,
}

/// One branch of a choice.
#[derive(Clone)]
pub(crate) struct Branch {
    pub space: Space,
    pub role: Role,
    /// How often it is drawn, beside the others of its role.
    pub weight: usize,
    /// A [`Want::bit`] for each that it meets.
    meets: u16,
}

/// What is asked of the subterms in a branch.
#[derive(Clone, Copy)]
pub(crate) enum Want {
    Anything,
    NoSubterm,
    Subterm,
}

impl Want {
    /// Stands for the branches that have this `role` and meet the want.
    pub fn bit(self, role: Role) -> u16 {
        1 << (3 * self as u16 + role as u16)
    }
}

/// What a branch of a choice is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// Corner values, which are tried first.
    Corner,
    /// Results of an operation under test, which are tried last.
    Result,
}

impl List {
    /// Whether its items are like the actions of a history: each is one of several kinds.
    pub fn is_history(&self) -> bool {
        self.max > 1 && self.item.is_choice() && !self.item.recurses()
    }
}

impl Branch {
    pub fn new(role: Role, space: Space) -> Self {
        let meets = |want: Want, does: bool| want.bit(role) * u16::from(does && space.inhabited());
        Self {
            meets: meets(Want::Anything, true)
                | meets(Want::NoSubterm, space.fewest_subterms() == 0)
                | meets(Want::Subterm, space.recurses()),
            space,
            role,
            weight: 1,
        }
    }

    /// Its weight, or 0 if it is not among the branches that this [`Want::bit`] stands for.
    #[inline(always)]
    pub fn weight_among(&self, wanted: u16) -> usize {
        self.weight * usize::from(self.meets & wanted != 0)
    }
}

impl Space {
    pub fn new(mut kind: Kind) -> Self {
        if let Kind::List(list) = &mut kind
            && !list.item.inhabited()
        {
            list.max = 0;
        }
        Self(Rc::new(Inner {
            facts: Facts::of(&kind),
            kind,
            simplest: OnceCell::new(),
            show: OnceCell::new(),
        }))
    }

    pub fn ints(low: i128, high: i128) -> Self {
        Self::new(Kind::Ints(Ints { low, high }))
    }

    pub fn tuple(fields: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Kind::Tuple(Vec::from_iter(fields)))
    }

    pub fn list(item: Self, min: usize, max: usize) -> Self {
        let samples = Vec::new();
        Self::new(Kind::List(List {
            item,
            min,
            max,
            samples,
        }))
    }

    pub fn choice(branches: impl IntoIterator<Item = Self>) -> Self {
        let plain = |space| Branch::new(Role::Plain, space);
        Self::new(Kind::Choice(branches.into_iter().map(plain).collect()))
    }

    /// Whether `other` is a clone of this space, and not merely equal to it.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The kind, below any level of recursion.
    #[inline]
    pub fn shape(&self) -> &Kind {
        let mut kind = self.kind();
        while let Kind::Recursive(level) = kind {
            kind = level.body.kind();
        }
        kind
    }
}

/// The branches that hold the domain's own values, with their positions.
pub(crate) fn own_branches(branches: &[Branch]) -> impl Iterator<Item = (usize, &Space)> + Clone {
    let own = branches.iter().enumerate();
    own.filter(|(_, branch)| branch.role != Role::Result && branch.space.inhabited())
        .map(|(index, branch)| (index, &branch.space))
}
