//! An order on versions, with a common fault and then without it.
//!
//! `cargo run --example version_order`

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use lawcheck::{Domain, laws};

/// A first try: `cmp` pads with zeros, so 1.0 ties with 1, but `==` is derived.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Draft(Vec<u32>);

impl Ord for Draft {
    fn cmp(&self, other: &Self) -> Ordering {
        significant(&self.0).cmp(significant(&other.0))
    }
}

impl PartialOrd for Draft {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The mended type: `cmp`, `==` and `hash` all see the same parts.
#[derive(Clone, Debug, Eq)]
struct Version(Vec<u32>);

impl Ord for Version {
    fn cmp(&self, other: &Self) -> Ordering {
        significant(&self.0).cmp(significant(&other.0))
    }
}

impl PartialOrd for Version {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        significant(&self.0).hash(state);
    }
}

/// The parts without trailing zeros.
fn significant(parts: &[u32]) -> &[u32] {
    let last = parts.iter().rposition(|&part| part != 0);
    &parts[..last.map_or(0, |last| last + 1)]
}

fn main() {
    let parts = Domain::<u32>::arbitrary().vec_of(1..=4);

    let report = laws::ord(parts.clone().map(Draft)).check();
    println!("{report}");
    assert!(!report.is_ok());

    let versions = parts.map(Version);
    laws::ord(versions.clone())
        .and(laws::hash(versions))
        .assert();
    println!("Version is a lawful key.");
}

#[test]
fn runs() {
    main();
}
