//! All small monoids and semirings, one for each isomorphism class.

use std::convert::Infallible;
use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use super::fields::Fields;
use super::limits::{MAX_AUDIT_ORDER, MAX_MODEL_ORDER, OrderError};
use super::structure::{FiniteStructure, numerals};
use super::{Table, Tables, search};
use crate::algebra::Axiom;
use crate::names::UnknownName;

/// What to list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An associative operation with an identity.
    Monoid,
    /// A commutative monoid ⊕ and a monoid ⊗ that distributes over it, where zero annihilates.
    Semiring,
}

impl Kind {
    /// Whether `axiom` says anything of this kind. A monoid has just one operation.
    pub fn can_obey(self, axiom: Axiom) -> bool {
        use Axiom::{LeftDistributive, RightDistributive, ZeroAnnihilates};
        self == Self::Semiring
            || !matches!(
                axiom,
                LeftDistributive | RightDistributive | ZeroAnnihilates
            )
    }
}

impl FromStr for Kind {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let kinds = [Self::Monoid, Self::Semiring];
        let found = kinds.into_iter().find(|kind| kind.to_string() == name);
        found.ok_or_else(|| UnknownName::new("kind", name, kinds.map(|kind| kind.to_string())))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Monoid => "monoid",
            Self::Semiring => "semiring",
        })
    }
}

/// The monoids or semirings of one order.
///
/// ```
/// use lawcheck::algebra::Axiom;
/// use lawcheck::finite::{Kind, Models};
///
/// let mut idempotent = 0;
/// Models::new(Kind::Semiring, 3)?.for_each(|model| {
///     idempotent += usize::from(model.obeys(Axiom::AddIdempotent));
/// });
/// assert_eq!(idempotent, 3);
/// # Ok::<(), lawcheck::finite::OrderError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Models {
    kind: Kind,
    order: usize,
}

impl Models {
    /// The models with `order` elements, from 1 to [`MAX_MODEL_ORDER`].
    pub fn new(kind: Kind, order: usize) -> Result<Self, OrderError> {
        OrderError::check(order, MAX_MODEL_ORDER)?;
        Ok(Self { kind, order })
    }

    /// Visits each model as the search finds it, always in the same sequence.
    pub fn for_each(self, mut visit: impl FnMut(Model)) {
        let mut number = 0;
        let mut found = |tables| {
            number += 1;
            visit(Model {
                kind: self.kind,
                number,
                tables,
            });
            ControlFlow::<Infallible>::Continue(())
        };
        let ControlFlow::Continue(()) = match self.kind {
            Kind::Monoid => search::monoids(self.order, |table| found(in_both_roles(table))),
            Kind::Semiring => search::structures(self.order, &Axiom::REQUIRED, found),
        };
    }
}

/// Every semiring with at most `order` elements, smallest first, up to [`MAX_AUDIT_ORDER`].
pub fn semirings_up_to(order: usize) -> Result<Vec<Model>, OrderError> {
    OrderError::check(order, MAX_AUDIT_ORDER)?;
    let mut semirings = Vec::new();
    for order in 1..=order {
        Models::new(Kind::Semiring, order)?.for_each(|model| semirings.push(model));
    }
    Ok(semirings)
}

/// Visits the structures with `order` elements that obey `axioms`, one for each
/// isomorphism class, until `visit` breaks.
///
/// Zero is element 0. Where no axiom speaks of them, zero and one are just two
/// chosen elements, which may be the same one. With few axioms there are a great many.
pub fn structures_obeying<B>(
    axioms: &[Axiom],
    order: usize,
    visit: impl FnMut(Tables) -> ControlFlow<B>,
) -> Result<ControlFlow<B>, OrderError> {
    OrderError::check(order, MAX_MODEL_ORDER)?;
    Ok(search::structures(order, axioms, visit))
}

/// A monoid as both ⊕ and ⊗, so that an axiom on either one speaks of it.
fn in_both_roles(table: Table) -> Tables {
    Tables {
        zero: 0,
        one: 0,
        add: table.clone(),
        mul: table,
    }
}

/// A listed monoid or semiring.
///
/// It displays as TOML, and serialises with the fields of a structure file.
/// A monoid has no `zero` and no `add`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    kind: Kind,
    number: usize,
    tables: Tables,
}

impl Model {
    /// The kind, the order and the place in the list, such as `semiring-4-17`.
    pub fn name(&self) -> String {
        format!("{}-{}-{}", self.kind, self.tables.order(), self.number)
    }

    /// The tables. A monoid's one operation is both `add` and `mul`.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// Whether the tables obey `axiom`.
    pub fn obeys(&self, axiom: Axiom) -> bool {
        search::obeys(&self.tables, axiom)
    }

    /// The tables under this model's name, ready for an audit.
    pub fn into_structure(self) -> FiniteStructure {
        FiniteStructure::numbered(self.name(), self.tables)
    }

    fn with_fields<R>(&self, read: impl FnOnce(Fields<'_>) -> R) -> R {
        read(Fields {
            name: &self.name(),
            elements: &numerals(self.tables.order()),
            tables: &self.tables,
            has_add: self.kind == Kind::Semiring,
        })
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_fields(|fields| fields.fmt(f))
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.with_fields(|fields| fields.serialize(serializer))
    }
}
