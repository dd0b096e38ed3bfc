//! The untyped half of a domain, which is compiled once for all types.

use std::ops::Bound;
use std::rc::Rc;

use itertools::Itertools;

use super::built::rust::Rust;
use crate::engine::advice::Adviser;
use crate::engine::kinds::choice::{Branch, Choice, Role};
use crate::engine::kinds::listed::Listed;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::observed_input::ObservedInput;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::{Maker, Profile, Shown, Variable};
use crate::engine::{Binding, context};

/// How much of its type a domain covers. Results of operations are fed back as inputs only
/// if it is whole.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    /// It has every value of its type.
    Whole,

    /// A filter or a minimum length has narrowed it. A `map` to a new type counts as whole again.
    Subset,
    /// It was listed or bounded on purpose, and so is everything that is built from it.
    Bounded,
}

/// Writes the Rust that builds the value of a raw one, if that can be done.
pub(super) type ToRust = Rc<dyn Fn(&Raw) -> Option<Rust>>;

/// The engine's [`Profile`] of a domain, with what only domains need.
#[derive(Clone)]
pub(super) struct Outline {
    pub profile: Rc<Profile>,
    pub extent: Extent,
    /// Only a domain that has values of [`built!`](crate::built) in it has this.
    pub rust: Option<ToRust>,
    /// The inputs on which the equalities of this domain and of its parts observe values.
    pub observed_inputs: Vec<Rc<ObservedInput>>,
}

impl Outline {
    /// The outline of a domain whose values our own code builds.
    pub fn new(space: Space, extent: Extent) -> Self {
        Self::made_of(space, extent, &[])
    }

    pub fn empty() -> Self {
        Self::new(Space::new(Listed(0)), Extent::Bounded)
    }

    /// The outline of a domain whose values hold those of the `parts`.
    fn made_of(space: Space, extent: Extent, parts: &[Self]) -> Self {
        let makers = parts.iter().map(|part| part.profile.maker);
        let inputs = parts.iter().flat_map(|part| &part.observed_inputs);
        let profile = Rc::new(Profile {
            space,
            adviser: Adviser::of_parts(parts.iter().map(|part| &part.profile.adviser)),
            describe: None,
            maker: makers.max().unwrap_or(Maker::Lawcheck),
        });
        Self {
            profile,
            extent,
            rust: None,
            observed_inputs: inputs
                .unique_by(|input| Rc::as_ptr(input))
                .cloned()
                .collect(),
        }
    }

    pub fn made_by(mut self, maker: Maker) -> Self {
        self.profile_mut().maker = maker;
        self
    }

    pub fn space(&self) -> &Space {
        &self.profile.space
    }

    pub fn profile_mut(&mut self) -> &mut Profile {
        Rc::make_mut(&mut self.profile)
    }

    pub fn set_description(
        &mut self,
        describe: impl Fn(&str, &dyn Shown) -> Vec<Binding> + 'static,
    ) {
        self.profile_mut().describe = Some(Rc::new(describe));
    }

    pub fn set_rust(&mut self, write: impl Fn(&Raw) -> Option<Rust> + 'static) {
        self.rust = Some(Rc::new(write));
    }

    pub fn to_rust(&self, raw: &Raw) -> Option<Rust> {
        self.rust.as_ref()?(raw)
    }

    /// Gives a `variable` of this domain its observed inputs, and the way to show its values as Rust.
    pub fn complete(&self, mut variable: Variable) -> Variable {
        variable.observed_inputs.clone_from(&self.observed_inputs);
        if let Some(write) = self
            .rust
            .clone()
            .filter(|_| self.profile.describe.is_none())
        {
            variable.to_rust = Some(Rc::new(move |raw| Some(write(raw)?.to_string())));
        }
        variable
    }

    /// Notes that a filter has left the value of `raw` out of a vector.
    pub fn leave_out(&self, raw: &Raw) {
        context::report_left_out(self.space().measure(raw).max(1), raw.fingerprint());
    }

    /// The outline of the results of a map. The map `restricts` its result type if it is meant to
    /// give only some values of that type.
    pub fn mapped(&self, restricts: bool) -> Self {
        let extent = match self.extent {
            Extent::Bounded => Extent::Bounded,
            _ if restricts => Extent::Subset,
            _ => Extent::Whole,
        };
        Self::made_of(self.space().clone(), extent, std::slice::from_ref(self))
            .made_by(Maker::TheUser)
    }

