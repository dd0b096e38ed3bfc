//! The inputs that have refuted some equation, or on which some operation gave no result.
//!
//! An input that broke one law often breaks another, on which the search was less lucky.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::sort::{SortId, Value};
use super::term::Variable;
use super::test_cases::TestCase;
use super::vocabulary::Vocabulary;
use crate::engine::raw::Raw;

#[derive(Default)]
pub(super) struct KnownInputs {
    /// The different values of each input, with their sorts.
    inputs: Vec<Vec<(SortId, Value)>>,
    fingerprints: FxHashSet<Vec<(SortId, u64)>>,
}

impl KnownInputs {
    pub fn len(&self) -> usize {
        self.inputs.len()
    }

    /// Keeps an input, which has a raw value for each of the `variables`, unless its values are those
    /// of an earlier one.
    pub fn add(&mut self, vocabulary: &Vocabulary, variables: &[Variable], input: &Raw) {
        let key = |&(sort, raw): &(SortId, &Raw)| (sort, raw.fingerprint());
        let sorts = variables.iter().map(|variable| variable.sort);
        let raws = sorts.zip(input.parts()).unique_by(key).sorted_by_key(key);
        let raws = raws.collect_vec();
        if self.fingerprints.insert(raws.iter().map(key).collect()) {
            let built =
                |&(sort, raw): &(SortId, &Raw)| Some((sort, vocabulary.sorts[sort].build(raw)?));
            self.inputs.push(raws.iter().filter_map(built).collect());
        }
    }

    /// Each way to give the values of one input to the `variables`, for the inputs `from` this one on.
    /// A variable may also keep its value in `base`, since an input may have too few of its sort.
    pub fn cases<'a>(
        &'a self,
        from: usize,
        variables: &'a [Variable],
        base: &'a TestCase,
    ) -> impl Iterator<Item = Rc<TestCase>> {
        self.inputs[from..].iter().flat_map(move |input| {
            let choices = variables.iter().map(|&variable| {
                let fitting = input.iter().filter(move |(sort, _)| *sort == variable.sort);
                let values = fitting
                    .map(|(_, value)| value)
                    .chain([base.value(variable)]);
                values.map(move |value| (variable, value))
            });
            choices
                .multi_cartesian_product()
                .map(|chosen| base.with(chosen))
        })
    }
}
