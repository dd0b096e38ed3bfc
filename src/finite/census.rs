//! One line for each law, on an audit of all small semirings.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use itertools::Itertools;

use super::Model;
use crate::algebra::Axiom;
use crate::engine::Verdict;
use crate::report::{CellResult, Report};

/// The classes that the semirings of a law are compared with.
const CLASSES: [(&str, &[Axiom]); 3] = [
    ("idempotent", &[Axiom::AddIdempotent]),
    ("commutative", &[Axiom::MulCommutative]),
    (
        "idempotent and commutative",
        &[Axiom::AddIdempotent, Axiom::MulCommutative],
    ),
];

/// Semirings, by their position in the list of models.
type Members = BTreeSet<usize>;

/// Says of each law how many semirings it holds for, and whether those form a known class.
///
/// A law holds for a semiring and a monad if it does on every shape of the report.
#[derive(Clone, Copy, Debug)]
pub struct Census<'a> {
    report: &'a Report,
    models: &'a [Model],
}

impl<'a> Census<'a> {
    /// Sums up the cells of `report` that ran on one of `models`.
    pub fn new(report: &'a Report, models: &'a [Model]) -> Self {
        Self { report, models }
    }
}

impl fmt::Display for Census<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let positions: HashMap<_, _> = self.models.iter().map(Model::name).zip(0..).collect();
        let classes = CLASSES.map(|(name, axioms)| {
            let is_member = |model: &Model| axioms.iter().all(|&axiom| model.obeys(axiom));
            (name, self.models.iter().positions(is_member).collect())
        });
        let cells = self.report.results.iter().filter_map(|result| {
            let semiring = *positions.get(result.semiring.as_ref()?)?;
            Some(Cell { semiring, result })
        });
        let laws = grouped(cells, |cell| &cell.result.law);
        let margin = laws.iter().map(|(law, _)| law.len()).max().unwrap_or(0);
        for (law, cells) in laws {
            writeln!(f, "{law:margin$}  {}", line(cells, &classes))?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Cell<'a> {
    semiring: usize,
    result: &'a CellResult,
}

/// Such as `list, bag: holds for all 9; set: holds for 5 of 9, just the idempotent ones`.
fn line(cells: Vec<Cell<'_>>, classes: &[(&str, Members)]) -> String {
    let monads = grouped(cells, |cell| cell.result.monad.as_deref());
    let tallies = monads
        .into_iter()
        .map(|(monad, cells)| (monad, Tally::of(&cells)));
    let clause = |(tally, monads): (Tally, Vec<(Option<&str>, Tally)>)| {
        let sentence = tally.describe(classes);
        match monads.iter().filter_map(|(monad, _)| *monad).join(", ") {
            monads if monads.is_empty() => sentence,
            monads => format!("{monads}: {sentence}"),
        }
    };
    let alike = grouped(tallies, |(_, tally)| tally.clone());
    alike.into_iter().map(clause).join("; ")
}

/// How one law fared on one monad.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tally {
    ran: Members,
    holding: Members,
    /// How many were neither seen to hold nor seen to fail.
    inconclusive: usize,
}

impl Tally {
    fn of(cells: &[Cell<'_>]) -> Self {
        let with = |fits: fn(Verdict) -> bool| -> Members {
            let fitting = cells.iter().filter(|cell| fits(cell.result.verdict));
            fitting.map(|cell| cell.semiring).collect()
        };
        let (ran, doubted) = (with(|_| true), with(|verdict| !verdict.holds()));
        Self {
            holding: &ran - &doubted,
            inconclusive: doubted.len() - with(Verdict::fails).len(),
            ran,
        }
    }

    fn describe(&self, classes: &[(&str, Members)]) -> String {
        let (holding, ran) = (self.holding.len(), self.ran.len());
        if holding == ran {
            return format!("holds for all {ran}");
        }
        let covered = classes
            .iter()
            .map(|(name, members)| (name, members & &self.ran))
            .filter(|(_, members)| !members.is_empty() && members.is_subset(&self.holding));
        let class = match covered.min_by_key(|(_, members)| holding - members.len()) {
            Some((name, members)) => match holding - members.len() {
                0 => format!(", just the {name} ones"),
                more => format!(", the {name} ones and {more} more"),
            },
            None => String::new(),
        };
        let doubt = match self.inconclusive {
            0 => String::new(),
            count => format!(" ({count} inconclusive)"),
        };
        format!("holds for {holding} of {ran}{class}{doubt}")
    }
}

/// Groups `items` by `key`, in the order in which the keys first appear.
fn grouped<T, K: Clone + Eq + std::hash::Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    let mut groups = indexmap::IndexMap::<K, Vec<T>>::new();
    for item in items {
        groups.entry(key(&item)).or_default().push(item);
    }
    groups.into_iter().collect()
}
