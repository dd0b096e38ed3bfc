//! Types such as a user has, with the generators that a user would write.

use quickcheck::{Arbitrary, Gen};

/// A value that is, or only holds, a `T`.
pub trait Wraps<T> {
    fn wrap(inner: T) -> Self;
    fn inner(&self) -> &T;
}

impl<T> Wraps<T> for T {
    fn wrap(inner: T) -> Self {
        inner
    }

    fn inner(&self) -> &T {
        self
    }
}

macro_rules! newtype {
    ($name:ident $(, $shrink:ident)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name<T>(pub T);

        impl<T> Wraps<T> for $name<T> {
            fn wrap(inner: T) -> Self {
                Self(inner)
            }

            fn inner(&self) -> &T {
                &self.0
            }
        }

        impl<T: Arbitrary> Arbitrary for $name<T> {
            fn arbitrary(g: &mut Gen) -> Self {
                Self(T::arbitrary(g))
            }

            $(fn $shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                Box::new(self.0.shrink().map(Self))
            })?
        }
    };
}

newtype!(Shrinking, shrink);
newtype!(Unshrinking);

/// A struct whose fields are drawn one by one; with `shrink`, they shrink so too.
macro_rules! record {
    ($(#[$derive:meta])? $name:ident { $($field:ident: $type:ty),* } $($shrink:ident)?) => {
        #[derive(Clone, Debug, PartialEq)]
        $(#[$derive])?
        pub struct $name { $(pub $field: $type),* }

        impl From<($($type),*)> for $name {
            fn from(($($field),*): ($($type),*)) -> Self {
                Self { $($field),* }
            }
        }

        impl From<$name> for ($($type),*) {
            fn from(record: $name) -> Self {
                ($(record.$field),*)
            }
        }

        record!(@arbitrary $name ($($type),*) $($shrink)?);
    };
    (@arbitrary $name:ident $fields:tt $($shrink:ident)?) => {
        impl Arbitrary for $name {
            fn arbitrary(g: &mut Gen) -> Self {
                <$fields>::arbitrary(g).into()
            }

            $(fn $shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                Box::new(<$fields>::from(self.clone()).shrink().map(Self::from))
            })?
        }
    };
}

record!(#[derive(Eq, PartialOrd, Ord, Hash)] Version { major: u32, minor: u32, patch: u32, pre: Option<String> } shrink);
record!(Fraction { numerator: i32, denominator: i32 } shrink);
record!(Point { x: f64, y: f64 } shrink);
record!(Account { name: String, id: u64, active: bool } shrink);
record!(Register {
    value: String,
    time: u64,
    node: u16
});
record!(Span {
    start: u32,
    length: u32,
    open: bool
});

/// A recursive type with a shrinker.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Variable,
    Number(i32),
    Sum(Box<Expr>, Box<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
}

impl Expr {
    fn of_depth(g: &mut Gen, depth: u32) -> Self {
        let kinds: &[u8] = if depth == 0 { &[0, 1] } else { &[0, 1, 2, 3] };
        let kind = *g.choose(kinds).expect("there are kinds");
        let mut subterm = || Box::new(Self::of_depth(g, depth - 1));
        match kind {
            0 => Self::Variable,
            1 => Self::Number(i32::arbitrary(g)),
            2 => Self::Sum(subterm(), subterm()),
            _ => Self::Quotient(subterm(), subterm()),
        }
    }
}

impl Arbitrary for Expr {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::of_depth(g, g.size().ilog2())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (a, b, node): (_, _, fn(_, _) -> Self) = match self.clone() {
            Self::Variable => return quickcheck::empty_shrinker(),
            Self::Number(n) => return Box::new(n.shrink().map(Self::Number)),
            Self::Sum(a, b) => (a, b, Self::Sum),
            Self::Quotient(a, b) => (a, b, Self::Quotient),
        };
        let subterms = [*a.clone(), *b.clone()].into_iter();
        Box::new(subterms.chain((a, b).shrink().map(move |(a, b)| node(a, b))))
    }
}

/// A recursive type with no shrinker.
#[derive(Clone, Debug, PartialEq, Hash)]
pub enum Tree {
    Leaf,
    Node(Box<Tree>, u8, Box<Tree>),
}

impl Tree {
    fn of_size(g: &mut Gen, size: usize) -> Self {
        if size == 0 || u8::arbitrary(g) % 3 == 0 {
            return Self::Leaf;
        }
        let (left, right) = (Self::of_size(g, size / 2), Self::of_size(g, size / 2));
        Self::Node(left.into(), u8::arbitrary(g), right.into())
    }

    pub fn in_order(&self) -> Vec<u8> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node(left, key, right) => {
                [left.in_order(), vec![*key], right.in_order()].concat()
            }
        }
    }
}

impl Arbitrary for Tree {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::of_size(g, g.size())
    }
}
