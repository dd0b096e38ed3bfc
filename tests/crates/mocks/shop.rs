//! A crate with one fault of each kind, beside types that keep their promises.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// `==` ignores case, and the hash does not.
#[derive(Clone, Debug, Eq, Hash)]
pub struct Sku(String);

impl Sku {
    pub fn new(code: &str) -> Option<Self> {
        code.is_ascii().then(|| Self(code.to_owned()))
    }

    /// # Safety
    ///
    /// It must never be called.
    pub unsafe fn from_raw() -> Self {
        std::process::abort()
    }

    #[doc(hidden)]
    pub fn internal() -> Self {
        std::process::abort()
    }
}

impl PartialEq for Sku {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

mod baskets {
    /// Its `drain` does not count down.
    #[derive(Debug, Default)]
    pub struct Basket<T>(Vec<T>);

    pub struct Drain<'a, T>(std::vec::Drain<'a, T>, usize);

    impl<T> Basket<T> {
        pub fn add(&mut self, item: T) {
            self.0.push(item);
        }

        pub fn drain(&mut self, from: usize) -> Drain<'_, T> {
            let drain = self.0.drain(from..);
            let length = drain.len();
            Drain(drain, length)
        }

        /// No instance meets this bound, but only the compiler can tell.
        pub fn add_hex(&mut self, item: T)
        where
            T: fmt::Pointer,
        {
            self.0.push(item);
        }
    }

    use std::fmt;

    impl<T> Iterator for Drain<'_, T> {
        type Item = T;

        fn next(&mut self) -> Option<T> {
            self.0.next()
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.1, None)
        }
    }
}

pub use baskets::{Basket, Drain};

/// `new_raw` takes a denominator of zero, on which `==` and `Hash` panic.
#[derive(Debug, Eq)]
pub struct Share(u8, u8);

impl Share {
    pub fn new(parts: u8) -> Self {
        Self(parts, 1)
    }

    pub fn new_raw(parts: u8, whole: u8) -> Self {
        Self(parts, whole)
    }
}

impl PartialEq for Share {
    fn eq(&self, other: &Self) -> bool {
        self.0 / self.1 == other.0 / other.1
    }
}

impl Hash for Share {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 / self.1).hash(state);
    }
}

/// `cents` must be below 100, or else equal prices have different hashes.
#[derive(Debug, Eq, Hash)]
pub struct Price {
    pub euros: u8,
    pub cents: u8,
}

impl Price {
    pub fn from_cents(cents: u8) -> Self {
        Self { euros: cents / 100, cents: cents % 100 }
    }

    fn total(&self) -> u32 {
        u32::from(self.euros) * 100 + u32::from(self.cents)
    }
}

impl PartialEq for Price {
    fn eq(&self, other: &Self) -> bool {
        self.total() == other.total()
    }
}

/// It is shown with its unit, and parsed without.
#[derive(Debug, PartialEq)]
pub struct Weight(u16);

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} g", self.0)
    }
}

impl FromStr for Weight {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}

/// It compares with a `str` in one direction as it should, and in the other by length.
#[derive(Debug, PartialEq)]
pub struct Label(String);

impl From<&str> for Label {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl PartialEq<str> for Label {
    fn eq(&self, other: &str) -> bool {
        self.0 == other
    }
}

impl PartialEq<Label> for str {
    fn eq(&self, other: &Label) -> bool {
        self.len() == other.0.len()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Small,
    Custom { width: u8 },
}

/// It panics wherever its `Share` does, but is not to blame.
#[derive(Debug, PartialEq, Eq)]
pub enum Portion {
    Part(Share),
}
