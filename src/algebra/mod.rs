//! Semirings, monads, shapes, and the paper's algorithms. The algebra knows no
//! testing, and is usable alone.
//!
//! ```
//! use lawcheck::algebra::semirings::{MaxPlus, OrBottom};
//! use lawcheck::algebra::lists;
//!
//! let scores = [4, -5, 6, -3, 2, 0, -4, 5, -6, 5];
//! assert_eq!(lists::mss(&MaxPlus::<i64>::new(), &scores), OrBottom::Finite(6));
//! ```

mod axiom;
mod layer;
pub mod lists;
mod monad;
pub mod monads;
mod segments;
mod semiring;
pub mod semirings;
mod shape;
mod term;
pub mod terms;
pub mod traversal;

pub use axiom::Axiom;
pub use layer::{Constructor, Field, Layer};
pub use monad::{Collection, Functor, Idiom, Monad, Value, bind, collect, cp, opt, reduce};
pub use segments::{Pruned, count_prunings, prune, scan, segs, subterms};
pub use semiring::Semiring;
pub use shape::{Shape, ShapeError, Slot, Variant};
pub use term::Term;
