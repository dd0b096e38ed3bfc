//! `lawcheck discover`.

use serde_json::{Value, json};

use crate::support::Folder;

const ROCK_PAPER_SCISSORS: &str = r#"
elements = ["rock", "paper", "scissors"]
winner = [
  ["rock",  "paper",    "rock"],
  ["paper", "paper",    "scissors"],
  ["rock",  "scissors", "scissors"],
]
"#;

fn discovered(folder: &Folder, arguments: &str) -> Value {
    let run = folder.run(&format!("discover {arguments} --format json"));
    assert_eq!(run.status, 0, "{run:?}");
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn a_builtin_semiring_has_its_laws_or_its_near_laws() {
    let folder = Folder::new();
    let max_plus = discovered(&folder, "max-plus --size 5");
    assert_eq!(
        (&max_plus["format"], &max_plus["near"]),
        (&json!(1), &json!([]))
    );
    assert_eq!(
        max_plus["theories"][0]["theory"],
        "commutative-idempotent-semiring"
    );
    assert_eq!(
        discovered(&folder, "--semiring max-plus --size 5"),
        max_plus
    );
    assert_eq!(
        discovered(&folder, "f64 --size 5")["near"][0]["name"],
        "associative"
    );
}

#[test]
fn the_laws_of_a_magma_are_a_theory_for_check() {
    let folder = Folder::new();
    folder.write("game.toml", ROCK_PAPER_SCISSORS);
    let run = folder.run("discover --structure game.toml --size 5");
    assert!(
        run.stdout.contains("winner(x, y) = winner(y, x)"),
        "{run:?}"
    );
    assert!(!run.stdout.contains("associative") && run.stdout.contains("proved on every case"));
    folder.write("game.laws", &run.stdout);
    let check = folder.run("check winner(winner(y,x),x)=winner(x,y) --theory game.laws");
    assert!(check.stdout.starts_with("proved"), "{check:?}");
}

#[test]
fn a_listed_monoid_is_a_monoid() {
    let folder = Folder::new();
    folder.write(
        "one.toml",
        &folder
            .run("models monoid --order 2 --name monoid-2-2")
            .stdout,
    );
    let found = discovered(&folder, "one.toml");
    assert_eq!(
        found["theories"],
        json!([{"theory": "bounded-semilattice", "operations": ["*", "1"], "partial": false}])
    );

    folder.write("all.toml", &folder.run("models monoid --order 2").stdout);
    let run = folder.run("discover all.toml");
    assert!(
        run.status == 2 && run.stderr.contains("several structures"),
        "{run:?}"
    );
}

#[test]
fn a_table_has_an_argument_for_each_level_of_arrays() {
    let folder = Folder::new();
    let tables =
        "elements = [0, 1]\nyes = 1\n\"!\" = [1, 0]\nif = [[[0, 1], [0, 1]], [[0, 0], [1, 1]]]";
    folder.write("if.toml", tables);
    let laws = &discovered(&folder, "if.toml --size 5")["laws"];
    for law in ["!!x = x", "if(yes, x, y) = x", "if(!x, y, z) = if(x, z, y)"] {
        assert!(
            laws.as_array().unwrap().contains(&json!(law)),
            "no {law} in {laws}"
        );
    }
}

#[test]
fn one_wrong_entry_of_a_large_table_is_found() {
    let row =
        |a: usize| Vec::from_iter((0..200).map(|b| if (a, b) == (137, 71) { 0 } else { a.max(b) }));
    let rows = Vec::from_iter((0..200).map(row));
    let folder = Folder::new();
    folder.write(
        "large.toml",
        format!("elements = {:?}\nadd = {rows:?}", Vec::from_iter(0..200)),
    );
    let found = discovered(&folder, "large.toml --size 3");
    assert_eq!(
        (&found["laws"], &found["near"][0]["law"]),
        (&json!(["x + x = x"]), &json!("x + y = y + x"))
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = Folder::new();
    for (tables, cause) in [
        ("op = [0]", "missing key `elements`"),
        ("elements = [0]\nname = \"it\"", "no operation"),
        ("elements = []\nop = []", "at least one element"),
        (
            "elements = [0, 1]\nop = [[0, 1],\n[0]]",
            "`op`, line 3: expected 2 items",
        ),
        ("elements = [0, 1]\nop = [[0, 1], 0]", "expected an array"),
        ("elements = [0, 1]\nop = [0, 2]", "unknown element \"2\""),
        (
            "elements = [0]\nop = [[[[0]]]]",
            "expected a string or an integer",
        ),
        (
            "elements = [0]\ne = 0",
            "line 2: `e` would be read as a variable",
        ),
        (
            "elements = [0]\nadd = [[0]]\n\"+\" = [[0]]",
            "line 3: the signature has two operations",
        ),
        ("elements = [0", "not valid TOML"),
    ] {
        folder.write("it.toml", tables);
        let run = folder.run("discover it.toml");
        assert!(
            run.status == 2 && run.stderr.contains(cause),
            "{tables}: {run:?}"
        );
    }
    for (arguments, cause) in [
        ("max-pluss", "the nearest is \"max-plus\""),
        ("absent.toml", "cannot read it"),
        ("boolean --size 16", "--size"),
        ("", "required"),
    ] {
        let run = folder.run(&format!("discover {arguments}"));
        assert!(
            run.status == 2 && run.stderr.contains(cause),
            "{arguments}: {run:?}"
        );
    }
}
