//! The file of remembered counterexamples: a header, then one JSON object a line, sorted.

mod comparison;

use std::path::Path;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::engine::Remembered;
use crate::files::{Draft, FileError, read_text};
pub(super) use comparison::is_same_case;

const HEADER: &str = "lawcheck remembered cases, format ";
const FORMAT: &str = "1";
const LIMIT_MB: u64 = 64;

/// A [`Remembered`] case, with its law.
#[derive(Serialize, Deserialize)]
struct StoredCase {
    law: String,
    values: String,
    source: String,
}

/// The cases that the file has for `law`, in the order of its `variables`. A missing file has none.
pub(super) fn recall(
    path: &Path,
    law: &str,
    variables: &[&str],
) -> Result<Vec<Remembered>, FileError> {
    let cases = read(path)?
        .into_iter()
        .filter_map(|(_, entry)| entry)
        .filter(|entry| entry.law == law)
        .map(|StoredCase { values, source, .. }| Remembered { values, source })
        .map(|case| comparison::in_order_of(variables, case));
    Ok(cases.collect())
}

/// Adds a case to the file, and keeps every line that it has.
pub(super) fn keep(path: &Path, law: &str, case: Remembered) -> Result<(), FileError> {
    let unwritable = |error| FileError::unwritable(path, error);
    let new = StoredCase {
        law: law.to_owned(),
        values: case.values,
        source: case.source,
    };
    let new_line = serde_json::to_string(&new).expect("an entry is plain data");
    let draft = Draft::lock(path).map_err(unwritable)?;

    let mut lines = read(path)?;
    // Sorted lines put the additions of two branches in different places.
    let sorts_later =
        |(line, entry): &(String, Option<StoredCase>)| entry.is_some() && *line > new_line;
    let place = lines.iter().position(sorts_later).unwrap_or(lines.len());
    lines.insert(place, (new_line, None));
    let body = lines
        .iter()
        .map(|(line, _)| line.as_str())
        .unique()
        .join("\n");
    let text = format!("{HEADER}{FORMAT}\n{body}\n");
    draft.replace(&text).map_err(unwritable)
}

/// Each line after the header, with its entry unless it is a comment.
fn read(path: &Path) -> Result<Vec<(String, Option<StoredCase>)>, FileError> {
    if matches!(path.try_exists(), Ok(false)) {
        return Ok(Vec::new());
    }
    let (mut lines, mut has_header) = (Vec::new(), false);
    for (number, line) in (1..).zip(read_text(path, LIMIT_MB)?.lines().map(str::trim)) {
        let fault = |cause: String| FileError::new(path, format!("line {number}: {cause}"));
        match line.strip_prefix(HEADER) {
            // The header may appear twice, in a file that was merged from two.
            Some(FORMAT) => has_header = true,
            Some(other) => {
                return Err(fault(format!("format {other} is not known, only {FORMAT}")));
            }
            None if line.is_empty() => {}
            None if line.starts_with('#') => lines.push((line.to_owned(), None)),
            None if line.starts_with("<<<<<<<") => {
                return Err(fault(
                    "a merge conflict; keep the lines of both sides".to_owned(),
                ));
            }
            None if !has_header => return Err(fault(format!("expected `{HEADER}{FORMAT}`"))),
            None => {
                let entry = serde_json::from_str(line);
                let cause = |error: serde_json::Error| error.to_string().replace("line 1 ", "");
                let entry = entry.map_err(|error| fault(cause(error)))?;
                lines.push((line.to_owned(), Some(entry)));
            }
        }
    }
    Ok(lines)
}
