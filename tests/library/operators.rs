//! The forms of operators, `Sum` and `Product`, as `contracts!` checks them.

use std::iter::{Product, Sum};
use std::ops::*;

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, contracts};

use crate::snapshot::assert_snapshot;
use crate::{assert_breaks_each_alone, assert_has, refuted, result};

/// A number with a fault, which is the id of a law or the text of a form.
#[derive(Clone, Copy, Debug)]
struct Word(u8, &'static str);

impl Word {
    fn spoilt_by(self, fault: &str) -> Self {
        Self(self.0 ^ u8::from(self.1 == fault), self.1)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $assign:ident $assign_method:ident $op:expr;)*) => {$(
        impl $trait for Word {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self($op(self.0, other.0), other.1)
            }
        }

        impl $assign for Word {
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other).spoilt_by(concat!(stringify!($method), ".forms"));
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign u8::wrapping_add;
    Sub sub SubAssign sub_assign u8::wrapping_sub;
    Mul mul MulAssign mul_assign u8::wrapping_mul;
    Div div DivAssign div_assign u8::div;
    Rem rem RemAssign rem_assign u8::rem;
    BitAnd bitand BitAndAssign bitand_assign u8::bitand;
    BitOr bitor BitOrAssign bitor_assign u8::bitor;
    BitXor bitxor BitXorAssign bitxor_assign u8::bitxor;
    Shl shl ShlAssign shl_assign u8::shl;
    Shr shr ShrAssign shr_assign u8::shr;
}

macro_rules! forms {
    ($($trait:ty: $left:ty, $method:ident($a:ident $(, $b:ident: $right:ty)?) $fault:literal $body:expr;)*) => {$(
        impl $trait for $left {
            type Output = Word;

            fn $method(self $(, $b: $right)?) -> Word {
                let $a = self;
                $body.spoilt_by($fault)
            }
        }
    )*};
}

forms! {
    Neg: Word, neg(a) "-a" Word(a.0.wrapping_neg(), a.1);
    Neg: &Word, neg(a) "neg.forms" a.to_owned().neg();
    Not: Word, not(a) "!a" Word(!a.0, a.1);
    Not: &Word, not(a) "not.forms" a.to_owned().not();
    Sub<&Word>: Word, sub(a, b: &Word) "a - &b" a.sub(*b);
    Sub<Word>: &Word, sub(a, b: Word) "&a - b" a.to_owned().sub(b);
    Sub<&Word>: &Word, sub(a, b: &Word) "&a - &b" a.to_owned().sub(*b);
    Add<u8>: Word, add(a, b: u8) "a + n" Word(a.0.wrapping_add(b), a.1);
}

impl SubAssign<&Word> for Word {
    fn sub_assign(&mut self, other: &Word) {
        assert!(self.1 != "a panic" || other.0 < 3, "too great");
        *self = self.sub(*other).spoilt_by("a -= &b");
    }
}

impl AddAssign<u8> for Word {
    fn add_assign(&mut self, n: u8) {
        *self = self.add(n).spoilt_by("mixed.add.forms");
    }
}

impl Sum for Word {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut terms = Vec::from_iter(terms);
        if terms.len() > 16 && terms[0].1 == "a long sum" {
            terms.pop();
        }
        let is_full = terms.iter().filter(|term| term.0 > 0).count() > 3;
        if is_full && terms[0].1 == "a full sum" {
            terms.clear();
        }
        let sum = terms.into_iter().fold(Self(0, ""), Add::add);
        sum.spoilt_by("sum.fold")
    }
}

impl<'a> Product<&'a Self> for Word {
    fn product<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        let product = terms.copied().fold(Self(1, ""), Mul::mul);
        product.spoilt_by("product.fold")
    }
}

fn words(fault: &'static str) -> Suite {
    let words = Domain::range(0..9).map(move |n| Word(n, fault));
    let bytes = Domain::range(0..9_u8);
    contracts!(words.equal_by_key(|word| word.0), bytes).cases(1_000)
}

