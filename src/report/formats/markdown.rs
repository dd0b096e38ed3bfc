//! The report as Markdown that fits a pull request's comment.

use std::fmt::Display;

use itertools::Itertools;

use super::by_test::TestResults;
use super::standing::Standing;
use crate::report::grid::{Grid, HOLDS};
use crate::report::text::wrapped;
use crate::report::{CellResult, Changes, Class, General, Report, Totals, printable};

/// GitHub refuses a comment of more than 65,536 characters.
const MOST_BYTES: usize = 59_000;
/// The most bytes of one list, so that it leaves room for the sections after it.
const LIST_BYTES: usize = 6_000;
/// The most bytes of the section on unexpected cells.
const UNEXPECTED_BYTES: usize = 24_000;
/// The most bytes of the table of tests.
const TESTS_BYTES: usize = 24_000;
/// A backtick would end a code span, and parsers disagree on the other two characters in a span
/// inside a table.
const NOT_IN_SPANS: [char; 3] = ['`', '|', '\\'];

impl Report {
    /// The report as Markdown of less than 60 kB. What does not fit is counted, not shown.
    pub fn to_markdown(&self) -> String {
        let mut page = Page::default();
        let mark = if self.is_ok() { "✓" } else { "✗" };
        let title = if self.is_test_run() {
            "Laws"
        } else {
            "Law audit"
        };
        page.add(&format!(
            "# {title}\n\n{mark} **{}** ({})\n",
            self.totals(),
            self.settings()
        ));
        let outdated = self
            .outdated_remark()
            .map(|text| block(wrapped(&text) + "\n"));
        page.list("\n## Outdated results\n", outdated, LIST_BYTES);
        page.list(
            "\n## Unexpected\n",
            self.failure_groups().into_iter().map(block),
            UNEXPECTED_BYTES,
        );
        if let Some(changes) = &self.baseline {
            add_changes(&mut page, changes, self.noun());
        }
        add_weak_passes(&mut page, self);
        match self.is_test_run() {
            true => add_tests(&mut page, self),
            false => add_grid(&mut page, &self.grid()),
        }
        match self.few_failures() {
            Some(failures) => add_expected_failures(&mut page, self, failures),
            None => add_story(&mut page, self),
        }
        add_skipped(&mut page, self);
        add_general(&mut page, self);
        add_exercises(&mut page, self);
        page.text
    }
}

/// A text that never grows past the limit.
#[derive(Default)]
struct Page {
    text: String,
}

impl Page {
    fn add(&mut self, part: &str) -> bool {
        let fits = self.text.len() + part.len() <= MOST_BYTES;
        if fits {
            self.text += part;
        }
        fits
    }

    /// Adds the heading and as many items as fit in `room`. Adds nothing if there are no items.
    fn list(&mut self, heading: &str, items: impl IntoIterator<Item = String>, room: usize) {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return;
        }
        let end = self.text.len() + room;
        if self.add(heading) {
            while items
                .next_if(|item| self.text.len() + item.len() <= end && self.add(item))
                .is_some()
            {}
        }
        if let more @ 1.. = items.count() {
            // These few short lines use the slack between the limit and 60 kB.
            self.text += &format!("\n… and {more} more, in the HTML and JSON reports.\n");
        }
    }
}

fn add_skipped(page: &mut Page, report: &Report) {
    let rows = report
        .skipped_by_reason()
        .into_iter()
        .rev()
        .flat_map(|(reason, names)| {
            names
                .into_iter()
                .map(move |name| row([code(name), code(reason)]))
        });
    page.list(
        "\n## Left out\n\n| item | reason |\n|---|---|\n",
        rows,
        LIST_BYTES,
    );
}

fn add_changes(page: &mut Page, changes: &Changes, noun: &str) {
    page.add(&format!(
        "\n## Against the baseline\n\n{}.\n",
        changes.summary()
    ));
    let rows = changes.changed.iter();
    let rows = rows.map(|change| {
        row([
            code(&change.id),
            change.before.to_string(),
            change.after.to_string(),
        ])
    });
    page.list(
        &format!("\n| changed {noun} | before | after |\n|---|---|---|\n"),
        rows,
        LIST_BYTES,
    );
    for (heading, ids) in [
        ("\nNew:\n\n", &changes.new),
        ("\nVanished:\n\n", &changes.vanished),
    ] {
        page.list(
            heading,
            ids.iter().map(|id| format!("- {}\n", code(id))),
            LIST_BYTES,
        );
    }
}

/// The weak laws of one test that have the same note are listed together.
fn add_weak_passes(page: &mut Page, report: &Report) {
    let weak = report.weak_passes().collect_vec();
    let groups = weak.chunk_by(|a, b| (&a.test, &a.note) == (&b.test, &b.note));
    let items = groups.map(|group| {
        let laws = group.iter().map(|result| code(&result.title())).join(", ");
        let test = group[0]
            .test
            .as_ref()
            .map(|test| format!(" in {}", code(&test.path())));
        let note = wrapped(&printable(group[0].note.as_deref().unwrap_or_default()));
        format!(
            "\n{laws}{}:\n{}",
            test.unwrap_or_default(),
            block(note + "\n")
        )
    });
    page.list("\n## Weak passes\n", items, LIST_BYTES);
}

