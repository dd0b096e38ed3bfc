//! A law of the paper with its id, its hypotheses and its known failures.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Context, Scope, Setting};
use crate::algebra::{Axiom, Collection};
use crate::engine::{Budget, Property};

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
    /// The authority for the failure, such as `as the paper says, §8`.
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

/// Builds one property that checks several steps of a calculation, given by the lines they lead to.
pub(super) type Together = Arc<dyn Fn(Scope, &[usize]) -> Property + Send + Sync>;

/// The place of a step in its calculation.
#[derive(Clone)]
pub(crate) struct Link {
    /// The line that the step leads to.
    pub line: usize,
    /// All steps of one calculation share this, so that a joint run evaluates each line once.
    pub together: Together,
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
    /// Always `None`, since a law with a semiring axis runs on all semirings.
    #[doc(hidden)]
    pub only_semiring: Option<&'static str>,
    /// The axiom that it checks, if it is one.
    pub axiom: Option<Axiom>,
    /// The calculation that proves it, if there is one.
    pub proof: Vec<ProofLine>,
    /// The default number of cases. In the audit's catalogue, the audit's budget rule sets it.
    pub cases: u64,
    /// Hypotheses that the statement itself assumes. Where one is not met, there is no cell.
    pub(crate) premises: &'static [Hypothesis],
    /// Its place in a calculation, if it is a step of one.
    pub(crate) link: Option<Link>,
    /// The source text, if the claim is a user's conjecture.
    pub(crate) typed: Option<String>,
    property: Arc<dyn Fn(Scope) -> Property + Send + Sync>,
    prunes: OnceLock<bool>,
}

/// A claim with no hypotheses, to which the methods below add.
pub(super) fn claim(
    id: impl AsRef<str>,
    statement: impl AsRef<str>,
    axes: Axes,
    property: impl Fn(Scope) -> Property + Send + Sync + 'static,
) -> Claim {
    Claim::new(id.as_ref(), statement.as_ref(), axes, Arc::new(property))
}

/// Lets `M::claim` state a claim whose context has the monad `M`.
pub(super) trait ClaimsOn: Collection + Sized {
    fn claim(
        id: &str,
        statement: &str,
        axes: Axes,
        property: impl Fn(Context<Self>) -> Property + Send + Sync + 'static,
    ) -> Claim {
        claim(id, statement, axes, move |scope| property(scope.into()))
    }
}

impl<M: Collection> ClaimsOn for M {}

impl Claim {
    fn new(
        id: &str,
        statement: &str,
        axes: Axes,
        property: Arc<dyn Fn(Scope) -> Property + Send + Sync>,
    ) -> Self {
        Self {
            id: id.to_owned(),
            statement: statement.to_owned(),
            source: "",
            exercises: Vec::new(),
            axes,
            hypotheses: Vec::new(),
            known_failures: Vec::new(),
            only_semiring: None,
            axiom: None,
            proof: Vec::new(),
            cases: Budget::DEFAULT_CASES,
            premises: &[],
            link: None,
            typed: None,
            property,
            prunes: OnceLock::new(),
        }
    }

    /// The law in this setting.
    #[doc(hidden)]
    pub fn property(&self, setting: &Setting) -> Property {
        self.property_in(Scope::from(setting))
    }

    pub(crate) fn property_in(&self, scope: Scope) -> Property {
        (self.property)(scope)
    }

    /// Whether the law asks for terms to prune, which it does in every setting or in none.
    pub(crate) fn prunes(&self, setting: &Setting) -> bool {
        *self.prunes.get_or_init(|| {
            let scope = Scope::from(setting);
            self.property_in(scope.clone());
            scope.meter().prunes.get()
        })
    }

    pub(super) fn at(mut self, source: &'static str, exercises: &[u8]) -> Self {
        (self.source, self.exercises) = (source, exercises.to_vec());
        self
    }

    pub(super) fn given(mut self, hypotheses: &[Hypothesis]) -> Self {
        self.hypotheses = hypotheses.to_vec();
        self
    }

    /// Adds hypotheses without which the law says nothing.
    pub(super) fn only_where(mut self, premises: &'static [Hypothesis]) -> Self {
        self.hypotheses.extend(premises);
        Self { premises, ..self }
    }

    pub(super) fn fails(mut self, failure: KnownFailure) -> Self {
        self.known_failures.push(failure);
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
