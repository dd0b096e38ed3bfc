//! All maxima under a partial order.

use std::fmt;

use itertools::iproduct;

use super::Integer;
use crate::algebra::Semiring;

/// A finite set of integer pairs, none dominated by another.
///
/// Collecting pairs into a frontier drops the dominated ones.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Frontier(Vec<(Integer, Integer)>);

impl Frontier {
    /// The pairs, by ascending first component.
    pub fn points(&self) -> &[(Integer, Integer)] {
        &self.0
    }
}

impl FromIterator<(Integer, Integer)> for Frontier {
    fn from_iter<I: IntoIterator<Item = (Integer, Integer)>>(points: I) -> Self {
        let mut points = Vec::from_iter(points);
        points.sort_by(|p, q| q.cmp(p));
        // From the right, a point survives only by being higher than the last kept.
        points.dedup_by(|point, kept| point.1 <= kept.1);
        points.reverse();
        Self(points)
    }
}

impl fmt::Debug for Frontier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(&self.0).finish()
    }
}

/// Frontiers, with the maxima of the union and of the pairwise sums.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pareto;

impl Semiring for Pareto {
    type Value = Frontier;

    fn zero(&self) -> Frontier {
        Frontier(Vec::new())
    }

    fn one(&self) -> Frontier {
        Frontier(vec![(Integer::ZERO, Integer::ZERO)])
    }

    fn add(&self, a: &Frontier, b: &Frontier) -> Frontier {
        a.0.iter().chain(&b.0).cloned().collect()
    }

    fn mul(&self, a: &Frontier, b: &Frontier) -> Frontier {
        iproduct!(&a.0, &b.0)
            .map(|(p, q)| (&p.0 + &q.0, &p.1 + &q.1))
            .collect()
    }
}
