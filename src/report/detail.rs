//! One cell as text, with all that a reader needs to understand it.

use std::fmt;

use itertools::Itertools;

use super::folding::FailureGroup;
use super::text::wrapped;
use super::totals::counted;
use super::{Calculation, CellResult, Expectation, Line, printable};
use crate::engine::{Binding, Counterexample, Verdict};

/// How many characters of a value the text shows. JSON has them all.
pub(super) const VALUE_WIDTH: usize = 400;
/// For how many variables the text says what values they took. JSON has them all.
const MOST_VARIABLES: usize = 2;
/// How many lines of a panic's message the text shows.
pub(super) const PANIC_LINES: usize = 12;

/// A cell as text, with every line of its calculation. Made by [`CellResult::in_full`].
#[derive(Clone, Copy, Debug)]
pub struct Detail<'a> {
    result: &'a CellResult,
    whole_calculation: bool,
}

impl CellResult {
    /// Displays the cell with every line of its calculation. The cell's own `Display` shows only
    /// the broken steps.
    pub fn in_full(&self) -> Detail<'_> {
        Detail {
            result: self,
            whole_calculation: true,
        }
    }

    /// The law and where it ran, on one printable line: `algebra.union on sum-product, set`.
    pub fn title(&self) -> String {
        let title = match self.places().join(", ") {
            places if places.is_empty() => self.law.clone(),
            places => format!("{} on {places}", self.law),
        };
        printable(&title).into_owned()
    }

    /// The cell's expectation and the authority for it, if they are worth showing.
    pub(super) fn remark(&self) -> Option<String> {
        let because = self.because.as_deref().map(printable);
        if self.is_ok() {
            return because.map(String::from);
        }
        let expected = match self.expected {
            Expectation::Holds => "expected to hold",
            Expectation::Fails if self.verdict != Verdict::Panicked => "expected to fail",
            Expectation::Fails | Expectation::Open => "a panic is never expected",
        };
        Some(match because {
            Some(because) => format!("{expected}: {because}"),
            None => expected.to_owned(),
        })
    }
}

impl fmt::Display for CellResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let detail = Detail {
            result: self,
            whole_calculation: false,
        };
        detail.fmt(f)
    }
}

impl fmt::Display for Detail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let result = self.result;
        write!(f, "{}  {}", result.verdict, result.title())?;
        if let Some(remark) = result.remark() {
            write!(f, "   ({remark})")?;
        }
        writeln!(f, "\n  {}", shorten(&result.statement, 0))?;
        if let Some(counterexample) = &result.counterexample {
            write_counterexample(f, counterexample)?;
        }
        if let Some(evidence) = result.evidence() {
            writeln!(f, "  {evidence}")?;
        }
        if result.literal_cases > 0 {
            let cases = counted(result.literal_cases, "more case");
            writeln!(
                f,
                "  No counterexample in {cases} built from literals in the source."
            )?;
        }
        for values in result.values.iter().take(MOST_VARIABLES) {
            writeln!(f, "  saw {}", shorten(&values.to_string(), 0))?;
        }
        if !result.labels.is_empty() && result.counterexample.is_none() {
            let mut labels = result
                .labels
                .iter()
                .map(|(label, count)| format!("{label}: {count}"));
            writeln!(f, "  labels: {}", shorten(&labels.join(", "), 0))?;
        }
        for sample in &result.samples {
            writeln!(f, "  tried: {}", shorten(sample, 0))?;
        }
        if result.advisory && result.verdict == Verdict::Refuted && result.cause.is_none() {
            writeln!(
                f,
                "  No trait promises this law, but callers usually expect it."
            )?;
        }
        for sentence in result.unmet.iter().chain(&result.note) {
            writeln!(f, "  {}", shorten(sentence, 0))?;
        }
        match &result.calculation {
            Some(calculation) if self.whole_calculation => write_calculation(f, calculation)?,
            Some(calculation) => write_broken_steps(f, calculation)?,
            None => {}
        }
        if let Some(cause) = &result.cause {
            write!(f, "{cause}")?;
        }
        if let Some(test) = &result.test {
            writeln!(f, "  {}: {test}{}", test.noun(), result.age_remark())?;
        }
        if let Some(replay) = &result.replay {
            writeln!(f, "  replay: {}", printable(replay))?;
        }
        // Every result of a test has a command, but only a failure calls for it.
        match (result.command.as_ref()).filter(|_| result.calls_for_replay()) {
            Some(command) => writeln!(f, "  command: {}", printable(command)),
            None => Ok(()),
        }
    }
}

