//! What a report shows of the values that one variable took.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::evidence::VariableRecord;

/// The values of one variable, in the cases that met the premise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ValuesSeen {
    pub name: String,
    /// How the sizes were spread. It is empty if the values have no lists or terms.
    pub sizes: Vec<SizeRange>,
    /// The most items in one list.
    pub widest: u64,
    /// The most levels of lists and terms.
    pub deepest: u64,
    /// The variants that were in no value that the filters accepted, whatever the premise says.
    pub never_drawn: Vec<String>,
}

/// How many cases had a value with `least..=most` parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SizeRange {
    pub least: u64,
    pub most: u64,
    pub cases: u64,
}

impl ValuesSeen {
    /// This is `None` if there is nothing to show, as for a number.
    pub(super) fn of(record: &VariableRecord) -> Option<Self> {
        let counts = record.cases_by_size.iter().zip(0..u64::BITS);
        let ranges = counts.map(|(&cases, digits)| SizeRange {
            least: (1 << digits) / 2,
            most: (1 << digits) - 1,
            cases,
        });
        let largest = record.largest_met as u64;
        let sizes =
            Vec::from_iter(ranges.take_while(|range| record.deepest > 0 && range.least <= largest));
        let never_drawn = Vec::from_iter(record.never_drawn.iter().map(|v| v.name.clone()));
        (!sizes.is_empty() || !never_drawn.is_empty()).then(|| Self {
            name: record.name.to_owned(),
            sizes,
            widest: record.widest as u64,
            deepest: record.deepest as u64,
            never_drawn,
        })
    }

    /// The share of the cases whose size is in `least..=most`, in percent.
    fn percent(&self, least: u64, most: u64) -> f64 {
        let inside = self
            .sizes
            .iter()
            .filter(|range| least <= range.least && range.most <= most);
        let all: f64 = self.sizes.iter().map(|range| range.cases as f64).sum();
        100.0 * inside.map(|range| range.cases as f64).sum::<f64>() / all
    }
}

impl fmt::Display for SizeRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            most if most == self.least => write!(f, "{most}"),
            u64::MAX => write!(f, "{} or more", self.least),
            most => write!(f, "{}-{most}", self.least),
        }
    }
}

/// One line, with coarser ranges of size than the JSON has.
impl fmt::Display for ValuesSeen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges = [(0, 0), (1, 3), (4, 15), (16, 63), (64, u64::MAX)].into_iter();
        let mut shares = ranges.filter_map(|(least, most)| {
            let range = SizeRange {
                least,
                most,
                cases: 0,
            };
            match self.percent(least, most) {
                percent @ 1.0.. => Some(format!("{range} in {percent:.0}%")),
                percent => (percent > 0.0).then(|| format!("{range} in under 1%")),
            }
        });
        let sizes = format!(
            "size {}; widest {}, deepest {}",
            shares.join(", "),
            self.widest,
            self.deepest
        );
        let undrawn = format!("never drawn: {}", self.never_drawn.join(", "));
        let parts = [
            (sizes, self.sizes.is_empty()),
            (undrawn, self.never_drawn.is_empty()),
        ];
        let mut parts = parts
            .into_iter()
            .filter(|(_, is_empty)| !is_empty)
            .map(|(text, _)| text);
        write!(f, "{}: {}", self.name, parts.join("; "))
    }
}
