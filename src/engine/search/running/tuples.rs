//! Chooses which tuples of the pools are tried.

use std::ops::ControlFlow;

use itertools::izip;

use super::limits::{Flow, Stop};
use super::pool::Pool;
use super::runner::Runner;
use crate::engine::dice::Dice;

impl Runner<'_> {
    pub fn try_all_tuples(&mut self) -> Flow {
        let sizes = self.pool_sizes();
        // This is the last tuple, so that adding one wraps round to the first.
        let mut before_the_first = Vec::from_iter(sizes.iter().map(|size| size.saturating_sub(1)));
        let one = Vec::from_iter((1..=sizes.len()).map(|place| usize::from(place == sizes.len())));
        self.try_counting(u64::MAX, product(&sizes), &mut before_the_first, &one)?;
        match self.arity() {
            // A law without variables has no other case.
            0 => ControlFlow::Break(Stop::OutOfCases),
            _ => ControlFlow::Continue(()),
        }
    }

    /// Tries up to `attempts` random tuples, or until so many `cases` have met the premise.
    pub fn try_random_tuples(&mut self, cases: u64, attempts: u64, dice: &mut Dice) -> Flow {
        let sizes = self.pool_sizes();
        if product(&sizes) <= cases.max(attempts / 2) {
            return self.try_all_tuples();
        }
        // Unlike random draws, counting in a fixed stride seldom repeats a tuple.
        let mut start = Vec::from_iter(sizes.iter().map(|&size| dice.below(size)));
        let stride = random_stride(&sizes, dice);
        self.try_counting(cases, attempts.min(product(&sizes)), &mut start, &stride)
    }

    /// Tries the `tuples` in order, until so many `cases` have met the premise.
    pub fn try_given_tuples(
        &mut self,
        cases: u64,
        tuples: impl IntoIterator<Item: AsRef<[usize]>>,
    ) -> Flow {
        let mut tuples = tuples.into_iter();
        self.try_tuples(cases, |tuple| {
            let next = tuples.next();
            next.map(|next| tuple.copy_from_slice(next.as_ref()))
                .is_some()
        })
    }

    pub fn pool_sizes(&self) -> Vec<usize> {
        self.pools.iter().map(Pool::len).collect()
    }

    /// Treats a tuple as a mixed-radix number, whose bases are the pool sizes. Starting from the
    /// given `digits`, it adds `stride` up to so many `steps`, and tries each sum.
    fn try_counting(
        &mut self,
        cases: u64,
        steps: u64,
        digits: &mut [usize],
        stride: &[usize],
    ) -> Flow {
        let (sizes, mut steps) = (&self.pool_sizes()[..], 0..steps);
        self.try_tuples(cases, |tuple| {
            let mut carry = 0;
            let places = izip!(&mut *digits, stride, sizes, tuple);
            for (digit, step, &size, position) in places.rev() {
                let sum = *digit + step + carry;
                carry = usize::from(sum >= size);
                *digit = sum - carry * size;
                *position = *digit;
            }
            steps.next().is_some()
        })
    }
}

/// A stride whose last digit is coprime to its base, so that counting takes long to come round.
fn random_stride(sizes: &[usize], dice: &mut Dice) -> Vec<usize> {
    let mut stride = Vec::from_iter(sizes.iter().map(|&size| dice.below(size)));
    if let Some(last) = sizes.iter().rposition(|&size| size > 1) {
        let coprime = (1..=stride[last]).rfind(|&digit| gcd(digit, sizes[last]) == 1);
        stride[last] = coprime.unwrap_or(1);
    }
    stride
}

fn product(sizes: &[usize]) -> u64 {
    sizes
        .iter()
        .fold(1, |product, &size| product.saturating_mul(size as u64))
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
