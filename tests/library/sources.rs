//! The line `source of a = …`, which speaks only of what the user wrote.

use std::collections::BTreeSet;
use std::fmt;

use lawcheck::{Domain, Suite, law, laws};
use serde::Deserialize;

use crate::result;

#[derive(Clone, Debug, PartialEq, Deserialize)]
enum Shape {
    Dot,
    Ring(u8),
    Tiles(BTreeSet<u8>, BTreeSet<u8>),
}

/// Its text tells nothing of its value.
#[derive(Clone, PartialEq)]
struct Hidden<T>(T);

impl<T> fmt::Debug for Hidden<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Hidden")
    }
}

fn source(suite: Suite) -> Option<String> {
    result(suite)
        .counterexample
        .unwrap()
        .bindings
        .remove(0)
        .source
}

#[test]
fn a_value_of_any_has_no_source_line() {
    #[derive(Clone, PartialEq, Deserialize)]
    struct Secret(Shape);
    impl fmt::Debug for Secret {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("Secret")
        }
    }
    let is_plain = |secret: &Secret| !matches!(secret.0, Shape::Ring(5..));
    assert_eq!(
        source(law!("plain", (s in Domain::<Secret>::any()) => is_plain(s))),
        None
    );
    let flatten = move |a: &Secret, _: &Secret| {
        if is_plain(a) {
            a.clone()
        } else {
            Secret(Shape::Dot)
        }
    };
    assert_eq!(source(laws::idempotent_op(Domain::any(), flatten)), None);
}

#[test]
fn a_map_of_any_shows_the_value_that_it_was_given() {
    let shapes = Domain::<Shape>::any();
    for shapes in [shapes.clone(), shapes.with([Shape::Dot])] {
        let law = law!("empty", (h in shapes.map(Hidden)) => !matches!(&h.0, Shape::Tiles(_, b) if !b.is_empty()));
        assert_eq!(source(law).unwrap(), "Tiles({}, {0})");
    }
}

#[test]
fn a_deserialize_that_panics_shows_its_input_by_field() {
    #[derive(Debug, Deserialize)]
    #[serde(from = "Shape")]
    struct Radius;
    impl From<Shape> for Radius {
        fn from(shape: Shape) -> Self {
            assert_ne!(shape, Shape::Ring(77));
            Self
        }
    }
    let text = result(law!("any", (_ in Domain::<Radius>::any()) => true)).to_string();
    crate::assert_has(&text, &[r#"source of _ = {"Ring": 77}"#]);
}

#[test]
fn a_choice_is_named_by_its_constructor() {
    let digits = Domain::range(0..10_u8);
    let either = Domain::one_of([Domain::of([1, 2]), digits.clone()]);
    let all = Domain::from((Domain::of(['x', 'y']), either, digits.option())).map(Hidden);
    let law = law!("small", (h in all) => h.0 != ('y', 7, Some(3)));
    assert_eq!(source(law).unwrap(), "(of[1], one_of[1]: 7, Some(3))");
}

#[test]
fn a_value_whose_text_hides_its_structure_has_a_source_line() {
    // "Hidden" has the letter 'd', and a listed value has no text, so neither seems to be missing.
    let leaves = [
        (Domain::range('d'..='e').map(|_| 1), "'d'"),
        (Domain::of([1, 1]), "of[0]"),
    ];
    for (leaf, text) in leaves {
        let sizes = Domain::recursive(4, |size: Domain<u32>| {
            Domain::one_of([leaf.clone(), size.clone().zip(size).map(|(a, b)| a + b)])
        });
        let whole = format!("one_of[1]: (one_of[0]: {text}, one_of[0]: {text})");
        let alone = law!("leaf", (h in sizes.clone().map(Hidden)) => h.0 < 2);
        assert_eq!(source(alone), Some(whole.clone()));
        let beside = Domain::range(0..9).zip(sizes.map(Hidden));
        let beside = law!("leaf", (pair in beside) => pair.1.0 < 2);
        assert_eq!(source(beside), Some(format!("(0, {whole})")));
    }
}
