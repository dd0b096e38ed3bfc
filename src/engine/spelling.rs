//! A raw value as one line of words, and back. Files keep these, so no word may change its meaning.
//!
//! | word | value |
//! |---|---|
//! | `-12` | an integer, or a position in a list of values |
//! | `f3ff0000000000000` | a float, by its bits |
//! | `u61` | a character |
//! | `(` … `)` | fields or items |
//! | `#2` … | a branch, and its value |
//! | `g8/345/0/1` | a foreign value: its generator's size and seed, and which shrinks lead to it |

use std::iter::Peekable;
use std::str::SplitWhitespace;

use itertools::Itertools;

use super::foreign::Origin;
use super::raw::Raw;
use super::space::{Kind, Space};
use crate::lean::Lean;

pub(super) fn spell(raw: &Raw) -> String {
    match raw {
        Raw::Int(n) => n.to_string(),
        Raw::Float(x) => format!("f{:x}", x.to_bits()),
        Raw::Char(c) => format!("u{:x}", u32::from(*c)),
        Raw::Parts(parts, ..) => {
            let inside = parts.iter().map(|part| spell(part) + " ").joined("");
            format!("( {inside})")
        }
        Raw::Branch(index, inner, ..) => format!("#{index} {}", spell(inner)),
        Raw::Foreign(value) => {
            let Origin {
                size,
                seed,
                shrinks,
            } = value.origin();
            let path = shrinks
                .iter()
                .map(|position| format!("/{position}"))
                .joined("");
            format!("g{size}/{seed}{path}")
        }
    }
}

/// The value that `text` spells, if it is one of `space`.
pub(super) fn read(space: &Space, text: &str) -> Option<Raw> {
    let mut words = text.split_whitespace().peekable();
    read_next(space, &mut words).filter(|_| words.next().is_none())
}

fn read_next(space: &Space, words: &mut Peekable<SplitWhitespace>) -> Option<Raw> {
    let word = words.next()?;
    let hex = |mark| u64::from_str_radix(word.strip_prefix(mark)?, 16).ok();
    let parts = match space.shape() {
        Kind::Ints(ints) => {
            return word
                .parse()
                .ok()
                .filter(|&n| ints.contains(n))
                .map(Raw::Int);
        }
        Kind::Listed(count) => {
            let position = word
                .parse()
                .ok()
                .filter(|n| (0..*count as i128).contains(n));
            return position.map(Raw::Int);
        }
        Kind::Floats(floats) => {
            let bits = hex('f')?;
            let admitted = floats.admit(f64::from_bits(bits));
            return admitted.filter(|x| x.to_bits() == bits).map(Raw::Float);
        }
        Kind::Chars => return char::from_u32(hex('u')?.try_into().ok()?).map(Raw::Char),
        Kind::Choice(branches) => {
            let index: usize = word.strip_prefix('#')?.parse().ok()?;
            return Some(Raw::branch(
                index,
                read_next(&branches.get(index)?.space, words)?,
            ));
        }
        Kind::Foreign(generator) => {
            let mut numbers = word.strip_prefix('g')?.split('/');
            let value = generator.remake(&Origin {
                size: numbers.next()?.parse().ok()?,
                seed: numbers.next()?.parse().ok()?,
                shrinks: numbers.map(str::parse).try_collect().ok()?,
            });
            return value.map(Raw::Foreign);
        }
        _ if word != "(" => return None,
        Kind::Tuple(fields) => {
            let parts = fields.iter().map(|field| read_next(field, words));
            parts.collect::<Option<Vec<_>>>()?
        }
        Kind::List(list) => {
            let mut items = Vec::new();
            while *words.peek()? != ")" {
                items.push(read_next(&list.item, words)?);
            }
            (list.min..=list.max)
                .contains(&items.len())
                .then_some(items)?
        }
        Kind::Dependent(pair) => {
            let first = read_next(&pair.first, words)?;
            let second = read_next(&(pair.second)(&first), words)?;
            vec![first, second]
        }
        Kind::Recursive(_) => unreachable!("a shape is below all levels"),
    };
    (words.next()? == ")").then(|| Raw::from_parts(parts))
}
