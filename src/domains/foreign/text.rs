//! Reads the numbers and letters out of a value's `Debug` text.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::iter::Peekable;
use std::str::Chars;

use super::stable;
use crate::engine::dice::mix;
use crate::engine::kinds::chars;
use crate::engine::kinds::floats::{self, Rank};
use crate::engine::panics::catch;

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

    /// How far from plain this is: by steps for the first few values, then by magnitude.
    fn weight(self) -> usize {
        match self {
            Self::Number(x) => match floats::rank(x) {
                Rank::Whole(0, is_negative) => 3 * usize::from(is_negative),
                Rank::Whole(n @ 1..8, is_negative) => 2 * n as usize - usize::from(!is_negative),
                Rank::Whole(n, _) => 12 + n.ilog2() as usize,
                _ if x.abs() < 1e15 => 70,
                _ => 71 + (x.abs().to_bits() >> 58) as usize,
            },
            Self::Letter(c) => chars::PLAIN
                .find(c)
                .unwrap_or(10 + usize::from(chars::rank(c).0)),
        }
    }

    fn simplicity(&self, other: &Self) -> Ordering {
        match (*self, *other) {
            (Self::Number(x), Self::Number(y)) => floats::rank(x).cmp(&floats::rank(y)),
            (Self::Letter(c), Self::Letter(d)) => chars::rank(c).cmp(&chars::rank(d)),
            (Self::Number(_), Self::Letter(_)) => Ordering::Less,
            (Self::Letter(_), Self::Number(_)) => Ordering::Greater,
        }
    }
}

/// A text split into its atoms and everything else.
pub(in crate::domains) struct DebugText {
    /// The text, less what differs from run to run.
    pub text: String,
    /// A hash of the text with its atoms masked.
    pub(super) skeleton: u64,
    pub(super) atoms: Vec<Atom>,
    /// How many atoms, names and brackets there are.
    pub size: usize,
    /// The sum of the atoms' weights.
    weight: usize,
}

impl DebugText {
    /// The engine reads a value for its own ends, so a panic in its `Debug` is
    /// not held against the law.
    pub fn of(value: &dyn Debug) -> Self {
        let text = catch(|| format!("{value:?}"));
        let text = text.unwrap_or_else(|panic| format!("<Debug panicked: {panic}>"));
        let text = stable::text(text);
        let (mut skeleton, mut atoms, mut size) = (0, Vec::new(), 1);
        let mut chars = text.chars().peekable();
        let (mut quote, mut in_name) = (None, false);
        while let Some(c) = chars.next() {
            let atom = match (quote, c) {
                (Some(end), _) if c != end => Some(Atom::Letter(letter(c, &mut chars))),
                (None, '0'..='9') if !in_name => number(c, &mut chars),
                (None, '-') if chars.peek().is_some_and(char::is_ascii_digit) => {
                    number(c, &mut chars)
                }
                _ => None,
            };
            if let Some(atom) = atom {
                atoms.push(atom);
                (skeleton, in_name) = (mix(skeleton, 0), false);
                continue;
            }
            if c == '"' || c == '\'' {
                quote = quote.xor(Some(c));
            }
            let names = matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '\u{80}'..);
            size += usize::from(names && !in_name || matches!(c, '(' | '[' | '{'));
            (skeleton, in_name) = (mix(skeleton, c as u64), names);
        }
        Self {
            skeleton,
            size: size + atoms.len(),
            weight: atoms.iter().map(|atom| atom.weight()).sum::<usize>() + oddity(&text),
            atoms,
            text,
        }
    }

    /// Fewer parts first, then plainer ones.
    pub fn simplicity(&self, other: &Self) -> Ordering {
        let by_atoms = || {
            let pairs = self.atoms.iter().zip(&other.atoms);
            pairs
                .map(|(a, b)| a.simplicity(b))
                .find(|order| order.is_ne())
        };
        ((self.size, self.weight).cmp(&(other.size, other.weight)))
            .then_with(|| by_atoms().unwrap_or_else(|| self.text.cmp(&other.text)))
    }

    /// The order in which values are listed. Size and weight both count, so
    /// that the values of one size do not crowd out those of the next.
    pub(super) fn precedence(&self, other: &Self) -> Ordering {
        let cost = |reading: &Self| reading.size + reading.weight;
        cost(self)
            .cmp(&cost(other))
            .then_with(|| self.simplicity(other))
    }
}

/// The floats that print as names are the least plain of all.
fn oddity(text: &str) -> usize {
    if text.contains("NaN") || text.contains("inf") {
        200
    } else {
        0
    }
}

fn number(first: char, rest: &mut Peekable<Chars>) -> Option<Atom> {
    let mut digits = String::with_capacity(24);
    digits.push(first);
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
