//! A wrong call or file gets its cause, and exit status 2.

use std::fs::File;

use lawcheck::report::{Baseline, MAX_FILE_MB, Report};

use crate::support::{Folder, UNION, fixture, lawcheck};

#[test]
fn an_unknown_name_gets_the_nearest_one() {
    for (call, nearest) in [
        ("audit --law horner.generc", "horner.generic"),
        ("audit --law algebra.union --law hroner.*", "horner."),
        ("audit --semiring maxplus", "max-plus"),
        ("audit --monad bga", "bag"),
        ("audit --shape leaftree", "leaf-tree"),
        ("audit --format markdwon", "markdown"),
        ("explain algebra.onion", "algebra.union"),
        ("explain algebra.union/sum-prodcut/set", "sum-product"),
        ("list semiring5", "semirings"),
    ] {
        lawcheck(call).is_refused(&[nearest]);
    }
}

#[test]
fn a_wrong_call_gets_its_cause() {
    for (call, cause) in [
        ("audit --cases 0", "at least 1"),
        ("audit --jobs 0", "--jobs"),
        ("audit --seed soon", "random"),
        ("audit --exercise 18", "17"),
        ("audit --shard 0/3", "count from 1"),
        ("audit --shard 4/3", "no shard 4 of 3"),
        ("audit --shard 3", "I/N"),
        ("audit --law [a", "unclosed"),
        ("audit --shape a*x", "finite"),
        ("audit --shape 1+a*?", "5"),
        ("audit --law semiring.* --monad set", "no cell"),
        ("explain algebra.union/sum-product", "SEMIRING/MONAD"),
        ("merge", "REPORT.json"),
    ] {
        lawcheck(call).is_refused(&[cause]);
    }
}

#[test]
fn an_error_does_not_pass_control_characters_on() {
    for flag in ["--law", "--semiring", "--shape", "--cases", "--baseline"] {
        let run = lawcheck(&format!("audit {flag} a\u{7}\u{202e}b"));
        run.is_refused(&["error"]);
        assert!(!run.stderr.contains(['\u{7}', '\u{202e}']), "{run:?}");
    }
}

#[test]
fn a_bad_report_or_baseline_gets_its_name_and_cause() {
    let folder = Folder::new();
    let json = folder.run(&format!("{UNION} --format json")).exits(0);
    folder.write("cut.json", &json.as_bytes()[..json.len() / 2]);
    folder.write("empty.json", " \n");
    folder.write("newer.json", r#"{"format": 2, "results": "elsewhere"}"#);
    folder.write("other.json", r#"{"name": "a package"}"#);
    folder.write("verdict.json", json.replace("\"refuted\"", "\"refuse\""));
    folder.write("null.json", json.replace("\"refuted\"", "null"));
    folder.write("page.json", "<!doctype html>");
    folder.write("latin.json", b"{\"format\": 1,\n \"caf\xE9\": 0}");
    let huge = File::create(folder.path("huge.json")).unwrap();
    huge.set_len((MAX_FILE_MB << 20) + 1).unwrap();

    for (name, cause) in [
        ("cut.json", "cut short"),
        ("empty.json", "is empty"),
        ("newer.json", "format 2"),
        ("other.json", "not a lawcheck report"),
        ("verdict.json", "refuse"),
        (
            "null.json",
            "not a lawcheck report: expected a word in quotes",
        ),
        ("page.json", "not JSON"),
        ("latin.json", "line 2"),
        ("huge.json", "limit of 256 MB"),
        ("absent.json", "cannot read"),
    ] {
        // With this budget the call would never end, had a law run first.
        folder
            .run(&format!(
                "audit --cases 1000000000 --baseline {name} -o out.html"
            ))
            .is_refused(&[name, cause]);
        folder
            .run(&format!("merge {name} -o out.html"))
            .is_refused(&[name, cause]);
    }
    assert!(!folder.path("out.html").exists());
}

#[test]
fn a_baseline_that_contradicts_itself_is_refused() {
    let folder = Folder::new();
    folder.write(
        "both.baseline",
        r#"{"format": 1, "verdicts": {"a.b": "passed", "a.b": "refuted"}}"#,
    );
    folder
        .run("audit --baseline both.baseline")
        .is_refused(&["both.baseline", "both passed and refuted"]);
    folder
        .run("merge both.baseline")
        .is_refused(&["compact baseline"]);
}

#[test]
fn an_output_that_cannot_be_written_stops_the_run_before_it_starts() {
    let folder = Folder::new();
    folder.write("kept.md", "as it was");
    for (output, cause) in [
        ("absent/out.json", "folder"),
        (".", "directory"),
        ("new/", "directory"),
        ("kept.md/out.json", "directory"),
    ] {
        let call = format!("audit --cases 1000000000 -o kept.md -o {output}");
        folder
            .run(&call)
            .is_refused(&[output, "cannot write", cause]);
    }
    assert_eq!(folder.files(), ["kept.md"]);
    assert_eq!(folder.read("kept.md"), "as it was");
}

#[test]
fn a_report_that_is_cut_anywhere_is_refused() {
    let json = std::fs::read(fixture("format-1/report.json")).unwrap();
    let length = json.trim_ascii_end().len();
    for place in (0..length).rev().step_by(length / 200 + 1) {
        let cut = String::from_utf8_lossy(&json[..place]);
        assert!(Report::from_json(&cut).is_err(), "{cut}");
        assert!(Baseline::from_json(&cut).is_err(), "{cut}");
    }
}
