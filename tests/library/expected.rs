//! The families for what callers expect and no trait demands, apart from those on streams.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use expect_test::expect;
use lawcheck::{Domain, Suite, contracts, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_breaks_each_alone, result};

/// A name in two parts, whose hash has the fault with this id.
#[derive(Debug, PartialEq, Eq)]
struct Name(String, String, &'static str);

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.2 {
            "hash.distinct" => format!("{}{}", self.0, self.1).hash(state),
            "hash.prefix-free" => {
                self.0.hash(state);
                state.write(self.1.as_bytes());
            }
            _ => (&self.0, &self.1).hash(state),
        }
    }
}

fn names(fault: &'static str) -> Suite {
    laws::prefix_free_hash(Domain::any().map(move |(a, b)| Name(a, b, fault))).cases(2_000)
}

/// A list that has the fault named by `FAULT`.
#[derive(Clone, Debug, PartialEq)]
struct List<const FAULT: char>(Vec<u8>);

impl<const FAULT: char> FromIterator<u8> for List<FAULT> {
    fn from_iter<I: IntoIterator<Item = u8>>(items: I) -> Self {
        let items = items.into_iter();
        let room = if FAULT == 'h' {
            items.size_hint().0
        } else {
            usize::MAX
        };
        Self(
            items
                .take(room)
                .filter(|&item| FAULT != 'c' || item != 0)
                .collect(),
        )
    }
}

impl<const FAULT: char> Extend<u8> for List<FAULT> {
    fn extend<I: IntoIterator<Item = u8>>(&mut self, items: I) {
        // No collected list begins with this mark, and each call takes one off.
        if FAULT == 'p' && self.0.starts_with(&MARK) {
            self.0.drain(..MARK.len());
        }
        self.0.extend(items);
    }
}

const MARK: [u8; 9] = *b"\x07\x93\xc1\x5e\x2a\xd8\x66\xb4\x1f";

fn lists(fault: &'static str) -> Suite {
    fn of<const FAULT: char>() -> Suite {
        let marked = Domain::range(0..3).map(|marks| List::<FAULT>(MARK.repeat(marks)));
        laws::extend(marked, Domain::range(0..5_u8)).cases(500)
    }
    match fault {
        "extend.collect" => of::<'c'>(),
        "extend.parts" => of::<'p'>(),
        "extend.size-hint" => of::<'h'>(),
        _ => of::<'-'>(),
    }
}

/// A number up to 100, whose `TryFrom` has the fault named by `FAULT`.
#[derive(Clone, Debug, PartialEq)]
struct Percent<const FAULT: char>(u8);

impl<const FAULT: char> From<Percent<FAULT>> for u32 {
    fn from(percent: Percent<FAULT>) -> Self {
        percent.0.into()
    }
}

impl<const FAULT: char> TryFrom<u32> for Percent<FAULT> {
    type Error = ();

    fn try_from(n: u32) -> Result<Self, ()> {
        let is_valid = match FAULT {
            '<' => n < 100,
            'w' => n as u8 <= 100,
            _ => n <= 100,
        };
        is_valid.then_some(Self(n as u8)).ok_or(())
    }
}

fn percents(fault: &'static str) -> Suite {
    fn of<const FAULT: char>() -> Suite {
        laws::conversion(
            Domain::range(0..=100).map(Percent::<FAULT>),
            Domain::<u32>::any(),
        )
    }
    match fault {
        "conversion.try-from-undoes" => of::<'<'>(),
        "conversion.from-undoes" => of::<'w'>(),
        _ => of::<'-'>(),
    }
}

#[test]
fn each_law_has_a_type_that_breaks_it_alone() {
    assert_breaks_each_alone(&[names], &[]);
    assert_breaks_each_alone(&[lists], &[]);
    assert_breaks_each_alone(&[percents], &[]);
}

#[test]
fn the_types_of_std_pass() {
    for suite in [
        laws::prefix_free_hash(Domain::<(String, Vec<Vec<u8>>, Option<u16>)>::any()),
        laws::prefix_free_hash(Domain::<(Duration, IpAddr, BTreeMap<u8, String>)>::any()),
        laws::prefix_free_hash(Domain::<(OsString, VecDeque<u8>)>::any()),
        // The hash of a path is not prefix-free: that of "\0" begins with that of "".
        laws::prefix_free_hash(Domain::<PathBuf>::any())
            .only("hash.prefix-free")
            .known_failure("hash.prefix-free"),
        laws::extend(Domain::<String>::any(), Domain::<char>::any()),
        laws::extend(Domain::<Vec<f32>>::any(), Domain::<f32>::any()),
        laws::extend(Domain::<HashSet<u8>>::any(), Domain::<u8>::any()),
        laws::extend(
            Domain::<BTreeMap<u8, bool>>::any(),
            Domain::<(u8, bool)>::any(),
        ),
        laws::conversion(Domain::<u8>::any(), Domain::<i64>::any()),
        laws::conversion(Domain::<char>::any(), Domain::<u32>::any()),
        laws::conversion(Domain::<[u8; 2]>::any(), Domain::<Vec<u8>>::any()),
    ] {
        suite.cases(1_000).assert();
    }
}

#[test]
fn a_report_says_which_laws_no_trait_promises() {
    let shown = result(percents("conversion.from-undoes").only("conversion.from-undoes"));
    assert_snapshot(
        &shown.to_string(),
        expect![[r#"
        refuted  conversion.from-undoes on Percent<'w'>   (expected to hold)
          try_from(b) = Ok(a) ⇒ from(a) = b
          b     = 256
          left  = 0, through Percent(0)
          right = 256
          No trait promises this law, but callers usually expect it.
          replay: suite.only("conversion.from-undoes").seed(0).assert();
    "#]],
    );

    let suite = contracts!(Domain::range(0..2_i8)).and(contracts!(Domain::of([[0_u8]])));
    let results = suite.cases(20).check().results;
    let is_advisory = |id: &str| {
        results
            .iter()
            .find(|result| result.id == id)
            .unwrap()
            .advisory
    };
    assert!(
        ["add.forms", "sum.fold", "double-ended.reverse"]
            .into_iter()
            .all(is_advisory)
    );
    assert!(
        !["hash.eq", "exact-size.len", "double-ended.rposition"]
            .into_iter()
            .any(is_advisory)
    );
    assert!(!results.iter().any(|result| result.id == "hash.prefix-free"));
}
