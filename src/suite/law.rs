//! One law of a suite, and its result.

use std::collections::BTreeMap;
use std::panic::Location;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use itertools::{Itertools, chain};

use super::environment::Settings;
use super::isolation::{DEFAULT_TIMEOUT, isolated};
use super::output::FailingCase;
use super::{memory, slow};
use crate::Verdict;
use crate::engine::search::{Cache, Literals, Options, search};
use crate::engine::{Effort, Finding, Property, Remembered, judge};
use crate::files::FileError;
use crate::report::{CellResult, Expectation};

#[derive(Clone)]
pub(super) struct Law {
    pub id: String,
    pub statement: String,
    pub source: String,
    /// Where the user has written the law. A law of a family has no such place.
    pub place: Option<&'static Location<'static>>,
    pub subject: String,
    pub property: Property,
    /// Whether the id and the domains say all about the law: it has no closure or unit.
    pub closed: bool,
    /// Whether callers expect the law, although no trait promises it.
    pub advisory: bool,
    pub known_failure: bool,
    /// If this is set, a type may or may not obey the law, and the result only says which.
    pub optional: Option<Meanings>,
    /// The settings of the law's first suite, which it keeps when suites are joined.
    pub settings: Settings,
    /// The file in which its first suite keeps counterexamples.
    pub memory: Option<PathBuf>,
}

/// What the result of an optional law means, in a sentence for each outcome.
#[derive(Clone, Copy)]
pub(crate) struct Meanings {
    pub if_holds: &'static str,
    pub if_refuted: &'static str,
}

impl Meanings {
    /// Makes the `result` one that meets its expectation either way, and adds what it means to its note.
    fn apply_to(self, result: &mut CellResult) {
        // A search that has seen too little has no answer, and must not pass as one.
        if result.verdict == Verdict::Inconclusive {
            return;
        }
        result.expected = Expectation::Open;
        result.because = Some("an optional law".to_owned());
        let answer = match result.verdict {
            _ if result.weak => return,
            Verdict::Proved | Verdict::Passed => self.if_holds,
            Verdict::Refuted => self.if_refuted,
            Verdict::Inconclusive | Verdict::Panicked => return,
        };
        result.note = Some(chain([answer.to_owned()], result.note.take()).join(" "));
    }
}

/// What `.assert()` does about one result, besides reporting it.
#[derive(Default)]
pub(super) struct Followup<'a> {
    /// The counterexample, if it is safe to evaluate again in this process.
    pub failing_case: Option<FailingCase<'a>>,
    /// Whether the law held, but has a note that must be seen even if the test's output is hidden.
    pub needs_warning: bool,
    /// Where in the source the counterexample has panicked, if it has.
    pub panic_place: Option<String>,
}

/// What a law's suite gives it for one search.
pub(super) struct SearchInputs<'a> {
    pub settings: Settings,
    /// The file that keeps counterexamples, unless the law has one of its own.
    pub memory: Option<&'a Path>,
    pub literals: Option<&'a Literals>,
    /// The places in the source whose panics discard a case.
    pub known_panics: &'a [String],
    /// The flag that each case sets, if the caller itself watches for a case that hangs.
    pub pulse: Option<&'a Arc<AtomicBool>>,
}

impl Law {
    /// Whether this is `other` for certain. Closures cannot be compared, so two
    /// laws that have any are taken to differ.
    pub fn repeats(&self, other: &Self) -> bool {
        self.closed
            && other.closed
            && self.id == other.id
            && self.memory == other.memory
            && self.property.has_domains_of(&other.property)
    }

    /// Searches the law, which a child process and the `memory` file know by its `title`.
    fn search(&self, title: &str, given: &SearchInputs, cache: &mut Cache) -> Finding {
        let (settings, literals) = (given.settings, given.literals);
        let memory = self.memory.as_deref().or(given.memory);
        let property = self.property.clone().without_panics_at(given.known_panics);
        let variables = Vec::from_iter(self.property.variables());
        let recalled = memory.map_or(Ok(Vec::new()), |path| {
            memory::recall(path, title, &variables)
        });
        let remembered = recalled.as_deref().unwrap_or_default();
        let failed = |error: &FileError| format!("Remembering failed: {error}.");
        let options = Options {
            remembered,
            literals,
            explains_results: true,
            // One of the cases that could not be read may still fail.
            doubts: Vec::from_iter(recalled.as_ref().err().map(failed)),
            ..Options::new(settings.budget())
        };
        let mut finding = if settings.isolated {
            let timeout = settings.timeout.unwrap_or(DEFAULT_TIMEOUT);
            isolated(title, &property, options, timeout)
        } else {
            let watched = property.with_pulse(
                given
                    .pulse
                    .map_or_else(|| slow::watch(title.to_owned()), Arc::clone),
            );
            let cache = Some(cache);
            judge(&search(&watched, Options { cache, ..options }))
        };
        let is_new =
            |case: &Remembered| !remembered.iter().any(|old| memory::is_same_case(old, case));
        let kept = match (
            &recalled,
            memory.zip(finding.to_remember.clone().filter(is_new)),
        ) {
            (Err(error), _) => Err(error.clone()),
            (Ok(_), Some((path, case))) => memory::keep(path, title, case),
            (Ok(_), None) => Ok(()),
        };
        if let (Err(error), true) = (kept, finding.verdict.fails()) {
            finding.remark(failed(&error));
        }
        finding
    }

