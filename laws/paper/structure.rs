//! A would-be semiring with its type erased, so that each law is compiled once.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::rc::Rc;

use crate::Domain;
use crate::algebra::semirings::free::{Free, Polynomial, Symbol};
use crate::algebra::{Axiom, Semiring};
use crate::engine::{Equality, Property};
use crate::laws::equations::semiring_axiom;

trait ErasedElement: Any + Debug {
    fn compare(&self, other: &Element) -> Ordering;
}

impl<T: PartialOrd + Debug + 'static> ErasedElement for T {
    fn compare(&self, other: &Element) -> Ordering {
        let by_text = || format!("{self:?}").cmp(&format!("{other:?}"));
        self.partial_cmp(other.get()).unwrap_or_else(by_text)
    }
}

/// A value of the carrier of a [`Structure`].
#[derive(Clone)]
pub struct Element(Rc<dyn ErasedElement>);

impl Element {
    fn new(value: impl ErasedElement) -> Self {
        Self(Rc::new(value))
    }

    /// The symbol, as an element of a free semiring.
    pub(super) fn symbol(symbol: Symbol) -> Self {
        Self::new(Polynomial::from(symbol))
    }

    /// Whether both point to the same allocation, which is stricter than equality.
    pub(super) fn is_clone_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    fn get<T: 'static>(&self) -> &T {
        let value: &dyn Any = &*self.0;
        value
            .downcast_ref()
            .expect("a structure meets only its own elements")
    }
}

impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_clone_of(other) {
            Ordering::Equal
        } else {
            (*self.0).compare(other)
        }
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Element {}

impl Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

type Operation = Box<dyn Fn(&Element, &Element) -> Element>;
type Width = Rc<dyn Fn(&Element) -> usize>;

struct StructureParts {
    values: Domain<Element>,
    zero: Element,
    one: Element,
    add: Operation,
    mul: Operation,
}

/// A domain with a zero, a one, a sum and a product, which may be a semiring.
#[derive(Clone)]
pub struct Structure {
    parts: Rc<StructureParts>,
    width: Option<Width>,
    /// Builds the axioms on the carrier's own type. That is quicker on millions of triples than
    /// going through [`Element`], but has to be compiled for each type.
    typed_axioms: Option<Rc<dyn Fn(Axiom) -> Property>>,
    free: Option<Free>,
    /// Whether the carrier is known to have no interior mutability, so that cases may share values.
    is_plain: bool,
}

