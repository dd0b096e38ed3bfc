//! The flags of `lawcheck audit` that take the place of the built-in semirings.

use std::collections::HashSet;
use std::path::PathBuf;

use itertools::Itertools;
use lawcheck::audit::{Audit, Cell, NamedSemiring};
use lawcheck::files::is_lasting;
use lawcheck::finite::{Census, FiniteStructure, semirings_up_to};
use lawcheck::report::Report;

use super::Error;

/// Each cell's result is kept until the report is written.
const MOST_CELLS: usize = 500_000;

/// The most bytes of a structure from a pipe that each replay command spells out.
const MOST_SPELT_OUT: usize = 4000;

/// Built-in names that a structure file of format 1 may have too, and so must keep.
const NOT_RESERVED: [&str; 2] = ["free", "free-idempotent"];

#[derive(clap::Args)]
#[command(next_help_heading = "Other semirings, in place of the built-in ones")]
#[group(id = "structures", multiple = false)]
pub struct Args {
    /// The tables in this TOML file; may repeat
    #[arg(long, value_name = "FILE")]
    structure: Vec<PathBuf>,
    /// The tables in this text, written as in such a file
    #[arg(long, value_name = "TOML")]
    structure_text: Option<String>,
    /// Every semiring with at most N elements, N from 1 to 6
    #[arg(long, value_name = "N")]
    all_semirings: Option<usize>,
}

/// The semirings that the flags ask for.
pub struct Structures {
    /// The whole audit on them.
    pub audit: Audit,
    /// The order of `--all-semirings`.
    pub all_semirings: Option<usize>,
    /// Those that are not built in.
    tables: Vec<FiniteStructure>,
}

impl Args {
    /// The files that [`load`](Self::load) reads.
    pub fn files(&self) -> &[PathBuf] {
        &self.structure
    }

    /// Reads the files or the text, or lists the semirings.
    pub fn load(&self) -> Result<Structures, Error> {
        let (mut tables, mut semirings) = (Vec::new(), Vec::new());
        let listed = self.all_semirings.map(semirings_up_to).transpose()?;
        for model in listed.unwrap_or_default() {
            tables.push(model.clone().into_structure());
            semirings.push(model.into_semiring());
        }
        if let Some(text) = &self.structure_text {
            let structure = FiniteStructure::from_toml(text, &taken_names(&semirings))
                .map_err(|error| format!("--structure-text: {error}"))?;
            tables.push(structure.clone());
            semirings.push(structure.into_semiring_inline());
        }
        for path in self.structure.iter().unique() {
            let structure = FiniteStructure::read(path, &taken_names(&semirings))?;
            tables.push(structure.clone());
            // A pipe will be gone when the command is replayed.
            let is_spelt_out = !is_lasting(path) && structure.to_string().len() <= MOST_SPELT_OUT;
            semirings.push(match is_spelt_out {
                true => structure.into_semiring_inline(),
                false => structure.into_semiring_at(path),
            });
        }
        let audit = match semirings.is_empty() {
            true => Audit::new(),
            false => Audit::new().with_semirings(semirings),
        };
        Ok(Structures {
            audit,
            all_semirings: self.all_semirings,
            tables,
        })
    }
}

/// The names that a structure after `earlier` may not have.
fn taken_names(earlier: &[NamedSemiring]) -> Vec<&str> {
    let builtin = NamedSemiring::builtin().iter().map(|known| &**known);
    let builtin = builtin.filter(|known| !NOT_RESERVED.contains(&known.name()));
    builtin.chain(earlier).map(NamedSemiring::name).collect()
}

impl Structures {
    /// Refuses an audit of all semirings that selects too many cells.
    pub fn check_size(&self, cells: usize) -> Result<(), Error> {
        if self.all_semirings.is_none() || cells <= MOST_CELLS {
            return Ok(());
        }
        let advice = "lower --all-semirings, or narrow it with --law, --monad or --shape";
        Err(format!("{cells} cells are past the limit of {MOST_CELLS}; {advice}").into())
    }

    /// The tables that `cells` run on, without the layout and the comments of their files.
    pub fn texts(&self, cells: &[Cell]) -> Vec<String> {
        let used: HashSet<_> = cells.iter().filter_map(|cell| cell.axes()[0]).collect();
        let tables = self.tables.iter().filter(|it| used.contains(it.name()));
        tables.map(FiniteStructure::to_string).collect()
    }
}

/// The `report` as text.
pub fn text(report: &Report) -> String {
    summary(report).unwrap_or_else(|| report.to_string())
}

/// A line for each law, if `report` is a whole run on several listed semirings.
fn summary(report: &Report) -> Option<String> {
    let mut semirings = report.results.iter().map(|result| &result.semiring);
    if report.shard.is_some() || semirings.all_equal() {
        return None;
    }
    let listed = semirings_up_to(report.all_semirings?).ok()?;
    let census = Census::new(report, &listed);
    Some(format!("{census}\n{}", report.verdict_text()))
}
