//! One report from several: the shards of a run, or the suites of a project.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;

use itertools::Itertools;

use super::runs::set_aside_earlier;
use super::shard::owner;
use super::{CellResult, Changes, Mixed, Part, Report, printable};

/// Why some reports are not the parts of one run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MergeError(String);

impl fmt::Display for MergeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.0))
    }
}

impl std::error::Error for MergeError {}

/// A report, with the name by which an error calls it.
type NamedReport = (String, Report);

impl Report {
    /// One report of several suites, in the order given. It has the first one's seed and budget,
    /// and lists them all in [`mixed`](Self::mixed) if the suites differ.
    ///
    /// Each id gains its suite's subject, as in `ord.transitive/Version`. Where two suites with
    /// one subject ran the same law, the later one's subject gains a number: `Version #2`.
    /// The id of a test's result begins with the test, which tells it apart without a number.
    pub fn combine(reports: impl IntoIterator<Item = Self>) -> Self {
        let mut reports = Vec::from_iter(reports);
        let outdated = reports.iter().flat_map(|report| &report.outdated);
        let outdated = outdated.sorted().dedup().cloned().collect();
        // The seed and the budget of a report that was left out are not those of any result.
        reports.retain(|report| report.outdated.is_empty() || !report.results.is_empty());
        let (seed, budget) = reports
            .first()
            .map_or((0, None), |first| (first.seed, first.budget));
        let mut whole = Self::new(seed, budget, Vec::new());
        whole.mixed = Mixed::of(&reports);
        let orders = reports.iter().map(|report| report.all_semirings);
        whole.all_semirings = orders.reduce(|a, b| Some(a?.max(b?))).flatten();
        whole.baseline = joint_changes(&reports);
        whole.outdated = outdated;
        let skipped = reports.iter().flat_map(|report| &report.skipped);
        whole.skipped = skipped.sorted().dedup().cloned().collect();
        let (mut taken, mut copies) = (HashSet::new(), HashMap::new());
        for mut result in reports.into_iter().flat_map(|report| report.results) {
            let first_id = id_and_subject(&result, 1).0;
            let copy = copies.entry(first_id).or_insert(0);
            (result.id, result.subject) = loop {
                *copy += 1;
                // A result that was combined before may have this number already.
                let (id, subject) = id_and_subject(&result, *copy);
                if taken.insert(id.clone()) {
                    break (id, subject);
                }
            };
            whole.results.push(result);
        }
        whole
    }

    /// The report of one whole run, from all its shards in any order.
    ///
    /// Reports that are not shards are [combined](Self::combine), whatever their seeds and
    /// budgets, unless a cell of the audit is in two of them. Each report comes with a name, such
    /// as its file's, for the error to use.
    ///
    /// If tests have saved the reports in one folder, those that a later run has outdated are left out.
    pub fn merge(reports: Vec<(String, Self)>) -> Result<Self, MergeError> {
        agree(&reports, "runs", |report| match &report.shard {
            Some(part) => format!("one of {} shards", part.count),
            None => "a whole run".to_owned(),
        })?;
        match reports.first().map(|(_, report)| report.shard.clone()) {
            None => Err(MergeError("there is no report to merge".to_owned())),
            Some(None) => merge_whole_runs(reports),
            Some(Some(part)) => merge_shards(reports, &part),
        }
    }
}

/// The id and the subject of a `result` in a combined report, where it is this `copy` of its cell.
fn id_and_subject(result: &CellResult, copy: usize) -> (String, Option<String>) {
    let own_id = result.qualified_id();
    match (id_in_test(result, copy), &result.subject) {
        (Some(id), subject) => (id, subject.clone()),
        (None, subject) if copy == 1 => (own_id, subject.clone()),
        (None, Some(subject)) => (
            format!("{own_id} #{copy}"),
            Some(format!("{subject} #{copy}")),
        ),
        (None, None) => (format!("{own_id}/#{copy}"), Some(format!("#{copy}"))),
    }
}

/// The id of a test's result in a combined report, such as `shop::sorts/ord.min/Price`. It has no
/// line number, unless the test is a doctest, so a baseline outlasts edits.
/// If the test checks one law on one subject several
/// times, each later `copy` is numbered: `shop::sorts (2)/ord.min/Price`.
fn id_in_test(result: &CellResult, copy: usize) -> Option<String> {
    let test = result.test.as_ref()?.path();
    let law = [result.law.as_str()]
        .into_iter()
        .chain(result.places())
        .join("/");
    Some(match copy {
        1 => format!("{test}/{law}"),
        _ => format!("{test} ({copy})/{law}"),
    })
}

/// Fails unless `describe` says the same of every report.
fn agree(
    reports: &[NamedReport],
    what: &str,
    describe: impl Fn(&Report) -> String,
) -> Result<(), MergeError> {
    for ((one, first), (other, second)) in reports.iter().tuple_windows() {
        let (a, b) = (describe(first), describe(second));
        if a != b {
            return Err(MergeError(format!(
                "mixed {what}: {one} has {a}, and {other} has {b}"
            )));
        }
    }
    Ok(())
}

fn merge_whole_runs(mut reports: Vec<NamedReport>) -> Result<Report, MergeError> {
    check_no_repeat(&reports)?;
    set_aside_earlier(&mut reports);
    let whole = Report::combine(reports.into_iter().map(|(_, report)| report));
    match whole.outdated_remark().filter(|_| whole.results.is_empty()) {
        Some(remark) => Err(MergeError(format!(
            "no result is up to date, so run the tests again. {remark}"
        ))),
        None => Ok(whole),
    }
}

