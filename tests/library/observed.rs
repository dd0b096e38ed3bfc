//! The families that hold a type against what it shows: sets, observation, text, another type.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::net::{IpAddr, Ipv4Addr};
use std::ops::Range;

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, contracts, laws};
use serde::{Deserialize, Serialize};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, assert_teeth, refuted, result};

#[test]
fn each_law_of_sets_can_fail() {
    let family = |flip: u8| {
        let sets = laws::sets(Domain::range(0..8_u8), Domain::range(0..3), |set, x| {
            set >> x & 1 == 1
        });
        let suites = [
            sets.union(move |a, b| (a | b) ^ flip),
            sets.intersection(move |a, b| (a & b) ^ flip),
            sets.difference(move |a, b| (a & !b) ^ flip),
            sets.symmetric_difference(move |a, b| a ^ b ^ flip),
            sets.complement(move |a| !a ^ flip),
            sets.subset(move |a, b| a & !b & !flip == 0),
            sets.disjoint(move |a, b| a & b & !flip == 0),
        ];
        suites.into_iter().reduce(Suite::and).unwrap()
    };
    assert_teeth(family(0), [family(4)]);
    let sets = Domain::<BTreeSet<u8>>::arbitrary();
    let operators = laws::sets(sets, Domain::arbitrary(), BTreeSet::contains).operators();
    assert_eq!(operators.ids().len(), 4);
    operators.cases(500).assert();
}

