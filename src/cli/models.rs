//! `lawcheck models`: the models of a theory. Monoids and semirings have names and filters too.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use itertools::Itertools;
use lawcheck::algebra::Axiom;
use lawcheck::finite::{Kind, Listing, Model, Models};
use lawcheck::names::UnknownName;
use lawcheck::report::FORMAT;

use super::{Error, Outcome, TextOrJson, halt, listing, terminal, theory};

#[derive(clap::Args)]
pub struct Args {
    /// A name from `lawcheck list theories`, or a file with one law a line
    #[arg(value_name = "NAME|FILE")]
    theory: PathBuf,
    /// The number of elements, from 1 to 9; for monoid and semiring, to 7
    #[arg(long, value_name = "N")]
    order: usize,
    /// Only those that obey this axiom, such as semiring.mul-commutative; may repeat
    #[arg(long = "where", value_name = "LAW", value_parser = axiom)]
    obeying: Vec<Axiom>,
    /// Only those that break this axiom; may repeat
    #[arg(long = "where-not", value_name = "LAW", value_parser = axiom)]
    breaking: Vec<Axiom>,
    /// Only the one of this name, such as semiring-4-17; its text is a structure file
    #[arg(long)]
    name: Option<String>,
    /// Print just how many there are
    #[arg(long)]
    count: bool,
    /// End the search after this long, and say how far it got. Monoids and semirings always finish
    #[arg(long, value_name = "SECONDS", value_parser = halt::seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
}

/// An axiom by its id, with or without the `semiring.` at its start.
fn axiom(name: &str) -> Result<Axiom, UnknownName> {
    let is_named = |axiom: &Axiom| [name, &format!("semiring.{name}")].contains(&axiom.id());
    let found = Axiom::ALL.into_iter().find(is_named);
    found.ok_or_else(|| UnknownName::new("axiom", name, Axiom::ALL.map(Axiom::id)))
}

impl Args {
    pub fn run(self) -> Outcome {
        if let Ok(kind) = self.theory.to_string_lossy().parse() {
            return self.with_names(kind);
        }
        let listing = Listing::new(&theory::load(&self.theory)?, self.order)?;
        if self.name.is_some() || self.obeying.len() + self.breaking.len() > 0 {
            return Err(
                "--where, --where-not and --name are for monoid and semiring; \
                        for another theory, put the laws in a file"
                    .into(),
            );
        }
        let format = (!self.count).then_some(self.format);
        listing::run(&listing, format, &halt::start(self.timeout))
    }

    /// These take about a second at most, so nothing ends them early.
    fn with_names(&self, kind: Kind) -> Outcome {
        let models = self.select(kind)?;
        let text = match self.format {
            _ if self.count => format!("{}\n", models.len()),
            TextOrJson::Text if models.is_empty() => {
                format!("# No {kind} of order {} fits.\n", self.order)
            }
            TextOrJson::Text => models.iter().join("\n"),
            TextOrJson::Json => {
                #[derive(serde::Serialize)]
                struct Listed {
                    format: u32,
                    models: Vec<Model>,
                }
                let format = FORMAT;
                serde_json::to_string(&Listed { format, models })? + "\n"
            }
        };
        terminal::print(&text)?;
        Ok(ExitCode::SUCCESS)
    }

    fn select(&self, kind: Kind) -> Result<Vec<Model>, Error> {
        let mut filters = self.obeying.iter().chain(&self.breaking);
        if let Some(axiom) = filters.find(|&&axiom| !kind.can_obey(axiom)) {
            return Err(format!("{axiom} relates two operations, and a monoid has one").into());
        }
        let search = Models::new(kind, self.order)?;
        let progress = terminal::counter("models found");
        let mut models = Vec::new();
        search.for_each(|model| {
            progress.inc(1);
            models.push(model);
        });
        if let Some(name) = &self.name {
            let Some(named) = models.iter().position(|model| model.name() == *name) else {
                return Err(UnknownName::new("model", name, models.iter().map(Model::name)).into());
            };
            models = vec![models.swap_remove(named)];
        }
        models.retain(|model| {
            self.obeying.iter().all(|&axiom| model.obeys(axiom))
                && !self.breaking.iter().any(|&axiom| model.obeys(axiom))
        });
        Ok(models)
    }
}
