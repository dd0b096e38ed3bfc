//! Reading and writing structure files.

use itertools::Itertools;
use lawcheck::finite::{FiniteStructure, Kind, Models};

pub const ACCESS: &str = r#"name = "access"
elements = ["none", "read", "write"]
zero = "none"
one = "write"
add = [
  ["none", "read", "write"],
  ["read", "read", "write"],
  ["write", "write", "write"],
]
mul = [
  ["none", "none", "none"],
  ["none", "read", "read"],
  ["none", "read", "write"],
]
"#;

/// The text of a file for the integers modulo `order`.
pub fn modulo(order: usize) -> String {
    let table = |operation: fn(usize, usize) -> usize| {
        let row = |a| (0..order).map(|b| operation(a, b) % order).collect_vec();
        (0..order).map(row).collect_vec()
    };
    let (add, mul) = (table(|a, b| a + b), table(|a, b| a * b));
    let elements = (0..order).collect_vec();
    format!("name = 'z'\nelements = {elements:?}\nzero = 0\none = 1\nadd = {add:?}\nmul = {mul:?}")
}

fn read(text: &str) -> FiniteStructure {
    FiniteStructure::from_toml(text, &[]).unwrap()
}

#[track_caller]
fn assert_refused(from: &str, to: &str, message: &str) {
    assert!(ACCESS.contains(from));
    let text = ACCESS.replacen(from, to, 1);
    let error = FiniteStructure::from_toml(&text, &["boolean", "my-boolean"]).unwrap_err();
    assert_eq!(error.to_string(), message);
}

#[test]
fn the_row_is_the_left_operand() {
    let left_wins = "name = 'l'\nelements = ['a', 'b']\nzero = 'b'\none = 'a'\n\
        add = [['a', 'a'], ['b', 'b']]\nmul = [['a', 'b'], ['a', 'b']]";
    let structure = read(left_wins);
    let tables = structure.tables();
    assert_eq!((tables.zero, tables.one), (1, 0));
    assert_eq!((tables.add.apply(0, 1), tables.mul.apply(0, 1)), (0, 1));
}

#[test]
fn an_integer_is_the_same_element_however_it_is_spelt() {
    let spelt = "name = 'z'\nelements = [-0, '1']\nzero = '0'\none = +1\n\
        add = [[0, 0x1], [0b1, 0o0]]\nmul = [[0, 0], [0, 1]]";
    assert_eq!(read(spelt), read(&modulo(2)));
}

#[test]
fn a_written_structure_reads_back() {
    assert_eq!(read(ACCESS).to_string(), ACCESS);
    for name in ["読む", "007", "-7", "", r#"\"]]\\\n\u001b"#] {
        let structure = read(&ACCESS.replace("read", name));
        assert_eq!(read(&structure.to_string()), structure);
    }
    Models::new(Kind::Semiring, 3).unwrap().for_each(|model| {
        assert_eq!(read(&model.to_string()), model.into_structure());
    });
}

#[test]
fn there_are_at_most_256_elements() {
    assert_eq!(read(&modulo(256)).tables().mul.apply(255, 255), 1);
    let error = FiniteStructure::from_toml(&modulo(257), &[]).unwrap_err();
    let message = "line 2: `elements`: 257 elements are past the limit of 256";
    assert_eq!(error.to_string(), message);
}

#[test]
fn a_bad_table_gets_its_line_row_and_column() {
    let row = r#"["read", "read", "write"]"#;
    for (to, message) in [
        (
            r#"["read", "read"]"#,
            "line 7: `add`, row 2: expected 3 columns, one for each element, found 2",
        ),
        (
            r#"["read", "read", "wirte"]"#,
            r#"line 7: `add`, row 2, column 3: unknown element "wirte"; the nearest is "write""#,
        ),
        (
            r#"["read", 1.5, "write"]"#,
            "line 7: `add`, row 2, column 2: expected a string or an integer, found float",
        ),
        (
            "'read'",
            "line 7: `add`, row 2: expected an array, found string",
        ),
        (
            "[], []",
            "line 5: `add`: expected 3 rows, one for each element, found 4",
        ),
    ] {
        assert_refused(row, to, message);
    }
}

#[test]
fn a_bad_element_gets_its_line_and_position() {
    let position = "line 2: `elements`, position 2";
    let long = format!("'{}'", "é".repeat(1001));
    for (to, message) in [
        ("'none'", r#"repeated element "none", first at position 1"#),
        (
            "9223372036854775808",
            "the integer needs over 64 bits; put it in quotes",
        ),
        (&long, "the name is past the limit of 1000 characters"),
    ] {
        assert_refused("\"read\"", to, &format!("{position}: {message}"));
    }
    let none = "line 2: `elements`: a structure needs at least one element";
    assert_refused(r#"["none", "read", "write"]"#, "[]", none);
    let zero = r#"line 3: `zero`: unknown element "None"; the nearest is "none""#;
    assert_refused("zero = \"none\"", "zero = 'None'", zero);
}

#[test]
fn a_bad_key_gets_the_nearest_one() {
    let misspelt = r#"line 10: unknown key "mult"; the nearest is "mul""#;
    assert_refused("mul =", "mult =", misspelt);
    assert_refused("one = \"write\"\n", "", "line 13: missing key `one`");
    assert_refused("one = ", "zero = ", "line 4: not valid TOML: duplicate key");
}

#[test]
fn a_name_in_use_gets_a_free_one() {
    let clash = "line 1: `name`: \"boolean\" clashes with a built-in semiring or an earlier file; \
        \"my-my-boolean\" is free";
    assert_refused("access", "boolean", clash);
    assert_refused("access", " ", "line 1: `name`: the name is blank");
}
