//! `proved` is given only where no value of the type is missing from the search.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Debug};
use std::num::{NonZero, Wrapping};
use std::ops::{Bound, Range};
use std::rc::Rc;

use lawcheck::{Domain, Verdict, law};
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use proptest::{collection, option};
use serde::de::{DeserializeOwned, Error, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use super::{assert_passes_with_no_note, assert_weak, proved, smallest};
use crate::{assert_has, result};

checked! {
    Workers(u8, "u8") if |n| (1..=3).contains(n);
}

/// A key that is 0 or 5, so that counting up from 0 does not find all.
#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(try_from = "u8")]
struct Gapped(u8);

impl TryFrom<u8> for Gapped {
    type Error = &'static str;

    fn try_from(n: u8) -> Result<Self, Self::Error> {
        matches!(n, 0 | 5).then_some(Self(n)).ok_or("invalid")
    }
}

/// A default that the check would not let through.
impl Default for Workers {
    fn default() -> Self {
        Self(0)
    }
}

fn too_many() -> Workers {
    Workers(9)
}

fn some_too_many() -> Option<Workers> {
    Some(too_many())
}

derived! {
    struct Config { #[serde(default)] a: Workers }
    #[derive(Default)] #[serde(default)]
    struct AllDefault { a: Workers, b: bool }
    struct ByFunction { b: bool, #[serde(default = "too_many")] a: Workers }
    struct Optional { b: Option<Workers>, #[serde(default = "some_too_many")] a: Option<Workers> }
    struct Tail(bool, #[serde(default)] Workers);
    #[derive(Default)]
    enum Mode { A, B, #[default] #[serde(skip)] Unset }
    struct Skipped { #[serde(default)] a: Mode }
    enum InVariants { A { #[serde(default)] a: Workers }, B(bool, #[serde(default)] Workers) }
    #[serde(tag = "t")]
    enum Tagged { A { #[serde(default = "some_too_many")] a: Option<Workers>, b: bool }, B }
    #[serde(tag = "t", content = "a")]
    enum Adjacent { A(Tail), B(Option<Mode>) }
    #[serde(tag = "t")]
    enum AroundEnum { A(Mode), B }
    #[serde(tag = "t")]
    enum AroundMap { A(BTreeMap<Gapped, bool>) }
    #[serde(untagged)]
    enum Bits { Two(bool, bool), Three(bool, bool, bool) }
    #[serde(untagged)]
    enum Colour { Rgb([u8; 3]), Rgba([u8; 4]) }
    #[serde(untagged)]
    enum ListFirst { Flags(Vec<bool>), Mixed(bool, u8) }
    struct Flattened { b: bool, #[serde(flatten)] rest: Optional }
    struct Plain { a: Option<bool>, b: Option<Workers> }
    struct Counted { #[serde(default)] a: u8, #[serde(default)] b: u8 }
    #[serde(tag = "t")]
    enum AroundOwn { A { a: Switch }, B { b: Fallback } }
}

/// One of three values from text, and one of two from a binary format.
#[derive(Debug)]
struct Formats(Option<bool>);

impl<'de> Deserialize<'de> for Formats {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match from.is_human_readable() {
            true => Option::deserialize(from).map(Self),
            false => bool::deserialize(from).map(Some).map(Self),
        }
    }
}

/// A `bool`, or `None` for anything that is not one.
#[derive(Debug)]
struct Fallback(Option<bool>);

impl<'de> Deserialize<'de> for Fallback {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Self(bool::deserialize(from).ok()))
    }
}

/// Declares a type whose hand-written visitor is given to `$method`, and expects `$words`.
macro_rules! by_hand {
    ($name:ident($inner:ty), $method:ident, $words:literal, { $($visits:item)* }) => {
        #[derive(Debug)]
        struct $name($inner);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                from.$method(Self(Default::default()))
            }
        }

        impl Visitor<'_> for $name {
            type Value = Self;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str($words)
            }

            $($visits)*
        }
    };
}

// It asks for a byte, and takes any number that JSON has.
by_hand!(Wider(u64), deserialize_u8, "u8", {
    fn visit_u64<E>(self, n: u64) -> Result<Self, E> {
        Ok(Self(n))
    }
});

// It speaks in serde's own words, and takes one string too.
by_hand!(Switch(Option<bool>), deserialize_any, "a boolean", {
    fn visit_bool<E>(self, on: bool) -> Result<Self, E> {
        Ok(Self(Some(on)))
    }
    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        match text {
            "B" => Ok(Self(None)),
            _ => Err(E::invalid_type(serde::de::Unexpected::Str(text), &self)),
        }
    }
});

by_hand!(TaggedId(u64), deserialize_any, "an id", {
    fn visit_u64<E>(self, n: u64) -> Result<Self, E> {
        Ok(Self(n))
    }
});

by_hand!(ContentVisitor(i64), deserialize_any, "a string", {
    fn visit_i64<E>(self, n: i64) -> Result<Self, E> {
        Ok(Self(n))
    }
});

fn shows<T: Debug>(value: &T, words: &str) -> bool {
    format!("{value:?}").contains(words)
}

#[test]
fn a_default_that_bypasses_a_check_is_found() {
    assert_eq!(
        smallest::<Config>(|c| c.a.0 == 0),
        "Config { a: Workers(0) }"
    );
    assert_eq!(
        smallest::<AllDefault>(|c| c.a.0 == 0),
        "AllDefault { a: Workers(0), b: false }"
    );
    assert_eq!(
        smallest::<ByFunction>(|c| c.a.0 > 3),
        "ByFunction { b: false, a: Workers(9) }"
    );
    assert_eq!(
        smallest::<Optional>(|c| shows(c, "9")),
        "Optional { b: None, a: Some(Workers(9)) }"
    );
    assert_eq!(smallest::<Tail>(|c| c.1.0 == 0), "Tail(false, Workers(0))");
    assert_eq!(
        smallest::<Skipped>(|c| shows(c, "Unset")),
        "Skipped { a: Unset }"
    );
    assert_eq!(
        smallest::<InVariants>(|c| shows(c, "B(true, Workers(0")),
        "B(true, Workers(0))"
    );
    assert_eq!(
        smallest::<Tagged>(|c| shows(c, "9")),
        "A { a: Some(Workers(9)), b: false }"
    );
    assert_eq!(
        smallest::<Adjacent>(|c| shows(c, "0")),
        "A(Tail(false, Workers(0)))"
    );
    assert_eq!(smallest::<Fallback>(|c| c.0.is_none()), "Fallback(None)");
}

#[test]
fn a_default_costs_no_proof_and_one_that_adds_nothing_costs_no_case() {
    assert_eq!(proved::<Config>(), 3 + 1);
    assert_eq!(proved::<Tail>(), 2 * (3 + 1));
    assert_eq!(proved::<Plain>(), 3 * 4);
    assert_eq!(proved::<Counted>(), 1 << 16);
}

#[test]
fn an_untagged_variant_is_found_behind_a_shorter_one() {
    assert_eq!(
        smallest::<Bits>(|b| shows(b, "Three")),
        "Three(false, false, false)"
    );
    assert_eq!(
        smallest::<Colour>(|c| shows(c, "Rgba")),
        "Rgba([0, 0, 0, 0])"
    );
    assert_eq!(
        smallest::<ListFirst>(|l| shows(l, "Mixed")),
        "Mixed(false, 0)"
    );
    assert_weak::<Bits>(&["`Bits`", "experiments cannot show"]);
}

#[test]
fn both_forms_of_a_type_that_minds_the_format_are_searched() {
    assert_eq!(smallest::<Formats>(|f| f.0.is_none()), "Formats(None)");
    assert_eq!(
        smallest::<Vec<Formats>>(|all| shows(all, "None")),
        "[Formats(None)]"
    );
    assert_weak::<Formats>(&["`Formats`", "text and binary"]);
}

#[test]
fn a_visitor_that_was_written_by_hand_gives_no_proof() {
    assert_weak::<Wider>(&["`Wider`", "experiments cannot show"]);
    assert_weak::<(bool, Fallback)>(&["experiments cannot show"]);
}

#[test]
fn a_visitor_is_not_taken_for_serdes_by_its_name() {
    assert_passes_with_no_note::<TaggedId>();
    assert_eq!(smallest::<TaggedId>(|id| id.0 > 9), "TaggedId(10)");
    assert_eq!(
        smallest::<ContentVisitor>(|id| id.0 < -9),
        "ContentVisitor(-10)"
    );
}

/// JSON documents in the few words that the types of this file use, so that many are accepted.
fn documents() -> Vec<Value> {
    let leaves = json!([
        null,
        true,
        false,
        0,
        1,
        3,
        255,
        300,
        -1,
        "A",
        "B",
        "Unbounded",
        [],
        {}
    ]);
    let leaves = select(leaves.as_array().unwrap().clone());
    let keys = select(&["a", "b", "A", "B", "Ok", "Err", "Included", "start", "end"]);
    let tags = option::of(prop_oneof![Just(json!("A")), Just(json!("B"))]);
    let flags = collection::vec(select(&[true, false]), 0..5).prop_map(Value::from);
    let strategy = leaves.prop_recursive(2, 12, 3, move |inner| {
        let entries = collection::vec((keys.clone(), inner.clone()), 0..3);
        let object = (entries, tags.clone()).prop_map(|(entries, tag)| {
            Value::from_iter(entries.into_iter().chain(tag.map(|tag| ("t", tag))))
        });
        let array = collection::vec(inner, 0..4).prop_map(Value::from);
        prop_oneof![4 => object, 2 => array, 1 => flags.clone()]
    });
    let mut runner = TestRunner::deterministic();
    let draw = |_| strategy.new_tree(&mut runner).unwrap().current();
    (0..30_000).map(draw).collect()
}

/// Whether a law on the type is proved. If so, its cases must have all that the `documents` give.
#[track_caller]
fn is_proved_on_all<T: DeserializeOwned + Debug + 'static>(documents: &[Value]) -> bool {
    let tried = Rc::new(RefCell::new(BTreeSet::new()));
    let log = Rc::clone(&tried);
    let verdict = result(law!("true", (x in Domain::<T>::any()) => {
        log.borrow_mut().insert(format!("{x:?}"));
        true
    }))
    .verdict;
    let read = |document| Some((document, format!("{:?}", T::deserialize(document).ok()?)));
    let given = Vec::from_iter(documents.iter().filter_map(read));
    let name = std::any::type_name::<T>();
    assert!(!given.is_empty(), "no document gives a {name}");
    let missed = given
        .iter()
        .find(|(_, value)| !tried.borrow().contains(value));
    assert!(
        verdict != Verdict::Proved || missed.is_none(),
        "{name} lacks {missed:?}"
    );
    verdict == Verdict::Proved
}

#[test]
fn what_is_proved_has_every_value_that_json_gives() {
    let documents = documents();
    macro_rules! each {
        ($($type:ty),*) => { [$((stringify!($type), is_proved_on_all::<$type>(&documents))),*] };
    }
    let derived = each![
        Config, AllDefault, ByFunction, Optional, Tail, Skipped, InVariants, Tagged, Adjacent,
        Plain, Mode, Option<Config>, [Tail; 1], Result<Skipped, ()>, Bound<Workers>,
        Range<bool>, NonZero<i8>, Wrapping<u8>, (bool, Option<Mode>), Box<Optional>
    ];
    for (name, is_proved) in derived {
        assert!(is_proved, "{name}");
    }
    let probed = each![
        Bits, ListFirst, Flattened, AroundEnum, AroundMap, AroundOwn, Formats, Fallback, Wider, Switch,
        Option<Bits>, (bool, Formats), Result<bool, Wider>, Option<Switch>
    ];
    for (name, is_proved) in probed {
        assert!(!is_proved, "{name}");
    }
}

#[test]
fn a_hand_written_visitor_of_a_newtype_gives_no_proof() {
    #[derive(Debug)]
    struct Flag(bool);
    impl<'de> Visitor<'de> for Flag {
        type Value = Self;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a flag")
        }

        fn visit_newtype_struct<D: Deserializer<'de>>(self, from: D) -> Result<Self, D::Error> {
            bool::deserialize(from).map(Self)
        }
    }
    impl<'de> Deserialize<'de> for Flag {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            from.deserialize_newtype_struct("Flag", Self(false))
        }
    }
    assert_weak::<Flag>(&["Flag`", "may have more"]);
}

#[test]
fn a_type_that_has_run_out_of_values_is_named_beside_one_that_has_not() {
    let beside = law!("true", (_x in Domain::<Wider>::any(), _n in Domain::<u64>::any()) => true);
    assert_has(&result(beside).note.unwrap(), &["A weak pass.", "`Wider`"]);
}

#[test]
fn a_format_that_cannot_be_worked_out_makes_a_weak_pass() {
    /// A number in one kind of format, and nothing that could be guessed in the other.
    #[derive(Debug)]
    struct Half<const IS_READABLE: bool>(u64);
    impl<'de, const IS_READABLE: bool> Deserialize<'de> for Half<IS_READABLE> {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            let is_plain = from.is_human_readable() == IS_READABLE;
            let n = Some(u64::deserialize(from)?).filter(|&n| is_plain || n == 0xDEAD_BEEF_1234);
            n.map(Self).ok_or(D::Error::custom("invalid"))
        }
    }
    assert_weak::<Half<true>>(&["from binary formats"]);
    assert_weak::<Half<false>>(&["from text formats"]);
}
