//! Shares the effort among the orders, and among the ways to search one.
//!
//! Effort is counted in work and not in time, so a search that is left to end
//! gives the same model on every machine.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use crate::finite::Halt;
use crate::finite::search::{Found, Guide, Problem, Wanted, backtrack, solve};

/// The work of the first round, in looks at an instance of a clause.
const FIRST_WORK: u64 = 30_000;
/// Each round may do this many times the work of the one before.
const GROWTH: u64 = 3;
/// A conflict of the SAT solver takes about as long as this much work.
const WORK_A_CONFLICT: u64 = 1_500;
/// The highest order at which it pays to keep every renumbering.
const MOST_RENUMBERED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Method {
    /// Quick to find a model where there are many.
    Backtrack,
    /// Quick to show that there is none, where the hypotheses have few models.
    BacktrackClasses,
    /// Finds rare models that backtracking does not.
    Sat,
}

const METHODS: [Method; 3] = [Method::Backtrack, Method::BacktrackClasses, Method::Sat];

#[derive(Clone, Copy)]
struct Task {
    order: usize,
    method: Method,
    work: u64,
}

/// How far a search has come.
#[derive(Default)]
pub(super) struct Standing {
    /// No order up to this one has a model.
    pub searched: usize,
    /// The smallest model so far: its order and its tables.
    pub model: Option<(usize, Vec<Vec<u8>>)>,
}

/// Looks for a smallest model of up to `limit` elements. `progress` is told of each round.
pub(super) fn smallest(
    problem: &Problem,
    limit: usize,
    halt: &Halt,
    progress: &dyn Fn(&Standing),
) -> Standing {
    in_rounds(problem, 1..=limit, halt, &|standing, _| {
        progress(standing);
        ControlFlow::Continue(())
    })
}

/// Looks for a model of any of these `orders`, until a round would take more than `most_work`.
/// Orders below them count as searched.
pub(super) fn any_model(
    problem: &Problem,
    orders: RangeInclusive<usize>,
    most_work: u64,
    halt: &Halt,
) -> Standing {
    in_rounds(
        problem,
        orders,
        halt,
        &|standing, work| match standing.model.is_some() || work > most_work {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        },
    )
}

/// Searches ever harder for a smallest model. `after_round` is given the standing and the work of
/// the next round, and may end the search.
fn in_rounds(
    problem: &Problem,
    orders: RangeInclusive<usize>,
    halt: &Halt,
    after_round: &dyn Fn(&Standing, u64) -> ControlFlow<()>,
) -> Standing {
    let mut open = orders
        .take_while(|&order| problem.fits(order))
        .collect_vec();
    let last = open.last().copied().unwrap_or(0);
    let (mut standing, mut work) = (Standing::default(), FIRST_WORK);
    // The most work that each order and method has had.
    let mut given = FxHashMap::default();
    while let Some(&lowest) = open.first().filter(|_| !halt.is_due()) {
        let tasks = iproduct!(open.iter().copied(), METHODS).map(|(order, method)| {
            // The lowest order gets most, and each three further ones a share less.
            let work = work / GROWTH.pow((order - lowest).div_ceil(3) as u32);
            Task {
                order,
                method,
                work,
            }
        });
        let is_new = |task: &Task| {
            given
                .get(&(task.order, task.method))
                .is_none_or(|&had| had < task.work)
        };
        let tasks = tasks
            .filter(|task| is_new(task) && task.is_worthwhile(problem))
            .collect_vec();
        if tasks.is_empty() {
            work = work.saturating_mul(GROWTH);
        }
        for (task, found) in tasks.iter().zip(run_all(&tasks, problem, halt)) {
            let had = if matches!(found, Found::TooLarge) {
                u64::MAX
            } else {
                task.work
            };
            given.insert((task.order, task.method), had);
            match found {
                Found::Model(tables) if open.contains(&task.order) => {
                    open.retain(|&order| order < task.order);
                    standing.model = Some((task.order, tables));
                }
                Found::Nothing => open.retain(|&order| order != task.order),
                Found::Model(_) | Found::Unfinished | Found::TooLarge => {}
            }
        }
        let next = open
            .first()
            .or(standing.model.as_ref().map(|(order, _)| order));
        standing.searched = next.map_or(last, |next| next - 1);
        if after_round(&standing, work).is_break() {
            break;
        }
    }
    standing
}

/// Runs the tasks in order, on two threads. One is dropped once another has made it pointless.
fn run_all(tasks: &[Task], problem: &Problem, halt: &Halt) -> Vec<Found> {
    let results = tasks.iter().map(|_| OnceLock::new()).collect_vec();
    let is_pointless = |own: usize| {
        let mut others = results.iter().enumerate();
        others.any(|(other, result)| match result.get() {
            // The earliest task's model is the one that counts, whichever came first.
            Some(Found::Model(_)) => other < own,
            Some(Found::Nothing) => tasks[other].order == tasks[own].order,
            _ => false,
        })
    };
    let next = AtomicUsize::new(0);
    let work = || {
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for own in turns.take_while(|&own| own < tasks.len()) {
            let is_stopped = || is_pointless(own) || halt.is_due();
            if !is_stopped() {
                results[own].get_or_init(|| tasks[own].run(problem, &is_stopped));
            }
        }
    };
    rayon::join(work, work);
    let results = results.into_iter().map(OnceLock::into_inner);
    results
        .map(|found| found.unwrap_or(Found::Unfinished))
        .collect()
}

impl Task {
    /// Whether its work covers getting started.
    fn is_worthwhile(&self, problem: &Problem) -> bool {
        let (steps, order) = (problem.ground_steps(self.order) as u64, self.order as u64);
        let start = match self.method {
            Method::Backtrack => steps,
            Method::BacktrackClasses if self.order > MOST_RENUMBERED => return false,
            Method::BacktrackClasses => steps + 4 * (1..=order).product::<u64>(),
            Method::Sat => (steps * order * order).max(100 * WORK_A_CONFLICT),
        };
        start <= self.work
    }

    fn run(&self, problem: &Problem, is_stopped: &dyn Fn() -> bool) -> Found {
        let wanted = match self.method {
            Method::Backtrack => Wanted::Any,
            Method::BacktrackClasses => Wanted::Classes,
            Method::Sat => {
                return solve(problem, self.order, self.work / WORK_A_CONFLICT, is_stopped);
            }
        };
        let mut first = First {
            work: self.work,
            next_look: 0,
            is_stopped,
        };
        let flow = backtrack(problem, self.order, wanted, &mut first);
        flow.break_value().unwrap_or(Found::Nothing)
    }
}

/// Ends a search at its first model, or when its work is done.
struct First<'a> {
    work: u64,
    next_look: u64,
    is_stopped: &'a dyn Fn() -> bool,
}

impl Guide<Found> for First<'_> {
    fn model(&mut self, tables: impl FnOnce() -> Vec<Vec<u8>>) -> ControlFlow<Found> {
        ControlFlow::Break(Found::Model(tables()))
    }

    fn enter(&mut self, _: usize, work: u64) -> ControlFlow<Found, bool> {
        if work >= self.next_look {
            self.next_look = work + FIRST_WORK;
            if work > self.work || (self.is_stopped)() {
                return ControlFlow::Break(Found::Unfinished);
            }
        }
        ControlFlow::Continue(true)
    }
}
