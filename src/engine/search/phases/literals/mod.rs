//! A second search, whose cases are made of the literals in the code under test.
//!
//! It runs only if the main search has found nothing, and has a budget of its own. So an edit to
//! the source changes none of the main search's cases.

mod case_making;
mod literal;
mod sites;
mod variants;

use std::cell::RefCell;
use std::rc::Rc;

use itertools::{Itertools, chain};
use rustc_hash::FxHashMap;

use crate::engine::Property;
use crate::engine::evidence::{Coverage, Evidence};
use crate::engine::search::Options;
use crate::engine::search::failures::{Failure, fresh};
use crate::engine::search::running::clock::Clock;
use crate::engine::search::running::limits::{Flow, Limits};
use crate::engine::search::running::runner::Runner;
use crate::engine::space::Space;
use case_making::{Insertion, LiteralCase};
pub(crate) use literal::Literal;

/// The main search gets this many cases for each case of this one.
const MAIN_CASES_PER_LITERAL_CASE: u64 = 5;
/// The search for literals gets no more cases than this, since they are all kept in memory.
const MOST_CASES: u64 = 100_000;
/// Values up to this size are always tried, even if the main search saw none so large.
const LEAST_SIZE_LIMIT: usize = 300;
/// How many cases have their values built together.
const BATCH: usize = 64;
/// How many small values, and how many random ones, are tried in the place of a literal in a failing case.
const ORDINARY_VALUES: usize = 4;

/// Gives the literals. The engine itself reads no files.
pub(crate) trait LiteralSource {
    /// The literals, with the most promising first. Those that are adjacent in the source stay so.
    fn literals(&self) -> Vec<&Literal>;

    /// Where the literal at this `index` stands, such as `src/lib.rs:12`.
    fn place(&self, index: usize) -> String;

    /// A note that names the files that were skipped, if there are any.
    fn left_out(&self) -> Option<String>;
}

/// The literals for some laws, and the cases that were made of them.
pub(crate) struct Literals {
    source: Box<dyn LiteralSource>,
    /// The laws of a suite share these. The key is the space's key, the seed and the count.
    made: RefCell<FxHashMap<[u64; 3], Rc<[LiteralCase]>>>,
}

impl Literals {
    pub fn new(source: impl LiteralSource + 'static) -> Self {
        Self {
            source: Box::new(source),
            made: RefCell::default(),
        }
    }

    fn cases(&self, space: &Space, seed: u64, count: u64) -> Rc<[LiteralCase]> {
        let mut made = self.made.borrow_mut();
        let cases = made.entry([space.key(), seed, count]).or_insert_with(|| {
            case_making::cases(space, &|| self.source.literals(), seed, count as usize).into()
        });
        Rc::clone(cases)
    }
}

/// Gives the first case of literals that fails. The `evidence` has the record of the main search.
pub(super) fn try_all(
    property: &Property,
    options: &Options,
    evidence: &mut Evidence,
) -> Option<Failure> {
    // An enumeration leaves nothing to find, and a time limit that was too short is not stretched.
    let is_sampled = matches!(evidence.coverage, Coverage::Sampling { .. });
    let should_run = is_sampled && evidence.cases.tried() > 0 && evidence.cuts.undone.is_none();
    let (literals, budget) = (options.literals.filter(|_| should_run)?, options.budget);
    let main_cases = budget.time.map_or(budget.cases, |_| evidence.cases.tried());
    let count = (main_cases / MAIN_CASES_PER_LITERAL_CASE).min(MOST_CASES);
    let space = property.space();
    let cases = literals.cases(&space, budget.seed, count);

    // A law may be too slow on larger values than the main search tried.
    let sizes = evidence.variables.iter().map(|v| v.largest_met);
    let largest = sizes.fold(LEAST_SIZE_LIMIT, usize::max);
    let is_small = |made: &&LiteralCase| {
        let mut values = space.parts(&made.case);
        values.all(|(space, value)| space.measure(value) <= largest)
    };
    let small = cases.iter().filter(is_small).collect_vec();
    let clock = Clock::start(None, None);
    let mut runner = Runner::new(property, Limits::on_work(None, &clock));
    let mut batches = small.chunks(BATCH);
    let flow = batches.try_for_each(|batch| try_batch(&mut runner, batch));

    let Some(mut failure) = flow.break_value().and_then(|stop| stop.into_failure()) else {
        let (counts, excused) = (&mut evidence.cases, &runner.counts.excused);
        counts.of_literals = runner.counts.met;
        counts.failed_by_reuse += runner.counts.failed_by_reuse;
        counts.excused.add(excused.count, &excused.first);
        evidence.cuts.unread_source = literals.source.left_out();
        return None;
    };
    // If building a value panicked, the failure holds only that value.
    let is_failing = |made: &&LiteralCase| match failure.building {
        Some(variable) => made.case.parts()[variable] == failure.case.parts()[0],
        None => made.case == failure.case,
    };
    let made = cases.iter().find(is_failing);
    let needed = made.map_or_else(Vec::new, |made| {
        needed_literals(property, &space, made, budget.seed)
    });
    let all = literals.source.literals();
    let mut places =
        (needed.iter()).map(|&n| format!("{} from {}", all[n], literals.source.place(n)));
    failure.origin = (!needed.is_empty()).then(|| {
        format!(
            "The failing case was found by trying {}.",
            places.join(", and ")
        )
    });
    Some(failure)
}

/// Builds each different value of the `batch` once, and tries the cases that the filters accept.
fn try_batch(runner: &mut Runner, batch: &[&LiteralCase]) -> Flow {
    let mut positions = Vec::new();
    for variable in 0..runner.arity() {
        let values = batch.iter().map(|made| &made.case.parts()[variable]);
        let values = values.unique_by(|raw| raw.fingerprint()).cloned();
        runner.load(variable, &values.collect_vec())?;
        let accepted = runner.pools[variable]
            .entries
            .iter()
            .map(|entry| entry.fingerprint);
        positions.push(FxHashMap::from_iter(accepted.zip(0_usize..)));
    }
    // A case has no tuple if a filter has rejected one of its values.
    let tuples = batch.iter().filter_map(|made| {
        let values = made.case.parts().iter().zip(&positions);
        let tuple = values.map(|(raw, positions)| positions.get(&raw.fingerprint()).copied());
        tuple.collect::<Option<Vec<_>>>()
    });
    runner.try_given_tuples(u64::MAX, tuples)
}

/// The literals of a failing case without which it would not fail. If the law also fails on an
/// ordinary value in the place of a literal, then that literal deserves no credit.
fn needed_literals(
    property: &Property,
    space: &Space,
    made: &LiteralCase,
    seed: u64,
) -> Vec<usize> {
    let (mut case, mut needed) = (made.case.clone(), Vec::new());
    for Insertion {
        path,
        literal,
        displaced,
        site,
    } in &made.insertions
    {
        let ordinary = chain!(
            [displaced.clone()],
            site.smallest(ORDINARY_VALUES),
            site.random_values(seed).take(ORDINARY_VALUES)
        );
        let mut without = (ordinary.filter(|value| value != made.case.at(path)))
            .map(|value| case.replaced(path, value));
        match without.find(|case| space.contains(case) && fresh::fault(property, case).is_some()) {
            Some(without) => case = without,
            None => needed.push(*literal),
        }
    }
    needed.into_iter().unique().collect()
}
