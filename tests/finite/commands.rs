//! `lawcheck models` and `lawcheck needs`.

use expect_test::expect;
use itertools::Itertools;
use lawcheck::report::Report;
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, assert_has, lawcheck};

fn json_of(arguments: &str) -> Value {
    serde_json::from_str(&lawcheck(&format!("{arguments} --format json")).exits(0)).unwrap()
}

#[test]
fn models_are_counted_and_filtered() {
    let count = |flags| lawcheck(&format!("models {flags} --count")).exits(0);
    assert_eq!(count("semiring --order 4"), "40\n");
    assert_eq!(
        count("semiring --order 4 --where semiring.add-idempotent"),
        "20\n"
    );
    assert_eq!(
        count("semiring --order 4 --where-not mul-commutative"),
        "4\n"
    );
    assert_eq!(count("semiring --order 4 --where-not add-identity"), "0\n");
    assert_eq!(count("monoid --order 4 --where mul-commutative"), "19\n");
}

#[test]
fn models_have_the_fields_of_a_structure_file() {
    let xor = json!([[0, 1], [1, 0]]);
    let field = json!({"name": "semiring-2-1", "elements": [0, 1], "zero": 0, "one": 1,
        "add": xor, "mul": [[0, 0], [0, 1]]});
    let listed = json_of("models semiring --order 2 --where-not add-idempotent");
    assert_eq!(listed, json!({"format": 1, "models": [field]}));

    let group = json!({"name": "monoid-2-1", "elements": [0, 1], "one": 0, "mul": xor});
    assert_eq!(json_of("models monoid --order 2")["models"][0], group);
}

#[test]
fn a_listed_semiring_can_be_saved_and_audited() {
    let folder = Folder::new();
    let file = folder.run("models semiring --order 4 --name semiring-4-17");
    folder.write("saved.toml", file.exits(0));
    let audit = folder.run("audit --structure saved.toml --law semiring.zero-annihilates");
    assert_has(&audit.exits(0), &["proved", "semiring-4-17"]);
}

#[test]
fn wrong_calls_are_refused() {
    for (call, cause) in [
        ("models semiring --order 8", "limit of 7"),
        ("models semiring --order 0", "too small"),
        ("models semirng --order 2", "\"semiring\""),
        (
            "models semiring --order 2 --where idempotent",
            "add-idempotent",
        ),
        (
            "models monoid --order 2 --where zero-annihilates",
            "a monoid has one",
        ),
        ("models semiring --order 2 --name semiring-2-3", "nearest"),
        ("needs horner.generik", "\"horner.generic\""),
        ("needs horner.generic --monad bags", "\"bag\""),
        (
            "needs horner.generic --monad maybe",
            "does not run on maybe",
        ),
        ("needs horner.generic --order 6", "limit of 5"),
        (
            "needs algebra.union --shape list",
            "does not range over shapes",
        ),
        ("needs list.segs", "does not range over semirings"),
    ] {
        lawcheck(call).is_refused(&[cause]);
    }
}

/// The hypotheses for which a structure was found, with its order.
fn needed(answer: &Value) -> Vec<(&str, usize)> {
    let hypotheses = answer["hypotheses"].as_array().unwrap().iter();
    hypotheses
        .filter_map(|entry| {
            let id = entry["id"].as_str()?.strip_prefix("semiring.")?;
            Some((id, entry["model"]["elements"].as_array()?.len()))
        })
        .collect()
}

