//! Lists past the inline buffers, word-sized masks and small-case paths that code tends to have.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::limits::Stop;
use super::pool::Batch;
use super::state::Search;
use crate::engine::guard;
use crate::engine::raw::Raw;
use crate::engine::sampler::Plan;
use crate::engine::space::{List, Space};
use crate::lean::{Lean, sort_by};

/// The greatest power of two that a length is near.
const LONGEST: usize = 4_096;
/// Up to this length lists are tried however slow the law is, so no verdict on them goes by the clock.
const ALWAYS: usize = 256;
/// Past this time for a trial, a law that is slower than linear gets no longer lists.
const SLOW: Duration = Duration::from_millis(25);
/// Past this, no law does.
const VERY_SLOW: Duration = Duration::from_millis(400);

pub(super) fn may_be_long(search: &Search) -> bool {
    search.space.long_depths() != 0
}

/// Lists of 28 to 262 random items, at any depth of nesting.
pub(super) fn of_random_items(search: &mut Search) -> ControlFlow<Stop> {
    let dice = &mut search.sampler.dice;
    let depth = dice.any_bit(search.space.long_depths()).unwrap_or(0);
    let length = match dice.below(16) {
        0..=2 => dice.between(28, 66),
        3..=9 => dice.between(63, 130),
        10..=12 => (32 << dice.below(3)) - 1,
        _ => dice.between(255, 260),
    };
    let cases = search.round_cases().min(6);
    search.sampler.start_round(Plan::Long { depth, length });
    search.draw_pools(search.pool_size(cases).min(3))?;
    search.runner.try_some(cases, 9, &mut search.sampler.dice)
}

/// How the items of a list are [numbered](Space::numbered).
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pattern {
    Consecutive,
    Descending,
    Shuffled,
}

impl Pattern {
    #[inline]
    fn number(self, position: usize, length: usize) -> usize {
        match self {
            Self::Consecutive => position,
            Self::Descending => 2 * length.saturating_sub(position + 1),
            // An odd factor gives each number below a power of two once.
            Self::Shuffled => {
                3 * (position.wrapping_mul(0x9E37) & (length.next_power_of_two() - 1))
            }
        }
    }
}

/// Lists of distinct items, with lengths around each power of two in turn.
pub(super) fn of_distinct_items(search: &mut Search) -> ControlFlow<Stop> {
    let is_timed = search.runner.limits.allowance.is_none();
    let longest = (search.cases / 2).min(if is_timed { LONGEST } else { ALWAYS } as u64);
    let powers = (4..)
        .map(|bits| 1 << bits)
        .take_while(|&power| power as u64 <= longest);
    let mut before = Duration::MAX;
    for power in powers {
        let trials = [
            (power + 1, Pattern::Consecutive),
            (power + 1, Pattern::Shuffled),
            (power, Pattern::Descending),
            (power - 1, Pattern::Consecutive),
        ];
        let (mut times, mut has_room) = (Vec::new(), false);
        for (length, pattern) in trials {
            let start = Instant::now();
            has_room |= try_length(search, length, pattern)?;
            times.push(start.elapsed() / guard::patience());
        }
        // A busy machine can hold up any one trial, so the second slowest counts.
        sort_by(&mut times, &Duration::cmp);
        let time = times[2];
        if !has_room {
            break;
        }
        let is_slow = time > VERY_SLOW || time > SLOW && time / 3 > before;
        let may_end = (ALWAYS..longest as usize).contains(&power) && 2 * power as u64 <= longest;
        if may_end && search.runner.limits.clock.ends_lists_at(power + 1, is_slow) {
            break;
        }
        before = time;
    }
    search.tried_long_lists = true;
    ControlFlow::Continue(())
}

/// How many items of a pattern a list has, and what is added to their numbers.
type Cut = (usize, usize);

/// Tries a long list beside a piece of itself, and beside none or one that overlaps it.
/// Says whether any list has room to be longer.
fn try_length(search: &mut Search, length: usize, pattern: Pattern) -> ControlFlow<Stop, bool> {
    let mut has_room = false;
    let mut made: Vec<((u64, Cut), Option<Raw>)> = Vec::new();
    // Each list of a value in turn has the next of the `cuts`.
    let mut filled = |space: &Space, cuts: &[Cut]| {
        let mut cuts = cuts.iter().cycle();
        let mut fill = |list: &List| {
            let (count, offset) = *cuts.next().filter(|_| list.max >= length / 2)?;
            has_room |= list.max > length;
            let count = count.clamp(list.min, list.max);
            let wanted = (list.item.key(), (count, offset));
            if made.iter().all(|(label, _)| *label != wanted) {
                let number = |position| pattern.number(position, length) + offset;
                made.push((wanted, list.item.list_of_numbered(count, number)));
            }
            made.iter().find(|(label, _)| *label == wanted)?.1.clone()
        };
        space.with_lists(&mut fill, &|other| {
            other.numbered(pattern.number(length - 1, length))
        })
    };
    let (whole, piece) = ((length, 0), (1, 0));
    let third = match pattern {
        Pattern::Shuffled => (length, 3 * (length / 2)),
        _ => (0, 0),
    };
    let mut batches = Vec::new();
    for (variable, space) in search.runner.spaces().enumerate() {
        if search
            .runner
            .spaces()
            .take(variable)
            .any(|twin| twin.key() == space.key())
        {
            batches.push(None);
            continue;
        }
        let is_alone = search
            .runner
            .spaces()
            .filter(|other| other.has_sizes())
            .count()
            == 1;
        let cuts: [&[_]; 3] = match is_alone {
            true => [&[whole], &[whole, piece], &[whole, third]],
            false => [&[whole], &[piece], &[third]],
        };
        let values = cuts.map(|cuts| filled(space, cuts));
        batches.push(match values {
            [Some(first), Some(second), Some(third)] => Some(vec![first, second, third]),
            _ => None,
        });
    }
    if batches.iter().all(Option::is_none) {
        return ControlFlow::Continue(false);
    }
    search.runner.load_each(|variable, space| {
        // The first item, the last, and one more.
        let keys = [
            pattern.number(0, length),
            pattern.number(length - 1, length),
            length,
        ];
        let keys = || {
            keys.into_iter()
                .filter_map(|key| space.numbered(key))
                .gather()
        };
        Batch::without_repeats(batches[variable].take().unwrap_or_else(keys))
    })?;
    try_first_tuples(search, (search.cases / 1_100).clamp(2, 9))?;
    ControlFlow::Continue(has_room)
}

/// Tries so many tuples, in which any two variables meet in as many ways as they can.
fn try_first_tuples(search: &mut Search, count: u64) -> ControlFlow<Stop> {
    let sizes = search.runner.sizes();
    if sizes.contains(&0) {
        return ControlFlow::Continue(());
    }
    let mut rows = 0..count as usize;
    search.runner.try_rows(count, 1, |picks| {
        let Some(row) = rows.next() else {
            return false;
        };
        let (first, second) = (row / 3, (row + 1) % 3);
        for (variable, pick) in picks.iter_mut().enumerate() {
            let place = [first, second, first + second, first + 2 * second][variable % 4] % 3;
            *pick = if sizes.len() == 1 { row } else { place } % sizes[variable];
        }
        true
    })
}
