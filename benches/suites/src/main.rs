//! The processor time of `contracts!` without optimisation. Prints a Markdown table.

mod peer;

use std::collections::BTreeMap;
use std::time::Duration;

use cpu_time::ThreadTime;
use proptest::prelude::*;
use serde::Deserialize;

/// Each time is the least of this many runs, in which the three take turns.
const RUNS: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
struct Account {
    id: u64,
    name: String,
    tags: Vec<String>,
    limit: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
enum Expr {
    Number(i32),
    Name(String),
    Negation(Box<Expr>),
    Sum(Box<Expr>, Box<Expr>),
}

type Map = BTreeMap<String, u32>;

/// proptest's own default strings are longer than lawcheck's, and are drawn from a regex.
fn strings() -> impl Strategy<Value = String> {
    prop::collection::vec(any::<char>(), 0..8).prop_map(String::from_iter)
}

fn accounts() -> impl Strategy<Value = Account> {
    let tags = prop::collection::vec(strings(), 0..16);
    let fields = (any::<u64>(), strings(), tags, any::<Option<i32>>());
    fields.prop_map(|(id, name, tags, limit)| Account {
        id,
        name,
        tags,
        limit,
    })
}

fn expressions() -> impl Strategy<Value = Expr> {
    let leaves = prop_oneof![
        any::<i32>().prop_map(Expr::Number),
        strings().prop_map(Expr::Name)
    ];
    leaves.prop_recursive(8, 32, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| Expr::Negation(a.into())),
            (inner.clone(), inner).prop_map(|(a, b)| Expr::Sum(a.into(), b.into())),
        ]
    })
}

fn maps() -> impl Strategy<Value = Map> {
    prop::collection::btree_map(strings(), any::<u32>(), 0..16)
}

fn timed(body: impl FnOnce()) -> Duration {
    let start = ThreadTime::now();
    body();
    start.elapsed()
}

macro_rules! row {
    ($name:literal, $type:ty, $peer:expr) => {
        let current = || lawcheck::contracts!(lawcheck::Domain::<$type>::any());
        let earlier = || earlier::contracts!(earlier::Domain::<$type>::any());
        let [mut now, mut then, mut peer] = [Duration::MAX; 3];
        for _ in 0..RUNS {
            now = now.min(timed(|| assert!(current().strict().check().is_ok())));
            then = then.min(timed(|| assert!(earlier().check().is_ok())));
            peer = peer.min(timed($peer));
        }
        let [now, then, peer] = [now, then, peer].map(|time| time.as_secs_f64());
        let laws = current().ids().len();
        println!(
            "| {} | {laws} | {now:.2} | {then:.2} | {:.2} | {peer:.2} | {:.2} |",
            $name,
            now / then,
            now / peer
        );
    };
}

fn main() {
    println!("| type | laws | now | earlier | now ÷ earlier | proptest | now ÷ proptest |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    row!("a struct of four fields", Account, || peer::check(
        accounts,
        |_, _| {}
    ));
    row!("a recursive enum", Expr, || peer::check(
        expressions,
        |_, _| {}
    ));
    row!("`BTreeMap<String, u32>`", Map, || peer::check(
        maps,
        peer::iterator_laws
    ));
}
