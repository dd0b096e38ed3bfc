//! Compares a whole text report with the snapshot that stands in the test.
//!
//! After a change to the text, run the tests with `UPDATE_EXPECT=1`, and read the diff.

use expect_test::Expect;
use regex_lite::Regex;

/// Patterns for what differs between machines or after any edit, each with the text that replaces it.
const UNSTABLE: [(&str, &str); 4] = [
    (r"\.rs(:\d+)+", ".rs:LINE"),
    (r"\d+ more cases built from", "… more cases built from"),
    (r"(?m)^  backtrace:\n(    .*\n)*", ""),
    (
        r"(?m)^  command: .*cargo test .* -- ",
        "  command: … cargo test … -- ",
    ),
];

#[track_caller]
pub fn assert_snapshot(text: &str, snapshot: Expect) {
    let mut stable = text.trim_start_matches('\n').to_owned();
    for (pattern, replacement) in UNSTABLE {
        stable = (Regex::new(pattern).unwrap())
            .replace_all(&stable, replacement)
            .into_owned();
    }
    snapshot.assert_eq(&stable);
}
