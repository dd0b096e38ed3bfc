//! Runs a property on cases from pools of values, and keeps count.

use std::ops::ControlFlow;

use super::failure::{Failure, Fault};
use super::limits::{Limits, Stop};
use super::pool::{Batch, Pool};
use super::recent::Recent;
use super::valid::ValidValues;
use crate::engine::Property;
use crate::engine::cases::{AT_ONCE, Column, Source};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// Building a value costs about as much as this many looks at a tuple.
const ATTEMPTS_PER_VALUE: u64 = 3;

pub(super) struct Runner<'a> {
    pub property: &'a Property,
    pub pools: Vec<Pool>,
    pub limits: Limits<'a>,
    /// The typed values of each pool, and the cases that are next.
    pub columns: Vec<Column>,
    pub recent: Recent,
    /// How many cases met the premise.
    pub met: u64,
    pub unmet: u64,
    /// How many more were looked at, only to see whether they meet it.
    pub probes: u64,
    /// Some cases that met the premise, once one has not.
    pub valid: ValidValues,
    /// Whether any variable's space has sizes.
    pub has_sizes: bool,
    /// The size of the case that is set aside in the columns, if there is one.
    largest_size: Option<usize>,
}

impl<'a> Runner<'a> {
    pub fn new(property: &'a Property, limits: Limits<'a>) -> Self {
        let columns =
            (property.variables.iter()).map(|variable| Column::new(variable.store.another()));
        Self {
            property,
            pools: property.variables.iter().map(|_| Pool::default()).collect(),
            limits,
            columns: columns.collect(),
            recent: Recent::new(limits.cases),
            met: 0,
            unmet: 0,
            probes: 0,
            valid: ValidValues::default(),
            has_sizes: property.variables.iter().any(|v| v.space.has_sizes()),
            largest_size: None,
        }
    }

    pub fn arity(&self) -> usize {
        self.pools.len()
    }

