//! A raw value as one line of words, and back. Files keep these, so no word may change its meaning.
//!
//! | word | value |
//! |---|---|
//! | `-12` | an integer, or a position in a list of values |
//! | `f3ff0000000000000` | a float, by its bits |
//! | `u61` | a character |
//! | `(` … `)` | fields or items |
//! | `#2` … | a branch, and its value |
//! | `g8/345/0/1` | an opaque value; for a generator, its size and seed, and which shrinks lead to it |

mod matching;
mod reader;

use std::iter::Peekable;
use std::str::SplitWhitespace;

use super::raw::Raw;
pub(crate) use matching::{Match, find};
pub(crate) use reader::Reader;

/// No search makes a value that is nested more deeply, so a line that is has been damaged.
const DEEPEST: usize = 1_000;

pub(crate) fn write(value: &Raw) -> String {
    match value {
        Raw::Int(n) => n.to_string(),
        Raw::Float(x) => format!("f{:x}", x.to_bits()),
        Raw::Char(c) => format!("u{:x}", u32::from(*c)),
        Raw::Parts(_) => {
            let inside: String = value.parts().iter().map(|part| write(part) + " ").collect();
            format!("( {inside})")
        }
        Raw::Branch(taken) => format!("#{} {}", taken.index, write(&taken.inner)),
        Raw::Opaque(opaque) => opaque.stored(),
    }
}

/// A line of words as a tree. What it stands for depends on the space that it is read in.
pub(crate) enum Stored {
    Word(String),
    Parts(Vec<Self>),
    Branch(usize, Box<Self>),
}

impl Stored {
    /// `None` unless `line` holds exactly one value.
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = line.split_whitespace().peekable();
        Self::parse_next(&mut words, 0).filter(|_| words.next().is_none())
    }

    fn parse_next(words: &mut Peekable<SplitWhitespace>, depth: usize) -> Option<Self> {
        let word = words.next().filter(|_| depth < DEEPEST)?;
        if let Some(index) = word.strip_prefix('#') {
            let inner = Self::parse_next(words, depth + 1)?;
            return Some(Self::Branch(index.parse().ok()?, inner.into()));
        } else if word != "(" {
            return Some(Self::Word(word.to_owned()));
        }
        let mut parts = Vec::new();
        while words.next_if_eq(&")").is_none() {
            parts.push(Self::parse_next(words, depth + 1)?);
        }
        Some(Self::Parts(parts))
    }

    pub fn as_word(&self) -> Option<&str> {
        match self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn as_parts(&self) -> Option<&[Self]> {
        match self {
            Self::Parts(parts) => Some(parts),
            _ => None,
        }
    }

    /// The number or character, if this is the word for one.
    pub fn as_scalar(&self) -> Option<Raw> {
        let word = self.as_word()?;
        let hex = |digits| u64::from_str_radix(digits, 16).ok();
        match word.split_at_checked(1)? {
            ("f", bits) => Some(Raw::Float(f64::from_bits(hex(bits)?))),
            ("u", code) => char::from_u32(hex(code)?.try_into().ok()?).map(Raw::Char),
            _ => word.parse().ok().map(Raw::Int),
        }
    }
}
