//! Reads the numbers and letters out of a value's `Debug` text.

use std::iter::Peekable;
use std::str::Chars;

use crate::engine::dice::mix;

/// A number, or a character of a quoted string.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Atom {
    Number(f64),
    Letter(char),
}

impl Atom {
    /// Whether a shrinker could still get from here to `target`.
    pub fn reaches(self, target: Self) -> bool {
        match (self, target) {
            (Self::Number(x), Self::Number(y)) => x.abs() >= y.abs() && (y >= 0.0 || x < 0.0),
            (Self::Letter(c), Self::Letter(d)) => c >= d,
            _ => false,
        }
    }

    pub fn bits(self) -> u64 {
        match self {
            Self::Number(x) => x.to_bits(),
            Self::Letter(c) => c.into(),
        }
    }
}

/// A text split into its atoms and everything else.
pub(super) struct Reading {
    /// A hash of the text with its atoms masked.
    pub skeleton: u64,
    pub atoms: Vec<Atom>,
}

impl Reading {
    pub fn of(text: &str) -> Self {
        let (mut skeleton, mut atoms) = (0, Vec::new());
        let mut chars = text.chars().peekable();
        let (mut quote, mut in_name) = (None, false);
        while let Some(c) = chars.next() {
            let signed = c == '-' && chars.peek().is_some_and(char::is_ascii_digit);
            let atom = match quote {
                Some(end) if c != end => Some(Atom::Letter(letter(c, &mut chars))),
                None if !in_name && (signed || c.is_ascii_digit()) => number(c, &mut chars),
                _ => None,
            };
            if atom.is_none() && matches!(c, '"' | '\'') {
                quote = quote.xor(Some(c));
            }
            in_name = atom.is_none() && (c.is_alphanumeric() || c == '_');
            skeleton = mix(skeleton, if atom.is_some() { 0 } else { c.into() });
            atoms.extend(atom);
        }
        Self { skeleton, atoms }
    }
}

fn number(first: char, rest: &mut Peekable<Chars>) -> Option<Atom> {
    let mut digits = String::from(first);
    while let Some(c) = rest.next_if(|&c| {
        c.is_ascii_digit() || matches!(c, '.' | 'e') || c == '-' && digits.ends_with('e')
    }) {
        digits.push(c);
    }
    digits.parse().ok().map(Atom::Number)
}

fn letter(first: char, rest: &mut Peekable<Chars>) -> char {
    if first != '\\' {
        return first;
    }
    match rest.next().unwrap_or(first) {
        '0' => '\0',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => {
            let digits: String = rest.skip(1).take_while(|&c| c != '}').collect();
            let code = u32::from_str_radix(&digits, 16).ok();
            code.and_then(char::from_u32).unwrap_or(first)
        }
        escaped => escaped,
    }
}
