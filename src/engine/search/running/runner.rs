//! Runs a law on cases from the pools of its variables, and keeps count.
//!
//! A case is given as a *tuple*, which has a position in the pool of each variable. It has
//! nothing to do with the kind `Tuple`.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::labelled::LabelledCases;
use super::limits::{Flow, Limits, Stop};
use super::pool::{Entry, Pool};
use super::recent::Recent;
use super::samples::ShownCases;
use super::valid::ValidValues;
use crate::engine::Property;
use crate::engine::cases::BATCH;
use crate::engine::dice::mix;
use crate::engine::evidence::{CaseCounts, Evidence, UndrawnVariant, VariableRecord};
use crate::engine::kinds::choice::has_result;
use crate::engine::raw::Raw;
use crate::engine::search::failures::Failure;
use crate::engine::space::Space;

/// Building a value costs about as much as this many attempts at a tuple.
const ATTEMPTS_PER_VALUE: u64 = 3;

pub(crate) struct Runner<'a> {
    pub property: &'a Property,
    pub pools: Vec<Pool<'a>>,
    pub limits: Limits<'a>,
    pub counts: CaseCounts,
    /// Some cases that met the premise. They are kept only after the premise has rejected one.
    pub valid: ValidValues,
    pub labels: LabelledCases,
    /// Whether each case gets values that no earlier case has used.
    pub(super) needs_fresh_values: bool,
    /// The pairs of variables that have been equal in every case that met the premise.
    always_equal: Vec<[usize; 2]>,
    samples: Option<ShownCases>,
    recent: Recent,
}

/// The largest case so far that met the premise.
struct Largest {
    size: usize,
    tuple: Vec<usize>,
}

impl<'a> Runner<'a> {
    pub fn new(property: &'a Property, limits: Limits<'a>) -> Self {
        let pools = Vec::from_iter(property.variables.iter().map(Pool::new));
        let pairs = (0..pools.len()).array_combinations();
        let key = |variable: usize| pools[variable].space.key();
        Self {
            property,
            always_equal: pairs.filter(|&[a, b]| key(a) == key(b)).collect(),
            pools,
            limits,
            counts: CaseCounts::default(),
            valid: ValidValues::default(),
            labels: LabelledCases::default(),
            needs_fresh_values: false,
            samples: None,
            recent: Recent::new(limits.cases),
        }
    }

    pub fn on_fresh_values(mut self) -> Self {
        self.needs_fresh_values = true;
        self
    }

    pub fn keeping_samples(mut self, keeps_samples: bool) -> Self {
        self.samples = keeps_samples.then(ShownCases::new);
        self
    }

    /// Writes what this runner has seen into the `evidence`, in place of what another one saw.
    pub fn record(&self, evidence: &mut Evidence) {
        let variables = self.pools.iter().zip(&self.property.variables);
        let records = variables.map(|(pool, variable)| VariableRecord {
            advice: variable.profile.adviser.advice(),
            never_drawn: Vec::from_iter(pool.undrawn.iter().map(UndrawnVariant::from)),
            ..pool.record.clone()
        });
        evidence.variables = records.collect();
        evidence.cases = self.counts.clone();
        evidence.labels = self.labels.counts();
        evidence.always_equal = self.always_equal.first().copied();
        evidence.samples = Vec::from_iter(self.samples.iter().flat_map(|s| s.texts.clone()));
    }

    /// A number that grows whenever a new case is tried, or a filter rejects a value.
    pub fn progress_count(&self) -> u64 {
        let rejected = self.pools.iter().map(|pool| pool.record.rejected);
        self.counts.tried() + rejected.sum::<u64>()
    }

    pub fn arity(&self) -> usize {
        self.pools.len()
    }

