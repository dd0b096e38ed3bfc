//! Near laws: equations that hold on small values, and that the search refutes.

use itertools::Itertools;
use lawcheck::engine::Counterexample;
use lawcheck::{Discovery, Domain, Signature};

use crate::{assert_says, json};

const ASSOCIATIVE: &str = "(x + y) + z = x + (y + z)";

#[track_caller]
fn near<'a>(found: &'a Discovery, law: &str) -> &'a Counterexample {
    assert!(!found.laws().contains(law), "{found}");
    let near = found.near_laws().find(|(near, _)| *near == law);
    near.unwrap_or_else(|| panic!("{law} is no near law in:\n{found}"))
        .1
}

#[test]
fn saturating_addition_is_nearly_associative_and_nothing_more_is_said() {
    for seed in 0..3 {
        let numbers = Signature::new()
            .domain(Domain::<i32>::arbitrary())
            .seed(seed);
        let found = numbers
            .op("0", || 0)
            .op("+", |a: &i32, b: &i32| a.saturating_add(*b))
            .discover();
        let values = near(&found, ASSOCIATIVE)
            .bindings
            .iter()
            .map(|b| b.value.parse::<i32>().unwrap());
        let [x, y, z] = values.collect_array().unwrap();
        assert_ne!(
            x.saturating_add(y).saturating_add(z),
            x.saturating_add(y.saturating_add(z))
        );
        assert_eq!(found.near_laws().len(), 1, "{found}");
        assert_says(
            &found,
            &format!("#   associative, except at x = {x}, y = {y}, z = {z}\n"),
        );
        assert_eq!(
            json(&found)["near"][0]["counterexample"]["bindings"][2]["value"],
            z.to_string()
        );
        assert_eq!(json(&found)["theories"], serde_json::json!([]));
    }
}

#[test]
fn the_addition_of_floats_is_nearly_associative() {
    for finite in [
        Domain::range(..),
        Domain::arbitrary().filter(|x: &f64| x.is_finite()),
    ] {
        let found = Signature::new()
            .domain(finite)
            .op("+", |a: &f64, b: &f64| a + b)
            .discover();
        near(&found, ASSOCIATIVE);
        assert!(found.laws().contains("x + y = y + x"), "{found}");
    }
}

#[test]
fn nan_makes_each_law_a_near_one() {
    let floats = Signature::new().domain(Domain::<f64>::arbitrary()).size(3);
    let found = floats.op("+", |a: &f64, b: &f64| a + b).discover();
    assert_eq!(near(&found, "x + y = y + x").left, "NaN");
    assert_says(&found, "print alike but are not equal");
}

#[test]
fn an_append_that_goes_wrong_on_long_lists_is_nearly_associative() {
    type List = Vec<u8>;
    let faults: [fn(&mut List); 3] = [
        |list| list.reverse(),
        |list| list.rotate_left(1),
        |list| list.push(0),
    ];
    for (fault, longest) in faults.into_iter().cartesian_product([12, 30]) {
        let append = move |a: &List, b: &List| {
            let mut joined = [&a[..], b].concat();
            if joined.len() > longest {
                fault(&mut joined);
            }
            joined
        };
        let lists = Signature::new().domain(Domain::<List>::arbitrary()).size(5);
        let found = lists.op("nil", List::new).op("+", append).discover();
        let items = near(&found, ASSOCIATIVE)
            .bindings
            .iter()
            .map(|b| b.value.matches(char::is_numeric).count());
        assert_eq!(items.sum::<usize>(), longest + 1, "{found}");
    }
}

#[test]
fn a_near_law_needs_no_name() {
    let found = Signature::new()
        .domain(Domain::<String>::arbitrary())
        .op("upper", |text: &String| text.to_uppercase())
        .op("lower", |text: &String| text.to_lowercase())
        .size(3)
        .discover();
    assert!(
        !near(&found, "lower(upper(x)) = lower(x)").bindings[0]
            .value
            .is_ascii()
    );
}

#[test]
fn an_equation_that_needs_a_few_items_or_a_fraction_to_fail_is_no_near_law() {
    let rest = |list: &Vec<u8>| list.get(1..).unwrap_or_default().to_vec();
    let lists = Signature::new()
        .domain(Domain::<Vec<u8>>::arbitrary())
        .op("rest", rest);
    let floats = Signature::new()
        .domain(Domain::range(-1e6..1e6))
        .op("floor", |x: &f64| x.floor());
    for found in [lists.discover(), floats.discover()] {
        assert_eq!(found.near_laws().len(), 0, "{found}");
    }
}

#[test]
fn a_value_from_the_source_refutes_a_law() {
    let add = |a: &u64, b: &u64| {
        if *a == 7_654_321 {
            *b
        } else {
            a.wrapping_add(*b)
        }
    };
    let found = Signature::new()
        .domain(Domain::<u64>::arbitrary())
        .op("+", add)
        .size(3)
        .discover();
    assert_eq!(
        near(&found, "x + y = y + x")
            .bindings
            .iter()
            .filter(|b| b.value == "7654321")
            .count(),
        1
    );
}

#[test]
fn the_output_says_when_a_domain_has_too_few_small_values() {
    let with_flags = |numbers: Domain<i32>| {
        let flags = Domain::<u8>::arbitrary().map(|n| n % 2 == 0);
        let signature = Signature::new().domain(numbers).domain(flags).size(5);
        signature
            .op("+", |a: &i32, b: &i32| a.saturating_add(*b))
            .discover()
    };
    near(&with_flags(Domain::arbitrary()), ASSOCIATIVE);
    let large = with_flags(Domain::arbitrary().filter(|n: &i32| n.unsigned_abs() > 100));
    assert_says(&large, "No near laws were looked for");
    assert!(large.laws().contains("x + y = y + x"), "{large}");
}

#[test]
fn a_foreign_type_has_near_laws_whatever_its_name() {
    #[derive(Clone, Debug, PartialEq)]
    struct Int32(i32);
    impl quickcheck::Arbitrary for Int32 {
        fn arbitrary(generator: &mut quickcheck::Gen) -> Self {
            Self(i32::arbitrary(generator))
        }

        fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
            Box::new(self.0.shrink().map(Self))
        }
    }
    let numbers = Signature::new()
        .domain(Domain::<Int32>::arbitrary())
        .size(5);
    near(
        &numbers
            .op("+", |a: &Int32, b: &Int32| Int32(a.0.saturating_add(b.0)))
            .discover(),
        ASSOCIATIVE,
    );
}
