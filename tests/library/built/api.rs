//! Types with no `Clone` and no `Deserialize`. The program that the pasted values are compiled in has
//! this file too, so it uses only `std`.

use std::ops::{Add, AddAssign};

/// Records exactly how it was built.
#[derive(Debug, PartialEq)]
pub enum Doc {
    Empty,
    Text(String),
    /// The bits of a float, since `Debug` prints every NaN alike.
    Float(u64),
    Whole(i128),
    Flag {
        mark: char,
        mode: Mode,
    },
    Tagged(Tag, Box<Doc>),
    Many(Vec<Doc>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Fast,
    Safe,
}

#[derive(Debug, PartialEq)]
pub struct Tag(u8);

/// An error with no `Debug`.
pub struct Odd;

impl Tag {
    pub fn even(n: u8) -> Result<Self, Odd> {
        n.is_multiple_of(2).then_some(Self(n)).ok_or(Odd)
    }
}

impl Doc {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn float(x: impl Into<f64>) -> Self {
        Self::Float(x.into().to_bits())
    }

    /// The result also depends on the type of `n`.
    pub fn whole<N: Into<i128>>(n: N) -> Self {
        Self::Whole(n.into() * 100 + size_of::<N>() as i128)
    }

    pub fn described(value: impl std::fmt::Debug) -> Self {
        Self::Text(format!("{value:?}"))
    }

    pub fn push(&mut self, item: Self) {
        match self {
            Self::Many(items) => items.push(item),
            _ => *self = Self::Many(vec![std::mem::replace(self, Self::Empty), item]),
        }
    }

    pub fn take_from(&mut self, other: &mut Self) {
        self.push(std::mem::replace(other, Self::Empty));
    }

    pub fn last(self) -> Option<Self> {
        match self {
            Self::Many(mut items) => items.pop(),
            _ => None,
        }
    }
}

impl Add<&Doc> for Doc {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self::Many(vec![self, Self::Whole(format!("{other:?}").len() as i128)])
    }
}

impl AddAssign<i32> for Doc {
    fn add_assign(&mut self, n: i32) {
        self.push(Self::whole(n));
    }
}

impl From<bool> for Doc {
    fn from(flag: bool) -> Self {
        Self::whole(flag)
    }
}

impl std::str::FromStr for Doc {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<i16>().map(Self::whole)
    }
}

/// A generic type, whose constructor does not tell its parameter.
#[derive(Debug, PartialEq)]
pub struct Stack<T>(pub Vec<T>);

impl<T> Stack<T> {
    pub fn empty() -> Self {
        Self(Vec::new())
    }

    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }
}
