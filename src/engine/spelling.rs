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

use std::collections::HashSet;
use std::iter::Peekable;
use std::str::SplitWhitespace;

use itertools::Itertools;

use super::foreign::{Generator, Origin};
use super::raw::Raw;
use super::space::{Branch, Kind, Role, Space};
use crate::lean::Lean;

/// No search makes a value that is nested more deeply, so a line that is has been damaged.
const DEEPEST: usize = 1_000;
/// How far from its stored position a branch or a listed value is looked for.
const FARTHEST_MOVE: usize = 256;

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

/// A line of words as a tree. What it stands for depends on the space that it is read in.
pub(super) enum Spelled<'a> {
    Word(&'a str),
    Parts(Vec<Self>),
    Branch(usize, Box<Self>),
}

/// How the positions in a spelled value are read, in a space that may have been edited since.
#[derive(Clone, Default)]
pub(super) struct Renumbering(Vec<Position>);

/// A stored position among the branches or listed values of one space, wherever it occurs.
#[derive(Clone)]
struct Position {
    space: Space,
    /// `None` if the space had no branches when the value was stored.
    stored: Option<usize>,
    /// The position that is tried first in its place.
    now: usize,
    /// How many positions the space has.
    count: usize,
}

impl Renumbering {
    /// How many different positions the readings so far have met.
    pub fn positions(&self) -> usize {
        self.0.len()
    }

    /// The renumberings that differ from this one only at the `index`-th position that was met.
    pub fn alternatives_at(&self, index: usize) -> Vec<Self> {
        let Position { now, count, .. } = self.0[index];
        // An edit seldom moves a position far, and a long list has too many to try all.
        let nearby = now.saturating_sub(FARTHEST_MOVE)..count.min(now + FARTHEST_MOVE);
        let others = nearby.filter(|&other| other != now).map(|other| {
            let mut changed = self.clone();
            changed.0[index].now = other;
            changed
        });
        others.collect()
    }

    /// The position to try first for the `stored` one, among the `count` of `space`.
    fn first(&mut self, space: &Space, stored: Option<usize>, count: usize) -> usize {
        let is_same = |known: &&Position| known.space.is(space) && known.stored == stored;
        if let Some(known) = self.0.iter().find(is_same) {
            return known.now;
        }
        let (space, now) = (space.clone(), stored.unwrap_or(0).min(count - 1));
        self.0.push(Position {
            space,
            stored,
            now,
            count,
        });
        now
    }
}

impl<'a> Spelled<'a> {
    /// `None` unless `text` spells one value.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut words = text.split_whitespace().peekable();
        Self::parse_next(&mut words, 0).filter(|_| words.next().is_none())
    }

    fn parse_next(words: &mut Peekable<SplitWhitespace<'a>>, depth: usize) -> Option<Self> {
        let word = words.next().filter(|_| depth < DEEPEST)?;
        if let Some(index) = word.strip_prefix('#') {
            let inner = Self::parse_next(words, depth + 1)?;
            return Some(Self::Branch(index.parse().ok()?, inner.into()));
        } else if word != "(" {
            return Some(Self::Word(word));
        }
        let mut parts = Vec::new();
        while words.next_if_eq(&")").is_none() {
            parts.push(Self::parse_next(words, depth + 1)?);
        }
        Some(Self::Parts(parts))
    }

    /// The value of `space` that has all these numbers and characters, if there is one. Its
    /// branches are those that `renumbering` gives, or else the next that fit.
    pub fn read(&self, space: &Space, renumbering: &mut Renumbering) -> Option<Raw> {
        let misfits = HashSet::new();
        Reader {
            renumbering,
            misfits,
        }
        .read(space, self)
    }
}

