//! The audit of one crate, from its flags to its report.

use std::path::PathBuf;

use lawcheck::Report;
use lawcheck::names::UnknownName;
use lawcheck::report::Baseline;

use crate::api::{self, Api};
use crate::cargo::{Package, Selection};
use crate::common::{Error, Outcome, output, terminal};
use crate::config::Pattern;
use crate::emit;
use crate::harness::Harness;
use crate::plan::Plan;
use crate::report::{Audit, excuse_advisory};
use crate::run::{self, Run};

#[derive(clap::Args)]
pub struct Args {
    /// Check only the types with this name, in which * stands for any text; may repeat
    #[arg(long = "type", value_name = "NAME", value_parser = |text: &str| Pattern::try_from(text.to_owned()))]
    types: Vec<Pattern>,
    /// Also write the checks to this file as ordinary tests, in which each failure is a known one
    #[arg(long, value_name = "FILE.rs")]
    emit: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    search: run::Options,
    #[command(flatten)]
    output: output::Args,
    /// Expect the verdicts of this JSON report or compact baseline
    #[arg(long, value_name = "FILE", help_heading = "Report")]
    baseline: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Outcome {
        // Whatever can be wrong with the flags is found before anything is compiled.
        if !cfg!(target_os = "linux") && !self.search.no_sandbox {
            return Err(run::no_sandbox("it needs Linux").into());
        }
        let baseline = self.baseline.as_ref().map(Baseline::read).transpose()?;
        let taken = Vec::from_iter(self.baseline.iter().chain(&self.emit).cloned());
        let outputs = self.output.prepare(&taken, self.baseline.as_deref())?;
        self.emit.as_deref().map(emit::check_path).transpose()?;
        let package = self.selection.find()?;
        let title = format!("{} {}", package.name, package.version);

        terminal::inform(&format!(
            "Reading the API of {title}. Build scripts and macros run as they do under cargo, with no sandbox."
        ));
        let harness = Harness::prepare(&package, &self.types)?;
        let json = harness.document()?;
        let api = api::read(&json, &package.folder)?;
        let plan = Plan::new(&api, &package, &self.types)?;
        check_names(&self.types, &package, &api, &plan)?;

        terminal::inform(
            "Compiling its calls. The first run compiles lawcheck too, which takes a minute or two.",
        );
        let harness = harness.compile(&plan, &json)?;

        terminal::inform(&format!(
            "Running {} checks on values from {} calls.",
            harness.scope.checks.len(),
            harness.scope.calls.len()
        ));
        let run = Run {
            plan: &plan,
            package: &package,
            harness: &harness,
            options: &self.search,
        };
        let findings = run.finish()?;

        let audit = Audit {
            api: &api,
            package: &package,
            plan: &plan,
            findings: &findings,
            options: &self.search,
            flags: self.selection.flags(),
        };
        let mut report = audit.report();
        check_not_empty(&report, &title)?;
        if let Some(baseline) = baseline {
            let was_selected = |id: &str| {
                id.split_once('/').is_some_and(|(_, subject)| {
                    plan.is_selected(subject.split(['<', ' ']).next().unwrap_or(subject))
                })
            };
            report = report.against_part(&baseline, was_selected);
            excuse_advisory(&mut report);
        }
        let status = outputs.deliver(&report, Report::to_string)?;
        if let Some(path) = &self.emit {
            emit::write(
                &plan,
                &run.without_valueless_calls(findings)?,
                &self.search,
                path,
            )?;
            terminal::inform(&format!(
                "Wrote {}. These tests need lawcheck as a dev-dependency.",
                path.display()
            ));
        }
        Ok(status)
    }
}

/// Fails if `--type` names no type, and warns of a setting that names nothing.
fn check_names(types: &[Pattern], package: &Package, api: &Api, plan: &Plan) -> Result<(), Error> {
    let type_names = Vec::from_iter(
        api.definitions
            .values()
            .map(|found| api.short_path(&found.path)),
    );
    let instances = Vec::from_iter(plan.instances.iter().map(|instance| &*instance.name));
    let names_type = |pattern: &&Pattern| {
        type_names
            .iter()
            .chain(&instances)
            .any(|name| pattern.matches(name))
    };
    if let Some(pattern) = types.iter().find(|pattern| !names_type(pattern)) {
        return Err(UnknownName::new("type", &pattern.text, &type_names).into());
    }
    let config = &package.config;
    let unmatched_skips = config.skip.iter().filter(|pattern| {
        !names_type(pattern) && !plan.obstacles.keys().any(|name| pattern.matches(name))
    });
    let unmatched_samples = config
        .samples
        .keys()
        .filter(|name| !type_names.contains(&name.as_str()));
    for name in unmatched_skips
        .map(|pattern| &pattern.text)
        .chain(unmatched_samples)
    {
        terminal::inform(&format!(
            "warning: {name:?} in [package.metadata.lawcheck] names nothing in {}",
            package.name
        ));
    }
    Ok(())
}

/// A report in which no law was checked must not look like a pass.
fn check_not_empty(report: &Report, title: &str) -> Result<(), Error> {
    if report
        .results
        .iter()
        .any(|result| result.verdict.holds() || result.verdict.fails())
    {
        return Ok(());
    }
    let reasons = String::from_iter(
        report
            .skipped
            .iter()
            .map(|item| format!("\n  {}: {}", item.name, item.reason)),
    );
    Err(format!("{title} has no type that can be checked, so no law has run{reasons}").into())
}
