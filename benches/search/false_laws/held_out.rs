//! False laws that were written after the search was tuned. Do not tune on
//! them: move a law to `tuned` first, and write a new one here.

use std::collections::{BTreeMap, VecDeque};

use itertools::Itertools;

use super::Contest;
use super::types::{Expr, Span, Tree, Version};

/// Forgets that every four hundredth year is a leap year after all.
fn is_leap(year: u32) -> bool {
    year.is_multiple_of(4) && !year.is_multiple_of(100)
}

/// Stops one step early.
fn binary_search(items: &[i16], wanted: i16) -> bool {
    let (mut low, mut high) = (0, items.len());
    while high - low > 2 {
        let middle = low.midpoint(high);
        if items[middle] <= wanted {
            low = middle;
        } else {
            high = middle;
        }
    }
    items.get(low) == Some(&wanted) || items.last() == Some(&wanted)
}

/// Takes `[start, start + length]` for the span, open or not.
fn overlap(a: &Span, b: &Span) -> bool {
    let end = |span: &Span| u64::from(span.start) + u64::from(span.length);
    u64::from(a.start) <= end(b) && u64::from(b.start) <= end(a)
}

/// Prints a term with no brackets.
fn printed(term: &Expr) -> String {
    match term {
        Expr::Variable => "x".to_owned(),
        Expr::Number(n) => n.to_string(),
        Expr::Sum(a, b) => format!("{}+{}", printed(a), printed(b)),
        Expr::Quotient(a, b) => format!("{}/{}", printed(a), printed(b)),
    }
}

fn height(tree: &Tree) -> usize {
    match tree {
        Tree::Leaf => 0,
        Tree::Node(left, _, right) => 1 + height(left).max(height(right)),
    }
}

/// Whether the subtrees of each node, or of the root alone, differ in height by at most 1.
fn is_balanced(tree: &Tree, throughout: bool) -> bool {
    let Tree::Node(left, _, right) = tree else {
        return true;
    };
    height(left).abs_diff(height(right)) <= 1
        && (!throughout || is_balanced(left, true) && is_balanced(right, true))
}

pub fn all() -> Vec<Contest> {
    vec![
        contest!("a leap-year rule without the 400 agrees from 1900 on", (year: u32) if *year >= 1900
            => is_leap(*year) == (is_leap(*year) || year.is_multiple_of(400))),
        contest!("the number of digits is by `log10` in `f64`", (n: u64) if *n > 0
            => (*n as f64).log10() as u32 == n.ilog10()),
        contest!("an `f32` interpolation stays between its ends", (a: f32, b: f32)
            if 0.0 <= *a && a <= b && *b <= 1e6 => (*a..=*b).contains(&(0.7 * a + 0.3 * b))),
        contest!("a text is its lines, joined", (text: String) if !text.ends_with('\n')
            => text.lines().join("\n") == *text),
        contest!("a path under a prefix is in that folder", (path: String, folder: String)
            if folder.contains('/') && !folder.ends_with('/') && path.starts_with(folder.as_str())
            => path == folder || path[folder.len()..].starts_with('/')),
        contest!("a hasty binary search finds what is there", (items: VecDeque<i16>, wanted: i16)
            if items.iter().is_sorted()
            => binary_search(&Vec::from(items.clone()), *wanted) == items.contains(wanted)),
        associative!("merging `BTreeMap<char, i16>` by saturating sums is associative", BTreeMap<char, i16>, |a, b| {
            let sums = a.iter().chain(b).map(|(k, n)| (*k, *n)).into_grouping_map();
            let sums = sums.reduce(|m, _, n| m.saturating_add(n));
            sums.into_iter().filter(|(_, n)| *n != 0).collect()
        }),
        contest!("versions with the same digits are the same", (a: Version, b: Version)
            if [a, b].map(|v| format!("{}{}{}", v.major, v.minor, v.patch)).iter().all_equal()
            => (a.major, a.minor, a.patch) == (b.major, b.minor, b.patch)),
        transitive!(
            "overlapping is transitive on spans (no shrinker)",
            Span,
            overlap
        ),
        contest!("terms that print alike are equal", (a: Expr, b: Expr) if printed(a) == printed(b) => a == b),
        contest!("a tree balanced at its root is balanced (no shrinker)",
            (tree: Tree) if is_balanced(tree, false) => is_balanced(tree, true)),
    ]
}
