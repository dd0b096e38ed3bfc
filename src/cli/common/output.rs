//! Where a report goes, and in which formats.

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lawcheck::files::{
    FileError, append_whole, check_writable, is_lasting, is_same_file, is_same_target, write_whole,
};
use lawcheck::report::{Format, Report};

use super::renewal::Renewal;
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

/// Writes a report as text, which each binary does in its own way.
pub type AsText = fn(&Report) -> String;

/// The places that a report goes to, each known to take it.
pub struct Outputs {
    files: Vec<OutputFile>,
    standard: Option<Format>,
}

struct OutputFile {
    path: PathBuf,
    format: Format,
    /// What it holds now, if it is the baseline of this run.
    renewal: Option<Renewal>,
}

impl Args {
    /// Settles the format of each output, and fails now if one cannot be written.
    ///
    /// No output may be one of `inputs`, except that a new baseline may replace `renewable`.
    /// No two formats may go to one file.
    pub fn prepare(self, inputs: &[PathBuf], renewable: Option<&Path>) -> Result<Outputs, Error> {
        let asked = self.format.unwrap_or(Format::TEXT);
        // One format cannot be meant for several files, so there their extensions come first.
        let overrides = self.format.is_some() && self.output.len() == 1;
        let mut outputs = Outputs {
            files: Vec::new(),
            standard: self.output.is_empty().then_some(asked),
        };
        for path in self.output {
            if path == Path::new("-") {
                outputs.standard = Some(asked);
                continue;
            }
            let by_extension = Format::of_path(&path).filter(|_| !overrides);
            let format = by_extension.unwrap_or(asked);
            let is_baseline = renewable.is_some_and(|old| is_same_file(old, &path));
            let renewal = match is_baseline && is_lasting(&path) {
                true => Renewal::of(&path, format)?,
                false => None,
            };
            if renewal.is_none() {
                spare(inputs, &path)?;
            }
            check_writable(&path)?;
            outputs.check_no_clash(&path, format)?;
            outputs.files.push(OutputFile {
                path,
                format,
                renewal,
            });
        }
        if outputs.standard.is_some() {
            spare(inputs, Path::new("/dev/stdout"))?;
        }
        Ok(outputs)
    }
}

/// Fails if `output` is one of `inputs`, under whatever name.
fn spare(inputs: &[PathBuf], output: &Path) -> Result<(), FileError> {
    let Some(input) = inputs.iter().find(|input| is_same_file(input, output)) else {
        return Ok(());
    };
    let cause = format!("writing it would destroy the input {}", input.display());
    Err(FileError::new(output, cause))
}

/// Whether `path` is a GitHub job's summary, to which all of a step's commands add.
fn is_job_summary(path: &Path) -> bool {
    let summary = env::var_os("GITHUB_STEP_SUMMARY");
    summary.is_some_and(|summary| is_same_file(path, summary.as_ref()))
}

impl Outputs {
    /// Fails if writing this `format` to `path` would replace another report of this run.
    fn check_no_clash(&self, path: &Path, format: Format) -> Result<(), FileError> {
        let clashes =
            |file: &&OutputFile| file.format != format && is_same_target(&file.path, path);
        match self.files.iter().find(clashes) {
            Some(earlier) if !is_job_summary(path) => {
                let other = earlier.path.display();
                let cause = format!(
                    "it is the same file as the output {other}, whose report would be lost"
                );
                Err(FileError::new(path, cause))
            }
            _ => Ok(()),
        }
    }

    /// Writes the report everywhere, and gives its exit status. `as_text` gives the text format.
    pub fn deliver(self, report: &Report, as_text: AsText) -> Outcome {
        let render = |format: Format| match format == Format::TEXT {
            true => as_text(report),
            false => format.render(report),
        };
        for file in self.files {
            let text = match file.renewal {
                Some(renewal) => renewal.render(file.format, report),
                None => render(file.format),
            };
            if is_job_summary(&file.path) {
                append_whole(&file.path, &text)?;
            } else {
                write_whole(&file.path, &text)?;
            }
        }
        match self.standard {
            Some(format) if format == Format::TEXT => terminal::print_coloured(&render(format))?,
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
