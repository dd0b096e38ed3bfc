//! All small monoids and semirings, one for each isomorphism class.

use std::convert::Infallible;
use std::fmt;
use std::ops::ControlFlow;

use serde::{Serialize, Serializer};

use super::fields::Fields;
use super::limits::{MAX_MODEL_ORDER, OrderError};
use super::structure::{FiniteStructure, numerals};
use super::{Table, Tables, search};
use crate::algebra::Axiom;

/// What to list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An associative operation with an identity.
    Monoid,
    /// A commutative monoid ⊕ and a monoid ⊗ that distributes over it, where zero annihilates.
    Semiring,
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
