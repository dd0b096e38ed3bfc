//! The text of a `.laws` file as a suite.

use itertools::Itertools;
use lawcheck::{Domain, Signature, Verdict};

use crate::signatures;

fn verdicts(signature: &Signature, text: &str) -> Vec<Verdict> {
    signature
        .laws(text)
        .check()
        .results
        .iter()
        .map(|result| result.verdict)
        .collect()
}

#[test]
fn a_regression_fails_its_law_with_a_smallest_counterexample() {
    let numbers = |join: fn(&u64, &u64) -> u64| {
        Signature::new()
            .domain(Domain::<u64>::arbitrary())
            .op("join", join)
            .size(3)
    };
    let text = numbers(|a, b| *a.max(b)).discover().to_string();
    let report = numbers(|a, b| if *a > 1000 { *a } else { *a.max(b) })
        .laws(&text)
        .check();
    let failure = report
        .results
        .iter()
        .filter(|result| !result.is_ok())
        .exactly_one()
        .ok()
        .unwrap();
    assert_eq!(failure.law, "join(x, y) = join(y, x)");
    let bindings = &failure.counterexample.as_ref().unwrap().bindings;
    assert_eq!(
        bindings.iter().map(|b| (&*b.name, &*b.value)).collect_vec(),
        [("x", "1001"), ("y", "1002")]
    );
    assert!(
        failure
            .replay
            .as_ref()
            .unwrap()
            .contains(r#"only("join(x, y) = join(y, x)")"#)
    );
}

#[test]
fn a_law_goes_by_its_id_or_its_text_and_knows_its_line() {
    let suite =
        signatures::sets().laws("\u{FEFF}# sets\r\n\runit: s | empty = s\r\ninsert(k,s)&s=s");
    assert_eq!(suite.ids().collect_vec(), ["unit", "insert(k, s) & s = s"]);
    let result = &suite.only("unit").check().results[0];
    assert_eq!(
        (&*result.source, result.subject.as_deref()),
        ("the laws, line 3", Some("BTreeSet<i32>"))
    );
}

#[test]
fn premises_and_inequalities_work_and_a_sort_may_come_from_a_later_relation() {
    let text = "a != b => delete(a, insert(b, s)) = insert(b, delete(a, s))\n\
                delete(a, insert(b, s)) = insert(b, delete(a, s))\n\
                insert(a, s) != empty\n\
                delete(a, s) != empty";
    let expected = [
        Verdict::Passed,
        Verdict::Refuted,
        Verdict::Passed,
        Verdict::Refuted,
    ];
    assert_eq!(verdicts(&signatures::sets(), text), expected);
}

#[test]
fn operators_bind_as_in_rust() {
    let numbers = lawcheck::signature!(Domain::<i32>::arbitrary().map(std::num::Wrapping));
    let text = "x | y ^ z & x + y * -z = x | (y ^ (z & (x + (y * (-z)))))\n\
                x - y - z = (x - y) - z\n\
                !x + 1 = -x\n\
                x - y - z = x - (y - z)";
    let expected = [
        Verdict::Passed,
        Verdict::Passed,
        Verdict::Passed,
        Verdict::Refuted,
    ];
    assert_eq!(verdicts(&numbers, text), expected);
}

#[test]
fn the_suite_takes_the_settings_of_its_signature() {
    let report = signatures::arithmetic()
        .seed(5)
        .cases(50)
        .laws("x + y = y + x")
        .check();
    assert_eq!((report.seed, report.results[0].cases), (5, 50));
}

#[test]
fn a_comment_ends_at_any_kind_of_line_end() {
    for end in ["\r", "\u{85}", "\u{2028}", "\u{2029}"] {
        let text = format!("x + 0 = x  # identity{end}x + 1 = x");
        let expected = [Verdict::Passed, Verdict::Refuted];
        assert_eq!(verdicts(&signatures::arithmetic(), &text), expected);
    }
}
