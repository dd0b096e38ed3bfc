//! `lawcheck needs`: which hypotheses a law cannot do without.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lawcheck::algebra::Shape;
use lawcheck::files::{FileError, check_folder, check_writable, write_whole};
use lawcheck::finite::{Answer, Needs, Progress};

use super::{Outcome, TextOrJson, search, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// The id of a law that has a semiring axis, such as horner.generic
    law: String,
    /// The monad, for a law that has one [default: the first that it runs on]
    #[arg(long, value_name = "NAME")]
    monad: Option<String>,
    /// The shape, for a law that has one [default: list]
    #[arg(long, value_name = "NAME|POLYNOMIAL")]
    shape: Option<Shape>,
    /// The most elements of a structure, from 1 to 5
    #[arg(long, value_name = "N", default_value_t = Needs::DEFAULT_ORDER)]
    order: usize,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    /// Write each structure that is found to a file in this folder, which is made if need be
    #[arg(long, value_name = "FOLDER")]
    save: Option<PathBuf>,
    #[command(flatten)]
    search: search::Args,
}

impl Args {
    pub fn run(self) -> Outcome {
        if let Some(folder) = &self.save {
            check_folder(folder)?;
        }
        let needs = Needs {
            law: self.law,
            monad: self.monad,
            shape: self.shape,
            order: self.order,
            seed: self.search.seed,
            cases: self.search.cases,
            folder: self.save.clone().unwrap_or_default(),
        };
        let counter = terminal::counter("structures tried");
        let show = |Progress { without, order, .. }| {
            counter.inc(1);
            counter.set_message(match without {
                Some(axiom) => format!("order {order}, without {axiom}"),
                None => format!("order {order}, with every hypothesis"),
            });
        };
        let answer = self.search.threads()?.install(|| needs.search(show))?;
        counter.finish_and_clear();

        if let Some(folder) = &self.save {
            save(&answer, folder)?;
        }
        match self.format {
            TextOrJson::Text => terminal::print_coloured(&answer.to_string())?,
            TextOrJson::Json => terminal::print(&(answer.to_json() + "\n"))?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn save(answer: &Answer, folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder)
        .map_err(|error| FileError::new(folder, format!("cannot make it: {error}")))?;
    // Files of two searches side by side would pass for one answer.
    for witness in answer.witnesses() {
        check_writable(&witness.path)?;
    }
    for witness in answer.witnesses() {
        write_whole(&witness.path, &witness.structure.to_string())?;
    }
    Ok(())
}
