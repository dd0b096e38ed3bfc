//! Runs all checks, and leaves out whatever ends their processes.
//!
//! This goes in rounds. What a round has found is left out only after it, and each check that could
//! have made such a call then runs again. So the results do not depend on which process ended first.

mod child;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::ProgressBar;
use itertools::{Itertools, chain};
use lawcheck::Report;

use crate::cargo::Package;
use crate::common::{numbers, terminal};
use crate::harness::Compiled;
use crate::plan::{Culprit, Kind, LeftOut, Plan, Scope};
use crate::runner::protocol::{Answer, Request};
pub use child::no_sandbox;
use child::{Cause, Child, Death, Ending};

/// A crate has hundreds of laws, so each gets fewer cases than a law in a test does.
pub const DEFAULT_CASES: u64 = 1_000;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
#[group(id = "search")]
pub struct Options {
    /// The seed of the search
    #[arg(long, value_name = "N|random", default_value = "0", value_parser = numbers::seed, allow_negative_numbers = true)]
    pub seed: u64,
    /// How many cases each law gets
    #[arg(long, value_name = "N", default_value_t = DEFAULT_CASES, value_parser = numbers::cases, allow_negative_numbers = true)]
    pub cases: u64,
    /// How many checks run at once [default: one a core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), allow_negative_numbers = true)]
    jobs: Option<u16>,
    /// Call the crate's functions with random arguments, and with nothing to stop their effects
    #[arg(long)]
    pub no_sandbox: bool,
}

/// What the checks have found.
pub struct Findings {
    /// The checks that ran to their end, and the calls that those may have made.
    pub scope: Scope,
    pub left_out: LeftOut,
    pub answers: BTreeMap<usize, Answer>,
    /// A second report of each check that has failed, from values whose public fields were not set.
    /// A check has none if it never sets a field.
    pub without_fields: BTreeMap<usize, Report>,
}

pub struct Run<'a> {
    pub plan: &'a Plan,
    pub package: &'a Package,
    pub harness: &'a Compiled,
    pub options: &'a Options,
}

