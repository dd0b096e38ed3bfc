//! What holds where, condensed to one mark for each law and semiring.

use std::collections::HashMap;

use itertools::Itertools;

use super::totals::counted;
use super::{CellResult, General, Report, printable};
use crate::engine::Verdict;

/// With more semirings than this, a law gets a sentence in place of a row.
const MOST_COLUMNS: usize = 24;
/// With more laws than this, steps and laws that hold everywhere are counted, not named.
const MOST_ROWS: usize = 30;
/// How many places a sentence names.
const MOST_PLACES: usize = 4;

/// The mark of a law that no monad or shape refutes.
pub(super) const HOLDS: &str = "·";
/// The mark of such a law, if it holds in every semiring of a class. A size may follow.
const GENERAL: &str = "∀";
/// The mark of such a law, if one of its passes is weak.
const WEAK: &str = "~";

/// The laws of a run, each with a row of marks or a sentence. All its text is printable.
#[derive(Default)]
pub(super) struct Grid {
    pub semirings: Vec<String>,
    /// A law, and its mark under each semiring.
    pub rows: Vec<(String, Vec<String>)>,
    /// A law that has no row, and where it fails.
    pub sentences: Vec<(String, String)>,
    /// What the marks mean.
    pub legend: String,
    /// What was left out.
    pub notes: Vec<String>,
}

impl Report {
    /// The cells of each law, in the order in which the laws first appear.
    pub(super) fn by_law(&self) -> Vec<Vec<&CellResult>> {
        let mut places = HashMap::new();
        let mut laws = Vec::new();
        for result in &self.results {
            let place = *places.entry(&result.law).or_insert(laws.len());
            if place == laws.len() {
                laws.push(Vec::new());
            }
            laws[place].push(result);
        }
        laws
    }

    pub(super) fn grid(&self) -> Grid {
        let mut grid = Grid::default();
        let mut laws = self.by_law();
        if laws.len() > MOST_ROWS {
            grid.notes = leave_out_the_uneventful(&mut laws);
        }
        grid.notes.append(&mut self.grounds());
        let semirings = self
            .results
            .iter()
            .filter_map(|result| result.semiring.as_deref())
            .unique()
            .collect_vec();
        let has_columns = (2..=MOST_COLUMNS).contains(&semirings.len());
        for cells in &laws {
            let law = printable(&cells[0].law).into_owned();
            if has_columns && cells.iter().all(|cell| cell.semiring.is_some()) {
                let mark_on = |name: &&str| {
                    let on = cells
                        .iter()
                        .copied()
                        .filter(|cell| cell.semiring.as_deref() == Some(name));
                    match &on.collect_vec()[..] {
                        [] => String::new(),
                        cells => mark(cells),
                    }
                };
                grid.rows
                    .push((law, semirings.iter().map(mark_on).collect()));
            } else {
                grid.sentences.push((law, sentence(cells)));
            }
        }
        grid.semirings = semirings
            .iter()
            .map(|name| printable(name).into_owned())
            .collect();
        grid.legend = self.legend(&grid.rows);
        grid
    }

    fn legend(&self, rows: &[(String, Vec<String>)]) -> String {
        let marks = rows.iter().map(|row| row.1.join(" ")).join(" ");
        let is_used = |mark: &str| marks.contains(mark);
        let monads = self
            .results
            .iter()
            .filter(|result| result.semiring.is_some())
            .filter_map(|result| result.monad.as_deref())
            .unique()
            .filter(|monad| is_used(&initial(monad)))
            .collect_vec();
        let mut legend = vec![format!("{HOLDS} holds"), "✗ fails".to_owned()];
        if !monads.is_empty() {
            let initials = monads.iter().map(|monad| initial(monad)).join(" ");
            legend.push(format!(
                "{initials} fails only on {}",
                printable(&monads.join(", "))
            ));
        }
        let rare = [
            (
                GENERAL,
                "∀n holds in every semiring of its class, up to size n",
            ),
            (WEAK, "~ a weak pass"),
            ("?", "? inconclusive"),
            ("!", "! unexpected"),
        ];
        for (mark, meaning) in rare {
            if is_used(mark) {
                legend.push(meaning.to_owned());
            }
        }
        legend.join("   ")
    }
}

