//! The Rust that a counterexample shows compiles, and gives the value that the law had.

use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use itertools::Itertools;
use lawcheck::engine::{Binding, Budget, search};
use lawcheck::{Domain, built, for_all};

use super::api::{Doc, Mode, Stack, Tag};

fn docs() -> Domain<Doc> {
    let texts = Domain::<String>::any().with(["\"\\\n\0{x}\u{202e}é".to_owned()]);
    let floats = Domain::<f64>::any().with([f64::NAN, -f64::NAN, -0.0]);
    let (ints, tags) = (
        Domain::<i32>::any(),
        built!(|_| { (n in 0..=255_u8) => Tag::even(n) }),
    );
    built!(steps = 6, |docs| {
        () => Doc::Empty,
        (text in texts) => Doc::text(&text),
        (x in floats) => Doc::float(x),
        (x in Domain::<f32>::any()) => Doc::float(-x),
        (n in Domain::<i64>::any()) => Doc::whole(n),
        (n in ints) => Doc::whole(n.wrapping_abs()),
        (n in -9..9_i32, m in ints) => Doc::whole(n * n - m / 2),
        (n in ints) => Doc::text(&format!("{n}")),
        (text in texts) => {
            let trimmed = text.trim();
            Doc::text(trimmed)
        },
        (mark in Domain::<char>::any(), mode in Domain::of([Mode::Fast, Mode::Safe])) => Doc::Flag { mark, mode },
        (text in Domain::like(["-12"])) => text.parse(),
        (flag in Domain::<bool>::any()) => flag.into(),
        (x in Domain::of([f64::NAN, -f64::NAN])) => Doc::whole(i32::from(x.is_sign_negative())),
        (text in Domain::like(["7"])) => text.parse().ok(),
        (text in texts, flag in Domain::<bool>::any()) => Doc::text(if flag { &text } else { "" }),
        (pair in Domain::<(i32, f64)>::any()) => Doc::whole(pair.0.signum()),
        (mut doc in docs) => {
            use std::mem::replace;
            let taken = replace(&mut doc, Doc::Empty);
            doc = taken;
            doc
        },
        (parts in Domain::<(Vec<Option<u8>>, [i8; 2], std::collections::BTreeMap<u8, String>)>::any()) => Doc::described(parts),
        (items in docs.clone().vec_of(..3)) => Doc::Many(items),
        (tag in tags, doc in docs) => Doc::Tagged(tag, Box::new(doc)),
        (doc in docs) => doc.last(),
        (doc in docs) => Some(doc.last()? + &Doc::Empty),
        (a in docs, b in docs) => a + &b,
        (mut doc in docs, n in ints) => { doc += n; doc },
        (mut doc in docs, n in ints) => { if n < 0 { doc += n } doc },
        (item in docs, mut doc in docs) => { doc.push(item); doc },
        (mut a in docs, mut b in docs) => { a.take_from(&mut b); a },
    })
}

/// The values of some counterexamples that are not shrunk, to a law that fails on scattered values.
fn shown<T: Debug + 'static>(domain: Domain<T>, count: u64) -> Vec<Binding> {
    let found = (0..count).map(|seed| {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        // The first cases are the same for all seeds, and only the later ones nest deeply.
        let (least_length, rarity) = (seed as usize % 8 * 15, 5 + seed % 40);
        let law = for_all!((x in domain) => {
            let text = format!("{x:?}");
            text.len() < least_length || !hasher.hash_one((seed, text)).is_multiple_of(rarity)
        });
        let mut budget = Budget::new(seed, 5_000);
        budget.shrinks = 0;
        search(&law, budget).counterexample
    });
    found.flatten().flat_map(|found| found.bindings).collect()
}

/// The lines that a program prints whose `main` has these `statements`.
fn compile_and_run(statements: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pasted");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("api.rs"), include_str!("api.rs")).unwrap();
    let main = format!("mod api;\nuse api::*;\nfn main() {{\n{statements}\n}}");
    fs::write(folder.join("main.rs"), main).unwrap();
    let compiled = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2024", "-Awarnings", "--out-dir"])
        .args([&folder, &folder.join("main.rs")])
        .output()
        .unwrap();
    assert!(
        compiled.status.success(),
        "{}",
        String::from_utf8_lossy(&compiled.stderr)
    );
    let printed = Command::new(folder.join("main")).output().unwrap().stdout;
    String::from_utf8(printed)
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

#[test]
fn pasted_counterexamples_compile_and_give_the_same_values() {
    let stacks = built!(|stacks: Stack<u8>| {
        () => Stack::empty(),
        (mut stack in stacks, n in Domain::<u8>::any()) => { stack.push(n); stack },
    });
    let around = Domain::from((
        docs().option(),
        Domain::<String>::any(),
        stacks.clone().vec_of(..3),
    ));
    let bindings = [shown(docs(), 200), shown(stacks, 16), shown(around, 24)].concat();

    let values = bindings.iter().map(|binding| &binding.value).join("\n");
    for covered in [
        "\\n",
        "\\\"",
        "f64::NAN",
        "from_bits",
        "(-",
        "Doc::Tagged(Tag::even(",
        "&mut b",
        "doc += ",
        "vec![",
        "(|| ",
    ] {
        assert!(values.contains(covered), "no value has {covered}");
    }
    let mut statements = bindings
        .iter()
        .map(|b| format!("println!(\"{{:?}}\", {});", b.value));
    let printed = compile_and_run(&statements.join("\n"));
    assert_eq!(printed.len(), bindings.len());
    for (binding, printed) in bindings.iter().zip(printed) {
        assert_eq!(Some(printed), binding.debug, "{}", binding.value);
    }
}