struct Reader<'r, 'a> {
    renumbering: &'r mut Renumbering,
    /// The parts that do not fit the space with this key. Trying them again in each branch of
    /// each level of a term would take exponential time.
    misfits: HashSet<(*const Spelled<'a>, u64)>,
}

impl<'a> Reader<'_, 'a> {
    fn read(&mut self, space: &Space, spelled: &Spelled<'a>) -> Option<Raw> {
        let attempt = (std::ptr::from_ref(spelled), space.key());
        if !space.inhabited() || self.misfits.contains(&attempt) {
            return None;
        }
        // A choice, or a list of one item, may since have been taken from around the value.
        let raw = self.read_whole(space, spelled).or_else(|| match spelled {
            Spelled::Branch(_, inner) => self.read(space, inner),
            Spelled::Parts(parts) if parts.len() == 1 => self.read(space, &parts[0]),
            _ => None,
        });
        if raw.is_none() {
            self.misfits.insert(attempt);
        }
        raw
    }

    fn read_whole(&mut self, space: &Space, spelled: &Spelled<'a>) -> Option<Raw> {
        match (space.shape(), spelled) {
            (Kind::Choice(branches), _) => self.read_branch(space, branches, spelled),
            (Kind::Listed(count), _) => {
                let stored = match spelled {
                    Spelled::Word(word) => Some(word.parse().ok()?),
                    Spelled::Parts(parts) if parts.is_empty() => None,
                    _ => return None,
                };
                Some(Raw::Int(
                    self.renumbering.first(space, stored, *count) as i128
                ))
            }
            (Kind::Foreign(generator), Spelled::Word(word)) => read_foreign(generator, word),
            (_, Spelled::Word(word)) => read_scalar(word).filter(|raw| space.admits(raw)),
            (Kind::Tuple(fields), Spelled::Parts(parts)) if fields.len() == parts.len() => {
                Raw::from_all(parts.len(), &mut |i| self.read(&fields[i], &parts[i]))
            }
            (Kind::List(list), Spelled::Parts(items)) => {
                (list.min..=list.max).contains(&items.len()).then_some(())?;
                Raw::from_all(items.len(), &mut |i| self.read(&list.item, &items[i]))
            }
            (Kind::Dependent(pair), Spelled::Parts(parts)) if parts.len() == 2 => {
                let first = self.read(&pair.first, &parts[0])?;
                let second = self.read(&(pair.second)(&first), &parts[1])?;
                Some(Raw::from_parts([first, second]))
            }
            _ => None,
        }
    }

    fn read_branch(
        &mut self,
        choice: &Space,
        branches: &[Branch],
        spelled: &Spelled<'a>,
    ) -> Option<Raw> {
        let has_variants = branches.iter().filter(|b| b.role == Role::Plain).count() > 1;
        let (stored, inner) = match spelled {
            Spelled::Branch(index, inner) => (Some(*index), &**inner),
            // An enum of unit variants is a list of values, until it gets a variant with data.
            Spelled::Word(word) if has_variants => (word.parse().ok(), spelled),
            _ => (None, spelled),
        };
        let first = self.renumbering.first(choice, stored, branches.len());
        (first..branches.len()).chain(0..first).find_map(|index| {
            let space = &branches[index].space;
            let raw = match spelled {
                Spelled::Word(_) if has_variants && space.count() == Some(1) => space.simplest(),
                _ => self.read(space, inner),
            };
            Some(Raw::branch(index, raw?))
        })
    }
}

fn read_scalar(word: &str) -> Option<Raw> {
    let hex = |digits| u64::from_str_radix(digits, 16).ok();
    match word.split_at_checked(1)? {
        ("f", bits) => Some(Raw::Float(f64::from_bits(hex(bits)?))),
        ("u", code) => char::from_u32(hex(code)?.try_into().ok()?).map(Raw::Char),
        _ => word.parse().ok().map(Raw::Int),
    }
}

fn read_foreign(generator: &Generator, word: &str) -> Option<Raw> {
    let mut numbers = word.strip_prefix('g')?.split('/');
    let value = generator.remake(&Origin {
        size: numbers.next()?.parse().ok()?,
        seed: numbers.next()?.parse().ok()?,
        shrinks: numbers.map(str::parse).try_collect().ok()?,
    });
    value.map(Raw::Foreign)
}
