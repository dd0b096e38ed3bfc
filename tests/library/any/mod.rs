//! `Domain::any()`, on types of every shape.

// The fields of these types are read through `Debug` alone.
#![allow(dead_code)]

/// Derives `Debug` and `Deserialize` for each type.
macro_rules! derived {
    ($($item:item)*) => { $(#[derive(Debug, serde::Deserialize)] $item)* };
}

/// `Name(Inner, "Inner") if |value| check;` is a newtype whose `Deserialize` has that check.
macro_rules! checked {
    ($($name:ident($inner:ty, $text:literal) if $check:expr;)*) => {$(
        #[derive(Debug, serde::Deserialize)]
        #[serde(try_from = $text)]
        struct $name($inner);

        impl TryFrom<$inner> for $name {
            type Error = &'static str;

            fn try_from(inner: $inner) -> Result<Self, Self::Error> {
                let check: fn(&$inner) -> bool = $check;
                check(&inner).then_some(Self(inner)).ok_or("invalid")
            }
        }
    )*};
}

mod buffered;
mod checks;
#[path = "../../../benches/search/derived_laws.rs"]
mod derived_laws;
mod lookalikes;
mod proofs;
mod shapes;
mod shortfalls;

use std::fmt::Debug;

use lawcheck::report::CellResult;
use lawcheck::{Domain, Verdict, law};
use serde::de::DeserializeOwned;

use crate::{assert_has, result, witness};

/// The smallest value that the search finds with this property.
#[track_caller]
fn smallest<T: DeserializeOwned + Debug + 'static>(has: fn(&T) -> bool) -> String {
    witness(law!("none", (x in Domain::<T>::any()) => !has(x))).remove(0)
}

/// The result of a law that is true of every value.
fn on_true_law<T: Debug + 'static>(domain: Domain<T>) -> CellResult {
    result(law!("true", (_x in domain) => true).cases(500))
}

/// How many values the type has, by a proof.
#[track_caller]
fn proved<T: DeserializeOwned + Debug + 'static>() -> u64 {
    let result = result(law!("true", (_x in Domain::<T>::any()) => true));
    assert_eq!((result.verdict, result.note), (Verdict::Proved, None));
    result.cases
}

/// Asserts that a true law is a weak pass, whose note has these words.
#[track_caller]
fn assert_weak<T: DeserializeOwned + Debug + 'static>(words: &[&str]) {
    let law = law!("true", (_x in Domain::<T>::any()) => true);
    let found = result(law.clone());
    assert_eq!(found.verdict, Verdict::Passed, "{found}");
    assert_has(&found.note.unwrap_or_default(), words);
    assert_eq!(result(law.strict()).verdict, Verdict::Inconclusive);
}

#[track_caller]
fn assert_passes_with_no_note<T: DeserializeOwned + Debug + 'static>() {
    let result = on_true_law(Domain::<T>::any());
    assert_eq!((result.verdict, result.note), (Verdict::Passed, None));
}

#[test]
fn the_ten_false_laws_have_one_counterexample_on_every_seed() {
    for (name, suite) in derived_laws::TEN {
        let found = derived_laws::counterexamples(suite, 3);
        assert_eq!(found.len(), 3, "{name}");
        assert!(
            found.iter().all(|one| *one == found[0]),
            "{name}: {found:?}"
        );
    }
}
