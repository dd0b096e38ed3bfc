//! The report as JSON, and back.

use std::fmt;
use std::path::Path;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;
use serde_json::error::Category;

use super::{FORMAT, Report};
use crate::engine::{Verdict, WEAK_PASS};
use crate::files::{FileError, read_text};

/// The size in megabytes of the largest report or baseline that is read.
pub const MAX_FILE_MB: u64 = 256;

/// Why a text is not a report or a baseline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// There is nothing but white space.
    Empty,
    /// The text stops in the middle, on this line.
    Cut(usize),
    /// The text has this format number, which is above [`FORMAT`].
    Newer(u64),
    /// The text is not JSON, for this reason.
    Syntax(String),
    /// The text is JSON of another form, for this reason.
    Form(String),
    /// The text is a compact baseline, where a whole report is needed.
    OnlyVerdicts,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("it is empty"),
            Self::Cut(line) => write!(f, "it is cut short: the JSON stops on line {line}"),
            Self::Newer(format) => write!(
                f,
                "it has format {format}, and this lawcheck reads only format {FORMAT}; use a newer lawcheck"
            ),
            Self::Syntax(why) => write!(f, "it is not JSON: {why}"),
            Self::Form(why) => write!(f, "it is not a lawcheck report: {why}"),
            Self::OnlyVerdicts => f.write_str("it is a compact baseline, not a JSON report"),
        }
    }
}

impl std::error::Error for ParseError {}

/// The fields that can be read from every version of the format, including future ones.
#[derive(Deserialize)]
#[serde(expecting = "an object with a format number")]
pub(super) struct Header {
    format: u64,
    verdicts: Option<IgnoredAny>,
}

impl Header {
    /// The number is checked before the rest, which a newer format may lay out in another way.
    pub(super) fn parse(json: &str) -> Result<Self, ParseError> {
        let header: Self = parse(json)?;
        match header.format {
            0 => Err(ParseError::Form("there is no format 0".to_owned())),
            format if format > u64::from(FORMAT) => Err(ParseError::Newer(format)),
            _ => Ok(header),
        }
    }

    pub(super) fn is_compact_baseline(&self) -> bool {
        self.verdicts.is_some()
    }
}

pub(super) fn parse<T: DeserializeOwned>(json: &str) -> Result<T, ParseError> {
    let json = json.trim_start_matches('\u{FEFF}').trim_end();
    serde_json::from_str(json).map_err(|error| match error.classify() {
        Category::Eof if json.is_empty() => ParseError::Empty,
        Category::Eof => ParseError::Cut(error.line()),
        Category::Data => ParseError::Form(error.to_string()),
        // serde_json calls it a fault of syntax if it finds another value where it wants a variant's name.
        Category::Syntax if serde_json::from_str::<Value>(json).is_ok() => {
            let (line, column) = (error.line(), error.column());
            ParseError::Form(format!(
                "expected a word in quotes, such as the verdict \"passed\", at line {line} column {column}"
            ))
        }
        Category::Syntax | Category::Io => ParseError::Syntax(error.to_string()),
    })
}

pub(super) fn read<T>(
    path: &Path,
    parse: fn(&str) -> Result<T, ParseError>,
) -> Result<T, FileError> {
    parse(&read_text(path, MAX_FILE_MB)?).map_err(|cause| FileError::new(path, cause))
}

impl Report {
    /// The report as JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only string keys")
    }

    /// Reads what [`to_json`](Self::to_json) wrote, in this release or an earlier one.
    pub fn from_json(json: &str) -> Result<Self, ParseError> {
        if Header::parse(json)?.is_compact_baseline() {
            return Err(ParseError::OnlyVerdicts);
        }
        let mut report: Self = parse(json)?;
        // Before there was the field `weak`, only the note told of a weak pass.
        for result in &mut report.results {
            let note = result.note.as_deref().unwrap_or_default();
            result.weak |= result.verdict == Verdict::Passed && note.contains(WEAK_PASS);
        }
        Ok(report)
    }

    /// Reads a JSON report from a file in UTF-8 or UTF-16, of at most [`MAX_FILE_MB`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, FileError> {
        read(path.as_ref(), Self::from_json)
    }
}
