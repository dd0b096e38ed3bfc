//! The phase of very long lists: at the bounds that the user gave, around 2¹⁶, and long runs of one
//! action in a history.
//!
//! Each case has one such list, and is otherwise as simple as can be. These cases are few, because
//! each costs as much as thousands of others. The lengths grow step by step, and stop growing
//! before the law would take too long.

use std::iter::{repeat, successors};
use std::time::{Duration, Instant};

use itertools::{Itertools, chain, iproduct};

use super::long_lists::ALWAYS_TRIED;
use crate::engine::dice::{Dice, mix};
use crate::engine::kinds::list::List;
use crate::engine::raw::Raw;
use crate::engine::sampler::{NARROW, Plan, Sampler};
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;
use crate::engine::search::{Budget, Cache};
use crate::engine::space::{Slot, Space};
use crate::engine::{context, guard};

/// Lengths are often stored in 16 bits, and buffers often wrap at this size.
const U16_OVERFLOW: usize = 1 << 16;
/// The length that a list without a bound reaches if its items are not small, and that of a run.
const USUAL_LENGTH: usize = 4_097;
/// An item is small if it has no list in it, and no more nodes than this.
const SMALL_ITEM: usize = 4;
/// The most nodes in a list, which take about 100 MB.
const MOST_NODES: usize = 1 << 21;
/// How many cases of the budget pay for one list that grows, and for one run of actions.
const CASES_PER_LIST: u64 = 1_000;
const CASES_PER_RUN: u64 = 150;
/// How many cases have a list just past [`U16_OVERFLOW`], if the law has only one list.
const CASES_PAST_OVERFLOW: usize = 12;
/// A list of random items draws them from this many values. Compressors and parsers need the
/// repeats, and so few characters are all ASCII, so that the length of a text in bytes is exact too.
const FEW_ITEMS: usize = 16;
/// About the longest that the cases of this phase may run. Making their lists comes on top.
const TIME_LIMIT: Duration = Duration::from_secs(2);

/// A list within the values of one variable.
struct ListSite {
    variable: usize,
    slot: Slot,
    /// The position of the slot among those of the variable.
    slot_number: usize,
}

impl ListSite {
    fn list(&self) -> &List {
        (self.slot.space.as_kind()).expect("only the slots of lists are kept")
    }
}

/// One very long list to try.
#[derive(Clone, Copy)]
struct Trial {
    length: usize,
    /// Tells apart the trials of one length. Attempt 0 has distinct items, so that a set or a map gets
    /// just as long. The later attempts, and all texts and bytes, repeat a few items.
    attempt: usize,
}

impl Trial {
    fn with_distinct_items(length: usize) -> Self {
        Self { length, attempt: 0 }
    }

    fn with_repeated_items(length: usize, count: usize) -> impl Iterator<Item = Self> {
        (1..=count).map(move |attempt| Self { length, attempt })
    }

    /// The seed of the items, and their key in the cache. It does not depend on the law, so laws
    /// with the same domain at the same position share the list.
    fn seed(self, site: &ListSite, seed_of_search: u64) -> u64 {
        let numbers = [site.variable, site.slot_number, self.length, self.attempt];
        (numbers.into_iter()).fold(seed_of_search, |hash, n| mix(hash, n as u64))
    }

    fn items(self, list: &List, seed: u64) -> Option<Raw> {
        let numbered = |count| (0..count).map(|number| list.item.kind().numbered(number));
        if self.attempt == 0 && !list.is_text() && !list.item.is_byte() {
            return numbered(self.length).collect();
        }
        let few_items: Vec<Raw> = numbered(FEW_ITEMS).collect::<Option<_>>()?;
        let mut dice = Dice::new(seed);
        let items = (0..self.length).map(|_| dice.pick(&few_items).clone());
        Some(items.collect())
    }
}

/// How many cases the earlier phases must leave for this one.
pub(super) fn cases_needed(search: &Search) -> u64 {
    let sites = sites(search);
    let of_site = |site: &ListSite| trials(search, site.list(), sites.len()).len() as u64;
    let has_history = sites.iter().any(|site| site.list().is_history());
    sites.iter().map(of_site).sum::<u64>() + u64::from(has_history) * (1 + most_runs(search))
}

pub(super) fn try_all(search: &mut Search) -> Flow {
    let (sites, mut pace) = (sites(search), Pace::default());
    let is_long_history =
        |site: &&ListSite| site.list().is_history() && site.list().max >= 2 * USUAL_LENGTH;
    if let Some(site) = sites.iter().find(is_long_history) {
        for steps in runs(search, &site.list().item) {
            pace.try_value(search, site.variable, steps.len(), |_| {
                site.slot.filled(Raw::from_parts(steps))
            })?;
        }
    }
    for site in &sites {
        let (list, space) = (site.list(), search.runner.space(site.variable));
        let item_nodes = list.item.kind().numbered(0).map_or(1, |item| item.nodes());
        pace.last = None;
        for trial in trials(search, list, sites.len()) {
            if trial.length.saturating_mul(item_nodes) > MOST_NODES {
                search.progress.length_out_of_memory = Some(trial.length);
                break;
            }
            let seed = trial.seed(site, search.seed);
            let make = || site.slot.filled(trial.items(list, seed)?);
            pace.try_value(search, site.variable, trial.length, |cache| {
                cache.long_value(space, seed, make)
            })?;
        }
    }
    search.progress.has_tried_long_lists = true;
    Flow::Continue(())
}

