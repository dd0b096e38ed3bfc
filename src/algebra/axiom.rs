//! The properties that a semiring has, or may have.

use std::fmt;

/// An axiom of semirings, or one of two properties that only some have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axiom {
    /// `(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)`
    AddAssociative,
    /// `a ⊕ b = b ⊕ a`
    AddCommutative,
    /// `a ⊕ a = a`; only some semirings have it.
    AddIdempotent,
    /// `zero ⊕ a = a = a ⊕ zero`
    AddIdentity,
    /// `(a ⊗ b) ⊗ c = a ⊗ (b ⊗ c)`
    MulAssociative,
    /// `a ⊗ b = b ⊗ a`; only some semirings have it.
    MulCommutative,
    /// `one ⊗ a = a = a ⊗ one`
    MulIdentity,
    /// `a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)`
    LeftDistributive,
    /// `(a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)`
    RightDistributive,
    /// `zero ⊗ a = zero = a ⊗ zero`
    ZeroAnnihilates,
}

impl Axiom {
    /// All ten properties.
    pub const ALL: [Self; 10] = [
        Self::AddAssociative,
        Self::AddCommutative,
        Self::AddIdempotent,
        Self::AddIdentity,
        Self::MulAssociative,
        Self::MulCommutative,
        Self::MulIdentity,
        Self::LeftDistributive,
        Self::RightDistributive,
        Self::ZeroAnnihilates,
    ];

    /// The eight axioms that every semiring obeys.
    pub const REQUIRED: [Self; 8] = [
        Self::AddAssociative,
        Self::AddCommutative,
        Self::AddIdentity,
        Self::MulAssociative,
        Self::MulIdentity,
        Self::LeftDistributive,
        Self::RightDistributive,
        Self::ZeroAnnihilates,
    ];

    /// The id of the law that checks it.
    pub const fn id(self) -> &'static str {
        match self {
            Self::AddAssociative => "semiring.add-associative",
            Self::AddCommutative => "semiring.add-commutative",
            Self::AddIdempotent => "semiring.add-idempotent",
            Self::AddIdentity => "semiring.add-identity",
            Self::MulAssociative => "semiring.mul-associative",
            Self::MulCommutative => "semiring.mul-commutative",
            Self::MulIdentity => "semiring.mul-identity",
            Self::LeftDistributive => "semiring.left-distributive",
            Self::RightDistributive => "semiring.right-distributive",
            Self::ZeroAnnihilates => "semiring.zero-annihilates",
        }
    }

    /// The property as an equation.
    pub const fn statement(self) -> &'static str {
        match self {
            Self::AddAssociative => "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)",
            Self::AddCommutative => "a ⊕ b = b ⊕ a",
            Self::AddIdempotent => "a ⊕ a = a",
            Self::AddIdentity => "zero ⊕ a = a = a ⊕ zero",
            Self::MulAssociative => "(a ⊗ b) ⊗ c = a ⊗ (b ⊗ c)",
            Self::MulCommutative => "a ⊗ b = b ⊗ a",
            Self::MulIdentity => "one ⊗ a = a = a ⊗ one",
            Self::LeftDistributive => "a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)",
            Self::RightDistributive => "(a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)",
            Self::ZeroAnnihilates => "zero ⊗ a = zero = a ⊗ zero",
        }
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}
