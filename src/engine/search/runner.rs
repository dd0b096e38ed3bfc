//! Runs a property on tuples from pools of values, and keeps count.

use std::any::Any;
use std::ops::ControlFlow;

use smallvec::{SmallVec, smallvec};

use super::evidence::{Failure, Fault};
use crate::engine::dice::{Dice, mix};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::{Outcome, Property};

/// How many tuples may be looked at for each case of the budget.
const ATTEMPTS_PER_CASE: u64 = 40;
/// Building a value costs about as much as this many looks at a tuple.
const ATTEMPTS_PER_VALUE: u64 = 3;
/// A filter that lets fewer different values through has told us little.
const ENOUGH_VALUES: usize = 32;
/// So many cases that meet the premise are always enough.
const ENOUGH_CASES: usize = 100;

/// The position of each variable's value in its pool.
pub(super) type Picks = SmallVec<[usize; 6]>;

/// Why the search ends.
pub(super) enum Stop {
    Spent,
    Failed(Box<Failure>),
}

/// The values that one variable takes in this round.
#[derive(Default)]
struct Pool {
    raws: Vec<Raw>,
    fingerprints: Vec<u64>,
    /// One for each raw value, and then spare boxes.
    values: Vec<Option<Box<dyn Any>>>,
    accepted: u64,
    rejected: u64,
    /// The first few different values that were accepted.
    different: Vec<u64>,
}

/// Counts and limits, apart from the pools so that both can be borrowed.
struct Tally {
    cases: u64,
    attempts_left: u64,
    unmet: u64,
    /// A fixed-size cache of the cases tried, so that few are tried twice.
    recent: Vec<u32>,
}

impl Tally {
    #[inline]
    fn is_repeat(&mut self, fingerprint: u64) -> bool {
        let Some(last) = self.recent.len().checked_sub(1) else {
            return false;
        };
        let tag = (fingerprint >> 32) as u32 | 1;
        std::mem::replace(&mut self.recent[fingerprint as usize & last], tag) == tag
    }
}

pub(super) struct Runner<'a> {
    property: &'a Property,
    pools: Vec<Pool>,
    tally: Tally,
    in_full: bool,
    /// How many cases met the premise.
    pub met: u64,
}

impl<'a> Runner<'a> {
    /// With no limit on `cases`, every tuple is tried, repeats too.
    pub fn new(property: &'a Property, cases: Option<u64>) -> Self {
        let cache = cases.map_or(0, |cases| {
            (cases.clamp(64, 1 << 14) * 4).next_power_of_two()
        });
        let limit = cases.unwrap_or(u64::MAX);
        Self {
            property,
            pools: property.variables.iter().map(|_| Pool::default()).collect(),
            tally: Tally {
                cases: limit,
                attempts_left: limit.max(25).saturating_mul(ATTEMPTS_PER_CASE),
                unmet: 0,
                recent: vec![0; cache as usize],
            },
            in_full: cases.is_none(),
            met: 0,
        }
    }

    pub fn arity(&self) -> usize {
        self.pools.len()
    }

