//! Reads the JSON of the oldest Rust that lawcheck supports, and that of the one which runs the tests.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use expect_test::expect;
use itertools::Itertools;

use super::{Api, Function, read};

const OF_OLDEST_RUST: &str = include_str!("../../../../tests/crates/rustdoc/rust-1.88.json");

fn of_current_rust() -> String {
    let folder = tempfile::tempdir().unwrap();
    let status = Command::new(env::var_os("RUSTDOC").unwrap_or("rustdoc".into()))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/crates/rustdoc"))
        .env("RUSTC_BOOTSTRAP", "1")
        .args([
            "sample.rs",
            "--edition=2021",
            "-Zunstable-options",
            "--output-format=json",
            "-o",
        ])
        .arg(folder.path())
        .status();
    assert!(status.unwrap().success());
    fs::read_to_string(folder.path().join("sample.json")).unwrap()
}

fn signature(api: &Api, function: &Function) -> String {
    let inputs = function
        .inputs
        .iter()
        .map(|input| api.short_name(&input.of_type))
        .join(", ");
    let safety = if function.is_unsafe { "unsafe " } else { "" };
    format!(
        "  {safety}{}({inputs}) -> {}",
        function.name,
        api.short_name(&function.output)
    )
}

/// A line for each item that was read.
fn outline(json: &str) -> String {
    let api = read(json, Path::new("")).unwrap();
    let mut lines = Vec::from_iter(api.definitions.values().map(|found| {
        let size = if found.is_unsized { ", unsized" } else { "" };
        format!("{} at line {}{size}", found.path.text, found.place.line)
    }));
    for item in api.impls.iter().filter(|item| !item.functions.is_empty()) {
        let name = item
            .of_trait
            .as_ref()
            .map_or("itself", |bound| bound.path.name());
        let derived = if item.is_derived { ", derived" } else { "" };
        let bounds = item
            .generics
            .predicates
            .iter()
            .map(|(_, bound)| bound.path.name())
            .sorted()
            .join(" + ");
        lines.push(format!(
            "{name} for {} [{bounds}]{derived}",
            api.rust(&item.for_type)
        ));
        lines.extend(
            item.functions
                .iter()
                .map(|function| signature(&api, function)),
        );
    }
    lines.extend(
        api.aliased
            .iter()
            .map(|target| format!("an alias of {}", api.rust(target))),
    );
    lines.extend(
        api.free_functions
            .iter()
            .map(|function| signature(&api, function)),
    );
    lines.join("\n")
}

#[test]
fn the_oldest_and_the_current_rust_give_the_same_api() {
    let oldest = outline(OF_OLDEST_RUST);
    expect![[r#"
        sample::Row at line 6
        sample::Shape at line 11
        sample::nested::Name at line 23, unsized
        sample::nested::Point at line 24
        itself for sample::Row<'static, T, N> [Clone]
          cells(&mut Row<T, N>, &[T; N]) -> ()
        itself for sample::Shape []
          Dot() -> Shape
          Line(u8) -> Shape
          Box(u8) -> Shape
        itself for sample::nested::Point []
          (i8, i8) -> Point
        itself for sample::Row<'static, T> [Clone + Into]
          parse(&str, impl IntoIterator) -> Result<Row<T>, String>
          unsafe unchecked(&mut Row<T>) -> ()
        Debug for sample::Row<'static, T, N> [Clone + Debug], derived
          fmt(&Row<T, N>, &mut Formatter) -> Result
        PartialEq for sample::Row<'static, T, N> [Clone + PartialEq], derived
          eq(&Row<T, N>, &Row<T, N>) -> bool
        an alias of sample::Row<'static, u8, 9>
          sample::nested::ORIGIN() -> Point"#]]
    .assert_eq(&oldest);
    assert_eq!(outline(&of_current_rust()), oldest);
}

#[test]
fn a_format_that_cannot_be_read_is_refused() {
    let error = |json: &str| read(json, Path::new("")).err().unwrap();
    for field in ["is_unsafe", "root", "sig"] {
        let renamed = OF_OLDEST_RUST.replace(&format!("\"{field}\""), "\"renamed\"");
        assert!(
            error(&renamed)
                .starts_with("rustdoc's JSON has format 45, which this lawcheck cannot read")
        );
    }
    assert!(error("<html>").starts_with("rustdoc's output is not JSON"));
}
