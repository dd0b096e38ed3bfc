//! The lists of laws are complete, short and true.

use std::collections::BTreeMap;
use std::time::Duration;

use itertools::{Itertools, iproduct};
use lawcheck::finite::{Check, Halt};
use lawcheck::text::Theory;
use lawcheck::{Discovery, Domain, Signature, Verdict};

use crate::{assert_says, json, octonions, signatures};

#[track_caller]
fn assert_follows(found: &Discovery, law: &str) {
    let mut theory = Theory::new();
    theory.add("discovered", &found.to_string()).unwrap();
    let halt = Halt::default().after(Duration::from_secs(60));
    let answer = Check::new(theory, law).unwrap().run(&halt, |_, _| {});
    assert_eq!(answer.verdict, Verdict::Proved, "{law}, from:\n{found}");
}

/// Asserts that at most so many laws imply the `expected` ones, and hold on other random cases.
#[track_caller]
fn discovered(signature: Signature, most: usize, expected: &[&str]) -> Discovery {
    let found = signature.clone().seed(0).discover();
    assert!(found.laws().len() <= most, "{found}");
    assert_eq!(found.near_laws().len(), 0, "{found}");
    expected.iter().for_each(|law| assert_follows(&found, law));
    signature.seed(1).laws(&found.to_string()).assert();
    found
}

#[test]
fn booleans_form_a_boolean_algebra() {
    let expected = [
        "!false = true",
        "(x | y) | z = x | (y | z)",
        "!(x | y) = !y & !x",
        "x | !x & y = x | y",
    ];
    let found = discovered(signatures::booleans(), 20, &expected);
    assert_says(
        &found,
        "`&`, `|`, `!`, `true` and `false` form a Boolean algebra.",
    );
    assert_eq!(json(&found)["theories"].as_array().unwrap().len(), 1);
    assert_says(&found, "proved on every case");
}

#[test]
fn arithmetic_has_just_the_axioms_of_a_commutative_semiring_in_their_usual_form() {
    let found = discovered(signatures::arithmetic(), 8, &[]);
    let expected = [
        "x + 0 = x",
        "x * 1 = x",
        "x * 0 = 0",
        "x + y = y + x",
        "x * y = y * x",
        "(x + y) + z = x + (y + z)",
        "(x * y) * z = x * (y * z)",
        "x * (y + z) = x * y + x * z",
    ];
    assert_eq!(found.laws().collect_vec(), expected);
    assert_says(&found, "(x * y) * z = x * (y * z)    # associative\n");
    assert_says(&found, "`+`, `*`, `0` and `1` form a commutative semiring.");
}

#[test]
fn lists_have_laws_across_two_types() {
    let expected = [
        "reverse(nil) = nil",
        "length(reverse(append(x, y))) = length(y) + length(x)",
        "reverse(append(x, reverse(y))) = append(y, reverse(x))",
    ];
    let found = discovered(signatures::lists(), 12, &expected);
    assert_says(&found, "# x, y, z: Vec<i32>\n# a, b, c: usize\n");
    assert_says(&found, "`append` and `nil` form a monoid.");
}

#[test]
fn sets_have_the_laws_of_insertion_and_deletion() {
    let expected = [
        "insert(a, insert(b, x)) = insert(b, insert(a, x))",
        "delete(a, delete(b, x)) = delete(b, delete(a, x))",
        "delete(a, insert(a, x) | y) = delete(a, x) | delete(a, y)",
        "insert(a, x) & x = x",
    ];
    let found = discovered(signatures::sets(), 24, &expected);
    assert_says(&found, "`|` and `&` form a distributive lattice.");
    assert_says(&found, "`|` and `empty` form a bounded semilattice.");
}

#[test]
fn octonions_are_alternative_and_form_no_group() {
    let expected = [
        "x * (x * y) = (x * x) * y",
        "(y * x) * inv(x) = y",
        "(x * y) * (z * x) = (x * (y * z)) * x",
    ];
    let found = discovered(octonions::octonions().cases(100), 15, &expected);
    assert_eq!(json(&found)["theories"], serde_json::json!([]));
}

#[test]
fn a_law_has_as_many_variables_as_it_can() {
    let exchange = |a: &u64, b: &u64| a.wrapping_mul(3).wrapping_add(b.wrapping_mul(5));
    let found = Signature::new()
        .domain(Domain::<u64>::arbitrary())
        .op("*", exchange)
        .discover();
    assert_eq!(
        found.laws().collect_vec(),
        ["(x * y) * (z * w) = (x * z) * (y * w)"]
    );
}

#[test]
fn a_law_with_a_name_gives_way_to_a_smaller_one_that_implies_it() {
    let found = Signature::new()
        .domain(Domain::<u64>::arbitrary())
        .op("first", |a: &u64, _: &u64| *a)
        .discover();
    assert_eq!(found.laws().collect_vec(), ["first(x, y) = x"]);
}

#[test]
fn a_type_with_one_value_hides_no_law_of_another() {
    let signature = Signature::new()
        .domain(Domain::<()>::arbitrary())
        .domain(Domain::<u8>::arbitrary())
        .op("forget", |_: &u8| ())
        .op("succ", |n: &u8| n.wrapping_add(1))
        .op("pred", |n: &u8| n.wrapping_sub(1));
    discovered(
        signature.size(4),
        6,
        &["succ(pred(n)) = n", "pred(succ(n)) = n"],
    );
}

