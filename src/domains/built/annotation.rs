//! Writes out the type of a call's value, where the compiler could not infer it from the call alone.
//!
//! In the macro, the type of `text.parse()` comes from the other calls. A pasted call has no others.

use itertools::Itertools;

use super::rust::{Rust, nested_tokens};
use crate::rust_tokens::Tokens;
use crate::type_names::short_name;

/// The functions whose result commonly takes its type from the context.
#[rustfmt::skip]
const GENERIC_IN_RESULT: [&str; 13] = [
    "parse", "into", "try_into", "collect", "sum", "product", "default",
    "from", "try_from", "from_str", "from_iter", "from_slice", "from_value",
];

/// What is added to a call. Each variant has the text that it adds.
pub(super) enum Annotation {
    None,
    /// `text.parse()` becomes `text.parse::<Version>()`.
    OnParse(String),
    /// `Map::new()` becomes `Map::<u8, bool>::new()`.
    TypeArguments(String),
    /// `n.into()` becomes `identity::<Version>(n.into())`.
    Ascription(String),
}

impl Annotation {
    /// The annotation for the last `expression` of a call that builds a value of the named type.
    pub fn needed_by<'a>(
        expression: &str,
        type_name: &str,
        argument_types: impl Iterator<Item = &'a str>,
    ) -> Self {
        let words = Tokens::new(expression).map(|token| &expression[token.start..token.end]);
        let words = words.collect_vec();
        let (path, type_arguments) = type_name.split_once('<').unwrap_or((type_name, ""));
        let given = argument_types.map(short_name).collect_vec();
        let is_open =
            |(name, next): (&&str, &&str)| GENERIC_IN_RESULT.contains(name) && *next == "(";

        if expression.ends_with(".parse()") {
            Self::OnParse(type_name.to_owned())
        } else if expression.starts_with(&format!("{path}::<")) {
            Self::None
        } else if is_one_call_on(path, expression) {
            match type_arguments.strip_suffix('>') {
                Some(list)
                    if !list
                        .split(", ")
                        .all(|argument| given.iter().any(|own| own == argument)) =>
                {
                    Self::TypeArguments(list.to_owned())
                }
                _ => Self::None,
            }
        } else if words.iter().tuple_windows().any(is_open) {
            Self::Ascription(type_name.to_owned())
        } else {
            Self::None
        }
    }

    /// The `expression`, with the annotation, and followed by its `unwrapping`, such as `.unwrap()`.
    pub fn added_to(&self, expression: &str, unwrapping: &str) -> String {
        let annotated = match self {
            Self::OnParse(name) => {
                (expression.strip_suffix("()")).map(|call| format!("{call}::<{name}>()"))
            }
            Self::TypeArguments(list) => {
                let (path, arguments) =
                    expression.split_at(expression.find('(').unwrap_or(expression.len()));
                (path.rsplit_once("::"))
                    .map(|(name, function)| format!("{name}::<{list}>::{function}{arguments}"))
            }
            Self::None | Self::Ascription(_) => None,
        };
        let mut text = annotated.unwrap_or_else(|| expression.to_owned());
        if !unwrapping.is_empty() {
            text = Rust::new(text).as_operand() + unwrapping;
        }
        match self {
            Self::Ascription(name) => format!("std::convert::identity::<{name}>({text})"),
            _ => text,
        }
    }
}

/// Whether the `expression` is `path::function(..)` or `path::CONSTANT`, and no more.
fn is_one_call_on(path: &str, expression: &str) -> bool {
    let Some(rest) = expression
        .strip_prefix(path)
        .and_then(|rest| rest.strip_prefix("::"))
    else {
        return false;
    };
    let outermost = nested_tokens(rest).filter(|&(_, depth)| depth == 0);
    let after_name = outermost
        .skip(1)
        .map(|(token, _)| &rest[token.start..token.end]);
    matches!(after_name.collect_vec()[..], [] | ["(", ")"])
}
