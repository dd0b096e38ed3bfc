//! Writes a call as Rust, with values in the place of its variables.
//!
//! A value goes right into the expression where that is sure to mean the same. Otherwise it is
//! bound by a `let`, which is always right.

use std::ops::Range;

use itertools::Itertools;

use super::annotation::Annotation;
use super::rust::{Rust, nested_tokens};
use crate::rust_tokens::{Kind, Token, Tokens};

/// The keywords that give a block a name of its own.
const DECLARATIONS: [&str; 8] = [
    "let", "use", "fn", "const", "static", "struct", "enum", "type",
];

/// A variable of a call.
#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub name: &'static str,
    pub is_mut: bool,
    pub type_name: &'static str,
}

/// The expression of a call, with its variables.
pub(super) struct Template {
    body: &'static str,
    parameters: Vec<Parameter>,
    annotation: Annotation,
}

/// How a body uses one variable.
enum Usage {
    Never,
    /// Its value can stand at this span. It is *alone* there if it is a whole argument or item,
    /// or the right side of an assignment.
    Once {
        span: Range<usize>,
        is_alone: bool,
    },
    NeedsLet,
}

impl Template {
    pub fn new(body: &'static str, parameters: Vec<Parameter>, type_name: &str) -> Self {
        let line = on_one_line(body);
        let argument_types = parameters.iter().map(|parameter| parameter.type_name);
        Self {
            annotation: Annotation::needed_by(split_block(&line).1, type_name, argument_types),
            body,
            parameters,
        }
    }

    /// The call on these `values`, followed by the Rust that takes its value out, such as `.unwrap()`.
    pub fn filled(&self, values: Vec<Rust>, unwrapping: &str) -> Rust {
        let mut body = on_one_line(self.body);
        let leaves_early =
            Tokens::new(&body).any(|token| matches!(text(&body, token), "?" | "return"));
        if leaves_early {
            body = format!("(|| {body})()");
        }
        let (mut bound, mut inlined) = (Vec::new(), Vec::new());
        for (parameter, value) in self.parameters.iter().zip(values) {
            match usage(&body, parameter.name) {
                Usage::Never => {}
                Usage::Once { span, is_alone }
                    if !parameter.is_mut && value.statements.is_empty() =>
                {
                    inlined.push((
                        span,
                        if is_alone {
                            value.to_string()
                        } else {
                            value.as_operand()
                        },
                    ));
                }
                _ => bound.push((parameter, value)),
            }
        }
        inlined.sort_by_key(|(span, _)| span.start);
        for (span, value) in inlined.into_iter().rev() {
            body.replace_range(span, &value);
        }

        let (own_statements, last) = split_block(&body);
        let is_mut_variable = bound
            .iter()
            .any(|(parameter, _)| parameter.is_mut && parameter.name == last);
        let mut statements = lets(bound);
        statements.extend(own_statements.map(str::to_owned));
        Rust {
            statements,
            expression: self.annotation.added_to(last, unwrapping),
            default_suffix: "",
            is_mut_variable: is_mut_variable && unwrapping.is_empty(),
        }
    }
}

fn text(code: &str, token: Token) -> &str {
    &code[token.start..token.end]
}

/// The `code` with one space wherever it had spaces or line breaks between two tokens.
fn on_one_line(code: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in Tokens::new(code) {
        line += if token.start > end { " " } else { "" };
        line += text(code, token);
        end = token.end;
    }
    line
}