/// The failures of a test run that only its baseline excuses stand apart, since their tests fail.
fn add_expected_failures(page: &mut Page, report: &Report, failures: Vec<&CellResult>) {
    let (excused, known): (Vec<_>, Vec<_>) = failures.into_iter().partition(|result| {
        result.test.is_some()
            && Standing::of(result, report.baseline.as_ref()) == Standing::StillFailing
    });
    for (heading, results) in [
        ("\n## Still failing, as in the baseline\n", excused),
        ("\n## Expected failures\n", known),
    ] {
        page.list(heading, results.into_iter().map(block), MOST_BYTES);
    }
}

/// A row for each test, with the failing ones first. The row names its laws, by verdict.
fn add_tests(page: &mut Page, report: &Report) {
    let tests = report
        .by_test()
        .into_iter()
        .sorted_by_cached_key(TestResults::standing);
    let rows = tests.map(|group| {
        let groups = (group.by_standing().into_iter())
            .map(|(standing, result)| ((standing, label_in_test(standing, result)), result))
            .into_group_map();
        let mut laws =
            groups
                .into_iter()
                .sorted_by(|a, b| a.0.cmp(&b.0))
                .map(|((_, label), results)| {
                    let counts = results.iter().counts_by(|result| &result.law);
                    let ids = results.iter().map(|result| &result.law).unique();
                    let mut ids = ids.map(|id| match counts[id] {
                        1 => code(id),
                        count => format!("{} ({count} times)", code(id)),
                    });
                    format!("**{label}:** {}", ids.join(", "))
                });
        row([
            code(&group.test.path()),
            code(&group.test.place()) + group.results[0].age_remark(),
            laws.join("; "),
        ])
    });
    let noun = if report.is_crate_audit() {
        "type"
    } else {
        "test"
    };
    let heading = format!("\n## By {noun}\n\n| {noun} | place | laws |\n|---|---|---|\n");
    page.list(&heading, rows, TESTS_BYTES);
}

/// The law's verdict, or its standing where the verdict alone would mislead.
fn label_in_test(standing: Standing, result: &CellResult) -> String {
    match standing {
        Standing::Failing | Standing::Weak | Standing::Passing => result.verdict_label(),
        Standing::NewlyFailing => format!("newly {}", result.verdict),
        Standing::Mended | Standing::StillFailing | Standing::KnownFailure | Standing::Advisory => {
            standing.label().to_owned()
        }
    }
}

fn add_grid(page: &mut Page, grid: &Grid) {
    page.add("\n## What holds where\n");
    let names = grid.semirings.iter().map(|name| plain(name));
    let heading = format!(
        "\n{}\n\n{}|---|{}\n",
        plain(&grid.legend.replace(HOLDS, "✓").replace("   ", "; ")),
        row(["law".to_owned()].into_iter().chain(names)),
        ":-:|".repeat(grid.semirings.len()),
    );
    let rows = grid.rows.iter().map(|(law, marks)| {
        let marks = marks.iter().map(|mark| plain(&mark.replace(HOLDS, "✓")));
        row([code(law)].into_iter().chain(marks))
    });
    page.list(&heading, rows, MOST_BYTES);
    let sentences = grid
        .sentences
        .iter()
        .map(|(law, sentence)| row([code(law), plain(sentence)]));
    page.list("\n| law | result |\n|---|---|\n", sentences, LIST_BYTES);
    page.list(
        "",
        grid.notes.iter().map(|note| format!("\n{}\n", plain(note))),
        LIST_BYTES,
    );
}

fn add_story(page: &mut Page, report: &Report) {
    let chapters = report.story().into_iter().map(|chapter| {
        let cells = chapter.fails.iter().chain(&chapter.holds);
        let cells = cells
            .map(|result| format!("- {} {}\n", result.verdict, code(&result.id)))
            .join("");
        let first = chapter
            .fails
            .first()
            .copied()
            .map(block)
            .unwrap_or_default();
        format!(
            "\n### {}\n\n{}\n\n{cells}{first}",
            chapter.lesson.title, chapter.lesson.text
        )
    });
    let heading =
        "\n## Which monad?\n\nThe lessons of §8 of Gibbons's *Maximum Segment Sum, Monadically*.\n";
    page.list(heading, chapters, MOST_BYTES);
    let heading = "\n## Errata\n\nThese claims fail as the paper prints them.\n";
    let errata = report.errata().into_iter().map(|(erratum, cell)| {
        format!(
            "\n**{}**\n\nWrong: {}\n{}\nRight: {} See {}.\n",
            erratum.title,
            erratum.wrong,
            block(cell),
            erratum.right,
            code(erratum.corrected),
        )
    });
    page.list(heading, errata, MOST_BYTES);
}