/// The leading failure in full, and a line for each that is folded into it.
impl fmt::Display for FailureGroup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.lead)?;
        if self.lead.cause.is_some() && !self.folded.is_empty() {
            let laws = counted(self.folded.len(), "more law");
            let titles = self.folded.iter().map(|other| other.title()).join(", ");
            let sentence = wrapped(&format!(
                "The same cause seems to break {laws}: {}.",
                shorten(&titles, 0)
            ));
            return writeln!(f, "  {}", sentence.replace('\n', "\n  "));
        }
        if !self.folded.is_empty() {
            let laws = counted(self.folded.len(), "more law");
            writeln!(f, "  The same values break {laws}:")?;
        }
        for other in &self.folded {
            let statement = shorten(&other.statement, 0);
            write!(f, "    {}  {}:  {statement}", other.verdict, other.title())?;
            // The values may be in another order, or fewer.
            if bindings(other) != bindings(self.lead) {
                let values = bindings(other)
                    .iter()
                    .map(|b| format!("{} = {}", b.name, b.value));
                write!(f, ",  at {}", shorten(&values.format(", ").to_string(), 0))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

fn bindings(result: &CellResult) -> &[Binding] {
    result
        .counterexample
        .as_ref()
        .map_or(&[], |found| &found.bindings)
}

fn write_counterexample(f: &mut fmt::Formatter<'_>, found: &Counterexample) -> fmt::Result {
    let mut rows = Vec::new();
    for binding in &found.bindings {
        let name = shorten(&binding.name, 0);
        let mut value = shorten(&binding.value, 0);
        if let Some(debug) = &binding.debug {
            value += &format!("   // {}", shorten(debug, 0));
        }
        if binding.fails_for_any_value {
            value += "   (or any other value tried)";
        }
        rows.push((name.clone(), value));
        if let Some(source) = &binding.source {
            rows.push((format!("source of {name}"), shorten(source, 0)));
        }
    }
    if found.panic.is_none() {
        let pairs = found.left.chars().zip(found.right.chars());
        let difference = pairs.take_while(|(left, right)| left == right).count();
        rows.push(("left".to_owned(), shorten(&found.left, difference)));
        rows.push(("right".to_owned(), shorten(&found.right, difference)));
    }
    let width = rows
        .iter()
        .map(|(name, _)| name.chars().count())
        .max()
        .unwrap_or(0);
    for (name, value) in rows {
        writeln!(f, "  {name:width$} = {value}")?;
    }
    if let Some(place) = &found.raised_at {
        writeln!(
            f,
            "  The error comes from the `?` on the expression at {}.",
            shorten(place, 0)
        )?;
    }
    if let Some(panic) = &found.panic {
        let mut lines = panic.lines().take(PANIC_LINES).map(|line| shorten(line, 0));
        writeln!(f, "  panic: {}", lines.join("\n       | "))?;
        if let Some(more @ 1..) = panic.lines().count().checked_sub(PANIC_LINES) {
            writeln!(f, "       | … and {}", counted(more, "more line"))?;
        }
    }
    if let Some(backtrace) = &found.backtrace {
        let mut lines = backtrace.lines().map(|line| shorten(line, 0));
        writeln!(f, "  backtrace:\n  {}", lines.join("\n  "))?;
    }
    if found.flaky {
        writeln!(
            f,
            "  flaky: the same values passed when they were tried again"
        )?;
    }
    Ok(())
}

fn write_broken_steps(f: &mut fmt::Formatter<'_>, calculation: &Calculation) -> fmt::Result {
    for step in calculation.lines.windows(2).filter(|step| step[1].broken) {
        let (before, after) = (&step[0], &step[1]);
        let step = after.step.iter().chain(&after.reason).join(": ");
        writeln!(f, "  The proof breaks at {}", printable(&step))?;
        for line in [before, after] {
            writeln!(f, "    {}", evaluated(line))?;
        }
    }
    Ok(())
}

fn write_calculation(f: &mut fmt::Formatter<'_>, calculation: &Calculation) -> fmt::Result {
    writeln!(
        f,
        "  The proof, with the value of each line on this counterexample:"
    )?;
    for line in &calculation.lines {
        let step = line.step.iter().chain(&line.reason).join(": ");
        if line.broken {
            writeln!(
                f,
                "    ≠   {{ {} }}   ✗ the proof breaks here",
                printable(&step)
            )?;
        } else if !step.is_empty() {
            writeln!(f, "    =   {{ {} }}", printable(&step))?;
        }
        writeln!(f, "      {}", evaluated(line))?;
    }
    Ok(())
}

fn evaluated(line: &Line) -> String {
    format!("{}  ⇒  {}", printable(&line.text), shorten(&line.value, 0))
}

/// `text`, made printable; if it is huge, only the part around the character at `focus`.
pub(crate) fn shorten(text: &str, focus: usize) -> String {
    let length = text.chars().count();
    if length <= VALUE_WIDTH {
        return printable(text).into_owned();
    }
    let start = focus
        .saturating_sub(VALUE_WIDTH / 2)
        .min(length - VALUE_WIDTH);
    let shown: String = text.chars().skip(start).take(VALUE_WIDTH).collect();
    let before = if start > 0 { "…" } else { "" };
    let after = if start + VALUE_WIDTH < length {
        "…"
    } else {
        ""
    };
    format!(
        "{before}{}{after} ({length} characters; whole in JSON)",
        printable(&shown)
    )
}
