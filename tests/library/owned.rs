//! `mut v in d`, which gives a law a value of its own, and laws that run async code.

use std::cell::Cell;

use expect_test::expect;
use lawcheck::{Domain, Verdict, equal, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, result, witness};

#[derive(Debug)]
struct NoClone(Vec<u8>);

#[test]
fn a_mut_variable_is_owned_and_is_shown_as_it_was_given() {
    let lists = Domain::<Vec<u8>>::any().map(NoClone);
    let drained = law!("drained", (mut v in lists, &n in 0..5_usize) if !v.0.is_empty() => {
        v.0.truncate(n);
        v.0.into_boxed_slice().len() < 2
    });
    assert_snapshot(
        &result(drained).to_string(),
        expect![[r#"
            refuted  drained on NoClone   (expected to hold)
              !v.0.is_empty() ⇒ { v.0.truncate(n); v.0.into_boxed_slice().len() < 2 }
              v     = NoClone([0, 0])
              n     = 2
              left  = false
              right = true
              replay: suite.only("drained").seed(0).assert();
        "#]],
    );
}

#[test]
fn each_case_gets_a_value_that_is_built_anew_and_not_cloned() {
    let spacious = Domain::range(0..9_u8).map(|_| (Vec::<u8>::with_capacity(50), Cell::new(0)));
    let unused = law!("unused", (mut pair in spacious, _ in 0..9) => {
        pair.0.push(1);
        equal((pair.0.len(), pair.0.capacity() >= 50, pair.1.replace(1)), (1, true, 0))
    });
    assert_eq!(result(unused).verdict, Verdict::Proved);
}

#[test]
fn a_value_that_the_caller_gives_is_cloned() {
    let sorts = |lists: Domain<Vec<u8>>| {
        law!("sorted", (mut v in lists) => {
            let was = v.clone();
            v.sort();
            v == was
        })
    };
    assert!(!sorts(Domain::any()).at(&[&vec![1_u8, 0]]).holds());
    assert_eq!(
        witness(laws::among(Domain::of([[vec![1, 0]]]), sorts)),
        ["[[1, 0]]"]
    );
}

#[test]
fn block_on_inside_a_runtime_is_not_blamed_on_the_input() {
    let runtime = || {
        tokio::runtime::Builder::new_current_thread()
            .build()
            .unwrap()
    };
    let doubles =
        || law!("async", (&n in 0..1_000_u32) => runtime().block_on(async { n * 2 >= n }));
    doubles().assert();
    let inside = runtime().block_on(async { result(doubles()) });
    assert_has(
        &inside.note.unwrap(),
        &["the input is probably not the cause", "a plain `#[test]`"],
    );
}
