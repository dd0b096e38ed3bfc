//! Equality by observation, by key and with a tolerance, also for the results of a function.

use std::fmt;
use std::rc::Rc;

use expect_test::expect;
use lawcheck::{Domain, Verdict, approx, equal, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, refuted, result, witness};

#[derive(Clone)]
struct Filter(Rc<dyn Fn(u32) -> bool>);

impl fmt::Debug for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<filter>")
    }
}

fn filters(limits: Domain<u32>, inputs: Domain<u32>) -> Domain<Filter, lawcheck::engine::Chosen> {
    let above = limits.map(|limit| Filter(Rc::new(move |n| n > limit)));
    above.observed_on(inputs, |filter, &n| filter.0(n))
}

fn joined(join: fn(bool, bool) -> bool) -> impl Fn(&Filter, &Filter) -> Filter {
    move |a, b| {
        let (a, b) = (a.clone(), b.clone());
        Filter(Rc::new(move |n| join(a.0(n), b.0(n))))
    }
}

#[test]
fn any_family_searches_and_shrinks_the_input_and_shows_both_results() {
    let all = filters(Domain::range(500..1_000), Domain::range(0..2_000));
    laws::semilattice(all.clone(), joined(|a, b| a && b))
        .strict()
        .assert();
    let but_not = laws::commutative(all, joined(|a, b| a && !b));
    assert_snapshot(
        &result(but_not.clone()).to_string(),
        expect![[r#"
        refuted  semigroup.commutative on Filter   (expected to hold)
          a ∘ b = b ∘ a
          a           = <filter>
          source of a = 500
          b           = <filter>
          source of b = 501
          input       = 501
          left        = true
          right       = false
          replay: suite.only("semigroup.commutative").seed(0).assert();
    "#]],
    );
    assert_eq!(witness(but_not.clone().isolated()), witness(but_not));
}

#[test]
fn a_pass_in_which_nearly_every_observation_was_the_same_is_weak() {
    let never = filters(Domain::range(5_000..9_000), Domain::range(0..2_000));
    let found = result(laws::commutative(never.clone(), joined(|a, b| a && !b)));
    assert!(found.weak);
    assert_has(
        &found.note.unwrap(),
        &["The result was false in", "observations. Choose values"],
    );
    let none = Filter(Rc::new(|_| false));
    laws::annihilates(never, none, joined(|a, b| a && b))
        .strict()
        .assert();
}

#[test]
fn a_proof_needs_every_input() {
    let few = filters(Domain::range(0..9), Domain::range(0..9));
    assert_eq!(
        result(laws::commutative(few, joined(|a, b| a && b))).verdict,
        Verdict::Proved
    );

    // This law has no variable of the domain, so only the fixed inputs are compared.
    let many = filters(Domain::range(0..9), Domain::any());
    let (rare, never) = (
        Filter(Rc::new(|n| n.wrapping_mul(77_777) == 5)),
        Filter(Rc::new(|_| false)),
    );
    let found = result(law!("same", () => many.equal(&rare, &never)));
    assert_eq!(found.verdict, Verdict::Passed);
    assert_has(&found.note.unwrap(), &["only on a sample of their inputs"]);
}

#[test]
fn values_that_agree_on_one_input_do_not_meet_a_premise_of_equality() {
    let all = filters(Domain::range(0..20), Domain::range(0..30));
    laws::observational_eq(all, |filter| (0..30).filter(|&n| filter.0(n)).count()).assert();
}

#[test]
fn a_failure_shows_the_keys() {
    #[derive(PartialEq)]
    struct NoDebug(usize);
    let (words, append) = (Domain::<String>::any, |a: &String| format!("{a}!"));
    let sides = [
        laws::idempotent(words().equal_by_key(String::len), append),
        laws::idempotent(words().observed_by(|word| (word.len(), [true])), append),
        laws::idempotent(words().equal_by_key(|word| NoDebug(word.len())), append),
    ];
    assert_eq!(
        sides.map(|suite| result(suite).counterexample.unwrap().left),
        [
            r#""!!", with the key 2"#,
            r#""!!", with the key (2, [true])"#,
            r#""!!", with a key that only `.observed_by(..)` can show"#,
        ]
    );
}

#[test]
fn the_results_of_a_homomorphism_have_an_equality() {
    let floats = || Domain::range(-20.0..20.0_f64).within(1e-9);
    let (add, multiply) = (|a: &f64, b: &f64| a + b, |a: &f64, b: &f64| a * b);
    laws::monoid_homomorphism(floats(), |x| x.exp(), 0.0, add, 1.0, multiply).assert();
    let wrong = laws::homomorphism(floats(), |x| x.exp() + 1e-6, add, multiply);
    assert_eq!(refuted(wrong), ["function.homomorphism"]);

    let narrow = || Domain::range(-9.0..9.0_f32).within(1e-4);
    let exp = |&x: &f32| f64::from(x).exp();
    let ignored = result(laws::homomorphism(narrow(), exp, |a, b| a + b, multiply));
    assert_has(
        &ignored.to_string(),
        &["by `==`, since the domain's equality is for another type"],
    );
    let image = Domain::<f64>::any().within(1e-4);
    laws::monoid_homomorphism_into(narrow(), image, exp, 0.0, |a, b| a + b, 1.0, multiply).assert();
}

#[test]
fn approx_compares_with_a_tolerance_inside_any_value() {
    let close = |x: f64| Some((1, approx(x, 1e-9)));
    assert!(equal(close(0.1 + 0.2), close(0.3)).holds());
    assert!(close(0.3) != close(0.31) && close(f64::NAN) == close(f64::NAN));
    assert!(close(f64::INFINITY) != close(f64::MAX) && approx(1.0, 1.0) != approx(1.5, 1e-3));
}

#[test]
fn a_nan_on_one_input_hides_no_difference_on_the_others() {
    let inputs = Domain::of([0.0, 1.0, f64::NAN]);
    let slopes = Domain::range(0..9_u8).observed_on(inputs, |&slope, x| f64::from(slope) * x);
    laws::commutative(slopes.clone(), |a, b| a + b)
        .strict()
        .assert();
    let lossy = laws::try_round_trip(slopes, |&slope| slope, |&slope| Ok::<_, ()>(slope.min(7)));
    assert_eq!(result(lossy).verdict, Verdict::Refuted);
}

#[test]
fn results_that_a_nan_keeps_from_being_compared_make_a_weak_pass() {
    let pairs =
        Domain::range(0..9_u8).observed_on(Domain::range(0..9_u8), |a, b| (a + b, f64::NAN));
    let found = result(laws::commutative(pairs, |a, _| *a));
    assert!(found.weak);
    assert_has(&found.note.unwrap(), &["had a NaN inside"]);
}

#[test]
fn values_with_no_input_to_compare_them_on_make_a_weak_pass() {
    let blind = filters(Domain::range(0..9), Domain::range(0..9).filter(|_| false));
    let (all, none) = (Filter(Rc::new(|_| true)), Filter(Rc::new(|_| false)));
    assert!(result(law!("same", () => blind.equal(&all, &none))).weak);
}
