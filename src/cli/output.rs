//! Where a report goes, and in which formats.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lawcheck::files::{check_writable, write_whole};
use lawcheck::report::{Format, Report};

use super::{Error, Outcome, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Report")]
#[group(id = "report")]
pub struct Args {
    /// text, json, markdown, junit, html or baseline [default: by extension, or text]
    #[arg(long)]
    format: Option<Format>,
    /// Write here: .txt, .json, .md, .xml, .html or .baseline; - is standard output; may repeat
    #[arg(long, short, value_name = "FILE")]
    output: Vec<PathBuf>,
}

/// The places that a report goes to, each known to take it.
pub struct Outputs {
    files: Vec<(PathBuf, Format)>,
    standard: Option<Format>,
    text: Option<String>,
}

impl Args {
    /// Settles the format of each output, and fails now if one cannot be written.
    pub fn prepare(self) -> Result<Outputs, Error> {
        let asked = self.format.unwrap_or(Format::TEXT);
        // One format cannot be meant for several files, so there their extensions come first.
        let overrides = self.format.is_some() && self.output.len() == 1;
        let mut outputs = Outputs {
            files: Vec::new(),
            standard: self.output.is_empty().then_some(asked),
            text: None,
        };
        for path in self.output {
            if path == Path::new("-") {
                outputs.standard = Some(asked);
                continue;
            }
            check_writable(&path)?;
            let by_extension = Format::of_path(&path).filter(|_| !overrides);
            outputs.files.push((path, by_extension.unwrap_or(asked)));
        }
        Ok(outputs)
    }
}

impl Outputs {
    /// Has the text format show `text`, if there is one, in place of the report's own.
    pub fn with_text(self, text: Option<String>) -> Self {
        Self { text, ..self }
    }

    fn render(&self, format: Format, report: &Report) -> String {
        let text = self.text.clone().filter(|_| format == Format::TEXT);
        text.unwrap_or_else(|| format.render(report))
    }

    /// Writes the report everywhere, and gives its exit status.
    pub fn deliver(self, report: &Report) -> Outcome {
        for (path, format) in &self.files {
            write_whole(path, &self.render(*format, report))?;
        }
        match self.standard {
            Some(format) if format == Format::TEXT => {
                terminal::print_coloured(&self.render(format, report))?
            }
            Some(format) => terminal::print(&format.render(report))?,
            // A CI log should say why the job failed, though the report went to files.
            None => terminal::inform(&report.verdict_text()),
        }
        Ok(exit_status(report.is_ok()))
    }
}

/// 0 if every cell met its expectation, and 1 if not.
pub fn exit_status(as_expected: bool) -> ExitCode {
    ExitCode::from(u8::from(!as_expected))
}
