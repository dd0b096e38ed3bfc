//! `lawcheck models` on any theory. The models are printed as they are found.

use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;

use lawcheck::finite::{Halt, Interpretation, Listing, Tally};
use lawcheck::report::FORMAT;

use super::{Error, Outcome, TextOrJson, halt, terminal};

/// Prints the models in `format`, or with none their number.
pub fn run(listing: &Listing, format: Option<TextOrJson>, halt: &Halt) -> Outcome {
    let counter = terminal::counter("models found");
    let progress = |more| counter.inc(more);
    let tally = match format {
        None => listing.count(halt, progress),
        Some(format) => match print(listing, format, halt, progress) {
            // A reader that has seen enough, such as `head`, is no error.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Ok(ExitCode::SUCCESS);
            }
            printed => printed.map_err(|error| {
                Error::from(format!("cannot write to standard output: {error}"))
            })?,
        },
    };
    counter.finish_and_clear();
    if tally.is_complete {
        if format.is_none() {
            terminal::print(&format!("{}\n", tally.models))?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let (why, status) = match halt.is_interrupted() {
        true => ("The search was interrupted", halt::INTERRUPTED),
        false => ("The time ran out", 1),
    };
    terminal::inform(&format!(
        "{why} after {} models; there may be more.",
        tally.models
    ));
    Ok(status.into())
}

fn print(
    listing: &Listing,
    format: TextOrJson,
    halt: &Halt,
    progress: impl Fn(u64),
) -> io::Result<Tally> {
    let mut out = BufWriter::new(io::stdout().lock());
    if let TextOrJson::Json = format {
        write!(out, "{{\"format\":{FORMAT},\"models\":[")?;
    }
    let (mut number, mut written) = (0, Ok(()));
    let tally = listing.for_each(halt, progress, |model| {
        number += 1;
        written = write_model(&mut out, format, number, &model);
        if written.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    written?;
    match format {
        TextOrJson::Json => writeln!(out, "],\"complete\":{}}}", tally.is_complete)?,
        TextOrJson::Text if number == 0 && tally.is_complete => {
            writeln!(out, "# There is no model of this order.")?
        }
        TextOrJson::Text => {}
    }
    out.flush()?;
    Ok(tally)
}

fn write_model(
    out: &mut impl Write,
    format: TextOrJson,
    number: u64,
    model: &Interpretation,
) -> io::Result<()> {
    match format {
        TextOrJson::Text => write!(
            out,
            "{}# model {number}\n{model}",
            if number > 1 { "\n" } else { "" }
        ),
        TextOrJson::Json => {
            write!(out, "{}", if number > 1 { "," } else { "" })?;
            Ok(serde_json::to_writer(out, model)?)
        }
    }
}
