//! The README quotes what its first example in Rust prints.

use lawcheck::{Domain, contracts};

use crate::{assert_has, panic_message};

#[allow(clippy::derived_hash_with_manual_eq)]
#[derive(Debug, Eq, Hash, serde::Deserialize)]
struct Header(String);

impl PartialEq for Header {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

#[test]
fn the_first_example_fails_as_shown() {
    let readme = include_str!("../../README.md");
    let (_, after_example) = readme.split_once("struct Header").unwrap();
    let (_, rest) = after_example.split_once("```text").unwrap();
    let (shown, _) = rest.split_once("```").unwrap();
    let said = panic_message(|| contracts!(Domain::<Header>::any()).seed(0).assert());
    assert_has(&said, &Vec::from_iter(shown.lines()));
}
