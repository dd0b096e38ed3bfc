//! Tables as plain text.

/// A line for each row, with the second column aligned.
pub fn two_columns(indent: &str, rows: &[(&str, String)]) -> String {
    let width = rows
        .iter()
        .map(|(name, _)| name.chars().count())
        .max()
        .unwrap_or(0);
    let line = |(name, text): &(&str, String)| {
        format!("{indent}{name:width$}  {text}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}
