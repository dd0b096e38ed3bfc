//! One node of a term: a value of `F a x`.

use std::fmt;

use itertools::Itertools;
use smallvec::SmallVec;

/// Which summand of its shape a layer is in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constructor {
    /// The position among the summands, from 1; 0 is the pruned term.
    pub(super) number: u8,
    pub(super) name: Name,
    /// Whether another summand has the same name.
    pub(super) numbered: bool,
}

/// A constructor is named after the fields that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Name {
    E,
    Nil,
    Leaf,
    Cons,
    Fork,
    Node,
}

impl Constructor {
    /// The summand that `H = 1 + F` adds to every shape.
    pub(crate) const PRUNED: Self = Self {
        number: 0,
        name: Name::E,
        numbered: false,
    };

    /// The position among the summands of the shape, from 0.
    pub fn index(self) -> usize {
        usize::from(self.number.saturating_sub(1))
    }
}

impl fmt::Debug for Constructor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)?;
        if self.numbered {
            write!(f, "{}", self.number)?;
        }
        Ok(())
    }
}

/// A field of a layer.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field<A, X> {
    /// An `a` of the shape.
    Label(A),
    /// An `x` of the shape.
    Child(X),
}

impl<A: fmt::Debug, X: fmt::Debug> fmt::Debug for Field<A, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(a) => a.fmt(f),
            Self::Child(x) => x.fmt(f),
        }
    }
}

/// A value of `F a x`: a constructor, with labels `A` and children `X` in the
/// order written. [`Shape::layer`](super::Shape::layer) makes one.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Layer<A, X> {
    pub(super) constructor: Constructor,
    pub(crate) fields: SmallVec<[Field<A, X>; 3]>,
}

// The derived `Clone` goes through `extend`, which is slow on so few fields.
impl<A: Clone, X: Clone> Clone for Layer<A, X> {
    fn clone(&self) -> Self {
        self.map(X::clone)
    }
}

impl<A, X> Layer<A, X> {
    /// A layer whose fields are yet to be pushed.
    pub(crate) fn bare(constructor: Constructor) -> Self {
        Self {
            constructor,
            fields: SmallVec::new(),
        }
    }

    /// The summand that this layer is in.
    pub fn constructor(&self) -> Constructor {
        self.constructor
    }

    /// The labels and children, in the order written.
    pub fn fields(&self) -> &[Field<A, X>] {
        &self.fields
    }

    /// The labels, from left to right.
    pub fn labels(&self) -> impl DoubleEndedIterator<Item = &A> {
        self.fields.iter().filter_map(|field| match field {
            Field::Label(a) => Some(a),
            Field::Child(_) => None,
        })
    }

    /// The children, from left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &X> {
        self.fields.iter().filter_map(|field| match field {
            Field::Label(_) => None,
            Field::Child(x) => Some(x),
        })
    }

    /// `F f g`
    pub fn bimap<B, Y>(
        &self,
        mut f: impl FnMut(&A) -> B,
        mut g: impl FnMut(&X) -> Y,
    ) -> Layer<B, Y> {
        let mut layer = Layer::bare(self.constructor);
        if self.fields.spilled() {
            // The spare slot lets δ add a field without reallocating.
            layer.fields.reserve_exact(self.fields.len() + 1);
        }
        for field in &self.fields {
            layer.fields.push(match field {
                Field::Label(a) => Field::Label(f(a)),
                Field::Child(x) => Field::Child(g(x)),
            });
        }
        layer
    }

    /// `F id g`
    pub fn map<Y>(&self, g: impl FnMut(&X) -> Y) -> Layer<A, Y>
    where
        A: Clone,
    {
        self.bimap(A::clone, g)
    }

    /// The layer of the labelled variant: `label` takes the place of all labels.
    pub fn labelled<B>(&self, label: B) -> Layer<B, X>
    where
        X: Clone,
    {
        let mut layer = Layer::bare(self.constructor);
        layer.fields.push(Field::Label(label));
        layer
            .fields
            .extend(self.children().cloned().map(Field::Child));
        layer
    }
}

impl<A> Layer<A, A> {
    /// The labels and children together, in the order written.
    pub fn contents(&self) -> impl DoubleEndedIterator<Item = &A> {
        self.fields
            .iter()
            .map(|(Field::Label(a) | Field::Child(a))| a)
    }
}

impl<A: fmt::Debug, X: fmt::Debug> fmt::Debug for Layer<A, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.constructor.fmt(f)?;
        if !self.fields.is_empty() {
            write!(f, "({:?})", self.fields.iter().format(", "))?;
        }
        Ok(())
    }
}
