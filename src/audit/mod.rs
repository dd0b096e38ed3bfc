//! The audit: which cells exist, and selecting and running them.
//!
//! ```
//! use lawcheck::audit::Audit;
//!
//! let report = Audit::new().law("algebra.union")?.semirings(["sum-product"])?.check();
//! let verdicts: Vec<_> = report.results.iter().map(|r| r.verdict.to_string()).collect();
//! assert_eq!(verdicts, ["passed", "passed", "refuted"]); // list, bag, set
//! # Ok::<(), lawcheck::names::UnknownName>(())
//! ```

mod budget;
mod builtin;
mod cell;
#[cfg(feature = "finite")]
mod conjectures;
mod expectation;
mod general;
mod ingredients;
mod monad;
mod search;
mod semiring;
mod steps;

use std::sync::{Arc, LazyLock, OnceLock};

use itertools::{Itertools, iproduct};

use crate::algebra::monads::List;
use crate::algebra::{Collection, Shape};
use crate::laws::paper;
use crate::names::UnknownName;
use crate::report::{CellResult, Report};
use crate::suite::assertion::Assertion;
use crate::suite::environment::{Settings, chosen_law};

#[doc(inline)]
pub use crate::laws::paper::{Axes, Claim, Hypothesis, Structure};
pub use cell::Cell;
#[cfg(feature = "finite")]
pub use conjectures::ConjectureError;
pub use monad::NamedMonad;
pub use semiring::NamedSemiring;

/// Every law of the audit, in the order of the report.
pub fn catalogue() -> &'static [Claim] {
    static CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
        let mut claims = paper::claims::<List>();
        for claim in &mut claims {
            claim.cases = budget::usual_cases(claim);
        }
        claims
    });
    &CLAIMS
}

/// The law with this id.
///
/// # Errors
///
/// If there is none.
pub fn claim(id: &str) -> Result<&'static Claim, UnknownName> {
    let found = catalogue().iter().find(|claim| claim.id == id);
    found.ok_or_else(|| UnknownName::new("law", id, catalogue().iter().map(|claim| &claim.id)))
}

/// A selection of cells, with a seed and a budget.
///
/// Choosing values on an axis leaves out the laws that do not use that axis.
#[derive(Clone)]
#[must_use = "an audit does nothing until `.check()` or `.assert()` runs it"]
pub struct Audit {
    claims: Vec<&'static Claim>,
    semirings: Vec<Arc<NamedSemiring>>,
    monads: Vec<Arc<NamedMonad>>,
    shapes: Vec<Arc<Shape>>,
    settings: Settings,
}

impl Default for Audit {
    fn default() -> Self {
        Self::new()
    }
}

impl Audit {
    /// Every law on every built-in semiring, monad and shape.
    pub fn new() -> Self {
        Self {
            claims: catalogue().iter().collect(),
            semirings: NamedSemiring::builtin().to_vec(),
            monads: NamedMonad::builtin().to_vec(),
            shapes: Shape::named().into_iter().map(Arc::new).collect(),
            settings: Settings::default(),
        }
    }

    /// Every law about semirings, on the one that `structure` builds. It is
    /// called for each cell, so values and operations need not be `Send`.
    pub fn of_semiring(
        name: &str,
        structure: impl Fn() -> Structure + Send + Sync + 'static,
    ) -> Self {
        Self::new().with_semirings([NamedSemiring::new(name, structure)])
    }

    /// Every law about monads, on the collection monad `M`.
    pub fn of_monad<M: Collection>(name: &str) -> Self {
        Self::new().with_monads([NamedMonad::new::<M>(name)])
    }

    /// Runs these semirings in place of the built-in ones.
    pub fn with_semirings(mut self, semirings: impl IntoIterator<Item = NamedSemiring>) -> Self {
        self.semirings = semirings.into_iter().map(Arc::new).collect();
        self.laws(|claim| claim.axes.semiring)
    }

    /// Runs these monads in place of the built-in ones.
    pub fn with_monads(mut self, monads: impl IntoIterator<Item = NamedMonad>) -> Self {
        self.monads = monads.into_iter().map(Arc::new).collect();
        self.laws(|claim| claim.axes.monad)
    }

    /// Keeps the laws that `keep` accepts.
    pub fn laws(mut self, keep: impl Fn(&Claim) -> bool) -> Self {
        self.claims.retain(|claim| keep(claim));
        self
    }

