//! Laws typed as text: the language, and theories written in it.

mod error;
mod law;
mod limits;
pub(crate) mod operators;
mod parse;
mod signature;
mod theory;
mod tokens;

pub use error::SyntaxError;
pub use law::Law;
pub(crate) use law::{Relation, Term};
#[cfg(feature = "finite")]
pub(crate) use limits::MAX_ARGUMENTS;
pub(crate) use limits::{MAX_LAWS, MAX_OPERATIONS, MAX_VARIABLES};
pub(crate) use signature::Operation;
pub(crate) use theory::{LawInText, Objection};
pub use theory::{ReadError, Theory};
