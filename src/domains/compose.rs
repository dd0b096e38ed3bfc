//! Domains made of other domains: tuples, vectors, choices and recursion.

use std::ops::RangeBounds;

use super::built::composite;
use super::{Domain, Outline};
use crate::domains::identity;
use crate::engine::variable::Build;

impl<T: 'static, E> Domain<T, E> {
    /// All pairs of a value of this domain and one of `other`. A tuple of up
    /// to six domains converts to a domain of tuples too, with `Domain::from`.
    pub fn zip<U: 'static, F>(self, other: Domain<U, F>) -> Domain<(T, U)> {
        (self.values.into_domain(), other.values.into_domain()).into()
    }

    /// Vectors of any length.
    pub fn vec(self) -> Domain<Vec<T>> {
        self.vec_of(..)
    }

    /// Vectors with a length in `lengths`.
    pub fn vec_of(self, lengths: impl RangeBounds<usize>) -> Domain<Vec<T>> {
        let item = self.values;
        let (mut outline, min) = (item.outline).vectors(lengths.start_bound(), lengths.end_bound());
        outline.rust = composite::vector(&item);
        Domain::from_outline(outline, move |raw| {
            // Leaving out the items that a filter rejects keeps long vectors possible.
            let mut items = Vec::with_capacity(raw.parts().len());
            for part in raw.parts() {
                match (item.build)(part) {
                    Some(value) => items.push(value),
                    None => item.outline.leave_out(part),
                }
            }
            (items.len() >= min).then_some(items)
        })
    }

    /// `None`, and `Some` of each value.
    pub fn option(self) -> Domain<Option<T>> {
        let none = Domain::each(Vec::<Domain<()>>::new()).map(|_| None);
        let mut options = Domain::one_of([none, self.to_domain().map(Some)]);
        let some = self.outline.space().clone();
        options.values.outline.name_branches(&["None", "Some"]);
        let profile = options.values.outline.profile_mut();
        profile.space = profile
            .space
            .clone()
            .shown_by(Box::new(move |raw| match raw.taken() {
                (0, _) => Some("None".to_owned()),
                (_, inner) => Some(format!("Some({})", some.show(inner))),
            }));
        profile.maker = self.outline.profile.maker;
        options.values.outline.extent = self.outline.extent;
        options.values.outline.rust = composite::option(&self.values);
        options
    }
}

impl<T: 'static> Domain<T> {
    /// The values of all these domains. Earlier ones count as smaller.
    pub fn one_of(domains: impl IntoIterator<Item = Self>) -> Self {
        Self::weighted(domains.into_iter().map(|domain| (1, domain)))
    }

    /// [`one_of`](Self::one_of), where each domain is drawn in proportion to its weight.
    /// One of weight 0 is left out. The smallest values and the corners of the others are all tried,
    /// and the few cases with a very wide list may take any branch that has a list.
    pub fn weighted(domains: impl IntoIterator<Item = (u32, Self)>) -> Self {
        let (mut parts, mut weights) = (Parts::default(), Vec::new());
        for (weight, domain) in domains {
            if weight > 0 {
                parts.push(domain);
                weights.push(weight);
            }
        }
        parts.into_choice(&weights)
    }

    /// Vectors with one value of each domain, in order.
    pub fn each(domains: impl IntoIterator<Item = Self>) -> Domain<Vec<T>> {
        let mut parts = Parts::default();
        for domain in domains {
            parts.push(domain);
        }
        parts.into_tuple()
    }

    /// A recursive type, at most `depth` levels deep. `layer` gets the domain of
    /// the subterms, and gives that of the terms. A term shrinks to its subterms.
    /// Terms grow through a search, to about 100 nodes that have subterms if the depth has room
    /// for them. Past 1,000 nodes in all, the rest of a term is as simple as it can be.
    ///
    /// ```
    /// use lawcheck::Domain;
    ///
    /// #[derive(Clone, Debug)]
    /// enum Expr { Number(i8), Sum(Box<Expr>, Box<Expr>) }
    ///
    /// let exprs = Domain::recursive(6, |expr: Domain<Expr>| Domain::one_of([
    ///     Domain::<i8>::arbitrary().map(Expr::Number),
    ///     expr.clone().zip(expr).map(|(a, b)| Expr::Sum(a.into(), b.into())),
    /// ]));
    /// assert_eq!(exprs.count(), None);
    /// ```
    pub fn recursive(depth: usize, layer: impl Fn(Self) -> Self) -> Self {
        Self::recursive_within(depth, usize::MAX, layer)
    }

    /// [`recursive`](Self::recursive), whose terms have at most about `most_nodes` inner nodes.
    pub(crate) fn recursive_within(
        depth: usize,
        most_nodes: usize,
        layer: impl Fn(Self) -> Self,
    ) -> Self {
        let recursion_id = identity::fresh();
        let level = |mut domain: Self, depth| {
            domain
                .values
                .outline
                .make_level(recursion_id, depth, most_nodes);
            domain
        };
        let nothing = Self::from_outline(Outline::empty(), |_| None);
        (1..=depth).fold(level(nothing, 0), |inner, depth| level(layer(inner), depth))
    }
}

/// Some domains of one type, taken apart so that their outlines can be joined.
struct Parts<T> {
    outlines: Vec<Outline>,
    builders: Vec<Build<T>>,
    in_rust: Vec<composite::Part>,
}

impl<T> Default for Parts<T> {
    fn default() -> Self {
        Self {
            outlines: Vec::new(),
            builders: Vec::new(),
            in_rust: Vec::new(),
        }
    }
}

impl<T: 'static> Parts<T> {
    fn push(&mut self, domain: Domain<T>) {
        self.in_rust.push(composite::Part::of(&domain));
        self.outlines.push(domain.values.outline);
        self.builders.push(domain.values.build);
    }

    fn into_choice(self, weights: &[u32]) -> Domain<T> {
        let (builders, mut outline) = (self.builders, Outline::choice(&self.outlines, weights));
        outline.rust = composite::choice(self.in_rust);
        Domain::from_outline(outline, move |raw| {
            let (index, inner) = raw.taken();
            builders[index](inner)
        })
    }

    fn into_tuple(self) -> Domain<Vec<T>> {
        let builders = self.builders;
        Domain::from_outline(Outline::tuple(&self.outlines), move |raw| {
            let pairs = builders.iter().zip(raw.parts());
            pairs.map(|(build, part)| build(part)).collect()
        })
    }
}

macro_rules! tuple_domains {
    ($(($($item:ident $index:tt),+))*) => {$(
        impl<$($item: 'static),+> From<($(Domain<$item>,)+)> for Domain<($($item,)+)> {
            fn from(domains: ($(Domain<$item>,)+)) -> Self {
                let rust = composite::tuple(vec![$(composite::Part::of(&domains.$index)),+]);
                let outline = Outline { rust, ..Outline::tuple(&[$(domains.$index.values.outline),+]) };
                let builders = ($(domains.$index.values.build,)+);
                Self::from_outline(outline, move |raw| {
                    Some(($(builders.$index(&raw.parts()[$index])?,)+))
                })
            }
        }
    )*};
}

tuple_domains! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, F 4)
    (A 0, B 1, C 2, D 3, F 4, G 5)
}
