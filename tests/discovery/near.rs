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

/// An IP address, and how many of its leading bits belong to the network.
#[derive(Clone, Debug, PartialEq)]
struct Net(u32, u32);

impl Net {
    fn hostmask(&self) -> u32 {
        u32::MAX.checked_shr(self.1).unwrap_or(0)
    }

    fn network(&self) -> u32 {
        self.0 & !self.hostmask()
    }

    fn broadcast(&self) -> u32 {
        self.0 | self.hostmask()
    }

    fn has(&self, addr: &u32) -> bool {
        (self.network()..=self.broadcast()).contains(addr)
    }
}

#[test]
fn an_equation_that_holds_only_because_small_values_are_alike_is_no_near_law() {
    let nets = Domain::any().zip(Domain::range(0..=32));
    // No operation here is constant on small values, yet `broadcast(x) = hostmask(x)` holds on them.
    let few = Signature::new()
        .domain(nets.map(|(addr, prefix)| Net(addr, prefix)))
        .domain(Domain::<u32>::any())
        .domain(Domain::<bool>::any())
        .op("hostmask", Net::hostmask)
        .op("broadcast", Net::broadcast)
        .op("trunc", |net: &Net| Net(net.network(), net.1))
        .size(5)
        .cases(1_000);
    let all = few
        .clone()
        .op("true", || true)
        .op("addr", |net: &Net| net.0)
        .op("host", |addr: &u32| Net(*addr, 32))
        .op("network", Net::network)
        .op("has", Net::has)
        .op("contains", |a: &Net, b: &Net| a.1 <= b.1 && a.has(&b.0));
    for found in [few.discover(), all.discover()] {
        assert_eq!(found.near_laws().len(), 0, "{found}");
        assert_says(&found, "broadcast(trunc(x)) = broadcast(x)");
    }
}

#[test]
fn real_near_laws_remain_beside_an_operation_that_is_constant_on_small_values() {
    let seconds = Signature::new()
        .domain(Domain::<u32>::any())
        .op("+", |a: &u32, b: &u32| a.saturating_add(*b))
        .op("hours", |a: &u32| a / 3600)
        .op("copy", |a: &u32| *a.min(&(u32::MAX - 1)));
    let found = seconds.size(4).discover();
    let laws = found.near_laws().map(|(law, _)| law).collect_vec();
    assert_eq!(laws, ["copy(x) = x"], "{found}");
}

#[test]
fn a_near_law_may_fail_often_or_have_a_constant_side() {
    let naturals = Signature::new()
        .domain(Domain::<u32>::any())
        .op("+", |a: &u32, b: &u32| a.saturating_add(*b))
        .op("-", |a: &u32, b: &u32| a.saturating_sub(*b));
    near(&naturals.size(5).discover(), "(x + y) - x = y");

    let sort_short = |list: &Vec<u8>| match list.len() {
        ..20 => list.iter().copied().sorted().collect(),
        _ => list.clone(),
    };
    let lists = Signature::new()
        .domain(Domain::<Vec<u8>>::any())
        .domain(Domain::<bool>::any())
        .op("true", || true)
        .op("sort", sort_short)
        .op("is_sorted", |list: &Vec<u8>| list.is_sorted());
    near(&lists.size(3).discover(), "is_sorted(sort(x)) = true");
}
