//! Tries every case of a finite domain.

use std::ops::{ControlFlow, Range};

use crate::engine::search::running::limits::Flow;
use crate::engine::search::running::runner::Runner;

/// How many values of one variable are built at a time.
const BLOCK: u128 = 1 << 10;
/// The most values of one variable that are put to its filter.
const MOST_FILTERED: u64 = 1 << 16;

/// Tries all tuples, block by block, so that memory does not grow with their number.
pub(crate) fn try_all(runner: &mut Runner) -> Flow {
    try_from_variable(runner, 0)
}

/// Tries all values of `variable` and the later ones, with the earlier ones as loaded.
fn try_from_variable(runner: &mut Runner, variable: usize) -> Flow {
    if variable == runner.arity() {
        return runner.try_all_tuples();
    }
    let count = runner.space(variable).count().unwrap_or(0);
    for block in 0..count.div_ceil(BLOCK) {
        load(
            runner,
            variable,
            block * BLOCK..count.min((block + 1) * BLOCK),
        )?;
        try_from_variable(runner, variable + 1)?;
    }
    ControlFlow::Continue(())
}

/// Tries all tuples that the filters leave, if there are at most `limit`.
pub(crate) fn try_accepted(runner: &mut Runner, limit: u64) -> Option<Flow> {
    let count = |variable| {
        let count = runner.space(variable).count();
        count.filter(|&count| count <= limit.min(MOST_FILTERED).into())
    };
    let counts: Vec<u128> = (0..runner.arity()).map(count).collect::<Option<_>>()?;
    let mut tuples = 1_u64;
    for (variable, count) in counts.into_iter().enumerate() {
        if let stop @ ControlFlow::Break(_) = load(runner, variable, 0..count) {
            return Some(stop);
        }
        let accepted = runner.pools[variable].len() as u64;
        tuples = tuples.checked_mul(accepted).filter(|&n| n <= limit)?;
    }
    Some(runner.try_all_tuples())
}

fn load(runner: &mut Runner, variable: usize, indices: Range<u128>) -> Flow {
    let space = runner.space(variable);
    let values = Vec::from_iter(indices.map(|index| space.kind().nth(index)));
    runner.load(variable, &values)
}
