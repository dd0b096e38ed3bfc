//! The phase of long lists.
//!
//! Code tends to have inline buffers, word-sized masks and separate paths for small inputs, and to
//! go wrong at the exact length where one of those ends. Chance seldom meets such a length, so this
//! phase goes through a schedule of lengths, each with a [`Pattern`] for the items.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::limits::Flow;
use super::state::Search;
use crate::engine::guard;
use crate::engine::sampler::{LongLists, Pattern, Plan};

/// The greatest power of two that a length is near.
const LONGEST: usize = 4_096;
/// Lists up to this length are tried however slow the law is, so no verdict on them goes by the clock.
const ALWAYS_TRIED: usize = 256;
/// If one length takes this long, a law that is slower than linear gets no longer lists.
const SLOW: Duration = Duration::from_millis(25);
/// If one length takes this long, no law gets longer lists.
const VERY_SLOW: Duration = Duration::from_millis(400);

pub(super) fn may_be_long(search: &Search) -> bool {
    search.facts().long_depths != 0
}

/// How many cases of the budget the earlier phases must leave for this one.
pub(super) fn cases_needed(search: &Search) -> u64 {
    if may_be_long(search) {
        search.cases / 14
    } else {
        0
    }
}

pub(super) fn try_all(search: &mut Search) -> Flow {
    if !may_be_long(search) {
        return ControlFlow::Continue(());
    }
    for _ in 0..search.cases.div_ceil(400) {
        let length = match search.dice.below(16) {
            0..=2 => search.dice.between(28, 66),
            3..=9 => search.dice.between(63, 130),
            10..=12 => (32 << search.dice.below(3)) - 1,
            _ => search.dice.between(255, 260),
        };
        try_length(search, length, Pattern::Random)?;
    }
    let longest = search.facts().longest_list;
    let every_length = (2..136)
        .chain((136..=320).step_by(8))
        .take_while(|&length| length <= longest);
    for length in every_length.take((search.cases / 60) as usize) {
        try_length(search, length, Pattern::Extreme)?;
    }
    try_powers_of_two(search)?;
    search.progress.has_tried_long_lists = true;
    ControlFlow::Continue(())
}

/// Tries distinct items at the lengths around each power of two, until the law gets too slow.
fn try_powers_of_two(search: &mut Search) -> Flow {
    // A law with an allowance of work must not depend on the clock.
    let limit = if search.runner.limits.allowance.is_some() {
        ALWAYS_TRIED
    } else {
        LONGEST
    };
    let longest = (search.cases / 2).min(limit as u64) as usize;
    let has_room =
        |power: usize, search: &Search| power <= longest && power / 2 < search.facts().longest_list;
    let (mut power, mut previous_time) = (16, Duration::MAX);
    while has_room(power, search) {
        let mut times = Vec::new();
        for (length, pattern) in [
            (power + 1, Pattern::Consecutive),
            (power + 1, Pattern::Shuffled),
            (power, Pattern::Descending),
            (power - 1, Pattern::Consecutive),
        ] {
            let start = Instant::now();
            try_length(search, length, pattern)?;
            times.push(start.elapsed() / guard::patience());
        }
        // A busy machine can hold up any one of the four, so the second slowest counts.
        times.sort();
        let time = times[2];
        let is_slow = time > VERY_SLOW || time > SLOW && time / 3 > previous_time;
        let may_end = power >= ALWAYS_TRIED && has_room(2 * power, search);
        if may_end && search.runner.limits.clock.ends_lists_at(power + 1, is_slow) {
            break;
        }
        (power, previous_time) = (2 * power, time);
    }
    ControlFlow::Continue(())
}

/// Runs one round whose lists have about this `length`.
fn try_length(search: &mut Search, length: usize, pattern: Pattern) -> Flow {
    let depths = search.facts().long_depths;
    let outermost = depths.trailing_zeros() as usize;
    // Only random items depend on the seed, so what a pattern finds is found in every run.
    let (seed, depth, pool_size, cases) = match pattern {
        Pattern::Random => {
            let depth = search.dice.any_bit(depths).unwrap_or(outermost);
            (search.seed, depth, 3, search.round_cases().min(6))
        }
        Pattern::Extreme => (0, outermost, 1, 1),
        _ => (0, outermost, 3, (search.cases / 1_100).clamp(2, 9)),
    };
    let is_mixed = pattern != Pattern::Random && pool_size > 1 && search.containers() == 1;
    let plan = Plan::Long(LongLists {
        length,
        pattern,
        depth,
        is_mixed,
    });
    let requests = search.requests(|_| pool_size);
    search.draw(seed, plan, &requests)?;

    let sizes = search.runner.pool_sizes();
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
