//! Ways to make the audit's domains with little code, since it has them for hundreds of types.

use std::fmt::Debug;

use super::outline::{Outline, Shown};
use super::{Domain, typed};
use crate::engine::raw::Raw;

/// What a value is built from.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a>(&'a Raw);

impl Source<'_> {
    /// Which domain of [`Domain::one_of`] it is from, and its source there.
    #[inline]
    pub fn chosen(self) -> (usize, Self) {
        let (index, inner) = self.0.taken();
        (index, Self(inner))
    }

    /// The sources of the fields of a tuple, or of the items of a vector.
    #[inline]
    pub fn parts(self) -> impl Iterator<Item = Self> {
        self.0.parts().iter().map(Self)
    }
}

/// A domain whose values are never built. It only says how sources are put together.
pub(crate) type Blank = Domain<()>;

impl Blank {
    /// The values that `build` makes from these sources.
    pub(crate) fn building<T: 'static>(
        &self,
        build: impl Fn(Source) -> Option<T> + 'static,
    ) -> Domain<T> {
        let outline = self.outline.mapped(false);
        Domain::assembled(outline, move |raw| build(Source(raw)))
    }

    /// Notes that the value of `source` was left out of a list.
    pub(crate) fn leave_out(&self, source: Source) {
        self.outline.leave_out(source.0);
    }
}

#[inline(never)]
fn blank(outline: &Outline) -> Blank {
    Domain::assembled(outline.clone(), |_| Some(()))
}

impl<T: 'static> Domain<T> {
    /// The same sources, without their values.
    pub(crate) fn blank(&self) -> Blank {
        blank(&self.outline)
    }

    /// The value of a source of this domain, unless a filter rejects it.
    #[inline]
    pub(crate) fn value_of(&self, source: Source) -> Option<T> {
        self.builder.build(source.0)
    }

    /// The same values. `prepare` is called before each is built.
    #[inline(never)]
    pub(crate) fn prepared_by(self, prepare: Box<dyn Fn()>) -> Self {
        let builder = self.values.builder;
        Self::assembled(self.values.outline, move |raw| {
            prepare();
            builder.build(raw)
        })
    }

    /// The same values, which a counterexample shows under this name.
    pub(crate) fn named(mut self, name: &'static str) -> Self {
        rename(&mut self.values.outline, name);
        self
    }
}

#[inline(never)]
fn rename(outline: &mut Outline, name: &'static str) {
    let unnamed = outline.clone();
    outline.set_description(Box::new(move |_, value| unnamed.bindings(name, value)));
}

impl<A: Debug + 'static> Domain<A> {
    /// Pairs that a counterexample shows as the variables of one side, and then of the other.
    #[inline(never)]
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

#[inline(never)]
fn show_sides(pairs: &mut Outline, sides: [Outline; 2], split: fn(&dyn Shown) -> [&dyn Shown; 2]) {
    pairs.set_description(Box::new(move |name, pair| {
        let mut bindings = sides[0].bindings(name, split(pair)[0]);
        bindings.append(&mut sides[1].bindings(name, split(pair)[1]));
        bindings
    }));
}
