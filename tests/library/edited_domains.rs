//! A remembered case is found again after its domain was edited.

// The fields of these types are read through `Debug` alone.
#![allow(dead_code)]

use std::collections::{BTreeSet, HashSet};
use std::fmt::Debug;
use std::fs;
use std::path::Path;

use lawcheck::{Domain, Suite, Verdict, law};
use serde::Deserialize;

use crate::memory::fresh;
use crate::{result, witness};

#[derive(Clone, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Old {
    Put(u32),
    Del(u32),
    Clear,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Added {
    Put(u32),
    Get(u32),
    Scan(String),
    Del(u32),
    Clear,
}

#[derive(Debug, Deserialize)]
enum Swapped {
    Del(u32),
    Put(u32),
    Clear,
}

/// A law that fails on just the value with this text, which no search would find.
fn is_not<T: Debug + 'static>(domain: Domain<T>, text: &'static str) -> Suite {
    law!("law", (x in domain) => format!("{x:?}") != text)
        .named("it")
        .cases(1)
}

/// Asserts that the case with this `text` is recalled from a file that has this `source` for it.
#[track_caller]
fn assert_recalled<T: Debug + 'static>(domain: Domain<T>, text: &'static str, source: &str) {
    let path = fresh(&format!("edited-{}", std::panic::Location::caller().line()));
    let entry = serde_json::json!({"law": "law on it", "values": format!("old_name = {text}"), "source": source});
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(
        &path,
        format!("lawcheck remembered cases, format 1\n{entry}\n"),
    )
    .unwrap();
    let mended = law!("law", (_x in domain) => true).named("it").cases(300);
    assert_eq!(result(mended.remember(&path)).note, None);
    assert_eq!(witness(is_not(domain, text).remember(&path)), [text]);
}

#[test]
fn a_case_that_one_run_stored_survives_a_new_variant() {
    let path = fresh("new-variant");
    let found = law!("law", (op in Domain::<Old>::any()) => !matches!(op, Old::Del(123_457..)));
    assert_eq!(witness(found.named("it").remember(&path)), ["Del(123457)"]);
    let edited = is_not(Domain::<Added>::any(), "Del(123457)");
    assert_eq!(result(edited.remember(&path)).verdict, Verdict::Refuted);
}

#[test]
fn variants_may_be_added_removed_and_reordered_at_any_depth() {
    let history = "( ( #1 123457 #0 5 #2 ( ) #1 7 ) )";
    let text = "[Del(123457), Put(5), Clear, Del(7)]";
    assert_recalled(Domain::<Vec<Added>>::any(), text, history);
    assert_recalled(Domain::<Vec<Swapped>>::any(), text, history);
    assert_recalled(
        Domain::<BTreeSet<Added>>::any(),
        "{Put(5), Del(7), Del(123457), Clear}",
        history,
    );
    assert_recalled(
        Domain::<Option<Old>>::any(),
        "Some(Del(123457))",
        "( #1 #3 123457 )",
    );
    // It had only unit variants, or only one.
    assert_recalled(
        Domain::<(u32, Added)>::any(),
        "(123457, Clear)",
        "( ( 123457 1 ) )",
    );
    assert_recalled(Domain::<Added>::any(), "Del(123457)", "( 123457 )");
}

#[test]
fn listed_values_and_corners_may_be_added() {
    let numbers = Domain::<u32>::arbitrary;
    assert_recalled(numbers().with([5, 123_457]), "123457", "( #1 0 )");
    assert_recalled(numbers().with([5]).with([123_457]), "123457", "( #1 0 )");
    assert_recalled(
        numbers().with([5]).vec(),
        "[123457, 0, 1]",
        "( ( 123457 0 1 ) )",
    );
    assert_recalled(numbers(), "123457", "( #0 123457 )");
    let words = Domain::of(["a", "new", "b"]);
    assert_recalled(words.zip(numbers()), r#"("b", 123457)"#, "( ( 1 123457 ) )");
}

#[test]
fn the_sources_that_format_1_had_for_any_still_read() {
    #[derive(Debug, Deserialize)]
    struct Named {
        id: u32,
        #[serde(default)]
        name: String,
    }
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    enum Pair {
        Two(u16, u16),
    }
    assert_recalled(
        Domain::<Named>::any(),
        r#"Named { id: 123457, name: "a" }"#,
        "( ( 123457 ( u61 ) ) )",
    );
    assert_recalled(
        Domain::<Pair>::any(),
        "Two(12345, 7)",
        "( ( ( 12345 7 ) ) )",
    );
}

#[test]
fn a_hash_table_that_prints_in_another_order_is_the_same_case() {
    let path = fresh("hash-order");
    let small = |most: usize| {
        law!("law", (set in Domain::<HashSet<Old>>::any()) => set.len() <= most).remember(&path)
    };
    assert_eq!(result(small(7)).verdict, Verdict::Refuted);
    assert_eq!(result(small(usize::MAX).cases(300)).note, None);
}

#[test]
fn a_case_with_its_parts_in_another_order_is_another_case() {
    let (path, pairs) = (fresh("swapped"), Domain::<(u32, u32)>::arbitrary);
    let found = law!("law", (pair in pairs()) => pair.0 < 1 || pair.1 < 900);
    assert_eq!(witness(found.remember(&path)), ["(1, 900)"]);
    let swapped = law!("law", (_pair in pairs().map(|(a, b)| (b, a))) => true);
    assert_eq!(
        result(swapped.remember(&path).strict()).verdict,
        Verdict::Inconclusive
    );
}

/// The `values` of each case in the file.
fn stored_values(path: &Path) -> Vec<String> {
    let values = |line| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        case["values"].as_str().unwrap().to_owned()
    };
    let text = fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(values).collect()
}

