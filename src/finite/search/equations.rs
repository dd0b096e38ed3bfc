//! The axioms as constraints on tables that are only partly filled in.

use itertools::iproduct;

use super::grid::{Grid, Value};
use crate::algebra::Axiom;
use crate::finite::tables::elements;

/// The two sides of an equation in up to three variables.
type Sides = fn(&Grid, [Value; 3]) -> [Value; 2];

/// One equation, with elements for its variables.
#[derive(Clone, Copy)]
pub(super) struct Instance {
    sides: Sides,
    variables: [u8; 3],
}

impl Instance {
    /// Both sides, as far as the grid tells.
    pub fn evaluate(self, grid: &Grid) -> [Value; 2] {
        (self.sides)(grid, self.variables.map(Value::Known))
    }
}

/// Every instance of `axiom` on this many elements.
pub(super) fn instances(axiom: Axiom, order: usize) -> impl Iterator<Item = Instance> {
    let (arity, equations) = equations(axiom);
    let range = |variable| elements(if variable < arity { order } else { 1 });
    iproduct!(equations, range(0), range(1), range(2)).map(|(&sides, a, b, c)| Instance {
        sides,
        variables: [a, b, c],
    })
}

/// How many variables an axiom has, and its equations.
fn equations(axiom: Axiom) -> (usize, &'static [Sides]) {
    match axiom {
        Axiom::AddAssociative => (
            3,
            &[|g, [a, b, c]| [g.add(g.add(a, b), c), g.add(a, g.add(b, c))]],
        ),
        Axiom::AddCommutative => (2, &[|g, [a, b, _]| [g.add(a, b), g.add(b, a)]]),
        Axiom::AddIdempotent => (1, &[|g, [a, ..]| [g.add(a, a), a]]),
        Axiom::AddIdentity => (
            1,
            &[
                |g, [a, ..]| [g.add(g.zero(), a), a],
                |g, [a, ..]| [g.add(a, g.zero()), a],
            ],
        ),
        Axiom::MulAssociative => (
            3,
            &[|g, [a, b, c]| [g.mul(g.mul(a, b), c), g.mul(a, g.mul(b, c))]],
        ),
        Axiom::MulCommutative => (2, &[|g, [a, b, _]| [g.mul(a, b), g.mul(b, a)]]),
        Axiom::MulIdentity => (
            1,
            &[
                |g, [a, ..]| [g.mul(g.one(), a), a],
                |g, [a, ..]| [g.mul(a, g.one()), a],
            ],
        ),
        Axiom::LeftDistributive => (
            3,
            &[|g, [a, b, c]| [g.mul(a, g.add(b, c)), g.add(g.mul(a, b), g.mul(a, c))]],
        ),
        Axiom::RightDistributive => (
            3,
            &[|g, [a, b, c]| [g.mul(g.add(a, b), c), g.add(g.mul(a, c), g.mul(b, c))]],
        ),
        Axiom::ZeroAnnihilates => (
            1,
            &[
                |g, [a, ..]| [g.mul(g.zero(), a), g.zero()],
                |g, [a, ..]| [g.mul(a, g.zero()), g.zero()],
            ],
        ),
    }
}
