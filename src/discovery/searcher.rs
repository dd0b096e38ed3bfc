//! Gives an equation the engine's full search, as a suite would, and keeps the result.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::iter::once;
use std::panic::Location;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::progress::Progress;
use super::property;
use super::term::{Assignment, Equation, MOST_VARIABLES_OF_SORT, OnPanic, Term, Variable};
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::raw::Raw;
use crate::engine::search::{Cache, Options, raw_case, search};
use crate::engine::{Budget, Counterexample, Finding, Property, attempt, judge};
use crate::suite::literals::LiteralsOfSuite;
use crate::suite::slow;
use crate::{Outcome, Verdict};

/// An equation, and what the search found.
#[derive(Clone)]
pub(super) struct SearchedEquation {
    /// Its variables are under their canonical renaming.
    pub equation: Equation,
    /// What such a law is called, as in "associative".
    pub name: Option<String>,
    pub finding: Finding,
    /// Whether an operation panicked in some case, which then did not count.
    pub is_partial: bool,
    /// The raw values of the counterexample, one for each variable.
    pub raw_counterexample: Option<Raw>,
}

/// A term whose outermost operation panics, and the smallest input on which it does.
pub(super) struct Panicking {
    pub term: Term,
    pub counterexample: Counterexample,
}

pub(super) struct Searcher {
    vocabulary: Rc<Vocabulary>,
    budget: Budget,
    /// The literals of the user's source, and the place of the signature in it.
    literals: Option<(LiteralsOfSuite, &'static Location<'static>)>,
    cache: Cache,
    /// A dummy property over every sort. It keeps the cache from dropping values between laws.
    any_later_law: Property,
    searched: FxHashMap<Equation, SearchedEquation>,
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
            any_later_law: for_all(&vocabulary, &all, |_, _| Outcome::Unmet),
            vocabulary,
            budget,
            literals: None,
            cache: Cache::default(),
            searched: FxHashMap::default(),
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
    pub fn search(&mut self, equation: &Equation) -> SearchedEquation {
        let equation = equation.canonical();
        if let Some(known) = self.searched.get(&equation) {
            return known.clone();
        }
        let first_to_panic = Rc::new(RefCell::new(None));
        let (sides, culprit) = (equation.clone(), Rc::clone(&first_to_panic));
        let property = for_all(
            &self.vocabulary,
            &equation.variables(),
            move |vocabulary, values| {
                let outcome = property::outcome(vocabulary, &sides, true, values, OnPanic::Catch);
                outcome.unwrap_or_else(|part| {
                    culprit.borrow_mut().get_or_insert_with(|| part.clone());
                    Outcome::Unmet
                })
            },
        );
        let finding = self.run(self.vocabulary.as_text(&equation).to_string(), &property);
        let searched = SearchedEquation {
            name: None,
            equation: equation.clone(),
            is_partial: first_to_panic.borrow().is_some(),
            raw_counterexample: finding
                .to_remember
                .as_ref()
                .and_then(|case| raw_case(&property, case)),
            finding,
        };
        // An operation may panic only on results of others, which its domain does not have.
        if let Some(part) = first_to_panic.take() {
            self.find_panic_of(part);
        }
        self.searched.insert(equation, searched.clone());
        searched
    }

    /// Searches each operation for an input on which it panics.
    pub fn find_panics(&mut self) {
        for (id, operation) in self.vocabulary().operations.iter().enumerate() {
            let arguments = operation.arguments.iter().enumerate();
            let variables =
                arguments.map(|(number, &sort)| Term::Variable(Variable { sort, number }));
            self.find_panic_of(Term::Apply(id, variables.collect()));
        }
    }

    /// Searches for an input on which just the outermost operation of `term` panics, unless a
    /// panic is already recorded for it.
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
                match attempt(|| whole.evaluate(vocabulary, values, OnPanic::Unwind)) {
                    Ok(_) => Outcome::Holds,
                    Err(message) => Outcome::Broken(Box::new([message, String::new()])),
                }
            },
        );
        let finding = self.run(
            self.vocabulary.term_as_text(&alone.left).to_string(),
            &property,
        );
        if let (Verdict::Refuted, Some(mut counterexample)) =
            (finding.verdict, finding.counterexample)
        {
            counterexample.panic = Some(std::mem::take(&mut counterexample.left));
            self.panics.insert(
                id,
                Panicking {
                    term: alone.left,
                    counterexample,
                },
            );
        }
    }

    fn run(&mut self, title: String, property: &Property) -> Finding {
        self.progress.show(|| format!("searching {title}"));
        let literals = self.literals.as_mut();
        let literals =
            literals.and_then(|(literals, place)| literals.for_law(property, Some(place)));
        let property = property.clone().with_pulse(slow::watch(title));
        self.cache.prepare(&property, once(&self.any_later_law));
        let options = Options {
            literals: literals.as_deref(),
            cache: Some(&mut self.cache),
            ..Options::new(self.budget)
        };
        judge(&search(&property, options))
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
