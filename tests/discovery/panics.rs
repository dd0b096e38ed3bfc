//! Operations that panic or are undefined on some inputs.

use itertools::Itertools;
use lawcheck::{Domain, Signature, Verdict, laws};

use crate::{assert_says, json};

fn division() -> Signature {
    Signature::new()
        .domain(Domain::range(-100..=100_i64))
        .op("0", || 0_i64)
        .op("1", || 1_i64)
        .op("*", |a: &i64, b: &i64| a * b)
        .op("/", |a: &i64, b: &i64| a / b)
        .size(5)
}

#[test]
fn a_panic_is_reported_once_with_its_smallest_input() {
    let found = division().discover();
    assert_says(
        &found,
        "# x / y panics at x = 0, y = 0:\n#   attempt to divide by zero\n",
    );
    assert_eq!(found.to_string().matches("panics").count(), 1);
    assert_eq!(json(&found)["panics"][0]["operation"], "/");
}

#[test]
fn only_a_law_that_met_a_panic_is_marked_and_the_suite_heeds_the_mark() {
    let text = division().discover().to_string();
    let is_marked = |law: &str| {
        let line = text.lines().find(|line| line.starts_with(law));
        line.unwrap_or_else(|| panic!("no {law} in:\n{text}"))
            .ends_with("where both sides return")
    };
    assert!(is_marked("x / x = 1") && !is_marked("x / 1 = x"));
    division().laws(&text).assert();
    assert_eq!(
        division().laws("x / x = 1").check().results[0].verdict,
        Verdict::Panicked
    );
    let false_law = division().laws("x / y = x  # where both sides return");
    assert_eq!(false_law.check().results[0].verdict, Verdict::Refuted);
}

#[test]
fn laws_that_contradict_each_other_at_a_panic_do_not_imply_all_others() {
    // `x / x = 1` and `0 / x = 0` would give `0 = 1`.
    let found = division().discover();
    for law in [
        "x / x = 1",
        "0 / x = 0",
        "(x * y) / x = y",
        "(x / y) / z = x / (y * z)",
    ] {
        assert!(found.laws().contains(law), "no {law} in:\n{found}");
    }
}

#[test]
fn a_law_that_holds_only_where_it_returns_hides_none_that_always_does() {
    let options = Signature::new()
        .domain(Domain::<Option<u8>>::any())
        .domain(Domain::<u8>::any())
        .op("some", |a: &u8| Some(*a))
        .op("or", |a: &Option<u8>, b: &Option<u8>| a.or(*b))
        .size(5);
    let without = options.discover();
    let with = options.op("unwrap", |a: &Option<u8>| a.unwrap()).discover();
    assert!(
        without.laws().all(|law| with.laws().contains(law)),
        "{without}\n{with}"
    );

    let naturals = Signature::new()
        .domain(Domain::<u32>::any())
        .op("0", || 0_u32)
        .op("+", |a: &u32, b: &u32| a.checked_add(*b).unwrap())
        .op("-", |a: &u32, b: &u32| a.checked_sub(*b).unwrap());
    assert_says(&naturals.size(5).cases(500).discover(), "(x + y) - x = y");
}

#[test]
fn an_operation_that_panics_too_often_for_any_law_says_so() {
    let lookup = |indices: Domain<usize>| {
        let lists = Signature::new()
            .domain(Domain::<Vec<u8>>::any())
            .domain(Domain::<u8>::any());
        lists
            .domain(indices)
            .op("get", |list: &Vec<u8>, i: &usize| list[*i])
            .size(3)
            .discover()
    };
    assert_says(&lookup(Domain::range(20..30)), "so no law has it");
    assert_says(&lookup(Domain::range(20..30)), "# j: usize\n");
    assert_eq!(
        json(&lookup(Domain::range(0..2)))["panics"][0]["left_out"],
        false
    );
}

#[test]
fn an_equation_whose_sides_hardly_return_together_is_no_law() {
    let subtract = |a: &u32, b: &u32| a.checked_sub(*b).unwrap();
    let found = Signature::new()
        .domain(Domain::<u32>::arbitrary())
        .op("-", subtract)
        .size(3)
        .discover();
    assert_eq!(found.laws().collect_vec(), ["x - x = y - y"]);
}