fn leave_out_the_uneventful(laws: &mut Vec<Vec<&CellResult>>) -> Vec<String> {
    let holds = |cells: &Vec<&CellResult>| {
        cells
            .iter()
            .all(|cell| cell.verdict.holds() && cell.is_ok() && !cell.weak)
    };
    let (mut steps, mut holding) = (Vec::new(), Vec::new());
    for cells in std::mem::take(laws) {
        if cells[0].is_step() {
            steps.push(cells);
        } else if holds(&cells) {
            holding.push(cells);
        } else {
            laws.push(cells);
        }
    }
    let mut notes = Vec::new();
    if !holding.is_empty() {
        let families = holding
            .iter()
            .filter_map(|cells| cells[0].law.split('.').next());
        let families = printable(&families.unique().join(", ")).into_owned();
        notes.push(format!(
            "Holding everywhere: {}, of {families}.",
            counted(holding.len(), "more law")
        ));
    }
    if !steps.is_empty() {
        let sound = steps.iter().filter(|cells| holds(cells)).count();
        notes.push(format!(
            "Steps of calculations: {sound} of {} hold everywhere.",
            steps.len()
        ));
    }
    notes
}

fn initial(monad: &str) -> String {
    printable(monad).chars().take(1).collect()
}

/// The mark for one law on one semiring. A monad fails if it does on any shape.
///
/// A premise that some monad never meets leaves the law holding on the others.
fn mark(cells: &[&CellResult]) -> String {
    let monads = cells.iter().map(|cell| &cell.monad).unique().count();
    let failing = cells.iter().filter(|cell| cell.verdict.fails());
    let failing = failing.map(|cell| &cell.monad).unique().collect_vec();
    let mark = if failing.len() == monads {
        "✗".to_owned()
    } else if !failing.is_empty() {
        failing
            .into_iter()
            .filter_map(|monad| monad.as_deref().map(initial))
            .join("")
    } else if let Some(general) = General::of_all(cells) {
        general
            .size
            .map_or(GENERAL.to_owned(), |size| format!("{GENERAL}{size}"))
    } else if cells.iter().any(|cell| cell.weak) {
        WEAK.to_owned()
    } else if cells.iter().any(|cell| cell.verdict.holds()) {
        HOLDS.to_owned()
    } else {
        "?".to_owned()
    };
    if cells.iter().all(|cell| cell.is_ok()) {
        mark
    } else {
        mark + "!"
    }
}

/// Where a law does not hold or holds only weakly, such as `refuted on list; bag`.
fn sentence(cells: &[&CellResult]) -> String {
    let doubtful = cells
        .iter()
        .filter(|cell| cell.weak || !cell.verdict.holds());
    let groups = doubtful.into_group_map_by(|cell| cell.verdict);
    let clause = |verdict| {
        let found = groups.get(&verdict)?;
        let label = found[0].verdict_label();
        let mut places = found.iter().map(|cell| cell.places().join("/"));
        Some(match found.len() {
            1 if cells.len() == 1 => label,
            1..=MOST_PLACES => format!("{label} on {}", printable(&places.join(", "))),
            count => format!("{label} in {count} of {} cells", cells.len()),
        })
    };
    let verdicts = [
        Verdict::Refuted,
        Verdict::Panicked,
        Verdict::Inconclusive,
        Verdict::Passed,
    ];
    match verdicts.into_iter().filter_map(clause).join("; ") {
        clauses if clauses.is_empty() => match General::of_all(cells) {
            Some(general) => format!("holds {general}"),
            None => "holds".to_owned(),
        },
        clauses => clauses,
    }
}