/// Fails if a report is given twice, or a result that may come only once is in two of them.
fn check_no_repeat(reports: &[NamedReport]) -> Result<(), MergeError> {
    let mut first_of_name = HashMap::new();
    // For each id, the first report that has it, and whether the id may come only once.
    let mut owners = HashMap::new();
    for (position, (name, report)) in reports.iter().enumerate() {
        let first = *first_of_name.entry(name).or_insert(position);
        // Two suites on one type can have equal reports, so the name has to be equal too.
        let is_given_twice = first != position && reports[first].1 == *report;
        for result in &report.results {
            let (id, is_unique) = match id_in_test(result, 1) {
                // A result that has this id already was merged before, perhaps from these files.
                Some(id) => (id.clone(), id == result.id),
                None => (result.id.clone(), result.subject.is_none()),
            };
            let (owner, was_unique) = *owners.entry(id.clone()).or_insert((position, is_unique));
            if owner != position && (is_unique || was_unique || is_given_twice) {
                let (noun, owner) = (report.noun(), &reports[owner].0);
                return Err(MergeError(format!(
                    "the {noun} {id} is repeated: {owner} and {name} both have it"
                )));
            }
        }
    }
    Ok(())
}

/// Fails unless all shards ran with the same seed, budget, selection and inputs.
fn check_one_run(reports: &[NamedReport]) -> Result<(), MergeError> {
    agree(reports, "seeds", |report| format!("seed {}", report.seed))?;
    agree(reports, "budgets", |report| match report.budget {
        Some(cases) => format!("{cases} cases"),
        None => "the default budget".to_owned(),
    })?;
    agree(reports, "selections", |report| {
        let parts = report.shard.iter();
        parts
            .map(|part| format!("{} cells ({})", part.cells, part.selection))
            .collect()
    })?;
    agree(reports, "baselines", |report| {
        if report.baseline.is_some() {
            "a baseline"
        } else {
            "none"
        }
        .to_owned()
    })?;
    // A shard without fingerprints of its inputs might belong to another run.
    agree(reports, "releases", |report| match inputs(report).next() {
        Some(_) => "fingerprints of its inputs".to_owned(),
        None => "none, as from an earlier lawcheck".to_owned(),
    })?;
    let all = reports.iter().flat_map(|(_, report)| inputs(report));
    for name in all.map(|(name, _)| name.as_str()).unique() {
        agree(reports, name, |report| {
            match report.shard.as_ref().and_then(|part| part.inputs.get(name)) {
                Some(fingerprint) => format!("the fingerprint {fingerprint}"),
                None => "none".to_owned(),
            }
        })?;
    }
    Ok(())
}

fn inputs(report: &Report) -> impl Iterator<Item = (&String, &String)> {
    report.shard.iter().flat_map(|part| &part.inputs)
}

fn merge_shards(reports: Vec<NamedReport>, run: &Part) -> Result<Report, MergeError> {
    check_one_run(&reports)?;
    let (_, first) = &reports[0];
    let mut whole = Report::new(first.seed, first.budget, Vec::new());
    whole.all_semirings = first.all_semirings;
    whole.baseline = joint_changes(reports.iter().map(|(_, report)| report));

    let count = run.count;
    let mut shards = BTreeMap::new();
    for (name, report) in reports {
        let index = report.shard.map_or(0, |part| part.index);
        if !(1..=count).contains(&index) {
            return Err(MergeError(format!(
                "{name}: there is no shard {index} of {count}"
            )));
        }
        if let Some((other, _)) = shards.insert(index, (name.clone(), report.results.into_iter())) {
            return Err(MergeError(format!(
                "shard {index}/{count} is repeated: it is in {other} and in {name}"
            )));
        }
    }
    let absent = (1..=count).filter(|index| !shards.contains_key(index));
    let named = absent
        .take(8)
        .map(|index| format!("{index}/{count}"))
        .join(", ");
    if !named.is_empty() {
        let given = shards.len();
        return Err(MergeError(format!(
            "missing shard {named}: only {given} of {count} were given"
        )));
    }

    let uneven = |name: &str, amount| {
        MergeError(format!(
            "{name} has {amount} results than its shard has cells"
        ))
    };
    for position in 0..run.cells {
        let (name, results) = shards
            .get_mut(&owner(position, count))
            .expect("no shard is missing");
        whole
            .results
            .push(results.next().ok_or_else(|| uneven(name, "fewer"))?);
    }
    match shards.values().find(|(_, results)| results.len() > 0) {
        Some((name, _)) => Err(uneven(name, "more")),
        None => Ok(whole),
    }
}

fn joint_changes<'a>(reports: impl IntoIterator<Item = &'a Report>) -> Option<Changes> {
    let mut joint = None;
    for changes in reports
        .into_iter()
        .filter_map(|report| report.baseline.as_ref())
    {
        let all: &mut Changes = joint.get_or_insert_default();
        all.changed.extend_from_slice(&changes.changed);
        all.new.extend_from_slice(&changes.new);
        all.vanished.extend_from_slice(&changes.vanished);
    }
    let mut joint = joint?;
    joint.changed.sort();
    for ids in [&mut joint.new, &mut joint.vanished] {
        ids.sort();
        ids.dedup();
    }
    Some(joint)
}
