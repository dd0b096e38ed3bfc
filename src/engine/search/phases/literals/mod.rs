//! A second search, whose cases are made of the literals in the code under test.
//!
//! It runs only if the main search has found nothing, and has a budget of its own. So an edit to
//! the source changes none of the main search's cases.

mod case_making;
mod literal;
mod sites;
mod variants;

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::raw::Raw;
use crate::engine::search::Finding;
use crate::engine::search::cache::Cache;
use crate::engine::search::failures::counterexample;
use crate::engine::search::running::clock::Clock;
use crate::engine::search::running::limits::{Budget, Flow, Limits, Stop};
use crate::engine::search::running::pool::Entry;
use crate::engine::search::running::runner::Runner;
use crate::engine::search::state::Search;
use crate::engine::space::Space;
use crate::engine::{Property, Verdict};
use case_making::LiteralCase;
pub(crate) use literal::Literal;

/// The main search gets this many cases for each case of this one.
const MAIN_CASES_PER_LITERAL_CASE: u64 = 5;
/// The search for literals gets no more cases than this, since they are all kept in memory.
const MOST_CASES: u64 = 100_000;
/// No law is taken to be too slow on a value with this many parts.
const LEAST_SIZE_LIMIT: usize = 300;
/// How many cases have their values built together.
const BATCH: usize = 64;

/// Gives the literals. The engine itself reads no files.
pub(crate) trait LiteralSource {
    /// The literals, with the most promising first. Neighbours in the code are neighbours here.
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

/// How far this search goes for one law.
#[derive(Clone, Copy)]
struct Scope {
    count: u64,
    /// The most parts of a value. A law may be too slow on larger ones than the main search tried.
    largest: usize,
}

/// The finding of this search if it refutes the law, and otherwise the `main` finding.
pub(crate) fn search_after(
    mut main: Finding,
    property: &Property,
    budget: Budget,
    cache: &mut Cache,
) -> Finding {
    let is_undecided = matches!(main.verdict, Verdict::Passed | Verdict::Inconclusive);
    // A time limit that was too short for the main search is not to be stretched.
    let is_short_of_time = budget.time.is_some() && main.weak;
    let has_tried_all = property
        .count()
        .is_some_and(|count| count <= budget.exhaustive.into());
    let should_run = is_undecided && main.effort.tried > 0 && !is_short_of_time && !has_tried_all;
    let Some(literals) = property.literals.as_ref().filter(|_| should_run) else {
        return main;
    };
    let main_cases = budget.time.map_or(budget.cases, |_| main.effort.tried);
    let scope = Scope {
        count: (main_cases / MAIN_CASES_PER_LITERAL_CASE).min(MOST_CASES),
        largest: LEAST_SIZE_LIMIT.max(main.effort.largest as usize),
    };
    let of_literals = crate::engine::search::with_caveats(property, || {
        run(property, literals, scope, budget, cache)
    });
    if of_literals.verdict.fails() {
        return Finding {
            cases: main.cases,
            effort: main.effort,
            ..of_literals
        };
    }
    main.literal_cases = of_literals.cases;
    for (action, count) in of_literals.actions {
        *main.actions.entry(action).or_default() += count;
    }
    if let Some(sentence) = literals.source.left_out() {
        main.remark(sentence);
    }
    main
}

fn run(
    property: &Property,
    literals: &Literals,
    scope: Scope,
    budget: Budget,
    cache: &mut Cache,
) -> Finding {
    let clock = Clock::start(None);
    let limits = Limits::new(budget, None, &clock).exhaustive();
    let mut search = Search::new(Runner::new(property, limits), budget, cache);
    let cases = literals.cases(&search.space, budget.seed, scope.count);
    let is_small = |made: &&LiteralCase| {
        let mut values = search.space.parts(&made.case);
        values.all(|(space, value)| space.measure(value) <= scope.largest)
    };
    let small = cases.iter().filter(is_small).collect_vec();
    let flow = small
        .chunks(BATCH)
        .try_for_each(|batch| try_batch(&mut search.runner, batch));
    search.return_typed_values();
    let ControlFlow::Break(Stop::Failed(failure)) = flow else {
        return Finding::new(Verdict::Passed, search.runner.met);
    };

    // If building a value panicked, the failure holds only that value.
    let is_failing = |made: &&LiteralCase| match failure.building {
        Some(variable) => made.case.parts()[variable] == failure.case.parts()[0],
        None => made.case == failure.case,
    };
    let made = cases.iter().find(is_failing);
    let needed = made.map_or_else(Vec::new, |made| {
        needed_literals(property, &search.space, made)
    });
    let mut finding = counterexample::explain(property, *failure, budget.shrinks, None);
    if !needed.is_empty() {
        let all = literals.source.literals();
        let mut places = needed
            .iter()
            .map(|&n| format!("{} from {}", all[n], literals.source.place(n)));
        finding.remark(format!(
            "The failing case was found by trying {}.",
            places.join(", and ")
        ));
    }
    finding
}

/// Builds each different value of the `batch` once, and tries the cases that the filters accept.
fn try_batch(runner: &mut Runner, batch: &[&LiteralCase]) -> Flow {
    let mut positions = Vec::new();
    for variable in 0..runner.arity() {
        let values = batch.iter().map(|made| &made.case.parts()[variable]);
        let entry = |raw: &Raw| Some(Entry::new(runner.space(variable), raw.clone()));
        let entries = values
            .unique_by(|raw| raw.fingerprint())
            .map(entry)
            .collect_vec();
        runner.load_shared(variable, &entries)?;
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

/// The literals of a failing case without which it would not fail.
fn needed_literals(property: &Property, space: &Space, made: &LiteralCase) -> Vec<usize> {
    let (mut case, mut needed) = (made.case.clone(), Vec::new());
    for insertion in &made.insertions {
        let without = case.replaced(&insertion.path, insertion.displaced.clone());
        match space.contains(&without) && counterexample::fails_on(property, &without) {
            true => case = without,
            false => needed.push(insertion.literal),
        }
    }
    needed.into_iter().unique().collect()
}
