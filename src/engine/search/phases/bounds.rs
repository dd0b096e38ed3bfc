//! The phase of very long lists: at the bounds that the user gave, around 2¹⁶, and long runs of one
//! action in a history.
//!
//! Each case has one such list, and is otherwise as simple as can be. These cases are few, because
//! each costs as much as thousands of others. The lengths grow step by step, and stop growing
//! before the law would take too long.

use std::iter::{repeat, repeat_n, successors};
use std::time::{Duration, Instant};

use itertools::{Itertools, chain, iproduct};

use super::long_lists::ALWAYS_TRIED;
use crate::engine::dice::Dice;
use crate::engine::kinds::list::List;
use crate::engine::raw::Raw;
use crate::engine::sampler::{NARROW, Plan, Sampler};
use crate::engine::search::Budget;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;
use crate::engine::space::{Place, Space};
use crate::engine::{context, guard};

/// Lengths are often stored in 16 bits, and buffers often wrap at this size.
const WRAPS: usize = 1 << 16;
/// The length that a list without a bound reaches if its items are not small, and that of a run.
const THOUSANDS: usize = 4_097;
/// An item is small if it has no list in it, and no more nodes than this.
const SMALL_ITEM: usize = 4;
/// The most nodes in a list, which take about 100 MB.
const MOST_NODES: usize = 1 << 21;
/// How many cases of the budget pay for one place at which a list grows, and for one run of actions.
const CASES_PER_PLACE: u64 = 1_000;
const CASES_PER_RUN: u64 = 150;
/// How many cases have a list just past [`WRAPS`], if the law has only one list.
const CASES_PAST_WRAP: usize = 12;
/// How many different values the items take that are not numbered. Data with so few has many
/// repeats, which the code of a compressor or a parser needs, and as text it has one byte an item.
const FEW_ITEMS: usize = 16;
/// About the longest that this phase may take.
const PATIENCE: Duration = Duration::from_secs(2);

/// How many cases the earlier phases must leave for this one.
pub(super) fn cases_needed(search: &Search) -> u64 {
    let places = list_places(search);
    let of_place = |place| lengths(search, list_at(place), places.len()).len() as u64;
    let has_history = places.iter().any(|place| list_at(place).is_history());
    places.iter().map(of_place).sum::<u64>() + u64::from(has_history) * (1 + most_runs(search))
}

pub(super) fn try_all(search: &mut Search) -> Flow {
    let (places, mut pace) = (list_places(search), Pace::default());
    let mut dice = Dice::new(search.seed);
    let is_long_history =
        |place: &&Place| list_at(place).is_history() && list_at(place).max >= 2 * THOUSANDS;
    if let Some(place) = places.iter().find(is_long_history) {
        for steps in runs(search, &list_at(place).item) {
            pace.try_list(search, place, steps.len(), || {
                Some(steps.into_iter().collect())
            })?;
        }
    }
    for place in &places {
        let list = list_at(place);
        let first_items = (0..FEW_ITEMS).filter_map(|n| list.item.kind().numbered(n));
        let first_items = first_items.collect_vec();
        let item_nodes = first_items.first().map_or(1, Raw::nodes);
        let is_narrow = list.is_text() || list.item.is_byte();
        pace.last = None;
        for (length, is_numbered) in lengths(search, list, places.len()) {
            if length.saturating_mul(item_nodes) > MOST_NODES {
                search.progress.bound_out_of_reach = Some(list.max);
                break;
            }
            let item = |number| match is_numbered && !is_narrow {
                true => list.item.kind().numbered(number),
                false => first_items.get(dice.below(first_items.len())).cloned(),
            };
            pace.try_list(search, place, length, || (0..length).map(item).collect())?;
        }
    }
    search.progress.has_tried_long_lists = true;
    Flow::Continue(())
}

fn list_at(place: &Place) -> &List {
    place
        .space
        .as_kind()
        .expect("only the places of lists are kept")
}

/// The places of the lists that are to grow. If there are too many, the seed chooses among them.
fn list_places(search: &Search) -> Vec<Place> {
    // A law with an allowance of work must not depend on the clock.
    if search.facts().widest_list <= NARROW || search.runner.limits.allowance.is_some() {
        return Vec::new();
    }
    let mut places = search.space.places();
    places.retain(|place| {
        place
            .space
            .as_kind()
            .is_some_and(|list: &List| list.max > NARROW.max(list.min))
    });
    let turn = Dice::new(search.seed).below(places.len());
    places.rotate_left(turn);
    // A bound is tried at any budget, so the lists that have one come first.
    places.sort_by_key(|place| !list_at(place).has_bound());
    places.truncate(search.cases.div_ceil(CASES_PER_PLACE) as usize);
    places
}