    /// Searches the law, and gives its result.
    pub fn run(
        &self,
        subject: &str,
        given: &SearchInputs,
        cache: &mut Cache,
    ) -> (CellResult, Followup<'_>) {
        let settings = given.settings;
        let budget = settings.budget();
        let title = format!("{} on {subject}", self.id);
        let mut result = CellResult {
            source: self.source.clone(),
            advisory: self.advisory,
            ..blank_result(&self.id, &self.statement, subject)
        };
        let mut followup = Followup::default();
        let mut cases_to_replay = settings.cases_asked();
        if budget.cases == 0 {
            result.note = Some("`.cases(0)` asks for no case, so nothing was checked.".to_owned());
        } else {
            let finding = self.search(&title, given, cache);
            if finding.began_enumeration {
                // `.cases(n)` tries a domain in full only if it has at most `n` cases, so the replay
                // must ask for at least this run's limit.
                cases_to_replay = cases_to_replay.map(|cases| cases.max(budget.exhaustive));
            }
            (result.verdict, result.cases) = (finding.verdict, finding.cases);
            (result.effort, result.actions) = (Some(finding.effort), finding.actions);
            (result.labels, result.values) = (finding.labels, finding.values);
            if finding.weak && settings.strict {
                result.verdict = Verdict::Inconclusive;
            }
            result.weak = finding.weak && result.verdict == Verdict::Passed;
            (result.samples, result.literal_cases) = (finding.samples, finding.literal_cases);
            // Under isolation, a panic may stand for an abort or a hang.
            let is_safe = !settings.isolated || finding.verdict == Verdict::Refuted;
            followup.needs_warning = result.weak || finding.has_ignored_failure;
            followup.panic_place = finding.panic_place;
            followup.failing_case =
                finding
                    .to_remember
                    .filter(|_| is_safe)
                    .map(|case| FailingCase {
                        title: result.title(),
                        property: &self.property,
                        case,
                    });
            (result.counterexample, result.note) = (finding.counterexample, finding.note);
        }
        if let Some(meanings) = self.optional {
            meanings.apply_to(&mut result);
        }
        if self.known_failure {
            result.expected = Expectation::Fails;
            result.because = Some("a known failure".to_owned());
            if result.verdict.holds() {
                result.note = Some(format!(
                    "If it is mended, remove `.known_failure({:?})`.",
                    self.id
                ));
            } else if result.verdict == Verdict::Panicked && result.note.is_none() {
                let advice = "A known failure must be refuted, not panic. In place of an assertion, \
                    end the body in `equal(..)` or a `bool`.";
                result.note = Some(advice.to_owned());
            }
        }
        if result.calls_for_replay() {
            result.replay = Some(self.replay(settings, cases_to_replay, result.verdict));
        }
        (result, followup)
    }

    /// The line of Rust that gives this `verdict` again.
    fn replay(&self, settings: Settings, cases: Option<u64>, verdict: Verdict) -> String {
        let budget = settings.budget();
        let seconds = budget.time.map(|time| time.as_secs_f64());
        let calls = [
            cases.map(|cases| format!(".cases({cases})")),
            seconds.map(|n| format!(".time(std::time::Duration::from_secs_f64({n:?}))")),
            (settings.strict && !verdict.fails()).then(|| ".strict()".to_owned()),
            (settings.continues_after_panics).then(|| ".continue_after_panics()".to_owned()),
            settings.isolated.then(|| ".isolated()".to_owned()),
        ];
        let calls: String = calls.into_iter().flatten().collect();
        format!(
            "suite.only({:?}).seed({}){calls}.assert();",
            self.id, budget.seed
        )
    }
}

/// The result of a law that is expected to hold, before anything is known of it.
pub(super) fn blank_result(id: &str, statement: &str, subject: &str) -> CellResult {
    CellResult {
        id: id.to_owned(),
        law: id.to_owned(),
        semiring: None,
        monad: None,
        shape: None,
        subject: Some(subject.to_owned()),
        statement: statement.to_owned(),
        source: String::new(),
        exercises: Vec::new(),
        verdict: Verdict::Inconclusive,
        weak: false,
        advisory: false,
        expected: Expectation::Holds,
        cases: 0,
        effort: Some(Effort::default()),
        literal_cases: 0,
        samples: Vec::new(),
        actions: BTreeMap::new(),
        labels: BTreeMap::new(),
        values: Vec::new(),
        general: None,
        counterexample: None,
        because: None,
        unmet: Vec::new(),
        note: None,
        calculation: None,
        replay: None,
        test: None,
        command: None,
        from_earlier_run: false,
        cause: None,
    }
}
