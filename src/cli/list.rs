//! `lawcheck list`: the names that the filters take.

use std::process::ExitCode;

use clap::ValueEnum;
use itertools::Itertools;
use lawcheck::algebra::Shape;
use lawcheck::audit::{Claim, NamedMonad, NamedSemiring, catalogue};
use lawcheck::laws::theories;

use super::{Outcome, tables, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// What to list [default: all]
    kind: Option<Kind>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Laws,
    Semirings,
    Monads,
    Shapes,
    Theories,
}

impl Args {
    pub fn run(self) -> Outcome {
        let text = match self.kind {
            // With no heading, the first word of each line is a name that a script can use.
            Some(kind) => kind.table(""),
            None => {
                let section = |kind: &Kind| format!("{}\n{}", kind.heading(), kind.table("  "));
                Kind::value_variants().iter().map(section).join("\n")
            }
        };
        terminal::print(&text)?;
        Ok(ExitCode::SUCCESS)
    }
}

impl Kind {
    fn heading(self) -> &'static str {
        match self {
            Self::Laws => "Laws, with their axes: S semiring, M monad, F shape",
            Self::Semirings => "Semirings",
            Self::Monads => "Monads",
            Self::Theories => "Theories, for `check --theory` and `models`",
            Self::Shapes => {
                "Shapes: a is a label, x a child; --shape takes any other polynomial too"
            }
        }
    }

    fn table(self, indent: &str) -> String {
        let rows: Vec<(&str, String)> = match self {
            Self::Laws => catalogue()
                .iter()
                .map(|claim| (&*claim.id, law_line(claim)))
                .collect(),
            Self::Semirings => NamedSemiring::builtin()
                .iter()
                .map(|s| (s.name(), s.description().to_owned()))
                .collect(),
            Self::Monads => NamedMonad::builtin()
                .iter()
                .map(|m| (m.name(), m.description().to_owned()))
                .collect(),
            Self::Shapes => Shape::NAMED
                .map(|(name, polynomial)| (name, polynomial.to_owned()))
                .into(),
            Self::Theories => theories::all()
                .map(|(name, text)| (name, text.to_owned()))
                .collect(),
        };
        tables::two_columns(indent, &rows)
    }
}

fn law_line(claim: &Claim) -> String {
    let axes = [
        (claim.axes.semiring, 'S'),
        (claim.axes.monad, 'M'),
        (claim.axes.shape, 'F'),
    ];
    let axes = axes.map(|(used, letter)| if used { letter } else { '-' });
    format!("{}  {}", String::from_iter(axes), claim.statement)
}
