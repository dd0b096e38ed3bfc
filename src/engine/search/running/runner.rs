//! Runs a law on cases from the pools of its variables, and keeps count.
//!
//! A case is given as a *tuple*, which has a position in the pool of each variable. It has
//! nothing to do with the kind `Tuple`.

use std::ops::ControlFlow;

use super::limits::{Flow, Limits, Stop};
use super::pool::{Entry, Pool};
use super::recent::Recent;
use super::samples::ShownCases;
use super::typed_values::{Built, TypedValues};
use super::valid::ValidValues;
use crate::engine::cases::{BATCH, Batch};
use crate::engine::dice::mix;
use crate::engine::panics::{Panic, catch};
use crate::engine::raw::Raw;
use crate::engine::search::failures::{Failure, Fault};
use crate::engine::space::Space;
use crate::engine::{Outcome, Property};

/// Building a value costs about as much as this many attempts at a tuple.
const ATTEMPTS_PER_VALUE: u64 = 3;

pub(crate) struct Runner<'a> {
    pub property: &'a Property,
    pub pools: Vec<Pool<'a>>,
    pub limits: Limits<'a>,
    /// How many cases met the premise, and how many did not.
    pub met: u64,
    pub unmet: u64,
    /// How many more were looked at, only to see whether they meet it.
    pub probes: u64,
    /// Some cases that met the premise. They are kept only after the premise has rejected one.
    pub valid: ValidValues,
    pub samples: ShownCases,
    recent: Recent,
}

/// What came of one batch of cases.
struct Tried {
    /// Whether each case met the premise.
    met: [bool; BATCH],
    unmet: u64,
    failure: Option<Failure>,
}

/// The largest case so far that met the premise.
struct Largest {
    size: usize,
    tuple: Vec<usize>,
}

impl<'a> Runner<'a> {
    pub fn new(property: &'a Property, limits: Limits<'a>) -> Self {
        Self {
            property,
            pools: property.variables.iter().map(Pool::new).collect(),
            limits,
            met: 0,
            unmet: 0,
            probes: 0,
            valid: ValidValues::default(),
            samples: ShownCases::new(),
            recent: Recent::new(limits.cases),
        }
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
        self.limits.check(self.met)
    }

    /// Fills the pool of a variable with newly built values.
    pub fn load(&mut self, variable: usize, values: &[Raw]) -> Flow {
        let space = self.space(variable);
        let entries = values.iter().map(|raw| Entry::new(space, raw.clone()));
        self.fill(variable, entries, TypedValues::build)
    }

    /// Fills the pool of a variable with values that other laws may share.
    pub fn load_shared(&mut self, variable: usize, entries: &[Option<Entry>]) -> Flow {
        self.fill(
            variable,
            entries.iter().flatten().cloned(),
            TypedValues::find_or_build,
        )
    }

