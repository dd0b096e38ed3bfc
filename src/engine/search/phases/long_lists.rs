//! The phase of long lists.
//!
//! Code tends to have inline buffers, word-sized masks and separate paths for small inputs, and to
//! go wrong at the exact length where one of those ends. Chance seldom meets such a length, so this
//! phase goes through a schedule of lengths, each with a [`Pattern`] for the items.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::very_long_lists;
use crate::engine::guard;
use crate::engine::kinds::list::NEVER_LONG;
use crate::engine::sampler::{LongLists, Pattern, Plan};
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;

/// The greatest power of two that a length is near.
const LONGEST: usize = 4_096;
/// Lists up to this length are tried however slow the law is. Longer ones are a bonus.
pub(super) const ALWAYS_TRIED: usize = 256;
/// The lists stop growing if one length takes this long, and the law is slower than linear.
const SLOW: Duration = Duration::from_millis(25);
/// They stop growing in any case if one length takes this long.
const VERY_SLOW: Duration = Duration::from_millis(400);

/// How many cases of the budget pay for one length of extreme items, and for one more case on each pattern of distinct items.
const CASES_PER_EXTREME_LENGTH: u64 = 60;
const CASES_PER_DISTINCT_CASE: u64 = 1_100;

pub(crate) fn may_be_long(search: &Search) -> bool {
    search.facts().longest_list_anywhere > NEVER_LONG
}

/// How many cases the earlier phases must leave for this one.
pub(super) fn cases_needed(search: &Search) -> u64 {
    let distinct = 4 * powers_of_two(search).len() as u64 * cases_of(search, Pattern::Consecutive);
    extreme_lengths(search).len() as u64 + distinct
}

fn extreme_lengths(search: &Search) -> Vec<usize> {
    let lengths = (2..136).chain((136..=320).step_by(8));
    let possible = lengths.take_while(|&length| length <= search.facts().longest_list);
    possible
        .take((search.cases / CASES_PER_EXTREME_LENGTH) as usize)
        .collect()
}

fn powers_of_two(search: &Search) -> Vec<usize> {
    // A law with an allowance of work must not depend on the clock.
    let limit = if search.runner.limits.allowance.is_some() {
        ALWAYS_TRIED
    } else {
        LONGEST
    };
    let longest = (search.cases / 2).min(limit as u64) as usize;
    let powers = (4..).map(|bits| 1 << bits);
    powers
        .take_while(|&power| power <= longest && power / 2 <= search.facts().longest_list)
        .collect()
}

/// The cases of one round with this `pattern`.
fn cases_of(search: &Search, pattern: Pattern) -> u64 {
    match pattern {
        Pattern::Extreme => 1,
        _ => (search.cases / CASES_PER_DISTINCT_CASE).clamp(2, 9),
    }
}

pub(crate) fn try_all(search: &mut Search) -> Flow {
    let limit = search
        .cases
        .saturating_sub(very_long_lists::cases_needed(search));
    for length in extreme_lengths(search) {
        try_length(search, length, Pattern::Extreme, limit)?;
    }
    try_distinct_items(search, limit)
}

/// Tries the lengths around each power of two, until the law gets too slow.
fn try_distinct_items(search: &mut Search, limit: u64) -> Flow {
    let (powers, mut previous_time) = (powers_of_two(search), Duration::MAX);
    for &power in &powers {
        let mut times = Vec::new();
        for (length, pattern) in [
            (power + 1, Pattern::Consecutive),
            (power + 1, Pattern::Shuffled),
            (power, Pattern::Descending),
            (power - 1, Pattern::Consecutive),
        ] {
            let start = Instant::now();
            try_length(search, length, pattern, limit)?;
            times.push(start.elapsed() / guard::patience());
        }
        // A busy machine can hold up any one of the four, so the second slowest counts.
        times.sort();
        let time = times[2];
        let is_slow = time > VERY_SLOW || time > SLOW && time / 3 > previous_time;
        let has_longer = powers.contains(&(2 * power)) && power < search.facts().longest_list;
        if power >= ALWAYS_TRIED && has_longer && search.runner.limits.clock.decide_to_stop(is_slow)
        {
            search.progress.longest_length_tried = Some(power + 1);
            break;
        }
        previous_time = time;
    }
    ControlFlow::Continue(())
}

/// Runs one round whose lists have about this `length`, unless that would use more cases than the `limit`.
fn try_length(search: &mut Search, length: usize, pattern: Pattern, limit: u64) -> Flow {
    if search.used() + cases_of(search, pattern) > limit {
        return ControlFlow::Continue(());
    }
    let pool_size = if pattern == Pattern::Extreme { 1 } else { 3 };
    let is_mixed = pool_size > 1 && search.containers() == 1;
    let plan = Plan::Long(LongLists {
        length,
        pattern,
        is_mixed,
    });
    // The seed is fixed, so that what a pattern finds is found in every run.
    let requests = search.requests(|_| pool_size);
    search.draw(0, plan, &requests)?;

    let (sizes, cases) = (search.runner.pool_sizes(), cases_of(search, pattern));
    if sizes.contains(&0) {
        return ControlFlow::Continue(());
    }
    let tuples = (0..cases as usize).map(|row| orthogonal_tuple(row, &sizes));
    search.runner.try_given_tuples(cases, tuples)
}

/// A row of an orthogonal array. In its nine rows, any two of four variables with pools of three
/// meet in every way.
fn orthogonal_tuple(row: usize, pool_sizes: &[usize]) -> Vec<usize> {
    let (a, b) = (row / 3, (row + 1) % 3);
    let positions = match pool_sizes.len() {
        1 => [row; 4],
        _ => [a, b, a + b, a + 2 * b],
    };
    let pairs = positions.iter().cycle().zip(pool_sizes);
    pairs.map(|(position, size)| position % 3 % size).collect()
}
