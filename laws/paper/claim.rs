//! What is known of a law before it runs.

use std::fmt;
use std::sync::Arc;

use super::Structure;
use crate::algebra::{Axiom, Shape};
use crate::engine::Property;

/// The axes of the matrix that a law uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axes {
    /// Whether it is about a semiring.
    pub semiring: bool,
    /// Whether it is about a monad.
    pub monad: bool,
    /// Whether it is about a shape.
    pub shape: bool,
}

const fn axes(semiring: bool, monad: bool, shape: bool) -> Axes {
    Axes {
        semiring,
        monad,
        shape,
    }
}

pub(super) const NONE: Axes = axes(false, false, false);
pub(super) const S: Axes = axes(true, false, false);
pub(super) const M_ONLY: Axes = axes(false, true, false);
pub(super) const F: Axes = axes(false, false, true);
pub(super) const SM: Axes = axes(true, true, false);
pub(super) const SF: Axes = axes(true, false, true);
pub(super) const MF: Axes = axes(false, true, true);
pub(super) const SMF: Axes = axes(true, true, true);

/// A condition under which a law is sure to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hypothesis {
    /// The semiring has this property.
    Axiom(Axiom),
    /// `⊕/` is an algebra for the monad: ⊕ is associative, has a unit, and is
    /// commutative or idempotent if ⊎ is.
    Reduction,
    /// The monad's ⊎ commutes.
    UnionCommutes,
    /// The monad's ⊎ is idempotent.
    UnionIdempotent,
}

impl fmt::Display for Hypothesis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Axiom(axiom) => axiom.statement(),
            Self::Reduction => {
                "⊕ is associative, has a unit, and is commutative or idempotent if ⊎ is"
            }
            Self::UnionCommutes => "⊎ commutes",
            Self::UnionIdempotent => "⊎ is idempotent",
        })
    }
}

pub(super) const REDUCTION: Hypothesis = Hypothesis::Reduction;
pub(super) const ADD_UNIT: Hypothesis = Hypothesis::Axiom(Axiom::AddIdentity);
pub(super) const ADD_ASSOCIATES: Hypothesis = Hypothesis::Axiom(Axiom::AddAssociative);
pub(super) const LEFT: Hypothesis = Hypothesis::Axiom(Axiom::LeftDistributive);
pub(super) const RIGHT: Hypothesis = Hypothesis::Axiom(Axiom::RightDistributive);
pub(super) const ZERO: Hypothesis = Hypothesis::Axiom(Axiom::ZeroAnnihilates);

/// Cells of a law that the paper or an erratum says fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownFailure {
    /// The semiring, or `None` for any.
    pub semiring: Option<&'static str>,
    /// The monad, or `None` for any.
    pub monad: Option<&'static str>,
    /// Who says so.
    pub because: &'static str,
}

impl KnownFailure {
    /// Something that the paper prints, and that is false everywhere.
    pub(super) const ERRATUM: Self = Self {
        semiring: None,
        monad: None,
        because: "an erratum: the paper is wrong here",
    };

    /// A failure that the paper's conclusion describes.
    pub(super) const SECTION_8: Self = Self {
        because: "as the paper says, §8",
        ..Self::ERRATUM
    };

    /// The paper's main result.
    pub(super) const ADDITION_ON_SETS: Self = Self::SECTION_8.on("sum-product").in_monad("set");

    pub(super) const fn on(mut self, semiring: &'static str) -> Self {
        self.semiring = Some(semiring);
        self
    }

    pub(super) const fn in_monad(mut self, monad: &'static str) -> Self {
        self.monad = Some(monad);
        self
    }
}

/// One line of the calculation that proves a law.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProofLine {
    /// The expression.
    pub text: &'static str,
    /// The id of the step from the line before, if that step is a law.
    pub step: Option<String>,
    /// Why the line follows from the one before.
    pub reason: Option<&'static str>,
}

/// A choice of semiring and shape. A law reads only the axes that it has.
#[derive(Clone)]
pub struct Setting {
    /// The semiring.
    pub semiring: Structure,
    /// The shape.
    pub shape: Shape,
}

/// A law of the paper.
#[derive(Clone)]
#[non_exhaustive]
pub struct Claim {
    /// The id, such as `algebra.union`.
    pub id: String,
    /// The law as an equation.
    pub statement: String,
    /// Where the paper states it.
    pub source: &'static str,
    /// The exercises that it belongs to.
    pub exercises: Vec<u8>,
    /// The axes that it uses.
    pub axes: Axes,
    /// The conditions under which it is sure to hold.
    pub hypotheses: Vec<Hypothesis>,
    /// Where it is said to fail.
    pub known_failures: Vec<KnownFailure>,
    /// The one semiring that it is about, if it is not about all.
    pub only_semiring: Option<&'static str>,
    /// The axiom that it checks, if it is one.
    pub axiom: Option<Axiom>,
    /// The calculation that proves it, if there is one.
    pub proof: Vec<ProofLine>,
    /// Its default number of cases. Costly laws have fewer.
    pub cases: u64,
    /// Its cases on a structure that breaks ties, if it needs more there.
    pub(crate) cases_on_ties: Option<u64>,
    property: Arc<dyn Fn(&Setting) -> Property + Send + Sync>,
}

/// The default cases of a law that builds one value on each side.
pub(super) const USUAL: u64 = 1_000;
/// The default cases of a law that builds every pruning of a term.
pub(super) const PRUNING: u64 = 500;
/// The cases of a law that can fail on a tie between two products.
pub(super) const TIES: u64 = 2_000;
/// The default cases of a law that only rearranges, whatever ⊕ and ⊗ are. A
/// fault in one shows on nearly every case.
pub(super) const STRUCTURAL: u64 = 60;

/// A claim with no hypotheses, to which the methods below add.
pub(super) fn claim(
    id: impl Into<String>,
    statement: impl Into<String>,
    axes: Axes,
    property: impl Fn(&Setting) -> Property + Send + Sync + 'static,
) -> Claim {
    Claim::new(id.into(), statement.into(), axes, Box::new(property))
}

impl Claim {
    #[inline(never)]
    fn new(
        id: String,
        statement: String,
        axes: Axes,
        property: Box<dyn Fn(&Setting) -> Property + Send + Sync>,
    ) -> Self {
        Self {
            id,
            statement,
            source: "",
            exercises: Vec::new(),
            axes,
            hypotheses: Vec::new(),
            known_failures: Vec::new(),
            only_semiring: None,
            axiom: None,
            proof: Vec::new(),
            cases: USUAL,
            cases_on_ties: None,
            property: property.into(),
        }
    }

    /// The law in this setting.
    pub fn property(&self, setting: &Setting) -> Property {
        (self.property)(setting)
    }

    pub(super) fn at(mut self, source: &'static str, exercises: &[u8]) -> Self {
        (self.source, self.exercises) = (source, exercises.to_vec());
        self
    }

    pub(super) fn given(mut self, hypotheses: &[Hypothesis]) -> Self {
        self.hypotheses = hypotheses.to_vec();
        self
    }

    pub(super) fn fails(mut self, failure: KnownFailure) -> Self {
        self.known_failures.push(failure);
        self
    }

    pub(super) fn cases(mut self, cases: u64) -> Self {
        self.cases = cases;
        self
    }

    pub(super) fn on_ties(mut self, cases: u64) -> Self {
        self.cases_on_ties = Some(cases);
        self
    }

    pub(super) fn proved_by(mut self, proof: Vec<ProofLine>) -> Self {
        self.proof = proof;
        self
    }
}

impl fmt::Debug for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.id, self.statement)
    }
}
