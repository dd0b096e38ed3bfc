//! Shape functors, as values.

mod error;
mod parse;

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::layer::Name;
use super::{Constructor, Field, Layer, Term};

pub use error::ShapeError;

/// The kind of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    /// `a`
    Label,
    /// `x`
    Child,
}

/// One summand of a shape: a product of fields, of which one run may repeat.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Variant {
    /// The fields before the list, or all of them if there is no list.
    pub before: Vec<Slot>,
    /// The fields of one element of the list, as the `x` of `a*[x]`.
    pub repeated: Vec<Slot>,
    /// The fields after the list.
    pub after: Vec<Slot>,
}

impl Variant {
    /// The fields when the list has `repeats` elements.
    pub fn slots(&self, repeats: usize) -> impl Iterator<Item = Slot> {
        let list = std::iter::repeat_n(&self.repeated, repeats).flatten();
        self.before.iter().chain(list).chain(&self.after).copied()
    }

    fn children(&self, repeats: usize) -> usize {
        let among = |slots: &[Slot]| slots.iter().filter(|&&s| s == Slot::Child).count();
        among(&self.before) + repeats * among(&self.repeated) + among(&self.after)
    }

    fn name(&self) -> Name {
        match (self.repeated.is_empty(), self.children(0)) {
            (false, _) => Name::Node,
            (true, 0) if self.before.is_empty() => Name::Nil,
            (true, 0) => Name::Leaf,
            (true, 1) => Name::Cons,
            (true, _) => Name::Fork,
        }
    }

    fn fits<A, X>(&self, fields: &[Field<A, X>]) -> bool {
        let listed = fields.len().saturating_sub(self.slots(0).count());
        let repeats = listed.checked_div(self.repeated.len()).unwrap_or(0);
        self.slots(repeats)
            .eq(fields.iter().map(|field| match field {
                Field::Label(_) => Slot::Label,
                Field::Child(_) => Slot::Child,
            }))
    }

    /// `a × F 1 x`
    fn labelled(&self) -> Self {
        let children = |slots: &[Slot]| -> Vec<Slot> {
            slots
                .iter()
                .copied()
                .filter(|&s| s == Slot::Child)
                .collect()
        };
        let mut variant = Self {
            before: [vec![Slot::Label], children(&self.before)].concat(),
            repeated: children(&self.repeated),
            after: children(&self.after),
        };
        if variant.repeated.is_empty() {
            variant.before.append(&mut variant.after);
        }
        variant
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let product = |slots: &[Slot]| {
            let letter = |slot: &Slot| if *slot == Slot::Label { "a" } else { "x" };
            slots.iter().map(letter).join("*")
        };
        let list = format!("[{}]", product(&self.repeated));
        let parts = [product(&self.before), list, product(&self.after)];
        let text = parts
            .iter()
            .filter(|p| !matches!(p.as_str(), "" | "[]"))
            .join("*");
        f.write_str(if text.is_empty() { "1" } else { &text })
    }
}

/// A shape functor `F a x`: a polynomial in a label `a` and a child `x`.
///
/// It parses from one of [`Shape::NAMED`], or from sums, products, powers,
/// whole numbers, parentheses and lists, as in `1 + a*x^2` or `a*[x]`.
///
/// ```
/// use lawcheck::algebra::{Field, Shape};
///
/// let tree: Shape = "a + a*x*x".parse()?;
/// let leaf = |a| tree.term(0, [Field::Label(a)]).map(Field::Child);
/// let term = tree.term(1, [Field::Label(1), leaf(2)?, leaf(3)?])?;
/// assert_eq!(format!("{term:?}"), "Fork(1, Leaf(2), Leaf(3))");
/// assert_eq!(term.fold(|layer| layer.contents().sum::<i32>()), 6);
/// # Ok::<(), lawcheck::algebra::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    name: String,
    variants: Vec<Variant>,
    constructors: Vec<Constructor>,
}

impl Shape {
    /// The shapes that have names, with their polynomials.
    pub const NAMED: [(&str, &str); 6] = [
        ("list", "1 + a*x"),
        ("nonempty", "a + a*x"),
        ("leaf-tree", "a + x*x"),
        ("node-tree", "1 + a*x*x"),
        ("tree", "a + a*x*x"),
        ("rose", "a*[x]"),
    ];