#[test]
fn variables_avoid_the_names_of_operations() {
    let signature = Signature::new()
        .domain(Domain::<bool>::arbitrary())
        .op("x", |a: &bool| !a);
    assert_eq!(
        discovered(signature, 1, &[]).laws().collect_vec(),
        ["x(x(y)) = y"]
    );
}

#[test]
fn every_small_law_of_every_operation_on_two_elements_follows() {
    for table in 0..16_u8 {
        let apply = move |a: bool, b: bool| table >> (2 * u8::from(a) + u8::from(b)) & 1 == 1;
        let signature = Signature::new()
            .domain(Domain::<bool>::arbitrary())
            .op("*", move |a: &bool, b: &bool| apply(*a, *b));
        let found = signature.size(5).discover();

        // Each term has its truth table, with a row for each value of `x`, `y` and `z`.
        let variable = |(bit, name): (usize, &str)| {
            (
                name.to_owned(),
                (0..8).map(|row| row >> bit & 1 == 1).collect_vec(),
            )
        };
        let variables = ["x", "y", "z"]
            .into_iter()
            .enumerate()
            .map(variable)
            .collect_vec();
        let products = |left: &[(String, Vec<bool>)], right: &[(String, Vec<bool>)]| {
            let product = iproduct!(left, right).map(|((s, p), (t, q))| {
                (
                    format!("({s} * {t})"),
                    p.iter().zip(q).map(|(a, b)| apply(*a, *b)).collect_vec(),
                )
            });
            product.collect_vec()
        };
        let pairs = products(&variables, &variables);
        let triples = [products(&variables, &pairs), products(&pairs, &variables)];
        let mut first_with = BTreeMap::new();
        for (term, truths) in [variables, pairs, triples.concat()].concat() {
            let first = first_with.entry(truths).or_insert_with(|| term.clone());
            if *first != term {
                assert_follows(&found, &format!("{term} = {first}"));
            }
        }
    }
}

#[test]
fn a_weak_pass_is_marked_and_says_why() {
    #[derive(Clone, Debug, PartialEq)]
    struct Foreign(u32);
    impl quickcheck::Arbitrary for Foreign {
        fn arbitrary(generator: &mut quickcheck::Gen) -> Self {
            Self(u32::arbitrary(generator))
        }
    }
    let signature = Signature::new().domain(Domain::<Foreign>::arbitrary());
    let found = signature
        .op("^", |a: &Foreign, b: &Foreign| Foreign(a.0 ^ b.0))
        .size(3)
        .discover();
    assert_says(&found, "x ^ y = y ^ x  # commutative, a weak pass\n");
    assert_says(&found, "could not see inside `Foreign`");
    assert_says(&found, "passed weakly");
}

#[test]
fn a_seed_gives_one_result() {
    let [first, second] = [(); 2].map(|()| signatures::lists().size(5).seed(7).discover());
    assert_eq!(first, second);
    assert_says(&first, "(seed 7)");
}

/// The name that discovery gives to the `law`, which it must have found.
#[track_caller]
fn name_of(found: &Discovery, law: &str) -> Option<String> {
    let position = found.laws().position(|other| other == law);
    let position = position.unwrap_or_else(|| panic!("no {law} in:\n{found}"));
    let name = &json(found)["details"][position]["name"];
    name.as_str().map(str::to_owned)
}

#[test]
fn a_law_that_only_has_the_shape_of_an_inverse_or_of_absorption_gets_no_name() {
    type Block = (u8, bool);
    let blocks = Signature::new()
        .domain(Domain::<Block>::any())
        .domain(Domain::<u8>::any())
        .domain(Domain::<bool>::any())
        .op("true", || true)
        .op("addr", |block: &Block| block.0)
        .op("has", |block: &Block, addr: &u8| {
            block.0 == *addr || block.1 && block.0 / 2 == addr / 2
        });
    let found = blocks.size(4).discover();
    assert_eq!(name_of(&found, "has(x, addr(x)) = true"), None);

    let lists = Signature::new()
        .domain(Domain::<Vec<u8>>::any())
        .op("+", |a: &Vec<u8>, b: &Vec<u8>| [&a[..], b].concat())
        .op("cut", |a: &Vec<u8>, b: &Vec<u8>| {
            a[..a.len().min(b.len())].to_vec()
        });
    let found = lists.size(5).cases(200).discover();
    assert!(!found.to_string().contains("absorption"), "{found}");

    let numbers = Signature::new()
        .domain(Domain::range(-100..=100))
        .op("0", || 0)
        .op("-", |a: &i32| -a)
        .op("abs", |a: &i32| a.abs())
        .size(4);
    let excess = numbers
        .clone()
        .op("excess", |a: &i32, b: &i32| 0.max(a - b));
    assert_eq!(name_of(&excess.discover(), "excess(x, abs(x)) = 0"), None);
    let sums = numbers.op("+", |a: &i32, b: &i32| a + b).discover();
    let booleans = signatures::booleans().size(4).discover();
    for (found, law) in [(sums, "x + -x = 0"), (booleans, "x & !x = false")] {
        assert_eq!(name_of(&found, law).unwrap(), "inverse or complement");
    }
}
