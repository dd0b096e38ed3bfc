//! `Serialize` and `Deserialize` for plain structs and enums, as serde's derive would write them.
//!
//! The derive needs a parser of Rust, which takes longer to build than any other dependency.

mod identifier;
pub(crate) mod records;
pub(crate) mod variants;

pub(crate) use records::record;
pub(crate) use variants::variants;
