//! The semiring trait.

/// A carrier with a sum ⊕ and a product ⊗, each with a unit.
///
/// The trait promises no axiom: finding out which ones hold is the audit's job.
pub trait Semiring {
    /// The carrier.
    type Value: Clone;

    /// The unit of ⊕.
    fn zero(&self) -> Self::Value;

    /// The unit of ⊗.
    fn one(&self) -> Self::Value;

    /// `a ⊕ b`
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `a ⊗ b`
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `foldr (⊕) zero`
    fn sum<'a>(&self, terms: impl DoubleEndedIterator<Item = &'a Self::Value>) -> Self::Value
    where
        Self::Value: 'a,
    {
        terms.rfold(self.zero(), |rest, a| self.add(a, &rest))
    }

    /// `foldr (⊗) b`
    fn product<'a>(
        &self,
        factors: impl DoubleEndedIterator<Item = &'a Self::Value>,
        b: &Self::Value,
    ) -> Self::Value
    where
        Self::Value: 'a,
    {
        factors.rfold(b.clone(), |rest, a| self.mul(a, &rest))
    }
}
