//! Tests of the engine, against facts that do not come from it.

#[macro_use]
mod contest;

mod bounds;
mod budget;
mod coincidences;
#[allow(dead_code, reason = "the benchmark uses the rest")]
#[path = "../../benches/search/false_laws/mod.rs"]
mod false_laws;
mod faults;
mod growth;
mod machines;
mod repeatability;
mod shrinking;
#[path = "../../benches/search/sizes/laws.rs"]
mod size_laws;
mod sizes;
#[cfg(feature = "proptest")]
mod strategies;
mod strength;
mod term_sizes;
mod verdicts;
mod weakness;

use std::cell::RefCell;
use std::fmt::Debug;
use std::rc::Rc;

use lawcheck::engine::{Budget, Finding, Property, search};
use lawcheck::{Domain, Verdict, for_all};

/// The seeds of the tests that claim something of every seed.
const SEEDS: [u64; 5] = [0, 1, 2, 77, u64::MAX];

fn run(property: &Property) -> Finding {
    search(property, Budget::default())
}

fn run_seeded(property: &Property, seed: u64) -> Finding {
    let mut budget = Budget::default();
    budget.seed = seed;
    search(property, budget)
}

/// The values of the counterexample, as text.
#[track_caller]
fn values(finding: &Finding) -> Vec<&str> {
    let Some(counterexample) = &finding.counterexample else {
        panic!("no counterexample: {finding:?}");
    };
    let bindings = counterexample.bindings.iter();
    bindings.map(|binding| binding.value.as_str()).collect()
}

/// Asserts that every seed refutes `property` by just these values.
#[track_caller]
fn assert_shrinks_to(property: &Property, expected: &[&str]) {
    for seed in SEEDS {
        let finding = run_seeded(property, seed);
        assert_eq!(finding.verdict, Verdict::Refuted, "seed {seed}");
        assert_eq!(values(&finding), expected, "seed {seed}");
    }
}

/// Every value that a law gets in a search that finds nothing.
fn drawn<T: Clone + Debug + 'static>(domain: &Domain<T>, budget: Budget) -> Vec<T> {
    let seen = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&seen);
    let property = for_all!((a in domain) => { log.borrow_mut().push(a.clone()); true });
    let finding = search(&property, budget);
    assert!(!finding.verdict.fails(), "{finding:?}");
    seen.take()
}

/// A recursive type.
#[derive(Clone, Debug, PartialEq)]
enum Expr {
    Number(i8),
    Negation(Box<Expr>),
    Sum(Box<Expr>, Box<Expr>),
}

impl Expr {
    fn domain(depth: usize) -> Domain<Self> {
        Domain::recursive(depth, |expr: Domain<Self>| {
            Domain::one_of([
                Domain::<i8>::arbitrary().map(Self::Number),
                expr.clone().map(|a| Self::Negation(a.into())),
                (expr.clone().zip(expr)).map(|(a, b)| Self::Sum(a.into(), b.into())),
            ])
        })
    }

    fn depth(&self) -> usize {
        match self {
            Self::Number(_) => 1,
            Self::Negation(a) => 1 + a.depth(),
            Self::Sum(a, b) => 1 + a.depth().max(b.depth()),
        }
    }

    fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Number(_) => false,
                Self::Negation(a) => a.any(test),
                Self::Sum(a, b) => a.any(test) || b.any(test),
            }
    }
}

/// Declares a newtype with a generator, and maybe a shrinker, of its own.
macro_rules! foreign {
    ($name:ident($inner:ty), $generate:expr $(, $shrink:expr)?) => {
        #[derive(Clone, Debug, PartialEq)]
        struct $name($inner);

        impl quickcheck::Arbitrary for $name {
            fn arbitrary(g: &mut quickcheck::Gen) -> Self {
                let generate: fn(&mut quickcheck::Gen) -> $inner = $generate;
                Self(generate(g))
            }

            $(fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                let shrink: fn(&$inner) -> Box<dyn Iterator<Item = $inner>> = $shrink;
                Box::new(shrink(&self.0).map(Self))
            })?
        }
    };
}
use foreign;
