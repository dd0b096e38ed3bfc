//! What is found in a crate, and how it is reported.

use std::fs;

use expect_test::expect;
use itertools::Itertools;
use serde_json::Value;

use crate::support::{Package, SHOP, failures, reason};

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn each_fault_is_found_with_a_program_that_shows_it_and_becomes_a_known_failure() {
    let tables = format!(
        "[dev-dependencies]\nlawcheck = {{ path = {:?}, default-features = false }}",
        env!("CARGO_MANIFEST_DIR")
    );
    let shop = Package::new("shop", &format!("#![allow(clippy::all)]\n{SHOP}"), &tables);
    let lock = shop.read("Cargo.lock");
    let report = shop
        .lawcheck("--format json --emit tests/laws.rs")
        .report(1);
    assert_eq!(shop.read("Cargo.lock"), lock);

    let mut found = failures(&report).map(|result| {
        let weight = if result["advisory"] == true {
            "advisory"
        } else {
            "failure"
        };
        format!(
            "{weight} {}: {} on {}",
            result["cause"]["number"],
            text(&result["law"]),
            text(&result["subject"])
        )
    });
    expect![[r#"
        failure 1: iterator.size-hint on Basket<i32>::drain()
        failure 2: mixed.deref.partial-eq.symmetric on Label and &str
        failure 2: mixed.deref.partial-eq.transitive on Label and &str
        advisory 3: hash.eq on Price
        failure 4: no-panic on Share
        failure 5: hash.eq on Sku
        advisory 6: display.round-trip on Weight"#]]
    .assert_eq(&found.join("\n"));
    assert_eq!(reason(&report, "Sku::from_raw"), "It is unsafe.");
    assert!(reason(&report, "Basket::add_hex").starts_with("Our use of it does not compile"));
    assert!(!report.to_string().contains("Sku::internal"));

    let programs = failures(&report).enumerate().map(|(number, result)| {
        format!(
            "#[test]\n#[should_panic]\nfn fails_{number}() {{\n{}\n}}",
            text(&result["cause"]["program"])
        )
    });
    shop.write(
        "tests/pasted.rs",
        &format!(
            "#![allow(warnings, clippy::all)]\n{}",
            programs.format("\n")
        ),
    );
    shop.cargo("test --test pasted --test laws").exits(0);
    shop.cargo("clippy --test laws -- -D warnings").exits(0);

    // The emitted tests notice when a fault is mended.
    shop.write(
        "src/lib.rs",
        &SHOP.replace("self.0.eq_ignore_ascii_case(&other.0)", "self.0 == other.0"),
    );
    assert!(
        shop.cargo("test --test laws sku")
            .exits(101)
            .contains("If it is mended")
    );
    shop.lawcheck("--type Size --emit tests/laws.rs -o report.txt")
        .is_refused("it has other tests");
}

#[test]
fn the_text_gives_each_cause_once_and_a_second_run_compiles_nothing() {
    let shop = Package::new("market", SHOP, "");
    let first = shop.lawcheck("--type Share --type Basket").exits(1);
    expect![[r#"
        left out  Our use of it does not compile: the trait bound `i32: std::fmt::Pointer` is not satisfied.
          Basket::add_hex

        checked   Basket<i32>: 2 passed, 1 refuted
        checked   Share: 1 panicked, 5 weak pass
          partial-eq.symmetric on Share: A weak pass. Some cases were discarded, since they have a panic
          that is reported as `no-panic`.

        refuted  iterator.size-hint on Basket<i32>::drain()   (expected to hold)
          size_hint bounds the number of items left
          value  = { let mut value = market::Basket::<i32>::default(); value.add(0); value }   // Basket([0])
          from   = 0_usize   // 0
          script = []   (or any other value tried)
          left   = (1, None), after the script and next()
          right  = 0 left
          promise: `size_hint` bounds the number of items that are left, and `len` is that number.
          effect:  `len`, `zip`, `enumerate().rev()` and `rposition` may panic or give wrong results.
          impl:    Iterator for Drain<T> at src/lib.rs:64
          To see it without lawcheck:
              let value = &mut { let mut value = market::Basket::<i32>::default(); value.add(0); value };
              let from = 0_usize;
              let mut iter = value.drain(from);
              let mut said = vec![iter.size_hint()];
              while iter.next().is_some() { said.push(iter.size_hint()); }
              for (left, said) in said.into_iter().rev().enumerate() { assert!(said.0 <= left && said.1.is_none_or(|most| left <= most)); }
          type: Basket<i32> (src/lib.rs:38)
          command: cargo lawcheck --type Basket --seed 0

        panicked  no-panic on Share   (expected to hold)
          no case panics
          a = market::Share::new(0_u8)   // Share(0, 1)
          b = market::Share::new_raw(0_u8, 0_u8)   // Share(0, 0)
          panic: attempt to divide by zero (at src/lib.rs:95:28)
          This was found while checking partial-eq.symmetric. The search went on without the cases that panic at this place. The value comes from `Share::new_raw`. If that may give invalid values on purpose, skip it in [package.metadata.lawcheck]. Such values also panic at src/lib.rs:95:9.
          promise: The standard traits work on every value that safe code can build.
          effect:  A caller who only compares, hashes, prints or iterates gets a panic.
          impl:    PartialEq for Share at src/lib.rs:93
          To see it without lawcheck:
              let a = market::Share::new(0_u8);
              let b = market::Share::new_raw(0_u8, 0_u8);
              assert_eq!(a == b, b == a);
          type: Share (src/lib.rs:81)
          command: cargo lawcheck --type Share --seed 0

        9 laws: 7 passed (5 weak), 1 refuted, 1 panicked; 2 unexpected (seed 0, budget 2000)
        2 causes of failure, 0 advisory findings, 1 item left out
    "#]].assert_eq(&first);

    let built_at = || {
        Vec::from_iter(
            shop.harnesses()
                .iter()
                .map(|path| fs::metadata(path).unwrap().modified().unwrap()),
        )
    };
    let before = built_at();
    assert!(!before.is_empty());
    shop.lawcheck("--type Share --type Basket -o a.json -o a.html -o a.md -o a.xml")
        .exits(1);
    assert_eq!(built_at(), before);
    for page in ["a.html", "a.md", "a.xml"].map(|path| shop.read(path)) {
        assert!(page.contains("Basket::add_hex") && page.contains("To see it without lawcheck"));
    }
    assert_eq!(shop.lawcheck("merge a.json").exits(1), first);
}

#[test]
fn settings_choose_instances_and_leave_out_functions_and_laws() {
    let settings = r#"
        [package.metadata.lawcheck]
        skip = ["Share::new_raw", "Label", "Basket::drain"]
        skip-laws = ["hash.eq on Sku"]
        instances = ["Basket<String>"]
        samples = { Weight = ["250"] }
    "#;
    let shop = Package::new("stall", SHOP, settings);
    let report = shop.lawcheck("--format json").report(0);
    assert!(failures(&report).all(|result| result["advisory"] == true));
    for name in ["Share::new_raw", "Label", "Basket::drain", "hash.eq on Sku"] {
        assert_eq!(
            reason(&report, name),
            "[package.metadata.lawcheck] skips it."
        );
    }

    let settings = "[package.metadata.lawcheck]\ninstances = [\"Basket<(String, [u8; 2])>\"]";
    let shop = Package::new("kiosk", SHOP, settings);
    shop.lawcheck("--type Basket -o laws.baseline").exits(1);
    assert!(
        shop.read("laws.baseline")
            .contains("iterator.size-hint/Basket<(String, [u8; 2])>::drain()")
    );
    shop.lawcheck("--type Basket --baseline laws.baseline")
        .exits(0);
}

#[test]
fn a_dependency_is_checked_with_its_features_and_no_lock_file_is_written() {
    let source = format!("#![cfg(feature = \"open\")]\n{SHOP}");
    let supplier = Package::new("supplier", &source, "[features]\nopen = []");
    let customer = Package::new(
        "customer",
        "",
        &format!(
            "[dependencies]\nsupplier = {{ path = {:?}, features = [\"open\"] }}",
            supplier.0
        ),
    );
    let report = customer
        .lawcheck("-p supplier@0.1 --type Sku --format json")
        .report(1);
    assert_eq!(
        failures(&report).next().unwrap()["command"],
        "cargo lawcheck -p 'supplier@0.1' --type Sku --seed 0"
    );

    fs::remove_file(customer.0.join("Cargo.lock")).unwrap();
    customer
        .lawcheck("-p suplier")
        .is_refused("the nearest is \"supplier\"");
    assert_eq!(fs::read_dir(&customer.0).unwrap().count(), 2);
}
