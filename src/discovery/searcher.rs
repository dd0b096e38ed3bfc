//! Gives an equation the engine's full search, as a suite would, and keeps the result.
//!
//! An equation that passes is also tried on what only discovery knows: the values of small terms, and
//! the counterexamples of all other equations.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::{replace, take};
use std::panic::Location;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::known_inputs::KnownInputs;
use super::progress::Progress;
use super::property;
use super::term::{
    Assignment, Equation, MOST_VARIABLES_OF_SORT, NoResult, OnPanic, Term, Variable, result_of,
};
use super::test_cases::{TestCase, TestCases};
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::raw::Raw;
use crate::engine::search::{Cache, Options, raw_case, search};
use crate::engine::{Binding, Budget, Counterexample, Finding, Property, context, judge};
use crate::suite::literals::LiteralsOfSuite;
use crate::suite::slow;
use crate::{Outcome, Verdict};

/// `Outcome::Broken` holds only two strings, so this marker encodes [`NoResult::Undefined`].
const UNDEFINED: &str = "undefined";

/// An equation, and what the search found.
#[derive(Clone)]
pub(super) struct SearchedEquation {
    /// Its variables are under their canonical renaming.
    pub equation: Equation,
    /// What such a law is called, as in "associative".
    pub name: Option<String>,
    pub finding: Finding,
    /// Whether an operation gave no result in some case, which then did not count.
    pub is_partial: bool,
    /// The case that refutes the equation. The `finding` shows it too, unless it has values of terms.
    pub refuted_by: Option<Rc<TestCase>>,
    /// On how many of the known inputs it has been tried.
    inputs_tried: usize,
}

impl SearchedEquation {
    /// Whether a further case could still refute the equation.
    fn is_open(&self) -> bool {
        !matches!(self.finding.verdict, Verdict::Refuted | Verdict::Proved)
    }

    fn refute(&mut self, case: Rc<TestCase>, shown: Option<Counterexample>) {
        self.finding.verdict = Verdict::Refuted;
        self.finding.counterexample = shown;
        self.refuted_by = Some(case);
    }

    /// Tries the `inputs` that are new to this equation. Says whether that changed the result.
    fn try_inputs(&mut self, inputs: &KnownInputs, cases: &TestCases) -> bool {
        if !self.is_open() {
            return false;
        }
        let (variables, was_partial) = (self.equation.variables(), self.is_partial);
        let from = replace(&mut self.inputs_tried, inputs.len());
        for case in inputs.cases(from, &variables, cases.any()) {
            match cases.holds(&self.equation, &case) {
                Some(true) => {}
                None => self.is_partial = true,
                Some(false) => {
                    let shown = shown(&cases.vocabulary, &self.equation, &case);
                    self.refute(case, shown);
                    return true;
                }
            }
        }
        self.is_partial != was_partial
    }
}

/// A `case` that refutes the `equation`, as text.
fn shown(vocabulary: &Vocabulary, equation: &Equation, case: &TestCase) -> Option<Counterexample> {
    let binding = |variable: Variable| {
        let value = vocabulary.sorts[variable.sort].debug(&**case.value(variable));
        Binding::new(vocabulary.variable_name(variable), value)
    };
    let sort = &vocabulary.sorts[vocabulary.sort_of(&equation.left)];
    let sides = case.sides(vocabulary, equation)?;
    let [left, right] = sides.map(|side| format!("{:?}", sort.debug(&*side)));
    Some(Counterexample {
        bindings: equation.variables().into_iter().map(binding).collect(),
        left,
        right,
        ..Counterexample::default()
    })
}

/// A term whose outermost operation gives no result, and the smallest input on which it gives none.
pub(super) struct Panicking {
    pub term: Term,
    /// It has no `panic` if the operation is [undefined](NoResult::Undefined) there.
    pub counterexample: Counterexample,
}

pub(super) struct Searcher {
    vocabulary: Rc<Vocabulary>,
    budget: Budget,
    /// The literals of the user's source, and the place of the signature in it.
    literals: Option<(LiteralsOfSuite, &'static Location<'static>)>,
    cache: Cache,
    searched: FxHashMap<Equation, SearchedEquation>,
    known_inputs: KnownInputs,
    pub panics: BTreeMap<OperationId, Panicking>,
    pub progress: Progress,
}

impl Searcher {
    pub fn new(vocabulary: Rc<Vocabulary>, budget: Budget) -> Self {
        let all = (0..vocabulary.sorts.len()).cartesian_product(0..MOST_VARIABLES_OF_SORT);
        let all = all
            .map(|(sort, number)| Variable { sort, number })
            .collect_vec();
        Self {
            cache: Cache::for_variables_of(&for_all(&vocabulary, &all, |_, _| Outcome::Unmet)),
            vocabulary,
            budget,
            literals: None,
            searched: FxHashMap::default(),
            known_inputs: KnownInputs::default(),
            panics: BTreeMap::new(),
            progress: Progress::new(),
        }
    }

    #[track_caller]
    pub fn with_literals_near(mut self, place: &'static Location<'static>) -> Self {
        self.literals = Some((LiteralsOfSuite::new(), place));
        self
    }

