//! The semiring and the shape that a law runs on, and the generator of its inputs.

use std::borrow::Borrow;
use std::cell::Cell;
use std::rc::Rc;

use super::symbols::Symbols;
use super::{Element, Structure, pruning_limit};
use crate::algebra::{Functor, Layer, Semiring, Shape, Term};
use crate::{Domain, Outcome};

/// A collection of the semiring's values.
pub(super) type Many<M> = <M as Functor>::Of<Element>;

/// The product `b` of the empty structure, and a term `t`.
pub(super) type TermCase = (Element, Term<Element>);

/// A choice of semiring and shape. A law reads only the axes that it has.
#[derive(Clone)]
pub struct Setting {
    /// The semiring.
    pub semiring: Structure,
    /// The shape.
    pub shape: Shape,
}

/// How the semiring's elements in a law's inputs are generated.
pub(crate) enum Inputs {
    /// Elements are drawn from `values`, and `prunings` bounds the number of prunings of a term.
    Drawn {
        values: Domain<Element>,
        prunings: u64,
    },
    /// Every input up to a size is enumerated, with a different symbol at each position.
    Symbols(Symbols),
}

/// Measurements of a law's run, for its budget and its report.
#[derive(Default)]
pub(crate) struct Meter {
    /// The work done, in units of about one ⊕ or ⊗.
    pub work: Cell<u64>,
    /// Whether the law has asked for terms to prune.
    pub prunes: Cell<bool>,
    /// The size of the largest term tried, counted in nodes that have a child.
    pub largest_term: Cell<Option<usize>>,
    /// The length of the longest collection that was summed.
    pub largest_sum: Cell<Option<usize>>,
}

impl Meter {
    pub(super) fn charge(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }
}

struct Bound {
    semiring: Structure,
    shape: Shape,
    inputs: Inputs,
    meter: Meter,
}

/// A semiring and a shape, with the paper's operations on them.
#[derive(Clone)]
pub(crate) struct Scope(Rc<Bound>);

impl From<&Setting> for Scope {
    fn from(setting: &Setting) -> Self {
        let inputs = Inputs::Drawn {
            values: setting.semiring.values(),
            prunings: pruning_limit(&setting.shape),
        };
        Self::new(setting, inputs)
    }
}

impl Scope {
    pub fn new(setting: &Setting, inputs: Inputs) -> Self {
        Self(Rc::new(Bound {
            semiring: setting.semiring.clone(),
            shape: setting.shape.clone(),
            inputs,
            meter: Meter::default(),
        }))
    }

    pub fn meter(&self) -> &Meter {
        &self.0.meter
    }

    pub fn inputs(&self) -> &Inputs {
        &self.0.inputs
    }

    pub(super) fn semiring(&self) -> &Structure {
        &self.0.semiring
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// `a ⊕ b`
    pub(super) fn plus(&self, a: impl Borrow<Element>, b: impl Borrow<Element>) -> Element {
        self.add(a.borrow(), b.borrow())
    }

    /// `a ⊗ b`
    pub(super) fn times(&self, a: impl Borrow<Element>, b: impl Borrow<Element>) -> Element {
        self.mul(a.borrow(), b.borrow())
    }

    /// `foldr (⊗) b`
    pub(super) fn foldr(&self, b: &Element, factors: impl AsRef<[Element]>) -> Element {
        self.product(factors.as_ref().iter(), b)
    }

    /// The generic product `f = foldr (⊗) b · contents`.
    pub(super) fn f(&self, b: &Element, layer: impl Borrow<Layer<Element, Element>>) -> Element {
        self.product(layer.borrow().contents(), b)
    }

    /// Whether two elements are equal in the semiring.
    pub(super) fn same(&self, a: &Element, b: &Element) -> bool {
        self.semiring().same(a, b)
    }

    /// The equation `left = right` in the semiring.
    pub(super) fn equal(&self, left: impl Borrow<Element>, right: impl Borrow<Element>) -> Outcome {
        let (left, right) = (left.borrow(), right.borrow());
        Outcome::sides(self.same(left, right), left, right)
    }
}

/// The semiring's operations, each charged by the size of its result.
impl Semiring for Scope {
    type Value = Element;

    fn zero(&self) -> Element {
        self.semiring().zero()
    }

    fn one(&self) -> Element {
        self.semiring().one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        let sum = self.semiring().add(a, b);
        // A sum costs less than a product, since it only copies its summands.
        self.meter().charge(self.semiring().width(&sum).div_ceil(8));
        sum
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let product = self.semiring().mul(a, b);
        self.meter().charge(self.semiring().width(&product));
        product
    }
}

impl AsRef<Self> for Scope {
    fn as_ref(&self) -> &Self {
        self
    }
}