/// The general results of each law; steps only if the run has nothing else.
fn add_general(page: &mut Page, report: &Report) {
    let mut laws = report.by_law();
    laws.retain(|cells| cells.iter().any(|cell| cell.general.is_some()));
    if laws.iter().any(|cells| !cells[0].is_step()) {
        laws.retain(|cells| !cells[0].is_step());
    }
    let rows = laws.iter().map(|cells| {
        let extents = Class::ALL.map(|class| extent(cells, class));
        row([code(&cells[0].law)].into_iter().chain(extents))
    });
    let heading = "\n## In every semiring\n\n\
        These laws hold with a different symbol at each place. A size bounds a term's nodes \
        that have a child, and the elements of each list or collection.\n\n\
        | law | in every semiring | in every idempotent semiring |\n|---|---|---|\n";
    page.list(heading, rows, LIST_BYTES);
}

/// How far a law's cells reach in one class, such as `list, bag: up to size 2 (rose); up to size 4 (tree)`.
fn extent(cells: &[&CellResult], class: Class) -> String {
    let general = |cell: &CellResult| cell.general.filter(|general| general.class == class);
    let cells = cells.iter().copied().filter(|cell| general(cell).is_some());
    let monads = cells.clone().filter_map(|cell| cell.monad.as_deref());
    let shapes = cells.clone().map(|cell| &cell.shape).unique();
    let sizes = shapes.filter_map(|shape| {
        let on_shape = cells.clone().filter(|cell| cell.shape == *shape);
        Some((
            General::of_all(&on_shape.collect_vec())?.size,
            shape.as_deref(),
        ))
    });
    let sizes = sizes.into_group_map();
    let clause = |(size, shapes): (&Option<usize>, &Vec<Option<&str>>)| match size {
        None => "outright".to_owned(),
        Some(size) if sizes.len() == 1 => format!("up to size {size}"),
        Some(size) => format!("up to size {size} ({})", shapes.iter().flatten().join(", ")),
    };
    let clauses = sizes.iter().sorted().map(clause).join("; ");
    let parts = [monads.unique().join(", "), clauses];
    plain(&parts.iter().filter(|part| !part.is_empty()).join(": "))
}

fn add_exercises(page: &mut Page, report: &Report) {
    let numbers = report.results.iter().flat_map(|result| &result.exercises);
    let rows = numbers.unique().sorted().map(|number| {
        let cells = report
            .results
            .iter()
            .filter(|result| result.exercises.contains(number));
        let laws = cells.clone().map(|result| &result.law).unique().count();
        let totals: Totals = cells.collect();
        let counts = [
            laws,
            totals.cells,
            totals.proved + totals.passed,
            totals.refuted,
            totals.unexpected,
        ];
        row([number.to_string()]
            .into_iter()
            .chain(counts.map(|count| count.to_string())))
    });
    let heading = "\n## By exercise\n\n| exercise | laws | cells | hold | refuted | unexpected |\n|--:|--:|--:|--:|--:|--:|\n";
    page.list(heading, rows, LIST_BYTES);
}

fn row(cells: impl IntoIterator<Item = String>) -> String {
    format!("| {} |\n", cells.into_iter().join(" | "))
}

/// Whole lines of text, in a fence that no run of backticks inside it can close.
fn block(lines: impl Display) -> String {
    let text = lines.to_string();
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("\n{fence}text\n{text}{fence}\n")
}

/// `text` in code style.
fn code(text: &str) -> String {
    let text = printable(text);
    if text.is_empty() || text.contains(NOT_IN_SPANS) {
        format!("<code>{}</code>", plain(&text))
    } else {
        format!("`{text}`")
    }
}

/// `text` as it reads, with nothing that could be markup or become a link.
fn plain(text: &str) -> String {
    let word = |word: &str| {
        if could_link(word) {
            unlinked(word)
        } else {
            escaped(word)
        }
    };
    printable(text).split(' ').map(word).join(" ")
}

/// Whether `word` has the makings of a URL, a host, an e-mail address, a mention or an issue.
fn could_link(word: &str) -> bool {
    word.chars().tuple_windows().any(|pair| match pair {
        ('@' | '#' | ':', _) => true,
        (before, '.') => before.eq_ignore_ascii_case(&'w') && word.to_lowercase().contains("www."),
        ('.', after) => after.is_alphabetic(),
        _ => false,
    })
}

/// Puts `word` in code spans. Escapes would not be enough, because a renderer looks for links after
/// it has undone them.
fn unlinked(word: &str) -> String {
    let runs = word.chars().chunk_by(|c| NOT_IN_SPANS.contains(c));
    let run = |(is_barred, run)| match (is_barred, String::from_iter(run)) {
        (true, run) => escaped(&run),
        (false, run) => format!("`{run}`"),
    };
    runs.into_iter().map(run).collect()
}

/// `text` with each character that could be markup written as a character reference.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '$' => {
            format!("&#{};", u32::from(c))
        }
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
