//! What an output may replace, and what it must leave alone.

use std::fs::{self, Permissions};
use std::io;
use std::os::unix::fs::{PermissionsExt, symlink};

use lawcheck::report::Baseline;

use crate::support::{Folder, Run, UNION, assert_has, example};

#[test]
fn no_output_destroys_a_structure_file_by_any_path() {
    let (folder, text) = (Folder::new(), example("access.toml"));
    folder.write("mine.toml", &text);
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("mine.toml", folder.path("soft.json")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    fs::hard_link(folder.path("mine.toml"), folder.path("hard.md")).unwrap();
    for flags in [
        "mine.toml -o mine.toml",
        "mine.toml -o other.txt -o sub/../mine.toml",
        "mine.toml -o \"$PWD/here/mine.toml\"",
        "mine.toml -o soft.json",
        "soft.json -o mine.toml",
        "mine.toml -o hard.md",
        "mine.toml >> mine.toml",
        "mine.toml -o /dev/fd/3 3>> mine.toml",
        "/dev/stdin -o mine.toml < mine.toml",
    ] {
        let call = format!("lawcheck audit --law algebra.union --structure {flags}");
        folder.sh(&call).is_refused(&["would destroy the input"]);
        assert_eq!(folder.read("mine.toml"), text);
    }
    assert!(!folder.path("other.txt").exists());
}

#[test]
fn no_output_destroys_a_file_of_laws() {
    let folder = Folder::new();
    folder.write("my.laws", "x + x = x\n");
    let run = folder.run("audit --laws my.laws -o ./my.laws");
    run.is_refused(&["would destroy the input my.laws"]);
    assert_eq!(folder.read("my.laws"), "x + x = x\n");
}

#[test]
fn a_baseline_is_replaced_only_by_a_new_baseline() {
    let folder = Folder::new();
    for name in ["old.baseline", "old.json"] {
        folder.run(&format!("{UNION} -o {name}")).exits(0);
        let old = folder.read(name);
        let call = format!("{UNION} --baseline {name} -o ./{name}");
        for more in ["--format html", "--shard 1/2"] {
            let run = folder.run(&format!("{call} {more}"));
            run.is_refused(&["would destroy", name]);
        }
        assert_eq!(folder.read(name), old);
        folder.run(&format!("{call} --semiring boolean")).exits(0);
        assert_has(&folder.read(name), &["algebra.union/boolean/set"]);
    }
}

#[test]
fn merge_spares_the_reports_that_it_reads() {
    let folder = Folder::new();
    folder.run(&format!("{UNION} -o r.json")).exits(0);
    let run = folder.run("merge r.json --format text -o ./r.json");
    run.is_refused(&["would destroy the input r.json"]);
}

#[test]
fn a_read_only_file_is_kept() {
    let folder = Folder::new();
    folder.write("kept.md", "as it was");
    fs::set_permissions(folder.path("kept.md"), Permissions::from_mode(0o444)).unwrap();
    let run = folder.run(&format!("{UNION} -o kept.md"));
    run.is_refused(&["kept.md", "read-only"]);
    assert_eq!(folder.read("kept.md"), "as it was");
    assert_eq!(folder.files(), ["kept.md"]);
}

#[test]
fn a_link_to_nothing_stays_a_link() {
    let folder = Folder::new();
    fs::create_dir(folder.path("sub")).unwrap();
    for (link, target) in [
        ("first.md", "sub/second"),
        ("sub/second", "made"),
        ("lost.md", "absent/file"),
        ("circle.md", "circle.md"),
    ] {
        symlink(target, folder.path(link)).unwrap();
    }
    let write = |name| folder.run(&format!("{UNION} -o {name}"));
    write("first.md").exits(0);
    assert!(folder.read("sub/made").starts_with("# Law audit"));
    write("lost.md").is_refused(&["lost.md", "folder is missing"]);
    write("circle.md").is_refused(&["circle.md", "circle"]);
    for link in ["first.md", "sub/second", "lost.md", "circle.md"] {
        assert!(folder.path(link).is_symlink(), "{link}");
    }
}

#[test]
fn a_redirected_stream_gets_the_report_in_its_turn() {
    let folder = Folder::new();
    symlink("/dev/stdout", folder.path("link")).unwrap();
    let report = folder.run(UNION).exits(0);
    for (output, descriptor) in [
        ("/dev/stdout", 1),
        ("/dev/fd/1", 1),
        ("link", 1),
        ("/dev/stderr -o - >/dev/null", 2),
    ] {
        let say = |word| format!("echo {word} >&{descriptor}");
        let (before, after) = (say("before"), say("after"));
        let call = format!("lawcheck {UNION} -o {output}");
        let script = format!("{{ {before}; {call}; {after}; }} {descriptor}> log");
        folder.sh(&script).exits(0);
        assert_eq!(folder.read("log"), format!("before\n{report}after\n"));
    }
}

#[test]
fn a_closed_pipe_by_name_is_no_error() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let folder = Folder::new();
    let mut command = folder.command(&format!("{UNION} -o /dev/stdout -o r.json"));
    Run::of(command.stdout(writer)).exits(0);
    assert_eq!(folder.files(), ["r.json"]);
}

