//! The part of the page that lists how the run differs from its baseline.

use super::markup::{escaped, law_anchor};
use crate::report::Changes;
use crate::report::totals::counted;

/// A list with more items than this starts folded.
const MOST_OPEN: usize = 20;

pub(super) fn changes(changes: &Changes) -> String {
    let code = |id: &String| format!("<code>{}</code>", escaped(id));
    let link = |id: &String| format!("<a href=\"#{}\">{}</a>", law_anchor(id), code(id));
    let changed = (changes.changed.iter())
        .map(|change| format!("{}: {} → {}", link(&change.id), change.before, change.after));
    let lists = [
        list("changed law", changed),
        list("new law", changes.new.iter().map(link)),
        list("vanished law", changes.vanished.iter().map(code)),
    ];
    format!(
        "<h2 id=\"baseline\">Against the baseline</h2>\n<p>{}.</p>\n{}",
        changes.summary(),
        lists.concat()
    )
}

/// A list that can be folded, or nothing if there are no items.
fn list(noun: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    if count == 0 {
        return String::new();
    }
    let items = String::from_iter(items.map(|item| format!("<li>{item}</li>\n")));
    format!(
        "<details class=\"changes\"{}><summary>{}</summary><ul>\n{items}</ul></details>\n",
        if count <= MOST_OPEN { " open" } else { "" },
        counted(count, noun),
    )
}