impl Structure {
    /// The structure with these values and operations.
    ///
    /// The sides of a law are compared by the domain's equality. Bags and sets
    /// sort their elements by `T`'s order, which should be total; values that
    /// it cannot compare, such as NaN, go by their `Debug` text.
    pub fn new<T: Clone + PartialOrd + Debug + 'static>(
        domain: Domain<T, impl Equality<T>>,
        zero: T,
        one: T,
        add: impl Fn(&T, &T) -> T + 'static,
        mul: impl Fn(&T, &T) -> T + 'static,
    ) -> Self {
        let (add, mul) = (Rc::new(add), Rc::new(mul));
        let (add, mul) = (move |a: &T, b: &T| add(a, b), move |a: &T, b: &T| mul(a, b));
        let (values, sum, product) = (domain.clone(), add.clone(), mul.clone());
        let mut structure = Self::erased(values, zero.clone(), one.clone(), sum, product);
        structure.typed_axioms = Some(Rc::new(move |axiom| {
            semiring_axiom(axiom, &domain, &zero, &one, add.clone(), mul.clone())
        }));
        structure
    }

    fn erased<T: Clone + PartialOrd + Debug + 'static>(
        domain: Domain<T, impl Equality<T>>,
        zero: T,
        one: T,
        add: impl Fn(&T, &T) -> T + 'static,
        mul: impl Fn(&T, &T) -> T + 'static,
    ) -> Self {
        let (values, is_plain) = (domain.clone().map(Element::new), domain.is_plain());
        let parts = StructureParts {
            values: values.equal_by(move |a, b| domain.same(a.get(), b.get())),
            zero: Element::new(zero),
            one: Element::new(one),
            add: Box::new(move |a, b| Element::new(add(a.get(), b.get()))),
            mul: Box::new(move |a, b| Element::new(mul(a.get(), b.get()))),
        };
        Self::assembled(parts, is_plain)
    }

    fn assembled(parts: StructureParts, is_plain: bool) -> Self {
        Self {
            parts: Rc::new(parts),
            width: None,
            typed_axioms: None,
            free: None,
            is_plain,
        }
    }

    /// The structure of `semiring` on these values.
    pub fn of<S: Semiring<Value: PartialOrd + Debug> + 'static>(
        semiring: S,
        domain: Domain<S::Value, impl Equality<S::Value>>,
    ) -> Self {
        let (zero, one) = (semiring.zero(), semiring.one());
        let sum = Rc::new(semiring);
        let product = Rc::clone(&sum);
        Self::erased(
            domain,
            zero,
            one,
            move |a, b| sum.add(a, b),
            move |a, b| product.mul(a, b),
        )
    }

    /// A free semiring, on these values and on any symbols that a law asks for.
    pub(crate) fn freely(free: Free, domain: Domain<Polynomial>) -> Self {
        Self {
            free: Some(free),
            ..Self::of(free, domain).sized_by(Polynomial::summands)
        }
    }

    /// The same values and product, with a ⊕ that `sum` makes from this structure.
    pub(crate) fn with_sum(&self, sum: fn(&Self, &Element, &Element) -> Element) -> Self {
        let (s, t) = (self.clone(), self.clone());
        let parts = StructureParts {
            values: self.values(),
            zero: self.zero(),
            one: self.one(),
            add: Box::new(move |a, b| sum(&s, a, b)),
            mul: Box::new(move |a, b| t.mul(a, b)),
        };
        Self::assembled(parts, self.is_plain)
    }

    /// Declares that the carrier has no interior mutability.
    pub(crate) fn plain(mut self) -> Self {
        self.is_plain = true;
        self
    }

    /// The same `law`, which may use each of its values in many cases if the carrier is plain.
    pub(crate) fn sharing_values(&self, law: Property) -> Property {
        law.on_plain_values_if(self.is_plain)
    }

    /// Which free semiring this is, if it is one.
    pub(crate) fn free(&self) -> Option<Free> {
        self.free
    }

    /// Limits the cases to those whose products stay small, as measured by `size`. Use it for a
    /// carrier `T` such as sets of words, where the size of a product is the product of the sizes.
    #[must_use]
    pub fn sized_by<T: 'static>(mut self, size: impl Fn(&T) -> usize + 'static) -> Self {
        self.width = Some(Rc::new(move |element| size(element.get())));
        self
    }

    /// The values.
    #[doc(hidden)]
    pub fn values(&self) -> Domain<Element> {
        self.parts.values.clone()
    }

    /// The law that the structure has this property.
    #[doc(hidden)]
    pub fn axiom(&self, axiom: Axiom) -> Property {
        match &self.typed_axioms {
            Some(typed) => self.sharing_values(typed(axiom)),
            None => self.axiom_on(axiom, &self.values()),
        }
    }

    /// The law that these elements have this property.
    pub(crate) fn axiom_on(&self, axiom: Axiom, values: &Domain<Element>) -> Property {
        let (s, t) = (self.clone(), self.clone());
        let (add, mul) = (
            move |a: &_, b: &_| s.add(a, b),
            move |a: &_, b: &_| t.mul(a, b),
        );
        self.sharing_values(semiring_axiom(
            axiom,
            values,
            &self.zero(),
            &self.one(),
            add,
            mul,
        ))
    }

    pub(crate) fn same(&self, a: &Element, b: &Element) -> bool {
        // Two NaNs count as equal, since neither is even equal to itself.
        self.parts.values.same(a, b) || a == b && !self.parts.values.same(a, a)
    }

    /// The size of `a`, on a carrier whose elements have one.
    pub(super) fn width(&self, a: &Element) -> usize {
        self.width.as_ref().map_or(1, |width| width(a).max(1))
    }

    /// Whether the product of `factors` is small enough to compute many times.
    pub(super) fn affords<'a>(&self, factors: impl IntoIterator<Item = &'a Element>) -> bool {
        const WIDEST: usize = 16;
        let widths = factors.into_iter().map(|a| self.width(a));
        self.width.is_none() || widths.fold(1, usize::saturating_mul) <= WIDEST
    }
}

impl Semiring for Structure {
    type Value = Element;

    fn zero(&self) -> Element {
        self.parts.zero.clone()
    }

    fn one(&self) -> Element {
        self.parts.one.clone()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        (self.parts.add)(a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        (self.parts.mul)(a, b)
    }
}
