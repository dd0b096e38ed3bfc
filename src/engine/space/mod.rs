//! Spaces: the sets of raw values from which domains are built.
//!
//! A space is a shared handle on a [`Kind`]. The methods here work on every kind alike.

#[cfg(test)]
pub(crate) mod conformance;
mod facts;
mod kind;
mod listing;
mod parts;
mod sampling;
mod showing;
mod variants;

use std::any::Any;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::kinds::choice::{Branch, Choice, Role};
use super::kinds::ints::Ints;
use super::kinds::list::List;
use super::kinds::tuple::Tuple;
use super::raw::Raw;
pub(crate) use facts::Facts;
pub(crate) use kind::{Candidates, Kind, Swept};
pub(crate) use listing::interleaved;
pub(crate) use parts::{Dimensions, LONG, Path, Slot, some_positions};
pub(crate) use variants::{Variant, VariantNames};

/// A set of raw values.
#[derive(Clone)]
pub(crate) struct Space(Rc<Inner<dyn Kind>>);

struct Inner<K: ?Sized> {
    facts: Facts,
    simplest: OnceCell<Option<Raw>>,
    /// The corners, for each limit that was asked for. The levels of a recursive space share their
    /// parts, so listing the corners anew each time would take exponential time.
    corners: RefCell<Vec<(usize, Vec<Raw>)>>,
    variant_names: Option<VariantNames>,
    /// Gives the text of the typed value that a raw one stands for.
    show: OnceCell<Box<Show>>,
    kind: K,
}

type Show = dyn Fn(&Raw) -> Option<String>;

impl Space {
    pub fn new(kind: impl Kind) -> Self {
        Self::with_variants(kind, None)
    }

    /// A space of branches or of listed values, whose variants have these `names`, if any are given.
    pub fn with_variants(kind: impl Kind, names: Option<VariantNames>) -> Self {
        let mut facts = kind.facts();
        facts.has_variants |= names.is_some();
        Self(Rc::new(Inner {
            facts,
            simplest: OnceCell::new(),
            corners: RefCell::default(),
            variant_names: names,
            show: OnceCell::new(),
            kind,
        }))
    }

    pub fn variant_names(&self) -> Option<&VariantNames> {
        self.0.variant_names.as_ref()
    }

    pub fn ints(low: i128, high: i128) -> Self {
        Self::new(Ints { low, high })
    }

    pub fn tuple(fields: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Tuple(Vec::from_iter(fields)))
    }

    pub fn list(item: Self, min: usize, max: usize) -> Self {
        Self::new(List::new(item, min, max))
    }

    pub fn choice(branches: impl IntoIterator<Item = Self>) -> Self {
        let plain = |space| Branch::new(Role::Plain, space);
        Self::new(Choice(branches.into_iter().map(plain).collect()))
    }

    pub fn kind(&self) -> &dyn Kind {
        &self.0.kind
    }

    /// The kind as a `K`, if this space or one that it [wraps](Kind::wrapped) is of that kind.
    pub fn as_kind<K: Kind>(&self) -> Option<&K> {
        let own = (self.kind() as &dyn Any).downcast_ref();
        own.or_else(|| self.kind().wrapped()?.as_kind())
    }

    /// The innermost space that this one wraps, or else this one.
    pub fn unwrapped(&self) -> &Self {
        self.kind().wrapped().map_or(self, Self::unwrapped)
    }

    /// Whether `other` is a clone of this space, and not merely equal to it.
    pub fn is_clone_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn facts(&self) -> &Facts {
        &self.0.facts
    }

    pub fn key(&self) -> u64 {
        self.0.facts.key
    }

    pub fn count(&self) -> Option<u128> {
        self.0.facts.count
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.0.facts.count, Some(0))
    }

    /// Whether the values are those of a `u8`.
    pub fn is_byte(&self) -> bool {
        matches!(self.as_kind(), Some(Ints { low: 0, high: 255 }))
    }

    pub fn recurses(&self) -> bool {
        self.0.facts.recurses
    }

    pub fn has_sizes(&self) -> bool {
        self.0.facts.has_sizes
    }

    pub fn contains(&self, value: &Raw) -> bool {
        self.kind().contains(value)
    }

    pub fn dimensions(&self, value: &Raw) -> Dimensions {
        match self.has_sizes() {
            true => self.kind().dimensions(value),
            false => Dimensions::default(),
        }
    }

    /// The [size](Dimensions::size) of `value`.
    pub fn measure(&self, value: &Raw) -> usize {
        self.dimensions(value).size
    }

    /// The member that is [nearest](Kind::nearest) to a value of any space, or else the simplest.
    pub fn fit(&self, value: &Raw) -> Option<Raw> {
        if self.is_empty() {
            return None;
        }
        self.kind().nearest(value).or_else(|| self.simplest())
    }

    /// The ways to [`fit`](Self::fit) `value`. If it has too many parts, then any run of them may
    /// be kept, and any run may be lost.
    pub fn fittings(&self, value: &Raw) -> Vec<Raw> {
        let Some(fitted) = self.fit(value) else {
            return Vec::new();
        };
        let (Some(parts), Some(kept)) = (value.as_sequence(), fitted.as_sequence()) else {
            return vec![fitted];
        };
        let (room, excess) = (kept.len(), parts.len().saturating_sub(kept.len()));
        if excess == 0 {
            return vec![fitted];
        }
        let runs_kept = some_positions(parts.len(), 1..=excess)
            .map(|start| Raw::from_parts(&parts[start..start + room]));
        let runs_lost = some_positions(parts.len(), 1..room)
            .map(|start| Raw::from_parts([&parts[..start], &parts[start + excess..]].concat()));
        let others = runs_kept.chain(runs_lost).filter_map(|cut| self.fit(&cut));
        std::iter::once(fitted).chain(others).collect()
    }

    /// Puts the dependent parts of `value` back into their spaces, after another part has changed.
    pub fn repaired(&self, value: Raw) -> Option<Raw> {
        match self.facts().depends {
            true => self.fit(&value),
            false => Some(value),
        }
    }
}
