//! The search that reads the source. Unless a test names another, the source is this package.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lawcheck::{Domain, Suite, Verdict, contracts, law};
use serde::Deserialize;

use crate::{assert_has, printed_by, result, witness};

const WEEK: u64 = 7 * DAY;
const DAY: u64 = 24 * 60 * 60;

fn is_leap_day(year: i32, month: u8, day: u8) -> bool {
    day == 29 && month == 14 && year == 1_904
}

#[test]
fn a_number_is_tried_with_its_neighbours_and_its_negation() {
    let numbers = Domain::<i64>::any();
    assert_eq!(
        witness(law!("x", (n in numbers) => *n != WEEK as i64)),
        ["604800"]
    );
    assert_eq!(
        witness(law!("x", (n in numbers) => n.wrapping_sub(1) != 777_123)),
        ["777124"]
    );
    assert_eq!(
        witness(law!("x", (n in numbers) => n.wrapping_neg() != 777_123)),
        ["-777123"]
    );
    assert_eq!(
        witness(law!("x", (x in Domain::<f32>::any()) => *x != 273.15)),
        ["273.15"]
    );
    assert_eq!(
        witness(law!("x", (v in Domain::<Vec<bool>>::any()) => v.len() != 777)).len(),
        1
    );
}

#[test]
fn the_note_says_where_the_literals_stand_that_matter() {
    let (numbers, line) = (Domain::<u64>::any(), line!() + 1);
    let found = result(law!("x", (a in numbers, b in numbers) => *b != 987_654 || *a == 123_456));
    let note = format!(
        "The failing case was found by trying 987654 from {}:{line}.",
        file!()
    );
    assert_eq!(found.note, Some(note));
}

#[test]
fn a_literal_that_any_other_value_could_replace_gets_no_credit() {
    let numbers = Domain::<u64>::any();
    let law = law!("x", (a in numbers, b in numbers) => *b != 765_432 || *a == 0 || *a == 234_567);
    let note = result(law).note.unwrap();
    assert!(
        note.contains("765432 from") && !note.contains(", and "),
        "{note}"
    );
}