    pub fn space(&self, variable: usize) -> &'a Space {
        &self.property.variables[variable].space
    }

    pub fn pool_size(&self, variable: usize) -> usize {
        self.pools[variable].raws.len()
    }

    /// Whether the premise has turned a case away.
    pub fn is_premised(&self) -> bool {
        self.tally.unmet > 0
    }

    /// Whether a filter has turned a value away.
    pub fn is_filtered(&self) -> bool {
        self.pools.iter().any(|pool| pool.rejected > 0)
    }

    /// Charges for work that is not a case, and stops once there was too much.
    pub fn spend(&mut self, attempts: u64) -> ControlFlow<Stop> {
        self.tally.attempts_left = self.tally.attempts_left.saturating_sub(attempts);
        if self.tally.attempts_left == 0 || self.met >= self.tally.cases {
            return ControlFlow::Break(Stop::Spent);
        }
        ControlFlow::Continue(())
    }

    /// Builds the pool of one variable. Each variable has values of its own,
    /// because two that were built apart may differ in ways that a clone does not.
    pub fn load(&mut self, variable: usize, raws: &[Raw]) -> ControlFlow<Stop> {
        let (typed, space) = (
            &self.property.variables[variable].typed,
            self.space(variable),
        );
        let pool = &mut self.pools[variable];
        pool.raws.clear();
        pool.fingerprints.clear();
        if pool.values.len() < raws.len() {
            pool.values.resize_with(raws.len(), || None);
        }
        for raw in raws {
            match catch(|| typed.build(raw, &mut pool.values[pool.raws.len()])) {
                Ok(true) => pool.accept(raw),
                Ok(false) => pool.rejected += 1,
                Err(_) if space.has_result(raw) => {}
                Err(panic) => {
                    let failure = Failure::in_building(variable, raw, panic);
                    return ControlFlow::Break(Stop::Failed(Box::new(failure)));
                }
            }
        }
        self.spend(ATTEMPTS_PER_VALUE * raws.len() as u64)
    }

    /// Tries every tuple of the pools.
    pub fn try_all(&mut self) -> ControlFlow<Stop> {
        let sizes: Picks = self.pools.iter().map(|pool| pool.raws.len()).collect();
        let mut done = sizes.contains(&0);
        let mut started = false;
        self.try_each(u64::MAX, |picks| {
            if std::mem::replace(&mut started, true) {
                done = (0..picks.len()).rev().all(|i| {
                    picks[i] += 1;
                    let carry = picks[i] == sizes[i];
                    if carry {
                        picks[i] = 0;
                    }
                    carry
                });
            }
            !done
        })
    }

    /// Tries up to `attempts` random tuples, or until `cases` met the premise.
    pub fn try_some(&mut self, cases: u64, attempts: u64, dice: &mut Dice) -> ControlFlow<Stop> {
        let sizes: Picks = self.pools.iter().map(|pool| pool.raws.len()).collect();
        let tuples = sizes
            .iter()
            .fold(1_u64, |n, &size| n.saturating_mul(size as u64));
        if tuples <= cases.max(attempts / 2) {
            return self.try_all();
        }
        let mut left = attempts;
        self.try_each(cases, |picks| {
            // One draw serves several variables: each takes the top digit in its own base.
            for (picks, sizes) in picks.chunks_mut(8).zip(sizes.chunks(8)) {
                let mut bits = dice.bits();
                for (pick, &size) in picks.iter_mut().zip(sizes) {
                    let scaled = u128::from(bits) * size as u128;
                    (*pick, bits) = ((scaled >> 64) as usize, scaled as u64);
                }
            }
            left = left.saturating_sub(1);
            left > 0
        })
    }

    /// Tries the tuples that `next` writes, until it says that there are no
    /// more or `cases` met the premise.
    pub fn try_each(
        &mut self,
        cases: u64,
        mut next: impl FnMut(&mut [usize]) -> bool,
    ) -> ControlFlow<Stop> {
        let goal = self.met.saturating_add(cases).min(self.tally.cases);
        let mut picks: Picks = smallvec![0; self.pools.len()];
        let mut values: SmallVec<[&dyn Any; 6]> = smallvec![&() as &dyn Any; self.pools.len()];
        let (picks, values) = (picks.as_mut_slice(), values.as_mut_slice());
        let mut attempts = 0;
        while self.met < goal && next(picks) {
            attempts += 1;
            let mut fingerprint = 0;
            for i in 0..picks.len() {
                let pool = &self.pools[i];
                fingerprint = mix(fingerprint, pool.fingerprints[picks[i]]);
                values[i] = pool.value(picks[i]);
            }
            if self.tally.is_repeat(fingerprint) {
                continue;
            }
            match catch(|| self.property.at(values)) {
                Ok(Outcome::Holds) => self.met += 1,
                Ok(Outcome::Unmet) => self.tally.unmet += 1,
                failed => {
                    if let Some(failure) = self.failure(picks, failed) {
                        self.met += 1;
                        return ControlFlow::Break(Stop::Failed(failure));
                    }
                }
            }
        }
        ControlFlow::Continue(attempts).map_continue(|attempts| {
            self.tally.attempts_left = self.tally.attempts_left.saturating_sub(attempts);
        })
    }

    /// Whether a tuple meets the premise. It is not counted as a case.
    pub fn probe(&mut self, picks: [usize; 3]) -> ControlFlow<Stop, bool> {
        let value = |i: usize| self.pools[i].value(picks[i]);
        match catch(|| self.property.at(&[value(0), value(1), value(2)])) {
            Ok(Outcome::Holds) => ControlFlow::Continue(true),
            Ok(Outcome::Unmet) => ControlFlow::Continue(false),
            failed => match self.failure(&picks, failed) {
                Some(failure) => {
                    self.met += 1;
                    ControlFlow::Break(Stop::Failed(failure))
                }
                None => ControlFlow::Continue(false),
            },
        }
    }

    #[cold]
    fn failure(&self, picks: &[usize], result: Result<Outcome, String>) -> Option<Box<Failure>> {
        let raws = self
            .pools
            .iter()
            .zip(picks)
            .map(|(pool, &i)| pool.raws[i].clone());
        let fault = Fault::of(result)?;
        Failure::new(self.property, Raw::from_parts(raws), fault).map(Box::new)
    }

    /// Why finding nothing would say too little, if it would.
    pub fn doubt(&self) -> Option<String> {
        let mut pools = self.pools.iter().zip(&self.property.variables);
        let starved = pools.find(|(pool, _)| {
            let few = pool.different.len() < ENOUGH_VALUES && pool.rejected > pool.accepted;
            let nearly_all = few || pool.rejected / 100 > pool.accepted;
            pool.rejected > 0 && (pool.accepted == 0 || nearly_all && !self.in_full)
        });
        if let Some((pool, variable)) = starved {
            let (name, tried) = (variable.name, pool.accepted + pool.rejected);
            return Some(format!(
                "The filter on the domain of {name} rejected {} of {tried} values. \
                 Build the values with `map`, or list them with `Domain::of`.",
                pool.rejected
            ));
        }
        let (met, Tally { cases, unmet, .. }) = (self.met, &self.tally);
        // Few cases are enough when the domain has few: then few were unmet, too.
        // A premise such as `a == b` is met only once for each value.
        let values = self.pools.iter().map(|pool| pool.different.len()).max();
        let needed = (cases / 20).min(values.unwrap_or(0) as u64 / 2).max(1);
        let enough = met >= needed || met > 0 && (self.in_full || unmet < cases);
        (!enough).then(|| format!("Only {met} of {} cases met the premise.", met + unmet))
    }
}

impl Pool {
    fn accept(&mut self, raw: &Raw) {
        let fingerprint = raw.fingerprint();
        self.raws.push(raw.clone());
        self.fingerprints.push(fingerprint);
        self.accepted += 1;
        if self.different.len() < 2 * ENOUGH_CASES && !self.different.contains(&fingerprint) {
            self.different.push(fingerprint);
        }
    }

    #[inline]
    fn value(&self, index: usize) -> &dyn Any {
        match &self.values[index] {
            Some(value) => &**value,
            None => unreachable!("each raw value of a pool was built"),
        }
    }
}
