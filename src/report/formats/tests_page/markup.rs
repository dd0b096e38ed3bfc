//! The pieces of HTML that every part of the page uses.

use crate::report::{Test, printable};

pub(super) fn badge(class: &str, text: &str) -> String {
    format!("<span class=\"badge {class}\">{text}</span>")
}

/// `text` as the content of an element. It must not be put in an attribute.
pub(super) fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub(super) fn test_anchor(test: &Test) -> String {
    anchor(&format!("test/{}/{}", test.binary, test.name))
}

pub(super) fn law_anchor(qualified_id: &str) -> String {
    anchor(&format!("law/{qualified_id}"))
}

/// `name` in characters that are safe in both an attribute and an address. An anchor is made from
/// a name and not a number so that a link to it also works on the page of the next run.
fn anchor(name: &str) -> String {
    let safe = |byte: u8| match byte.is_ascii_alphanumeric() || b"_-.:/".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("~{byte:02x}"),
    };
    name.bytes().map(safe).collect()
}
