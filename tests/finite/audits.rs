//! `lawcheck audit` on structure files and on all small semirings.

use expect_test::expect;
use itertools::Itertools;
use lawcheck::Verdict;
use lawcheck::algebra::Axiom;
use lawcheck::audit::Audit;
use lawcheck::finite::{Model, semirings_up_to};
use lawcheck::report::{Expectation, Report};

use crate::files::{ACCESS, modulo};
use crate::snapshot::assert_snapshot;
use crate::support::{Folder, Run, assert_has, example, lawcheck};

/// Audits a structure file with these contents.
fn audit(contents: impl AsRef<[u8]>, flags: &str) -> Run {
    let folder = Folder::new();
    folder.write("it.toml", contents);
    folder.run(&format!("audit --structure it.toml {flags}"))
}

#[track_caller]
fn results(contents: &str, flags: &str, status: i32) -> Report {
    let json = audit(contents, &format!("{flags} --format json")).exits(status);
    Report::from_json(&json).unwrap()
}

#[test]
fn mod_6_in_a_file_gets_the_verdicts_of_the_built_in_one() {
    let from_file = results(&example("clock.toml"), "", 0);
    let built_in = Audit::new().semirings(["mod-6"]).unwrap().check();
    let verdicts = |report: &Report, name| {
        let cells = report.results.iter();
        let cells = cells.map(|cell| (cell.id.replace(name, ""), cell.verdict));
        cells.collect_vec()
    };
    assert_eq!(
        verdicts(&from_file, "/clock"),
        verdicts(&built_in, "/mod-6")
    );
}

#[test]
fn the_properties_found_set_the_expectations() {
    let on_sets = |file| {
        let report = results(&example(file), "--law algebra.union --monad set", 0);
        report.results.into_iter().exactly_one().unwrap()
    };
    let idempotent = on_sets("access.toml");
    assert!(idempotent.verdict.holds() && idempotent.expected == Expectation::Holds);

    let counting = on_sets("ambiguity.toml");
    assert_eq!(counting.expected, Expectation::Open);
    let found = counting.counterexample.unwrap();
    assert_eq!([found.left, found.right], ["one", "many"]);
}

#[test]
fn an_unlawful_file_fails_on_just_the_axiom_that_it_breaks() {
    let report = results(&example("clamped.toml"), "", 1);
    let unexpected = report.unexpected().map(|cell| &cell.id).collect_vec();
    assert_eq!(unexpected, ["semiring.add-associative/clamped"]);
}

#[test]
fn axioms_are_decided_in_full_whatever_the_budget() {
    let verdict = |text: &str, status| {
        let report = results(text, "--law semiring.mul-commutative --cases 1", status);
        report.results[0].verdict
    };
    let lawful = modulo(256);
    assert_eq!(verdict(&lawful, 0), Verdict::Proved);
    // 255 ⊗ 254 becomes 3: two of 65,536 cases fail.
    let flawed = lawful.replace(", 3, 2, 1]]", ", 3, 3, 1]]");
    assert_eq!(verdict(&flawed, 0), Verdict::Refuted);

    let report = results(&modulo(48), "--law semiring.*-distributive --cases 1", 0);
    let verdicts = report.results.iter().map(|cell| cell.verdict).collect_vec();
    assert_eq!(verdicts, [Verdict::Proved; 2]);
}