/// How the `body` uses the variable with this `name`.
fn usage(body: &str, name: &str) -> Usage {
    let tokens = Tokens::new(body).collect_vec();
    let word = |position: Option<usize>| Some(text(body, *tokens.get(position?)?));
    let is_in_format_string = |token: &Token| {
        let literal = text(body, *token);
        token.kind == Kind::Literal
            && (literal.contains(&format!("{{{name}")) || literal.contains(&format!("{name}$")))
    };
    if tokens.iter().any(is_in_format_string) {
        return Usage::NeedsLet;
    }
    // After `::` or a single `.`, the name is that of a function or a field.
    let is_member = |position: usize| {
        let before = [2, 1].map(|back| word(position.checked_sub(back)));
        match before {
            [earlier, Some(".")] => earlier != Some("."),
            _ => before == [Some(":"); 2],
        }
    };
    let uses = tokens.iter().positions(|&token| text(body, token) == name);
    let position = match uses.filter(|&position| !is_member(position)).at_most_one() {
        Ok(None) => return Usage::Never,
        Ok(Some(position)) => position,
        Err(_) => return Usage::NeedsLet,
    };
    let (before, after) = (word(position.checked_sub(1)), word(Some(position + 1)));
    // In `let t = text.trim();`, an inlined `text` would be dropped while `t` still borrows it. The same
    // can happen at the end of an inner block or a closure.
    let has_inner_scope = tokens
        .iter()
        .skip(1)
        .any(|&token| matches!(text(body, token), "let" | "{" | "|"));
    let may_be_borrowed = before == Some("&") || matches!(after, Some("." | "["));
    let is_in_braces = innermost_bracket(body, position) == Some("{");
    match (before, after) {
        _ if has_inner_scope && may_be_borrowed => Usage::NeedsLet,
        // The name may be that of a new variable, or of a field.
        (Some("let" | "mut"), _) | (_, Some(":")) => Usage::NeedsLet,
        // In `Point { x, y }`, the name is that of a field too.
        (Some("{" | ","), Some("," | "}")) if is_in_braces => Usage::NeedsLet,
        _ => Usage::Once {
            span: tokens[position].start..tokens[position].end,
            is_alone: matches!(before, None | Some("(" | "[" | "," | "="))
                && matches!(after, None | Some(")" | "]" | "," | ";")),
        },
    }
}

/// The opening bracket that is nearest around the token at this `position`.
fn innermost_bracket(code: &str, position: usize) -> Option<&str> {
    let tokens = nested_tokens(code).collect_vec();
    let is_outside = |(_, depth): &&(Token, usize)| *depth < tokens[position].1;
    let (bracket, _) = tokens[..position].iter().rfind(is_outside)?;
    Some(text(code, *bracket))
}

/// The statements of a `body` that is a block, and its last expression. Any other body has none.
fn split_block(body: &str) -> (Option<&str>, &str) {
    let tokens = nested_tokens(body).collect_vec();
    let outermost = tokens.iter().filter(|(_, depth)| *depth == 0);
    if !outermost
        .map(|&(token, _)| text(body, token))
        .eq(["{", "}"])
    {
        return (None, body);
    }
    // What a block declares must not live on into the next step.
    let declares = |&(token, _): &(Token, usize)| DECLARATIONS.contains(&text(body, token));
    if tokens.iter().any(declares) {
        return (None, body);
    }
    // A statement such as `if c { .. }` ends with no semicolon, so the rest may not be an expression.
    let is_end =
        |&&(token, depth): &&(Token, usize)| depth == 1 && matches!(text(body, token), ";" | "}");
    let inside = &body[1..body.len() - 1];
    match tokens.iter().rfind(is_end).map(|&(token, _)| token) {
        None => (None, inside.trim()),
        Some(end) if text(body, end) == ";" => {
            let (statements, last) = inside.split_at(end.start);
            (Some(statements.trim()), last.trim())
        }
        Some(_) => (None, body),
    }
}

/// The statements that bind these variables. If the first value has statements of its own, those
/// come first and are not nested, so that a chain of steps reads from left to right.
fn lets(mut bound: Vec<(&Parameter, Rust)>) -> Vec<String> {
    bound.sort_by_key(|(_, value)| value.statements.is_empty());
    let mut statements = Vec::new();
    for (position, (Parameter { name, is_mut, .. }, mut value)) in bound.into_iter().enumerate() {
        if position == 0 {
            statements.append(&mut value.statements);
        }
        let is_bound_already = position == 0 && value.is_mut_variable && value.expression == *name;
        if !is_bound_already {
            let mutability = if *is_mut { "mut " } else { "" };
            statements.push(format!("let {mutability}{name} = {};", value.typed()));
        }
    }
    statements
}
