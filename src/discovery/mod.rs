//! Finds the equations that some operations obey.
//!
//! The method is that of QuickSpec. [`enumeration`] lists terms by size, and [`classes`] finds an
//! earlier term that agrees with a new one on some [`test_cases`]. The [`explorer`] drops that
//! equation if it follows from the laws so far, and otherwise the [`searcher`] gives it the engine's
//! full search, and tries it on [`known_inputs`] and [`term_values`]. A second exploration counts only
//! [`small`] values, and the further equations that it finds are the *near laws*, unless they are
//! [`coincidences`]. [`run`] has these steps in order.
//!
//! The other way round, [`suite`] turns the text of such laws into a test.

mod classes;
mod coincidences;
mod enumeration;
mod explorer;
mod hypotheses;
mod inference;
mod known_inputs;
mod named;
mod operation;
#[doc(hidden)]
pub mod operators;
mod pool;
mod progress;
mod property;
mod report;
mod run;
mod searcher;
mod signature;
mod small;
mod sort;
mod suite;
mod term;
mod term_values;
mod test_cases;
mod theories;
mod vocabulary;

pub use operation::Operation;
pub use report::Discovery;
pub use signature::Signature;