#[test]
fn every_encoding_reads_the_same() {
    let text = example("ambiguity.toml").replace("many", "たくさん");
    let run = |bytes: Vec<u8>| audit(bytes, "--law algebra.union").exits(0);
    let clean = run(text.clone().into_bytes());
    assert_has(&clean, &["right = たくさん"]);
    let saved = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    assert_eq!(
        run(saved.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        clean
    );
    assert_eq!(run(saved.into_bytes()), clean);
}

#[test]
fn bad_files_are_refused_with_their_name_and_the_cause() {
    audit(ACCESS.replace("mul =", "mull ="), "").is_refused(&["it.toml", "line 10", "\"mul\""]);
    audit(ACCESS.replace("access", "max-plus"), "").is_refused(&["line 1", "built-in"]);
    audit(vec![b'#'; (4 << 20) + 1], "").is_refused(&["it.toml", "4 MB"]);
    audit(ACCESS, "--all-semirings 2").is_refused(&["--all-semirings", "--structure"]);
    audit(ACCESS, "--semiring acces").is_refused(&["\"access\""]);
    lawcheck("audit --structure-text name=1").is_refused(&["--structure-text", "line 1"]);
    lawcheck("audit --structure absent.toml").is_refused(&["absent.toml"]);

    let folder = Folder::new();
    folder.write("a.toml", ACCESS);
    folder.write("b.toml", ACCESS);
    let both = folder.run("audit --structure a.toml --structure b.toml");
    both.is_refused(&["b.toml", "line 1", "earlier file"]);
}

/// A structure whose name and one of whose elements are markup in every format.
fn hostile() -> String {
    let markup = r#"</script><b>]]>|`$(x)'\"\u001b[31m"#;
    let text = example("ambiguity.toml").replace("\"many\"", &format!("\"{markup}\""));
    text.replace("\"ambiguity\"", &format!("\"named{markup}\""))
}

#[test]
fn names_stay_text_in_every_format() {
    let markup = "</script><b>]]>|`$(x)'\"\u{1b}[31m";
    let report = results(&hostile(), "--law algebra.union --monad set", 0);
    let cell = &report.results[0];
    assert_eq!(cell.semiring, Some(format!("named{markup}")));
    assert_eq!(cell.counterexample.as_ref().unwrap().right, markup);

    for format in ["text", "markdown", "junit", "html"] {
        let flags = format!("--law algebra.* --format {format}");
        let page = audit(hostile(), &flags).exits(0);
        assert_has(&page, &["named"]);
        assert!(!page.contains('\u{1b}'), "{format}");
        if ["junit", "html"].contains(&format) {
            assert!(!page.contains("</script><b>"), "{format}");
        }
    }
}

#[test]
fn the_engine_and_the_model_search_agree_on_every_axiom() {
    let models = semirings_up_to(4).unwrap();
    let report = Audit::new()
        .with_semirings(models.iter().cloned().map(Model::into_semiring))
        .laws(|claim| claim.axiom.is_some())
        .check();
    for (model, axiom) in models.iter().cartesian_product(Axiom::ALL) {
        let cell = report.get(&format!("{axiom}/{}", model.name())).unwrap();
        assert_eq!(
            cell.verdict == Verdict::Proved,
            model.obeys(axiom),
            "{cell}"
        );
    }
}

#[test]
fn all_semirings_are_summed_up_in_a_line_a_law() {
    let laws = "--law algebra.union --law semiring.mul-commutative";
    let text = lawcheck(&format!("audit --all-semirings 4 {laws}")).exits(0);
    assert_snapshot(
        &text,
        expect![[r#"
        semiring.mul-commutative  holds for 45 of 49, just the commutative ones
        algebra.union             list, bag: holds for all 49; set: holds for 25 of 49, just the idempotent ones

        196 cells: 45 proved, 123 passed, 28 refuted; all as expected (seed 0)
    "#]],
    );
}

#[test]
fn a_failure_on_a_listed_semiring_replays_in_full() {
    let json = lawcheck("audit --all-semirings 3 --law algebra.union --format json").exits(0);
    let report = Report::from_json(&json).unwrap();
    let failure = report
        .results
        .iter()
        .rfind(|cell| cell.verdict.fails())
        .unwrap();
    let replay = failure.replay.as_deref().unwrap();
    let text = lawcheck(replay.strip_prefix("lawcheck").unwrap()).exits(0);
    assert_has(&text, &[&failure.to_string()]);
}

#[test]
fn too_many_semirings_are_refused() {
    lawcheck("audit --all-semirings 7").is_refused(&["order 7", "limit of 6"]);
    lawcheck("audit --all-semirings 0").is_refused(&["order 0"]);
    lawcheck("audit --all-semirings 6").is_refused(&["cells", "--law"]);
}
