//! The seeds and budgets of a report whose parts did not share them.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Report;

/// How many seeds or budgets the text names.
const MOST_NAMED: usize = 8;

/// The seeds and budgets of combined reports that differ in them. Each list is sorted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mixed {
    /// Each seed, once.
    pub seeds: Vec<u64>,
    /// Each budget, once; `None` is the default budget.
    pub budgets: Vec<Option<u64>>,
}

impl Mixed {
    /// `None` if all of `reports` ran with one seed and one budget.
    pub(super) fn of(reports: &[Report]) -> Option<Self> {
        let (mut seeds, mut budgets) = (Vec::new(), Vec::new());
        for report in reports {
            seeds.push(report.seed);
            budgets.push(report.budget);
            if let Some(mixed) = &report.mixed {
                seeds.extend(&mixed.seeds);
                budgets.extend(&mixed.budgets);
            }
        }
        seeds.sort();
        seeds.dedup();
        budgets.sort();
        budgets.dedup();
        (seeds.len() > 1 || budgets.len() > 1).then_some(Self { seeds, budgets })
    }
}

/// Such as `seed 0, budget default or 500`.
impl fmt::Display for Mixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "seed {}",
            one_of(self.seeds.iter().map(u64::to_string).collect())
        )?;
        if self.budgets == [None] {
            return Ok(());
        }
        let name = |budget: &Option<u64>| budget.map_or("default".to_owned(), |n| n.to_string());
        write!(
            f,
            ", budget {}",
            one_of(self.budgets.iter().map(name).collect())
        )
    }
}

fn one_of(mut values: Vec<String>) -> String {
    if values.len() > MOST_NAMED {
        values.truncate(MOST_NAMED);
        values.push("another".to_owned());
    }
    values.join(" or ")
}