    pub fn space(&self, variable: usize) -> &'a Space {
        self.pools[variable].space
    }

    pub fn spaces(&self) -> impl Iterator<Item = &'a Space> + use<'a> {
        self.property
            .variables
            .iter()
            .map(|variable| variable.space())
    }

    /// Charges for work that is not a case, and stops once there was too much.
    pub fn spend(&mut self, attempts: u64) -> Flow {
        self.limits.attempts += attempts;
        self.limits.check(self.counts.met)
    }

    /// Fills the pool of a variable with newly built values.
    pub fn load(&mut self, variable: usize, values: &[Raw]) -> Flow {
        let space = self.space(variable);
        let entries = values.iter().map(|raw| Entry::new(space, raw.clone()));
        self.load_entries(variable, &mut entries.collect_vec().iter())
    }

    /// [`load`](Self::load), for raw values that have their entries already.
    pub fn load_entries(
        &mut self,
        variable: usize,
        entries: &mut dyn Iterator<Item = &Entry>,
    ) -> Flow {
        let pool = &mut self.pools[variable];
        if let Err((raw, panic)) = pool.clear() {
            return failed(Failure::in_building(variable, &raw, panic));
        }
        for entry in entries {
            self.limits.attempts += ATTEMPTS_PER_VALUE;
            if pool.space.has_sizes() {
                self.limits.nodes += entry.raw.nodes() as u64;
            }
            match pool.add(entry) {
                Ok(()) => {}
                Err(panic) if self.property.discards(&panic) => {}
                // An operation panicked on two values of the domain. A law may never apply it to those.
                Err(panic) if !panic.fatal && has_result(pool.space, &entry.raw) => {
                    self.counts.excused.add(1, &panic);
                }
                Err(panic) => return failed(Failure::in_building(variable, &entry.raw, panic)),
            }
        }
        self.limits.check(self.counts.met)
    }

    /// Gives each variable just its value in `case`, and says whether the filters accept them all.
    pub fn load_case(&mut self, case: &Raw) -> Flow<bool> {
        for (variable, raw) in case.parts().iter().enumerate() {
            if !matches!(&self.pools[variable].entries[..], [only] if only.raw == *raw) {
                self.load(variable, std::slice::from_ref(raw))?;
            }
        }
        self.spend(1)?;
        ControlFlow::Continue(self.pools.iter().all(|pool| pool.len() == 1))
    }

    /// Tries a single case.
    pub fn try_case(&mut self, case: &Raw) -> Flow {
        self.load_case(case)?;
        self.try_all_tuples()
    }

    /// Tries the tuples that `next` writes, until it says that there are no more or so many `cases`
    /// have met the premise.
    pub fn try_tuples(&mut self, cases: u64, mut next: impl FnMut(&mut [usize]) -> bool) -> Flow {
        let goal = self
            .counts
            .met
            .saturating_add(cases)
            .min(self.limits.cases.unwrap_or(u64::MAX));
        let (arity, batch_size) = (self.arity(), self.batch_size());
        let mut buffer = vec![0; batch_size * arity];
        let (tuples, mut largest, mut has_more) = (&mut buffer[..], None, true);
        while has_more && self.counts.met < goal {
            self.limits.check_work()?;
            let (room, mut written) = ((goal - self.counts.met).min(batch_size as u64) as usize, 0);
            while written < room && next(&mut tuples[written * arity..(written + 1) * arity]) {
                written += 1;
            }
            has_more = written == room;
            self.limits.attempts += written as u64;
            let count = self.drop_repeats(tuples, written);
            let tried = self.run_batch(tuples, count);
            // The labelled cases are read first, because `keep_met` moves the tuples.
            let with_case = |(number, labels): (usize, _)| {
                let case = tried.met[number].then(|| self.case(&tuples[number * arity..][..arity]));
                (labels, case)
            };
            let labelled = Vec::from_iter(tried.labels.into_iter().map(with_case));
            let met_count = self.keep_met(tuples, &tried.met[..count]);
            self.count_met(tuples, met_count);
            self.counts.unmet += tried.unmet;
            // Valid cases are kept only once the premise has rejected one, so until then the
            // largest need not be tracked.
            if self.counts.unmet > 0 {
                self.note_largest(tuples, met_count, &mut largest);
            }
            for (labels, case) in labelled {
                self.labels.note(labels, case.as_ref(), self.counts.met);
            }
            tried.failure.map_or(ControlFlow::Continue(()), failed)?;
        }
        if let Some(Largest { size, tuple }) = largest {
            self.valid.keep(size, self.case(&tuple));
        }
        ControlFlow::Continue(())
    }

    /// Moves those of `count` tuples that were not tried lately to the front, and says how many they are.
    fn drop_repeats(&mut self, tuples: &mut [usize], count: usize) -> usize {
        let arity = self.arity();
        let mut fingerprints = [0; BATCH];
        for (variable, pool) in self.pools.iter().enumerate() {
            let positions = tuples[..count * arity].chunks_exact(arity);
            for (hash, tuple) in fingerprints.iter_mut().zip(positions) {
                *hash = mix(*hash, pool.entries[tuple[variable]].fingerprint);
            }
        }
        let mut kept = 0;
        for (number, &fingerprint) in fingerprints[..count].iter().enumerate() {
            if self.recent.insert(fingerprint) {
                if kept < number {
                    tuples.copy_within(number * arity..(number + 1) * arity, kept * arity);
                }
                kept += 1;
            }
        }
        kept
    }

    /// Whether each of the `tuples`, which are given end to end, meets the premise.
    /// They do not count as cases, unless one fails.
    pub fn probe(&mut self, tuples: &[usize]) -> Flow<Vec<bool>> {
        let mut met = Vec::new();
        for batch in tuples.chunks(self.batch_size() * self.arity()) {
            self.limits.check_work()?;
            let count = batch.len() / self.arity();
            let tried = self.run_batch(batch, count);
            if let Some(failure) = tried.failure {
                let mut batch = batch.to_vec();
                let met_count = self.keep_met(&mut batch, &tried.met[..count]);
                self.count_met(&batch, met_count);
                failed(failure)?;
            }
            self.counts.probes += count as u64;
            met.extend_from_slice(&tried.met[..count]);
        }
        ControlFlow::Continue(met)
    }

    fn batch_size(&self) -> usize {
        self.limits
            .cases_at_once(self.counts.met + self.counts.unmet)
            .min(BATCH as u64) as usize
    }

    /// Moves the tuples that `met` the premise to the front, and says how many they are.
    fn keep_met(&self, tuples: &mut [usize], met: &[bool]) -> usize {
        if !met.contains(&false) {
            return met.len();
        }
        let (arity, mut kept) = (self.arity(), 0);
        for number in met.iter().positions(|&is_met| is_met) {
            tuples.copy_within(number * arity..(number + 1) * arity, kept * arity);
            kept += 1;
        }
        kept
    }

    /// Counts the first `count` of the `tuples`, which met the premise, and notes their sizes.
    fn count_met(&mut self, tuples: &[usize], count: usize) {
        let (arity, pools, met_before) = (self.arity(), &self.pools, self.counts.met);
        let tuple = |number: usize| &tuples[number * arity..(number + 1) * arity];
        self.counts.met += count as u64;
        while let Some(samples) = self.samples.as_mut().filter(|s| s.due <= self.counts.met) {
            // `due` counts from 1 over the whole search, and `tuple` from 0 within this batch.
            let sample = tuple((samples.due - met_before - 1) as usize);
            let values = (pools.iter().zip(sample)).map(|(pool, &at)| pool.store.get(at));
            samples.record(self.property.variables.iter().zip(values));
        }
        self.always_equal.retain(|&[a, b]| {
            let value =
                |number, variable: usize| &pools[variable].entries[tuple(number)[variable]].raw;
            (0..count).all(|number| value(number, a) == value(number, b))
        });
        for (variable, pool) in self.pools.iter_mut().enumerate() {
            pool.note_met((0..count).map(|number| tuples[number * arity + variable]));
        }
    }

    /// Replaces `largest` if one of the first `count` of the `tuples` is larger.
    fn note_largest(&self, tuples: &[usize], count: usize, largest: &mut Option<Largest>) {
        let arity = self.arity();
        for number in 0..count {
            let tuple = &tuples[number * arity..(number + 1) * arity];
            let entries = self.pools.iter().zip(tuple);
            let sizes = entries.map(|(pool, &at)| pool.entries[at].dimensions.size);
            let size = sizes.max().unwrap_or(0);
            if largest.as_ref().is_none_or(|largest| size > largest.size) {
                *largest = Some(Largest {
                    size,
                    tuple: tuple.to_vec(),
                });
            }
        }
    }

    /// The raw values of the case at `tuple`.
    pub(super) fn case(&self, tuple: &[usize]) -> Raw {
        let entries = self.pools.iter().zip(tuple);
        entries
            .map(|(pool, &position)| pool.entries[position].raw.clone())
            .collect()
    }
}

fn failed(failure: Failure) -> Flow {
    ControlFlow::Break(Stop::Failed(Box::new(failure)))
}
