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
use child::{CauseOfDeath, Child, Death, Ending};

/// A crate has hundreds of laws, so each gets fewer cases than a law in a test does.
pub const DEFAULT_CASES: u64 = 2_000;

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
    /// How many checks run at once [default: one per core]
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

impl Findings {
    /// Takes what is left out from the scope, and forgets the answers that this may change.
    fn narrow(&mut self, plan: &Plan) {
        let narrower = self.scope.without(plan, &self.left_out);
        self.answers.retain(|&check, _| {
            narrower.checks.contains(&check)
                && narrower.calls_of(plan, check) == self.scope.calls_of(plan, check)
        });
        self.scope = narrower;
    }

    /// The checks that have a failure which counts, and that make other calls in this `scope`.
    fn failing_checks_that_differ(&self, plan: &Plan, scope: &Scope) -> Vec<usize> {
        let checks = scope.checks.iter().copied().filter(|&check| {
            let mut results = self.answers[&check].report.results.iter();
            results.any(|result| result.verdict.fails() && !result.advisory)
                && scope.calls_of(plan, check) != self.scope.calls_of(plan, check)
        });
        checks.collect()
    }
}

pub struct Run<'a> {
    pub plan: &'a Plan,
    pub package: &'a Package,
    pub harness: &'a Compiled,
    pub options: &'a Options,
}

impl Run<'_> {
    pub fn finish(&self) -> Result<Findings, String> {
        self.complete(Findings {
            scope: self.harness.scope.clone(),
            left_out: self.harness.left_out.clone(),
            answers: BTreeMap::new(),
            without_fields: BTreeMap::new(),
        })
    }

    /// The findings without the calls that never gave a value. Such a call may have stopped short of its
    /// effects, as for want of an environment variable, so it must not go into a test.
    pub fn without_valueless_calls(&self, mut found: Findings) -> Result<Findings, String> {
        let valueless = found.scope.calls.iter().filter(|call| {
            !found
                .answers
                .values()
                .any(|answer| answer.calls.get(call) == Some(&true))
        });
        let culprits = valueless
            .map(|&call| (Culprit::Call(call), "It never gave a value.".to_owned()))
            .collect_vec();
        found.left_out.extend(culprits);
        self.complete(found)
    }

    /// Runs rounds until each check has an answer or is left out.
    fn complete(&self, mut found: Findings) -> Result<Findings, String> {
        let progress = terminal::progress_bar(found.scope.checks.len(), "checks");
        loop {
            found.narrow(self.plan);
            progress.set_position(found.answers.len() as u64);
            let ready = ready_checks(self.plan, &found);
            if !ready.is_empty() {
                let endings = self.run_all(&ready, &found.scope, &found.left_out, &progress)?;
                let answers = self.answers_among(endings, &mut found.left_out);
                found.answers.extend(answers);
                continue;
            }
            let scope = found.scope.without_fields(self.plan);
            let checks = found.failing_checks_that_differ(self.plan, &scope);
            let endings = self.run_all(&checks, &scope, &found.left_out, &progress)?;
            let answers = self.answers_among(endings, &mut found.left_out);
            if answers.len() == checks.len() {
                found.without_fields = answers
                    .into_iter()
                    .map(|(check, answer)| (check, answer.report))
                    .collect();
                return Ok(found);
            }
            // The first search of these checks must not have what has now been left out either.
            found
                .answers
                .retain(|check, _| answers.contains_key(check) || !checks.contains(check));
        }
    }

    /// The answers of the checks that ran to their end. The culprits of the others are added to `left_out`.
    fn answers_among(
        &self,
        endings: BTreeMap<usize, Ending>,
        left_out: &mut LeftOut,
    ) -> BTreeMap<usize, Answer> {
        let mut answers = BTreeMap::new();
        for (check, ending) in endings {
            match ending {
                Ending::Done(answer) => answers.extend([(check, *answer)]),
                Ending::NoSuite(reason) => left_out.extend([(Culprit::Check(check), reason)]),
                Ending::Died(death) => left_out.extend([blame(self.plan, check, death)]),
            }
        }
        answers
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

/// The checks that are to run next. An instance's first check runs before its others, so that a call
/// which hangs is waited for only once.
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
        (None, Kind::Iterator { function, .. }, CauseOfDeath::Refused) => (
            Culprit::Function(function.clone()),
            format!("The call or its iterator {what}."),
        ),
        // The effect may be that of `Drop`, which every use of the type would have.
        (None, Kind::Contracts | Kind::Display, CauseOfDeath::Refused) => (
            Culprit::Instance(plan.checks[check].instance),
            format!("Its `Drop`, or another of its traits, {what}."),
        ),
        (None, _, CauseOfDeath::Refused) => {
            (Culprit::Check(check), format!("One of the traits {what}."))
        }
        (None, ..) => (
            Culprit::Law(check, law),
            format!("The law {what}, which may be a bug."),
        ),
    }
}
