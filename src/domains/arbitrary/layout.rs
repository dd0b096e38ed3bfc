//! Finds where the fields lie in the bytes of a value.
//!
//! A value is read from random bytes, which are then changed one at a time. The value's `Debug`
//! text shows which bytes make a number. A byte that changes how many bytes are read, such as a
//! length, stays fixed within a layout.

use std::fmt::Debug;

use itertools::Itertools;

use super::field::Field;
use crate::engine::dice::Dice;
use crate::engine::panics::quietly;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// Reads a value, and gives the number of bytes that are left.
pub(super) type Read = fn(&[u8]) -> Option<(Box<dyn Debug>, usize)>;

const SAMPLES: usize = 64;
/// The most bytes that a sample has beyond those that every value needs.
const SPARE_BYTES: usize = 48;
/// The work grows with the square of the bytes, so a larger type gets no layouts.
const MOST_BYTES: usize = 512;
/// A byte with up to this many outcomes is a flag or a variant.
const MOST_LISTED: usize = 16;

/// The bytes of one value, in which the fields are overwritten to get other values of its shape.
pub(super) struct Layout {
    sample: Vec<u8>,
    /// Each field, with the position of its first byte.
    fields: Vec<(usize, Field)>,
}

impl Layout {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().map(|(_, field)| field)
    }

    pub fn space(&self) -> Space {
        Space::tuple(self.fields().map(Field::space))
    }

    pub fn bytes(&self, raw: &Raw) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.sample.len());
        for ((start, field), raw) in self.fields.iter().zip(raw.parts()) {
            bytes.extend(&self.sample[bytes.len()..*start]);
            field.write(raw, &mut bytes);
        }
        bytes.extend(&self.sample[bytes.len()..]);
        bytes
    }
}

/// The different layouts of some samples, the smallest first.
pub(super) fn all(least: usize, read: Read) -> Vec<Layout> {
    let mut dice = Dice::new(0);
    let layouts = (0..SAMPLES)
        .filter(|_| least <= MOST_BYTES)
        .filter_map(|index| {
            // Odd bytes make collections go on, and ASCII makes strings go on.
            let (odd, mask) = [(0, 0xFF), (70, 0xFF), (0, 0xFF), (40, 0x7F)][index % 4];
            let length = least + dice.between(SPARE_BYTES / 2, SPARE_BYTES);
            let bytes = (0..length).map(|_| dice.bits() as u8 & mask | u8::from(dice.percent(odd)));
            Sample::new(bytes.collect(), read).map(Sample::layout)
        });
    let outline = |layout: &Layout| {
        let mut zeroed = layout.sample.clone();
        for (start, field) in &layout.fields {
            zeroed[*start..][..field.width()].fill(0);
        }
        (
            format!("{:?}", layout.fields),
            shown(read, &zeroed).map(|(text, _)| text),
        )
    };
    let by_size = layouts
        .unique_by(outline)
        .sorted_by_key(|layout| layout.fields.len());
    by_size.collect()
}

/// The `Debug` text of the value, and the number of bytes that are left.
fn shown(read: Read, bytes: &[u8]) -> Option<(String, usize)> {
    quietly(|| read(bytes).map(|(value, left)| (format!("{value:?}"), left))).ok()?
}

/// How often `word` occurs in `text`, other than inside a longer number.
fn occurrences(text: &str, word: &str) -> usize {
    let goes_on = |c: char| c.is_ascii_digit() || c == '-';
    let is_whole = |at: &usize| {
        !text[..*at].ends_with(goes_on) && !text[at + word.len()..].starts_with(goes_on)
    };
    text.match_indices(word)
        .map(|(at, _)| at)
        .filter(is_whole)
        .count()
}

struct Sample {
    bytes: Vec<u8>,
    read: Read,
    text: String,
    left: usize,
}

impl Sample {
    fn new(bytes: Vec<u8>, read: Read) -> Option<Self> {
        let (text, left) = shown(read, &bytes)?;
        Some(Self {
            bytes,
            read,
            text,
            left,
        })
    }

    fn layout(self) -> Layout {
        let (mut fields, mut at) = (Vec::new(), 0);
        while at < self.bytes.len() {
            let field = self.number_at(at).or_else(|| self.byte_at(at));
            let width = field.as_ref().map_or(1, Field::width);
            fields.extend(field.map(|field| (at, field)));
            at += width;
        }
        Layout {
            sample: self.bytes,
            fields,
        }
    }

    /// The bytes with one of them replaced, and their value's text, unless the change alters how
    /// many bytes are read.
    fn changed(&self, at: usize, new: u8) -> Option<(Vec<u8>, String)> {
        let mut bytes = self.bytes.clone();
        bytes[at] = new;
        let (text, left) = shown(self.read, &bytes)?;
        (left == self.left).then_some((bytes, text))
    }

    /// Whether the text has `word` more often than the sample's has.
    fn gains(&self, text: &str, word: &str) -> bool {
        occurrences(text, word) > occurrences(&self.text, word)
    }

    /// The number or character that starts at this byte. Its text must occur in the value's text,
    /// both before and after a change to its bytes.
    fn number_at(&self, at: usize) -> Option<Field> {
        let ints = |width| [true, false].map(|is_signed| Field::Int { width, is_signed });
        let others = [
            Field::Float { single: false },
            Field::Float { single: true },
            Field::Char { is_text: false },
        ];
        let mut fields = others
            .into_iter()
            .chain([16, 8, 4, 2, 1].into_iter().flat_map(ints));
        fields.find(|field| {
            let is_shown = |text: String| occurrences(&self.text, &text) > 0;
            // With the highest bit changed too, a signed number differs from an unsigned one.
            field.text(&self.bytes[at..]).is_some_and(is_shown) && {
                let top = at + field.width() - 1;
                self.changed(top, self.bytes[top] ^ 0x81)
                    .is_some_and(|(bytes, text)| {
                        field
                            .text(&bytes[at..])
                            .is_some_and(|new| self.gains(&text, &new))
                    })
            }
        })
    }

    /// The field that this byte is by itself, if it has any effect: a letter of a string, a choice
    /// among a few outcomes, or a plain byte.
    fn byte_at(&self, at: usize) -> Option<Field> {
        let text = |new| self.changed(at, new).map(|(_, text)| text);
        let near = [1, 0x22, 0x44, 0x80].map(|bits| text(self.bytes[at] ^ bits));
        if near.iter().flatten().all(|text| *text == self.text) {
            return None;
        } else if [b'Q', b'Z'].iter().all(|&letter| {
            let count = |text: &str| text.matches(char::from(letter)).count();
            letter == self.bytes[at]
                || text(letter).is_some_and(|new| count(&new) > count(&self.text))
        }) {
            return Some(Field::Letter);
        }
        let spread = (0..=MOST_LISTED as u8).chain((21..=255).step_by(7));
        let outcomes = spread.filter_map(|byte| Some((byte, text(byte)?)));
        let outcomes = outcomes
            .unique_by(|(_, text)| text.clone())
            .take(MOST_LISTED + 1);
        let bytes = outcomes.map(|(byte, _)| byte).collect_vec();
        match bytes.len() {
            0 | 1 => None,
            2..=MOST_LISTED => Some(Field::Listed(bytes)),
            _ => Some(Field::BYTE),
        }
    }
}
