//! Checks algebraic laws, and finds a smallest counterexample when one fails.

pub mod algebra;
#[cfg(feature = "audit")]
pub mod audit;
pub mod engine;
pub mod files;
#[cfg(feature = "finite")]
pub mod finite;
#[path = "../laws/mod.rs"]
pub mod laws;
pub mod names;
pub mod report;
mod suite;

pub use engine::{Domain, Outcome, Verdict, equal};
pub use report::Report;
pub use suite::Suite;

#[cfg(all(doctest, feature = "formats"))]
#[doc = include_str!("../docs/reports.md")]
struct ReportsPage;

#[cfg(all(doctest, feature = "finite"))]
#[doc = include_str!("../docs/structures.md")]
struct StructuresPage;

#[cfg(all(doctest, feature = "audit"))]
#[doc = include_str!("../docs/paper.md")]
struct PaperPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct GuidePage;

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamiliesPage;
