//! What discovery found. The fields of these types are those of the JSON.

mod text;

use itertools::{Itertools, chain};
use serde::Serialize;

use super::explorer::{Coverage, Limit};
use super::searcher::{SearchedEquation, Searcher};
use super::term::Variable;
use super::test_cases::TestCases;
use super::theories::Instance;
use super::vocabulary::Vocabulary;
use crate::engine::{Counterexample, Verdict};
use crate::report::FORMAT;
use crate::text::{MAX_LAWS, operators};

/// The laws that some operations obey, and those that they nearly obey.
///
/// It displays as the text of a `.laws` file, which [`Signature::laws`](super::Signature::laws) reads.
/// Everything but the laws is a comment there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Discovery {
    format: u32,
    laws: Vec<String>,
    near: Vec<NearLaw>,
    /// It is false if a domain has too few small values to tell a near law from a wrong one.
    near_sought: bool,
    /// One for each of the `laws`.
    details: Vec<Detail>,
    undecided: Vec<Undecided>,
    theories: Vec<TheoryObeyed>,
    panics: Vec<MissingResult>,
    /// The operations that are made by `laws::partial`, and give `None` on some input.
    undefined: Vec<MissingResult>,
    variables: Vec<VariablesOfType>,
    seed: u64,
    size: usize,
    terms: usize,
    /// Why the size that was asked for was not finished.
    stopped: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Detail {
    name: Option<String>,
    verdict: Verdict,
    cases: u64,
    /// Whether the law holds only where both sides return.
    partial: bool,
    weak: bool,
    note: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct NearLaw {
    law: String,
    name: Option<String>,
    counterexample: Counterexample,
}

/// An equation that the search could neither pass nor refute.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Undecided {
    law: String,
    note: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct TheoryObeyed {
    theory: &'static str,
    operations: Vec<String>,
    partial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct MissingResult {
    operation: String,
    /// The call that panics or is undefined, with the variables that the counterexample binds.
    term: String,
    counterexample: Counterexample,
    /// Whether the call returns too seldom to be in any law.
    left_out: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct VariablesOfType {
    #[serde(rename = "type")]
    type_name: String,
    names: Vec<String>,
}

/// The results of a run, before they are turned into text.
pub(super) struct Findings<'a> {
    pub searcher: &'a Searcher,
    pub cases: &'a TestCases,
    pub coverage: Coverage,
    pub laws: &'a [SearchedEquation],
    pub near: &'a [SearchedEquation],
    pub undecided: &'a [SearchedEquation],
    pub theories: Vec<Instance>,
}

impl Discovery {
    pub(super) fn new(findings: Findings) -> Self {
        let Findings {
            searcher,
            cases,
            coverage,
            laws,
            near,
            undecided,
            theories,
        } = findings;
        let vocabulary = &*searcher.vocabulary();
        let text = |law: &SearchedEquation| vocabulary.as_text(&law.equation).to_string();
        let name = |id: usize| operators::written(&vocabulary.operations[id].name).to_owned();
        let near_laws = near.iter().map(|law| NearLaw {
            law: text(law),
            name: law.name.clone(),
            counterexample: law.finding.counterexample.clone().unwrap_or_default(),
        });
        let undecided_laws = undecided.iter().map(|law| {
            let panic = law
                .finding
                .counterexample
                .iter()
                .flat_map(|found| &found.panic);
            Undecided {
                law: text(law),
                note: law.finding.note.iter().chain(panic).join(" "),
            }
        });
        let theories = theories.iter().map(|instance| TheoryObeyed {
            theory: instance.theory,
            operations: instance.operations.iter().copied().map(name).collect(),
            partial: instance.is_partial,
        });
        let calls = searcher
            .panics
            .iter()
            .map(|(&id, panicking)| MissingResult {
                operation: name(id),
                term: vocabulary.term_as_text(&panicking.term).to_string(),
                counterexample: panicking.counterexample.clone(),
                left_out: !cases.return_together(&[&panicking.term]),
            });
        let (panics, undefined) = calls.partition(|call| call.counterexample.panic.is_some());
        let in_equations = chain!(laws, near, undecided).flat_map(|law| law.equation.variables());
        let in_panics = searcher
            .panics
            .values()
            .flat_map(|panicking| panicking.term.variables());
        Self {
            format: FORMAT,
            laws: laws.iter().map(text).collect(),
            near: near_laws.collect(),
            near_sought: cases.has_enough_small_values,
            details: laws.iter().map(Detail::of).collect(),
            undecided: undecided_laws.collect(),
            theories: theories.collect(),
            panics,
            undefined,
            variables: variables_by_type(vocabulary, chain!(in_equations, in_panics)),
            seed: searcher.budget().seed,
            size: coverage.size,
            terms: coverage.terms,
            stopped: why_stopped(coverage),
        }
    }

    /// The laws, with the smallest first. Each is an equation such as `x + 0 = x`.
    pub fn laws(&self) -> impl ExactSizeIterator<Item = &str> {
        self.laws.iter().map(String::as_str)
    }

    /// The equations that hold on small values but not on all, each with a shrunk counterexample.
    pub fn near_laws(&self) -> impl ExactSizeIterator<Item = (&str, &Counterexample)> {
        self.near
            .iter()
            .map(|near| (near.law.as_str(), &near.counterexample))
    }

    /// All that was found, as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a discovery is plain data")
    }
}

impl Detail {
    fn of(law: &SearchedEquation) -> Self {
        Self {
            name: law.name.clone(),
            verdict: law.finding.verdict,
            cases: law.finding.cases,
            partial: law.is_partial,
            weak: law.finding.weak,
            note: law.finding.note.clone(),
        }
    }
}

fn variables_by_type(
    vocabulary: &Vocabulary,
    used: impl Iterator<Item = Variable>,
) -> Vec<VariablesOfType> {
    let used = used
        .unique()
        .sorted_by_key(|variable| (variable.sort, variable.number));
    let by_sort = used.chunk_by(|variable| variable.sort);
    let of_sort = by_sort
        .into_iter()
        .map(|(sort, variables)| VariablesOfType {
            type_name: vocabulary.sort_name(sort),
            names: variables
                .map(|variable| vocabulary.variable_name(variable).to_owned())
                .collect(),
        });
    of_sort.collect()
}

fn why_stopped(coverage: Coverage) -> Option<String> {
    let (size, next) = (coverage.size, coverage.size + 1);
    let cause = match coverage.limit? {
        Limit::Terms { count, in_all } => format!(
            "Size {next} has {count} more terms, past the limit of {in_all} in all. Of the larger \
             laws, only those that have a name were tried."
        ),
        Limit::Laws => format!("Size {next} has laws past the limit of {MAX_LAWS}."),
    };
    Some(format!("Only size {size} was finished. {cause}"))
}
