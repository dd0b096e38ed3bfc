//! Programs with planted faults, and their laws, stated once for lawcheck and quickcheck.

use std::fmt::Debug;

use lawcheck::Domain;
use lawcheck::engine::Property;
use quickcheck::{Arbitrary, Gen};

/// `law!(name, [operations], |mutant, variables| claim)`. The premise is that all variables are valid.
macro_rules! law {
    ($name:literal, [$($operation:ident),*], |$mutant:ident, $($variable:ident: $type:ty),*| $claim:expr) => {
        Law {
            name: $name,
            uses: &[$(Operation::$operation),*],
            property: |$mutant| {
                lawcheck::for_all!(($($variable in <$type>::domain()),*) if $($variable.is_valid())&&* => $claim)
            },
            try_one: |g, survivors| {
                $(let $variable = &<$type as quickcheck::Arbitrary>::arbitrary(g);)*
                let is_met = $($variable.is_valid())&&*;
                if is_met {
                    survivors.retain(|&$mutant| $claim);
                }
                is_met
            },
        }
    };
}

pub mod lambda;
mod map_laws;
pub mod red_black;
pub mod search_tree;
mod terms;
pub mod tree;

/// A program with mutants of type `M`. `None` stands for the correct program.
pub struct Workload<M: 'static> {
    pub name: &'static str,
    /// Each mutant, with the operation that it breaks.
    pub mutants: &'static [(M, Operation)],
    /// The same laws in the same order, for each of [`WAYS`].
    pub laws: [Vec<Law<M>>; 2],
}

/// How the inputs are generated.
pub const WAYS: [&str; 2] = ["by type", "by construction"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Insert,
    Delete,
    Union,
    Step,
}

pub struct Law<M> {
    pub name: &'static str,
    uses: &'static [Operation],
    pub property: fn(Option<M>) -> Property,
    /// Draws one case from quickcheck, and drops the programs that fail on it.
    /// Says whether the case met the premise.
    pub try_one: fn(&mut Gen, &mut Vec<Option<M>>) -> bool,
}

impl<M: Copy> Workload<M> {
    /// The mutants whose code `law` runs. No other can break it.
    pub fn reached_by(&self, law: &Law<M>) -> Vec<M> {
        let reached = self.mutants.iter().filter(|(_, op)| law.uses.contains(op));
        reached.map(|(mutant, _)| *mutant).collect()
    }
}

/// The type of a variable, with a generator for each tool.
trait Input: Arbitrary + Debug {
    fn domain() -> Domain<Self>;

    fn is_valid(&self) -> bool {
        true
    }
}

impl Input for u8 {
    fn domain() -> Domain<Self> {
        Domain::arbitrary()
    }
}

/// A value of the type, which may break its invariant.
#[derive(Clone, Debug)]
struct ByType<T>(T);

/// A value that is built so as to keep its invariant.
#[derive(Clone, Debug)]
struct ByConstruction<T>(T);

impl<T> std::ops::Deref for ByType<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> std::ops::Deref for ByConstruction<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// The levels of a recursive domain: those that halving quickcheck's size of 100 gives.
const DEPTH: usize = 8;

/// A number below `count`.
fn below(g: &mut Gen, count: usize) -> usize {
    // `usize::arbitrary` favours its limits.
    *g.choose(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15][..count.min(16)])
        .expect("there is a choice")
}
