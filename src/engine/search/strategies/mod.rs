//! The random part of the search: round after round, each by one strategy.

mod chains;
mod growing;
mod labels;
mod ladders;
mod pooled;
mod premises;
mod swarm;
mod wide;

use std::ops::ControlFlow;

use crate::engine::search::phases;
use crate::engine::search::running::limits::{Flow, Stop};
use crate::engine::search::state::Search;

/// A domain has run out of values once this many nodes were built for nothing but repeated cases.
const MOST_NODES_WITHOUT_PROGRESS: u64 = 300_000;

struct Strategy {
    /// Its part of the work, relative to the other strategies. It is 0 where the strategy does
    /// not apply, and may change as the search learns about the law.
    share: fn(&Search) -> u64,
    round: fn(&mut Search) -> Flow,
}

/// The first two apply to every law, and their 50 is the scale of the other shares.
#[rustfmt::skip]
const STRATEGIES: &[Strategy] = &[
    Strategy { share: |_| 40,                      round: pooled::related },
    Strategy { share: |_| 10,                      round: pooled::independent },
    Strategy { share: pooled::results_share,       round: pooled::results },
    Strategy { share: growing::share,              round: growing::round },
    Strategy { share: swarm::share,                round: swarm::round },
    Strategy { share: wide::share,                 round: wide::round },
    Strategy { share: labels::share,               round: labels::round },
    Strategy { share: chains::share,               round: chains::round },
    Strategy { share: premises::mutations_share,   round: premises::mutate_valid_case },
    Strategy { share: premises::edges_share,       round: premises::find_edge },
];

pub(crate) fn rounds_before_long_lists(search: &mut Search) -> Flow {
    // Whether the law is a state machine shows in its first cases, and those have run by now.
    rounds(search, search.cases - phases::cases_for_long_lists(search))
}

pub(crate) fn remaining_rounds(search: &mut Search) -> Flow {
    rounds(search, u64::MAX)?;
    ControlFlow::Break(Stop::OutOfCases)
}

/// Runs rounds until so many `cases` are used, or until they give only repeats.
///
/// This is fair queueing: each strategy has a virtual time, which a round advances by its cost
/// divided by the strategy's share. The strategy whose time is furthest behind goes next.
fn rounds(search: &mut Search, cases: u64) -> Flow {
    search.progress.has_begun_rounds = true;
    let cost = |search: &Search| search.runner.limits.cost(search.runner.counts.met);
    let (mut virtual_times, mut now) = ([0_u64; STRATEGIES.len()], 0);
    let mut at_last_progress = (search.runner.progress_count(), search.runner.limits.nodes);
    while search.used() < cases {
        let (mut next, mut share) = (0, (STRATEGIES[0].share)(search));
        for (index, strategy) in STRATEGIES.iter().enumerate() {
            // A strategy that has just begun to apply has nothing to catch up with.
            virtual_times[index] = virtual_times[index].max(now);
            if virtual_times[index] < virtual_times[next]
                && let own_share @ 1.. = (strategy.share)(search)
            {
                (next, share) = (index, own_share);
            }
        }
        let before = cost(search);
        (STRATEGIES[next].round)(search)?;
        search.runner.spend(1)?;
        let (count, nodes) = (search.runner.progress_count(), search.runner.limits.nodes);
        if count != at_last_progress.0 {
            at_last_progress = (count, nodes);
        } else if nodes - at_last_progress.1 > MOST_NODES_WITHOUT_PROGRESS {
            break;
        }
        now = virtual_times[next];
        virtual_times[next] += (cost(search) - before) * 1_000 / share;
    }
    ControlFlow::Continue(())
}
