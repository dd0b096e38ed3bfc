//! The name by which a report calls a type.

/// A type's name without its module paths: `Vec<String>`.
pub(super) fn shortened(name: &str) -> String {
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

#[cfg(test)]
mod tests {
    use super::shortened;

    #[test]
    fn drops_every_path_and_nothing_else() {
        assert_eq!(shortened("i32"), "i32");
        assert_eq!(
            shortened("alloc::vec::Vec<(u8, alloc::string::String)>"),
            "Vec<(u8, String)>"
        );
        assert_eq!(
            shortened("&[my::tests::{{closure}}::Größe; 2]"),
            "&[Größe; 2]"
        );
    }
}