    pub fn space(&self, variable: usize) -> &'a Space {
        &self.property.variables[variable].space
    }

    pub fn spaces(&self) -> impl Iterator<Item = &'a Space> + use<'a> {
        self.property
            .variables
            .iter()
            .map(|variable| &variable.space)
    }

    pub fn pool_size(&self, variable: usize) -> usize {
        self.pools[variable].entries().len()
    }

    /// Charges for work that is not a case, and stops once there was too much.
    pub fn spend(&mut self, attempts: u64) -> ControlFlow<Stop> {
        self.limits.attempts += attempts;
        self.limits.check(self.met)
    }

    /// Builds the pool of each variable from what `batch` gives for its space.
    /// Variables over one space share a batch.
    pub fn load_each(
        &mut self,
        mut batch: impl FnMut(usize, &Space) -> Batch,
    ) -> ControlFlow<Stop> {
        for (variable, space) in self.spaces().enumerate() {
            let twin = (0..variable).find(|&v| self.space(v).key() == space.key());
            let batch = match twin {
                Some(twin) => self.pools[twin].batch.clone(),
                None => batch(variable, space),
            };
            self.load(variable, &batch)?;
        }
        ControlFlow::Continue(())
    }

    /// Builds one value for each variable, and says whether the filters let them all through.
    pub fn load_case(&mut self, case: &Raw) -> ControlFlow<Stop, bool> {
        for (variable, raw) in case.parts().iter().enumerate() {
            if !self.pools[variable].batch.is_just(raw) {
                self.load(variable, &Batch::of([raw.clone()]))?;
            }
        }
        self.spend(1)?;
        ControlFlow::Continue((0..self.arity()).all(|variable| self.pool_size(variable) == 1))
    }

    /// Builds the pool of one variable.
    pub fn load(&mut self, variable: usize, batch: &Batch) -> ControlFlow<Stop> {
        if self.space(variable).has_sizes() {
            self.limits.nodes += batch.values().map(Raw::nodes).sum::<usize>() as u64;
        }
        let (space, store) = (self.space(variable), &mut *self.columns[variable].store);
        match self.pools[variable].load(space, store, batch) {
            Ok(()) => self.spend(ATTEMPTS_PER_VALUE * batch.len() as u64),
            Err((raw, panic)) => {
                let failure = Failure::in_building(variable, &raw, panic);
                ControlFlow::Break(Stop::Failed(Box::new(failure)))
            }
        }
    }

    /// Whether a tuple meets the premise. It is not counted as a case, unless it fails.
    pub fn probe(&mut self, picks: &[usize]) -> ControlFlow<Stop, bool> {
        self.limits.check_work()?;
        for (column, &pick) in self.columns.iter_mut().zip(picks) {
            column.picks[0] = pick as u32;
        }
        let tried = self.run(1).map_break(|failure| self.stop_at(failure))?;
        self.probes += 1;
        ControlFlow::Continue(tried.met != 0)
    }

    /// Tries the first `count` cases of the columns, but for those with a bit in `skipped`.
    pub fn try_picked(&mut self, count: usize, skipped: u64) -> ControlFlow<Stop> {
        let wanted = first_cases(count) & !skipped;
        if wanted != 0 {
            let tried = self.run(wanted).map_break(|failed| self.stop_at(failed))?;
            self.count(tried);
        }
        ControlFlow::Continue(())
    }

    /// Runs the law on the cases with a bit in `wanted`, up to the first that fails.
    fn run(&self, wanted: u64) -> ControlFlow<(Box<Failure>, Tried), Tried> {
        let mut cases = self.property.cases(Source::Columns(&self.columns), wanted);
        let mut counted = wanted;
        while cases.left != 0 {
            let fault = match catch(|| self.property.run(&mut cases)) {
                Ok(()) => cases.broken.take().map(Fault::Broken),
                Err(panic) => Some(Fault::Panic(panic)),
            };
            let Some(fault) = fault else { break };
            let current = cases.current();
            let case = self.case(|column| column.picks[current]);
            if let Some(failure) = Failure::new(self.property, case, fault) {
                let tried = Tried::new(counted & first_cases(current + 1), cases.unmet);
                return ControlFlow::Break((Box::new(failure), tried));
            }
            // Its panic is excused.
            counted &= !(1 << current);
            cases.left &= !(1 << current);
        }
        ControlFlow::Continue(Tried::new(counted, cases.unmet))
    }

    #[cold]
    fn stop_at(&mut self, (failure, tried): (Box<Failure>, Tried)) -> Stop {
        self.count(tried);
        Stop::Failed(failure)
    }

    /// Counts the cases, and notes the last of the largest that met the premise.
    fn count(&mut self, Tried { mut met, unmet }: Tried) {
        self.unmet += u64::from(unmet.count_ones());
        self.met += u64::from(met.count_ones());
        if met != 0 && !self.has_sizes {
            met = 1 << met.ilog2();
        }
        let mut largest = None;
        while met != 0 {
            let (case, mut size) = (met.trailing_zeros() as usize, 0);
            for (pool, column) in self.pools.iter().zip(&self.columns) {
                size = size.max(pool.note_met(column.picks[case] as usize));
            }
            if Some(size) >= self.largest_size {
                (self.largest_size, largest) = (Some(size), Some(case));
            }
            met &= met - 1;
        }
        if let Some(case) = largest {
            (self.columns.iter_mut()).for_each(|column| column.kept = column.picks[case]);
        }
    }

    /// Keeps the largest case that has met the premise since this was last called.
    /// Which it is must not depend on how many cases were tried at once.
    pub fn keep_largest(&mut self) {
        if let Some(size) = self.largest_size.take().filter(|_| self.unmet > 0) {
            let case = self.case(|column| column.kept);
            self.valid.keep_with_nestings(size, case);
        }
    }

    fn case(&self, pick: impl Fn(&Column) -> u32) -> Raw {
        let pools = self.pools.iter().zip(&self.columns);
        Raw::from_parts(pools.map(|(pool, column)| pool.source(pick(column) as usize)))
    }
}

/// A bit for each case that met the premise, and for each that did not.
#[derive(Clone, Copy)]
struct Tried {
    met: u64,
    unmet: u64,
}

impl Tried {
    fn new(all: u64, unmet: u64) -> Self {
        let met = all & !unmet;
        Self { met, unmet }
    }
}

/// A bit for each of the first `count` cases.
fn first_cases(count: usize) -> u64 {
    u64::MAX.checked_shr((AT_ONCE - count) as u32).unwrap_or(0)
}
