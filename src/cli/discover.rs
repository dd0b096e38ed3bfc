//! `lawcheck discover`: the laws of a built-in semiring, or of the tables in a file.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::RangedU64ValueParser;
use lawcheck::Signature;
use lawcheck::audit::NamedSemiring;
use lawcheck::engine::Budget;
use lawcheck::finite::signature_of_file;
use lawcheck::names::UnknownName;

use super::{Error, Outcome, TextOrJson, search, terminal, theory};

/// A law with no more cases than this is tried on all. That is three variables over the largest table.
const MOST_TRIED_IN_FULL: u64 = 1 << 24;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// The most symbols in each side of a law, from 1 to 15
    #[arg(long, value_name = "N", default_value_t = Signature::DEFAULT_SIZE, allow_negative_numbers = true,
        value_parser = RangedU64ValueParser::<usize>::new().range(1..=Signature::MAX_SIZE as u64))]
    size: usize,
    /// The seed of the search
    #[arg(long, value_name = "N|random", default_value = "0", value_parser = search::seed, allow_negative_numbers = true)]
    seed: u64,
    /// How many cases each law gets [default: 10000, or all if there are up to 16 million]
    #[arg(long, value_name = "N", value_parser = search::cases, allow_negative_numbers = true)]
    cases: Option<u64>,
    /// How to print the laws; the text is a `.laws` file
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Subject {
    /// A name from `lawcheck list semirings`, or a TOML file with a table for each operation
    #[arg(value_name = "NAME|FILE")]
    name_or_file: Option<PathBuf>,
    /// A built-in semiring, named as for `audit`
    #[arg(long, value_name = "NAME")]
    semiring: Option<String>,
    /// A TOML file, named as for `audit`
    #[arg(long, value_name = "FILE")]
    structure: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Outcome {
        let mut budget = Budget::new(self.seed, self.cases.unwrap_or(Budget::DEFAULT_CASES));
        budget.exhaustive = self.cases.unwrap_or(MOST_TRIED_IN_FULL);
        let found = self
            .subject
            .signature()?
            .size(self.size)
            .discover_within(budget)?;
        terminal::print(&match self.format {
            TextOrJson::Text => found.to_string(),
            TextOrJson::Json => found.to_json() + "\n",
        })?;
        Ok(ExitCode::SUCCESS)
    }
}

impl Subject {
    fn signature(&self) -> Result<Signature, Error> {
        match (&self.name_or_file, &self.semiring, &self.structure) {
            (Some(given), ..) => of_name_or_file(given),
            (_, Some(name), _) => Ok(builtin(name)?),
            (.., Some(path)) => Ok(signature_of_file(path)?),
            (None, None, None) => unreachable!("clap requires one of them"),
        }
    }
}

fn of_name_or_file(given: &Path) -> Result<Signature, Error> {
    match builtin(&given.to_string_lossy()) {
        Ok(signature) => Ok(signature),
        Err(_) if theory::may_be_path(given) => Ok(signature_of_file(given)?),
        Err(unknown) => Err(format!("{unknown}, and no file has that name").into()),
    }
}

fn builtin(name: &str) -> Result<Signature, UnknownName> {
    let all = NamedSemiring::builtin();
    let found = all.iter().find(|known| known.name() == name);
    let unknown = || UnknownName::new("semiring", name, all.iter().map(|known| known.name()));
    Ok(found.ok_or_else(unknown)?.signature())
}
