//! The values that a literal suggests for one place in a case.

use std::iter::repeat_n;

use itertools::Itertools;

use super::Literal;
use crate::engine::kinds::chars::{code, from_code, other_case};
use crate::engine::kinds::floats::Floats;
use crate::engine::kinds::list::List;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// A number may be a length that the code checks. The list for it has about this many nodes at most.
const MOST_LIST_NODES: i128 = 5_000;
/// A longer string is most likely a message, and is not put inside other text.
const LONGEST_EMBEDDED: usize = 32;

/// What sort of value a place holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SiteType {
    Int,
    Float,
    Char,
    Text,
    Bytes,
    /// Any other list, for which a literal can only be the length.
    List,
}

impl SiteType {
    /// `None` if the space has no use for a literal as a whole, though its parts may.
    pub fn of(space: &Space) -> Option<Self> {
        if let Some(List { item, .. }) = space.as_kind() {
            return Some(match item.simplest()? {
                Raw::Char(_) => Self::Text,
                _ if item.is_byte() => Self::Bytes,
                _ => Self::List,
            });
        }
        let simplest = space.simplest()?;
        match simplest {
            Raw::Int(_) => space.facts().is_number.then_some(Self::Int),
            Raw::Float(_) => Some(Self::Float),
            Raw::Char(_) => Some(Self::Char),
            // An array of bytes, such as the magic number of a file format, is a tuple.
            Raw::Parts(_) if simplest.parts().len() > 1 => space
                .parts(&simplest)
                .all(|(part, _)| part.is_byte())
                .then_some(Self::Bytes),
            _ => None,
        }
    }

    /// Whether the `literal` itself is of this sort, and need not be converted.
    pub fn suits(self, literal: &Literal) -> bool {
        matches!(
            (self, literal),
            (Self::Int | Self::Float, Literal::Int(_))
                | (Self::Float, Literal::Float(_))
                | (
                    Self::Int | Self::Char | Self::Text | Self::Bytes,
                    Literal::Char(_)
                )
                | (
                    Self::Text | Self::Bytes,
                    Literal::Text(_) | Literal::Bytes(_)
                )
        )
    }

    /// The member of `space` that is the `literal` itself.
    pub fn exact(self, space: &Space, literal: &Literal) -> Option<Raw> {
        let value = match self {
            Self::Int => Raw::Int(integer(literal)?),
            Self::Float => space.kind().nearest(&Raw::Float(float(literal)?))?,
            Self::Char => Raw::Char(from_code(integer(literal)?)?),
            Self::Text | Self::Bytes => self.sequence(space, &self.word(literal)?)?,
            Self::List => return None,
        };
        space.contains(&value).then_some(value)
    }

    /// The members of `space` that are the `literal` or are close to it, with the closest first.
    pub fn variants(self, space: &Space, literal: &Literal) -> Vec<Raw> {
        let beside = || integer(literal).into_iter().flat_map(neighbours);
        let mut values: Vec<Raw> = match self {
            Self::Int => beside()
                .chain(beside().filter_map(i128::checked_neg))
                .map(Raw::Int)
                .collect(),
            Self::Float => float(literal).map_or_else(Vec::new, |x| floats_beside(space, x)),
            Self::Char => beside().filter_map(from_code).map(Raw::Char).collect(),
            Self::Text | Self::Bytes => self.texts_with(space, literal),
            Self::List => Vec::new(),
        };
        values.extend(lists_of_length(space, literal));
        values.retain(|value| space.contains(value));
        values
    }

    /// The word alone, at each place in other text, repeated, and slightly changed.
    fn texts_with(self, space: &Space, literal: &Literal) -> Vec<Raw> {
        let Some(word) = self.word(literal).filter(|word| !word.is_empty()) else {
            return Vec::new();
        };
        let mut texts = vec![word.clone()];
        match *literal {
            Literal::Int(n) => texts.extend(neighbours(n).skip(1).map(|n| n.to_string())),
            Literal::Float(_) => {}
            _ if word.len() > LONGEST_EMBEDDED => {}
            _ => {
                texts.extend([
                    format!("a{word}a"),
                    format!("{word}a"),
                    format!("a{word}"),
                    word.repeat(2),
                ]);
                texts.push(word.chars().map(other_case).collect());
                texts.extend(
                    integer(literal)
                        .into_iter()
                        .flat_map(neighbours)
                        .skip(1)
                        .filter_map(from_code)
                        .map(String::from),
                );
            }
        }
        let plain = texts.iter().filter_map(|text| self.sequence(space, text));
        plain.chain(space.kind().texts_with(&word)).collect()
    }

    /// The literal as text. Among bytes, each character of that text stands for one byte.
    fn word(self, literal: &Literal) -> Option<String> {
        let of_bytes = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
        Some(match (self, literal) {
            (Self::Bytes, Literal::Bytes(bytes)) => of_bytes(bytes),
            (Self::Bytes, Literal::Text(text)) => of_bytes(text.as_bytes()),
            (_, Literal::Bytes(bytes)) => str::from_utf8(bytes).ok()?.to_owned(),
            (_, Literal::Text(text)) => text.to_string(),
            (_, Literal::Char(c)) => c.to_string(),
            (_, Literal::Int(_) | Literal::Float(_)) => literal.to_string(),
        })
    }

    /// The text or the bytes of a [`word`](Self::word), padded to the space's least length.
    fn sequence(self, space: &Space, word: &str) -> Option<Raw> {
        let item = |c| {
            if self == Self::Text {
                Raw::Char(c)
            } else {
                Raw::Int(code(c))
            }
        };
        let mut items = word.chars().map(item).collect_vec();
        let simplest = space.simplest()?;
        items.extend_from_slice(simplest.parts().get(items.len()..).unwrap_or_default());
        Some(Raw::from_parts(items))
    }
}

/// Lists of the simplest item, as long as the `literal` says and one longer.
fn lists_of_length(space: &Space, literal: &Literal) -> Vec<Raw> {
    let (Some(List { item, max, .. }), Literal::Int(length @ 2..=MOST_LIST_NODES)) =
        (space.as_kind(), literal)
    else {
        return Vec::new();
    };
    let lengths = [*length as usize, *length as usize + 1];
    let lists = item.simplest().into_iter().cartesian_product(lengths);
    let lists =
        lists.filter(|(item, n)| n <= max && (n - 1) * item.nodes() <= MOST_LIST_NODES as usize);
    lists.map(|(item, n)| repeat_n(item, n).collect()).collect()
}

fn neighbours(n: i128) -> impl Iterator<Item = i128> {
    [0, 1, -1]
        .into_iter()
        .filter_map(move |step| n.checked_add(step))
}

fn integer(literal: &Literal) -> Option<i128> {
    match *literal {
        Literal::Int(n) => Some(n),
        Literal::Char(c) => Some(code(c)),
        Literal::Float(x) => Some(x as i128),
        Literal::Text(_) | Literal::Bytes(_) => None,
    }
}

fn float(literal: &Literal) -> Option<f64> {
    match *literal {
        Literal::Int(n) => Some(n as f64),
        Literal::Float(x) => Some(x),
        _ => None,
    }
}

fn floats_beside(space: &Space, x: f64) -> Vec<Raw> {
    let (above, below) = match space.as_kind() {
        Some(Floats { single: true, .. }) => {
            ((x as f32).next_up().into(), (x as f32).next_down().into())
        }
        _ => (x.next_up(), x.next_down()),
    };
    let floats = [x, above, below, -x, x + 1.0, x - 1.0].into_iter();
    floats
        .filter_map(|x| space.kind().nearest(&Raw::Float(x)))
        .collect()
}
