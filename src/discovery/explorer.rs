//! Goes through the equations that might hold, smallest first, and keeps those that hold and are new.

use std::rc::Rc;

use itertools::Itertools;

use super::classes::{Classes, Probe};
use super::coincidences::Coincidences;
use super::enumeration::Enumeration;
use super::hypotheses::Hypotheses;
use super::named::Candidate;
use super::searcher::{SearchedEquation, Searcher};
use super::term::{Equation, Term};
use super::test_cases::{Scope, TestCase, TestCases};
use crate::Verdict;
use crate::text::MAX_VARIABLES;

/// How far an exploration may go.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// The most symbols in a side of an equation.
    pub size: usize,
    /// No size is begun that would take the number of terms past this.
    pub terms: usize,
}

/// How far an exploration got.
#[derive(Clone, Copy, Default)]
pub(super) struct Coverage {
    /// All terms up to this size were looked at.
    pub size: usize,
    pub terms: usize,
    /// What ended it before the size that was asked for.
    pub limit: Option<Limit>,
}

#[derive(Clone, Copy)]
pub(super) enum Limit {
    /// The next size has `count` terms, and there may be only so many `in_all`.
    Terms { count: usize, in_all: usize },
    /// As many equations were found as were wanted.
    Laws,
}

enum Comparison {
    /// The sides are equal on the values in scope.
    Equal,
    Differ(Rc<TestCase>),
    /// The equation is no law, though no test case tells its sides apart.
    Unrelated,
}

/// What an exploration looks for.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Laws,
    /// Equations that hold on small values but not on all, other than these.
    NearLaws(&'a Coincidences),
}

impl Goal<'_> {
    fn scope(self) -> Scope {
        match self {
            Self::Laws => Scope::AllValues,
            Self::NearLaws(_) => Scope::SmallValues,
        }
    }
}

pub(super) struct Explorer<'a> {
    pub cases: &'a mut TestCases,
    pub searcher: &'a mut Searcher,
    pub goal: Goal<'a>,
    /// An equation that follows from these is not new. Each that holds in scope joins them, so that
    /// the consequences of a coincidence are dropped with it.
    pub hypotheses: Hypotheses,
    pub found: Vec<SearchedEquation>,
}

