//! The report as text, for a terminal and for the message of a failed test.

use std::collections::HashMap;
use std::fmt::{self, Formatter};

use itertools::Itertools;

use super::grid::Grid;
use super::totals::counted;
use super::{CellResult, Changes, Report, printable};

/// With more expected failures than this, the text tells only the paper's main result.
const MOST_SHOWN: usize = 30;
/// How many new or vanished cells the text names.
const MOST_LISTED: usize = 50;
/// Where prose is wrapped.
const PAGE_WIDTH: usize = 96;

impl Report {
    /// The expected failures and other cells that do not hold, if they are few enough to show.
    pub(super) fn few_failures(&self) -> Option<Vec<&CellResult>> {
        let failures = self
            .results
            .iter()
            .filter(|result| result.is_ok() && !result.verdict.holds());
        Some(failures.collect_vec()).filter(|failures| {
            failures.len() <= MOST_SHOWN || self.is_test_run() && !self.is_matrix()
        })
    }

    /// A remark for each distinct note on the laws of a suite that hold.
    fn remarks(&self) -> Vec<String> {
        let passes = (self.results.iter()).filter(|r| r.is_ok() && r.verdict.holds());
        let noted = passes.filter(|r| r.subject.is_some() && r.note.is_some());
        let (mut groups, mut positions) = (Vec::<Vec<&CellResult>>::new(), HashMap::new());
        for result in noted {
            let key = (result.verdict, &result.subject, &result.note, &result.test);
            let position = *positions.entry(key).or_insert(groups.len());
            match groups.get_mut(position) {
                Some(group) => group.push(result),
                None => groups.push(vec![result]),
            }
        }
        let remark = |group: &Vec<&CellResult>| match &group[1..] {
            [] => group[0].to_string(),
            others => {
                let ids = others.iter().map(|other| printable(&other.law)).join(", ");
                let likewise = wrapped(&format!("The same note goes for {ids}."));
                format!("{}  {}\n", group[0], likewise.replace('\n', "\n  "))
            }
        };
        groups.iter().map(remark).collect()
    }

    /// Whether the cells span semirings, monads or shapes, so that a grid says something.
    pub(super) fn is_matrix(&self) -> bool {
        let has_axis =
            |result: &CellResult| result.subject.is_none() || result.places().count() > 1;
        self.results.len() > 1 && self.results.iter().any(has_axis)
    }

    /// Only what calls for action: the changes, each unexpected cell, and the totals.
    #[doc(hidden)]
    pub fn verdict_text(&self) -> String {
        struct VerdictText<'a>(&'a Report);
        impl fmt::Display for VerdictText<'_> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                write_ending(f, self.0)
            }
        }
        VerdictText(self).to_string()
    }
}

/// What matters most comes last, where a terminal leaves it in view.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_crate_audit() {
            return self.write_crate_audit(f);
        }
        if self.is_matrix() {
            write_grid(f, &self.grid())?;
        }
        match (&self.results[..], self.few_failures()) {
            ([only], _) if only.is_ok() => writeln!(f, "{only}")?,
            (_, Some(failures)) => {
                if self.is_ok() && !self.is_matrix() {
                    write_passes(f, self)?;
                }
                for remark in self.remarks() {
                    writeln!(f, "{remark}")?;
                }
                for result in failures {
                    writeln!(f, "{result}")?;
                }
            }
            (_, None) => write_main_result(f, self)?,
        }
        write_ending(f, self)
    }
}

/// A line for each law that holds, and for each suite the samples of its first law.
fn write_passes(f: &mut Formatter<'_>, report: &Report) -> fmt::Result {
    let passes = report.results.iter().filter(|r| r.verdict.holds());
    for suite in passes.collect_vec().chunk_by(|a, b| a.test == b.test) {
        if let Some(test) = &suite[0].test {
            writeln!(f, "{test}{}", suite[0].age_remark())?;
        }
        for result in suite {
            let (label, cases) = (result.verdict_label(), counted(result.cases, "case"));
            writeln!(f, "{label:9}  {}, {cases}", result.title())?;
        }
        for result in suite.iter().unique_by(|result| &result.subject) {
            for sample in &result.samples {
                writeln!(
                    f,
                    "  {} tried: {}",
                    printable(&result.law),
                    printable(sample)
                )?;
            }
        }
        writeln!(f)?;
    }
    Ok(())
}

