//! Checks algebraic laws, and finds a smallest counterexample when one fails.
//!
//! Give a [`Domain`] of values to a family of [`laws`], and assert the [`Suite`]:
//!
//! ```
//! use lawcheck::{Domain, laws};
//!
//! laws::semilattice(Domain::<u64>::arbitrary(), |a, b| a | b).assert();
//! ```
//!
//! [`law!`] states a law of your own. With the feature `discover`, a `Signature` finds the
//! laws that your operations obey. With the feature `audit`, the module `audit`
//! checks the laws of *Maximum Segment Sum, Monadically* on the [`algebra`].

pub mod algebra;
#[cfg(feature = "audit")]
pub mod audit;
mod debug_text;
#[cfg(feature = "discover")]
mod discovery;
mod domains;
pub mod engine;
mod erased_result;
mod escape;
pub mod files;
#[cfg(feature = "finite")]
pub mod finite;
#[path = "../laws/mod.rs"]
pub mod laws;
pub mod names;
// Discovery needs the completion, but not the calculations that `check` prints.
#[cfg(feature = "discover")]
#[cfg_attr(not(feature = "finite"), allow(dead_code, unused_imports))]
mod prover;
pub mod report;
mod rust_tokens;
mod source;
mod suite;
#[cfg(feature = "discover")]
pub mod text;
mod type_names;

#[cfg(feature = "discover")]
#[doc(hidden)]
pub use discovery::operators as __operators;
#[cfg(feature = "discover")]
pub use discovery::{Discovery, Operation, Signature};
pub use domains::{Approx, approx};
#[doc(hidden)]
pub use domains::{built as __built, given as __given};
pub use engine::labels::{cover, label};
pub use engine::{Domain, Outcome, Verdict, equal};
pub use laws::Pick;
pub use report::Report;
pub use suite::Suite;
#[doc(hidden)]
pub use suite::body as __body;

#[cfg(all(doctest, feature = "formats"))]
#[doc = include_str!("../docs/reports.md")]
struct ReportsPage;

#[cfg(all(doctest, feature = "finite"))]
#[doc = include_str!("../docs/structures.md")]
struct StructuresPage;

#[cfg(all(doctest, feature = "finite"))]
#[doc = include_str!("../docs/conjectures.md")]
struct ConjecturesPage;

#[cfg(all(doctest, feature = "discover"))]
#[doc = include_str!("../docs/discovery.md")]
struct DiscoveryPage;

#[cfg(all(doctest, feature = "audit"))]
#[doc = include_str!("../docs/paper.md")]
struct PaperPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
struct ArchitecturePage;

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct GuidePage;

#[cfg(doctest)]
#[doc = include_str!("../docs/domains.md")]
struct DomainsPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/failures.md")]
struct FailuresPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamiliesPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/monads.md")]
struct MonadsPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/machines.md")]
struct MachinesPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/switching.md")]
struct SwitchingPage;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/search.md")]
struct SearchPage;
