//! The web page of a test run: each test with its laws, and the failing tests first.
//!
//! All text of the report goes through [`escaped`].

use itertools::Itertools;

use super::by_test::{TestResults, Urgency};
use crate::Verdict;
use crate::report::totals::counted;
use crate::report::{CellResult, Changes, Report, printable};

impl Report {
    pub(super) fn tests_page(&self) -> String {
        let tests = self.by_test();
        let leads = self.leading_failures().collect_vec();
        let mut main = self.baseline.as_ref().map(changes).unwrap_or_default();
        for (urgency, heading) in [
            (Urgency::Failed, "Failing tests"),
            (Urgency::Weak, "Tests with weak passes"),
            (Urgency::Passed, "Passing tests"),
        ] {
            let members = tests.iter().filter(|test| test.urgency() == urgency);
            let sections = members.map(|test| section(test, &leads)).join("");
            if !sections.is_empty() {
                main += &format!("<h2>{heading}</h2>\n{sections}");
            }
        }
        format!(
            include_str!("page/tests.html"),
            style = concat!(
                include_str!("page/base.css"),
                include_str!("page/tests.css")
            ),
            mark = match self.is_ok() {
                true => badge("passed", "✓ OK"),
                false => badge("unexpected", "✗ Failed"),
            },
            totals = self.totals(),
            settings = self.settings(),
            main = main,
        )
    }
}

fn changes(changes: &Changes) -> String {
    let changed = (changes.changed.iter())
        .map(|change| (&change.id, format!("{} → {}", change.before, change.after)));
    let new = changes.new.iter().map(|id| (id, "new".to_owned()));
    let vanished = changes
        .vanished
        .iter()
        .map(|id| (id, "vanished".to_owned()));
    let items = changed
        .chain(new)
        .chain(vanished)
        .map(|(id, how)| format!("<li><code>{}</code>: {how}</li>\n", escaped(id)))
        .join("");
    let summary = changes.summary();
    format!("<h2>Against the baseline</h2>\n<p>{summary}.</p>\n<ul>\n{items}</ul>\n")
}

/// One test. The details of the `leads` among its failures start open, and so do those of its
/// first weak pass.
fn section(test: &TestResults, leads: &[&CellResult]) -> String {
    let first_weak = test.results.iter().copied().find(|result| result.weak);
    let is_open = |result: &CellResult| {
        let mut open = leads.iter().copied().chain(first_weak);
        open.any(|other| std::ptr::eq(other, result))
    };
    let results = (test.results.iter()).sorted_by_key(|result| Urgency::of(result));
    let laws = results.map(|result| law(result, is_open(result))).join("");
    let class = match test.urgency() {
        Urgency::Failed => " class=\"failed\"",
        Urgency::Weak | Urgency::Passed => "",
    };
    format!(
        "<section{class}>\n<h3>{}</h3>\n<p class=\"quiet\">{} · {} · {}</p>\n{laws}</section>\n",
        escaped(&test.test.name),
        escaped(&test.test.binary),
        escaped(&test.test.place()),
        test.totals(),
    )
}

fn law(result: &CellResult, is_open: bool) -> String {
    let (class, mark) = match result.verdict {
        _ if result.weak => ("weak", '~'),
        Verdict::Proved => ("proved", '∀'),
        Verdict::Passed => ("passed", '✓'),
        Verdict::Refuted => ("refuted", '✗'),
        Verdict::Inconclusive => ("inconclusive", '?'),
        Verdict::Panicked => ("panicked", '↯'),
    };
    let class = if result.is_ok() { class } else { "unexpected" };
    let aside = result
        .remark()
        .unwrap_or_else(|| counted(result.cases, "case"));
    // The summary takes the place of the text's first line, under which the others are indented.
    let whole = result.to_string();
    let lines = whole.lines().skip(1);
    let text = lines
        .map(|line| escaped(line.strip_prefix("  ").unwrap_or(line)))
        .join("\n");
    let charts = charts(result);
    format!(
        "<details{}><summary>{} {} <span class=\"quiet\">{}</span></summary><pre>{text}</pre>{charts}</details>\n",
        if is_open { " open" } else { "" },
        badge(class, &format!("{mark} {}", result.verdict_label())),
        escaped(&result.title()),
        escaped(&aside),
    )
}

/// A bar chart of the sizes of each variable, and one of the labels.
fn charts(result: &CellResult) -> String {
    let of_sizes = result.values.iter().map(|values| {
        let bars = values
            .sizes
            .iter()
            .map(|range| (range.to_string(), range.cases));
        chart(
            &format!("Cases by the size of {}", values.name),
            &bars.collect_vec(),
        )
    });
    let labels = result
        .labels
        .iter()
        .map(|(label, &cases)| (label.clone(), cases));
    let of_labels = chart("Cases by label", &labels.collect_vec());
    let charts = of_sizes.chain([of_labels]).join("");
    match charts.is_empty() {
        true => charts,
        false => format!("<div class=\"charts\">{charts}</div>"),
    }
}

/// A table with a bar for each count, or nothing if there are no counts.
fn chart(caption: &str, bars: &[(String, u64)]) -> String {
    let Some(greatest) = bars.iter().map(|&(_, count)| count.max(1)).max() else {
        return String::new();
    };
    let rows = bars.iter().map(|(name, count)| {
        // Rounding up keeps a rare size visible.
        let percent = (100 * u128::from(*count)).div_ceil(greatest.into());
        let bar = format!("<span class=\"bar\" style=\"width:{percent}%\"></span>");
        format!(
            "<tr><th>{}</th><td>{bar}</td><td>{count}</td></tr>",
            escaped(name)
        )
    });
    format!(
        "<table><caption>{}</caption>{}</table>",
        escaped(caption),
        rows.format("")
    )
}

fn badge(class: &str, text: &str) -> String {
    format!("<span class=\"badge {class}\">{text}</span>")
}

/// `text` as the content of an element. It must not be put in an attribute.
fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
