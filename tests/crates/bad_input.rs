//! Calls and crates that get an error, and never a report.

use std::fs;

use crate::support::{Package, SHOP};

#[test]
fn a_crate_with_nothing_to_check_is_told_so() {
    let package = Package::new(
        "plain",
        "pub struct Opaque; pub fn twice(n: u8) -> u8 { n * 2 }",
        "",
    );
    package
        .lawcheck("")
        .is_refused("plain 0.1.0 has no type that can be checked");

    package.write("src/lib.rs", "pub fn broken() -> Missing {}");
    package.lawcheck("").is_refused("plain does not build");
    package.write(
        "src/lib.rs",
        "#[derive(Debug, PartialEq)] pub struct Unit; pub fn broken() -> u8 { \"text\" }",
    );
    package.lawcheck("").is_refused("mismatched types");

    fs::remove_file(package.0.join("src/lib.rs")).unwrap();
    package.write("src/main.rs", "fn main() {}");
    package.lawcheck("").is_refused("has no library");
}

#[test]
fn a_wrong_flag_or_setting_is_named() {
    let package = Package::new("careless", SHOP, "");
    package
        .lawcheck("--type Skus")
        .is_refused("unknown type \"Skus\"; the nearest is \"Sku\"");
    package
        .lawcheck("--features nope")
        .is_refused("unknown feature \"nope\"");
    package
        .lawcheck("--emit src/lib.rs")
        .is_refused("it exists already");
    assert_eq!(package.read("src/lib.rs"), SHOP);

    for (setting, cause) in [
        ("skips = []", "unknown field `skips`"),
        ("skip = \"Sku\"", "expected a sequence"),
        ("instances = [\"Basket<\"]", "it ends too soon"),
        ("instances = [\"Basket<u8, u8>\"]", "too many arguments"),
        (
            "instances = [\"Bucket<u8>\"]",
            "`Bucket` is neither a public type",
        ),
    ] {
        let package = Package::new(
            "careless",
            SHOP,
            &format!("[package.metadata.lawcheck]\n{setting}"),
        );
        package.lawcheck("").is_refused(cause);
    }
}
