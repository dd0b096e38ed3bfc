//! The words and signs of one line.

use std::fmt;

use super::error::Mistake;
use super::limits::{MAX_LINE, MAX_NAME};
use super::operators;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A variable, a constant or an operation.
    Name(String),
    /// An infix or a prefix operator, in its ASCII spelling.
    Operator(&'static str),
    Open,
    Close,
    Comma,
    Equal,
    Unequal,
    And,
    Implies,
    End,
}

/// Each way to write a sign, or what to say of one that the language lacks.
/// A longer one comes before its own start.
const SIGNS: &[(&[&str], Result<Token, &str>)] = &[
    (
        &["<=>", "<->", "⇔", "↔"],
        Err("write the two directions as two laws, each with `=>`"),
    ),
    (&["=>", "⇒"], Ok(Token::Implies)),
    (&["!=", "≠"], Ok(Token::Unequal)),
    (&["=="], Err("write `=` for an equation")),
    (&["<>", "/=", "~="], Err("write `!=` for sides that differ")),
    (&["->", "→"], Err("write `=>` after the premises")),
    (
        &["<", ">", "≤", "≥"],
        Err("there is no order; write `x + y = y` for x ≤ y"),
    ),
    (&["="], Ok(Token::Equal)),
    (
        &["**", "^2", "^3", "^-1", "²", "³"],
        Err("there are no powers; write `x * x`, or `inv(x)` for an inverse"),
    ),
    (
        &["&&", "∧"],
        Err("write `and` between premises, and `&` for an operation"),
    ),
    (
        &["||", "∨"],
        Err("a law has no `or`; write `|` for an operation"),
    ),
    (&["//"], Err("a comment starts with `#`")),
    (&["+", "⊕"], Ok(Token::Operator("+"))),
    (&["-", "−"], Ok(Token::Operator("-"))),
    (&["*", "⊗"], Ok(Token::Operator("*"))),
    (&["/"], Ok(Token::Operator("/"))),
    (&["%"], Ok(Token::Operator("%"))),
    (&["&"], Ok(Token::Operator("&"))),
    (&["|"], Ok(Token::Operator("|"))),
    (&["^"], Ok(Token::Operator("^"))),
    (&["!"], Ok(Token::Operator("!"))),
    (&["("], Ok(Token::Open)),
    (&[")"], Ok(Token::Close)),
    (&[","], Ok(Token::Comma)),
    (
        &["·", "×", "∘", "◇", "⋅", "∗"],
        Err("write `*` for a product"),
    ),
    (
        &["."],
        Err("write `*` for a product, and `f(x, y)` for a method; a law ends with its line"),
    ),
    (
        &["'", "′", "⁻", "\\"],
        Err("write an inverse or a quotient as a call, such as `inv(x)`"),
    ),
    (&["[", "]", "{", "}"], Err("only round brackets group")),
    (&[";"], Err("write each law on a line of its own")),
    (
        &[":"],
        Err("an id comes first, and has only letters, digits, `-`, `_` and `.`"),
    ),
];

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_own = |(_, meaning): &&(_, Result<Self, _>)| meaning.as_ref() == Ok(self);
        match (self, SIGNS.iter().find(is_own)) {
            (Self::Name(name), _) => write!(f, "`{name}`"),
            (_, Some((ways, _))) => write!(f, "`{}`", ways[0]),
            (Self::And, _) => f.write_str("`and`"),
            _ => f.write_str("the end of the law"),
        }
    }
}

/// One line that has a law.
pub(super) struct Line {
    pub id: Option<String>,
    /// Each token with its position. The last is [`Token::End`].
    pub tokens: Vec<(usize, Token)>,
}

impl Line {
    /// The position at which the variable or operation with this `name` is first written.
    pub fn position_of(&self, name: &str) -> Option<usize> {
        let written = operators::written(name);
        let found = self.tokens.iter().find(|(_, token)| match token {
            Token::Name(own) => own == written,
            Token::Operator(own) => *own == written,
            _ => false,
        });
        found.map(|(at, _)| *at)
    }
}

/// The lines of `text`, whichever characters end them. A line end that was missed would leave the next
/// law inside a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let other_ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    text.lines().flat_map(move |line| line.split(other_ends))
}

/// Splits a line, unless it is blank or only a comment.
pub(super) fn split(line: &str) -> Result<Option<Line>, Mistake> {
    let text = line.split('#').next().unwrap_or(line).trim_end();
    let chars: Vec<char> = text.chars().take(MAX_LINE + 1).collect();
    if chars.len() > MAX_LINE {
        let message = format!("the line is past the limit of {MAX_LINE} characters");
        return Err(Mistake::new(MAX_LINE, message));
    }
    let run = |from: usize, fits: fn(char) -> bool| {
        from + chars[from..].iter().take_while(|&&c| fits(c)).count()
    };
    let word = |from: usize, to: usize| match to - from {
        ..=MAX_NAME => Ok(String::from_iter(&chars[from..to])),
        _ => Err(Mistake::new(
            from,
            format!("a name is past the limit of {MAX_NAME} characters"),
        )),
    };
    let start = run(0, is_blank);
    if start == chars.len() {
        return Ok(None);
    }
    let id_end = run(start, |c| c.is_alphanumeric() || "-_.".contains(c));
    let colon = run(id_end, is_blank);
    let (id, mut at) = match chars.get(colon) {
        Some(':') if id_end > start => (Some(word(start, id_end)?), colon + 1),
        _ => (None, start),
    };
    let mut tokens = Vec::new();
    while let Some(&next) = chars.get(at) {
        let name_end = run(at, is_name_character);
        at = if is_blank(next) {
            at + 1
        } else if name_end > at {
            tokens.push((
                at,
                name(word(at, name_end)?).map_err(|why| Mistake::new(at, why))?,
            ));
            name_end
        } else {
            let (length, token) = sign(&chars[at..]).map_err(|why| Mistake::new(at, why))?;
            tokens.push((at, token));
            at + length
        };
    }
    tokens.push((chars.len(), Token::End));
    Ok(Some(Line { id, tokens }))
}

/// Text that was pasted or joined from files may have a byte-order mark anywhere.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

pub(super) fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

pub(super) fn name(word: String) -> Result<Token, String> {
    let starts_with_letter = word.starts_with(|c: char| c.is_ascii_alphabetic());
    match word.as_str() {
        "and" => Ok(Token::And),
        "0" | "1" => Ok(Token::Name(word)),
        _ if word.starts_with('_') => Err(format!("`{word}` must start with a letter")),
        _ if !starts_with_letter => Err(format!(
            "`{word}` is no name: the only numbers are 0 and 1, so write `1 + 1`, or `x + x` for 2x"
        )),
        _ => Ok(Token::Name(word)),
    }
}

/// The sign at the start of `rest`, with its length.
fn sign(rest: &[char]) -> Result<(usize, Token), String> {
    let start = String::from_iter(rest.iter().take(3));
    let mut ways = SIGNS
        .iter()
        .flat_map(|(ways, meaning)| ways.iter().map(move |way| (way, meaning)));
    match ways.find(|(way, _)| start.starts_with(*way)) {
        Some((way, Ok(token))) => Ok((way.chars().count(), token.clone())),
        Some((way, Err(advice))) => Err(format!("`{way}` is not a sign of the language: {advice}")),
        None if rest[0].is_alphanumeric() => Err(format!(
            "{:?} cannot be in a name; use the letters a to z",
            rest[0]
        )),
        None => Err(format!(
            "{:?} is not a sign of the language: write such an operation as a call, such as `op(x, y)`",
            rest[0]
        )),
    }
}
