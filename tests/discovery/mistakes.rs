//! Each mistake in a signature or its laws names its cause and the mend.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lawcheck::{Domain, Signature, discover};

use crate::signatures;

#[track_caller]
fn assert_refused<T>(call: impl FnOnce() -> T, expected: &[&str]) {
    let panic = catch_unwind(AssertUnwindSafe(call))
        .err()
        .expect("it is refused");
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(
        expected.iter().all(|part| message.contains(part)),
        "{message}"
    );
}

fn bytes() -> Signature {
    Signature::new().domain(Domain::<u8>::arbitrary())
}

#[test]
fn a_wrong_name_arity_or_sort_gets_its_line_and_the_mend() {
    let mistakes: [(&str, &[&str]); 10] = [
        ("xs | xs = xs", &["A variable is one letter"]),
        ("empty() = x", &["write a constant without them"]),
        (
            "isnert(a, x) = x",
            &["column 1", "the nearest is \"insert\""],
        ),
        ("x + x = x", &["column 3", "unknown operation \"+\""]),
        (
            "x = insert(x)",
            &["column 5", "has 1 argument here, but takes 2 arguments"],
        ),
        ("empty(x) = x", &["but takes no arguments"]),
        (
            "insert(x, x) = x",
            &[
                "`x` has the type `i32`",
                "argument 2 of `insert(i32, BTreeSet<i32>)`",
                "another letter",
            ],
        ),
        (
            "insert(empty, x) = x",
            &[
                "column 8",
                "`empty` has the type `BTreeSet<i32>`",
                "has the type `i32`",
            ],
        ),
        (
            "insert(a, x) = a",
            &["the other side has the type `BTreeSet<i32>`"],
        ),
        ("x = y", &["nothing says which one `x` has"]),
    ];
    for (law, expected) in mistakes {
        let text = format!("x | x = x\n\n{law}");
        assert_refused(
            || signatures::sets().laws(&text),
            &[&["line 3", law], expected].concat(),
        );
    }
    assert_refused(
        || signatures::sets().laws("# nothing"),
        &["there is no law"],
    );
}

#[test]
fn a_name_that_no_law_could_use_is_refused() {
    let long = "long".repeat(11);
    for name in ["", "a b", "<<", "and", "2", "_x", "é", "x\n", "f#", &long] {
        assert_refused(
            || bytes().op(name, |a: &u8| *a),
            &["cannot name an operation"],
        );
    }
    assert_refused(|| bytes().op("e", || 0_u8), &["read as a variable"]);
    assert_refused(
        || bytes().op("+", |a: &u8| *a),
        &["`+` cannot have 1 argument"],
    );
    assert_refused(
        || bytes().op("!", |a: &u8, _: &u8| *a),
        &["`!` cannot have 2 arguments"],
    );
    assert_refused(|| bytes().op("0", |a: &u8| *a), &["`0` is a constant"]);
}

#[test]
fn a_name_or_a_domain_may_not_repeat() {
    assert_refused(
        || bytes().op("id", |a: &u8| *a).op("id", || 0_u8),
        &["two operations called `id`"],
    );
    assert_refused(
        || bytes().domain(Domain::range(0..9_u8)),
        &["two domains for `u8`"],
    );
}

#[test]
fn a_type_needs_a_domain_with_values() {
    let gives = bytes().op("0", || 0);
    assert_refused(
        || gives.discover(),
        &["`0` gives the type `i32`, which has no domain", "`|| 0_u8`"],
    );
    let takes = bytes().op("size", |text: &String| text.len() as u8);
    assert_refused(
        || takes.laws("size(x) = size(x)"),
        &["`size` takes the type `String`", "`.domain(..)`"],
    );

    let identity = |domain: Domain<u32>| {
        Signature::new()
            .domain(domain)
            .op("id", |a: &u32| *a)
            .discover()
    };
    for empty in [Domain::of([]), Domain::arbitrary().filter(|_| false)] {
        assert_refused(|| identity(empty), &["the domain of `u32` gives no value"]);
    }
    let panicking = Domain::<u32>::arbitrary().map(|n| 6 / n);
    assert_refused(
        || identity(panicking),
        &["a domain or its equality panicked", "divide by zero"],
    );
}

#[test]
fn a_signature_needs_operations_cases_and_a_size_in_range() {
    assert_refused(|| bytes().discover(), &["no operation"]);
    assert_refused(
        || discover!(Domain::<char>::arbitrary()),
        &["`char` has no operator"],
    );
    assert_refused(
        || signatures::booleans().cases(0).discover(),
        &["asks for no case"],
    );
    for size in [0, 16] {
        assert_refused(|| bytes().size(size), &["from 1 to 15"]);
    }
    let many = || {
        (0..33).fold(bytes(), |signature, n| {
            signature.op(&format!("op{n}"), move || n)
        })
    };
    assert_refused(many, &["`op32` is past the limit of 32"]);
}
