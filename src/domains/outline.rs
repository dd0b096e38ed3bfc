//! All of a domain but the building of its values. It has no type parameter, so it is compiled once.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Bound;
use std::rc::Rc;

use super::{Advice, Adviser};
use crate::engine::raw::Raw;
use crate::engine::space::{Branch, Kind, Level, Role, Space};
use crate::engine::{Binding, dropped};

/// A value of any domain whose values a counterexample can show.
pub(crate) trait Shown: Any + Debug {}

impl<T: Any + Debug> Shown for T {}

pub(super) type Describe = dyn Fn(&str, &dyn Shown) -> Vec<Binding>;

/// Whether the result of an operation can be taken for a value of the domain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    /// The domain stands for its whole type.
    Whole,
    /// It is a part of its type, but a map may yet build a whole type from it.
    Part,
    /// It was listed or bounded on purpose, and so is all that is built from it.
    Bounded,
}

/// One pointer, so that the code which clones and drops a domain is short.
#[derive(Clone)]
pub(crate) struct Outline(Rc<Inner>);

#[derive(Clone)]
struct Inner {
    space: Space,
    extent: Extent,
    adviser: Adviser,
    describe: Option<Rc<Describe>>,
}

impl Outline {
    #[inline(never)]
    pub(super) fn new(space: Space, extent: Extent, adviser: Adviser) -> Self {
        Self(Rc::new(Inner {
            space,
            extent,
            adviser,
            describe: None,
        }))
    }

    pub fn space(&self) -> &Space {
        &self.0.space
    }

    pub(super) fn extent(&self) -> Extent {
        self.0.extent
    }

    pub(super) fn adviser(&self) -> &Adviser {
        &self.0.adviser
    }

    pub fn advice(&self) -> Vec<Advice> {
        self.adviser().advice()
    }

    /// How a counterexample shows `value` as the variable `name`.
    #[inline(never)]
    pub fn bindings(&self, name: &str, value: &dyn Shown) -> Vec<Binding> {
        match &self.0.describe {
            Some(describe) => describe(name, value),
            None => vec![Binding::new(name, value)],
        }
    }

    pub fn has_own_description(&self) -> bool {
        self.0.describe.is_some()
    }

    /// Notes that a filter has taken the value of `raw` out of a list.
    pub(super) fn leave_out(&self, raw: &Raw) {
        dropped::add(self.space().measure(raw, false).max(1));
    }

    #[inline(never)]
    fn inner(&mut self) -> &mut Inner {
        Rc::make_mut(&mut self.0)
    }

    pub(super) fn set_extent(&mut self, extent: Extent) {
        self.inner().extent = extent;
    }

    #[inline(never)]
    pub(super) fn set_adviser(&mut self, adviser: Adviser) {
        self.inner().adviser = adviser;
    }

    #[inline(never)]
    pub(super) fn set_description(&mut self, describe: Box<Describe>) {
        self.inner().describe = Some(describe.into());
    }

    /// That of the results of a function, which `restricts` a type if it is to keep to some of it.
    #[inline(never)]
    pub(super) fn mapped(&self, restricts: bool) -> Self {
        let extent = match self.extent() {
            Extent::Bounded => Extent::Bounded,
            _ if restricts => Extent::Part,
            _ => Extent::Whole,
        };
        Self::new(self.space().clone(), extent, self.adviser().clone())
    }

    /// That of vectors of these items, and the fewest that one has.
    #[inline(never)]
    pub(super) fn listed(&self, start: Bound<&usize>, end: Bound<&usize>) -> (Self, usize) {
        let min = match start {
            Bound::Included(&n) => n,
            Bound::Excluded(&n) => n.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let (max, extent) = match end {
            Bound::Included(&n) => (n, Extent::Bounded),
            Bound::Excluded(0) => return (Self::empty(), min),
            Bound::Excluded(&n) => (n - 1, Extent::Bounded),
            Bound::Unbounded if min > 0 => (usize::MAX, self.extent().max(Extent::Part)),
            Bound::Unbounded => (usize::MAX, self.extent()),
        };
        let space = Space::list(self.space().clone(), min, max);
        (Self::new(space, extent, self.adviser().clone()), min)
    }

    pub(super) fn empty() -> Self {
        Self::new(
            Space::new(Kind::Listed(0)),
            Extent::Bounded,
            Adviser::default(),
        )
    }

    #[inline(never)]
    pub(super) fn tuple(fields: &[Self]) -> Self {
        let spaces = fields.iter().map(|field| field.space().clone());
        Self::made_of(Space::tuple(spaces), fields)
    }

    #[inline(never)]
    pub(super) fn choice(branches: &[Self], weights: &[u32]) -> Self {
        let branch = |i: usize| {
            let mut branch = Branch::new(Role::Plain, branches[i].space().clone());
            branch.weight = weights[i] as usize;
            branch
        };
        let kind = Kind::Choice((0..branches.len()).map(branch).collect());
        Self::made_of(Space::new(kind), branches)
    }

    fn made_of(space: Space, parts: &[Self]) -> Self {
        let narrowest = parts.iter().map(Self::extent).max();
        let adviser = Adviser::of_parts(parts.iter().map(Self::adviser));
        Self::new(space, narrowest.unwrap_or(Extent::Whole), adviser)
    }

    /// Makes this one level of a recursive space.
    #[inline(never)]
    pub(super) fn make_level(&mut self, family: u64, depth: usize, most_nodes: usize) {
        self.inner().space = Space::new(Kind::Recursive(Level {
            body: self.space().clone(),
            family,
            depth,
            most_nodes,
        }));
    }

    /// Adds `more` as a branch, beside any that were added before.
    /// Gives its position, and whether the space was a choice already.
    #[inline(never)]
    pub(super) fn extend(&mut self, role: Role, more: &Self) -> (usize, bool) {
        let (mut branches, was_choice) = match self.space().kind() {
            Kind::Choice(branches) => (branches.clone(), true),
            _ => (vec![Branch::new(Role::Plain, self.space().clone())], false),
        };
        let added = branches.len();
        branches.push(Branch::new(role, more.space().clone()));
        self.inner().space = Space::new(Kind::Choice(branches));
        (added, was_choice)
    }
}
