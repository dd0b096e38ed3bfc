//! Suites: laws on a user's types, ready to run from a test.

pub(crate) mod assertion;
pub mod body;
pub(crate) mod environment;
mod isolation;
mod law;
mod law_tests;
pub(crate) mod literals;
mod macros;
mod memory;
mod output;
mod panics;
mod restate;
mod sandboxed;
pub(crate) mod slow;

use std::any::{Any, type_name};
use std::collections::{HashMap, HashSet};
use std::fmt;
use std::panic::Location;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::engine::Property;
use crate::engine::search::Cache;
use crate::names::UnknownName;
use crate::type_names::short_name;
use crate::{Outcome, Report};
use assertion::Assertion;
use environment::Settings;
pub(crate) use law::Meanings;
use law::{Followup, Law, SearchInputs};
use literals::LiteralsOfSuite;
use panics::ReportedPanics;

/// Some laws, ready to run. Each function of [`laws`](crate::laws) gives one,
/// and so does [`law!`](crate::law).
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let words = Domain::<String>::arbitrary();
/// laws::ord(words.clone()).and(laws::hash(words)).cases(500).assert();
/// ```
///
/// A suite that is never run is a warning:
///
/// ```compile_fail
/// #![deny(unused_must_use)]
/// lawcheck::laws::ord(lawcheck::Domain::<u8>::arbitrary()).seed(7);
/// ```
#[derive(Clone)]
#[must_use = "a suite checks nothing until `.assert()` or `.check()` is called"]
pub struct Suite {
    /// Never empty, because an empty suite would pass.
    laws: Vec<Law>,
    settings: Settings,
    memory: Option<PathBuf>,
    /// A part of the message of each panic that is expected.
    known_panics: Vec<String>,
}

/// How another process follows the progress of a search.
#[derive(Clone, Copy)]
struct Oversight<'a> {
    /// Gets the id of each law before its search.
    announce: &'a dyn Fn(&str),
    /// Each case sets this flag.
    pulse: &'a Arc<AtomicBool>,
}

impl Suite {
    /// The suite of one law. [`law!`](crate::law) is the short way to call this.
    #[track_caller]
    pub fn law(id: impl Into<String>, statement: impl Into<String>, property: Property) -> Self {
        let place = Location::caller();
        let subject = short_name(property.types().next().unwrap_or("()"));
        let law = Law {
            id: id.into(),
            statement: statement.into(),
            source: format!("{}:{}", place.file(), place.line()),
            place: Some(place),
            subject,
            property,
            closed: false,
            advisory: false,
            known_failure: false,
            optional: None,
            settings: Settings::default(),
            memory: None,
        };
        Self {
            laws: vec![law],
            settings: Settings::default(),
            memory: None,
            known_panics: Vec::new(),
        }
    }

    /// The laws of both suites. Those of `other` keep its settings.
    ///
    /// A contract of `std` that both have, on clones of one domain, runs once.
    /// Any other two laws both run, even if they have the same id.
    pub fn and(mut self, other: Self) -> Self {
        self.known_panics.extend(other.known_panics);
        for mut law in other.laws {
            law.settings = law.settings.or(other.settings);
            law.memory = law.memory.or_else(|| other.memory.clone());
            let settings = law.settings.or(self.settings);
            let candidates = if law.closed {
                &mut self.laws[..]
            } else {
                &mut []
            };
            let mut earlier = candidates.iter_mut();
            match earlier.find(|e| e.repeats(&law) && e.settings.or(self.settings) == settings) {
                Some(earlier) => earlier.known_failure |= law.known_failure,
                None => self.laws.push(law),
            }
        }
        self
    }

