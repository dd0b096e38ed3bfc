//! The web page of a test run: an index of the tests that need work, then each test with its laws.
//!
//! The page is complete without its script, which only adds the Copy buttons. All text of the
//! report goes through [`escaped`], or becomes an anchor.

mod changes;
mod law;
mod markup;

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;

use self::changes::changes;
use self::law::law;
use self::markup::{badge, escaped, test_anchor};
use super::by_test::TestResults;
use super::standing::Standing;
use crate::report::{CellResult, Report};

/// The tests that have one standing.
struct Group<'a> {
    standing: Standing,
    tests: Vec<TestResults<'a>>,
}

impl Report {
    pub(super) fn tests_page(&self) -> String {
        let groups = self.groups();
        let (urgent, others) = groups.split_at(groups.partition_point(Group::needs_work));
        let leads = self.leading_failures().map(CellResult::qualified_id);
        let leads = HashSet::from_iter(leads);
        let has_baseline = self.baseline.is_some();
        let bodies = |groups: &[Group]| {
            String::from_iter(groups.iter().map(|group| group.body(&leads, has_baseline)))
        };
        let baseline_link = self.baseline.iter().map(|changes| {
            let link = "<a href=\"#baseline\">Against the baseline</a>";
            format!("<p>{link}: {}</p>\n", changes.summary())
        });
        let index = (urgent.iter().map(Group::index))
            .chain(
                self.outdated_remark()
                    .map(|text| format!("<p>{}</p>\n", escaped(&text))),
            )
            .chain(baseline_link)
            .chain(others.iter().map(Group::index));
        let against_baseline = self.baseline.as_ref().map(changes).unwrap_or_default();
        format!(
            include_str!("../page/tests.html"),
            style = concat!(
                include_str!("../page/base.css"),
                include_str!("../page/tests.css")
            ),
            script = include_str!("../page/copy.js"),
            mark = match self.is_ok() {
                true => badge("passed", "✓ OK"),
                false => badge("unexpected", "✗ Failed"),
            },
            totals = self.totals(),
            settings = self.settings(),
            index = String::from_iter(index),
            main = [
                bodies(urgent),
                against_baseline,
                bodies(others),
                self.skipped_section()
            ]
            .concat(),
        )
    }

    /// What `cargo lawcheck` has left out, folded by reason.
    fn skipped_section(&self) -> String {
        let reasons = self.skipped_by_reason().into_iter().map(|(reason, names)| {
            let (reason, count, names) = (escaped(reason), names.len(), names.iter().map(|name| escaped(name)).join("\n"));
            format!("<details><summary>{reason} <span class=\"quiet\">{count}</span></summary><pre>{names}</pre></details>\n")
        });
        match self.skipped.is_empty() {
            true => String::new(),
            false => format!(
                "<h2 id=\"left-out\">Left out</h2>\n{}",
                String::from_iter(reasons)
            ),
        }
    }

    /// The groups that have a test, with the most urgent first.
    fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for test in self.by_test() {
            groups.entry(test.standing()).or_default().push(test);
        }
        let group = |(standing, tests)| Group { standing, tests };
        groups.into_iter().map(group).collect()
    }
}

impl Group<'_> {
    fn needs_work(&self) -> bool {
        self.standing.needs_work()
    }

    fn heading(&self) -> String {
        let tests = format!("{}s", self.tests[0].test.noun());
        let mut heading = match self.standing {
            Standing::NewlyFailing => format!("Newly failing {tests}"),
            Standing::Failing => format!("Failing {tests}"),
            Standing::Mended => format!("{tests} with mended laws"),
            Standing::StillFailing => format!("{tests} that still fail, as in the baseline"),
            Standing::KnownFailure => format!("{tests} with known failures"),
            Standing::Advisory => format!("{tests} with advisory failures"),
            Standing::Weak => format!("{tests} with weak passes"),
            Standing::Passing => format!("Passing {tests}"),
        };
        heading[..1].make_ascii_uppercase();
        heading
    }

    /// What the group means for the run, where its heading does not tell.
    fn explanation(&self, has_baseline: bool) -> Option<&'static str> {
        match self.standing {
            Standing::Failing if has_baseline => Some(
                "These failed in the baseline too, but it excuses neither a panic nor a \
                 failure that has become inconclusive.",
            ),
            Standing::Mended => Some(
                "A law that did not hold now does. To accept that, remove its \
                 <code>.known_failure(..)</code> if it has one, and write any baseline again.",
            ),
            Standing::StillFailing => Some("These tests fail, but the baseline expects that."),
            Standing::KnownFailure => Some("These tests pass, because they allow a law to fail."),
            _ => None,
        }
    }

    fn anchor(&self) -> String {
        self.standing.label().replace(' ', "-")
    }

    /// The group's lines at the top of the page. They name its tests if those need work.
    fn index(&self) -> String {
        let link = format!("<a href=\"#{}\">{}</a>", self.anchor(), self.heading());
        let count = self.tests.len();
        if !self.needs_work() {
            return format!("<p>{link}: {count}</p>\n");
        }
        let entries = String::from_iter(self.tests.iter().map(index_entry));
        format!("<p><strong>{link}: {count}</strong></p>\n<ul>\n{entries}</ul>\n")
    }

    fn body(&self, leads: &HashSet<String>, has_baseline: bool) -> String {
        let heading = format!("<h2 id=\"{}\">{}</h2>\n", self.anchor(), self.heading());
        let explanation = self.explanation(has_baseline);
        let explanation = explanation.map(|text| format!("<p>{text}</p>\n"));
        let sections = self.tests.iter().map(|test| section(test, leads));
        heading + &String::from_iter(explanation.into_iter().chain(sections))
    }
}

/// A link to a test, and how many of its laws need work: `2 of 17 failing, 1 mended`.
fn index_entry(test: &TestResults) -> String {
    let standings = test.by_standing().into_iter().map(|(standing, _)| standing);
    let needing_work = standings.filter(|standing| standing.needs_work());
    let counts = needing_work.dedup_with_count().enumerate();
    let counts = counts.map(|(place, (count, standing))| match place {
        0 => format!("{count} of {} {}", test.results.len(), standing.label()),
        _ => format!("{count} {}", standing.label()),
    });
    format!(
        "<li><a href=\"#{}\">{}</a> <span class=\"quiet\">{}</span></li>\n",
        test_anchor(test.test),
        escaped(&test.test.path()),
        counts.format(", "),
    )
}

/// One test. The laws whose ids are among the `leads` start open, and so does its first weak pass.
fn section(test: &TestResults, leads: &HashSet<String>) -> String {
    let first_weak = test.results.iter().find(|result| result.weak);
    let is_open = |result: &CellResult| {
        leads.contains(&result.qualified_id())
            || first_weak.is_some_and(|&weak| std::ptr::eq(weak, result))
    };
    let results = test.by_standing().into_iter();
    let laws = String::from_iter(results.map(|(_, result)| law(result, is_open(result))));
    let class = match test.standing() {
        Standing::NewlyFailing | Standing::Failing => " class=\"failed\"",
        _ => "",
    };
    format!(
        "<section id=\"{}\"{class}>\n<h3>{}</h3>\n<p class=\"quiet\">{} · {} · {}</p>\n{laws}</section>\n",
        test_anchor(test.test),
        escaped(&test.test.name),
        escaped(&test.test.binary),
        escaped(&test.test.place()),
        test.totals(),
    )
}
