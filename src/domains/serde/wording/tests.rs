//! A failure here means that serde or Rust has changed a text that `wording.rs` reads.

// These types are only ever deserialized.
#![allow(dead_code)]

use std::any::type_name;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::net::Ipv4Addr;
use std::num::NonZero;
use std::path::PathBuf;

use ::serde::Deserialize;
use ::serde::de::DeserializeOwned;

use super::super::datum::Datum;
use super::super::log::{Complaint, Log};
use super::super::place::{Descent, Place, Target};
use super::*;

macro_rules! derived {
    ($($item:item)*) => { $(#[derive(Debug, Deserialize)] $item)* };
}

derived! {
    struct Unit;
    struct Pair(u8, u8);
    struct Struct { plain: Box<Pair>, #[serde(deserialize_with = "u8::deserialize")] custom: u8 }
    enum Enum { Tuple(u8, u8), Struct { n: u8 } }
    #[serde(tag = "t")]
    enum Internal { Unit }
    #[serde(tag = "t", content = "c")]
    enum Adjacent { Unit }
    #[serde(untagged)]
    enum UntaggedUnit { Unit }
    /// Makes serde read `T` from its buffer.
    #[serde(untagged)]
    enum Buffered<T> { Only(T) }
}

fn root<T: DeserializeOwned + Debug + 'static>() -> Place {
    Place::root(Target::of::<T>())
}

fn probed<T: DeserializeOwned + Debug + 'static>() -> Log {
    root::<T>().observe(Datum::Probe)
}

fn in_buffer<T: DeserializeOwned + Debug + 'static>(datum: Datum) -> Log {
    root::<Buffered<T>>().observe(datum)
}

fn probe_at(key: &'static str) -> Datum {
    Datum::entry(Datum::text(key), Datum::Probe)
}

#[track_caller]
fn assert_means(log: Log, wanted: Wanted) {
    let texts = log.expected();
    let meanings = Vec::from_iter(texts.iter().map(|text| meaning(text)));
    assert_eq!(meanings, [Some(wanted)], "serde expected {texts:?}");
}

#[test]
fn a_scalar_in_a_buffer_names_the_method_that_it_calls() {
    macro_rules! each {
        ($($type:ty),*) => {$(
            let method = probed::<$type>().method().unwrap();
            assert_means(in_buffer::<$type>(Datum::Probe), Wanted::Plain(method));
        )*};
    }
    each!(
        u8,
        u16,
        u32,
        u64,
        i8,
        i16,
        i32,
        i64,
        NonZero<u8>,
        NonZero<i64>
    );
    each!(bool, f32, f64, char, String, PathBuf, (), Unit);
    assert_means(
        in_buffer::<usize>(Datum::Probe),
        Wanted::Plain(integer("usize").unwrap()),
    );
    assert_means(
        in_buffer::<isize>(Datum::Probe),
        Wanted::Plain(integer("isize").unwrap()),
    );
    assert_means(probed::<UntaggedUnit>(), Wanted::Plain(Method::Unit));
}

#[test]
fn a_compound_type_in_a_buffer_says_what_it_is() {
    let record = Wanted::Records { is_adjacent: false };
    macro_rules! each {
        ($($type:ty => $wanted:expr),*) => {$(assert_means(in_buffer::<$type>(Datum::Probe), $wanted);)*};
    }
    each!(Vec<u8> => Wanted::Lists, BTreeSet<u8> => Wanted::Lists, BTreeMap<u8, u8> => Wanted::Dictionary);
    each!((u8, u8) => Wanted::Tuples, [u8; 2] => Wanted::Tuples, [u8; 0] => Wanted::Tuples);
    each!(Pair => Wanted::Tuples, Struct => record, Enum => Wanted::Enum, Internal => record);
    each!(Adjacent => Wanted::Records { is_adjacent: true });
    assert_means(in_buffer::<Enum>(probe_at("Tuple")), Wanted::Tuples);
    assert_means(in_buffer::<Enum>(probe_at("Struct")), record);
}

#[test]
fn a_type_with_a_name_is_told_from_one_without() {
    assert!(may_name_a_type(&probed::<Pair>().expected()[0]));
    assert!(may_name_a_type(&probed::<Struct>().expected()[0]));
    assert!(!may_name_a_type(&probed::<(u8, u8)>().expected()[0]));
}

#[test]
fn keys_and_tags_say_that_they_are_names() {
    let key = in_buffer::<Struct>(Datum::entry(Datum::Probe, Datum::Unit));
    assert_eq!(key.expected(), [FIELD_NAME]);
    assert_eq!(
        in_buffer::<Internal>(probe_at("t")).expected(),
        [VARIANT_NAME]
    );
    assert_eq!(
        in_buffer::<Adjacent>(probe_at("t")).expected(),
        [BUFFERED_ENUM]
    );
}

#[test]
fn the_buffer_says_how_many_items_were_taken() {
    let items = |count| Datum::Seq(vec![Datum::Int(0); count]);
    assert_eq!(
        in_buffer::<(u8,)>(items(3)).complaints[0],
        Complaint::TooLong(1)
    );
    assert_eq!(
        in_buffer::<Pair>(items(3)).complaints[0],
        Complaint::TooLong(2)
    );
    assert_eq!(
        in_buffer::<Pair>(items(1)).complaints[0],
        Complaint::TooShort(1)
    );
}

#[test]
fn the_name_of_a_visitor_tells_its_author() {
    assert_eq!(probed::<u8>().author(), Some(Author::Serde));
    assert_eq!(probed::<Vec<Pair>>().author(), Some(Author::Serde));
    assert_eq!(probed::<Struct>().author(), Some(Author::Derive));
    assert_eq!(probed::<Buffered<u8>>().author(), Some(Author::Buffer));
    assert_eq!(probed::<Internal>().author(), Some(Author::TaggedBuffer));
    assert_eq!(
        probed::<serde_json::Value>().author(),
        Some(Author::Unknown)
    );
}

#[test]
fn seeds_and_visitors_name_the_type_that_they_read() {
    let field = |name| {
        let place = root::<Struct>().inside(Descent::Value(Vec::new(), Datum::text(name)), "");
        type_of_seed(place.observe(Datum::Probe).seed.unwrap()).unwrap()
    };
    assert_eq!(unboxed(field("plain")), type_name::<Pair>());
    assert!(is_generated(field("custom")) && !is_generated(field("plain")));
    let option = probed::<Option<Vec<u8>>>().request.unwrap().to_string();
    assert_eq!(type_in_option(&option), Some(type_name::<Vec<u8>>()));
}

#[test]
fn the_types_of_std_are_known_by_name() {
    assert_eq!(
        unboxed(type_name::<std::rc::Rc<std::sync::Arc<u8>>>()),
        "u8"
    );
    assert!(is_address(type_name::<Ipv4Addr>()));
    assert!(is_primitive(type_name::<Option<usize>>()));
    assert!(!is_primitive(type_name::<NonZero<u8>>()));
}
