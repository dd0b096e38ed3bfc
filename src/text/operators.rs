//! The operations that are written as signs, and how tightly they bind.

/// The infix operators, from the loosest to the tightest. The order is that of Rust.
pub(super) const INFIX: [&[&str]; 5] = [&["|"], &["^"], &["&"], SUMS, PRODUCTS];
const SUMS: &[&str] = &["+", "-"];
const PRODUCTS: &[&str] = &["*", "/", "%"];

/// The sign of each prefix operator, and the name of its operation. Negation needs a name of its
/// own, since a name has one number of arguments and `-` is subtraction.
const PREFIX: [(&str, &str); 2] = [("-", "unary -"), ("!", "!")];

pub(crate) fn is_infix(name: &str) -> bool {
    INFIX.iter().any(|level| level.contains(&name))
}

/// The name of the operation that `sign` stands for before an operand.
pub(crate) fn prefix_name(sign: &str) -> Option<&'static str> {
    let found = PREFIX.iter().find(|(known, _)| *known == sign);
    found.map(|(_, name)| *name)
}

/// The sign of the operation with this `name`, if it is a prefix operator.
pub(crate) fn prefix_sign(name: &str) -> Option<&'static str> {
    let found = PREFIX.iter().find(|(_, known)| *known == name);
    found.map(|(sign, _)| *sign)
}

/// The operation with this `name`, as a user writes it.
pub(crate) fn written(name: &str) -> &str {
    prefix_sign(name).unwrap_or(name)
}

/// Whether a term with the operation `inner` is printed in brackets as an operand of `outer`.
///
/// Only a product in a sum goes without. Readers of algebra expect `(x * y) * z`, and few know by
/// heart how `&` and `|` bind.
pub(super) fn needs_brackets(inner: &str, outer: &str) -> bool {
    is_infix(inner) && !(PRODUCTS.contains(&inner) && SUMS.contains(&outer))
}
