//! False laws on which the search was tuned.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Contest;
use super::hash;
use super::types::{Account, Expr, Fraction, Point, Register, Span, Tree, Version};

/// Numbers by value, and anything else as text.
fn natural_le(a: &str, b: &str) -> bool {
    match (a.parse::<u64>(), b.parse::<u64>()) {
        (Ok(m), Ok(n)) => m <= n,
        _ => a <= b,
    }
}

/// Run-length coding and decoding, with a count of one byte.
fn recoded(bytes: &[u8]) -> Vec<u8> {
    let runs = bytes.iter().dedup_with_count();
    runs.flat_map(|(count, byte)| vec![*byte; usize::from(count as u8)])
        .collect()
}

/// Counts the odd items by a mask of their positions.
fn count_odd(items: &[u32]) -> usize {
    let bit = |position: usize| 1_u64.wrapping_shl(position as u32);
    let mask = items
        .iter()
        .positions(|n| n % 2 == 1)
        .fold(0, |mask, i| mask | bit(i));
    mask.count_ones() as usize
}

fn value(term: &Expr, x: i32) -> Option<i32> {
    match term {
        Expr::Variable => Some(x),
        Expr::Number(n) => Some(*n),
        Expr::Sum(a, b) => Some(value(a, x)?.wrapping_add(value(b, x)?)),
        Expr::Quotient(a, b) => value(a, x)?.checked_div(value(b, x)?),
    }
}

/// Rewrites `(a + b) / n` to `a / n + b / n`, for small positive `n`.
fn spread(term: &Expr) -> Expr {
    let over = |a: &Expr, b: &Expr| Expr::Quotient(spread(a).into(), spread(b).into());
    match term {
        Expr::Sum(a, b) => Expr::Sum(spread(a).into(), spread(b).into()),
        Expr::Quotient(a, n) => match (&**a, &**n) {
            (Expr::Sum(a, b), Expr::Number(1..=16)) => {
                Expr::Sum(over(a, n).into(), over(b, n).into())
            }
            _ => over(a, n),
        },
        leaf => leaf.clone(),
    }
}

/// Compares each key with its children's only.
fn looks_sorted(tree: &Tree) -> bool {
    let key_of = |tree: &Tree| match tree {
        Tree::Leaf => None,
        Tree::Node(_, key, _) => Some(*key),
    };
    let Tree::Node(left, key, right) = tree else {
        return true;
    };
    key_of(left).is_none_or(|k| k < *key)
        && key_of(right).is_none_or(|k| k > *key)
        && looks_sorted(left)
        && looks_sorted(right)
}

fn same_ratio(a: &Fraction, b: &Fraction) -> bool {
    let cross = |a: &Fraction, b: &Fraction| i64::from(a.numerator) * i64::from(b.denominator);
    [a.numerator, a.denominator, b.denominator]
        .iter()
        .all(|n| *n > 0)
        && cross(a, b) == cross(b, a)
}

pub fn on_standard_types() -> Vec<Contest> {
    vec![
        transitive!(
            "comparing by wrapping subtraction is transitive",
            i32,
            |a, b| { a.wrapping_sub(*b) <= 0 }
        ),
        contest!("`as f64` keeps integers apart",
            (a: i64, b: i64) if *a as f64 == *b as f64 => a == b),
        contest!("the square root by `f64` is exact", (n: u64) => (*n as f64).sqrt() as u64 == n.isqrt()),
        transitive!("being within 1e-9 is transitive", f64, |a, b| (a - b).abs()
            < 1e-9),
        contest!("adding 0.5 and flooring rounds",
            (x: f64) if *x >= 0.0 => (x + 0.5).floor() == x.round()),
        contest!("lower case distributes over joining", (a: String, b: String)
            => format!("{a}{b}").to_lowercase() == a.to_lowercase() + &b.to_lowercase()),
        contest!("deleting `../` is idempotent", (a: String) => !a.replace("../", "").contains("../")),
        contest!("escaping `<` as `%3C` round-trips",
            (a: String) => a.replace('<', "%3C").replace("%3C", "<") == *a),
        transitive!(
            "numbers by value, else text, is transitive",
            String,
            |a, b| natural_le(a, b)
        ),
        contest!("run-length coding by bytes round-trips", (v: Vec<u8>) => recoded(v) == *v),
        contest!("a 64-bit mask counts the odd items",
            (v: Vec<u32>) => count_odd(v) == v.iter().filter(|n| *n % 2 == 1).count()),
        contest!("a stable and an unstable sort agree", (v: Vec<(u32, u32)>) => {
            let stable = v.iter().sorted_by_key(|pair| pair.0);
            stable.eq(v.iter().sorted_unstable_by_key(|pair| pair.0))
        }),
    ]
}

pub fn on_foreign_types() -> Vec<Contest> {
    vec![
        commutative!("the union of `BTreeMap<u64, String>` commutes", BTreeMap<u64, String>, |a, b| {
            a.clone().into_iter().chain(b.clone()).collect()
        }),
        contest!("a `Vec<(i64, char, bool)>` has no key twice with two values",
            (v: Vec<(i64, char, bool)>)
            => v.iter().array_combinations().all(|[a, b]| a.0 != b.0 || a.0 < 2 || a.0 > 1 << 62 || a == b)),
        antisymmetric!(
            "versions ordered without their tag are antisymmetric",
            Version,
            |a, b| { (a.major, a.minor, a.patch) <= (b.major, b.minor, b.patch) }
        ),
        contest!("equal fractions have equal numerators",
            (a: Fraction, b: Fraction) if same_ratio(a, b) => a.numerator == b.numerator),
        transitive!("points within 1.5 are transitive", Point, |a, b| {
            (a.x - b.x).hypot(a.y - b.y) < 1.5
        }),
        contest!("accounts equal ignoring case hash alike", (a: Account, b: Account)
            if a.id == b.id && a.name.eq_ignore_ascii_case(&b.name) => hash(&a.name) == hash(&b.name)),
        commutative!(
            "the later of two registers commutes (no shrinker)",
            Register,
            |a, b| {
                if (a.time, a.node) >= (b.time, b.node) {
                    a.clone()
                } else {
                    b.clone()
                }
            }
        ),
        antisymmetric!(
            "spans ordered without `open` are antisymmetric (no shrinker)",
            Span,
            |a, b| { (a.start, a.length) <= (b.start, b.length) }
        ),
        contest!("division spreads over a sum in a term",
            (term: Expr, x: i32) => value(&spread(term), *x) == value(term, *x)),
        contest!("trees with the same keys hash alike (no shrinker)",
            (a: Tree, b: Tree) if a.in_order() == b.in_order() => hash(a) == hash(b)),
        contest!("a tree sorted at each node is sorted (no shrinker)",
            (tree: Tree) if looks_sorted(tree) => tree.in_order().is_sorted()),
    ]
}
