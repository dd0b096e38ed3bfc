//! The prover, and the checker that replays its proofs.
//!
//! Both are private, so their source is compiled into this test, with the language that they use.

#[allow(dead_code, unused_imports)]
#[path = "../../src/text/mod.rs"]
mod text;

#[path = "../../src/prover/mod.rs"]
mod prover;

mod checker;
mod proofs;
mod pruner;
mod soundness;

use itertools::Itertools;
use lawcheck::laws::theories;
use lawcheck::{files, names, report};

use prover::{Calculation, Prover};
use text::{Law, Theory};

/// The hypotheses of the built-in theory with this `name`, if that is not empty, and those `given`.
fn hypotheses(name: &str, given: &str) -> Theory {
    let built_in = (!name.is_empty()).then(|| theories::named(name).unwrap());
    let built_in = built_in
        .iter()
        .flat_map(|theory| theory.laws())
        .map(ToString::to_string);
    let mut theory = Theory::new();
    for line in built_in.chain(given.split_terminator(';').map(str::to_owned)) {
        theory.add("a hypothesis", &line).unwrap();
    }
    theory
}

fn law(text: &str) -> Law {
    Theory::new().goal("the law", text).unwrap()
}

fn prover_of(theory: &Theory) -> Prover {
    let mut prover = Prover::new();
    theory.laws().iter().for_each(|law| prover.assume(law));
    prover
}

/// The proof that is found with this much work. It must replay.
#[track_caller]
fn proof(theory: &Theory, law: &Law, most_work: u64) -> Option<Calculation> {
    let found = prover_of(theory).prove(law, &|work| work < most_work)?;
    let replayed = prover::replay(&found, theory.laws(), law);
    assert_eq!(
        replayed,
        Ok(()),
        "{law} from {}:{found}",
        theory.laws().iter().join("; ")
    );
    Some(found)
}
