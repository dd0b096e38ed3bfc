//! The models of any theory.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use itertools::{Itertools, iproduct};
use lawcheck::finite::{Halt, Interpretation, Listing};
use lawcheck::laws::theories;
use lawcheck::text::Theory;
use serde_json::{Value, json};

use crate::support::{Folder, assert_has, lawcheck};

fn count(theory: &Theory, order: usize) -> u64 {
    let tally = Listing::new(theory, order)
        .unwrap()
        .count(&Halt::default(), |_| {});
    assert!(tally.is_complete);
    tally.models
}

fn typed(text: &str) -> Theory {
    let mut theory = Theory::new();
    theory.add("test", text).unwrap();
    theory
}

/// The counts are those of the On-Line Encyclopedia of Integer Sequences.
#[test]
fn the_named_theories_have_the_known_numbers_of_models() {
    let known: [(&str, &[u64]); 22] = [
        ("semigroup", &[1, 5, 24, 188, 1_915, 28_634]),
        ("commutative-semigroup", &[1, 3, 12, 58, 325]),
        ("idempotent-semigroup", &[1, 3, 10, 46, 251]),
        ("semilattice", &[1, 1, 2, 5, 15, 53]),
        ("monoid", &[1, 2, 7, 35, 228]),
        ("commutative-monoid", &[1, 2, 5, 19, 78]),
        ("idempotent-monoid", &[1, 1, 3, 10, 46]),
        ("bounded-semilattice", &[1, 1, 1, 2, 5, 15]),
        ("group", &[1, 1, 1, 2, 1, 2, 1, 5]),
        ("commutative-group", &[1, 1, 1, 2, 1, 1, 1, 3]),
        ("quasigroup", &[1, 1, 5, 35, 1_411]),
        ("loop", &[1, 1, 1, 2, 6, 109]),
        ("lattice", &[1, 1, 1, 2, 5, 15, 53, 222]),
        ("bounded-lattice", &[1, 1, 1, 2, 5, 15, 53, 222]),
        ("modular-lattice", &[1, 1, 1, 2, 4, 8, 16]),
        ("distributive-lattice", &[1, 1, 1, 2, 3, 5, 8]),
        ("boolean-algebra", &[1, 1, 0, 1, 0, 0, 0, 1]),
        ("ring", &[1, 1, 1, 4, 1, 1, 1, 11]),
        ("commutative-ring", &[1, 1, 1, 4, 1, 1, 1, 10]),
        ("rng", &[1, 2, 2, 11, 2, 4, 2]),
        ("field", &[0, 1, 1, 1, 1, 0, 1, 1]),
        // A finite idempotent semiring has just one star.
        ("kleene-algebra", &[1, 1, 3, 20]),
    ];
    for (name, counts) in known {
        let theory = theories::named(name).unwrap();
        let found = (1..=counts.len()).map(|order| count(&theory, order));
        assert_eq!(found.collect_vec(), counts, "{name}");
    }
    // The semirings are counted by filtering the list of all.
    for (name, filters) in [
        ("commutative-semiring", "--where mul-commutative"),
        ("idempotent-semiring", "--where add-idempotent"),
        (
            "commutative-idempotent-semiring",
            "--where add-idempotent --where mul-commutative",
        ),
    ] {
        let counted = |call: String| lawcheck(&format!("models {call} --order 4 --count")).exits(0);
        assert_eq!(
            counted(name.to_owned()),
            counted(format!("semiring {filters}"))
        );
    }
}

/// A constant, an operation of one argument and one of two, on three elements.
type Tables = (u8, [u8; 3], [[u8; 3]; 3]);

/// The least of all renumberings.
fn least((e, f, g): Tables) -> Tables {
    let renumbered = |old: Vec<usize>| {
        let new = |a: u8| old.iter().position(|&b| b == usize::from(a)).unwrap() as u8;
        let row = |a: usize| [0, 1, 2].map(|b| new(g[old[a]][old[b]]));
        (
            new(e),
            [0, 1, 2].map(|a| new(f[old[a]])),
            [0, 1, 2].map(row),
        )
    };
    (0..3).permutations(3).map(renumbered).min().unwrap()
}