    /// Sets the seed. Without this it is `LAWCHECK_SEED`, or else 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self.each(|law| law.settings.seed = None)
    }

    /// Sets the number of cases for each law. Without this it is
    /// `LAWCHECK_CASES`, or else the default [`Budget`](crate::engine::Budget).
    /// `LAWCHECK_EFFORT` multiplies it in any case, and multiplies a [`time`](Self::time) too.
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self.settings.time = None;
        self.each(|law| (law.settings.cases, law.settings.time) = (None, None))
    }

    /// Searches each law for this long, in place of a number of cases.
    /// A law whose cases were all tried ends sooner.
    pub fn time(mut self, time: Duration) -> Self {
        (self.settings.cases, self.settings.time) = (None, Some(time));
        self.each(|law| (law.settings.cases, law.settings.time) = (None, None))
    }

    /// Makes a weak pass `inconclusive`, as `LAWCHECK_STRICT=1` does. A pass is weak when few cases
    /// or only tiny values met the premise, when the search could not see inside a type, or when it
    /// left something out. Its note says which.
    ///
    /// ```
    /// use lawcheck::{Domain, law};
    ///
    /// let short = law!("short", (v in Domain::<Vec<u8>>::arbitrary()) if v.len() < 2 => v.is_sorted());
    /// assert!(short.check().is_ok());
    /// assert!(!short.strict().check().is_ok());
    /// ```
    pub fn strict(mut self) -> Self {
        self.settings.strict = true;
        self
    }

    /// Searches each law in a child process, as `LAWCHECK_ISOLATE=1` does. An abort, a stack
    /// overflow or a case that runs for 10 s is then `panicked`, with the shrunk input.
    ///
    /// The child runs the calling test or `main` again, up to this suite, and must find the same
    /// laws there. Call this from that thread. If the child survives, the same cases are tried in
    /// this process too, so that the verdict is about this very law.
    ///
    /// ```
    /// use lawcheck::{Domain, law};
    ///
    /// let small = law!("small", (n in Domain::<u32>::arbitrary()) => *n < 100 || std::process::abort());
    /// assert!(small.isolated().check().to_string().contains("n = 100"));
    /// ```
    pub fn isolated(mut self) -> Self {
        self.settings.isolated = true;
        self
    }

    /// As [`isolated`](Self::isolated), and sets the longest that one case may take.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = Some(timeout);
        self.each(|law| law.settings.timeout = None).isolated()
    }

    /// Keeps a panic from hiding other faults. Each place in the source that panics is reported
    /// once, as a result with the id `no-panic`, which fails the suite. The cases that panic there are
    /// then discarded, and each law gets its verdict from the others.
    ///
    /// ```
    /// use lawcheck::{Verdict, law};
    ///
    /// let small = law!("small", (n in 0..100_u32) => 100 / n > 1);
    /// let report = small.continue_after_panics().check();
    /// assert_eq!(report.get("no-panic").unwrap().verdict, Verdict::Panicked);
    /// assert_eq!(report.get("small").unwrap().verdict, Verdict::Refuted);
    /// ```
    pub fn continue_after_panics(mut self) -> Self {
        self.settings.continues_after_panics = true;
        self
    }

    /// As [`continue_after_panics`](Self::continue_after_panics), and declares that some case panics with
    /// a message that contains this `text`. That panic is then a known failure. The suite fails on any
    /// other panic, and also if no case has this one.
    ///
    /// ```
    /// let small = lawcheck::law!("small", (n in 0..100_u32) => 100 / n <= 100);
    /// small.known_panic("divide by zero").assert();
    /// ```
    pub fn known_panic(mut self, text: &str) -> Self {
        self.known_panics.push(text.to_owned());
        self.continue_after_panics()
    }

    /// Keeps each counterexample in the file at `path`, and tries those first, whatever the
    /// seed and the number of cases. Tests and processes may share the file.
    pub fn remember(mut self, path: impl Into<PathBuf>) -> Self {
        self.memory = Some(path.into());
        self.each(|law| law.memory = None)
    }

    /// Sets what the report calls the subject of these laws, in place of its type.
    pub fn named(self, name: &str) -> Self {
        self.each(|law| name.clone_into(&mut law.subject))
    }

    /// Declares that the law with this id is refuted. The suite fails if it is not.
    ///
    /// # Panics
    ///
    /// If the suite has no such law.
    #[track_caller]
    pub fn known_failure(self, id: &str) -> Self {
        self.require(id);
        self.each(|law| law.known_failure |= law.id == id)
    }

    /// Declares that the optional law with this id must hold. Without this, a law such as
    /// `aggregate.order` only reports whether it holds.
    ///
    /// # Panics
    ///
    /// If the suite has no such law.
    #[track_caller]
    pub fn must_hold(self, id: &str) -> Self {
        self.require(id);
        self.each(|law| law.optional = law.optional.filter(|_| law.id != id))
    }

    /// Just the law with this id.
    ///
    /// # Panics
    ///
    /// If the suite has no such law.
    #[track_caller]
    pub fn only(mut self, id: &str) -> Self {
        self.require(id);
        self.laws.retain(|law| law.id == id);
        self
    }

    /// All laws but the one with this id.
    ///
    /// # Panics
    ///
    /// If the suite has no such law, or no other.
    #[track_caller]
    pub fn without(mut self, id: &str) -> Self {
        self.require(id);
        self.laws.retain(|law| law.id != id);
        assert!(
            !self.laws.is_empty(),
            "without {id:?}, the suite has no law to check"
        );
        self
    }

    /// The id of each law, in the order in which they run.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = &str> {
        self.laws.iter().map(|law| law.id.as_str())
    }

    /// Runs every law.
    ///
    /// # Panics
    ///
    /// If a `LAWCHECK_` variable is needed and has a bad value.
    #[track_caller]
    #[must_use = "a report fails no test; ask it `.is_ok()`, or call `.assert()` on the suite"]
    pub fn check(&self) -> Report {
        self.search(LiteralsOfSuite::new(), None).0
    }

    /// Runs every law, and prints the report. With `LAWCHECK_REPORT`, also saves the report in that
    /// folder, for `lawcheck merge`.
    ///
    /// # Panics
    ///
    /// With the report, unless each law that is not optional holds, and each known failure is refuted.
    /// Also if the report cannot be saved.
    #[track_caller]
    pub fn assert(&self) {
        let assertion = Assertion::begin();
        let (mut report, followups) = self.search(LiteralsOfSuite::new(), None);
        assertion.record(&mut report);
        for failure in report
            .leading_failures()
            .filter(|_| assertion.is_top_level())
        {
            let mut cases = followups.iter().flat_map(|followup| &followup.failing_case);
            if let Some(case) = cases.find(|case| case.is_of(failure)) {
                case.show_output();
            }
        }
        let results = report.results.iter().zip(&followups);
        let doubtful = results.filter(|(_, followup)| followup.needs_warning);
        assertion.end(&report, doubtful.map(|(result, _)| result));
    }

    /// The report, and the follow-up to each of its results.
    #[track_caller]
    fn search(
        &self,
        mut literals: LiteralsOfSuite,
        oversight: Option<Oversight>,
    ) -> (Report, Vec<Followup<'_>>) {
        let shared = self.settings.or_environment();
        let chosen = environment::chosen_law(self.ids());
        let mut laws = self.with_distinct_subjects();
        laws.retain(|(law, _)| chosen.is_none_or(|id| law.id == id));

        let (mut results, mut followups) = (Vec::new(), Vec::new());
        let mut cache = Cache::for_laws(laws.iter().map(|(law, _)| &law.property));
        let mut panics = ReportedPanics::default();
        for (position, (law, subject)) in laws.iter().enumerate() {
            cache.begin_law(position);
            oversight.inspect(|oversight| (oversight.announce)(&law.id));
            let settings = law.settings.or(shared);
            let literals = literals.for_law(&law.property, law.place);
            let mut needs_search = true;
            while needs_search {
                let given = SearchInputs {
                    settings,
                    memory: self.memory.as_deref(),
                    literals: literals.as_deref(),
                    known_panics: if settings.continues_after_panics {
                        panics.places()
                    } else {
                        &[]
                    },
                    pulse: oversight.map(|oversight| oversight.pulse),
                };
                let (mut result, mut followup) = law.run(subject, &given, &mut cache);
                needs_search = false;
                if settings.continues_after_panics {
                    isolation::reveal_results();
                    needs_search = panics.relabel_if_new(&mut result, &mut followup);
                }
                results.push(result);
                followups.push(followup);
            }
        }
        isolation::reveal_results();
        panics::excuse_known(&self.known_panics, &mut results);
        // A known panic may be in one of the laws that `LAWCHECK_ONLY` has left out.
        if chosen.is_none() {
            results.extend(panics::missing(&self.known_panics, &results));
            followups.resize_with(results.len(), Followup::default);
        }
        let report = Report::new(shared.budget().seed, shared.cases_asked(), results);
        (report, followups)
    }

    /// Each law with its subject, which is numbered where the suite has that law on it twice.
    /// Two monoids on one type must be told apart in a report.
    fn with_distinct_subjects(&self) -> Vec<(&Law, String)> {
        let (mut taken, mut last_numbers) = (HashSet::new(), HashMap::new());
        let laws = self.laws.iter().map(|law| {
            let mut subject = law.subject.clone();
            let number = last_numbers.entry((&law.id, &law.subject)).or_insert(1);
            while !taken.insert((&law.id, subject.clone())) {
                *number += 1;
                subject = format!("{} #{number}", law.subject);
            }
            (law, subject)
        });
        laws.collect()
    }

    /// The outcome on given values, as the body of a `#[quickcheck]` function.
    /// Each law takes the first values for its variables. Known failures and optional laws are left out.
    ///
    /// ```
    /// use lawcheck::{Domain, laws};
    ///
    /// let minus = laws::semigroup(Domain::<i32>::arbitrary(), |a, b| a - b);
    /// assert!(minus.at(&[&5, &3, &0]).holds());
    /// assert!(!minus.at(&[&5, &3, &1]).holds());
    /// ```
    ///
    /// # Panics
    ///
    /// If a value is missing or of the wrong type, or the code under test panics.
    pub fn at(&self, values: &[&dyn Any]) -> Outcome {
        let mut outcome = Outcome::Unmet;
        for law in self
            .laws
            .iter()
            .filter(|law| !law.known_failure && law.optional.is_none())
        {
            match law.property.at(values) {
                Outcome::Unmet => {}
                Outcome::Holds => outcome = Outcome::Holds,
                Outcome::Broken(mut sides) => {
                    // quickcheck shows only the two sides, so one must name the law.
                    sides[1] += &format!(" (in {}: {})", law.id, law.statement);
                    return Outcome::Broken(sides);
                }
            }
        }
        outcome
    }

    /// Just the law that [`law_tests!`](crate::law_tests) gives this name.
    #[doc(hidden)]
    #[track_caller]
    pub fn only_test(self, name: &str) -> Self {
        let id = self.ids().find(|id| id.replace(['.', '-'], "_") == name);
        let id = id.unwrap_or(name).to_owned();
        self.only(&id)
    }

    /// Asserts the laws of `is_zero` and `is_one`, for [`law_tests!`](crate::law_tests). Which of them a
    /// type has is not known when the tests are named, so they share one test.
    #[doc(hidden)]
    #[track_caller]
    pub fn assert_units(mut self) {
        self.laws
            .retain(|law| ["zero.is-zero", "one.is-one"].contains(&&*law.id));
        if !self.laws.is_empty() {
            self.assert();
        }
    }

    /// The id, the statement and the source of each law, for `lawcheck explain`.
    #[doc(hidden)]
    pub fn statements(&self) -> impl Iterator<Item = [&str; 3]> {
        let laws = self.laws.iter();
        laws.map(|law| [&law.id, &law.statement, &law.source].map(String::as_str))
    }

    /// Says where the laws are stated.
    pub(crate) fn stated_in(self, source: &str) -> Self {
        self.each(|law| (law.source, law.place) = (source.to_owned(), None))
    }

    /// Says where the user's code is, whose literals are tried first.
    #[cfg(feature = "discover")]
    pub(crate) fn near(self, place: &'static Location<'static>) -> Self {
        self.each(|law| law.place = Some(place))
    }

    /// Makes `T` the subject, where that is not the type of the first variable.
    pub(crate) fn about<T: ?Sized>(self) -> Self {
        self.named(&short_name(type_name::<T>()))
    }

    /// Says that each law depends on nothing but its domains.
    pub(crate) fn closed(self) -> Self {
        self.each(|law| law.closed = true)
    }

    /// Says that callers expect these laws, although no trait promises them.
    pub(crate) fn advisory(self) -> Self {
        self.each(|law| law.advisory = true)
    }

    /// Says that a type may or may not obey these laws, and what it means in either case.
    pub(crate) fn optional(self, meanings: Meanings) -> Self {
        self.each(|law| law.optional = Some(meanings))
    }

    fn each(mut self, change: impl FnMut(&mut Law)) -> Self {
        self.laws.iter_mut().for_each(change);
        self
    }

    #[track_caller]
    fn require(&self, id: &str) {
        if self.ids().all(|known| known != id) {
            panic!("{}", UnknownName::new("law", id, self.ids()));
        }
    }
}

impl fmt::Debug for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Suite ")?;
        f.debug_list().entries(self.ids()).finish()
    }
}
