//! `lawcheck explain`: all that is known of one law, family or cell.

use std::process::ExitCode;

use itertools::Itertools;
use lawcheck::audit::{Audit, Claim, Hypothesis, catalogue, claim};
use lawcheck::names::UnknownName;
use lawcheck::report::{CellResult, Report};

use super::families::Families;
use super::{Outcome, output, search, selection, tables, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// A law, such as ord.transitive or horner.generic; a family, such as monoid; or a cell,
    /// such as horner.generic/sum-product/set/list
    #[arg(value_name = "LAW|FAMILY|CELL")]
    id: String,
    #[command(flatten)]
    search: search::Args,
}

impl Args {
    pub fn run(self) -> Outcome {
        if !self.id.contains('/') && Audit::new().law(&self.id).is_err() {
            return explain_family_or_its_law(&self.id);
        }
        let cells = if self.id.contains('/') {
            vec![selection::cell(&self.id)?]
        } else {
            Audit::new().law(&self.id)?.cells()
        };
        let report = self.search.run(&cells)?;
        let law = claim(&report.results[0].law)?;
        let text = match &report.results[..] {
            [only] => format!("{}\n{}", only.in_full(), facts(law)),
            _ => format!(
                "{}\n  {}\n\n{}{}\n{}",
                law.id,
                law.statement,
                facts(law),
                proof(law),
                failures(&report)
            ),
        };
        terminal::print_coloured(&text)?;
        Ok(output::exit_status(report.is_ok()))
    }
}

fn explain_family_or_its_law(name: &str) -> Outcome {
    let families = Families::new();
    let Some(text) = families.explain(name) else {
        let of_audit = catalogue().iter().map(|claim| claim.id.as_str());
        return Err(UnknownName::new("law", name, of_audit.chain(families.names())).into());
    };
    terminal::print(&text)?;
    Ok(ExitCode::SUCCESS)
}

fn facts(law: &Claim) -> String {
    let exercises = law
        .exercises
        .iter()
        .map(|number| format!("exercise {number}"));
    let exercises = exercises.filter(|exercise| !law.source.to_lowercase().ends_with(exercise));
    let mut rows = vec![(
        "source",
        [law.source.to_owned()]
            .into_iter()
            .chain(exercises)
            .join(", "),
    )];
    let axes = selection::axis_names(law);
    if !axes.is_empty() {
        rows.push(("axes", axes.join(", ")));
    }
    if law.hypotheses.is_empty() {
        rows.push(("hypotheses", "none".to_owned()));
    }
    for (place, hypothesis) in law.hypotheses.iter().enumerate() {
        let text = match hypothesis {
            Hypothesis::Axiom(axiom) => format!("{hypothesis}   ({})", axiom.id()),
            _ => hypothesis.to_string(),
        };
        rows.push((if place == 0 { "hypotheses" } else { "" }, text));
    }
    tables::two_columns("", &rows)
}

fn proof(law: &Claim) -> String {
    let lines = law.proof.iter().map(|line| {
        match line
            .step
            .as_deref()
            .into_iter()
            .chain(line.reason)
            .join(": ")
        {
            step if step.is_empty() => format!("    {}\n", line.text),
            step => format!("  =   {{ {step} }}\n    {}\n", line.text),
        }
    });
    match lines.collect::<String>() {
        lines if lines.is_empty() => lines,
        lines => format!("\nThe proof:\n{lines}"),
    }
}

/// Where the law fails, with a line for each value of its first axis, and one failure in full.
fn failures(report: &Report) -> String {
    let failing = report
        .results
        .iter()
        .filter(|result| result.verdict.fails())
        .collect_vec();
    let example = failing
        .iter()
        .filter(|result| result.is_ok())
        .min_by_key(|result| result.because.is_none());
    let example = example
        .map(|result| format!("{result}\n"))
        .unwrap_or_default();
    let firsts = failing
        .iter()
        .filter_map(|result| result.places().next())
        .unique();
    let rows = firsts
        .map(|first| (first, other_axes(report, first)))
        .collect_vec();
    let list = if rows.is_empty() {
        let monads = report
            .results
            .iter()
            .filter_map(|result| result.monad.as_ref());
        match monads.unique().join(", ") {
            monads if monads.is_empty() => "No cell refutes it.\n".to_owned(),
            monads => format!("No cell refutes it, on {monads}.\n"),
        }
    } else {
        format!("It fails on:\n{}", tables::two_columns("  ", &rows))
    };
    format!("{list}\n{example}{}", report.verdict_text())
}

/// The failing values of the second axis, each with its failing shapes unless all fail.
fn other_axes(report: &Report, first: &str) -> String {
    let second = |result: &&'_ CellResult| result.places().nth(1).map(str::to_owned);
    let cells = report
        .results
        .iter()
        .filter(|result| result.places().next() == Some(first));
    let groups = cells.chunk_by(second);
    let mut failing = groups.into_iter().filter_map(|(name, cells)| {
        let (failing, holding): (Vec<_>, Vec<_>) = cells.partition(|result| result.verdict.fails());
        let shapes = failing
            .iter()
            .filter_map(|result| result.shape.as_ref())
            .join(", ");
        match (failing.len(), holding.len()) {
            (0, _) => None,
            (_, 0) => name,
            _ => Some(format!("{} ({shapes})", name?)),
        }
    });
    failing.join(", ")
}
