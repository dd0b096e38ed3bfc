//! Types whose `Deserialize` rejects some values.

use lawcheck::{Domain, Verdict};
use serde::{Deserialize, Deserializer, de::Error};

use super::{assert_passes_with_no_note, assert_weak, on_true_law, proved, smallest};
use crate::assert_has;

checked! {
    Percent(u8, "u8") if |n| *n <= 100;
    Status(u16, "u16") if |n| [200, 404, 51_966].contains(n);
    Month(u32, "u32") if |n| (1..=12).contains(n);
    Year(i32, "i32") if |n| (1900..=2155).contains(n);
    Odd(i64, "i64") if |n| n % 2 != 0;
    Chance(f64, "f64") if |x| (0.0..=1.0).contains(x);
    Digit(char, "char") if char::is_ascii_digit;
    Span((i32, i32), "(i32, i32)") if |span| span.0 < span.1;
    Key(Vec<u8>, "Vec<u8>") if |bytes| bytes.len() == 32;
    Address(String, "String") if |text| text.parse::<std::net::Ipv4Addr>().is_ok();
    Fragile(u8, "u8") if |n| 100 / n.abs_diff(77) > 0;
}

fn within<'de, D: Deserializer<'de>, const LOW: u8, const HIGH: u8>(
    from: D,
) -> Result<u8, D::Error> {
    let n = Some(u8::deserialize(from)?).filter(|n| (LOW..=HIGH).contains(n));
    n.ok_or(D::Error::custom("out of range"))
}

derived! {
    struct Record(Year, Month, Span, Odd, Chance, Digit, Percent);
    struct Helpers {
        #[serde(deserialize_with = "within::<_, 0, 9>")] low: u8,
        #[serde(deserialize_with = "within::<_, 251, 255>")] high: u8,
    }
    struct Server { address: Address }
}

#[test]
fn the_valid_values_of_a_narrow_type_are_all_tried() {
    assert_eq!(proved::<Percent>(), 101);
    assert_eq!(proved::<Status>(), 3);
    assert_eq!(proved::<Helpers>(), 10 * 5);
}

#[test]
fn a_few_values_that_were_found_by_samples_make_a_weak_pass() {
    assert_weak::<Month>(&["may have more", "`Month`", "`map`"]);
    assert_weak::<Digit>(&["may have more", "`Digit`"]);
    assert_passes_with_no_note::<(Month, u32)>();
}

#[test]
fn a_lone_character_beyond_ascii_is_found() {
    checked! {
        Price(char, "char") if |c| c.is_ascii_digit() || *c == '€';
        Vote(char, "char") if |c| ['+', '-', '👍'].contains(c);
    }
    assert_eq!(smallest::<Price>(|price| !price.0.is_ascii()), "Price('€')");
    assert_eq!(smallest::<Vote>(|vote| !vote.0.is_ascii()), "Vote('👍')");
}

#[test]
fn the_ends_of_a_valid_range_are_found() {
    assert_eq!(smallest::<Year>(|_| true), "Year(1900)");
    assert_eq!(smallest::<Year>(|year| year.0 > 2154), "Year(2155)");
    assert_eq!(smallest::<Chance>(|chance| chance.0 >= 1.0), "Chance(1.0)");
    assert_eq!(
        smallest::<Key>(|key| key.0[31] > 0),
        format!("Key([{}1])", "0, ".repeat(31))
    );
}

#[test]
fn fields_behind_checks_are_searched() {
    assert_passes_with_no_note::<Record>();
    assert_has(
        &smallest::<Record>(|r| r.6.0 == 100),
        &["Year(1900), Month(1)", "Odd(1)", "Percent(100)"],
    );
}

#[test]
fn a_rejected_item_does_not_cost_its_list() {
    assert_eq!(
        smallest::<Vec<Odd>>(|items| items.len() >= 40)
            .matches("Odd(1)")
            .count(),
        40
    );
}

#[test]
fn a_notation_is_guessed_and_the_pass_says_so() {
    assert_has(
        &smallest::<Server>(|server| server.address.0.starts_with("255.")),
        &["255.0.0.0"],
    );
    let result = on_true_law(Domain::<Server>::any());
    assert_eq!(result.verdict, Verdict::Passed);
    assert_has(
        &result.note.unwrap(),
        &["`Server.address` is parsed from text", "like("],
    );
}

#[test]
fn a_panic_in_deserialize_is_reported_with_its_input() {
    let result = on_true_law(Domain::<Fragile>::any());
    assert_eq!(result.verdict, Verdict::Panicked);
    assert_has(
        &format!("{:?}", result.counterexample),
        &["\"77\"", "divide by zero"],
    );
}
