//! Reading shapes, and building their layers.

use lawcheck::algebra::{Field, Shape};

fn shape(text: &str) -> Shape {
    text.parse().unwrap()
}

fn error(text: &str) -> String {
    text.parse::<Shape>().unwrap_err().to_string()
}

#[test]
fn a_polynomial_is_multiplied_out_and_keeps_its_spelling() {
    for (text, name, polynomial) in [
        ("tree", "tree", "a + a*x*x"),
        (" 1+a * x*a*x ", "1 + a*x*a*x", "1 + a*x*a*x"),
        ("(1+a)*(1+x^2)", "(1 + a)*(1 + x^2)", "1 + x*x + a + a*x*x"),
        ("2*a + 0*x", "2*a + 0*x", "a + a"),
        ("a*[a*x]*a", "a*[a*x]*a", "a*[a*x]*a"),
    ] {
        assert_eq!(
            (shape(text).name(), shape(text).polynomial().as_str()),
            (name, polynomial)
        );
    }
}

#[test]
fn the_labelled_variant_has_one_label_a_node() {
    for (text, labelled) in [
        ("list", "a + a*x"),
        ("leaf-tree", "a + a*x*x"),
        ("[a*x]", "a*[x]"),
        ("1 + [a]*x", "a + a*x"),
    ] {
        assert_eq!(shape(text).labelled().polynomial(), labelled);
    }
}

#[test]
fn a_malformed_shape_gets_its_position() {
    for (text, position) in [
        ("", 1),
        ("1 + ", 5),
        ("1 + a*y", 7),
        ("(1 + a", 7),
        ("1 + ax", 6),
        ("a^", 3),
        ("[1]", 2),
        ("1 + é", 5),
    ] {
        assert!(
            error(text).ends_with(&format!("at position {position}")),
            "{}",
            error(text)
        );
    }
}

#[test]
fn other_bad_shapes_get_their_cause() {
    let nested = format!("{}a{}", "(".repeat(9), ")".repeat(9));
    for (text, cause) in [
        ("roze", "the nearest is \"rose\""),
        ("a*x", "no finite term"),
        ("0", "no finite term"),
        ("1 + x^7", "6 children"),
        ("a^16*a", "16 fields"),
        ("(1+a)^6", "32 summands"),
        ("99999999999999999999999", "32 summands"),
        ("1^99999999999", "exponent"),
        ("[x]*[x]", "1 list"),
        (&nested, "8 levels"),
        (&"a+".repeat(100_000), "256 characters"),
    ] {
        assert!(error(text).contains(cause), "{}", error(text));
    }
}

#[test]
fn a_layer_must_fit_its_summand() {
    let (label, child) = (Field::Label(1), Field::Child(2));
    let text = |name, index, fields: &[Field<i32, i32>]| {
        shape(name)
            .layer(index, fields.to_vec())
            .ok()
            .map(|layer| format!("{layer:?}"))
    };
    let fields = [label, child.clone(), child];
    assert_eq!(text("rose", 0, &fields).as_deref(), Some("Node(1, 2, 2)"));
    assert_eq!(text("1 + 1", 1, &[]).as_deref(), Some("Nil2"));
    assert_eq!(
        [
            text("list", 1, &fields),
            text("rose", 0, &fields[1..]),
            text("list", 2, &[])
        ],
        [None, None, None]
    );
}
