//! Finite structures: read from a file, or found by listing all small ones.

mod fields;
mod file;
mod limits;
mod models;
mod search;
mod structure;
mod tables;

pub use file::{Fault, Place, StructureError};
pub use limits::{MAX_ELEMENTS, MAX_FILE_MB, MAX_MODEL_ORDER, MAX_NAME_CHARS, OrderError};
pub use models::{Kind, Model, Models, structures_obeying};
pub use structure::FiniteStructure;
pub use tables::{Table, Tables};