    /// The most characters in a polynomial.
    pub const MAX_LENGTH: usize = 256;
    /// The deepest nesting of brackets.
    pub const MAX_NESTING: usize = 8;
    /// The most summands, once the polynomial is multiplied out.
    pub const MAX_VARIANTS: usize = 32;
    /// The most fields in one summand.
    pub const MAX_FIELDS: usize = 16;
    /// The most children in one summand. Each doubles the prunings of a term.
    pub const MAX_CHILDREN: usize = 6;

    /// The shapes of [`Shape::NAMED`].
    pub fn named() -> Vec<Self> {
        let parsed =
            |(name, _): &(&str, _)| name.parse().expect("the named shapes are well formed");
        Self::NAMED.iter().map(parsed).collect()
    }

    fn new(name: String, variants: Vec<Variant>) -> Self {
        let names = variants.iter().map(Variant::name).collect_vec();
        let constructor = |(variant, number): (&Variant, u8)| Constructor {
            number,
            name: variant.name(),
            numbered: names
                .iter()
                .filter(|&&name| name == variant.name())
                .nth(1)
                .is_some(),
        };
        let constructors = variants.iter().zip(1..).map(constructor).collect();
        Self {
            name,
            variants,
            constructors,
        }
    }

    /// The name, or the polynomial as given, with spaces around `+` only.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The polynomial, multiplied out.
    pub fn polynomial(&self) -> String {
        self.variants.iter().join(" + ")
    }

    /// The summands, in the order written.
    pub fn variants(&self) -> &[Variant] {
        &self.variants
    }

    /// The labelled variant `a × F 1 x`, which has exactly one label a node.
    #[must_use]
    pub fn labelled(&self) -> Self {
        let variants = self.variants.iter().map(Variant::labelled).collect_vec();
        Self {
            name: variants.iter().join(" + "),
            variants,
            constructors: self.constructors.clone(),
        }
    }

    /// A layer in the summand at `index`, which counts from 0.
    ///
    /// # Errors
    ///
    /// If there is no such summand, or `fields` are not its fields.
    pub fn layer<A, X>(
        &self,
        index: usize,
        fields: impl IntoIterator<Item = Field<A, X>>,
    ) -> Result<Layer<A, X>, ShapeError> {
        let layer = self.constructors.get(index).map(|&constructor| Layer {
            constructor,
            fields: fields.into_iter().collect(),
        });
        layer
            .filter(|layer| self.has(layer))
            .ok_or_else(|| ShapeError::Fields {
                shape: self.polynomial(),
                index,
            })
    }

    /// The constructor of the summand at `index`.
    #[cfg(feature = "audit")]
    pub(crate) fn constructor(&self, index: usize) -> Constructor {
        self.constructors[index]
    }

    /// A term whose top layer is [`Shape::layer`] of the same arguments.
    ///
    /// # Errors
    ///
    /// As for [`Shape::layer`].
    pub fn term<A>(
        &self,
        index: usize,
        fields: impl IntoIterator<Item = Field<A, Term<A>>>,
    ) -> Result<Term<A>, ShapeError> {
        self.layer(index, fields).map(Term::new)
    }

    /// Whether `layer` is a value of this functor.
    pub fn has<A, X>(&self, layer: &Layer<A, X>) -> bool {
        let index = layer.constructor.index();
        self.constructors.get(index) == Some(&layer.constructor)
            && self.variants[index].fits(&layer.fields)
    }
}

impl<A> Term<A> {
    /// The term of shape `list` with these labels.
    pub fn list(labels: impl IntoIterator<Item = A, IntoIter: DoubleEndedIterator>) -> Self {
        let list: Shape = "list".parse().expect("`list` is a named shape");
        let nil = Self::new(Layer::bare(list.constructors[0]));
        labels.into_iter().rfold(nil, |tail, a| {
            let mut layer = Layer::bare(list.constructors[1]);
            layer.fields.extend([Field::Label(a), Field::Child(tail)]);
            Self::new(layer)
        })
    }
}

impl FromStr for Shape {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let (name, variants) = match Self::NAMED.iter().find(|(name, _)| *name == text.trim()) {
            Some((name, polynomial)) => ((*name).to_owned(), parse::polynomial(polynomial)?.1),
            None => parse::polynomial(text)?,
        };
        if variants.iter().all(|variant| variant.children(0) > 0) {
            return Err(ShapeError::NoFiniteTerm(name));
        }
        Ok(Self::new(name, variants))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}