#[test]
fn a_listing_has_each_class_once_as_brute_force_finds_them() {
    let theory = typed(
        "f(x) != unit => f(x) * x = x\nx * y = unit and x != y => y * x = f(y)\nf(unit) != unit",
    );
    let obeys = |(e, f, g): &Tables| {
        let mul = |a: u8, b: u8| g[usize::from(a)][usize::from(b)];
        let f = |a: u8| f[usize::from(a)];
        f(*e) != *e
            && iproduct!(0..3, 0..3).all(|(x, y)| {
                (f(x) == *e || mul(f(x), x) == x)
                    && (mul(x, y) != *e || x == y || mul(y, x) == f(y))
            })
    };
    let rows = || iproduct!(0..3, 0..3, 0..3).map(<[u8; 3]>::from);
    // Any model can be renumbered so that its constant is 0.
    let all = iproduct!(rows(), rows(), rows(), rows()).map(|(f, a, b, c)| (0, f, [a, b, c]));
    let classes: BTreeSet<_> = all.filter(obeys).map(least).collect();

    let tables = |model: Interpretation| {
        let row = |a| [0, 1, 2].map(|b| model.apply("*", &[a, b]).unwrap());
        let f = [0, 1, 2].map(|a| model.apply("f", &[a]).unwrap());
        (model.apply("unit", &[]).unwrap(), f, [0, 1, 2].map(row))
    };
    let mut listed = Vec::new();
    Listing::new(&theory, 3).unwrap().for_each(
        &Halt::default(),
        |_| {},
        |model| {
            listed.push(least(tables(model)));
            ControlFlow::Continue(())
        },
    );
    listed.sort_unstable();
    assert!(listed.len() > 100);
    assert_eq!(listed, Vec::from_iter(classes));
    assert_eq!(count(&theory, 3), listed.len() as u64);
}

#[test]
fn constants_may_coincide_and_an_operation_may_have_three_arguments() {
    assert_eq!(count(&typed("top = top\nbottom = bottom"), 3), 2);
    assert_eq!(count(&typed("top != bottom"), 1), 0);
    assert_eq!([1, 2].map(|order| count(&typed("x = y"), order)), [1, 0]);
    assert_eq!(count(&typed("f(x, y, z) = f(x, y, z)"), 2), 136);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = "# A group.\nassociative: (x ⊗ y) ⊗ z = x ⊗ (y ⊗ z)\n1 * x = x\ninv(x) * x = 1\n";
    let windows = format!("\u{FEFF}\n{}\n \n", clean.replace(' ', "\t")).replace('\n', "\r\n");
    let utf16 = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect_vec();
    let folder = Folder::new();
    for bytes in [
        clean.into(),
        windows.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        folder.write("mine.laws", bytes);
        let listed = folder
            .run("models mine.laws --order 2 --format json")
            .exits(0);
        let group =
            json!({"order": 2, "operations": {"*": [[0, 1], [1, 0]], "inv": [0, 1], "1": 0}});
        assert_eq!(
            serde_json::from_str::<Value>(&listed).unwrap(),
            json!({"format": 1, "models": [group], "complete": true})
        );
    }
}

#[test]
fn the_text_has_a_table_for_each_operation() {
    let expected = "# model 1\n* │ 0 1\n──┼────\n0 │ 0 1\n1 │ 1 0\n\n\
                    inv │ 0 1\n────┼────\n    │ 0 1\n\n1 is element 0\n";
    assert_eq!(lawcheck("models group --order 2").exits(0), expected);
    assert_has(
        &lawcheck("list theories").exits(0),
        &["\nlattice ", "neg(x)"],
    );
}

#[test]
fn a_listing_that_runs_out_of_time_gives_no_count() {
    let run = lawcheck("models semigroup --order 8 --count --timeout 0.2");
    assert_has(
        &run.stderr,
        &["The time ran out after", "there may be more"],
    );
    assert_eq!(run.exits(1), "");
}

#[test]
fn wrong_calls_are_refused() {
    let folder = Folder::new();
    folder.write("bad.laws", "x = x\nx * = x\n");
    folder.write("wide.laws", "a*b*c*d*e*f*g*h = a\n");
    for (call, cause) in [
        ("models grop --order 2", "the nearest is \"group\""),
        (
            "models absent.laws --order 2",
            "absent.laws: cannot read it",
        ),
        ("models bad.laws --order 2", "bad.laws, line 2, column 5"),
        ("models group --order 10", "limit of 9"),
        ("models wide.laws --order 9", "limit of 5"),
        (
            "models group --order 2 --where mul-commutative",
            "for monoid and semiring",
        ),
    ] {
        folder.run(call).is_refused(&[cause]);
    }
}
