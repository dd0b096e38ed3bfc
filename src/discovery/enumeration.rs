//! Lists the terms of each size.
//!
//! The arguments of a term are *representatives*: terms that are not equal to any earlier one. Once
//! `x + 0 = x` is known, no term with `x + 0` in it is ever made.

use std::cmp::Reverse;

use itertools::Itertools;

use super::sort::SortId;
use super::term::{MOST_VARIABLES_OF_SORT, Term, Variable};
use super::vocabulary::Vocabulary;

pub(super) struct Enumeration<'a> {
    vocabulary: &'a Vocabulary,
    variables_of_sort: usize,
    /// The representatives by sort, and then by size.
    representatives: Vec<Vec<Vec<Term>>>,
}

impl<'a> Enumeration<'a> {
    /// An enumeration that will go up to this `size`.
    pub fn new(vocabulary: &'a Vocabulary, size: usize) -> Self {
        let arities = vocabulary
            .operations
            .iter()
            .map(|operation| operation.arguments.len());
        let widest = arities.max().unwrap_or(0).max(1);
        // The widest operation adds `widest` symbols to a term, of which `widest - 1` are more leaves.
        let most_leaves = 1 + size.saturating_sub(1) / widest * (widest - 1);
        // It takes two variables to say that an argument makes no difference.
        let variables_of_sort = most_leaves.clamp(2, MOST_VARIABLES_OF_SORT);
        Self::with_variables(vocabulary, size, variables_of_sort)
    }

    pub fn with_variables(
        vocabulary: &'a Vocabulary,
        size: usize,
        variables_of_sort: usize,
    ) -> Self {
        Self {
            vocabulary,
            variables_of_sort,
            representatives: vec![vec![Vec::new(); size + 1]; vocabulary.sorts.len()],
        }
    }

    pub fn add_representative(&mut self, term: Term) {
        self.representatives[self.vocabulary.sort_of(&term)][term.size()].push(term);
    }

    /// How many [`terms`](Self::terms) of this `size` there are.
    pub fn count(&self, size: usize) -> usize {
        let of_arguments = |arguments: Vec<&[Term]>| {
            arguments
                .iter()
                .map(|terms| terms.len())
                .fold(1, usize::saturating_mul)
        };
        let operations = self.vocabulary.operations.iter();
        let counts = operations
            .flat_map(|operation| self.choices(&operation.arguments, size).map(of_arguments));
        counts.fold(self.variables(size).count(), usize::saturating_add)
    }

    /// The terms of this `size`. Those with more different variables come first, so that a law is
    /// met before its special cases.
    pub fn terms(&self, size: usize) -> Vec<Term> {
        let mut terms = Vec::from_iter(self.variables(size));
        for (id, operation) in self.vocabulary.operations.iter().enumerate() {
            for choices in self.choices(&operation.arguments, size) {
                let arguments = choices.into_iter().multi_cartesian_product();
                terms
                    .extend(arguments.map(|arguments| {
                        Term::Apply(id, arguments.into_iter().cloned().collect())
                    }));
            }
        }
        terms.sort_by_cached_key(|term| {
            Reverse((term.variables().unique().count(), term.variables().count()))
        });
        terms
    }

    fn variables(&self, size: usize) -> impl Iterator<Item = Term> {
        let count = if size == 1 { self.variables_of_sort } else { 0 };
        let all = (0..self.vocabulary.sorts.len()).cartesian_product(0..count);
        all.map(|(sort, number)| Term::Variable(Variable { sort, number }))
    }

    /// For each way to share a term's `size` among arguments of these `sorts`, the terms that each
    /// argument may be.
    fn choices(&self, sorts: &[SortId], size: usize) -> impl Iterator<Item = Vec<&[Term]>> {
        let sizes = sorts.iter().map(|_| 1..size).multi_cartesian_product();
        sizes
            .filter(move |sizes| 1 + sizes.iter().sum::<usize>() == size)
            .map(move |sizes| {
                let arguments = sorts.iter().zip(sizes);
                arguments
                    .map(|(&sort, size)| self.representatives[sort][size].as_slice())
                    .collect()
            })
    }
}
