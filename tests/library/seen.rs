//! A pass shows what it saw.

use std::net::Ipv4Addr;
use std::str::FromStr;

use lawcheck::{Domain, Suite, law};
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use crate::{assert_has, result};

fn values(suite: Suite) -> Value {
    let json: Value = serde_json::from_str(&suite.check().to_json()).unwrap();
    json["results"][0]["values"].clone()
}

#[test]
fn the_sizes_of_each_variable_are_counted() {
    let flags = |count| Domain::<bool>::any().vec_of(count..=count);
    let tables = Domain::one_of([flags(2).vec_of(3..=3), flags(0).vec_of(1..=1)]);
    let law = law!("any", (_table in tables, _n in 0..1) => true);
    let sizes = [(0, 0, 0), (1, 1, 1), (2, 3, 0), (4, 7, 64)];
    let sizes =
        sizes.map(|(least, most, cases)| json!({"least": least, "most": most, "cases": cases}));
    let expected =
        json!({"name": "_table", "sizes": sizes, "widest": 3, "deepest": 2, "never_drawn": []});
    assert_eq!(values(law.clone()), json!([expected]));
    let line = "\n  saw _table: size 1-3 in 2%, 4-15 in 98%; widest 3, deepest 2\n";
    assert_has(&result(law).to_string(), &[line]);
}

#[derive(Debug, Deserialize)]
enum Shape {
    Empty,
    Circle(#[expect(dead_code)] u32),
    Polygon { corners: Vec<u8> },
    Group(Vec<Shape>),
}

impl Shape {
    /// No polygon meets this by chance.
    fn is_valid(&self) -> bool {
        match self {
            Self::Polygon { corners } => corners.iter().map(|n| n ^ 0x5A).eq(*b"square"),
            Self::Group(shapes) => shapes.iter().all(Self::is_valid),
            Self::Empty | Self::Circle(_) => true,
        }
    }
}

#[test]
fn a_variant_that_never_gets_past_a_filter_makes_the_pass_weak() {
    let valid = Domain::<Shape>::any().filter(Shape::is_valid);
    for suite in [
        law!("one", (_shape in valid) => true),
        law!("many", (_shapes in valid.clone().vec_of(..=5)) => true),
    ] {
        let found = result(suite.clone());
        assert_has(
            &found.to_string(),
            &[
                "never drawn: `Polygon`\n",
                "A weak pass.",
                "held `Polygon`.",
            ],
        );
        // A smaller budget may well miss a variant.
        assert!(!result(suite.cases(2_000)).weak);
    }
    let numbers = Domain::<u64>::any();
    let rare = numbers
        .clone()
        .filter(|n| n.wrapping_mul(0x9E37_79B9).rotate_left(9) == 77);
    let found = result(law!("any", (_n in Domain::one_of([numbers, rare])) => true));
    assert_has(
        &found.note.unwrap(),
        &["A weak pass.", "of _n held `one_of[1]`"],
    );
}

#[test]
fn a_variant_that_is_left_out_on_purpose_leaves_the_pass_strong() {
    let shapes = Domain::<Shape>::any();
    law!("premise", (shape in shapes) if shape.is_valid() => true)
        .strict()
        .assert();
    let present = Domain::<Option<u64>>::any().filter(Option::is_some);
    let law = law!("filter", (_n in present) => true).strict();
    assert_eq!(values(law.clone())[0]["never_drawn"], json!(["`None`"]));
    law.assert();
}

#[test]
fn the_variants_of_what_a_flat_map_returns_are_seen_too() {
    let choices = |second: Domain<u64>| {
        let either = move |_| Domain::one_of([Domain::any(), second.clone()]);
        Domain::<Option<u8>>::any().zip(Domain::range(0..9).flat_map(either))
    };
    assert!(!result(law!("any", (_pair in choices(Domain::any())) => true)).weak);
    let nothing = Domain::any().filter(|_| false);
    assert!(result(law!("any", (_pair in choices(nothing)) => true)).weak);
}

#[test]
fn the_branches_of_an_option_have_their_names() {
    let absent = Domain::<u64>::any().option().filter(Option::is_none);
    let found = result(law!("any", (_n in absent.zip(Domain::<u64>::any()).vec()) => true));
    assert_has(&found.to_string(), &["never drawn: `Some`"]);
}

#[test]
fn each_of_very_many_variants_is_drawn() {
    let many = Domain::one_of((0..600).map(|kind| Domain::<u64>::any().map(move |n| (kind, n))));
    let rare = Domain::weighted([(1_000, Domain::<(i32, u64)>::any()), (1, many)]);
    law!("any", (_a in rare, _b in 0..9, _c in 0..9) => true)
        .strict()
        .assert();
}

/// It is five bytes in a binary format, and a text in any other.
#[derive(Debug)]
struct Network;

impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if !from.is_human_readable() {
            return <[u8; 5]>::deserialize(from).map(|_| Self);
        }
        let text = String::deserialize(from)?;
        let (address, prefix) = text.split_once('/').unwrap_or((&text, "32"));
        let is_valid = Ipv4Addr::from_str(address).is_ok() && prefix.parse::<u8>().is_ok();
        (is_valid.then_some(Self)).ok_or_else(|| serde::de::Error::custom("no network"))
    }
}

#[test]
fn no_note_blames_a_premise_or_a_filter_that_the_user_never_wrote() {
    let note = result(law!("any", (_network in Domain::<Network>::any()) => true)).note;
    let note = note.unwrap_or_default();
    assert!(
        !note.contains("premise") && !note.contains("filter"),
        "{note}"
    );
}
