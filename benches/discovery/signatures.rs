//! The examples on which QuickSpec is known, as first-order signatures.

use std::collections::BTreeSet;

use lawcheck::{Domain, Signature};

pub fn booleans() -> Signature {
    Signature::new()
        .domain(Domain::<bool>::arbitrary())
        .op("true", || true)
        .op("false", || false)
        .op("!", |a: &bool| !a)
        .op("&", |a: &bool, b: &bool| a & b)
        .op("|", |a: &bool, b: &bool| a | b)
}

pub fn arithmetic() -> Signature {
    Signature::new()
        .domain(Domain::<i64>::arbitrary())
        .op("0", || 0_i64)
        .op("1", || 1_i64)
        .op("+", |a: &i64, b: &i64| a.wrapping_add(*b))
        .op("*", |a: &i64, b: &i64| a.wrapping_mul(*b))
}

pub fn lists() -> Signature {
    type List = Vec<i32>;
    Signature::new()
        .domain(Domain::<List>::arbitrary())
        .domain(Domain::<usize>::arbitrary())
        .op("nil", List::new)
        .op("append", |a: &List, b: &List| [&a[..], b].concat())
        .op("reverse", |a: &List| {
            List::from_iter(a.iter().rev().copied())
        })
        .op("length", List::len)
        .op("0", || 0_usize)
        .op("+", |a: &usize, b: &usize| a.wrapping_add(*b))
}

pub fn sets() -> Signature {
    type Set = BTreeSet<i32>;
    Signature::new()
        .domain(Domain::<Set>::arbitrary())
        .domain(Domain::<i32>::arbitrary())
        .op("empty", Set::new)
        .op("|", |a: &Set, b: &Set| a | b)
        .op("&", |a: &Set, b: &Set| a & b)
        .op("insert", |item: &i32, set: &Set| set | &Set::from([*item]))
        .op("delete", |item: &i32, set: &Set| set - &Set::from([*item]))
}
