//! The kinds of space. Each is one file that implements [`Kind`](super::space::Kind).
//! [`runs`] is not a kind, but has the helpers that lists and tuples share.

pub(crate) mod chars;
pub(crate) mod choice;
pub(crate) mod dependent;
pub(crate) mod floats;
pub(crate) mod ints;
pub(crate) mod list;
pub(crate) mod listed;
pub(crate) mod recursive;
pub(crate) mod runs;
pub(crate) mod tuple;
