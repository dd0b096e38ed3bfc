//! One law on the page: a line that opens on all that is known of it.

use itertools::Itertools;

use super::markup::{badge, escaped, law_anchor};
use crate::Verdict;
use crate::report::CellResult;
use crate::report::detail::{PANIC_LINES, VALUE_WIDTH};
use crate::report::totals::counted;

pub(super) fn law(result: &CellResult, is_open: bool) -> String {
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
    let summary = format!(
        "<summary>{} {} <span class=\"quiet\">{}</span></summary>",
        badge(class, &format!("{mark} {}", result.verdict_label())),
        escaped(&result.title()),
        escaped(&aside),
    );
    let parts = [
        text(result),
        whole_texts(result),
        commands(result),
        charts(result),
    ];
    // A browser opens the details when a link leads inside them, so the anchor is on their content.
    format!(
        "<details class=\"law\"{}>{summary}<div id=\"{}\">{}</div></details>\n",
        if is_open { " open" } else { "" },
        law_anchor(&result.qualified_id()),
        parts.concat(),
    )
}

/// The result as the text report has it, apart from what the summary and the commands show.
fn text(result: &CellResult) -> String {
    let without_commands = CellResult {
        replay: None,
        command: None,
        ..result.clone()
    };
    let text = without_commands.to_string();
    // The summary takes the place of the first line, under which the others are indented.
    let lines = text.lines().skip(1);
    let lines = lines.map(|line| escaped(line.strip_prefix("  ").unwrap_or(line)));
    format!("<pre>{}</pre>", lines.format("\n"))
}

/// Each text that [`text`] cuts short, whole and folded.
fn whole_texts(result: &CellResult) -> String {
    let mut texts = vec![("the statement".to_owned(), &result.statement)];
    if let Some(found) = &result.counterexample {
        for binding in &found.bindings {
            texts.push((binding.name.clone(), &binding.value));
            let debug = binding.debug.as_ref();
            texts.extend(debug.map(|debug| (format!("the Debug text of {}", binding.name), debug)));
            let source = binding.source.as_ref();
            texts.extend(source.map(|source| (format!("the source of {}", binding.name), source)));
        }
        texts.push(("the left side".to_owned(), &found.left));
        texts.push(("the right side".to_owned(), &found.right));
        texts.extend(
            found
                .panic
                .iter()
                .map(|panic| ("the panic".to_owned(), panic)),
        );
    }
    texts.extend(result.note.iter().map(|note| ("the note".to_owned(), note)));
    texts.retain(|(_, text)| {
        text.chars().count() > VALUE_WIDTH || text.lines().count() > PANIC_LINES
    });
    let folded = texts.iter().map(|(name, text)| {
        format!(
            "<details class=\"whole\"><summary>All of {} <span class=\"quiet\">{}</span></summary>{}</details>",
            escaped(name),
            counted(text.chars().count(), "character"),
            copyable("", &text.split('\n').map(escaped).join("\n")),
        )
    });
    folded.collect()
}

/// The ways to give a failure again.
fn commands(result: &CellResult) -> String {
    let command = result
        .command
        .as_ref()
        .filter(|_| result.calls_for_replay());
    let commands = [("replay", result.replay.as_ref()), ("command", command)];
    let shown = commands.into_iter().filter_map(|(name, text)| {
        let label = format!("<span class=\"quiet\">{name}</span>");
        Some(copyable(&label, &escaped(text?)))
    });
    shown.collect()
}

/// A box of code, to which the page's script adds a Copy button. Both arguments are HTML.
fn copyable(label: &str, code: &str) -> String {
    format!("<p class=\"copyable\">{label}<code>{code}</code></p>")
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
