//! What the search for needed hypotheses found, as text and as JSON.

use std::fmt;
use std::path::PathBuf;

use itertools::Itertools;
use serde::Serialize;

use crate::algebra::Axiom;
use crate::audit::Claim;
use crate::engine::Counterexample;
use crate::finite::FiniteStructure;
use crate::report::{CellResult, FORMAT, printable};

/// What [`Needs::search`](super::Needs::search) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The law.
    pub claim: &'static Claim,
    /// The monad, if the law has that axis.
    pub monad: Option<String>,
    /// The shape, if the law has that axis.
    pub shape: Option<String>,
    /// The highest order that was searched.
    pub searched: usize,
    /// The structures that meet every hypothesis. A witness here shows that they are not enough.
    pub with_all: Trial,
    /// For each hypothesis, the structures that break just that one.
    pub without: Vec<(Axiom, Trial)>,
}

/// The law on one class of structures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The first structure, smallest first, on which the law was refuted.
    pub witness: Option<Witness>,
    /// How many structures the class has, up to the order at which the search ended.
    pub candidates: usize,
    /// If there is no witness, on how many structures too few cases met the law's premise.
    pub inconclusive: usize,
}

/// A structure on which the law fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The structure.
    pub structure: FiniteStructure,
    /// Its file in [`Needs::folder`](super::Needs::folder), for the caller to write.
    pub path: PathBuf,
    /// The law on it, with the counterexample.
    pub result: CellResult,
}

impl Witness {
    /// The number of elements.
    pub fn order(&self) -> usize {
        self.structure.tables().order()
    }
}

impl Answer {
    /// The smallest structure found that obeys every hypothesis other than this one, and
    /// refutes the law.
    pub fn witness(&self, hypothesis: Axiom) -> Option<&Witness> {
        let (_, trial) = self
            .without
            .iter()
            .find(|(axiom, _)| *axiom == hypothesis)?;
        trial.witness.as_ref().or(self.with_all.witness.as_ref())
    }

    /// Every structure that was found, once.
    pub fn witnesses(&self) -> impl Iterator<Item = &Witness> {
        let trials = self.without.iter().map(|(_, trial)| trial);
        let trials = std::iter::once(&self.with_all).chain(trials);
        trials.filter_map(|trial| trial.witness.as_ref())
    }

    /// The answer as JSON.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Whole<'a> {
            format: u32,
            law: &'a str,
            monad: Option<&'a str>,
            shape: Option<&'a str>,
            fails_with_all: bool,
            hypotheses: Vec<Entry<'a>>,
        }
        #[derive(Serialize)]
        struct Entry<'a> {
            id: &'static str,
            searched: usize,
            inconclusive: usize,
            model: Option<&'a FiniteStructure>,
            counterexample: Option<&'a Counterexample>,
        }
        let entries = self.without.iter().map(|(axiom, trial)| {
            let witness = self.witness(*axiom);
            Entry {
                id: axiom.id(),
                searched: self.searched,
                inconclusive: trial.inconclusive + self.with_all.inconclusive,
                model: witness.map(|witness| &witness.structure),
                counterexample: witness.and_then(|witness| witness.result.counterexample.as_ref()),
            }
        });
        let whole = Whole {
            format: FORMAT,
            law: &self.claim.id,
            monad: self.monad.as_deref(),
            shape: self.shape.as_deref(),
            fails_with_all: self.with_all.witness.is_some(),
            hypotheses: entries.collect(),
        };
        serde_json::to_string(&whole).expect("an answer has only string keys")
    }

    fn outcome(&self, trial: &Trial) -> String {
        if let Some(witness) = trial.witness.as_ref().or(self.with_all.witness.as_ref()) {
            let (order, name) = (witness.order(), witness.structure.name());
            return format!("refuted at order {order}, by {name}");
        }
        let doubt = match trial.inconclusive {
            0 => String::new(),
            count => format!(", {count} inconclusive"),
        };
        let (order, tried) = (self.searched, trial.candidates);
        format!("none found up to order {order} ({tried} tried{doubt})")
    }
}

/// The summary comes last, where a terminal leaves it in view.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for witness in self.witnesses() {
            // With no folder, nothing reads the file.
            if witness.path.iter().count() > 1 {
                writeln!(f, "# {}", printable(&witness.path.to_string_lossy()))?;
            }
            writeln!(f, "{}\n{}", witness.structure, witness.result)?;
        }
        let places = self.monad.iter().chain(&self.shape).join(", ");
        let on = if places.is_empty() { "" } else { " on " };
        writeln!(
            f,
            "{}{on}{places}\n  {}",
            self.claim.id, self.claim.statement
        )?;
        let rows = (self.without.iter()).map(|(axiom, trial)| (format!("without {axiom}"), trial));
        for (class, trial) in rows.chain([("with every hypothesis".to_owned(), &self.with_all)]) {
            writeln!(f, "  {class:37}{}", self.outcome(trial))?;
        }
        if self.with_all.witness.is_some() {
            writeln!(
                f,
                "The law fails even with every hypothesis: it needs more than these."
            )
        } else if self
            .without
            .iter()
            .any(|(_, trial)| trial.witness.is_none())
        {
            writeln!(
                f,
                "Where none was found, a larger structure or a rarer case may yet refute the law."
            )
        } else {
            Ok(())
        }
    }
}
