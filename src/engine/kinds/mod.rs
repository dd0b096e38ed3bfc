//! The kinds of space. Each is one file that implements [`Kind`](super::space::Kind).

pub(crate) mod chars;
pub(crate) mod choice;
pub(crate) mod dependent;
pub(crate) mod floats;
pub(crate) mod ints;
pub(crate) mod list;
pub(crate) mod listed;
pub(crate) mod recursive;
pub(crate) mod tuple;