    /// Keeps the law with this id.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn law(self, id: &str) -> Result<Self, UnknownName> {
        claim(id)?;
        Ok(self.laws(|claim| claim.id == id))
    }

    /// Keeps the laws that belong to any of these exercises.
    pub fn exercises(self, numbers: &[u8]) -> Self {
        self.laws(|claim| {
            claim
                .exercises
                .iter()
                .any(|number| numbers.contains(number))
        })
    }

    /// Keeps the semirings with these names.
    ///
    /// # Errors
    ///
    /// If the audit has no semiring of one of the names.
    pub fn semirings(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, UnknownName> {
        keep_named("semiring", &mut self.semirings, names, NamedSemiring::name)?;
        Ok(self.laws(|claim| claim.axes.semiring))
    }

    /// Keeps the monads with these names.
    ///
    /// # Errors
    ///
    /// If the audit has no monad of one of the names.
    pub fn monads(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, UnknownName> {
        keep_named("monad", &mut self.monads, names, NamedMonad::name)?;
        Ok(self.laws(|claim| claim.axes.monad))
    }

    /// Runs these shapes in place of the named ones.
    pub fn shapes(mut self, shapes: impl IntoIterator<Item = Shape>) -> Self {
        self.shapes = shapes.into_iter().unique().map(Arc::new).collect();
        self.laws(|claim| claim.axes.shape)
    }

    /// Sets the seed, which is otherwise 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self
    }

    /// Sets the cases for each cell, in place of the default budget.
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self
    }

    /// The selected cells, in the order of the report.
    pub fn cells(&self) -> Vec<Cell> {
        fn axis<T>(used: bool, values: &[Arc<T>]) -> Vec<Option<&Arc<T>>> {
            if used {
                values.iter().map(Some).collect()
            } else {
                vec![None]
            }
        }
        let cells_of = |&claim: &&'static Claim| {
            let semirings = axis(claim.axes.semiring, &self.semirings);
            let monads = axis(claim.axes.monad, &self.monads);
            let shapes = axis(claim.axes.shape, &self.shapes);
            iproduct!(semirings, monads, shapes)
                .filter_map(move |(s, m, f)| Cell::new(claim, s.cloned(), m.cloned(), f.cloned()))
        };
        self.claims.iter().flat_map(cells_of).collect()
    }

    /// Runs one cell. The result depends on the cell, the seed and the budget alone.
    pub fn run(&self, cell: &Cell) -> CellResult {
        cell.run(self.settings.budget().seed, self.settings.cases, None)
    }

    /// Runs these cells, and calls `done` as each ends. With the feature
    /// `parallel`, they run on rayon's current thread pool.
    pub fn run_all(&self, cells: &[Cell], done: impl Fn(&CellResult) + Sync) -> Report {
        #[cfg(feature = "parallel")]
        use rayon::prelude::*;
        let (seed, cases) = (self.settings.budget().seed, self.settings.cases_asked());
        let groups = steps::groups(cells);
        let slots: Vec<_> = cells.iter().map(|_| OnceLock::new()).collect();
        // Cells differ in cost a thousandfold, so each group is a task of its own.
        #[cfg(feature = "parallel")]
        let groups = groups.par_iter().with_max_len(1);
        #[cfg(not(feature = "parallel"))]
        let groups = groups.iter();
        groups.for_each(|positions| {
            let group = positions.iter().map(|&at| &cells[at]).collect_vec();
            for (&at, result) in positions.iter().zip(steps::run(&group, seed, cases)) {
                done(slots[at].get_or_init(|| result));
            }
        });
        let results = slots
            .into_iter()
            .map(|slot| slot.into_inner().expect("each cell is in a group"));
        Report::new(seed, cases, results.collect())
    }

    /// Runs every selected cell. `LAWCHECK_SEED` and `LAWCHECK_CASES` set what
    /// the code leaves unset. `LAWCHECK_EFFORT` and `LAWCHECK_ONLY` act as on a suite.
    ///
    /// # Panics
    ///
    /// If one of those variables is needed and has a bad value.
    #[track_caller]
    pub fn check(&self) -> Report {
        let settings = self.settings.or_environment();
        let mut cells = self.cells();
        if let Some(id) = chosen_law(self.claims.iter().map(|claim| claim.id.as_str())) {
            cells.retain(|cell| cell.claim().id == id);
        }
        Self {
            settings,
            ..self.clone()
        }
        .run_all(&cells, |_| {})
    }

    /// Runs every selected cell, and fails the test unless all meet their expectation.
    ///
    /// # Panics
    ///
    /// With the report, if a cell does not meet its expectation, or there is no cell.
    #[track_caller]
    pub fn assert(&self) {
        let assertion = Assertion::begin();
        let mut report = self.check();
        assert!(!report.results.is_empty(), "the audit selects no cell");
        assertion.record(&mut report);
        assertion.end(&report, report.weak_passes());
    }
}

fn keep_named<T>(
    kind: &'static str,
    values: &mut Vec<Arc<T>>,
    names: impl IntoIterator<Item = impl AsRef<str>>,
    name_of: fn(&T) -> &str,
) -> Result<(), UnknownName> {
    let names = names
        .into_iter()
        .map(|name| name.as_ref().to_owned())
        .collect_vec();
    let known = values.iter().map(|value| name_of(value));
    if let Some(unknown) = names
        .iter()
        .find(|name| !known.clone().contains(&name.as_str()))
    {
        return Err(UnknownName::new(kind, unknown, known));
    }
    values.retain(|value| names.iter().any(|name| name == name_of(value)));
    Ok(())
}
