//! Types that `any()` cannot cover, for which it must say so.

use std::fmt;

use lawcheck::report::CellResult;
use lawcheck::{Domain, Verdict};
use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use super::{assert_weak, on_true_law, smallest};
use crate::assert_has;

checked! {
    Token(String, "String") if |text| text.starts_with("zq7-");
    Magic(u64, "u64") if |n| *n == 0xDEAD_BEEF_1234;
}

derived! {
    struct Config { retries: u8, token: Option<Token> }
    struct Ledger { rows: Vec<(Magic, u8)> }
    #[serde(tag = "type")]
    enum Wide { Small { n: bool }, Large { n: i128 } }
    struct Hidden { id: u8, #[serde(rename = "x")] extra: Option<bool>, #[serde(flatten)] inner: Inner }
    struct Inner { n: u8 }
    struct Endless(Box<Endless>);
}

/// A byte, and then a `bool` or, after one byte in 256, a string.
#[derive(Debug)]
struct Packet;

impl<'de> Deserialize<'de> for Packet {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_tuple(2, Self)
    }
}

impl<'de> Visitor<'de> for Packet {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a packet")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        match items.next_element::<u8>()? {
            Some(201) => items.next_element::<String>().map(|_| self),
            _ => items.next_element::<bool>().map(|_| self),
        }
    }
}

#[track_caller]
fn assert_inconclusive(result: CellResult, words: &[&str]) {
    assert_eq!(result.verdict, Verdict::Inconclusive);
    assert_has(&result.note.unwrap(), words);
}

#[test]
fn a_field_that_rejects_all_is_named_though_the_rest_is_valid() {
    assert_inconclusive(
        on_true_law(Domain::<Config>::any()),
        &["`Config.token`", "(invalid)", "like("],
    );
    assert_inconclusive(
        on_true_law(Domain::<Ledger>::any()),
        &["`Ledger.rows[].0`", "`map`"],
    );
    assert_inconclusive(on_true_law(Domain::<Magic>::any()), &["`Magic` rejected"]);
    assert_inconclusive(on_true_law(Domain::<Endless>::any()), &["`Endless`"]);
}

#[test]
fn the_rest_of_such_a_type_is_still_searched() {
    assert_eq!(
        smallest::<Config>(|config| config.retries > 3),
        "Config { retries: 4, token: None }"
    );
}

#[test]
fn the_advice_survives_composition() {
    let (configs, flags) = (Domain::<Config>::any, Domain::<bool>::arbitrary);
    let retries = || configs().map(|config| config.retries);
    for result in [
        on_true_law(retries().filter(|n| *n > 0).with([9])),
        on_true_law(flags().zip(configs()).vec().option()),
        on_true_law(Domain::one_of([Domain::of([1]), retries()])),
        on_true_law(Domain::each([retries(), retries()])),
    ] {
        assert_inconclusive(result, &["`Config.token`"]);
    }
}

#[test]
fn a_form_that_is_not_known_gives_no_proof() {
    assert_inconclusive(
        on_true_law(Domain::<Wide>::any()),
        &["`Wide::Large.n`", "i128"],
    );
    let packets = lawcheck::law!("true", (_x in Domain::<Packet>::any()) => true);
    assert_inconclusive(
        crate::result(packets),
        &["Packet`", "depends on the values"],
    );
}

#[test]
fn an_optional_field_whose_name_is_hidden_makes_a_weak_pass() {
    let result = on_true_law(Domain::<Hidden>::any());
    assert_eq!(result.verdict, Verdict::Passed);
    assert_has(&result.note.unwrap(), &["`Hidden`", "`extra` never varies"]);
}

#[test]
fn a_hidden_field_is_noticed_beside_another_of_its_name() {
    derived! {
        struct Outer { note: Option<u32>, #[serde(flatten)] inner: Renamed }
        struct Renamed { #[serde(rename = "remark")] note: Option<bool> }
        struct Sized { level: u32, #[serde(flatten)] inner: Defaulted }
        struct Defaulted { #[serde(default, rename = "depth")] level: u8, on: bool }
    }
    assert_weak::<Outer>(&["`note` never varies"]);
    assert_weak::<Sized>(&["`level` never varies"]);
}

#[test]
fn a_chain_is_searched_as_deep_as_a_list_and_says_if_that_is_few_values() {
    derived! {
        enum Nat { Z, S(Box<Nat>) }
        struct Link { value: u32, next: Option<Box<Link>> }
    }
    fn depth(value: &impl std::fmt::Debug) -> usize {
        format!("{value:?}").matches('S').count()
    }
    assert_weak::<Nat>(&["may have more", "`Nat`", "recursion"]);
    assert_eq!(smallest::<Nat>(|n| depth(n) >= 40).matches('S').count(), 40);
    assert_eq!(
        smallest::<Link>(|link| depth(link) >= 40)
            .matches('S')
            .count(),
        40
    );
    super::assert_passes_with_no_note::<Link>();
}
