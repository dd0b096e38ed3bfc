//! Tries every case of a finite domain.
//!
//! The values of a variable are built one block at a time, so that few are alive at once.

use std::ops::ControlFlow;

use crate::engine::raw::Raw;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::running::runner::Runner;

/// How many values of a [plain](crate::engine::variable::Variable::is_plain) type are in a block.
const PLAIN_BLOCK: usize = 1 << 10;
/// How many other values are in a block. Each of them may hold something scarce, such as a file.
const OTHER_BLOCK: usize = 1 << 8;
/// The most values of one variable that are put to its filter.
const MOST_FILTERED: u64 = 1 << 16;

/// Tries all tuples.
pub(super) fn try_all(runner: &mut Runner) -> Flow {
    try_from_variable(runner, 0, None)
}

/// Tries all tuples that the filters leave, if there are at most `limit`.
pub(super) fn try_accepted(runner: &mut Runner, limit: u64) -> Option<Flow> {
    let is_small = |count: u128| count <= limit.min(MOST_FILTERED).into();
    if !runner.spaces().all(|s| s.count().is_some_and(is_small)) {
        return None;
    }
    let (mut accepted, mut tuples) = (Vec::new(), 1_u64);
    for variable in 0..runner.arity() {
        let mut values = Vec::new();
        let flow = for_each_block(runner, variable, None, &mut |runner| {
            values.extend(runner.pools[variable].entries.iter().map(|e| e.raw.clone()));
            ControlFlow::Continue(())
        });
        if flow.is_break() {
            return Some(flow);
        }
        tuples = (tuples.checked_mul(values.len() as u64)).filter(|&n| n <= limit)?;
        accepted.push(values);
    }
    Some(try_from_variable(runner, 0, Some(&accepted)))
}

/// Tries all values of `variable` and the later ones. The earlier variables keep the block that is
/// in their pools. `accepted` has the values of each variable, if a filter leaves only some.
fn try_from_variable(runner: &mut Runner, variable: usize, accepted: Option<&[Vec<Raw>]>) -> Flow {
    if variable == runner.arity() {
        return runner.try_all_tuples();
    }
    let listed = accepted.map(|accepted| &accepted[variable][..]);
    for_each_block(runner, variable, listed, &mut |runner| {
        try_from_variable(runner, variable + 1, accepted)
    })
}

/// Loads each block of the `listed` values, or else of all values of the variable, and then calls `visit`.
fn for_each_block(
    runner: &mut Runner,
    variable: usize,
    listed: Option<&[Raw]>,
    visit: &mut dyn FnMut(&mut Runner) -> Flow,
) -> Flow {
    let (space, is_plain) = (runner.space(variable), runner.pools[variable].is_plain);
    let block = if is_plain { PLAIN_BLOCK } else { OTHER_BLOCK };
    let count = listed.map_or(space.count().unwrap_or(0), |values| values.len() as u128);
    let nth = |n: u128| listed.map_or_else(|| space.kind().nth(n), |all| all[n as usize].clone());
    for start in (0..count).step_by(block) {
        runner.load(
            variable,
            &Vec::from_iter((start..count).take(block).map(nth)),
        )?;
        visit(runner)?;
    }
    ControlFlow::Continue(())
}