impl Run<'_> {
    pub fn finish(&self) -> Result<Findings, String> {
        let (
            plan,
            Compiled {
                scope, left_out, ..
            },
        ) = (self.plan, self.harness);
        let mut found = Findings {
            scope: scope.clone(),
            left_out: left_out.clone(),
            answers: BTreeMap::new(),
            without_fields: BTreeMap::new(),
        };
        let progress = terminal::progress_bar(scope.checks.len(), "checks");
        loop {
            let ready = ready_checks(plan, &found);
            if ready.is_empty() {
                break;
            }
            progress.set_position(found.answers.len() as u64);
            for (check, ending) in self.run_all(&ready, &found.scope, &found.left_out, &progress)? {
                match ending {
                    Ending::Done(answer) => drop(found.answers.insert(check, *answer)),
                    Ending::NoLaws => drop(found.left_out.insert(
                        Culprit::Check(check),
                        "Its traits have no law together.".to_owned(),
                    )),
                    Ending::Died(death) => found.left_out.extend([blame(plan, check, death)]),
                }
            }
            let narrower = found.scope.without(plan, &found.left_out);
            found.answers.retain(|&check, _| {
                narrower.checks.contains(&check)
                    && narrower.calls_of(plan, check) == found.scope.calls_of(plan, check)
            });
            found.scope = narrower;
        }
        found.without_fields = self.run_without_fields(&found, &progress)?;
        Ok(found)
    }

    fn run_without_fields(
        &self,
        found: &Findings,
        progress: &ProgressBar,
    ) -> Result<BTreeMap<usize, Report>, String> {
        let scope = found.scope.without_fields(self.plan);
        let has_failure = |check: &usize| {
            found.answers[check]
                .report
                .results
                .iter()
                .any(|result| result.verdict.fails() && !result.advisory)
        };
        let sets_fields = |&check: &usize| {
            scope.calls_of(self.plan, check) != found.scope.calls_of(self.plan, check)
        };
        let checks = scope
            .checks
            .iter()
            .copied()
            .filter(has_failure)
            .filter(sets_fields)
            .collect_vec();
        progress.inc_length(checks.len() as u64);
        let endings = self.run_all(&checks, &scope, &found.left_out, progress)?;
        let reports = endings
            .into_iter()
            .filter_map(|(check, ending)| match ending {
                Ending::Done(answer) => Some((check, answer.report)),
                Ending::NoLaws | Ending::Died(_) => None,
            });
        Ok(reports.collect())
    }

    /// Runs these `checks` on all cores.
    fn run_all(
        &self,
        checks: &[usize],
        scope: &Scope,
        left_out: &LeftOut,
        progress: &ProgressBar,
    ) -> Result<BTreeMap<usize, Ending>, String> {
        let child = Child {
            executable: &self.harness.executable,
            source: &self.package.folder,
        };
        let next = AtomicUsize::new(0);
        let work = || {
            let own = std::iter::from_fn(|| checks.get(next.fetch_add(1, Ordering::Relaxed)));
            Vec::from_iter(own.map(|&check| {
                let ending = child.run(self.request(check, scope, left_out))?;
                progress.inc(1);
                Ok((check, ending))
            }))
        };
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let jobs = self
            .options
            .jobs
            .map_or_else(cores, usize::from)
            .min(checks.len());
        thread::scope(|threads| {
            let workers = Vec::from_iter((0..jobs).map(|_| threads.spawn(work)));
            workers
                .into_iter()
                .flat_map(|worker| worker.join().expect("a worker does not panic"))
                .collect()
        })
    }

    fn request(&self, check: usize, scope: &Scope, left_out: &LeftOut) -> Request {
        let instances = &self.plan.instances;
        let name = &instances[self.plan.checks[check].instance].name;
        let by_config = self
            .package
            .config
            .skip_laws
            .iter()
            .filter(|law| law.types.matches(name));
        let by_death = left_out.keys().filter_map(|culprit| match culprit {
            Culprit::Law(own, id) if *own == check => Some(id),
            _ => None,
        });
        Request {
            check,
            seed: self.options.seed,
            cases: self.options.cases,
            recipes: scope.recipes.clone(),
            samples: instances
                .iter()
                .map(|instance| instance.samples.clone())
                .collect(),
            skipped_laws: chain(by_config.map(|law| &law.id), by_death)
                .cloned()
                .collect(),
            is_sandboxed: !self.options.no_sandbox,
            is_traced: false,
        }
    }
}

/// The checks that are to run next. Those of an instance wait for its first one, since they would all
/// hang in the same calls.
fn ready_checks(plan: &Plan, found: &Findings) -> Vec<usize> {
    let mut waiting = BTreeSet::new();
    let mut ready = Vec::new();
    let mut last_instance = None;
    for &check in &found.scope.checks {
        let instance = plan.checks[check].instance;
        let is_first = last_instance.replace(instance) != Some(instance);
        if !found.answers.contains_key(&check) && !waiting.contains(&instance) {
            ready.push(check);
            waiting.extend(is_first.then_some(instance));
        }
    }
    ready
}

/// What to leave out because of a `death` in a `check`, and why.
fn blame(plan: &Plan, check: usize, Death { cause, call, law }: Death) -> (Culprit, String) {
    let what = cause.text();
    match (call, &plan.checks[check].kind, cause) {
        (Some(call), ..) => (
            Culprit::Function(plan.calls[call].function.clone()),
            format!("A call {what}."),
        ),
        (None, Kind::Iterator { function, .. }, _) => (
            Culprit::Function(function.clone()),
            format!("The call or its iterator {what}."),
        ),
        // The effect may be that of `Drop`, which every use of the type would have.
        (None, Kind::Contracts | Kind::Display, Cause::Refused) => (
            Culprit::Instance(plan.checks[check].instance),
            format!("Its `Drop`, or another of its traits, {what}."),
        ),
        (None, _, Cause::Refused) => (Culprit::Check(check), format!("One of the traits {what}.")),
        (None, ..) => (
            Culprit::Law(check, law),
            format!("The law {what}, which may be a bug."),
        ),
    }
}