#[test]
fn none_is_the_empty_set() {
    let ranges = Domain::<(i32, i32)>::arbitrary().map(|(start, end)| start..end);
    let ranges = laws::sets(ranges, Domain::<i32>::arbitrary(), Range::contains);
    let overlap = |least: usize| {
        ranges.intersection(move |a, b| {
            Some(a.start.max(b.start)..a.end.min(b.end)).filter(|both| both.len() >= least)
        })
    };
    overlap(1).assert();
    assert_snapshot(
        &result(overlap(2)).to_string(),
        expect![[r#"
        refuted  set.intersection on Range<i32>   (expected to hold)
          (x ∈ a ∩ b) = (x ∈ a ∧ x ∈ b)
          a     = 0..1
          b     = 0..1
          x     = 0
          left  = false, in None
          right = true
          replay: suite.only("set.intersection").seed(0).assert();
    "#]],
    );
}

#[test]
fn equality_is_held_against_observation_both_ways() {
    let pairs = || Domain::<(u8, u8)>::arbitrary();
    let by_first = || pairs().equal_by_key(|pair| pair.0);
    laws::observational_eq(by_first(), |pair| pair.0).assert();
    let hidden = laws::observational_eq(pairs(), |pair| pair.0);
    assert_eq!(refuted(hidden), ["observation.alike-are-equal"]);
    let ignored = laws::observational_eq(by_first(), |pair| *pair);
    assert_eq!(refuted(ignored), ["observation.equal-look-alike"]);
    laws::observational_eq(Domain::<f64>::arbitrary(), |x| x + 0.0).assert();
}

/// Text that can be compared with a `str`, but for a fault.
#[derive(Debug, PartialEq, PartialOrd)]
struct Name(String, &'static str);

impl Name {
    fn compare(&self, text: &str) -> Ordering {
        match self.1 {
            "prefix" => self.0.chars().take(3).cmp(text.chars().take(3)),
            _ => self.0.as_str().cmp(text),
        }
    }
}

impl PartialEq<str> for Name {
    fn eq(&self, text: &str) -> bool {
        self.compare(text).is_eq()
    }
}

impl PartialEq<Name> for str {
    fn eq(&self, name: &Name) -> bool {
        *name == *self && (name.1 != "long" || self.chars().count() < 6)
    }
}

impl PartialOrd<str> for Name {
    fn partial_cmp(&self, text: &str) -> Option<Ordering> {
        Some(self.compare(text))
    }
}

impl PartialOrd<Name> for str {
    fn partial_cmp(&self, name: &Name) -> Option<Ordering> {
        let order = name.compare(self);
        Some(if name.1 == "unturned" {
            order
        } else {
            order.reverse()
        })
    }
}

#[test]
fn comparisons_with_another_type_are_checked_both_ways() {
    let names = |fault| {
        let names = Domain::<String>::arbitrary().map(move |text| Name(text, fault));
        contracts!(names, Domain::<String>::arbitrary())
    };
    names("").cases(1_000).assert();
    let faults = [
        ("unturned", "mixed.deref.partial-ord.dual"),
        ("prefix", "mixed.deref.partial-eq.transitive"),
        ("long", "mixed.deref.partial-eq.symmetric"),
    ];
    for (fault, id) in faults {
        let text = result(names(fault).only(id)).to_string();
        assert_has(
            &text,
            &["refuted", "on Name and str", "): Name\n", "\": str\n"],
        );
    }
}

#[test]
fn two_types_of_std_compare_lawfully() {
    let narrow = Domain::<Ipv4Addr>::arbitrary();
    let wide = narrow.clone().map(IpAddr::V4);
    let equality = laws::partial_eq_between(wide.clone(), narrow.clone());
    let order = laws::partial_ord_between(wide, narrow);
    assert_eq!((equality.ids().len(), order.ids().len()), (3, 10));
    equality.and(order).cases(1_000).assert();
}

#[test]
fn a_round_trip_shows_the_encoded_form() {
    let numbers = || Domain::<u8>::arbitrary();
    let hex = |n: &u8| format!("{n:x}");
    let shown = |suite| result(suite).to_string();
    let lenient = laws::round_trip(numbers(), hex, |text| text.parse().unwrap_or(0));
    assert_snapshot(
        &shown(lenient),
        expect![[r#"
        refuted  function.round-trip on u8   (expected to hold)
          decode(encode(a)) = a
          a     = 10
          left  = 0, decoding "a"
          right = 10
          replay: suite.only("function.round-trip").seed(0).assert();
    "#]],
    );
    let strict = laws::round_trip(numbers(), hex, |text| text.parse().unwrap());
    assert_snapshot(
        &shown(strict),
        expect![[r#"
        panicked  function.round-trip on u8   (expected to hold)
          decode(encode(a)) = a
          a = 10
          panic: called `Result::unwrap()` on an `Err` value: ParseIntError { kind: InvalidDigit }, decoding "a" (at tests/library/observed.rs:LINE)
          replay: suite.only("function.round-trip").seed(0).assert();
    "#]],
    );
    let fallible = laws::try_round_trip(
        numbers(),
        move |n| Some(hex(n)),
        |text| text.as_ref().unwrap().parse(),
    );
    assert_snapshot(
        &shown(fallible),
        expect![[r#"
        refuted  function.round-trip on u8   (expected to hold)
          decode(encode(a)) = Ok(a)
          a     = 10
          left  = Err(ParseIntError { kind: InvalidDigit }), decoding Some("a")
          right = 10
          replay: suite.only("function.round-trip").seed(0).assert();
    "#]],
    );

    struct Sealed(u8);
    laws::round_trip(numbers(), |n| Sealed(*n), |sealed| sealed.0).assert();
}

#[test]
fn display_is_read_back_by_from_str() {
    #[derive(Debug, PartialEq)]
    struct Cents(u8);
    impl std::fmt::Display for Cents {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{}.{}", self.0 / 100, self.0 % 100)
        }
    }
    impl std::str::FromStr for Cents {
        type Err = std::num::ParseIntError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            text.replace('.', "").parse().map(Self)
        }
    }
    laws::display_round_trip(Domain::<f64>::arbitrary())
        .cases(1_000)
        .assert();
    let text = result(laws::display_round_trip(Domain::arbitrary().map(Cents))).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
            refuted  display.round-trip on Cents   (expected to hold)
              a.to_string().parse() = Ok(a)
              a     = Cents(100)
              left  = Cents(10), decoding "1.0"
              right = Cents(100)
              No trait promises this law, but callers usually expect it.
              replay: suite.only("display.round-trip").seed(0).assert();
        "#]],
    );
}

#[test]
fn serde_reads_back_what_it_writes() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Reading {
        value: f64,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        tags: Vec<u8>,
    }
    let readings = |least| {
        let parts = Domain::range(..).zip(Domain::arbitrary().vec_of(least..3));
        laws::serde_round_trip(parts.map(|(value, tags)| Reading { value, tags }))
    };
    assert_eq!(result(readings(1)).verdict, Verdict::Passed);
    let text = result(readings(0)).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
            refuted  serde.round-trip on Reading   (expected to hold)
              from_json(to_json(a)) = Ok(a)
              a     = Reading { value: 0.0, tags: [] }
              left  = Err(Error("missing field `tags`", line: 1, column: 13)), decoding {"value":0.0}
              right = Reading { value: 0.0, tags: [] }
              No trait promises this law, but callers usually expect it.
              replay: suite.only("serde.round-trip").seed(0).assert();
        "#]],
    );
}