    fn fill(
        &mut self,
        variable: usize,
        entries: impl Iterator<Item = Entry>,
        build: impl Fn(&mut TypedValues, &Space, &Raw) -> Result<Built, Box<Panic>>,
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
            match build(&mut pool.typed, pool.space, &entry.raw) {
                Ok(built) => pool.add(entry, built),
                Err(panic) => return failed(Failure::in_building(variable, &entry.raw, panic)),
            }
        }
        self.limits.check(self.met)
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
            .met
            .saturating_add(cases)
            .min(self.limits.cases.unwrap_or(u64::MAX));
        let (arity, batch_size) = (self.arity(), self.batch_size());
        let mut buffer = vec![0; batch_size * arity];
        let (tuples, mut largest, mut has_more) = (&mut buffer[..], None, true);
        while has_more && self.met < goal {
            self.limits.check_work()?;
            let (room, mut written) = ((goal - self.met).min(batch_size as u64) as usize, 0);
            while written < room && next(&mut tuples[written * arity..(written + 1) * arity]) {
                written += 1;
            }
            has_more = written == room;
            self.limits.attempts += written as u64;
            let count = self.drop_repeats(tuples, written);
            let tried = self.run(tuples, count);
            self.count(tuples, &tried.met[..count], &mut largest);
            self.unmet += tried.unmet;
            tried.failure.map_or(ControlFlow::Continue(()), failed)?;
        }
        if let Some(Largest { size, tuple }) = largest.filter(|_| self.unmet > 0) {
            self.valid.keep(size, self.case(&tuple));
        }
        ControlFlow::Continue(())
    }

    /// Moves those of `count` tuples that were not tried lately to the front, and says how many they are.
    fn drop_repeats(&mut self, tuples: &mut [usize], count: usize) -> usize {
        let arity = self.arity();
        let mut fingerprints = [0; BATCH];
        for (variable, pool) in self.pools.iter().enumerate() {
            for (number, hash) in fingerprints[..count].iter_mut().enumerate() {
                *hash = mix(
                    *hash,
                    pool.entries[tuples[number * arity + variable]].fingerprint,
                );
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
            let tried = self.run(batch, count);
            if let Some(failure) = tried.failure {
                self.count(batch, &tried.met[..count], &mut None);
                failed(failure)?;
            }
            self.probes += count as u64;
            met.extend_from_slice(&tried.met[..count]);
        }
        ControlFlow::Continue(met)
    }

    fn batch_size(&self) -> usize {
        self.limits
            .cases_at_once(self.met + self.unmet)
            .min(BATCH as u64) as usize
    }

    /// Runs the law on `count` tuples, up to the first that fails.
    fn run(&self, tuples: &[usize], count: usize) -> Tried {
        let columns = &Vec::from_iter(self.pools.iter().map(Pool::column));
        let mut cases = self
            .property
            .cases(Batch::Many { columns, tuples }, 0..count);
        let mut failure = None;
        while failure.is_none() && !cases.remaining.is_empty() {
            let fault = match catch(|| self.property.run(&mut cases)) {
                Ok(()) => cases.broken.take().map(Fault::Broken),
                Err(panic) => match Fault::of(Err(panic)) {
                    None => {
                        cases.finish(Outcome::Unmet);
                        continue;
                    }
                    fault => fault,
                },
            };
            let Some((fault, number)) = fault.zip(cases.remaining.next()) else {
                break;
            };
            // After a panic that is excused there is no failure, and the batch goes on.
            failure = Failure::new(
                self.property,
                self.case(&tuples[number * self.arity()..]),
                fault,
            );
            cases.met_premise[number] = failure.is_some();
        }
        Tried {
            met: cases.met_premise,
            unmet: cases.unmet,
            failure,
        }
    }

    /// Counts the `tuples` that `met` the premise, and notes their sizes.
    fn count(&mut self, tuples: &[usize], met: &[bool], largest: &mut Option<Largest>) {
        let arity = self.arity();
        for (number, &is_met) in met.iter().enumerate() {
            if !is_met {
                continue;
            }
            self.met += 1;
            let tuple = &tuples[number * arity..(number + 1) * arity];
            if self.met == self.samples.due && self.property.keeps_samples {
                let values = self.pools.iter().zip(tuple).map(|(pool, &position)| {
                    let column = pool.column();
                    column.store.get(column.slots[position])
                });
                self.samples
                    .record(self.property.variables.iter().zip(values));
            }
            let mut size = 0;
            for (pool, &position) in self.pools.iter_mut().zip(tuple) {
                size = size.max(pool.note_met(position));
            }
            if largest.as_ref().is_none_or(|largest| size > largest.size) {
                *largest = Some(Largest {
                    size,
                    tuple: tuple.to_vec(),
                });
            }
        }
    }

    /// The raw values of the case that `tuple` begins with.
    fn case(&self, tuple: &[usize]) -> Raw {
        let entries = self.pools.iter().zip(tuple);
        entries
            .map(|(pool, &position)| pool.entries[position].raw.clone())
            .collect()
    }
}

fn failed(failure: Failure) -> Flow {
    ControlFlow::Break(Stop::Failed(Box::new(failure)))
}