#[test]
fn literals_that_stand_together_are_tried_together_in_any_order() {
    let dates = Domain::<(i32, u8, u8)>::any();
    assert_eq!(
        witness(law!("x", (&(y, m, d) in dates) => !is_leap_day(y, m, d))),
        ["(1904, 14, 29)"]
    );
    let texts = Domain::<String>::any();
    let is_tag = |text: &str| text.starts_with("<?xy") && text.ends_with("z?>");
    assert_eq!(
        witness(law!("x", (text in texts) => !is_tag(text))),
        [r#""<?xyz?>""#]
    );
}

#[test]
fn a_literal_reaches_every_kind_of_place() {
    #[derive(Debug, Deserialize)]
    enum Expr {
        Number(u32),
        Call(String, Vec<Expr>),
    }
    let is_bad = |expr: &Expr| match expr {
        Expr::Call(name, arguments) => {
            name == "sqrt" && matches!(arguments[..], [Expr::Number(55_441), ..])
        }
        Expr::Number(_) => false,
    };
    assert_eq!(
        witness(law!("x", (e in Domain::<Expr>::any()) => !is_bad(e))),
        [r#"Call("sqrt", [Number(55441)])"#]
    );
    let maps = Domain::<BTreeMap<String, Option<u16>>>::any();
    assert_eq!(
        witness(law!("x", (m in maps) => m.get("ttl") != Some(&Some(3_601)))),
        [r#"{"ttl": Some(3601)}"#]
    );
    assert_eq!(
        witness(law!("x", (magic in Domain::<[u8; 4]>::any()) => magic != b"GIF8")),
        ["[71, 73, 70, 56]"]
    );
    let below = Domain::range(1..=9_u64).flat_map(|n| Domain::range(0..n << 40));
    assert_eq!(
        witness(law!("x", (n in below) => *n != 31_415_926)),
        ["31415926"]
    );
    let urls = Domain::like(["ftp://host/home/me"]).filter(|url| url.starts_with("ftp://"));
    let is_system = |url: &str| url.split('/').nth(4) == Some("daemon");
    assert_eq!(
        result(law!("x", (url in urls) => !is_system(url))).verdict,
        Verdict::Refuted
    );
    let keys = Domain::<[u8; 32]>::any();
    let beside_a_key = law!("x", (_ in keys, n in Domain::<u64>::any()) => *n != 27_182_818);
    assert_eq!(witness(beside_a_key)[1], "27182818");
}

#[test]
fn a_literal_stays_out_of_a_domain_that_lacks_it() {
    let evens = Domain::<u32>::any().filter(|n| n % 2 == 0);
    let law = law!("x", (a in 0..500_000_u32, b in evens) => *a != 500_000 && *b != 70_001);
    assert_eq!(result(law).verdict, Verdict::Passed);
}

#[test]
fn a_family_finds_the_literals_of_its_type() {
    #[derive(Clone, Debug, Deserialize)]
    struct Port(u32);
    impl PartialEq for Port {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0 || (self.0, other.0) == (18_080, 18_443)
        }
    }
    assert_eq!(
        witness(contracts!(Domain::<Port>::any()).only("partial-eq.symmetric")),
        ["Port(18080)", "Port(18443)"]
    );
}

#[test]
fn isolation_finds_an_abort_at_a_literal() {
    let law = law!("x", (n in Domain::<u64>::any()) => *n != 86_413 || std::process::abort());
    assert_eq!(witness(law.isolated()), ["86413"]);
}

/// A folder with these files, which the child of `printed_by` finds in place.
fn sources(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    for (file, bytes) in files
        .iter()
        .filter(|_| std::env::var_os("LIBRARY_TEST_CHILD").is_none())
    {
        fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        fs::write(folder.join(file), bytes).unwrap();
    }
    folder
}

fn is_not(value: u64) -> Suite {
    law!("x", (n in Domain::<u64>::any()) => *n != value)
}

#[test]
fn the_variable_names_the_source_and_bad_files_are_passed_over() {
    let huge = "const HUGE: u64 = 4444444;\n".repeat(200_000);
    let files: [(&str, &[u8]); 7] = [
        ("a/good.rs", b"\xEF\xBB\xBFfn f() { 1111111 }\r\n"),
        ("a/Cargo.toml", b""),
        ("a/target/built.rs", b"fn f() { 2222222 }"),
        ("a/open.rs", b"fn f() { 3333333; \" }"),
        ("a/binary.rs", b"\xFF\xFE\0"),
        ("a/huge.rs", huge.as_bytes()),
        ("single.rs", b"fn f() { 5555555 }"),
    ];
    let folder = sources("named", &files);
    let paths =
        std::env::join_paths(["a", "single.rs", "absent"].map(|name| folder.join(name))).unwrap();
    let body = || {
        let results = (1..=5).map(|digit| result(is_not(digit * 1_111_111)));
        println!(
            "{:?}\n{}",
            Vec::from_iter(results.map(|r| r.verdict)),
            result(is_not(9_191_919))
        );
    };
    assert_has(
        &printed_by(&[("LAWCHECK_SOURCE", paths.to_str().unwrap())], body),
        &[
            "[Refuted, Passed, Passed, Passed, Refuted]",
            "No literals were taken from",
            "absent (",
            "nor from 1 more",
        ],
    );
    assert_has(
        &printed_by(&[("LAWCHECK_SOURCE", "0")], body),
        &["[Passed, Passed, Passed, Passed, Passed]"],
    );
}

#[cfg(unix)]
#[test]
fn a_link_to_a_folder_is_followed_unless_it_leads_up() {
    let files: [(&str, &[u8]); 3] = [
        ("package/lib.rs", b""),
        ("shared/linked.rs", b"fn f() { 1111111 }"),
        ("outside.rs", b"fn f() { 2222222 }"),
    ];
    let folder = sources("linked", &files);
    for (target, link) in [
        ("../shared", "package/shared"),
        ("../package", "shared/back"),
        ("..", "package/up"),
    ] {
        // The link is there already after the first run.
        let _ = std::os::unix::fs::symlink(target, folder.join(link));
    }
    let package = folder.join("package");
    let printed = printed_by(&[("LAWCHECK_SOURCE", package.to_str().unwrap())], || {
        println!(
            "{:?}",
            [1, 2].map(|digit| result(is_not(digit * 1_111_111)).verdict)
        );
    });
    assert_has(&printed, &["[Refuted, Passed]"]);
}

#[test]
fn constants_that_refer_to_each_other_are_worked_out_once() {
    // Worked out anew at each use, the last of these would take 20 to the power of 12 steps.
    let mut text = "const C0: u64 = 3;".to_owned();
    for n in 1..=12 {
        let sum = vec![format!("C{}", n - 1); 20].join(" + ");
        text += &format!("const C{n}: u64 = {sum};");
    }
    let folder = sources("chained", &[("lib.rs", text.as_bytes())]);
    let printed = printed_by(&[("LAWCHECK_SOURCE", folder.to_str().unwrap())], || {
        println!("{}", result(is_not(3 * 20_u64.pow(12))).verdict);
    });
    assert_has(&printed, &["refuted"]);
}

#[test]
fn the_source_changes_no_case_of_the_main_search() {
    let run = |source: &str| {
        let printed = printed_by(&[("LAWCHECK_SOURCE", source)], || {
            let seen = Rc::new(RefCell::new(Vec::new()));
            let log = Rc::clone(&seen);
            let logged = law!("x", (n in Domain::<u64>::any()) => {
                log.borrow_mut().push(*n);
                true
            });
            let found = result(logged.cases(500));
            println!(
                "main: {:?} {:?}",
                found.effort,
                &seen.borrow()[..found.cases as usize]
            );
            println!(
                "more: {}",
                seen.borrow().len() as u64 - found.cases == found.literal_cases
                    && found.literal_cases > 0
            );
        });
        let line = |start| {
            printed
                .lines()
                .find(|line| line.contains(start))
                .unwrap()
                .split_once(start)
                .unwrap()
                .1
                .to_owned()
        };
        (line("main: "), line("more: "))
    };
    let (without, with) = (run("0"), run(""));
    assert_eq!(without.0, with.0);
    assert_eq!((&*without.1, &*with.1), ("false", "true"));
}

#[test]
fn no_literal_is_tried_once_every_case_has_been() {
    let unproved = law!("unproved", (n in 0..10_u8) => { let _ = lawcheck::equal(*n, 7); });
    let result = &unproved.check().results[0];
    assert_eq!(
        (result.verdict, result.cases, result.literal_cases),
        (Verdict::Passed, 10, 0)
    );
}
