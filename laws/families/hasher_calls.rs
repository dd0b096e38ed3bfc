//! A `Hasher` that records its calls.
//!
//! `Hasher` does not promise that `write_u8(1)` is `write(&[1])`, or that two
//! writes are one longer write. So equal values must make the very same calls,
//! and comparing the hashes of any one hasher would miss some faults.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The calls that hashing a value makes.
#[derive(Default, PartialEq)]
pub(super) struct Calls(Vec<Call>);

impl Calls {
    pub fn of<T: Hash + ?Sized>(value: &T) -> Self {
        let mut calls = Self::default();
        value.hash(&mut calls);
        calls
    }
}

impl fmt::Debug for Calls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(PartialEq, Hash)]
enum Call {
    Bytes(Vec<u8>),
    Unsigned(&'static str, u128),
    Signed(&'static str, i128),
}

impl fmt::Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bytes(bytes) => write!(f, "write({bytes:?})"),
            Self::Unsigned(method, n) => write!(f, "{method}({n})"),
            Self::Signed(method, n) => write!(f, "{method}({n})"),
        }
    }
}

macro_rules! record {
    ($call:ident: $($method:ident $int:ty),*) => {$(
        fn $method(&mut self, n: $int) {
            self.0.push(Call::$call(stringify!($method), n as _));
        }
    )*};
}

impl Hasher for Calls {
    fn finish(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.push(Call::Bytes(bytes.to_vec()));
    }

    record!(Unsigned: write_u8 u8, write_u16 u16, write_u32 u32, write_u64 u64, write_u128 u128, write_usize usize);
    record!(Signed: write_i8 i8, write_i16 i16, write_i32 i32, write_i64 i64, write_i128 i128, write_isize isize);
}

/// The bytes that hashing a `value` writes, end to end.
pub(super) fn hashed_bytes(value: &impl Hash) -> Vec<u8> {
    struct Bytes(Vec<u8>);

    impl Hasher for Bytes {
        fn finish(&self) -> u64 {
            Calls::of(&self.0).finish()
        }

        fn write(&mut self, bytes: &[u8]) {
            self.0.extend_from_slice(bytes);
        }
    }

    let mut bytes = Bytes(Vec::new());
    value.hash(&mut bytes);
    bytes.0
}
