//! What the passes of a run rest on: a general result, or a number of cases.

use itertools::Itertools;

use super::totals::counted;
use super::{CellResult, Class, Report};
use crate::engine::Verdict;

impl Report {
    /// A sentence for each class of semirings that has general results, and one for other passes.
    pub(super) fn grounds(&self) -> Vec<String> {
        let mut sentences = Class::ALL
            .iter()
            .filter_map(|&class| self.general_grounds(class))
            .collect_vec();
        sentences.extend(self.tested_grounds(!sentences.is_empty()));
        sentences
    }

    fn general_grounds(&self, class: Class) -> Option<String> {
        let (mut laws, mut sizes, mut outright) = (Vec::new(), Vec::new(), 0_usize);
        for cell in &self.results {
            if let Some(general) = cell.general
                && general.class == class
            {
                laws.push(cell.law.as_str());
                match general.size {
                    Some(size) => sizes.push(size as u64),
                    None => outright += 1,
                }
            }
        }
        let laws = laws.into_iter().unique().count();
        let mut parts = Vec::new();
        if let Some(span) = span(&sizes) {
            parts.push(format!(
                "{} up to size {span}",
                counted(sizes.len(), "cell")
            ));
        }
        if outright > 0 {
            parts.push(format!("{} outright", counted(outright, "cell")));
        }
        let parts = parts.join(", and ");
        (laws > 0).then(|| {
            format!(
                "In {}: {parts}, of {}.",
                class.every(),
                counted(laws, "law")
            )
        })
    }

    fn tested_grounds(&self, has_general: bool) -> Option<String> {
        let is_tested =
            |cell: &&CellResult| cell.verdict == Verdict::Passed && cell.general.is_none();
        let cells = self.results.iter().filter(is_tested);
        let cases = span(&cells.clone().map(|cell| cell.cases).collect_vec())?;
        let noun = if has_general { "other cell" } else { "cell" };
        let despite = match cells.clone().filter(|cell| !cell.unmet.is_empty()).count() {
            0 => String::new(),
            count => format!(", {count} although a hypothesis is not met"),
        };
        let cells = counted(cells.count(), noun);
        Some(format!("{cells} passed {cases} cases{despite}."))
    }
}

/// The least and the greatest of some numbers, such as `4` or `2 to 6`.
fn span(numbers: &[u64]) -> Option<String> {
    let (least, most) = (numbers.iter().min()?, numbers.iter().max()?);
    Some(match least == most {
        true => least.to_string(),
        false => format!("{least} to {most}"),
    })
}