/// The structure found for left distributivity has four elements, and when it is saved and
/// audited it breaks that axiom, no other, and the law.
fn assert_needs_left_distributivity(law: &str, axes: &str) {
    let folder = Folder::new();
    let answer = folder.run(&format!(
        "needs {law} {axes} --cases 100 --save . --format json"
    ));
    let answer: Value = serde_json::from_str(&answer.exits(0)).unwrap();
    assert!(
        needed(&answer).contains(&("left-distributive", 4)),
        "{answer}"
    );

    let audit = |flags: &str, status| {
        let call =
            format!("audit --structure without-left-distributive.toml --format json {flags}");
        Report::from_json(&folder.run(&call).exits(status)).unwrap()
    };
    assert!(
        audit(&format!("--law {law} {axes}"), 0).results[0]
            .verdict
            .fails()
    );
    let axioms = audit("--law semiring.*", 1);
    let broken = axioms.unexpected().map(|cell| &cell.law).collect_vec();
    assert_eq!(broken, ["semiring.left-distributive"]);
}

#[test]
fn distributivity_over_lists_needs_left_distributivity() {
    assert_needs_left_distributivity("distributivity.left", "--monad list");
}

#[test]
fn horners_rule_needs_left_distributivity() {
    assert_needs_left_distributivity("horner.generic", "--monad list --shape list");
}

#[test]
fn the_sum_of_a_union_needs_what_the_union_has() {
    let ids = |monad| {
        let answer = json_of(&format!("needs algebra.union --monad {monad} --order 3"));
        let count = answer["hypotheses"].as_array().unwrap().len();
        (count, needed(&answer).iter().map(|found| found.0).join(" "))
    };
    let (list, bag, set) = (ids("list"), ids("bag"), ids("set"));
    assert_eq!((list.0, bag.0, set.0), (8, 8, 9));
    // Distributivity makes zero ⊕ zero = zero, which is all that this law asks of zero.
    assert_eq!(list.1, "add-associative");
    assert_eq!(bag.1, "add-associative add-commutative");
    assert_eq!(set.1, "add-associative add-commutative add-idempotent");
}

#[test]
fn finding_none_is_not_worded_as_a_proof() {
    let text = lawcheck("needs algebra.return --order 2").exits(0);
    assert_snapshot(
        &text,
        expect![[r#"
        name = "without-add-identity"
        elements = [0, 1]
        zero = 0
        one = 1
        add = [
          [0, 0],
          [0, 0],
        ]
        mul = [
          [0, 0],
          [0, 1],
        ]

        refuted  algebra.return on without-add-identity, list
          ⊕/ · return = id
          a     = 1
          left  = 0
          right = 1
          The law needs a zero that is the unit of ⊕, and zero ⊕ a = a = a ⊕ zero fails at a = 1: 0 is not 1.
          replay: lawcheck audit --law algebra.return --structure-text "$(printf 'name = "without-add-identity"\nelements = [0, 1]\nzero = 0\none = 1\nadd = [[0, 0],[0, 0]]\nmul = [[0, 0],[0, 1]]')" --monad list --seed 0

        algebra.return on list
          ⊕/ · return = id
          without semiring.add-associative     none found up to order 2 (0 tried)
          without semiring.add-commutative     none found up to order 2 (0 tried)
          without semiring.add-identity        refuted at order 2, by without-add-identity
          without semiring.mul-associative     none found up to order 2 (0 tried)
          without semiring.mul-identity        none found up to order 2 (6 tried)
          without semiring.left-distributive   none found up to order 2 (0 tried)
          without semiring.right-distributive  none found up to order 2 (0 tried)
          without semiring.zero-annihilates    none found up to order 2 (1 tried)
          with every hypothesis                none found up to order 2 (3 tried)
        Where none was found, a larger structure or a rarer case may yet refute the law.
    "#]],
    );
    assert!(!text.contains("prove"), "{text}");
}

#[test]
fn a_law_that_fails_with_every_hypothesis_says_so() {
    let answer = json_of("needs semiring.add-idempotent");
    assert_eq!(answer["fails_with_all"], true);
    assert_eq!(
        needed(&answer).iter().map(|found| found.1).collect_vec(),
        [2; 8]
    );
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let text = |jobs| {
        lawcheck(&format!(
            "needs algebra.opt --monad set --order 3 -j {jobs}"
        ))
    };
    assert_eq!(text(1).exits(0), text(4).exits(0));
}
