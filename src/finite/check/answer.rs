//! What a check comes to, as text and as JSON.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;

use crate::engine::{Counterexample, Verdict};
use crate::finite::Interpretation;
use crate::prover::Calculation;
use crate::report::FORMAT;

/// The answer to a [`Check`](super::Check). `Display` gives it as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Checked {
    /// `proved`, `refuted`, or `passed` if the search found nothing.
    pub verdict: Verdict,
    /// No counter-model has an order up to this one.
    pub searched: usize,
    /// The smallest counter-model found. A law that normal forms refute may have none.
    pub model: Option<Interpretation>,
    /// The values on which the law fails, and the sides of its conclusion.
    pub counterexample: Option<Counterexample>,
    /// A sentence for each sign that the question is not the one that was meant.
    pub warnings: Vec<String>,
    pub(super) law: String,
    pub(super) ended: Ending,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) proof: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) calculation: Option<Calculation>,
    /// Whether a hypothesis or the conclusion is of a form that the prover leaves out.
    #[serde(skip)]
    pub(super) exceeds_prover: bool,
    #[serde(skip)]
    pub(super) unconstrained: Vec<String>,
}

/// Why the search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Ending {
    Done,
    Timeout,
    Interrupt,
    Memory,
}

impl Checked {
    /// The answer as JSON.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Versioned<'a> {
            format: u32,
            #[serde(flatten)]
            answer: &'a Checked,
        }
        let (format, answer) = (FORMAT, self);
        serde_json::to_string(&Versioned { format, answer })
            .expect("an answer has only string keys")
    }

    /// How far the search got.
    fn extent(&self) -> String {
        let none = match self.searched {
            0 => "No order was searched in full.".to_owned(),
            order => format!("There is no counter-model up to order {order}."),
        };
        let next = self.searched + 1;
        match self.ended {
            Ending::Done => none,
            Ending::Timeout => format!("{none} The time ran out at order {next}."),
            Ending::Interrupt => format!("{none} The search was interrupted at order {next}."),
            Ending::Memory => {
                format!("{none} At order {next}, the hypotheses have too many instances to search.")
            }
        }
    }

    fn sentences(&self) -> Vec<String> {
        match (&self.proof, &self.model) {
            (Some(proof), _) => vec![proof.clone()],
            (_, Some(model)) if self.ended == Ending::Done => {
                vec![format!(
                    "A smallest counter-model has order {}.",
                    model.order()
                )]
            }
            (_, Some(model)) => vec![
                format!(
                    "This counter-model has order {}, and there may be a smaller one.",
                    model.order()
                ),
                self.extent(),
            ],
            (_, None) if self.verdict == Verdict::Refuted => vec![
                "Its sides have different normal forms, so it does not follow.".to_owned(),
                self.extent(),
            ],
            (_, None) => vec![
                self.extent(),
                "This is no proof: a larger or an infinite model may refute the law.".to_owned(),
                match self.exceeds_prover {
                    true => {
                        "The prover found no proof. It ignores `!=`, and any hypothesis with `=>`."
                    }
                    false => "The prover found no proof.",
                }
                .to_owned(),
            ],
        }
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}  {}", self.verdict, self.law)?;
        for sentence in self.sentences() {
            writeln!(f, "  {sentence}")?;
        }
        for warning in &self.warnings {
            writeln!(f, "  Warning: {warning}")?;
        }
        if let Some(calculation) = &self.calculation {
            calculation.fmt(f)?;
        }
        let Some(found) = &self.counterexample else {
            return Ok(());
        };
        if !self.unconstrained.is_empty() {
            let names = self.unconstrained.iter().map(|name| format!("`{name}`"));
            writeln!(f, "  No hypothesis speaks of {}.", names.format(" or "))?;
        }
        let tables = self.model.iter().map(ToString::to_string).join("");
        if !tables.is_empty() {
            let lines = tables
                .lines()
                .map(|line| format!("    {line}").trim_end().to_owned());
            writeln!(f, "\n{}\n", lines.format("\n"))?;
        }
        let bindings = found.bindings.iter().filter(|_| self.model.is_some());
        let rows = bindings.map(|binding| (binding.name.as_str(), &binding.value));
        for (name, value) in rows.chain([("left", &found.left), ("right", &found.right)]) {
            writeln!(f, "  {name:5} = {value}")?;
        }
        Ok(())
    }
}
