//! What serde's traits do on a report and its parts.

use lawcheck::engine::{Effort, Tree};
use lawcheck::report::{CellResult, Class, Expectation, General};
use lawcheck::{Domain, Report, Verdict, laws};
use serde::Deserialize;
use serde::de::value::{Error, MapDeserializer};
use serde::de::{DeserializeOwned, IntoDeserializer};
use serde_json::{Value, json};

/// Every optional field is set.
const FULL: &str = concat!(
    r#"{"format":1,"seed":2,"budget":3,"mixed":{"seeds":[2,4],"budgets":[null,3]},"#,
    r#""all_semirings":5,"shard":{"index":1,"count":2,"cells":6,"selection":"f0","#,
    r#""inputs":{"laws":"e1"}},"baseline":{"changed":[{"id":"a","before":"passed","#,
    r#""after":"refuted"}],"new":["b"],"vanished":["c"]},"results":[{"id":"a","law":"l","#,
    r#""semiring":"s","monad":"m","shape":"t","subject":"u","statement":"x = y","source":"§1","#,
    r#""exercises":[7],"verdict":"refuted","expected":"fails","cases":8,"#,
    r#""effort":{"tried":9,"largest":10},"general":{"class":"semirings","size":4},"#,
    r#""counterexample":{"bindings":[{"name":"x","value":"1","tree":{"label":"p","#,
    r#""children":[{"label":"q"}]},"source":"0"}],"left":"1","right":"2","panic":"no","#,
    r#""backtrace":"here","flaky":true},"because":"so","unmet":["h"],"note":"n","#,
    r#""calculation":{"lines":[{"text":"x","value":"1","step":"k","reason":"r","#,
    r#""broken":true}]},"replay":"again"}]}"#,
);

/// No optional field is set, but for those that hold others.
const BARE: &str = concat!(
    r#"{"format":1,"seed":2,"budget":null,"results":[{"id":"a","law":"l","semiring":null,"#,
    r#""monad":null,"shape":null,"statement":"","source":"","exercises":[],"verdict":"proved","#,
    r#""expected":"holds","cases":0,"counterexample":null}]}"#,
);

/// The parts that [`BARE`] leaves out, each with no optional field set.
const BARE_PARTS: &str = concat!(
    r#"{"format":1,"seed":2,"budget":null,"shard":{"index":1,"count":2,"cells":6,"#,
    r#""selection":"f0"},"results":[{"id":"a","law":"l","semiring":null,"monad":null,"#,
    r#""shape":null,"statement":"","source":"","exercises":[],"verdict":"panicked","#,
    r#""expected":"open","cases":0,"general":{"class":"idempotent semirings","size":null},"#,
    r#""counterexample":{"bindings":[{"name":"x","value":"1"}],"left":"","right":""},"#,
    r#""calculation":{"lines":[{"text":"x","value":"1","step":null,"reason":null,"#,
    r#""broken":false}]}}]}"#,
);

fn read<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| error.to_string())
}

#[test]
fn json_is_written_as_it_was_read() {
    for json in [FULL, BARE, BARE_PARTS] {
        assert_eq!(Report::from_json(json).unwrap().to_json(), json);
    }
}

#[test]
fn a_null_field_may_be_absent_and_an_unknown_one_is_ignored() {
    fn changed(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(changed),
            Value::Object(fields) => {
                fields.retain(|_, field| !field.is_null());
                fields.values_mut().for_each(changed);
                fields.insert("later".to_owned(), json!({"id": [1, null]}));
            }
            _ => {}
        }
    }
    for json in [BARE, BARE_PARTS] {
        let mut value = read(json).unwrap();
        changed(&mut value);
        assert_eq!(read::<Report>(&value.to_string()), read(json));
    }
}

#[test]
fn errors_say_what_is_wrong() {
    let effort = |json| read::<Effort>(json).unwrap_err();
    let verdict = |json| read::<Verdict>(json).unwrap_err();
    #[rustfmt::skip]
    let errors = [
        (effort(r#"{"tried":1}"#), "missing field `largest` at line 1 column 11"),
        (effort(r#"{"tried":1,"tried":1}"#), "duplicate field `tried` at line 1 column 18"),
        (effort(r#"{"tried":null}"#), "invalid type: null, expected u64"),
        (effort("true"), "invalid type: boolean `true`, expected struct Effort"),
        (effort("[1]"), "invalid length 1, expected struct Effort"),
        (read::<General>(r#"["semirings"]"#).unwrap_err(), "invalid length 1"),
        (read::<CellResult>(r#"{"note":null,"note":null}"#).unwrap_err(), "duplicate field `note`"),
        (verdict(r#""Proved""#), "unknown variant `Proved`, expected one of `proved`, `passed`,"),
        (verdict(r#"{"proved":1}"#), "invalid type: integer `1`, expected unit"),
        (Report::from_json("1").unwrap_err().to_string(), "expected an object with a format number"),
    ];
    for (error, expected) in errors {
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_struct_may_be_a_sequence() {
    let tree = read::<Tree>(r#"{"label":"p","children":[{"label":"q"}]}"#).unwrap();
    assert_eq!(read(r#"["p",[["q"]]]"#), Ok(tree));
}

#[test]
fn a_field_may_be_named_by_a_number_or_by_bytes() {
    let effort = read::<Effort>(r#"{"tried":9,"largest":10}"#).unwrap();
    let numbered = MapDeserializer::<_, Error>::new([(1_u32, 10), (2, 0), (0, 9)].into_iter());
    assert_eq!(Effort::deserialize(numbered), Ok(effort));
    let names = [&b"tried"[..], b"largest", b"\xFF"];
    let spelt = MapDeserializer::<_, Error>::new(names.into_iter().zip(9..));
    assert_eq!(Effort::deserialize(spelt), Ok(effort));
}

#[test]
fn a_variant_may_be_named_by_its_number() {
    fn numbered<T: DeserializeOwned>(number: u32) -> Result<T, Error> {
        T::deserialize(number.into_deserializer())
    }
    for number in 0..5 {
        assert_eq!(numbered::<Verdict>(number).unwrap() as u32, number);
    }
    for number in 0..3 {
        assert_eq!(numbered::<Expectation>(number).unwrap() as u32, number);
    }
    assert_eq!(numbered(1), Ok(Class::IdempotentSemirings));
    let error = numbered::<Class>(2).unwrap_err().to_string();
    assert!(error.ends_with("variant index 0 <= i < 2"), "{error}");
}

#[test]
fn any_report_comes_back() {
    laws::serde_round_trip(Domain::<Report>::any())
        .cases(300)
        .assert();
}
