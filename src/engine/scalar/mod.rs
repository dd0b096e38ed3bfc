//! Numbers and characters: the values that have no parts.

pub(crate) mod chars;
pub(crate) mod floats;
pub(crate) mod ints;

/// How the numbers and characters of one round are chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Mostly the simplest value.
    Sparse,
    Tiny,
    Small,
    /// On or beside a limit, a power of two, or another special value.
    Corner,
    /// Every order of magnitude alike.
    Scaled,
    Uniform,
}
