//! `.remember(path)`.

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{fs, thread};

use lawcheck::{Domain, Suite, Verdict, law};
use quickcheck::{Arbitrary, Gen};

use crate::{assert_has, result};

/// A path in a folder that does not exist yet. A child of an isolated test leaves it alone.
pub(crate) fn fresh(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("remembered")
        .join(name);
    if std::env::var_os("LAWCHECK_ISOLATED_BY").is_none() {
        let _ = fs::remove_dir_all(&folder);
    }
    folder.join("cases.txt")
}

fn below(limit: u32, numbers: Domain<u32>) -> Suite {
    law!("below", (n in numbers) => *n < limit)
}

fn below_1000() -> Suite {
    below(1000, Domain::<u32>::arbitrary())
}

/// A file with the one case n = 1000, and its text.
fn saved(name: &str) -> (PathBuf, String) {
    let path = fresh(name);
    assert_eq!(
        result(below_1000().remember(&path)).verdict,
        Verdict::Refuted
    );
    let text = fs::read_to_string(&path).unwrap();
    (path, text)
}

#[track_caller]
fn assert_recalled<T: Debug + 'static>(name: &str, domain: Domain<T>, holds: fn(&T) -> bool) {
    let (path, suite) = (fresh(name), law!("law", (x in domain) => holds(x)));
    let short = suite.clone().seed(9).cases(1);
    assert!(result(short.clone()).verdict.holds(), "one case finds it");
    let found = result(suite.remember(&path)).counterexample;
    let text = fs::read_to_string(&path).unwrap();
    assert_eq!(result(short.remember(&path)).counterexample, found);
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn what_a_long_run_found_fails_a_short_one() {
    #[derive(Clone, Debug, PartialEq)]
    struct Opaque(Vec<u16>);
    impl Arbitrary for Opaque {
        fn arbitrary(g: &mut Gen) -> Self {
            Self(Vec::arbitrary(g))
        }
        fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
            Box::new(self.0.shrink().map(Self))
        }
    }
    assert_recalled("int", Domain::<i128>::arbitrary(), |n| *n > -(1 << 100));
    assert_recalled("float", Domain::<f32>::arbitrary(), |x| !x.is_nan());
    assert_recalled("text", Domain::<String>::arbitrary(), |s| !s.contains('\n'));
    let nested = Domain::<Option<u8>>::arbitrary().vec();
    assert_recalled("nested", nested, |list| list.iter().flatten().count() < 3);
    assert_recalled("foreign", Domain::<Opaque>::arbitrary(), |o| {
        o.0.iter().filter(|&&n| n > 9).count() < 3
    });
}

#[test]
fn a_case_that_aborts_is_remembered_too() {
    let path = fresh("abort");
    let suite =
        law!("law", (n in Domain::<u32>::arbitrary()) => *n < 1000 || std::process::abort());
    let suite = suite.isolated().remember(path);
    for suite in [suite.clone(), suite.cases(1)] {
        assert_has(&result(suite).to_string(), &["panicked", "n = 1000\n"]);
    }
}

#[test]
fn a_mended_case_passes_and_one_that_does_not_fit_is_noted_and_kept() {
    let (path, text) = saved("misfit");
    let numbers = Domain::<u32>::arbitrary;
    let mended =
        result(law!("below", (n in numbers()) => *n != n / 2 + 1 || *n < 3).remember(&path));
    assert_eq!((mended.verdict, mended.note), (Verdict::Passed, None));
    for narrower in [
        Domain::of([1, 2]),
        numbers().map(|n| n % 7),
        numbers().filter(|n| *n < 1000),
    ] {
        let other = law!("other", (_n in Domain::of([0])) => true);
        let narrower = below(1000, narrower).remember(&path);
        let report = other.and(narrower.clone()).check();
        assert_has(
            &report.to_string(),
            &["no longer in the domain", "n = 1000"],
        );
        assert!(report.is_ok(), "{report}");
        assert_eq!(result(narrower.strict()).verdict, Verdict::Inconclusive);
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved_or_merged() {
    let (path, text) = saved("variants");
    let utf16 = format!("\u{FEFF}{text}");
    for bytes in [
        format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("# ours\n{text}\n{}", text.trim_end()).into_bytes(),
    ] {
        fs::write(&path, bytes).unwrap();
        let verdict = result(below_1000().cases(1).remember(&path)).verdict;
        assert_eq!(verdict, Verdict::Refuted);
    }
}

#[test]
fn a_damaged_file_is_named_and_never_overwritten() {
    let (path, text) = saved("damaged");
    for (damaged, cause) in [
        (text[..text.len() - 9].to_owned(), "line 2: EOF"),
        (text.replace("format 1", "format 2"), "line 1: format 2"),
        (format!("{text}<<<<<<< HEAD\n"), "line 3: a merge conflict"),
        ("my notes\n".to_owned(), "line 1: expected"),
    ] {
        fs::write(&path, &damaged).unwrap();
        let lawful = below(9, Domain::of([1])).remember(&path);
        for (suite, verdict) in [
            (lawful, Verdict::Inconclusive),
            (below(5, Domain::of([7])).remember(&path), Verdict::Refuted),
        ] {
            let result = result(suite);
            assert_eq!(result.verdict, verdict);
            assert_has(&result.note.unwrap(), &["cases.txt", cause]);
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), damaged);
    }
}

#[test]
fn many_writers_lose_no_case_even_after_one_was_killed_in_mid_write() {
    let (path, text) = saved("shared");
    fs::write(path.with_extension("txt.lawcheck-lock"), &text[..40]).unwrap();
    let check = |n: u32| result(below_1000().named(&format!("copy {n}")).remember(&path));
    check(0);
    thread::scope(|scope| (1..16).for_each(|n| drop(scope.spawn(move || check(n)))));
    let text = fs::read_to_string(&path).unwrap();
    assert_eq!(text.lines().count(), 1 + 17, "{text}");
    assert!(text.lines().skip(1).is_sorted());
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}
