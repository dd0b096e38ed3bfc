//! One run of discovery: the laws, then the near laws, and each list without its redundant laws.

use itertools::chain;

use super::coincidences::Coincidences;
use super::explorer::{Bounds, Explorer, Goal};
use super::hypotheses::Hypotheses;
use super::named::{self, Candidate};
use super::report::{Discovery, Findings};
use super::searcher::{SearchedEquation, Searcher};
use super::test_cases::TestCases;
use super::theories;
use crate::text::MAX_LAWS;

/// The most near laws that are reported.
const MOST_NEAR_LAWS: usize = 5;

struct Run {
    cases: TestCases,
    searcher: Searcher,
    bounds: Bounds,
}

/// Finds the laws within the `bounds`. The error names a domain that has no value.
pub(super) fn discover(mut searcher: Searcher, bounds: Bounds) -> Result<Discovery, String> {
    searcher.find_panics();
    let may_panic = searcher.panics.keys().copied().collect();
    let cases = TestCases::new(&searcher.vocabulary(), searcher.budget().seed, may_panic)?;
    let named = named::candidates(&cases, bounds.size);
    let mut run = Run {
        cases,
        searcher,
        bounds,
    };

    loop {
        let discovery = run.explore(&named);
        // A law that turns out to be false may have hidden true ones, so all is explored again. No
        // equation is searched twice, and each pass corrects at least one for good.
        if !run.searcher.try_later_inputs(&run.cases) {
            return Ok(discovery);
        }
    }
}

impl Run {
    fn explore(&mut self, named: &[Candidate]) -> Discovery {
        let bounds = self.bounds;
        let mut explorer = self.explorer(Goal::Laws, &[]);
        let coverage = explorer.explore(named, bounds, MAX_LAWS);
        let found = explorer.found;
        let near = self.near_laws(named, &found, coverage.size);
        let (laws, undecided): (Vec<_>, Vec<_>) = found
            .into_iter()
            .partition(|law| law.finding.verdict.holds());
        let laws = self.without_implied(&[], laws);
        let laws = self.without_special_cases(&[], laws);
        let theories = theories::obeyed(&laws, &self.cases, &mut self.searcher);

        Discovery::new(Findings {
            searcher: &self.searcher,
            cases: &self.cases,
            coverage,
            laws: &laws,
            near: &near,
            undecided: &undecided,
            theories,
        })
    }

    fn explorer<'a>(&'a mut self, goal: Goal<'a>, given: &[SearchedEquation]) -> Explorer<'a> {
        Explorer {
            hypotheses: self.hypotheses(given),
            cases: &mut self.cases,
            searcher: &mut self.searcher,
            goal,
            found: Vec::new(),
        }
    }

    fn hypotheses<'a>(&self, laws: impl IntoIterator<Item = &'a SearchedEquation>) -> Hypotheses {
        Hypotheses::new(
            self.bounds.size,
            laws.into_iter().map(|law| &law.equation),
            &self.cases,
        )
    }

    /// A few near laws, given all the `laws` up to the size that was `finished`.
    ///
    /// A user expects the laws that have a name to hold, and wants to hear if one nearly does. So these
    /// are the last to be left out. They are also looked for with fewer hypotheses, so that no obscure
    /// law can help to drop one.
    fn near_laws(
        &mut self,
        named: &[Candidate],
        laws: &[SearchedEquation],
        finished: usize,
    ) -> Vec<SearchedEquation> {
        // Unless large values have told some terms apart, there is nothing to find.
        if !self.cases.has_enough_small_values || !self.cases.has_large_counterexample() {
            return Vec::new();
        }
        let coincidences = Coincidences::new(&self.cases, &mut self.searcher);
        let goal = Goal::NearLaws(&coincidences);
        let is_familiar = |law: &&SearchedEquation| law.name.is_some() || law.equation.size() == 1;
        let familiar = Vec::from_iter(laws.iter().filter(is_familiar).cloned());
        let mut explorer = self.explorer(goal, &familiar);
        explorer.try_named(named, MAX_LAWS);
        let with_names = explorer.found;

        let bounds = Bounds {
            size: finished,
            ..self.bounds
        };
        let mut explorer = self.explorer(goal, laws);
        explorer.explore(named, bounds, with_names.len() + MOST_NEAR_LAWS);
        let others = explorer.found.into_iter().filter(|law| law.name.is_none());

        let near = chain!(with_names, others).collect();
        let near = self.without_implied(&familiar, near);
        let mut near = self.without_special_cases(laws, near);
        near.sort_by_key(|law| law.name.is_none());
        near.truncate(MOST_NEAR_LAWS);
        near.sort_by_cached_key(|law| law.equation.simplicity());
        near
    }

    /// The `laws` with the simplest first, and without each that follows from simpler ones and the
    /// `given` ones. Within a size they were found in another order, so some may.
    fn without_implied(
        &mut self,
        given: &[SearchedEquation],
        mut laws: Vec<SearchedEquation>,
    ) -> Vec<SearchedEquation> {
        "dropping what follows from other laws".clone_into(&mut self.searcher.progress.stage);
        let mut hypotheses = self.hypotheses(given);
        laws.sort_by_cached_key(|law| law.equation.simplicity());
        laws.retain(|law| {
            self.searcher
                .progress
                .show(|| format!("size {}", law.equation.size()));
            // The explorer has already looked for a proof of each unnamed law, from nearly these laws.
            let is_implied = match law.name {
                Some(_) => hypotheses.imply(&law.equation, &self.cases),
                None => hypotheses.imply_by_rewriting(&law.equation, &self.cases),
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
    fn without_special_cases(
        &self,
        given: &[SearchedEquation],
        mut laws: Vec<SearchedEquation>,
    ) -> Vec<SearchedEquation> {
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