pub(super) fn write_ending(f: &mut Formatter<'_>, report: &Report) -> fmt::Result {
    for group in report.failure_groups() {
        writeln!(f, "{group}")?;
    }
    if let Some(changes) = &report.baseline {
        write_changes(f, changes, report.noun())?;
    }
    if let Some(remark) = report.outdated_remark() {
        writeln!(f, "{}", wrapped(&remark))?;
    }
    writeln!(f, "{} ({})", report.totals(), report.settings())
}

fn write_grid(f: &mut Formatter<'_>, grid: &Grid) -> fmt::Result {
    let width = |text: &String| text.chars().count();
    let (mut margin, mut widest) = (0, None);
    for (law, marks) in &grid.rows {
        margin = margin.max(width(law));
        widest = widest.max(marks.iter().map(width).max());
    }
    for (law, _) in &grid.sentences {
        margin = margin.max(width(law));
    }
    let margin = margin.min(PAGE_WIDTH) + 2;
    if let Some(widest) = widest {
        let column = widest.clamp(2, PAGE_WIDTH) + 1;
        // A staircase of headings keeps the columns narrow and cuts no name.
        let guide = format!("{:column$}", "│");
        for (place, name) in grid.semirings.iter().enumerate() {
            writeln!(f, "{:margin$}{}{name}", "", guide.repeat(place))?;
        }
        for (law, marks) in &grid.rows {
            let marks = marks.iter().map(|mark| format!("{mark:column$}")).join("");
            writeln!(f, "{law:margin$}{}", marks.trim_end())?;
        }
        writeln!(f, "{:margin$}{}\n", "", grid.legend)?;
    }
    for (law, sentence) in &grid.sentences {
        writeln!(f, "{law:margin$}{sentence}")?;
    }
    for note in &grid.notes {
        writeln!(f, "{}", wrapped(note))?;
    }
    if grid.sentences.len() + grid.notes.len() > 0 {
        writeln!(f)?;
    }
    Ok(())
}

fn write_main_result(f: &mut Formatter<'_>, report: &Report) -> fmt::Result {
    if let Some(chapter) = report
        .story()
        .iter()
        .find(|chapter| !chapter.fails.is_empty())
    {
        writeln!(
            f,
            "{} (§8).\n{}\n",
            chapter.lesson.title,
            wrapped(chapter.lesson.text)
        )?;
        writeln!(f, "{}", chapter.fails[0])?;
        for result in chapter.fails[1..].iter().chain(&chapter.holds) {
            writeln!(f, "{:8} {}", result.verdict, result.title())?;
        }
        writeln!(f)?;
    }
    let hint = "For the other counterexamples, select fewer cells or write the report as HTML.";
    writeln!(f, "{hint}\n")
}

fn write_changes(f: &mut Formatter<'_>, changes: &Changes, noun: &str) -> fmt::Result {
    writeln!(f, "Against the baseline: {}.", changes.summary())?;
    for change in &changes.changed {
        writeln!(
            f,
            "  changed   {}: {} → {}",
            printable(&change.id),
            change.before,
            change.after
        )?;
    }
    for (kind, ids) in [("new", &changes.new), ("vanished", &changes.vanished)] {
        for id in ids.iter().take(MOST_LISTED) {
            writeln!(f, "  {kind:9} {}", printable(id))?;
        }
        if let Some(more @ 1..) = ids.len().checked_sub(MOST_LISTED) {
            writeln!(
                f,
                "  {kind:9} … and {}, listed in JSON and HTML",
                counted(more, &format!("more {noun}"))
            )?;
        }
    }
    Ok(())
}

impl Changes {
    pub(super) fn summary(&self) -> String {
        let (changed, new, vanished) = (self.changed.len(), self.new.len(), self.vanished.len());
        format!("{changed} changed, {new} new, {vanished} vanished")
    }
}

pub(super) fn wrapped(prose: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in prose.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < PAGE_WIDTH => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
