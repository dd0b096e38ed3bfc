//! The ways of finding a model, against each other.
//!
//! A check takes the word of whichever says first that an order has no model, and
//! seldom gets to the SAT solver on a small question. So they are compiled in here.

#![allow(dead_code, unused_imports, reason = "the library uses the rest")]

use lawcheck::{files, names, report};

#[path = "../../src/text/mod.rs"]
mod text;

#[path = "../../src/finite"]
mod finite {
    mod limits;

    mod search {
        pub mod backtracking;
        pub mod found;
        mod layout;
        pub mod problem;
        mod propagation;
        pub mod sat;
        mod symmetry;
    }

    #[path = "../../tests/solvers/agreement.rs"]
    mod agreement;
}