    pub fn vocabulary(&self) -> Rc<Vocabulary> {
        Rc::clone(&self.vocabulary)
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// Searches for a case in which both sides return, and differ.
    pub fn search(&mut self, equation: &Equation, cases: &TestCases) -> SearchedEquation {
        let equation = equation.canonical();
        if let Some(known) = self.searched.get(&equation) {
            return known.clone();
        }
        let mut searched = self.search_domains(&equation, cases);
        searched.try_inputs(&self.known_inputs, cases);
        if searched.is_open()
            && let Some(case) = cases.refuting_with_terms(&equation)
        {
            searched.refute(case, None);
        }
        self.searched.insert(equation, searched.clone());
        searched
    }

    /// Tries each equation so far on the inputs that were found after its own search. Says whether
    /// that changed any result.
    pub fn try_later_inputs(&mut self, cases: &TestCases) -> bool {
        "trying each counterexample on each law".clone_into(&mut self.progress.stage);
        let mut has_changed = false;
        for (done, searched) in self.searched.values_mut().enumerate() {
            self.progress.show(|| format!("equation {done}"));
            has_changed |= searched.try_inputs(&self.known_inputs, cases);
        }
        has_changed
    }

    /// Gives a canonical equation to the engine.
    fn search_domains(&mut self, equation: &Equation, cases: &TestCases) -> SearchedEquation {
        let variables = equation.variables();
        let first_to_panic = Rc::new(RefCell::new(None));
        let (sides, culprit) = (equation.clone(), Rc::clone(&first_to_panic));
        let property = for_all(&self.vocabulary, &variables, move |vocabulary, values| {
            let outcome = property::outcome(vocabulary, &sides, true, values, OnPanic::Catch);
            outcome.unwrap_or_else(|part| {
                // The judge then weakens a law that holds only because its sides so seldom return.
                context::observe(|seen| seen.undefined += 1);
                culprit.borrow_mut().get_or_insert_with(|| part.clone());
                Outcome::Unmet
            })
        });
        let title = self.vocabulary.as_text(equation).to_string();
        let (finding, input) = self.run(title, &property, &variables);
        let searched = SearchedEquation {
            name: None,
            equation: equation.clone(),
            is_partial: first_to_panic.borrow().is_some(),
            refuted_by: input.map(|raw| cases.of_raw(&variables, &raw)),
            inputs_tried: 0,
            finding,
        };
        // An operation may panic only on results of others, which its domain does not have.
        if let Some(part) = first_to_panic.take() {
            self.find_panic_of(part);
        }
        searched
    }

    /// Searches each operation for an input on which it panics or is undefined.
    pub fn find_panics(&mut self) {
        for (id, operation) in self.vocabulary().operations.iter().enumerate() {
            let arguments = operation.arguments.iter().enumerate();
            let variables =
                arguments.map(|(number, &sort)| Term::Variable(Variable { sort, number }));
            self.find_panic_of(Term::Apply(id, variables.collect()));
        }
    }

    /// Searches for an input on which just the outermost operation of `term` gives no result, unless
    /// one is already recorded for it.
    fn find_panic_of(&mut self, term: Term) {
        let alone = Equation {
            left: term.clone(),
            right: term,
        }
        .canonical();
        let Term::Apply(id, arguments) = alone.left.clone() else {
            return;
        };
        if self.panics.contains_key(&id) {
            return;
        }
        let whole = alone.left.clone();
        let property = for_all(
            &self.vocabulary,
            &alone.variables(),
            move |vocabulary, values| {
                let mut operands = arguments.iter();
                if operands.any(|operand| {
                    operand
                        .evaluate(vocabulary, values, OnPanic::Catch)
                        .is_err()
                }) {
                    return Outcome::Unmet;
                }
                // As a failure, a panic needs neither its place nor a backtrace, which are slow to take.
                let sides = match result_of(|| whole.evaluate(vocabulary, values, OnPanic::Unwind))
                {
                    Ok(_) => return Outcome::Holds,
                    Err(NoResult::Panic(message)) => [message, String::new()],
                    Err(NoResult::Undefined) => [String::new(), UNDEFINED.to_owned()],
                };
                Outcome::Broken(Box::new(sides))
            },
        );
        let title = self.vocabulary.term_as_text(&alone.left).to_string();
        let (finding, _) = self.run(title, &property, &alone.variables());
        if let (Verdict::Refuted, Some(mut counterexample)) =
            (finding.verdict, finding.counterexample)
        {
            let (message, cause) = (
                take(&mut counterexample.left),
                take(&mut counterexample.right),
            );
            counterexample.panic = (cause != UNDEFINED).then_some(message);
            self.panics.insert(
                id,
                Panicking {
                    term: alone.left,
                    counterexample,
                },
            );
        }
    }

    /// What the engine finds for a property of these `variables`, and the input that refutes it. That
    /// input joins the known ones.
    fn run(
        &mut self,
        title: String,
        property: &Property,
        variables: &[Variable],
    ) -> (Finding, Option<Raw>) {
        self.progress.show(|| format!("searching {title}"));
        let literals = self.literals.as_mut();
        let literals =
            literals.and_then(|(literals, place)| literals.for_law(property, Some(place)));
        let property = property.clone().with_pulse(slow::watch(title));
        let options = Options {
            literals: literals.as_deref(),
            cache: Some(&mut self.cache),
            ..Options::new(self.budget)
        };
        let finding = judge(&search(&property, options));
        let input = finding
            .to_remember
            .as_ref()
            .filter(|_| finding.verdict == Verdict::Refuted);
        let input = input.and_then(|case| raw_case(&property, case));
        if let Some(input) = &input {
            self.known_inputs.add(&self.vocabulary, variables, input);
        }
        (finding, input)
    }
}

/// [`property::for_all`], with the vocabulary's own names for the variables.
fn for_all(
    vocabulary: &Rc<Vocabulary>,
    variables: &[Variable],
    check: impl Fn(&Vocabulary, &Assignment) -> Outcome + 'static,
) -> Property {
    let named = variables
        .iter()
        .map(|&variable| (vocabulary.variable_name(variable), variable));
    property::for_all(vocabulary, &named.collect_vec(), check)
}
