//! The time of a whole family at its defaults, on ordinary lawful types.

use lawcheck::{Domain, Suite, laws};

use crate::false_laws::types::{Unshrinking, Version};
use crate::{table, timed};

fn time(name: &str, suite: impl FnOnce() -> Suite) {
    let (report, time) = timed(|| suite().check());
    assert!(report.is_ok(), "{report}");
    table::row(
        name,
        [report.results.len().to_string(), table::milliseconds(time)],
    );
}

pub fn print() {
    table::head("A family at its defaults", &["family", "laws", "ms"]);
    let (texts, lists) = (Domain::<String>::arbitrary, Domain::<Vec<i32>>::arbitrary);
    time("`monoid` on `String`", || {
        laws::monoid(texts(), String::new(), |a, b| format!("{a}{b}"))
    });
    time("`ord` on `String`", || laws::ord(texts()));
    time("`hash` on `String`", || laws::hash(texts()));
    time("`monoid` on `Vec<i32>`", || {
        laws::monoid(lists(), Vec::new(), |a, b| [&a[..], b].concat())
    });
    time("`ord` on `Vec<i32>`", || laws::ord(lists()));
    time("`hash` on `Vec<i32>`", || laws::hash(lists()));
    time("`ord` on a struct", || {
        laws::ord(Domain::<Version>::arbitrary())
    });
    time("`hash` on a struct", || {
        laws::hash(Domain::<Version>::arbitrary())
    });
    time("`ord` on a struct with no shrinker", || {
        laws::ord(Domain::<Unshrinking<Version>>::arbitrary())
    });
}
