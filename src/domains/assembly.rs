//! Ways to make the audit's domains with little code, since it has them for hundreds of types.

use std::fmt::Debug;

use super::outline::Outline;
use super::{Domain, typed};
use crate::engine::raw::Raw;
use crate::engine::variable::Shown;

/// A raw value, as far as code outside the engine may look into it.
#[derive(Clone, Copy)]
pub(crate) struct RawRef<'a>(&'a Raw);

impl RawRef<'_> {
    /// The index of the chosen branch of a [`Domain::one_of`], and the raw value inside it.
    pub fn chosen(self) -> (usize, Self) {
        let (index, inner) = self.0.taken();
        (index, Self(inner))
    }

    /// The raw values of the fields of a tuple, or of the items of a vector.
    pub fn parts(self) -> impl Iterator<Item = Self> {
        self.0.parts().iter().map(Self)
    }
}

/// A domain whose values are never built. It only says how raw values are put together.
pub(crate) type Blank = Domain<()>;

impl Blank {
    /// The values that `build` makes from these raw values.
    pub(crate) fn building<T: 'static>(
        &self,
        build: impl Fn(RawRef) -> Option<T> + 'static,
    ) -> Domain<T> {
        let outline = self.outline.mapped(false);
        Domain::from_outline(outline, move |raw| build(RawRef(raw)))
    }

    /// Notes that the value of `raw` was left out of a list.
    pub(crate) fn leave_out(&self, raw: RawRef) {
        self.outline.leave_out(raw.0);
    }
}

fn blank(outline: &Outline) -> Blank {
    Domain::from_outline(outline.clone(), |_| Some(()))
}

impl<T: 'static> Domain<T> {
    /// A domain with the same space, which builds only `()`.
    pub(crate) fn blank(&self) -> Blank {
        blank(&self.outline)
    }

    /// The value of a raw value of this domain, unless a filter rejects it.
    pub(crate) fn value_of(&self, raw: RawRef) -> Option<T> {
        (self.build)(raw.0)
    }

    /// The same values. `prepare` is called before each is built.
    pub(crate) fn prepared_by(self, prepare: Box<dyn Fn()>) -> Self {
        let build = self.values.build;
        Self::from_outline(self.values.outline, move |raw| {
            prepare();
            build(raw)
        })
    }

    /// The same values, which a counterexample shows under this name.
    pub(crate) fn named(mut self, name: &'static str) -> Self {
        rename(&mut self.values.outline, name);
        self
    }
}

fn rename(outline: &mut Outline, name: &'static str) {
    let unnamed = outline.clone();
    outline.set_description(move |_, value| unnamed.profile.bindings(name, value));
}

impl<A: Debug + 'static> Domain<A> {
    /// Pairs that a counterexample shows as the variables of one side, and then of the other.
    pub(crate) fn beside<B: Debug + 'static>(self, other: Domain<B>) -> Domain<(A, B)> {
        let sides = [self.outline.clone(), other.outline.clone()];
        let mut pairs = Domain::from((self, other));
        show_sides(&mut pairs.values.outline, sides, |pair| {
            let (a, b): &(A, B) = typed(pair);
            [a, b]
        });
        pairs
    }
}

fn show_sides(pairs: &mut Outline, sides: [Outline; 2], split: fn(&dyn Shown) -> [&dyn Shown; 2]) {
    pairs.set_description(move |name, pair| {
        let mut bindings = sides[0].profile.bindings(name, split(pair)[0]);
        bindings.append(&mut sides[1].profile.bindings(name, split(pair)[1]));
        bindings
    });
}
