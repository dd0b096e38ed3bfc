//! A piece of Rust that builds a value.

use std::fmt;

use itertools::Itertools;

use crate::rust_tokens::{Kind, Token, Tokens};

/// An expression, after any statements that it needs. `Display` puts those in a block.
#[derive(Clone, Default)]
pub struct Rust {
    pub(super) statements: Vec<String>,
    pub(super) expression: String,
    /// The type of a number, such as `_i32`, if the compiler assumes it wherever the number stands alone.
    pub(super) default_suffix: &'static str,
    /// Whether the expression is just a variable that the statements declare as `mut`.
    pub(super) is_mut_variable: bool,
}

impl Rust {
    pub(super) fn new(expression: impl Into<String>) -> Self {
        Self {
            expression: expression.into(),
            ..Self::default()
        }
    }

    /// A vector of these `items`, which are of the type with this name.
    pub(super) fn vector(items: Vec<Self>, item_type: &str) -> Self {
        match &items[..] {
            [] => Self::new(format!("Vec::<{item_type}>::new()")),
            _ => Self::new(format!("vec![{}]", listed(items))),
        }
    }

    pub(super) fn tuple(fields: Vec<Self>) -> Self {
        let comma = if fields.len() == 1 { "," } else { "" };
        Self::new(format!(
            "({}{comma})",
            fields.iter().map(Self::typed).format(", ")
        ))
    }

    /// An `Option` of the type with this name.
    pub(super) fn option(value: Option<Self>, inner_type: &str) -> Self {
        match value {
            Some(value) => Self::new(format!("Some({})", value.typed())),
            None => Self::new(format!("None::<{inner_type}>")),
        }
    }

    /// The text for a place where the compiler must know the type of a number.
    pub(super) fn typed(&self) -> String {
        format!("{self}{}", self.default_suffix)
    }

    /// The text for a place beside an operator, or before a method.
    pub(super) fn as_operand(&self) -> String {
        let text = self.typed();
        match binds_tightly(&text) {
            true => text,
            false => format!("({text})"),
        }
    }
}

impl fmt::Display for Rust {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.statements[..] {
            [] => f.write_str(&self.expression),
            statements => write!(f, "{{ {} {} }}", statements.join(" "), self.expression),
        }
    }
}

/// Some `items` of one type, with commas between them. The first one tells that type.
pub(super) fn listed(items: impl IntoIterator<Item = Rust>) -> String {
    let mut items = items.into_iter();
    let first = items.next().map(|item| item.typed());
    first
        .into_iter()
        .chain(items.map(|item| item.to_string()))
        .join(", ")
}

/// The tokens of `code`, each with the number of brackets around it. A bracket is outside itself.
pub(super) fn nested_tokens(code: &str) -> impl Iterator<Item = (Token, usize)> {
    Tokens::new(code).scan(0_usize, |depth, token| {
        *depth -= usize::from(*depth > 0 && matches!(token.kind, Kind::Punct(b')' | b']' | b'}')));
        let own = *depth;
        *depth += usize::from(matches!(token.kind, Kind::Punct(b'(' | b'[' | b'{')));
        Some((token, own))
    })
}

/// Whether the `expression` is made only of paths, literals, calls and fields, and so needs no
/// parentheses anywhere. In doubt this is false.
fn binds_tightly(expression: &str) -> bool {
    let outermost = nested_tokens(expression).filter(|&(_, depth)| depth == 0);
    let (mut previous, mut open_generics) = (None, 0);
    for (token, _) in outermost {
        match (previous, token.kind) {
            (Some(Kind::Punct(b':')), Kind::Punct(b'<')) => open_generics += 1,
            (_, Kind::Punct(b'<')) if open_generics > 0 => open_generics += 1,
            (_, Kind::Punct(b'>')) if open_generics > 0 => open_generics -= 1,
            _ if open_generics > 0 => {}
            // Two dots are a range.
            (Some(Kind::Punct(b'.')), Kind::Punct(b'.')) => return false,
            (None | Some(Kind::Punct(b'.' | b':')), Kind::Name | Kind::Literal) => {}
            (Some(Kind::Name), Kind::Punct(b'!')) => {}
            (_, Kind::Punct(b'.' | b':' | b'(' | b')' | b'[' | b']')) => {}
            _ => return false,
        }
        previous = Some(token.kind);
    }
    true
}
