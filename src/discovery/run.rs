//! One run of discovery: the laws, then the near laws, and of each the fewest that say it all.

use itertools::chain;

use super::explorer::{Coverage, Explorer};
use super::hypotheses::Hypotheses;
use super::named::{self, Candidate};
use super::report::{Discovery, Findings};
use super::searcher::{Searched, Searcher};
use super::test_cases::{Scope, TestCases};
use super::theories;
use crate::text::MAX_LAWS;

/// The most near laws that are reported.
const MOST_NEAR_LAWS: usize = 5;

struct Run {
    cases: TestCases,
    searcher: Searcher,
    size: usize,
}

/// Finds the laws with up to `size` symbols in a side. The error names a domain that has no value.
pub(super) fn discover(mut searcher: Searcher, size: usize) -> Result<Discovery, String> {
    searcher.find_panics();
    let may_panic = searcher.panics.keys().copied().collect();
    let cases = TestCases::new(&searcher.vocabulary(), searcher.budget().seed, may_panic)?;
    let named = named::candidates(&cases.vocabulary, size);
    let mut run = Run {
        cases,
        searcher,
        size,
    };

    let mut explorer = run.explorer(Scope::AllValues, &[]);
    let coverage = explorer.explore(&named, size, MAX_LAWS);
    let found = explorer.found;
    let near = run.near_laws(&named, &found, coverage);
    let (laws, undecided): (Vec<_>, Vec<_>) = found
        .into_iter()
        .partition(|law| law.finding.verdict.holds());
    let laws = run.without_implied(&[], laws);
    let laws = run.without_special_cases(&[], laws);
    let theories = theories::obeyed(&laws, &run.cases, &mut run.searcher);

    Ok(Discovery::new(Findings {
        searcher: &run.searcher,
        coverage,
        laws: &laws,
        near: &near,
        undecided: &undecided,
        theories,
    }))
}

impl Run {
    fn explorer(&mut self, scope: Scope, given: &[Searched]) -> Explorer<'_> {
        Explorer {
            hypotheses: self.hypotheses(given),
            cases: &mut self.cases,
            searcher: &mut self.searcher,
            scope,
            found: Vec::new(),
        }
    }

    fn hypotheses<'a>(&self, laws: impl IntoIterator<Item = &'a Searched>) -> Hypotheses {
        Hypotheses::new(
            self.size,
            laws.into_iter().map(|law| &law.equation),
            &self.cases,
        )
    }

    /// A few near laws, given all the `laws` and the `coverage` of the exploration that found them.
    ///
    /// The near laws that have a name are the ones that a user expects to hold. So they are the last
    /// to be left out, and a true law helps to drop one only if that law has a name too.
    fn near_laws(
        &mut self,
        named: &[Candidate],
        laws: &[Searched],
        coverage: Coverage,
    ) -> Vec<Searched> {
        // Unless large values have told some terms apart, there is nothing to find.
        if !self.cases.are_small || !self.cases.has_large_counterexample() {
            return Vec::new();
        }
        let laws_with_names = Vec::from_iter(laws.iter().filter(|law| law.name.is_some()).cloned());
        let mut explorer = self.explorer(Scope::SmallValues, &laws_with_names);
        explorer.try_named(
            named
                .iter()
                .filter(|law| law.equation.size() <= coverage.size),
            MAX_LAWS,
        );
        let with_names = explorer.found;

        let mut explorer = self.explorer(Scope::SmallValues, laws);
        explorer.explore(named, coverage.size, with_names.len() + MOST_NEAR_LAWS);
        let others = explorer.found.into_iter().filter(|law| law.name.is_none());

        let near = chain!(with_names, others).collect();
        let near = self.without_implied(&laws_with_names, near);
        let mut near = self.without_special_cases(laws, near);
        near.sort_by_key(|law| law.name.is_none());
        near.truncate(MOST_NEAR_LAWS);
        near.sort_by_cached_key(|law| law.equation.simplicity());
        near
    }

    /// The `laws` with the simplest first, and without each that follows from simpler ones and the
    /// `given` ones. Within a size they were found in another order, so some may.
    fn without_implied(&mut self, given: &[Searched], mut laws: Vec<Searched>) -> Vec<Searched> {
        "dropping what follows from other laws".clone_into(&mut self.searcher.progress.stage);
        let mut hypotheses = self.hypotheses(given);
        laws.sort_by_cached_key(|law| law.equation.simplicity());
        laws.retain(|law| {
            self.searcher
                .progress
                .show(|| format!("size {}", law.equation.size()));
            // A law with no name came after those with one, so a search for its proof has failed already.
            let is_implied = match law.name {
                Some(_) => hypotheses.imply(&law.equation, &self.cases),
                None => hypotheses.make_evident(&law.equation, &self.cases),
            };
            if !is_implied {
                hypotheses.add(&law.equation, &self.cases);
            }
            !is_implied
        });
        laws
    }

    /// The `laws` without each that is a special case of those that have a name, as
    /// `x * (y + 1) = x * y + x` is of the larger distributive law.
    fn without_special_cases(&self, given: &[Searched], mut laws: Vec<Searched>) -> Vec<Searched> {
        let with_names = laws.iter().filter(|law| law.name.is_some());
        let mut hypotheses = self.hypotheses(chain!(given, with_names));
        laws.retain(|law| {
            let is_kept = law.name.is_some() || !hypotheses.imply(&law.equation, &self.cases);
            if is_kept && law.name.is_none() {
                hypotheses.add(&law.equation, &self.cases);
            }
            is_kept
        });
        laws
    }
}
