//! Everything that `any()` reads out of serde's error texts and out of the names of types.
//!
//! Neither serde nor Rust promises these strings. A string that is no longer recognised loses
//! proofs and coverage, so the tests of this module provoke each one from real derived code.

#[cfg(test)]
mod tests;

use std::mem::discriminant;

use super::log::Method;

/// What a derived visitor expects as the key of a struct.
pub(super) const FIELD_NAME: &str = "field identifier";
/// What a derived visitor expects as the tag of an internally tagged enum.
pub(super) const VARIANT_NAME: &str = "variant identifier";
/// What serde's buffer expects when it is asked for an enum.
pub(super) const BUFFERED_ENUM: &str = "string or map";

/// A kind of data that a visitor accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Wanted {
    /// The data of a type that calls this method of the deserializer.
    Plain(Method),
    None,
    Lists,
    Tuples,
    Dictionary,
    /// Structs or tagged variants. `is_adjacent` is for `#[serde(tag = .., content = ..)]`.
    Records {
        is_adjacent: bool,
    },
    Enum,
}

impl Wanted {
    /// Whether one of serde's own or derived visitors that wants this may take the `other` kind.
    pub fn covers(self, other: Method) -> bool {
        match (self, other) {
            (Self::Plain(own), _) if discriminant(&own) == discriminant(&other) => true,
            (Self::Plain(Method::Float { .. }), Method::Ints(..))
            | (Self::Plain(Method::Char), Method::Text)
            | (Self::Plain(Method::Unit) | Self::Records { .. }, Method::Seq | Method::Map)
            | (Self::Lists | Self::Tuples, Method::Seq)
            | (Self::Dictionary, Method::Map)
            | (Self::Enum, Method::Text | Method::Map) => true,
            _ => false,
        }
    }
}

/// What one of serde's own or derived visitors accepts, going by its `expecting` text. Any visitor
/// may have such a text, so this only steers the search.
pub(super) fn meaning(expected: &str) -> Option<Wanted> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| expected.starts_with(prefix));
    let name = expected.trim_start_matches("a nonzero ");
    Some(match name {
        "a boolean" => Wanted::Plain(Method::Bool),
        "f32" => Wanted::Plain(Method::Float { single: true }),
        "f64" => Wanted::Plain(Method::Float { single: false }),
        "a character" => Wanted::Plain(Method::Char),
        "a string" | "path string" => Wanted::Plain(Method::Text),
        "a sequence" => Wanted::Lists,
        "a map" => Wanted::Dictionary,
        BUFFERED_ENUM => Wanted::Enum,
        "unit" => Wanted::Plain(Method::Unit),
        _ if starts(&["unit struct ", "unit variant "]) => Wanted::Plain(Method::Unit),
        _ if starts(&["a tuple of size ", "an array of length ", "an empty array"]) => {
            Wanted::Tuples
        }
        _ if starts(&["tuple struct ", "tuple variant"]) => Wanted::Tuples,
        _ if starts(&["struct ", "internally tagged "]) => Wanted::Records { is_adjacent: false },
        _ if starts(&["adjacently tagged "]) => Wanted::Records { is_adjacent: true },
        _ => Wanted::Plain(integer(name)?),
    })
}

/// The method for the integer type of this name. Serde's buffer has no 128-bit integers.
fn integer(name: &str) -> Option<Method> {
    macro_rules! among {
        ($($int:ty),*) => {
            match name {
                $(stringify!($int) => Some(Method::Ints(<$int>::MIN as i128, <$int>::MAX as i128)),)*
                _ => None,
            }
        };
    }
    among!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize)
}

/// Whether an `expecting` text may belong to a type with a name, which could be recursive.
pub(super) fn may_name_a_type(expected: &str) -> bool {
    matches!(meaning(expected), None | Some(Wanted::Records { .. }))
        || expected.starts_with("tuple ")
}

/// How many items a visitor took from a sequence that had more. Serde's buffer then complains that
/// it expected, say, "2 elements in sequence".
pub(super) fn items_taken(expected: &str) -> Option<usize> {
    let (count, _) = expected.strip_suffix(" in sequence")?.split_once(' ')?;
    count.parse().ok()
}

/// Who wrote a visitor.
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

/// The type that a `DeserializeSeed` of this name reads. Serde's seed for `T` is `PhantomData<T>`.
pub(super) fn type_of_seed(seed: &str) -> Option<&str> {
    argument(seed, "PhantomData")
}

/// The `T` in a text that starts with the name of serde's visitor for `Option<T>`, and a space.
pub(super) fn type_in_option(visitor: &str) -> Option<&str> {
    let (_, rest) = visitor.split_once("::OptionVisitor<")?;
    Some(rest.rsplit_once("> ")?.0)
}

/// Whether the derive made up this type, as it does for each use of `deserialize_with`. Several
/// such types may have the same name.
pub(super) fn is_generated(name: &str) -> bool {
    name.contains("::__")
}

/// Whether this is one of the network addresses of `std`.
pub(super) fn is_address(name: &str) -> bool {
    name.starts_with("core::net::")
}

/// Whether this is `bool`, an integer type, or an `Option` of one.
pub(super) fn is_primitive(name: &str) -> bool {
    let name = argument(name, "Option").unwrap_or(name);
    matches!(name, "bool" | "u128" | "i128") || integer(name).is_some()
}

/// The type inside any number of `Box`, `Rc` and `Arc`.
pub(super) fn unboxed(name: &str) -> &str {
    let mut pointers = ["Box", "Rc", "Arc"].into_iter();
    let inner = pointers.find_map(|pointer| argument(name, pointer));
    inner.map_or(name, unboxed)
}

/// The `T` of `some::path::Wrapper<T>`, if the wrapper is a type of `std`.
fn argument<'a>(name: &'a str, wrapper: &str) -> Option<&'a str> {
    let (head, rest) = name.split_once('<')?;
    let is_std = head.starts_with("core::") || head.starts_with("alloc::");
    rest.strip_suffix('>')
        .filter(|_| is_std && head.rsplit("::").next() == Some(wrapper))
}
