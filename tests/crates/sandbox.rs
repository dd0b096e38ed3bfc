//! A crate's effects reach nothing, and do not keep its other types from being checked.

use std::fs;
use std::io::ErrorKind;
use std::net::TcpListener;

use crate::support::{Package, failures, reason};

#[test]
fn each_effect_is_refused_and_named_and_the_run_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("precious.txt"), "kept").unwrap();
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let source = format!(
        "{}\nconst FOLDER: &str = {:?};\nconst PORT: u16 = {};",
        include_str!("mocks/effects.rs"),
        folder.path(),
        server.local_addr().unwrap().port()
    );
    let package = Package::new("effects", &source, "");
    let report = package
        .lawcheck("--format json --emit tests/laws.rs")
        .report(1);

    let files = Vec::from_iter(
        fs::read_dir(folder.path())
            .unwrap()
            .map(|entry| entry.unwrap().file_name()),
    );
    assert_eq!(files, ["precious.txt"]);
    server.set_nonblocking(true).unwrap();
    assert_eq!(server.accept().unwrap_err().kind(), ErrorKind::WouldBlock);

    let emitted = package.read("tests/laws.rs");
    for (name, cause) in [
        ("Counter::saved", "refused by the sandbox"),
        ("Counter::spawned", "refused by the sandbox"),
        ("Counter::connected", "refused by the sandbox"),
        ("Scratch", "refused by the sandbox"),
        ("Counter::spin", "hung"),
        ("Counter::hoard", "ran out of memory"),
        ("Counter::quit", "ended the process"),
        ("Rope::repeat", "over a megabyte"),
    ] {
        assert!(
            reason(&report, name).contains(cause),
            "{name}: {}",
            reason(&report, name)
        );
        assert!(
            !emitted.contains(name.rsplit("::").next().unwrap()),
            "{name} is in:\n{emitted}"
        );
    }
    assert!(failures(&report).any(|result| result["law"] == "partial-eq.symmetric" && result["subject"] == "Counter"));
    assert!(
        report["results"]
            .as_array()
            .unwrap()
            .iter()
            .any(|result| result["subject"] == "Rope")
    );
}