/// The lists that are to grow. If there are too many, the seed chooses among them.
fn sites(search: &Search) -> Vec<ListSite> {
    // A law with an allowance of work must not depend on the clock.
    if search.facts().longest_list_anywhere <= NARROW || search.runner.limits.allowance.is_some() {
        return Vec::new();
    }
    let mut sites = Vec::new();
    for (variable, space) in search.runner.spaces().enumerate() {
        for (slot_number, slot) in space.slots().into_iter().enumerate() {
            let may_grow = |list: &List| list.max > NARROW.max(list.min);
            if slot.space.as_kind().is_some_and(may_grow) {
                sites.push(ListSite {
                    variable,
                    slot,
                    slot_number,
                });
            }
        }
    }
    let turn = Dice::new(search.seed).below(sites.len());
    sites.rotate_left(turn);
    // A bound is tried at a small budget too, so the lists that have one come first.
    sites.sort_by_key(|site| !site.list().has_bound());
    sites.truncate(search.cases.div_ceil(CASES_PER_LIST) as usize);
    sites
}

/// What to try for `list`, shortest first, if `list_count` lists share the budget.
fn trials(search: &Search, list: &List, list_count: usize) -> Vec<Trial> {
    let has_full_budget = search.cases >= Budget::DEFAULT_CASES;
    let is_small = |item: Raw| !list.item.has_sizes() && item.nodes() <= SMALL_ITEM;
    let overflows =
        has_full_budget && list.max > U16_OVERFLOW && list.item.simplest().is_some_and(is_small);
    let goal = match list.has_bound() {
        true => list.max,
        false if overflows => U16_OVERFLOW,
        false if has_full_budget => USUAL_LENGTH,
        false => return Vec::new(),
    };
    let steps = successors(Some(4 * ALWAYS_TRIED), |length| length.checked_mul(4));
    let mut lengths = Vec::from_iter(chain!(steps.take_while(|step| step + 1 < goal), [goal]));
    lengths.extend(list.has_bound().then(|| goal - 1));
    lengths.extend(overflows.then_some(U16_OVERFLOW + 1));
    let mut trials = Vec::from_iter(lengths.into_iter().map(Trial::with_distinct_items));
    if overflows {
        // The first length that does not fit is where a buffer has just wrapped, and what goes wrong
        // then may depend on the items. So it gets more cases, if there are few lists to share them.
        let more_cases = (CASES_PAST_OVERFLOW / list_count.pow(2)).saturating_sub(1);
        trials.extend(Trial::with_repeated_items(U16_OVERFLOW + 1, more_cases));
        if list_count <= 2 {
            trials.extend(Trial::with_repeated_items(U16_OVERFLOW - 1, 1));
        }
    }
    trials.retain(|trial| list.allows(trial.length));
    trials.sort_by_key(|trial| trial.length);
    trials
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
    let lengths = chain!([4 * ALWAYS_TRIED], repeat(USUAL_LENGTH));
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
    /// The length of the last list at the current site, and the time that its case took.
    last: Option<(usize, Duration)>,
}

impl Pace {
    /// Tries the case in which `variable` has the value that `make_value` gives, unless a list of this
    /// `length` would take too long. The other variables get their simplest values.
    fn try_value(
        &mut self,
        search: &mut Search,
        variable: usize,
        length: usize,
        make_value: impl FnOnce(&mut Cache) -> Option<Raw>,
    ) -> Flow {
        // The law may take quadratic time, though the shorter lists have not shown it yet.
        let foreseen = self.last.map_or(Duration::ZERO, |(last_length, time)| {
            time.mul_f64((length as f64 / last_length as f64).powi(2).min(1e6))
        });
        // A timeout would count against the law, so a case must stay well within it.
        let may_time_out = guard::timeout().is_some_and(|timeout| foreseen > timeout / 4);
        let is_too_slow = self.spent + foreseen > TIME_LIMIT || may_time_out;
        let progress = &mut search.progress;
        let was_cut = progress
            .longest_length_tried
            .is_some_and(|longest| length > longest);
        if length > ALWAYS_TRIED
            && (was_cut || search.runner.limits.clock.decide_to_stop(is_too_slow))
        {
            progress.first_skipped_length.get_or_insert(length);
            return Flow::Continue(());
        }
        let Some((simplest, value)) = search.space.simplest().zip(make_value(search.cache)) else {
            return Flow::Continue(());
        };
        let case = simplest.replaced(&[variable], value);
        // Making the value is not timed, so that a law is not slower for being the first to need it.
        let start = Instant::now();
        search.runner.try_case(&case)?;
        let time = start.elapsed() / guard::patience();
        (self.spent, self.last) = (self.spent + time, Some((length, time)));
        Flow::Continue(())
    }
}
