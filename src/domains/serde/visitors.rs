//! Tells who wrote a visitor, by the name of its type.
//!
//! Rust does not promise these names. If they change, no visitor is recognised, which loses
//! proofs and fails the tests, but makes no proof false.

/// The author of a visitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Author {
    /// Serde, for a type of `std`.
    Serde,
    /// `#[derive(Deserialize)]`.
    Derive,
    /// Serde, to copy a value into its buffer, as for an untagged enum.
    Buffer,
    /// Serde, to find the tag of an internally tagged enum and copy the rest into its buffer.
    TaggedBuffer,
    /// Anyone else. Such a visitor may accept data that it does not ask for.
    Unknown,
}

impl Author {
    /// The author of the visitor whose type has this `name`.
    pub fn of(name: &str) -> Self {
        let path = without_arguments(name);
        let own_name = path.rsplit("::").next().unwrap_or(path);
        // A visitor that is declared inside a method has a path such as `<T as Trait>::method`.
        let is_in = |module: &str| path.trim_start_matches('<').starts_with(module);
        match own_name {
            "__Visitor" if path.contains("::_::") => Self::Derive,
            "ContentVisitor" if is_in("serde::") => Self::Buffer,
            "TaggedContentVisitor" if is_in("serde::") => Self::TaggedBuffer,
            _ if is_in("serde_core::de::") => Self::Serde,
            _ => Self::Unknown,
        }
    }
}

/// `name` without the generic arguments at its end, which may name any type.
fn without_arguments(name: &str) -> &str {
    let mut depth = 0;
    for (position, sign) in name.char_indices().rev() {
        match sign {
            '>' => depth += 1,
            '<' if depth == 1 => return &name[..position],
            '<' => depth -= 1,
            _ if depth == 0 => break,
            _ => {}
        }
    }
    name
}