/// The lengths to try for one of so many `places`, and whether the items of each are numbered.
fn lengths(search: &Search, list: &List, places: usize) -> Vec<(usize, bool)> {
    let has_full_budget = search.cases >= Budget::DEFAULT_CASES;
    let is_small = |item: Raw| !list.item.has_sizes() && item.nodes() <= SMALL_ITEM;
    let wraps = has_full_budget && list.max > WRAPS && list.item.simplest().is_some_and(is_small);
    let goal = match list.has_bound() {
        true => list.max,
        false if wraps => WRAPS,
        false if has_full_budget => THOUSANDS,
        false => return Vec::new(),
    };
    let steps = successors(Some(4 * ALWAYS_TRIED), |length| length.checked_mul(4));
    let numbered =
        chain!(steps.take_while(|step| step + 1 < goal), [goal]).map(|length| (length, true));
    // The first length that does not fit is where a buffer has just wrapped, and what goes wrong
    // then may depend on the items. So it gets more cases, if there are few places to share them.
    let past_wrap = repeat_n(WRAPS + 1, (CASES_PAST_WRAP / places.pow(2)).max(1));
    let beside_wrap = chain!((places <= 2).then_some(WRAPS - 1), past_wrap).filter(|_| wraps);
    let beside = chain!(beside_wrap, list.has_bound().then(|| goal - 1));
    let all = chain!(numbered, beside.map(|length| (length, false)));
    let mut all = Vec::from_iter(all.filter(|&(length, _)| list.allows(length)));
    all.sort_by_key(|&(length, _)| length);
    all
}

fn most_runs(search: &Search) -> u64 {
    // A state machine checks each step, so it matters there which action follows the run.
    match context::observe(|seen| seen.steps.is_some()) {
        _ if search.cases < Budget::DEFAULT_CASES => 0,
        true => search.cases / CASES_PER_RUN,
        false => search.cases / CASES_PER_RUN / 10,
    }
}

/// Histories with a few random steps, a long run of one action, and a run of another action.
/// The first history is shorter, to learn how slow the law is.
fn runs(search: &Search, action: &Space) -> impl Iterator<Item = Vec<Raw>> + use<> {
    let (action, mut sampler) = (action.clone(), Sampler::new(search.seed, Plan::Independent));
    let drawn = Vec::from_iter((0..200).map(|_| sampler.fresh(&action, None)));
    let variants = drawn
        .iter()
        .filter_map(|step| with_operands(&action, step, 0));
    let variants = variants.unique_by(Raw::fingerprint).collect_vec();
    let (count, most) = (variants.len(), most_runs(search) as usize);
    let pairs =
        iproduct!(1..=count, 0..count).map(move |(gap, first)| [first, (first + gap) % count]);
    let lengths = chain!([4 * ALWAYS_TRIED], repeat(THOUSANDS));
    let pairs = chain!([[0, 0]], pairs).take(most + most.min(1));
    pairs.zip(lengths).map(move |([first, second], length)| {
        let dice = &mut sampler.dice;
        let (start, after) = (dice.below(4), *dice.pick(&[8, 8, length - 4]));
        let run = |variant: usize, length| {
            let (action, step) = (&action, &variants[variant]);
            (0..length).filter_map(move |number| with_operands(action, step, number))
        };
        let start = (0..start).map(|_| dice.pick(&drawn).clone());
        chain!(start, run(first, length), run(second, after)).collect()
    })
}

/// The same variant of action as `step`, whose operands are the values with this `number`.
fn with_operands(space: &Space, step: &Raw, number: usize) -> Option<Raw> {
    if !space.facts().is_choice {
        return space.kind().numbered(number);
    }
    let parts = (space.parts(step)).map(|(space, part)| with_operands(&space, part, number));
    Some(step.with_parts(parts.collect::<Option<_>>()?))
}

/// Times the cases, to foresee whether the next would take too long.
#[derive(Default)]
struct Pace {
    spent: Duration,
    /// The length of the last list at the current place, and the time that its case took.
    last: Option<(usize, Duration)>,
}

impl Pace {
    /// Tries the case that has the `list` of this `length` at the `place`, unless the law is too slow.
    fn try_list(
        &mut self,
        search: &mut Search,
        place: &Place,
        length: usize,
        list: impl FnOnce() -> Option<Raw>,
    ) -> Flow {
        // The law may take quadratic time, though the shorter lists have not shown it yet.
        let foreseen = self.last.map_or(Duration::ZERO, |(last_length, time)| {
            time.mul_f64((length as f64 / last_length as f64).powi(2).min(1e6))
        });
        let is_too_slow = self.spent + foreseen > PATIENCE;
        let progress = &mut search.progress;
        let was_cut = progress
            .lists_cut_at
            .is_some_and(|longest| length > longest);
        if length > ALWAYS_TRIED
            && (was_cut || search.runner.limits.clock.decide_to_stop(is_too_slow))
        {
            progress.first_length_cut.get_or_insert(length);
            return Flow::Continue(());
        }
        let Some(case) = list().and_then(|list| place.filled(list)) else {
            return Flow::Continue(());
        };
        let start = Instant::now();
        search.runner.try_case(&case)?;
        let time = start.elapsed() / guard::patience();
        (self.spent, self.last) = (self.spent + time, Some((length, time)));
        Flow::Continue(())
    }
}
