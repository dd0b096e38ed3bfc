//! One law of a suite, and its result.

use std::collections::BTreeMap;
use std::panic::Location;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::environment::Settings;
use super::isolation::{DEFAULT_TIMEOUT, isolated};
use super::output::FailingCase;
use super::{memory, slow};
use crate::Verdict;
use crate::engine::{Cache, Effort, Finding, Literals, Property, Remembered, search_with_cache};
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
    pub known_failure: bool,
    /// Those of the suite that it came from, before that was joined to another.
    pub settings: Settings,
    /// Likewise, the file that keeps its counterexamples.
    pub memory: Option<PathBuf>,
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
    fn search(
        &self,
        title: &str,
        settings: Settings,
        memory: Option<&Path>,
        literals: Option<Rc<Literals>>,
        cache: &mut Cache,
    ) -> Finding {
        let recalled = memory.map_or(Ok(Vec::new()), |path| memory::recall(path, title));
        let remembered = recalled.as_deref().unwrap_or_default();
        let property = self.property.clone().with_samples().with_literals(literals);
        let mut finding = if settings.isolated {
            let timeout = settings.timeout.unwrap_or(DEFAULT_TIMEOUT);
            isolated(title, &property, settings.budget(), remembered, timeout)
        } else {
            let watched = property.with_pulse(slow::watch(title.to_owned()));
            search_with_cache(&watched, settings.budget(), remembered, cache)
        };
        let is_new = |case: &Remembered| remembered.iter().all(|old| old.source != case.source);
        let kept = match (
            &recalled,
            memory.zip(finding.to_remember.clone().filter(is_new)),
        ) {
            (Err(error), _) => Err(error.clone()),
            (Ok(_), Some((path, case))) => memory::keep(path, title, case),
            (Ok(_), None) => Ok(()),
        };
        if let Err(error) = kept {
            finding.remark(format!("Remembering failed: {error}."));
            // One of the cases that could not be read may still fail.
            if finding.verdict.holds() {
                finding.verdict = Verdict::Inconclusive;
            }
        }
        finding
    }

    /// The result, and its counterexample if that is safe to evaluate again in this process.
    pub fn run(
        &self,
        subject: &str,
        settings: Settings,
        memory: Option<&Path>,
        literals: Option<Rc<Literals>>,
        cache: &mut Cache,
    ) -> (CellResult, Option<FailingCase<'_>>) {
        let budget = settings.budget();
        let title = format!("{} on {subject}", self.id);
        let mut result = CellResult {
            id: self.id.clone(),
            law: self.id.clone(),
            semiring: None,
            monad: None,
            shape: None,
            subject: Some(subject.to_owned()),
            statement: self.statement.clone(),
            source: self.source.clone(),
            exercises: Vec::new(),
            verdict: Verdict::Inconclusive,
            weak: false,
            expected: Expectation::Holds,
            cases: 0,
            effort: Some(Effort::default()),
            literal_cases: 0,
            samples: Vec::new(),
            actions: BTreeMap::new(),
            general: None,
            counterexample: None,
            because: None,
            unmet: Vec::new(),
            note: None,
            calculation: None,
            replay: None,
            test: None,
            command: None,
        };
        let mut failing_case = None;
        if budget.cases == 0 {
            result.note = Some("`.cases(0)` asks for no case, so nothing was checked.".to_owned());
        } else {
            let finding = self.search(
                &title,
                settings,
                self.memory.as_deref().or(memory),
                literals,
                cache,
            );
            (result.verdict, result.cases) = (finding.verdict, finding.cases);
            (result.effort, result.actions) = (Some(finding.effort), finding.actions);
            if finding.weak && settings.strict {
                result.verdict = Verdict::Inconclusive;
            }
            result.weak = finding.weak && result.verdict == Verdict::Passed;
            (result.samples, result.literal_cases) = (finding.samples, finding.literal_cases);
            // Under isolation, a panic may stand for an abort or a hang.
            let is_safe = !settings.isolated || finding.verdict == Verdict::Refuted;
            failing_case = finding
                .to_remember
                .filter(|_| is_safe)
                .map(|case| FailingCase {
                    title: result.title(),
                    property: &self.property,
                    case,
                });
            (result.counterexample, result.note) = (finding.counterexample, finding.note);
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
        if result.verdict.fails() || !result.is_ok() {
            result.replay = Some(self.replay(settings, result.verdict));
        }
        (result, failing_case)
    }

    /// The line of Rust that gives this `verdict` again.
    fn replay(&self, settings: Settings, verdict: Verdict) -> String {
        let budget = settings.budget();
        let seconds = budget.time.map(|time| time.as_secs_f64());
        let calls = [
            (settings.cases_asked()).map(|cases| format!(".cases({cases})")),
            seconds.map(|n| format!(".time(std::time::Duration::from_secs_f64({n:?}))")),
            (settings.strict && !verdict.fails()).then(|| ".strict()".to_owned()),
            settings.isolated.then(|| ".isolated()".to_owned()),
        ];
        let calls: String = calls.into_iter().flatten().collect();
        format!(
            "suite.only({:?}).seed({}){calls}.assert();",
            self.id, budget.seed
        )
    }
}
