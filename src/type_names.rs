//! The name by which a report calls a type.

/// A type's name without its module paths: `Vec<String>`.
pub(crate) fn short_name(name: &str) -> String {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut pieces = name.split("::");
    let mut short = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        // A type declared in a closure has `{{closure}}` in its path.
        let module = short.trim_end_matches(|c| in_name(c) || c == '{' || c == '}');
        short.truncate(module.len());
        short.push_str(piece);
    }
    short
}