#[test]
fn a_jobs_summary_keeps_what_the_step_wrote() {
    let folder = Folder::new();
    let call = format!("{UNION} --format markdown");
    let page = folder.run(&call).exits(0);
    folder.write("summary", "no line end");
    folder.write("other", "old");
    let script = format!(
        "export GITHUB_STEP_SUMMARY=\"$PWD/summary\"
         lawcheck {call} -o \"$GITHUB_STEP_SUMMARY\" -o other"
    );
    folder.sh(&script).exits(0);
    assert_eq!(folder.read("summary"), format!("no line end\n{page}"));
    assert_eq!(folder.read("other"), page);
}

#[test]
fn two_reports_do_not_go_to_one_file() {
    let folder = Folder::new();
    symlink("z.json", folder.path("z.html")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    let clashes = [
        "-o z.json -o z.html",
        "-o here/z.html -o other.md -o z.json",
    ];
    for flags in clashes {
        let run = folder.run(&format!("{UNION} {flags}"));
        run.is_refused(&["the same file", "z.json", "z.html"]);
        assert_eq!(folder.files(), ["here", "z.html"]);
    }
    // One report may be written twice, since nothing is lost.
    folder
        .run(&format!("{UNION} -o z.json -o ./z.json"))
        .exits(0);
    let report = folder.read("z.json");
    folder.write("r.json", &report);
    let run = folder.run("merge r.json -o z.html -o z.json");
    run.is_refused(&["the same file"]);
    assert_eq!(folder.read("z.json"), report);
}

#[test]
fn a_filtered_run_renews_its_own_cells_of_the_baseline_and_keeps_the_others() {
    let folder = Folder::new();
    for name in ["old.baseline", "old.json"] {
        folder.run(&format!("{UNION} -o {name}")).exits(0);
        let (text, whole) = (
            folder.read(name),
            Baseline::read(folder.path(name)).unwrap(),
        );
        let part = format!(
            "audit --law algebra.union --monad set --semiring sum-product --baseline {name} -o {name}"
        );
        folder.write(name, text.replace("\"refuted\"", "\"passed\""));
        folder.run(&format!("{part} --seed 3")).exits(1);
        assert_eq!(Baseline::read(folder.path(name)).unwrap(), whole, "{name}");

        // A run of every cell leaves what a first run would.
        folder
            .run(&format!(
                "{UNION} --baseline {name} -o {name} -o new.baseline"
            ))
            .exits(0);
        assert_eq!(folder.read("old.baseline"), folder.read("new.baseline"));
    }
}
