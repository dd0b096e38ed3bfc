//! The list of formats, and saving a report in one.

mod by_test;
mod errata;
mod heat_map;
mod junit;
mod markdown;
mod standing;
mod tests_page;

use std::path::Path;
use std::str::FromStr;

use super::Report;
use crate::files::{FileError, write_whole};
use crate::names::UnknownName;

/// A way to write a report.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    render: fn(&Report) -> String,
}

impl Format {
    /// Plain text, as `Display` gives it.
    pub const TEXT: Self = Self::new("text", &["txt"], Report::to_string);

    /// Every format.
    pub const ALL: [Self; 6] = [
        Self::TEXT,
        Self::new("json", &["json"], |report| report.to_json() + "\n"),
        Self::new("markdown", &["md", "markdown"], Report::to_markdown),
        Self::new("junit", &["xml"], Report::to_junit),
        Self::new("html", &["html", "htm"], Report::to_html),
        Self::new("baseline", &["baseline"], |report| {
            report.to_baseline().to_json() + "\n"
        }),
    ];

    const fn new(
        name: &'static str,
        extensions: &'static [&'static str],
        render: fn(&Report) -> String,
    ) -> Self {
        Self {
            name,
            extensions,
            render,
        }
    }

    /// The format that the extension of `path` stands for, if any does.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        let fits = |format: &Self| format.extensions.contains(&extension.as_str());
        Self::ALL.into_iter().find(fits)
    }

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The text of a file that holds `report` in this format.
    pub fn render(self, report: &Report) -> String {
        (self.render)(report)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

impl FromStr for Format {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let fits = |format: &Self| format.name == name || format.extensions.contains(&name);
        let unknown = || UnknownName::new("format", name, Self::ALL.map(Self::name));
        Self::ALL.into_iter().find(fits).ok_or_else(unknown)
    }
}

impl Report {
    /// The report as one HTML file with every counterexample, which needs no network. The results
    /// of a test run are grouped by test, and any others make a heat map.
    pub fn to_html(&self) -> String {
        match self.is_test_run() {
            true => self.tests_page(),
            false => self.heat_map_page(),
        }
    }

    /// Writes the report whole or not at all, in the format of the file's extension: `txt`,
    /// `json`, `md`, `xml`, `html` or `baseline`.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let path = path.as_ref();
        let format = Format::of_path(path).ok_or_else(|| {
            let known = Format::ALL.map(|format| format.extensions[0]).join(", ");
            FileError::new(
                path,
                format!("its extension names no format; use one of {known}"),
            )
        })?;
        write_whole(path, &format.render(self))
    }
}
