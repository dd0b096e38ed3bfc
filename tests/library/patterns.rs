//! `Domain::<String>::matching`.

use expect_test::expect;
use lawcheck::{Domain, Verdict, law};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, result, witness};

fn matching(pattern: &str) -> Domain<String> {
    Domain::<String>::matching(pattern)
}

#[test]
fn every_value_matches() {
    let is_address = |text: &str| {
        let (user, host) = text.split_once('@')?;
        let name = host.strip_suffix(".com").or(host.strip_suffix(".ORG"))?;
        let is_user = !user.is_empty() && user.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        let has_no_space = !name.contains(char::is_whitespace);
        Some(is_user && has_no_space && (2..=5).contains(&name.chars().count()))
    };
    let addresses = matching(r"^[a-z_]+@\S{2,5}\.(com|ORG)$");
    law!("form", (text in addresses) => is_address(text) == Some(true))
        .strict()
        .assert();
}

#[test]
fn a_finite_pattern_is_tried_in_full() {
    let tags = result(law!("tag", (tag in matching("(?i)v[0-9](x|yz)")) => tag.len() <= 4));
    assert_eq!((tags.verdict, tags.cases), (Verdict::Proved, 2 * 10 * 6));
}

#[test]
fn a_counterexample_shrinks_inside_the_pattern() {
    let smallest =
        |pattern, holds: fn(&str) -> bool| witness(law!("x", (s in matching(pattern)) => holds(s)));
    assert_eq!(smallest(r"[a-z]+-\d+", |s| !s.contains('q')), [r#""q-0""#]);
    assert_eq!(smallest(r"[a-z]+-\d+", str::is_ascii), [r#""a-٠""#]);
    assert_eq!(
        smallest(r"(ab|c)*", |s| s.matches('c').count() < 40),
        [format!("{:?}", "c".repeat(40))]
    );
    assert_eq!(
        smallest(r"[0-9]+", |s| s.parse::<u32>().is_ok_and(|n| n < 1_000)),
        [r#""1000""#]
    );
    assert_eq!(
        smallest(r".*", |s| s.to_uppercase().len() == s.len())
            .concat()
            .chars()
            .count(),
        3
    );
}

#[test]
fn a_mapped_value_shows_its_string() {
    let lengths = matching("x[a-c]+")
        .with(["x".to_owned()])
        .map(|text| text.len());
    let text = result(law!("short", (n in lengths) => *n < 3)).to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  short on usize   (expected to hold)
          *n < 3
          n           = 3
          source of n = "xaa"
          left        = false
          right       = true
          replay: suite.only("short").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_bad_or_unsupported_pattern_names_the_cause() {
    for (pattern, cause) in [
        ("[a-z", "invalid at column 1: unclosed character class"),
        ("a(?=b)", "look-around"),
        (r"(a)\1", "backreferences"),
        (r"(?-u)\xFF", "invalid UTF-8"),
        (r"a\b", "word boundary"),
        ("a^b", "anchor"),
        ("(^a)+", "anchor"),
        ("((a?){1000}){1000}", "10000 times"),
    ] {
        let among_others = Domain::one_of([matching("a"), matching(pattern)]);
        for domain in [matching(pattern), among_others] {
            let found = result(law!("any", (text in domain) => text.len() < 9));
            assert_eq!(found.verdict, Verdict::Inconclusive);
            assert_has(&found.note.unwrap(), &[&format!("{pattern:?}"), cause]);
        }
    }
}
