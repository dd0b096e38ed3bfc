//! A last-writer-wins map. Replicas converge only if `merge` is a semilattice.
//!
//! `cargo run --example crdt`

use std::collections::BTreeMap;

use lawcheck::{Domain, laws};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Write {
    time: u64,
    value: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Replica(BTreeMap<u8, Write>);

impl Replica {
    /// For each key, takes the other's write if it `wins` over this one's.
    fn merge(&self, other: &Self, wins: fn(&Write, &Write) -> bool) -> Self {
        let mut merged = self.0.clone();
        for (key, write) in &other.0 {
            if merged.get(key).is_none_or(|own| wins(write, own)) {
                merged.insert(*key, write.clone());
            }
        }
        Self(merged)
    }
}

fn main() {
    let writes = Domain::<(u64, String)>::arbitrary().map(|(time, value)| Write { time, value });
    let entries = Domain::<u8>::arbitrary().zip(writes).vec();
    let replicas = entries.map(|entries| Replica(entries.into_iter().collect()));
    let merging = |wins: fn(&Write, &Write) -> bool| {
        laws::bounded_semilattice(replicas.clone(), Replica::default(), move |a, b| {
            a.merge(b, wins)
        })
    };

    // With two writes at one time, each replica keeps its own.
    let report = merging(|new, old| new.time > old.time).check();
    println!("{report}");
    assert!(!report.is_ok());

    merging(|new, old| new > old).assert();
    println!("With ties broken by the value, replicas converge.");
}

#[test]
fn runs() {
    main();
}
