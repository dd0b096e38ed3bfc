//! A proof as chains of equal terms, in text and in JSON.

use std::fmt;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::text::Term;

/// The id of the last chain, which goes from the law's left side to its right.
pub(super) const GOAL: &str = "goal";

/// The lemmas of a proof, and then its goal. `Display` gives the text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Calculation(pub Vec<Chain>);

/// Shows that its first term and its last are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chain {
    pub id: String,
    pub start: Term,
    pub steps: Vec<Step>,
}

/// One use of one equation, in either direction, at one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    /// The id of a hypothesis, a premise or an earlier chain.
    pub by: String,
    pub term: Term,
    /// Whether the equation says only that an operation associates, or that it commutes.
    pub only_regroups: bool,
}

impl Chain {
    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.term)
    }
}

impl Serialize for Chain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Line<'a> {
            #[serde(skip_serializing_if = "Option::is_none")]
            by: Option<&'a str>,
            term: String,
        }
        #[derive(Serialize)]
        struct Lines<'a> {
            id: &'a str,
            steps: Vec<Line<'a>>,
        }
        let later = self
            .steps
            .iter()
            .map(|step| (Some(step.by.as_str()), &step.term));
        let lines = [(None, &self.start)].into_iter().chain(later);
        let steps = lines.map(|(by, term)| Line {
            by,
            term: term.to_string(),
        });
        Lines {
            id: &self.id,
            steps: steps.collect(),
        }
        .serialize(serializer)
    }
}

impl fmt::Display for Calculation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|chain| write!(f, "\n{chain}"))
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "  {}: {} = {}", self.id, self.start, self.end())?;
        writeln!(f, "      {}", self.start)?;
        // A reader sees at a glance that operands were only moved, so such steps are shown as one.
        for run in self
            .steps
            .chunk_by(|a, b| a.only_regroups && b.only_regroups)
        {
            let reasons = run.iter().map(|step| &step.by).unique().join(", ");
            writeln!(f, "    =   {{ {reasons} }}")?;
            writeln!(f, "      {}", run[run.len() - 1].term)?;
        }
        Ok(())
    }
}