#[test]
fn a_panic_on_a_result_that_the_domain_lacks_is_reported_too() {
    let add = |a: &u8, b: &u8| a.checked_add(*b).expect("too much");
    let found = Signature::new()
        .domain(Domain::range(0..=100_u8))
        .op("+", add)
        .size(5)
        .discover();
    assert_says(&found, "# associative, where both sides return\n");
    assert_says(
        &found,
        "`+` forms a commutative semigroup, where the operations return.",
    );
    assert_eq!(
        json(&found)["panics"][0]["counterexample"]["panic"],
        "too much"
    );
}

#[test]
fn a_message_or_a_value_cannot_leave_its_comment() {
    #[derive(Clone, PartialEq)]
    struct Loud(u8);
    impl std::fmt::Debug for Loud {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{}\nx = y\u{1b}", self.0)
        }
    }
    let checked = |a: &Loud| {
        if a.0 == 3 {
            panic!("first\nx = y\r")
        } else {
            Loud(a.0.min(200))
        }
    };
    let signature = Signature::new()
        .domain(Domain::arbitrary().map(Loud))
        .op("checked", checked)
        .size(3);
    let found = signature.discover();
    assert_eq!(
        found.near_laws().map(|(law, _)| law).collect_vec(),
        ["checked(x) = x"]
    );
    assert!(!found.to_string().contains(['\r', '\u{1b}']));
    assert_eq!(
        signature.laws(&found.to_string()).ids().collect_vec(),
        found.laws().collect_vec()
    );
}

#[test]
fn a_partial_operation_has_the_laws_and_the_marks_of_one_that_panics() {
    let checked: [fn(&u8, &u8) -> Option<u8>; 2] =
        [|a, b| a.checked_sub(*b), |a, b| a.checked_div(*b)];
    // On so few values as `0..=1`, `0 - x` is defined often enough to be in a law.
    for (op, most) in checked.into_iter().cartesian_product([1, u8::MAX]) {
        let bytes = Signature::new().domain(Domain::range(0..=most));
        let bytes = bytes.op("0", || 0_u8).size(5);
        let panicking = bytes
            .clone()
            .op("-", move |a: &u8, b: &u8| op(a, b).unwrap());
        let partial = bytes.op("-", laws::partial(op));
        let (expected, found) = (json(&panicking.discover()), partial.discover());
        for field in ["laws", "details", "theories"] {
            assert_eq!(json(&found)[field], expected[field], "{found}");
        }
        assert_eq!(json(&found)["panics"], serde_json::json!([]));
        assert_eq!(json(&found)["undefined"][0]["term"], "x - y");
    }
}

#[test]
fn a_law_is_marked_or_left_out_where_an_operation_gives_none() {
    let bytes = Signature::new()
        .domain(Domain::<u8>::any())
        .op("0", || 0_u8)
        .op("-", laws::partial(|a: &u8, b| a.checked_sub(*b)));
    let found = bytes.size(3).discover();
    assert_eq!(found.laws().collect_vec(), ["x - 0 = x", "x - x = 0"]);
    assert_says(&found, "\n# x - y gives `None` at x = 0, y = 1.\n");

    let negation = Signature::new()
        .domain(Domain::<i8>::any())
        .op("neg", laws::partial_unary(|a: &i8| a.checked_neg()));
    let found = negation.clone().size(3).discover();
    assert_says(
        &found,
        "neg(neg(x)) = x  # involution, where both sides return\n",
    );
    negation.laws(&found.to_string()).assert();
}

#[test]
fn the_mark_is_read_however_its_words_are_spaced() {
    for mark in [
        "where\u{A0}both\u{A0}sides\u{A0}return",
        "Where  both\tsides\u{202F}return.",
        "where both\u{200B} sides re\u{AD}turn",
    ] {
        let report = division().laws(&format!("x / x = 1 # {mark}")).check();
        assert_eq!(report.results[0].verdict, Verdict::Proved, "{mark:?}");
    }
    let report = division().laws("x / x = 1 # both sides are 1").check();
    assert_eq!(report.results[0].verdict, Verdict::Panicked);
}

#[test]
#[should_panic = "line 2, column 1: the comment nearly says `where both sides return`"]
fn a_misspelt_mark_is_an_error() {
    let _ = division().laws("x / 1 = x\nx / x = 1  # where both side return");
}
