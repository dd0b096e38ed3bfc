//! Groups of foreign values that have something in common.
//!
//! A generator cannot be asked for a near copy. But a few thousand of its
//! values make millions of pairs, and their texts show which are alike.

use itertools::Itertools;

use super::text::Atom;
use super::value::ForeignValue;
use crate::engine::dice::{hash_text, mix};

/// The most members that a group has.
const GROUP: usize = 12;
/// How many fields of a text are told apart.
const FIELDS: usize = 8;

pub(super) type Group = Vec<ForeignValue>;

/// For each way of being alike, the groups of those `values` that are.
pub(super) fn groups(values: &[ForeignValue]) -> Vec<Vec<Group>> {
    let fields_of = |value: &ForeignValue| value.text().split(", ").map(hash_text).collect_vec();
    let fields = values.iter().map(fields_of).collect_vec();
    let by = |key: &dyn Fn(usize) -> Option<u64>| {
        let keyed = (0..values.len()).filter_map(|i| Some((key(i)?, i)));
        let keyed = keyed.sorted().collect_vec();
        let runs = keyed
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|run| run.len() > 1);
        runs.map(|run| {
            run.iter()
                .take(GROUP)
                .map(|&(_, i)| values[i].clone())
                .collect_vec()
        })
        .collect_vec()
    };
    let folded = values.iter().map(|v| v.text().to_lowercase()).collect_vec();
    let mut ways = vec![
        by(&|i| Some(hash_text(&folded[i]))),
        by(&|i| Some(contents(&values[i]))),
        // Values of one atom dominate the last grouping, so this one leaves them out to find permutations.
        by(&|i| (values[i].debug().atoms.len() > 1).then(|| contents(&values[i]))),
    ];
    for field in 0..FIELDS {
        let several = |i: usize| Some(&fields[i]).filter(|all| all.len() > field.max(1));
        ways.push(by(&|i| Some(several(i)?[field])));
        ways.push(by(&|i| {
            let others = several(i)?.iter().enumerate().filter(|(k, _)| *k != field);
            Some(others.map(|(_, hash)| *hash).fold(0, mix))
        }));
    }
    // Neighbours in the order of their texts start alike.
    let by_text = (0..values.len())
        .sorted_by_key(|&i| &folded[i])
        .collect_vec();
    let members = |indices: &[usize]| indices.iter().map(|&i| values[i].clone()).collect_vec();
    ways.push(by_text.chunks(GROUP).map(members).collect_vec());
    ways.retain(|groups| !groups.is_empty());
    ways
}

/// A hash of the atoms, whatever their order and signs.
fn contents(value: &ForeignValue) -> u64 {
    let unsigned = |atom: &Atom| mix(1, atom.bits() & !(1 << 63));
    value
        .debug()
        .atoms
        .iter()
        .map(unsigned)
        .fold(0, u64::wrapping_add)
}
