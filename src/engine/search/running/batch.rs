//! Runs the law on one batch of cases, and sees to it that their values are fresh where it matters.
//!
//! Building a value costs more than most laws do, so each is reused in many cases. But a law can
//! change a value that has a `Cell` or a lock in it, and so hide a fault from the later cases, or
//! give them one. So in an enumeration, which may be a proof, each case gets fresh values. And in
//! any search, a failure counts only if it comes on fresh values too.

use std::ops::Range;

use super::runner::Runner;
use crate::engine::cases::{BATCH, Batch};
use crate::engine::context;
use crate::engine::labels::CaseLabels;
use crate::engine::panics::catch;
use crate::engine::search::failures::{Failure, Fault, REPEATS, fresh, variable_with_result};

/// What came of one batch of cases.
pub(super) struct Tried {
    /// Whether each case met the premise.
    pub met: [bool; BATCH],
    pub unmet: u64,
    pub failure: Option<Failure>,
    /// The labels of each case that had any, with its number.
    pub labels: Vec<(usize, CaseLabels)>,
}

impl Runner<'_> {
    /// Runs the law on `count` tuples, which are given end to end, up to the first that fails.
    pub(super) fn run_batch(&mut self, tuples: &[usize], count: usize) -> Tried {
        let mut tried = Tried {
            met: [false; BATCH],
            unmet: 0,
            failure: None,
            labels: Vec::new(),
        };
        let arity = self.arity();
        let tuple = |number: usize| &tuples[number * arity..(number + 1) * arity];
        let may_change_values = self.pools.iter().any(|pool| !pool.is_plain);
        let mut next = 0;
        while next < count && tried.failure.is_none() {
            let mut numbers = next..count;
            if may_change_values && self.needs_fresh_values {
                numbers.end = next + 1;
                if let Err(failure) = self.refresh(tuple(next)) {
                    tried.failure = Some(failure);
                    break;
                }
            }
            let (ran, fault) = self.run_until_fault(tuples, numbers, &mut tried);
            next = ran.end;
            let mut last_was_fresh = true;
            if may_change_values {
                ran.for_each(|number| last_was_fresh = self.note_use(tuple(number)));
            }
            if let Some(fault) = fault {
                tried.failure = self.confirm(tuple(next - 1), fault, last_was_fresh);
                tried.met[next - 1] = tried.failure.is_some();
            }
        }
        tried
    }

    /// Runs the cases with these `numbers` until one panics or fails.
    /// It gives the numbers of those that ran, and the fault of the last if it has one.
    fn run_until_fault(
        &self,
        tuples: &[usize],
        numbers: Range<usize>,
        tried: &mut Tried,
    ) -> (Range<usize>, Option<Fault>) {
        let pools = &Vec::from_iter(self.pools.iter().map(|pool| &*pool.store));
        let mut cases = (self.property).cases(Batch::Many { pools, tuples }, numbers.clone());
        cases.met_premise = tried.met;
        context::clear_case_marks();
        let (result, labels) = context::labelled(|| catch(|| self.property.run(&mut cases)));
        tried.labels.extend(labels);
        let fault = match result {
            Ok(()) => cases.broken.take().map(Fault::Broken),
            Err(panic) => Fault::of_panic(panic, self.property).or_else(|| {
                cases.unmet += 1;
                None
            }),
        };
        tried.met = cases.met_premise;
        tried.unmet += cases.unmet;
        let end = numbers.end.min(cases.remaining.start + 1);
        (numbers.start..end, fault)
    }

    fn refresh(&mut self, tuple: &[usize]) -> Result<(), Failure> {
        for (variable, (pool, &position)) in self.pools.iter_mut().zip(tuple).enumerate() {
            if let Err(panic) = pool.refresh(position) {
                let raw = &pool.entries[position].raw;
                return Err(Failure::in_building(variable, raw, panic));
            }
        }
        Ok(())
    }

    /// Notes that a case has run on `tuple`, and says whether all its values were fresh until then.
    fn note_use(&mut self, tuple: &[usize]) -> bool {
        let mut was_fresh = true;
        for (pool, &position) in self.pools.iter_mut().zip(tuple) {
            was_fresh &= pool.note_use(position);
        }
        self.counts.reused += u64::from(!was_fresh);
        was_fresh
    }

    /// The failure of the case with this `fault`, unless the fault is not held against the law.
    fn confirm(&mut self, tuple: &[usize], mut fault: Fault, was_fresh: bool) -> Option<Failure> {
        let case = self.case(tuple);
        // A result of the operations may overflow where the domain's own values do not.
        if let Fault::Panic(panic) = &fault
            && !panic.fatal
            && variable_with_result(&self.property.variables, &case).is_some()
        {
            self.counts.excused.add(1, panic);
            return None;
        }
        if !was_fresh {
            // A fault may depend on chance, as on the order of a `HashMap`, so it gets several tries.
            let Some(on_fresh) = (0..REPEATS).find_map(|_| fresh::fault(self.property, &case))
            else {
                self.counts.failed_by_reuse += 1;
                self.needs_fresh_values = true;
                return None;
            };
            fault = on_fresh;
        }
        Some(Failure::new(case, fault))
    }
}