#[test]
fn each_law_of_operators_can_fail_alone() {
    assert_eq!(
        words("").ids().filter(|id| id.ends_with(".forms")).count(),
        13
    );
    assert_breaks_each_alone(&[words], &["clone.equal", "clone.clone-from", "clone.copy"]);
}

#[test]
fn each_form_is_tried_and_named() {
    for form in ["a - &b", "&a - b", "&a - &b", "a -= &b"] {
        let text = result(words(form).only("sub.forms")).to_string();
        assert_has(
            &text,
            &["refuted", &format!(", by {form}\n"), ", by a - b\n"],
        );
    }
}

#[test]
fn a_panic_of_one_form_alone_refutes() {
    let text = result(words("a panic").only("sub.forms")).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
            refuted  sub.forms on Word   (expected to hold)
              these agree: a - b, a - &b, &a - b, &a - &b, a -= b, a -= &b
              a     = Word(0, "a panic")   (or any other value tried)
              b     = Word(3, "a panic")
              left  = a panic, by a -= &b: too great
              right = Word(253, "a panic"), by a - b
              No trait promises this law, but callers usually expect it.
              replay: suite.only("sub.forms").seed(0).cases(1000).assert();
        "#]],
    );
}

#[test]
fn a_sum_is_tried_on_many_terms() {
    for fault in ["a long sum", "a full sum"] {
        let suite = words(fault).only("sum.fold").cases(10_000);
        assert_eq!(result(suite).verdict, Verdict::Refuted);
    }
}

#[test]
fn the_sum_of_nothing_is_the_identity() {
    #[derive(Clone, Debug)]
    struct Count(u8);
    impl Add for Count {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Self(self.0.wrapping_add(other.0))
        }
    }
    impl Sum for Count {
        fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
            terms.reduce(Add::add).unwrap_or(Self(1))
        }
    }
    let counts = Domain::arbitrary().map(Count).equal_by_key(|count| count.0);
    assert_eq!(refuted(contracts!(counts).cases(300)), ["sum.fold"]);
}

#[test]
fn a_sum_may_be_more_exact_than_the_fold_but_may_lose_no_term() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Single<const MOST: usize>(f32);
    impl<const MOST: usize> Add for Single<MOST> {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Self(self.0 + other.0)
        }
    }
    impl<const MOST: usize> Sum for Single<MOST> {
        fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
            Self(terms.take(MOST).map(|term| f64::from(term.0)).sum::<f64>() as f32)
        }
    }
    let verdict = |suite: Suite| result(suite.only("sum.fold")).verdict;
    assert_eq!(
        verdict(contracts!(Domain::arbitrary().map(Single::<1_000>))),
        Verdict::Passed
    );
    assert_eq!(
        verdict(contracts!(Domain::arbitrary().map(Single::<16>))),
        Verdict::Refuted
    );
}

#[test]
fn a_result_may_have_another_type_or_borrow() {
    #[derive(Clone, Debug, PartialEq)]
    struct Point(i8);
    #[derive(Debug, PartialEq)]
    struct Lazy<'a>(&'a Point, &'a Point);
    impl Sub for Point {
        type Output = i16;

        fn sub(self, other: Self) -> i16 {
            i16::from(self.0) - i16::from(other.0)
        }
    }
    impl Sub for &Point {
        type Output = i16;

        fn sub(self, other: Self) -> i16 {
            self.0.wrapping_sub(other.0).into()
        }
    }
    impl<'a> Add for &'a Point {
        type Output = Lazy<'a>;

        fn add(self, other: Self) -> Lazy<'a> {
            Lazy(self, other)
        }
    }
    let suite = contracts!(Domain::arbitrary().map(Point)).cases(1_000);
    assert_eq!(refuted(suite), ["sub.forms"]);
}
