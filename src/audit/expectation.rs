//! What is expected of a cell, and which hypotheses it does not meet.
//! Nothing here reaches the search.

use itertools::Itertools;

use super::{Cell, Hypothesis, NamedMonad, NamedSemiring};
use crate::algebra::Axiom;
use crate::laws::paper::KnownFailure;
use crate::report::Expectation;

/// A hypothesis that is not met.
#[derive(Clone, Copy)]
enum Gap<'a> {
    /// The semiring lacks a property. The monad is given if the property is needed only because of
    /// it.
    Semiring(&'a NamedSemiring, Axiom, Option<&'a NamedMonad>),
    Monad(&'a NamedMonad, Hypothesis),
}

impl Cell {
    /// The expectation of the cell, with the authority for it if failure is expected.
    pub fn expectation(&self) -> (Expectation, Option<&'static str>) {
        if let Some(failure) = self
            .claim
            .known_failures
            .iter()
            .find(|failure| self.is(failure))
        {
            return (Expectation::Fails, Some(failure.because));
        }
        let is_users = self.semiring.as_ref().is_some_and(|s| !s.is_builtin());
        let holds = match self.claim.axiom {
            Some(axiom) if is_users => Axiom::REQUIRED.contains(&axiom),
            _ => self.claim.typed.is_none() && self.gaps().is_empty(),
        };
        (
            if holds {
                Expectation::Holds
            } else {
                Expectation::Open
            },
            None,
        )
    }

    fn is(&self, failure: &KnownFailure) -> bool {
        let semiring = self
            .semiring
            .as_ref()
            .filter(|s| s.is_builtin())
            .map(|s| s.name());
        let monad = self
            .monad
            .as_ref()
            .filter(|m| m.is_builtin())
            .map(|m| m.name());
        (failure.semiring.is_none() || failure.semiring == semiring)
            && (failure.monad.is_none() || failure.monad == monad)
    }

    fn gaps(&self) -> Vec<Gap<'_>> {
        let (semiring, monad) = (self.semiring.as_deref(), self.monad.as_deref());
        let of_semiring = self.needed_axioms().into_iter().filter_map(|(axiom, by)| {
            Some(Gap::Semiring(
                semiring.filter(|s| !s.has(axiom))?,
                axiom,
                by,
            ))
        });
        let of_monad = self.claim.hypotheses.iter().filter_map(|&hypothesis| {
            let is_about_union = matches!(
                hypothesis,
                Hypothesis::UnionCommutes | Hypothesis::UnionIdempotent
            );
            Some(Gap::Monad(
                monad.filter(|m| is_about_union && !m.meets(hypothesis))?,
                hypothesis,
            ))
        });
        of_semiring.chain(of_monad).collect()
    }

    /// One sentence for each hypothesis that is not met, with a witness. A law
    /// that is itself such a hypothesis needs none.
    pub fn unmet(&self) -> Vec<String> {
        let is_hypothesis = self.claim.axiom.is_some() || self.claim.id.starts_with("collection.");
        let gaps = if is_hypothesis {
            Vec::new()
        } else {
            self.gaps()
        };
        gaps.into_iter().map(sentence).collect()
    }
}

fn sentence(gap: Gap) -> String {
    match gap {
        Gap::Monad(monad, hypothesis) => {
            format!(
                "The law needs that {hypothesis}, which is not so in the {} monad.",
                monad.name()
            )
        }
        Gap::Semiring(semiring, axiom, monad) => {
            let who = monad.map_or("law".to_owned(), |monad| format!("{} monad", monad.name()));
            let witness = witness(semiring, axiom)
                .unwrap_or_else(|| format!("{} lacks that", semiring.name()));
            format!("The {who} needs {}, and {witness}.", wanted(axiom))
        }
    }
}

fn wanted(axiom: Axiom) -> &'static str {
    match axiom {
        Axiom::AddAssociative => "an associative ⊕",
        Axiom::AddCommutative => "a commutative ⊕",
        Axiom::AddIdempotent => "an idempotent ⊕",
        Axiom::AddIdentity => "a zero that is the unit of ⊕",
        Axiom::MulAssociative => "an associative ⊗",
        Axiom::MulCommutative => "a commutative ⊗",
        Axiom::MulIdentity => "a one that is the unit of ⊗",
        Axiom::LeftDistributive => "a ⊗ that distributes from the left",
        Axiom::RightDistributive => "a ⊗ that distributes from the right",
        Axiom::ZeroAnnihilates => "a zero that annihilates",
    }
}

/// The axiom's own smallest counterexample, as a clause.
fn witness(semiring: &NamedSemiring, axiom: Axiom) -> Option<String> {
    let found = semiring
        .finding(axiom)
        .counterexample
        .as_ref()
        .filter(|c| c.panic.is_none())?;
    let (left, right) = (&found.left, &found.right);
    Some(match (axiom, found.bindings.as_slice()) {
        (Axiom::AddIdempotent, [a]) => format!("{0} ⊕ {0} = {left}", a.value),
        (_, bindings) => {
            let values = bindings
                .iter()
                .map(|b| format!("{} = {}", b.name, b.value))
                .join(", ");
            format!(
                "{} fails at {values}: {left} is not {right}",
                axiom.statement()
            )
        }
    })
}