    /// The outline of vectors of these items, and the least length that such a vector has.
    pub fn vectors(&self, start: Bound<&usize>, end: Bound<&usize>) -> (Self, usize) {
        let min = match start {
            Bound::Included(&n) => n,
            Bound::Excluded(&n) => n.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let (max, extent) = match end {
            Bound::Included(&n) => (n, Extent::Bounded),
            Bound::Excluded(0) => return (Self::empty(), min),
            Bound::Excluded(&n) => (n - 1, Extent::Bounded),
            Bound::Unbounded if min > 0 => (usize::MAX, self.extent.max(Extent::Subset)),
            Bound::Unbounded => (usize::MAX, self.extent),
        };
        let space = Space::list(self.space().clone(), min, max);
        (
            Self::made_of(space, extent, std::slice::from_ref(self)),
            min,
        )
    }

    pub fn tuple(fields: &[Self]) -> Self {
        let space = Space::tuple(fields.iter().map(|field| field.space().clone()));
        Self::made_of(space, narrowest(fields), fields)
    }

    pub fn choice(branches: &[Self], weights: &[u32]) -> Self {
        let names = vec![None; branches.len()].into();
        let weighted = branches
            .iter()
            .zip(weights)
            .map(|(branch, &weight)| Branch {
                weight: weight as usize,
                ..Branch::new(Role::Plain, branch.space().clone())
            });
        let space = Space::with_variants(Choice(weighted.collect()), Some(names));
        Self::made_of(space, narrowest(branches), branches)
    }

    /// A choice whose branches have no names. A report does not warn if one of them is never drawn.
    pub fn unnamed_choice(branches: &[Self]) -> Self {
        let space = Space::choice(branches.iter().map(|branch| branch.space().clone()));
        Self::made_of(space, narrowest(branches), branches)
    }

    /// Gives the branches of this choice their `names`.
    pub fn name_branches(&mut self, names: &[&str]) {
        if let Some(Choice(branches)) = self.space().as_kind() {
            let names = names.iter().map(|&name| Some(name.to_owned())).collect();
            self.profile_mut().space = Space::with_variants(Choice(branches.clone()), Some(names));
        }
    }

    /// Makes this one level of a recursive space.
    pub fn make_level(&mut self, recursion_id: u64, depth: usize, most_nodes: usize) {
        let body = self.space().clone();
        self.profile_mut().space = Space::new(Recursive {
            body,
            recursion_id,
            depth,
            most_nodes,
        });
    }

    /// Adds `more` as a branch, beside any that were added before.
    /// Gives its position, and whether the space was a choice already.
    pub fn extend(&mut self, role: Role, more: &Self) -> (usize, bool) {
        let space = self.space();
        let choice = space
            .as_kind::<Choice>()
            .filter(|_| space.kind().wrapped().is_none());
        let (mut branches, was_choice) = match choice {
            Some(Choice(branches)) => (branches.clone(), true),
            None => (vec![Branch::new(Role::Plain, space.clone())], false),
        };
        let added = branches.len();
        branches.push(Branch::new(role, more.space().clone()));
        // The earlier branches of a choice keep the text that they had.
        let earlier = space.clone();
        let show =
            move |raw: &Raw| (was_choice && raw.taken().0 != added).then(|| earlier.show(raw));
        let names = space.variant_names().filter(|_| was_choice).cloned();
        let profile = self.profile_mut();
        profile.space = Space::with_variants(Choice(branches), names).shown_by(Box::new(show));
        // A corner is of the same type as the other values, and prints as the user wrote it.
        if role == Role::Result {
            profile.maker = Maker::TheUser;
        }
        if let Some(earlier) = self.rust.take() {
            self.set_rust(move |raw| match raw.taken() {
                (branch, _) if branch == added => None,
                _ if was_choice => earlier(raw),
                (_, inner) => earlier(inner),
            });
        }
        (added, was_choice)
    }
}

fn narrowest(parts: &[Outline]) -> Extent {
    let extents = parts.iter().map(|part| part.extent);
    extents.max().unwrap_or(Extent::Whole)
}