impl Explorer<'_> {
    /// Goes through the equations within the `bounds`, until `most` are found. Each size begins with its
    /// `named` laws, so that those keep their usual form. They are few, and so are tried even where the
    /// terms are too many.
    pub fn explore(&mut self, named: &[Candidate], bounds: Bounds, most: usize) -> Coverage {
        let vocabulary = Rc::clone(&self.cases.vocabulary);
        let mut enumeration = Enumeration::new(&vocabulary, bounds.size);
        let mut classes = Vec::from_iter(vocabulary.sorts.iter().map(|_| Classes::default()));
        let mut coverage = Coverage::default();
        let stopped = |coverage, limit| Coverage {
            limit: Some(limit),
            ..coverage
        };
        for size in 1..=bounds.size {
            let count = enumeration.count(size);
            if count > bounds.terms - coverage.terms {
                self.try_named(named.iter().filter(|law| law.equation.size() >= size), most);
                return stopped(
                    coverage,
                    Limit::Terms {
                        count,
                        in_all: bounds.terms,
                    },
                );
            }
            self.searcher.progress.stage = match self.goal {
                Goal::Laws => format!("laws of size {size}"),
                Goal::NearLaws(_) => format!("near laws of size {size}"),
            };
            self.try_named(named.iter().filter(|law| law.equation.size() == size), most);
            for (done, term) in enumeration.terms(size).into_iter().enumerate() {
                if self.found.len() >= most {
                    return stopped(coverage, Limit::Laws);
                }
                self.searcher
                    .progress
                    .show(|| format!("term {done} of {count}"));
                if self.classify(&term, &mut classes[vocabulary.sort_of(&term)]) {
                    enumeration.add_representative(term);
                }
            }
            (coverage.size, coverage.terms) = (size, coverage.terms + count);
        }
        coverage
    }

    /// Tries just these laws, until `most` equations are found.
    pub fn try_named<'b>(&mut self, named: impl IntoIterator<Item = &'b Candidate>, most: usize) {
        for Candidate { name, equation } in named {
            if self.found.len() < most {
                self.compare(equation, Some(name));
            }
        }
    }

    /// Compares `term` with the earlier ones. Says whether it is the first of its class.
    fn classify(&mut self, term: &Term, classes: &mut Classes) -> bool {
        if !self.cases.return_together(&[term]) {
            return false;
        }
        let vocabulary = Rc::clone(&self.cases.vocabulary);
        let mut probe = Probe::new(&vocabulary, term);
        let (mut lookalikes, mut differences) = (Vec::new(), Vec::new());
        classes.lookalikes(&mut probe, &mut lookalikes);
        lookalikes.sort_by_cached_key(Term::size);
        for earlier in lookalikes {
            let equation = Equation {
                left: term.clone(),
                right: earlier,
            };
            match self.compare(&equation, None) {
                Comparison::Equal => return false,
                Comparison::Differ(case) => differences.push((equation.right, case)),
                Comparison::Unrelated => {}
            }
        }
        classes.insert(&mut probe, &differences);
        true
    }

    /// Decides an equation by the cheapest means first: a few test cases, rewriting, all test cases,
    /// a search for a proof, and a search for a counterexample.
    fn compare(&mut self, equation: &Equation, name: Option<&str>) -> Comparison {
        if !self
            .cases
            .return_together(&[&equation.left, &equation.right])
        {
            return Comparison::Unrelated;
        }
        let may_be_law =
            self.cases.is_plausible(equation) && equation.variables().len() <= MAX_VARIABLES;
        if may_be_law && self.hypotheses.imply_by_rewriting(equation, self.cases) {
            return Comparison::Equal;
        }
        match self.cases.refuting(equation, self.goal.scope()) {
            Some(case) => Comparison::Differ(case),
            None if !may_be_law => Comparison::Unrelated,
            None if self.hypotheses.imply(equation, self.cases) => Comparison::Equal,
            None => self.search(equation, name),
        }
    }

    /// Gives the full search to an equation that is new and has passed every test case.
    fn search(&mut self, equation: &Equation, name: Option<&str>) -> Comparison {
        let mut searched = self.searcher.search(equation, self.cases);
        let refuted_by = searched.refuted_by.as_ref();
        refuted_by.inspect(|case| self.cases.add(case));
        let holds_in_scope = searched.finding.verdict != Verdict::Refuted
            || self.goal.scope() == Scope::SmallValues
                && refuted_by.is_some_and(|case| !case.is_small);
        if !holds_in_scope {
            // A flaky counterexample may not tell the sides apart again.
            let case = self.cases.refuting(equation, self.goal.scope());
            return case.map_or(Comparison::Unrelated, Comparison::Differ);
        }
        if !self.collapses_one_of_several_sorts(equation) {
            self.hypotheses.add(equation, self.cases);
            searched.name = name.map(str::to_owned);
            let is_wanted = match self.goal {
                Goal::Laws => true,
                Goal::NearLaws(coincidences) => {
                    refuted_by.is_some()
                        && searched.finding.counterexample.is_some()
                        && !coincidences.is_coincidence(
                            &searched.equation,
                            name.is_some(),
                            self.cases,
                        )
                }
            };
            if is_wanted {
                self.found.push(searched);
            }
        }
        Comparison::Equal
    }

    /// Whether the equation says that all values of its sort are equal, in a signature that has other
    /// sorts too. The prover knows no sorts, and would conclude the same of those. So such a law is left
    /// out of the result.
    fn collapses_one_of_several_sorts(&self, Equation { left, right }: &Equation) -> bool {
        let is_any_value = |side: &Term, other: &Term| {
            matches!(side, Term::Variable(_)) && !other.parts().contains(side)
        };
        self.cases.vocabulary.sorts.len() > 1
            && (is_any_value(left, right) || is_any_value(right, left))
    }
}
