//! Picks the tuples of the pools that are tried.

use std::hint::select_unpredictable;
use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::limits::Stop;
use super::runner::Runner;
use crate::engine::cases::AT_ONCE;
use crate::engine::dice::{Dice, mix};

/// The position of each variable's value in its pool.
type Picks = SmallVec<[usize; 6]>;

impl Runner<'_> {
    /// The size of each pool.
    pub fn sizes(&self) -> Picks {
        filled(self.arity(), |variable| self.pool_size(variable))
    }

    /// Tries every tuple of the pools.
    pub fn try_all(&mut self) -> ControlFlow<Stop> {
        let sizes = self.sizes();
        let Some((&width, leading)) = sizes.split_last() else {
            return self.try_alone();
        };
        let stride = filled(leading.len(), |i| usize::from(i + 1 == leading.len()));
        // One step before the first row.
        let place = filled(leading.len(), |i| leading[i].saturating_sub(1));
        let rows = if width == 0 { 0 } else { product(leading) };
        self.try_strides(u64::MAX, (rows, width), leading, place, &stride)
    }

    /// Tries up to `attempts` random tuples, or until `cases` met the premise.
    pub fn try_some(&mut self, cases: u64, attempts: u64, dice: &mut Dice) -> ControlFlow<Stop> {
        let sizes = self.sizes();
        let (&last, leading) = match sizes.split_last() {
            Some(split) if product(&sizes) > cases.max(attempts / 2) => split,
            _ => return self.try_all(),
        };
        // Counting in strides from a random place repeats no row, as random draws would.
        let place = filled(leading.len(), |i| dice.below(leading[i]));
        let mut stride = filled(leading.len(), |i| dice.below(leading[i]));
        if let Some(lowest) = leading.iter().rposition(|&size| size > 1) {
            let coprime = (1..=stride[lowest]).rfind(|&n| gcd(n, leading[lowest]) == 1);
            stride[lowest] = coprime.unwrap_or(1);
        }
        // Wide rows are quick, but the cases should differ in every variable.
        let wide_enough = cases.div_ceil(product(leading)).max(16);
        let width = last.min(wide_enough.min(1 + cases / 8) as usize);
        let rows = attempts.min(product(&sizes)).div_ceil(width as u64);
        self.try_strides(cases, (rows, width), leading, place, &stride)
    }

    /// Tries `rows` rows, whose leading picks count up from `place` by `stride`, each below its size.
    fn try_strides(
        &mut self,
        cases: u64,
        (mut rows, width): (u64, usize),
        sizes: &[usize],
        mut place: Picks,
        stride: &[usize],
    ) -> ControlFlow<Stop> {
        let place = &mut place[..];
        self.try_rows(cases, width, |picks| {
            let (mut i, mut carry) = (place.len(), 0);
            while i > 0 {
                i -= 1;
                let sum = place[i] + stride[i] + carry;
                carry = usize::from(sum >= sizes[i]);
                place[i] = select_unpredictable(carry == 1, sum.wrapping_sub(sizes[i]), sum);
                picks[i] = place[i];
            }
            rows.checked_sub(1).map(|left| rows = left).is_some()
        })
    }

    /// Tries the rows that `next` writes, until it says that there are no more
    /// or `cases` met the premise. A row is `width` tuples, in which the last
    /// variable goes round its pool.
    pub fn try_rows(
        &mut self,
        cases: u64,
        width: usize,
        mut next: impl FnMut(&mut [usize]) -> bool,
    ) -> ControlFlow<Stop> {
        let goal = (self.met.saturating_add(cases)).min(self.limits.cases.unwrap_or(u64::MAX));
        let at_once = (self.limits.cases_at_once(self.met + self.unmet)).min(AT_ONCE as u64);
        let mut picks = filled(self.arity(), |_| 0);
        let (picks, last) = (&mut picks[..], self.arity() - 1);
        // The fingerprint of the row's leading values, and how many of its tuples are left.
        let (mut row, mut left, mut has_more) = (0, 0, true);
        let mut fingerprints = [0; AT_ONCE];
        while has_more && self.met < goal {
            self.limits.check_work()?;
            let (room, mut count) = ((goal - self.met).min(at_once) as usize, 0);
            let (pools, columns) = (&self.pools[..=last], &mut self.columns[..=last]);
            let entries = pools[last].entries();
            while count < room {
                if left == 0 {
                    has_more = next(picks);
                    if !has_more {
                        break;
                    }
                    self.limits.attempts += width as u64;
                    (row, left) = (0, width);
                    let mut i = 0;
                    while i < last {
                        row = mix(row, pools[i].entries()[picks[i]].fingerprint);
                        i += 1;
                    }
                }
                let (end, mut i) = (room.min(count + left), 0);
                while i < last {
                    columns[i].repeat(count, end - count, picks[i]);
                    i += 1;
                }
                left -= end - count;
                let (column, mut pick) = (&mut columns[last].picks, picks[last]);
                while count < end {
                    (column[count], fingerprints[count]) =
                        (pick as u32, row ^ entries[pick].fingerprint);
                    pick = select_unpredictable(pick + 1 == entries.len(), 0, pick + 1);
                    count += 1;
                }
                picks[last] = pick;
            }
            let repeats = self.recent.repeats(&fingerprints[..count]);
            self.try_picked(count, repeats)?;
        }
        self.keep_largest();
        ControlFlow::Continue(())
    }

    /// Tries the one case of a property with no variables.
    fn try_alone(&mut self) -> ControlFlow<Stop> {
        if self.limits.cases.is_none_or(|limit| limit > 0) {
            self.limits.check_work()?;
            self.try_picked(1, 0)?;
        }
        ControlFlow::Break(Stop::Spent)
    }
}

/// It is quicker than `collect` on so few.
#[inline(always)]
fn filled(length: usize, mut pick: impl FnMut(usize) -> usize) -> Picks {
    let mut picks = Picks::new();
    (0..length).for_each(|i| picks.push(pick(i)));
    picks
}

fn product(sizes: &[usize]) -> u64 {
    sizes
        .iter()
        .fold(1, |n, &size| n.saturating_mul(size as u64))
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