#[test]
fn a_new_failure_is_saved_though_an_old_one_has_its_source() {
    let path = fresh("same-source");
    let put = law!("law", (op in Domain::<Old>::any()) => !matches!(op, Old::Put(900..)));
    assert_eq!(witness(put.named("it").remember(&path)), ["Put(900)"]);
    let del = law!("law", (op in Domain::<Swapped>::any()) => !matches!(op, Swapped::Del(900..)));
    assert_eq!(witness(del.named("it").remember(&path)), ["Del(900)"]);
    assert_eq!(stored_values(&path), ["op = Del(900)", "op = Put(900)"]);

    // These two cases have the same source, and the same words too.
    let path = fresh("same-words");
    for [first, second] in [["x", "y"], ["y", "x"]] {
        let words = Domain::of([first, second]);
        let law = law!("law", (a in words, b in words) => (*a, *b) != (first, second));
        assert_eq!(result(law.remember(&path)).verdict, Verdict::Refuted);
    }
    assert_eq!(
        stored_values(&path),
        [r#"a = "x", b = "y""#, r#"a = "y", b = "x""#]
    );
}

#[test]
fn a_failure_is_saved_once_whatever_its_names_addresses_and_hash_order() {
    let path = fresh("saved-once");
    let sets = Domain::<HashSet<Old>>::any().map(|set| {
        let address = std::ptr::from_ref(Box::leak(Box::new(0_u8)));
        (set, address)
    });
    let before = law!("law", (old in sets) => old.0.len() < 6);
    let renamed = law!("law", (new in sets) => new.0.len() < 6);
    for suite in [before.clone(), before, renamed] {
        assert_eq!(result(suite.remember(&path)).verdict, Verdict::Refuted);
    }
    assert_eq!(stored_values(&path).len(), 1);
}

#[test]
fn stored_values_follow_their_variables_to_other_places() {
    let (path, numbers) = (fresh("moved-variables"), Domain::<u32>::arbitrary());
    let found = law!("law", (a in numbers, b in numbers) => *a < 1 || *b < 900);
    assert_eq!(witness(found.remember(&path)), ["1", "900"]);
    let moved = law!("law", (b in numbers, a in numbers) => (*a, *b) != (1, 900));
    assert_eq!(witness(moved.cases(1).remember(&path)), ["900", "1"]);
    let renamed = law!("law", (b in numbers, c in numbers) => (*b, *c) != (1, 900));
    assert_eq!(witness(renamed.cases(1).remember(&path)), ["1", "900"]);
    assert_eq!(stored_values(&path), ["a = 1, b = 900"]);

    // This failure has the source of the first one.
    let other = law!("law", (b in numbers, a in numbers) => *b < 1 || *a < 900);
    assert_eq!(witness(other.remember(&path)), ["1", "900"]);
    assert_eq!(stored_values(&path), ["a = 1, b = 900", "b = 1, a = 900"]);
}

#[test]
fn variables_of_different_types_may_change_places() {
    let path = fresh("moved-types");
    // The character and the text must not be taken for the start of a string or of a variable.
    let (signs, texts) = (Domain::of(['a', '"']), Domain::of(["", "\", ops = 1"]));
    let lists = Domain::<Vec<Old>>::any();
    let found = law!("law", (sign in signs, text in texts, ops in lists) =>
        *sign == 'a' || text.is_empty() || !matches!(ops[..], [Old::Del(123_457..)]));
    let mut values = witness(found.named("it").remember(&path));
    let moved = law!("law", (ops in lists, sign in signs, text in texts) =>
        *sign == 'a' || text.is_empty() || *ops != [Old::Del(123_457)]);
    values.rotate_right(1);
    assert_eq!(witness(moved.named("it").cases(1).remember(&path)), values);
    let mended = law!("law", (ops in lists, sign in signs, text in texts) => {
        let _ = (ops, sign, text);
        true
    });
    assert_eq!(result(mended.named("it").remember(&path)).note, None);
}
