//! For each law that `contracts!` finds between two types, a pair that breaks just that one.

use std::cmp::Ordering::{self, Greater, Less};

use lawcheck::{Domain, Suite, contracts};

use crate::{assert_breaks_each_alone, refuted};

/// A number that is lawful among its own kind. With the other kind it breaks the law with this id.
#[derive(Debug, PartialEq, PartialOrd)]
struct Left<const IS_ORDERED: bool>(i8, &'static str);

#[derive(Debug, PartialEq, PartialOrd)]
struct Right<const IS_ORDERED: bool>(i8, &'static str);

macro_rules! comparisons {
    ($own:ident, $other:ident, $is_forward:literal) => {
        #[allow(clippy::partialeq_ne_impl)]
        impl<const IS_ORDERED: bool> PartialEq<$other<IS_ORDERED>> for $own<IS_ORDERED> {
            fn eq(&self, other: &$other<IS_ORDERED>) -> bool {
                match self.1 {
                    "partial-eq.symmetric" => self.0 == other.0 && $is_forward,
                    "partial-eq.transitive" => self.0 / 2 == other.0 / 2,
                    _ => self.0 == other.0,
                }
            }

            fn ne(&self, other: &$other<IS_ORDERED>) -> bool {
                !self.eq(other) || self.1 == "partial-eq.ne"
            }
        }

        impl PartialOrd<$other<true>> for $own<true> {
            fn partial_cmp(&self, other: &$other<true>) -> Option<Ordering> {
                match (self.1, self.0, other.0) {
                    ("partial-ord.eq", 2, 2) | ("partial-ord.lt", 0, 1) => None,
                    ("partial-ord.gt" | "partial-ord.dual", 1, 0) => None,
                    ("partial-ord.transitive", 0, 4) => Some(Greater),
                    ("partial-ord.transitive", 4, 0) => Some(Less),
                    (_, a, b) => Some(a.cmp(&b)),
                }
            }

            fn lt(&self, other: &$other<true>) -> bool {
                self.partial_cmp(other) == Some(Less)
                    || self.1 == "partial-ord.lt" && self.0 < other.0
            }

            fn gt(&self, other: &$other<true>) -> bool {
                self.partial_cmp(other) == Some(Greater)
                    || self.1 == "partial-ord.gt" && self.0 > other.0
            }

            fn le(&self, other: &$other<true>) -> bool {
                self.lt(other) || self.eq(other) && self.1 != "partial-ord.le"
            }

            fn ge(&self, other: &$other<true>) -> bool {
                self.gt(other) || self.eq(other) && self.1 != "partial-ord.ge"
            }
        }
    };
}

comparisons!(Left, Right, true);
comparisons!(Right, Left, false);

fn numbers<T: 'static>(make: fn(i8, &'static str) -> T, id: &'static str) -> Domain<T> {
    Domain::range(0..5).map(move |n| make(n, id.trim_start_matches("mixed.")))
}

const PAIRS: [fn(&'static str) -> Suite; 2] = [
    |id| contracts!(numbers(Left::<false>, id), numbers(Right::<false>, id)),
    |id| contracts!(numbers(Left::<true>, id), numbers(Right::<true>, id)),
];

#[test]
fn each_law_of_comparing_two_types_can_fail_alone() {
    let suite = PAIRS[1]("");
    let (mixed, own): (Vec<_>, Vec<_>) = suite.ids().partition(|id| id.starts_with("mixed."));
    assert_eq!(mixed.len(), 10);
    assert_breaks_each_alone(&PAIRS, &own);
}

/// Compares with a `String` whatever its case, though no `String` compares with it.
#[derive(Debug)]
struct Header<const IS_LAWFUL: bool>(String);

impl<const IS_LAWFUL: bool> PartialEq for Header<IS_LAWFUL> {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl<const IS_LAWFUL: bool> PartialEq<String> for Header<IS_LAWFUL> {
    fn eq(&self, other: &String) -> bool {
        self.0 == *other || IS_LAWFUL && self.0.eq_ignore_ascii_case(other)
    }
}

/// A week, which compares with the number of any of its days, though no number compares with it.
#[derive(Debug, PartialEq, PartialOrd)]
struct Week(u8);

impl PartialEq<u8> for Week {
    fn eq(&self, day: &u8) -> bool {
        self.0 == day / 7
    }
}

impl PartialOrd<u8> for Week {
    fn partial_cmp(&self, day: &u8) -> Option<Ordering> {
        self.0.partial_cmp(&(day / 7))
    }
}

#[test]
fn a_direction_that_the_types_lack_is_not_invented() {
    let texts = Domain::<String>::arbitrary;
    contracts!(texts().map(Header::<true>), texts())
        .strict()
        .assert();
    contracts!(texts(), texts().map(Header::<true>))
        .strict()
        .assert();
    contracts!(Domain::range(0..3).map(Week), Domain::range(0..21_u8))
        .strict()
        .assert();
    // `a == b` and `b == text` still demand `a == text`.
    let unlawful = contracts!(texts().map(Header::<false>), texts());
    assert_eq!(refuted(unlawful), ["mixed.partial-eq.transitive"]);
}
