//! The strategy for values in which one list, at any depth, is long. `sampler/wide.rs` draws them.

use crate::engine::sampler::{Items, NARROW, Plan, Width};
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;

#[rustfmt::skip]
const ITEMS: [Items; 10] = [
    Items::Distinct, Items::Distinct, Items::Distinct, Items::Distinct, Items::Numbered,
    Items::Related, Items::Related, Items::Related, Items::OneCorner, Items::OneCorner,
];

pub(super) fn share(search: &Search) -> u64 {
    let facts = search.facts();
    // A few wide values would use up an allowance of work.
    if facts.longest_list_anywhere <= NARROW || search.runner.limits.allowance.is_some() {
        0
    } else if facts.has_opaque {
        // A large opaque value is slow to generate, and its cost is not counted.
        2
    } else if facts.list_levels > 1 {
        25
    } else {
        // The outermost lists grow in other strategies too.
        12
    }
}

pub(super) fn round(search: &mut Search) -> Flow {
    // The plans come in the same order for each law, so that the laws of a suite share their values.
    let dice = &mut search.dice_of_widths;
    // Each doubling up to 256 is as likely as the next. Longer lists have a phase of their own,
    // since a slow law must be spared them.
    let power = 8 << dice.below(6);
    let size = match dice.percent(40) {
        true => dice.between(power - 1, power + 2),
        false => dice.between(power / 2, power),
    };
    let plan = Plan::Wide(Width {
        size,
        items: *dice.pick(&ITEMS),
        goes_deep: dice.percent(15),
    });
    let (pool_size, cases) = match search.runner.arity() {
        1 => (2, 2),
        _ => (3, search.round_cases().min(6)),
    };
    search.draw_pools(plan, pool_size)?;
    search.try_some(cases)
}
