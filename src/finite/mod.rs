//! Finite structures: read from a file, or found as the models of some laws.

mod census;
mod check;
mod fields;
mod file;
mod halt;
mod interpretation;
mod limits;
mod listing;
mod models;
mod needs;
mod search;
mod semiring;
mod structure;
mod tables;

pub use census::Census;
pub use check::{Check, Checked};
#[doc(hidden)]
pub use file::signature_of_file;
pub use file::{Fault, Place, StructureError};
pub use halt::Halt;
pub use interpretation::Interpretation;
pub use limits::{
    MAX_AUDIT_ORDER, MAX_ELEMENTS, MAX_FILE_MB, MAX_MODEL_ORDER, MAX_NAME_CHARS, MAX_NEEDS_ORDER,
    OrderError,
};
pub use listing::{Listing, Tally};
pub use models::{Kind, Model, Models, semirings_up_to, structures_obeying};
pub use needs::{Answer, Needs, NeedsError, Progress, Trial, Witness};
pub use structure::FiniteStructure;
pub use tables::{Table, Tables};
